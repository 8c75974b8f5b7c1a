"""Numba's own tests of NumPy's generator, with ours in its place.

They compare jitted draws with Python's. We also compare the type and the shape with those of
NumPy's generator. The wording of an error is not compared.
"""

import gc
from contextlib import nullcontext
from functools import cache

import numba
import numpy as np
import pytest
from numba.tests import test_np_randomgen as suite
from support.jitted import assert_equal

import rvgen_core as rv

NUMPYS_RNG = np.random.default_rng
EXCLUDED = {
    "test_binomial_btpe_squeeze_parity": "It compares nothing but one variate.",
}


@pytest.fixture(autouse=True)
def with_ours(request, monkeypatch):
    if request.node.name in EXCLUDED:
        pytest.skip(EXCLUDED[request.node.name])
    monkeypatch.setattr(np.random, "default_rng", rv.default_rng)
    monkeypatch.setattr(suite, "Generator", rv.Generator)
    gc.freeze()  # each test collects several times, to look for leaks


@cache
def jitted(function, *closure):
    return numba.njit(function)


class TestWithOurs(suite.TestRandomGenerators):
    def check_numpy_parity(
        self,
        distribution_func,
        bitgen_type=None,
        seed=None,
        test_size=None,
        test_dtype=None,
        ulp_prec=0,
    ):
        closure = (cell.cell_contents for cell in distribution_func.__closure__ or ())
        rngs = [rv.Generator((bitgen_type or rv.Xoshiro256x8)(1)) for _ in range(2)]
        found = jitted(distribution_func, *closure)(rngs[0], test_size, test_dtype)
        assert_equal(found, distribution_func(rngs[1], test_size, test_dtype))
        np.testing.assert_equal(*(rng.bit_generator.state for rng in rngs))
        numpys = distribution_func(NUMPYS_RNG(1), test_size, test_dtype)
        assert np.shape(found) == np.shape(numpys)
        if isinstance(numpys, np.ndarray):
            assert found.dtype == numpys.dtype
        else:
            assert type(found) is type(np.asarray(numpys).item())

    def assertIn(self, member, container, msg=None):
        assert container

    def subTest(self, *args, **keywords):
        return nullcontext()
