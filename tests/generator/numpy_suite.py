"""Running NumPy's tests on our classes, and where they cannot apply as they are.

Our variates for a seed are not NumPy's. In the tests that pin them, a comparison of values checks
shapes alone, and everything else in the test still counts. A test that a later NumPy adds may pin
one too, so it runs but may fail until its name is added to numpy-tests.txt.
"""

import inspect
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest
from support.platforms import LONG_IS_SHORT

REVIEWED = set(Path(__file__).with_name("numpy-tests.txt").read_text().split())
COMPARISONS = ("assert_equal", "assert_array_equal", "assert_array_almost_equal", "assert_allclose")


class Exceptions(NamedTuple):
    excluded: dict  # each test, and why
    pinned: dict  # each class, and its tests that pin variates


def adopt(namespace, *names):
    """Put the tests of NumPy's modules in a test module."""
    modules = [import_module(f"numpy.random.tests.{name}") for name in names]
    for module in modules:
        namespace.update(
            (name, value)
            for name, value in vars(module).items()
            if name.startswith(("Test", "test_")) and inspect.getmodule(value) is module
        )
    return modules


def same_shape(actual, desired, *args, **kwargs):
    assert np.shape(actual) == np.shape(desired) or not np.ndim(desired)


def adapt(request, monkeypatch, modules, exceptions):
    cls, name = getattr(request.cls, "__name__", ""), request.node.originalname
    for key in {name, f"{cls}.{name}"} & set(exceptions.excluded):
        pytest.skip(exceptions.excluded[key])
    if request.function.__qualname__ not in REVIEWED:
        request.applymarker(pytest.mark.xfail(reason="new in this NumPy, and not yet reviewed"))
    if name.removeprefix("test_") in exceptions.pinned.get(cls, "").split():
        monkeypatch.setattr(np.testing, "assert_array_almost_equal_nulp", same_shape)
        for module in modules:
            for comparison in COMPARISONS:
                monkeypatch.setattr(module, comparison, same_shape, raising=False)


_EXCLUDED = {
    "TestIntegers.test_repeatability": ("It compares nothing but hashes of NumPy's variates."),
    "TestRandomDist.test_choice_large_sample": (
        "It compares nothing but a hash of NumPy's variates."
    ),
    "TestRandomDist.test_multivariate_normal_basic_stats": (
        "Its bounds are 2.2 standard errors: they hold for NumPy's own variates, not for all."
    ),
    "TestRegression.test_binomial_btpe_sign_fix": "It compares nothing but one variate.",
    "test_legacy_pickle": ("It expects a pickle of NumPy's class to open as the class under test."),
}

_PINNED = {
    "TestBroadcast": """
        beta chisquare exponential f gamma geometric gumbel laplace logistic lognormal logseries
        multinomial negative_binomial noncentral_chisquare noncentral_f noncentral_f_small_df normal
        pareto poisson power rayleigh standard_gamma standard_t triangular uniform vonmises wald
        weibull zipf
    """,
    "TestIntegers": """
        repeatability_32bit_boundary repeatability_32bit_boundary_broadcasting
    """,
    "TestMultivariateHypergeometric": """
        repeatability1 repeatability2 repeatability3
    """,
    "TestRandomDist": """
        beta binomial bytes chisquare choice_nonuniform_noreplace choice_nonuniform_replace
        choice_uniform_noreplace dirichlet exponential f gamma geometric gumbel hypergeometric
        integers integers_closed integers_masked laplace logistic lognormal logseries multinomial
        multivariate_normal negative_binomial noncentral_chisquare noncentral_f normal pareto
        permutation permutation_custom_axis permuted permuted_with_strides power random
        random_float_scalar rayleigh shuffle shuffle_custom_axis standard_cauchy
        standard_exponential standard_gamma standard_gamma_float standard_gammma_float_out
        standard_gammma_scalar_float standard_normal standard_t triangular uniform vonmises
        vonmises_large_kappa wald weibull zipf
    """,
    "TestRegression": """
        call_within_randomstate permutation_subclass shuffle_mixed_dimension
    """,
}
GENERATOR = Exceptions(_EXCLUDED, _PINNED)

_HASHES = "It compares nothing but hashes of NumPy's variates."
_TWISTER = "It expects a seed to give an MT19937."
_OF_LONGS = (
    "test_integer_dtype",
    "TestRandomDist.test_poisson_exceptions",
    "TestRegression.test_choice_return_dtype",
)
LEGACY = Exceptions(
    {
        "TestRandint.test_repeatability": _HASHES,
        "test_integer_repeat": _HASHES,
        "TestRegression.test_binomial_btpe_legacy_stream": "It compares nothing but one variate.",
        "TestSetState.test_pickle": "It expects a normal to be kept for the next call.",
        "TestSetState.test_state_setting": _TWISTER,
        "TestSetState.test_repr": _TWISTER,
        "test_randomstate_ctor_old_style_pickle": "It expects the form of NumPy's own pickles.",
    }
    | dict.fromkeys(_OF_LONGS if LONG_IS_SHORT else (), "It expects counts of 32 bits."),
    {
        "TestSeed": "scalar array",
        "TestRandint": "repeatability_32bit_boundary_broadcasting",
        "TestBroadcast": _PINNED["TestBroadcast"] + "binomial hypergeometric",
        "TestRandomDist": """
            beta binomial bytes chisquare choice_noninteger choice_nonuniform_noreplace
            choice_nonuniform_replace choice_uniform_noreplace choice_uniform_replace dirichlet
            exponential f gamma geometric gumbel hypergeometric laplace logistic lognormal logseries
            multinomial multivariate_normal negative_binomial noncentral_chisquare noncentral_f
            normal pareto permutation poisson power rand rand_singleton randint randn
            randn_singleton random_integers random_sample rayleigh shuffle standard_cauchy
            standard_exponential standard_gamma standard_normal standard_t tomaxint triangular
            uniform vonmises vonmises_large wald weibull zipf
        """,
        "TestRegression": """
            call_within_randomstate multinomial_btpe_legacy_stream n_zero_stream p_zero_stream
            permutation_subclass randint_117 shuffle_mixed_dimension
        """,
    },
)
