"""Quantiles of a law that has only a cdf."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._numerics._walk import on_its_own
from rvgen_core._numerics._whole import EXACT, saturated, unbounded, whole

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Function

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
    with np.errstate(all="ignore"), on_its_own():
        for _ in range(64):
            middle = (low >> 1) + (high >> 1) + (low & high & 1)
            value = function(_float_at(middle))
            reached = value <= goal if falling else value >= goal
            reached = np.where(np.isnan(value), middle > 0, reached)  # overflow, far out
            low, high = np.where(reached, low, middle), np.where(reached, middle, high)
        if np.any(high == 1 - LARGEST_RANK):  # there may be an atom at -inf, which was never tried
            value = function(np.full(np.shape(high), -np.inf))
            high = np.where(value <= goal if falling else value >= goal, -LARGEST_RANK, high)
    return np.where((u >= 0) & (u <= 1), _float_at(high), np.nan)[()]


def exact_counts(has_reached: Function, rough: Array) -> Array:
    """The least integers at which `has_reached` holds, from those integers rounded to floats."""
    k = unbounded(whole(rough, False))
    is_rounded = (abs(rough) >= EXACT) & (abs(rough) <= 2.0**63)
    reach = unbounded(whole(np.where(is_rounded, 2 * np.spacing(abs(rough)), 0), True))
    with on_its_own():
        return first_integer(has_reached, saturated(k - reach), saturated(k + reach))


def first_integer(has_reached: Function, low: Array, high: Array) -> Array:
    """The least in [low, high] at which it holds, by bisection. It is taken to hold at `high`."""
    while (low < high).any():
        middle = low + (high - low) // 2
        reached = has_reached(middle) | (low == high)
        low, high = np.where(reached, low, middle + ~reached), np.where(reached, middle, high)
    return high


def first_at_least(table: Array, rows: Any, goal: Array) -> Array:
    """`searchsorted`, where each goal has its own row of a table whose rows never fall."""
    length = table.shape[-1]
    if table.size == length:
        return table.ravel().searchsorted(goal)
    table = table.reshape(-1, length)
    found = np.zeros(np.broadcast_shapes(np.shape(rows), goal.shape), np.intp)
    for bit in reversed(range(length.bit_length())):
        further = found + (1 << bit)
        is_short = table[rows, np.minimum(further, length) - 1] < goal
        found = np.where(is_short & (further <= length), further, found)
    return found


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
