"""Strategies for parameters, and the commonest supports."""

import numpy as np
from hypothesis import strategies as st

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
