"""The roots of many increasing functions at once, for unknowns that are positive at any scale."""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._numerics._elementary import exp, log, log1p

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._package._typing import Array

LEAST, MOST = 1e-307, 1e307
SETTLED = 1e-17  # the secant's next error is about the product of its last two steps
MAX_STEPS = 200  # every third step halves a bracket, and 63 halvings reach neighbouring floats


@np.errstate(all="ignore")
def log_ratio(top: Array, bottom: Array) -> Array:
    """Of positive numbers, with all its digits however close or far apart they are."""
    gain = abs(top - bottom) / np.minimum(top, bottom)
    logs = np.copysign(log1p(gain), top - bottom)
    return logs if (gain < inf).all() else np.where(gain < inf, logs, log(top) - log(bottom))


@np.errstate(all="ignore")
def positive_roots(excess: Callable[[Array, Array], Array], start: Array) -> Array:
    """Where ``excess(x, rows)`` crosses 0 upwards, for each row of `start`.

    This is the secant method in log x, guarded by bisection. It is quickest if the excess has a
    slope near 1 there, and is exactly 0 where it is all rounding. A root that is beyond the range
    of floats is 0 or inf.
    """
    roots, rows = np.full(len(start), nan), np.arange(len(start))
    x = np.fmin(np.fmax(start, LEAST), MOST)
    low, high = np.zeros_like(x), np.full_like(x, inf)
    last_step, last_value = np.full_like(x, nan), np.full_like(x, nan)
    for count in range(MAX_STEPS):
        value = excess(x, rows)
        low, high = np.where(value < 0, x, low), np.where(value < 0, high, x)
        slope = (value - last_value) / last_step if count else np.ones_like(x)
        step = np.where((slope > 0) & (slope < inf), -value / slope, -np.sign(value) * inf)
        is_settled = np.maximum(abs(step), abs(value)) * abs(last_step) < SETTLED
        is_settled &= abs(step) <= abs(last_step)  # a longer step would magnify rounding

        # Until the root is bracketed, a step is at most three times the last.
        longest = 3 * np.fmax(abs(last_step), 0 if count else 1)
        is_open = (low == 0) | (high == inf)
        new = x * exp(np.where(is_open, step.clip(-longest, longest), step))
        new = np.where(new == x, np.nextafter(x, step * inf), new).clip(LEAST, MOST)
        is_slow = count > 10 and count % 3 == 0
        is_usable = is_settled | is_open | ((low < new) & (new < high) & (not is_slow))
        new = np.where(is_usable, new, np.sqrt(low) * np.sqrt(high))

        new = np.where((value == 0) | (high <= low * (1 + 2.0**-51)), x, new)
        roots[rows] = np.where(low == MOST, inf, np.where((new == LEAST) & (x == LEAST), 0, new))
        left = np.flatnonzero(~is_settled & (new != x) & (new == new))
        if not len(left):
            break
        last_step, last_value = log_ratio(new[left], x[left]), value[left]
        rows, x, low, high = rows[left], new[left], low[left], high[left]
    return roots
