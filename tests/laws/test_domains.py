"""Over each whole domain, and for the rarest words: in the support, no NaN, no hang."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from support.catalogue import ROWS, takes
from support.scripted import ONES, scripted

import rvgen_core as rv

inf, MAX = np.inf, 2**63 - 1
magnitude = st.floats(-323, 308).map(lambda power: 10.0**power)
real = st.floats(allow_nan=False, allow_infinity=False)
positive = st.floats(0, exclude_min=True, allow_infinity=False) | magnitude
size = st.just(0.0) | positive
chance = st.floats(0, 1) | magnitude.map(lambda x: x / (1 + x))
count = st.integers(0, MAX) | st.integers(0, 100)


def ordered(n, elements=real):
    return st.lists(elements, min_size=n, max_size=n).map(sorted).filter(lambda x: x[0] < x[-1])


def anywhere(*_):
    return -inf, inf


def from_zero(*_):
    return 0, inf


DOMAINS = {
    "Uniform": (ordered(2), lambda a, b: (a, np.nextafter(b, -inf))),
    "Triangular": (ordered(3), lambda a, _, b: (a, b)),
    "TruncatedNormal": (
        st.builds(lambda m, s, ends: (m, s, *ends), real, positive, ordered(2, st.floats(-inf))),
        lambda m, s, a, b: (a, b),
    ),
    "Normal": (st.tuples(real, size), anywhere),
    "Laplace": (st.tuples(real, size), anywhere),
    "Logistic": (st.tuples(real, size), anywhere),
    "Gumbel": (st.tuples(real, size), anywhere),
    "Cauchy": (st.tuples(real, positive), anywhere),
    "Epanechnikov": (st.tuples(real, size), lambda m, s: (m - s, m + s)),
    "StudentT": (st.tuples(positive, real, positive), anywhere),
    "LogNormal": (st.tuples(real, size), from_zero),
    "Exponential": (st.tuples(size), from_zero),
    "Gamma": (st.tuples(size, size), from_zero),
    "InverseGamma": (st.tuples(positive, positive), from_zero),
    "Beta": (st.tuples(positive, positive), lambda *_: (0, 1)),
    "ChiSquare": (st.tuples(positive), from_zero),
    "F": (st.tuples(positive, positive), from_zero),
    "NoncentralChiSquare": (st.tuples(positive, size), from_zero),
    "NoncentralF": (st.tuples(positive, positive, size), from_zero),
    "Weibull": (st.tuples(size, positive), from_zero),
    "Rayleigh": (st.tuples(size), from_zero),
    "Power": (st.tuples(positive), lambda _: (0, 1)),
    "Pareto": (st.tuples(positive, positive), lambda _, s: (s, inf)),
    "Lomax": (st.tuples(positive, positive), from_zero),
    "VonMises": (st.tuples(real, size), lambda *_: (-np.pi, np.pi)),
    "Wald": (st.tuples(positive, positive), from_zero),
    "Bernoulli": (st.tuples(chance), lambda p: (int(p == 1), int(p > 0))),
    "Integers": (ordered(2, st.integers(-MAX - 1, MAX)), lambda a, b: (a, b - 1)),
    "Binomial": (st.tuples(count, chance), lambda n, _: (0, n)),
    "Poisson": (st.tuples(size.map(lambda lam: min(lam, 9.2e18))), from_zero),
    "Geometric": (st.tuples(chance.filter(bool)), lambda _: (1, inf)),
    "NegativeBinomial": (st.tuples(positive, chance.filter(bool)), from_zero),
    "Logarithmic": (st.tuples(chance.filter(lambda p: p < 1)), lambda _: (1, inf)),
    "Hypergeometric": (
        st.builds(lambda g, b, n: (g, b, n % (g + b + 1)), count, count, count),
        lambda g, b, n: (max(0, n - b), min(g, n)),
    ),
    "Zipf": (st.tuples(positive.map(lambda x: max(1 + x, 1 + 2**-52))), lambda _: (1, inf)),
}
every_row = pytest.mark.parametrize("row", ROWS, ids=lambda row: row.name)


def assert_in_support(x, row, parameters):
    low, high = DOMAINS[row.name][1](*parameters)
    assert low <= np.min(x).item() and np.max(x).item() <= high


@every_row
@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(data=st.data())
def test_whole_domain(row, data):
    parameters = data.draw(DOMAINS[row.name][0])
    if row.name == "NegativeBinomial":
        n, p = parameters
        assume((1 - p) / p * (n + 10 * n**0.5) < 9e18)
    rng, law = rv.default_rng(0), row.cls(*parameters)
    assert_in_support(law.sample(600, rng=rng), row, parameters)
    assert_in_support([law.sample(rng=rng) for _ in range(10)], row, parameters)
    arrays = [np.full(100, value) for value in parameters]
    assert_in_support(row.cls(*arrays).sample(rng=rng), row, parameters)


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.floats(-6, 6), st.floats(-6, 6))
def test_beta_inversion_is_the_quantile(log_a, log_b):
    a, b = 10**log_a, 10**log_b
    u, x = rv.default_rng(0).random(40), rv.Beta(a, b, method="inversion").sample(40, rng=0)
    law, room = rv.Beta(a, b), np.maximum(2 * np.spacing(x), 1e-300)
    assert np.all((law.cdf(x - room) <= u + 1e-9) & (u - 1e-9 <= law.cdf(x + room)))


@every_row
@pytest.mark.parametrize("script", [[0], [ONES], [0, ONES], [ONES, 0], [2**63], [1023]], ids=str)
def test_extreme_words(row, script):
    for parameters in row.regimes:
        for method in ("auto", *row.methods):
            if takes(row, parameters, method):
                law = row.cls(*parameters, method=method)
                for n in (None, 9):
                    x = law.sample(n, rng=scripted(script * 40))
                    assert np.isfinite(x).all()
                    assert_in_support(x, row, parameters)


@every_row
def test_inversion_is_the_quantile_of_one_uniform(row):
    parameters = row.regimes[0]
    if "inversion" in (*row.methods, row.cls(*parameters).method):
        law = row.cls(*parameters, method="inversion")
        x, u = law.sample(512, rng=5), rv.default_rng(5).random(512)
        np.testing.assert_allclose(x, law.ppf(u), rtol=1e-9, atol=1e-12)
    else:
        with pytest.raises(ValueError, match="method must be one of 'auto'"):
            row.cls(*parameters, method="inversion")
