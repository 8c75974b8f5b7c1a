"""Counts beyond 2**53, whose low bits a float would lose."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array

LEAST, GREATEST = -(2**63), 2**63 - 1  # as bounds, these stand for no bound
EXACT = 2.0**53  # up to here a float holds every integer


def whole(x: Array, upwards: bool) -> Array:
    """Rounded up or down to int64. What is beyond that range gives its end."""
    if x.dtype.kind != "f":
        return x
    k = np.nan_to_num(np.ceil(x) if upwards else np.floor(x))
    return np.where(k >= 2.0**63, GREATEST, np.clip(k, -(2.0**63), 2.0**63 - 1024).astype(np.int64))


def unbounded(k: Any) -> Array:
    """As Python's integers, whose arithmetic cannot wrap."""
    return np.asarray(k).astype(object)


def saturated(k: Any) -> Array:
    """The reverse of `unbounded`."""
    return np.asarray(np.clip(unbounded(k), LEAST, GREATEST)).astype(np.int64)


def _reaches_far(values: Array) -> bool:
    return bool(values.size) and max(-int(values.flat[0]), int(values.flat[-1])) >= EXACT


def comparable(x: Array, values: Array) -> tuple[Array, Any]:
    """Points that compare exactly with sorted values, and where they are the points given.

    NumPy would round large integers to floats. Instead, the points are rounded down.
    """
    if x.dtype.kind != "f" or values.dtype != np.int64 or not _reaches_far(values):
        return x, True
    return whole(x, False), (x == np.floor(x)) & (abs(x) < 2.0**63)
