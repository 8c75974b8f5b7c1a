"""Running the same code in Python and under Numba."""

from contextlib import contextmanager
from functools import cache

import numba
import numpy as np

import rvgen_core as rv
from rvgen_core._numba import _bridge


@cache
def compiled(expressions, names):
    """A function of `rng` and the names, which returns the expressions' values."""
    scope = {"np": np, "rv": rv, "inf": np.inf, "nan": np.nan}
    exec(f"def f({', '.join(('rng', *names))}):\n return ({', '.join(expressions)},)", scope)
    return numba.njit(scope["f"])


@contextmanager
def calls_in_python():
    """A list of what jitted code has had Python call."""
    calls, before = [], _bridge.calls_in_python()
    yield calls
    calls += (_bridge.calls_in_python() - before).elements()


def assert_equal(found, expected, text=""):
    if isinstance(expected, np.ndarray):
        np.testing.assert_array_equal(found, expected, strict=True, err_msg=text)
    else:
        assert np.ndim(found) == np.ndim(expected), text
        assert isinstance(found, float) == isinstance(expected, float | np.floating), text
        np.testing.assert_equal(found, expected, err_msg=text)


def assert_same(*expressions, in_python=False, engine=rv.Xoshiro256x8, **arguments):
    """The values and the generator's last state. Unless allowed, Python has no part in them."""
    function = compiled(expressions, tuple(arguments))
    rngs = [rv.Generator(engine(5)) for _ in range(2)]
    given = [[x.copy() if type(x) is np.ndarray else x for x in arguments.values()] for _ in rngs]
    with calls_in_python() as calls:
        found = function(rngs[0], *given[0])
    assert in_python or not calls, calls
    for row in zip(found, function.py_func(rngs[1], *given[1]), expressions, strict=True):
        assert_equal(*row)
    np.testing.assert_equal(*(rng.bit_generator.state for rng in rngs))
