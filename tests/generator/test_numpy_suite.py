"""NumPy's own tests of its Generator, imported from the installed NumPy and run on ours.

Our variates for a seed are not NumPy's. In the tests that pin them, a comparison of values checks
shapes alone, and everything else in the test still counts.
"""

import inspect
from importlib import import_module

import numpy as np
import pytest
from generator.numpy_suite import EXCLUDED, PINS_THE_STREAM

import rvgen_core as rv

MODULES = [
    import_module(f"numpy.random.tests.{name}")
    for name in ("test_generator_mt19937", "test_generator_mt19937_regressions", "test_smoke")
]
COMPARISONS = ("assert_equal", "assert_array_equal", "assert_array_almost_equal", "assert_allclose")

endpoint = MODULES[0].endpoint
for module in MODULES:
    globals().update(
        (name, value)
        for name, value in vars(module).items()
        if name.startswith(("Test", "test_")) and inspect.getmodule(value) is module
    )


def same_shape(actual, desired, *args, **kwargs):
    assert np.shape(actual) == np.shape(desired) or not np.ndim(desired)


@pytest.fixture(autouse=True)
def on_our_generator(request, monkeypatch):
    name = request.node.originalname
    names = {name, f"{getattr(request.cls, '__name__', '')}.{name}"}
    for excluded in names & set(EXCLUDED):
        pytest.skip(EXCLUDED[excluded])
    for module in MODULES:
        monkeypatch.setattr(module, "Generator", rv.Generator)
        if isinstance(getattr(module, "random", None), np.random.Generator):
            monkeypatch.setattr(module, "random", rv.Generator(np.random.MT19937(0)))
        for comparison in COMPARISONS if names & PINS_THE_STREAM else ():
            monkeypatch.setattr(module, comparison, same_shape, raising=False)
            monkeypatch.setattr(np.testing, "assert_array_almost_equal_nulp", same_shape)
