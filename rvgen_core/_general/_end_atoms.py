"""The mass that a cdf has at the ends of the support that it was given with.

A cdf that is above 0 at the lower end has an atom there, or else is being restricted to the
support. What it does below that end tells which.
"""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._general._function import Vectorised
from rvgen_core._package._warnings import warn

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array

ROUNDING = 1e-9  # in a probability that should be 0 or 1
SLIGHT = 1e-3  # what a table of a cdf may leave out of its lower tail
ABRUPT = 1e6  # a jump is so many times the rise beside it, which a steep cdf's is not
OCTAVES = np.arange(-20, 200)  # of the distance from the support
ZOOMS, ZOOM_POINTS = 14, 33  # each narrows the place by a factor of 16


def with_end_atoms(
    cdf: Vectorised, support: tuple[float, float], x: Array, values: Array
) -> tuple[Vectorised, Array, float]:
    """The cdf and its values at x, with each end's mass at that end, and its level before them."""
    (low, high), values = support, values.copy()
    first = _across_jump(cdf, low, 1) if x[0] == low else nan
    last = _across_jump(cdf, high, 1) if x[-1] == high else nan
    start = values[0]
    if first > values[0] or last > values[-1]:  # it was written with <= where < is right
        values[[0, -1]] = np.fmax(values[[0, -1]], [first, last])
        given, ends = cdf, values[[0, -1]]
        cdf = Vectorised("cdf", lambda y: np.select([y == low, y == high], ends, given.reals(y)))
    if low == -inf or start == 0:
        return cdf, values, start
    is_normalised = _rises_to_one(cdf, support, values[-1])
    if 0 < start <= 1 and is_normalised and _is_level_below(cdf, low, start):
        return cdf, values, 0.0
    if (before := _across_jump(cdf, low, -1)) < start:
        return cdf, values, before
    if ROUNDING < start < 1 and is_normalised and _is_atom(cdf, low, start):
        return cdf, values, 0.0
    return cdf, values, start


def _outside(cdf: Vectorised, x: Array) -> Array:
    """The function need not work beyond the support, so whatever it raises means no value."""
    try:
        return cdf.reals(x, lenient=True)
    except Exception:
        return np.full(len(x), nan)


def _rises_to_one(cdf: Vectorised, support: tuple[float, float], last: float) -> bool:
    """Whether it ends at 1, or its formula goes on above the support and levels off at 1."""
    low, high = support
    if high == inf or last > 1 - ROUNDING:
        return bool(abs(last - 1) < ROUNDING)
    values = np.append(last, _outside(cdf, high + np.ldexp(high - low, OCTAVES)))
    values = values[np.logical_and.accumulate(np.diff(values, prepend=last) > -ROUNDING)]
    return len(values) > 1 and bool((abs(values[-2:] - 1) < ROUNDING).all())


def _across_jump(cdf: Vectorised, end: float, side: int) -> float:
    """The value at the next float on one side, if the cdf jumps to it. Else NaN."""
    beside = np.nextafter(end, side * inf)
    at, near, further = _outside(cdf, np.array([end, beside, end + 1024 * (beside - end)]))
    is_abrupt = abs(near - at) > ABRUPT * abs(further - near) + ROUNDING * abs(at)
    return float(near) if is_abrupt and np.isfinite(near) else nan


def _is_level_below(cdf: Vectorised, low: float, start: float) -> bool:
    """Whether it has no mass below the support: it is constant there, or 0, or has no value."""
    try:
        before = cdf.reals(low - (abs(low) + 1) * np.array([1e-12, 1e-3, 1, 1e3]), lenient=True)
    except ValueError:  # an interpolator that refuses to go beyond its table
        return True
    return bool(np.isnan(before).all() or (before == start).all() or not before.any())


def _is_atom(cdf: Vectorised, low: float, start: float) -> bool:
    """For a cdf that rises to 1, and whose formula goes on below the support."""
    place, level, turns_negative = _foot(cdf, low, start)
    if level >= start - ROUNDING and place > -inf:
        return True  # it does not fall at all
    is_whole = turns_negative and abs(place - round(place)) < ROUNDING  # a law may well begin there
    if low == 0 and turns_negative and not is_whole:
        return True
    if not ((is_whole and low != 0) if turns_negative else level < SLIGHT * start):
        warn(
            f"cdf is {start:.6g} at {low}, the lower end of the support, and is taken to be "
            "restricted to the support. To say so, subtract that value from it. For an atom at "
            f"that end, make it 0 below: np.where(x < {low}, 0, ...)"
        )
    return False


def _foot(cdf: Vectorised, low: float, start: float) -> tuple[float, float, bool]:
    """Where it stops falling or reaches 0, its value there, and whether it then is negative."""
    x, turns_negative = np.append(low, low - np.ldexp(abs(low) or 1.0, OCTAVES)), False
    for _ in range(ZOOMS):
        values = _outside(cdf, x)
        values[0] = start if x[0] == low else values[0]
        goes_on = (values[1:] >= 0) & (values[1:] <= np.minimum.accumulate(values)[:-1] + ROUNDING)
        if goes_on.all():
            return (x[-1] if len(x) == ZOOM_POINTS else -inf), values[-1], turns_negative
        last = int(goes_on.argmin())
        place, level = x[last], values[last]
        turns_negative |= bool(values[last + 1] < -ROUNDING)
        x = np.linspace(x[max(last - 1, 0)], x[last + 1], ZOOM_POINTS)
    return place, level, turns_negative and level < SLIGHT
