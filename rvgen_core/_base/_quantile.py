"""Quantiles of a law that has only a cdf."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, Function

LARGEST_RANK = int(np.float64(np.inf).view(np.int64))


def _float_at(rank: Array) -> Array:
    """The floats in order, numbered from zero in both directions."""
    return np.copysign(np.asarray(abs(rank)).view(np.float64), rank)


def invert(function: Function, u: Any, *, falling: bool = False) -> Any:
    """The least float at which a cdf reaches u, or a `falling` function is down to it.

    Bisecting the floats by their rank takes 64 steps at any scale, and lands exactly on jumps.
    """
    u = np.asarray(u, dtype=np.float64)
    goal = np.minimum(u, 1 - 2.0**-53) if falling else np.maximum(u, 5e-324)
    low, high = np.array(-LARGEST_RANK), np.array(LARGEST_RANK)
    with np.errstate(all="ignore"):
        for _ in range(64):
            middle = (low >> 1) + (high >> 1) + (low & high & 1)
            value = function(_float_at(middle))
            reached = value <= goal if falling else value >= goal
            reached = np.where(np.isnan(value), middle > 0, reached)  # overflow, far out
            low, high = np.where(reached, low, middle), np.where(reached, middle, high)
    return np.where((u >= 0) & (u <= 1), _float_at(high), np.nan)[()]
