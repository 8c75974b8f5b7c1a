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


def newton(cdf: Function, pdf: Function, u: Array, low: Any, high: Any, start: Any) -> Array:
    """Quantiles within finite bounds, by Newton's method on log(cdf), guarded by bisection."""
    u, low, high, x = np.broadcast_arrays(u, low, high, start)
    x = np.where((low < x) & (x < high), x, low / 2 + high / 2)
    done = np.isnan(u + pdf(x))
    for attempt in range(200):
        level = cdf(x)
        gap = np.log(u / level)
        low, high = np.where(gap > 0, x, low), np.where(gap > 0, high, x)
        step, middle = x + gap * level / pdf(x), low / 2 + high / 2
        close = (abs(gap) < 1e-9) | ((step == x) & (abs(gap) < 1))
        usable = close | ((low < step) & (step < high) & (attempt < 10 or attempt % 2 == 0))
        x = np.where(done, x, np.where(usable, step, middle))
        done = done | close | (middle == low) | (middle == high)
        if done.all():
            break
    return np.where(np.isnan(u), np.nan, x)
