"""NumPy's own tests of its legacy interface, imported and run under `patch_numpy`."""

import pytest

import rvgen_core as rv
from generator import numpy_suite

MODULES = numpy_suite.adopt(globals(), "test_randomstate", "test_randomstate_regression")
int_func = MODULES[0].int_func


@pytest.fixture
def restore_singleton_bitgen():
    """The next fixture does that for every test."""


@pytest.fixture(autouse=True)
def on_our_functions(request, monkeypatch):
    numpy_suite.adapt(request, monkeypatch, MODULES, numpy_suite.LEGACY)
    rv.random.set_bit_generator(rv.Xoshiro256x8(0))
    with rv.patch_numpy(frozen=False):
        yield
    rv.random.set_bit_generator(rv.Xoshiro256x8(0))
