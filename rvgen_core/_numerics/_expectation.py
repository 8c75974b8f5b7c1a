"""Means of functions under a law, which may have poles and heavy tails, or may not exist.

Towards each infinite end, and each point that may be a pole, the integrand is looked at along a
ray whose distances double or halve. The power that it follows there says whether the integral
converges. The quadrature covers the ray until the rest is negligible or a pure power, which is
added in closed form. Callers silence NumPy's warnings.
"""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._numerics._elementary import exp, log
from rvgen_core._numerics._quadrature import integrate
from rvgen_core._numerics._tail_powers import (
    MOST_LOST,
    NEGLIGIBLE,
    UNDERFLOW,
    Beyond,
    Look,
    entry,
    follow,
    last_true,
)

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._package._typing import Array

    # From the row of each line of points, the points less the origin, and whether they are only
    # for a look along a ray. To the logarithms of the functions' sizes, their signs and their
    # relative errors, each along a new first axis. The first function is 1, or NaN at a point
    # where none has a value that can be relied on.
    Functions = Callable[[Array, Array, bool], tuple[Array, Array, Any]]

OCTAVES = np.r_[0:10, 10:62:2, 64:128:16, 128:1000:32]  # along a ray
OUTER_OCTAVES = OCTAVES[OCTAVES < 200]  # so that an inner ray goes far beyond every outer value
TOLERANCE = 1e-13  # for each panel. The estimate of its error is far too large where it is smooth
WORTHLESS = 1e-2  # an estimated error, of a value that is not used
MOST_ERROR = 1e3  # relative, of an inner mean: one that is unknown may yet be too rare to count
NEAREST_FLOATS = 2**10  # to a pole. Panels need a quarter as many
GONE = -3000.0  # a fall in a log weight that the fourth power of no float makes up for
FADED, FAR = -400.0, 100  # a zero after such a fall, or so many octaves out, is only overflow
ZOOM = np.linspace(0, 1, 17)  # a step along a ray is divided so, twice, to find where it is cut


class Measure(NamedTuple):
    """Some laws, each as a weight and a value for each t in [low, high]. Arrays have a row each."""

    at: Callable[[Array, Array], tuple[Any, Array]]  # the log weight, and the value less `origin`
    origin: Array
    low: Array
    high: Array
    middle: Array  # a typical t ...
    width: Array  # ... and a typical distance from it
    marks: Array  # t's between which no mass can hide, along a second axis, or NaN
    poles: Array  # likewise, t's at which the weight or a function may be infinite
    typical: Array  # likewise, some values less `origin`. The middle one is a median
    noise: Any = 0.0  # in the integrand, relative to its size
    nearest: float = 0.0  # to a pole that the values can be trusted
    whole: bool = False  # t runs over the integers
    log_mass: Any = nan  # that the weights should come to. An array, unless they are probabilities
    slack: Any = 0.0  # what may be wrong with that
    is_outer: bool = False  # its functions are means over another law
    overflows: Callable[[Array], bool] | None = None  # whether its formula does, at some values

    def taken(self, rows: Array) -> Measure:
        arrays: Any = {k: x[rows] for k, x in self._asdict().items() if np.ndim(x)}
        return self._replace(at=lambda own, t: self.at(rows[own], t), **arrays)


class Means(NamedTuple):
    values: Array  # for each function and row. Where one diverges it is infinite, or NaN
    errors: Array  # estimates, relative to the mean of the absolute value
    log_mass: Array
    scale: Array  # the values are to be multiplied by the exponential of this
    is_lost: Array  # for each row: the functions are not finite on a fair share of the mass


class Ray(NamedTuple):
    rows: Array
    edges: Array  # along a second axis, or NaN
    end: Array  # the last t that the quadrature is to reach, or NaN if it needs no such end
    beyond: Beyond


def _without_false_end(measure: Measure, rows: Array, t: Array, logs: Array) -> Array:
    """The log weights times the distances, with NaN for the zeros at the end that overflow made."""
    last = last_true(np.isfinite(logs))
    fall = entry(logs, last) - np.fmax.reduce(logs, axis=1)
    is_false = (fall < (FADED if measure.overflows else NEGLIGIBLE)) | (OCTAVES[last] >= FAR)
    if measure.overflows:
        x = measure.origin[rows] + entry(t, last + 1)
        for k in np.flatnonzero(~is_false & (entry(logs, last + 1) == -inf) & (last >= 0)):
            is_false[k] = measure.overflows(x[[k]])
    return np.where(
        (is_false & (last >= 0))[:, None] & (np.arange(t.shape[1]) > last[:, None]), nan, logs
    )


def _up_to_cut(
    has_values: Callable[[Array], Array], offsets: Array, last: Array, sign: int
) -> Array:
    """The offsets along some rays, of which four now double or halve up to the last usable one."""
    good, bad = entry(offsets, last), entry(offsets, last + 1)
    for _ in range(2):
        trials = good[:, None] * exp(log(bad / good)[:, None] * ZOOM)
        k = np.maximum(has_values(trials).argmin(axis=1), 1)
        good, bad = entry(trials, k - 1), entry(trials, k)
    back = np.maximum(last, 3)[:, None] - np.arange(offsets.shape[1])
    return np.where((back >= 0) & (back < 4), np.ldexp(good[:, None], -sign * back), offsets)


def _ray(
    measure: Measure, integrand: Functions, rows: Array, start: Array, reach: Array, sign: int
) -> Ray:
    """From a first point at the signed distance `reach`, outwards if `sign` is 1, else inwards."""
    start = start[:, None]
    t = start + np.ldexp(reach[:, None], sign * (OUTER_OCTAVES if measure.is_outer else OCTAVES))
    distances, places = abs(t - start), np.arange(t.shape[1])
    if sign < 0:
        nearest = np.maximum(NEAREST_FLOATS * np.spacing(abs(start)), measure.nearest or 1e-305)
        is_usable, least = distances >= nearest, 0
    else:
        is_usable = distances < (2.0**62 if measure.whole else 1e305)
        known = np.concatenate([measure.marks[rows], measure.poles[rows]], axis=1)
        furthest = np.fmax.reduce((known - start) * np.sign(reach)[:, None], axis=1)
        least = (distances <= furthest[:, None]).sum(axis=1)
    if np.ndim(measure.log_mass) and sign > 0:  # the functions are spared a tail that is long gone
        weights = measure.at(rows, np.where(is_usable, t, t[:, :1]))[0]
        is_gone = ~(is_usable & (weights > weights[:, :1] + GONE))
        is_usable &= places <= np.maximum(last_true(~is_gone) + 1, least)[:, None]
    count = max(int(is_usable.sum(axis=1).max()), 4)
    t, is_usable = t[:, :count], is_usable[:, :count]
    logs, signs, errors = integrand(rows, np.where(is_usable, t, t[:, :1]), True)
    last = last_true(is_usable & np.isfinite(logs[0]))
    is_cut = entry(is_usable & np.isinf(errors[0]), last + 1) & (last >= 0)
    if is_cut.any():
        some, origin = rows[is_cut], start[is_cut]

        def has_values(offsets: Array) -> Array:
            return integrand(some, origin + offsets, True)[2][0] < inf

        offsets = _up_to_cut(has_values, t[is_cut] - origin, last[is_cut], sign)
        t[is_cut] = origin + (np.trunc(offsets) if measure.whole else offsets)
        is_usable[is_cut] = places[:count] <= np.maximum(last[is_cut], 3)[:, None]
        again = integrand(some, np.where(is_usable, t, t[:, :1])[is_cut], True)
        logs[:, is_cut], signs[:, is_cut], errors[:, is_cut] = again
    distances, is_sure = abs(t - start), errors < WORTHLESS
    logs = np.where(is_usable & is_sure, logs + log(distances), nan)
    logs = np.where(np.isnan(_without_false_end(measure, rows, t, logs[0])), nan, logs)
    steps = sign * log(distances[:, 1:] / distances[:, :-1])
    beyond = follow(Look(logs, signs, is_sure, steps, is_cut), least, sign < 0)
    stop = beyond.stop
    edges = np.where(places[:count] <= stop[:, None], t, nan)[:, : stop.max() + 1]
    return Ray(rows, edges, np.where(stop < 0, nan, entry(t, stop)), beyond)


def _rays_to_poles(measure: Measure, integrand: Functions) -> list[tuple[Array, Ray]]:
    """With the poles that they lead to."""
    rays, poles = [], measure.poles
    for column, pole in enumerate(poles.T):
        is_new = np.isfinite(pole) & (poles[:, :column] != pole[:, None]).all(axis=1)
        for side, end in ((-1, measure.low), (1, measure.high)):
            rows = np.flatnonzero(is_new & (measure.low <= pole) & (pole <= measure.high))
            rows = rows[pole[rows] != end[rows]]
            if len(rows):
                gaps = side * (np.column_stack([poles, end]) - pole[:, None])
                room = np.where(gaps > 0, gaps, inf).min(axis=1) / 2
                reach = np.minimum(room, np.maximum(measure.width, abs(measure.middle - pole)))
                ray = _ray(measure, integrand, rows, pole[rows], side * reach[rows], -1)
                rays.append((pole[rows], ray))
    return rays


def _panels(
    measure: Measure, rays: list[Ray], holes: list[tuple[Array, Ray]], low: Array, high: Array
) -> tuple[Array, Array, Array]:
    """Between all the edges that are known, apart from the holes around poles."""
    columns = [low[:, None], high[:, None], measure.middle[:, None], measure.marks, measure.poles]
    for ray in rays:
        columns.append(np.full((len(low), ray.edges.shape[1]), nan))
        columns[-1][ray.rows] = ray.edges
    for side, end in ((-1, measure.low), (1, measure.high)):
        reach = np.ldexp(side * measure.width[:, None], OCTAVES)
        is_inside = (abs(reach) < abs(end - measure.middle)[:, None]) & (abs(end) < inf)[:, None]
        columns.append(np.where(is_inside, measure.middle[:, None] + reach, nan))
    edges = np.sort(np.concatenate(columns, axis=1).clip(low[:, None], high[:, None]), axis=1)
    edges = np.floor(edges) if measure.whole else edges
    starts, stops = edges[:, :-1], edges[:, 1:]
    is_used = starts < stops
    for pole, ray in holes:
        first, last = (extreme(pole, ray.end)[:, None] for extreme in (np.minimum, np.maximum))
        is_used[ray.rows] &= ~((starts[ray.rows] >= first) & (stops[ray.rows] <= last))
    return is_used.nonzero()[0], starts[is_used], stops[is_used]


def _level(measure: Measure) -> Array:
    """A logarithm that is near that of the mass, so that no weight need overflow."""
    if np.ndim(measure.log_mass) == 0:
        return np.zeros(len(measure.low))
    if np.isfinite(measure.log_mass).all():
        return measure.log_mass
    t = np.column_stack([measure.middle, measure.marks[:, :5]])
    t = np.where(t == t, t, measure.middle[:, None])
    logs = measure.at(np.arange(len(t)), t)[0] + log(measure.width)[:, None]
    guess = np.where(np.isfinite(logs), logs, -inf).max(axis=1)
    return np.where(np.isfinite(measure.log_mass), measure.log_mass, np.nan_to_num(guess, neginf=0))


def means(measure: Measure, functions: Functions, number: int, least: float = 0.0) -> Means:
    """Of so many functions of the value. A mean below `least` needs no relative accuracy."""
    count = len(measure.low)
    level, heaviest_lost = _level(measure), np.full(count, -inf)

    def integrand(rows: Array, t: Array, is_look: bool) -> tuple[Array, Array, Array]:
        weights, x = measure.at(rows, t)
        if is_look and np.ndim(weights):
            has_ended = ~np.isfinite(weights).all(axis=1, keepdims=True)
            is_rough = has_ended & (weights < UNDERFLOW[0]) & (weights > UNDERFLOW[1])
            weights = np.where(is_rough & (level[rows, None] > UNDERFLOW[0]), nan, weights)
        logs, signs, errors = functions(rows, x, is_look)
        weights = np.where(np.isinf(x) & is_look, nan, weights - level[rows, None])
        is_empty = weights == -inf if is_look else ~(abs(weights) < inf)
        is_empty = is_empty | (np.isnan(logs[0]) & (weights < GONE) & (not is_look))
        if (is_lost := np.isnan(logs[0]) & np.isfinite(weights) & ~is_empty).any():
            logs[0], errors = np.where(is_lost, 0, logs[0]), np.where(is_lost, inf, errors)
            if is_look:
                logs = np.where(is_lost, nan, logs)
            else:
                np.maximum.at(heaviest_lost, rows, np.where(is_lost, weights, -inf).max(axis=1))
        logs, signs = np.where(is_empty, -inf, logs + weights), np.where(is_empty, 0, signs)
        return (
            logs,
            signs,
            np.where(is_empty, 0, errors + np.zeros(logs.shape)) if is_look else errors,
        )

    def values(rows: Array, t: Array) -> Array:
        """With the errors that they come with, if they are integrals themselves."""
        logs, signs, errors = integrand(rows, t, False)
        sizes = exp(logs - scale[:, rows, None] if scale.any() else logs)
        if not measure.is_outer:
            return signs * sizes
        doubts = np.where(sizes < inf, sizes * np.fmin(errors, MOST_ERROR), errors > 0)
        return np.concatenate([signs * sizes, doubts])

    holes = [] if measure.whole else _rays_to_poles(measure, integrand)
    rays, ends = [ray for _, ray in holes], [measure.low.copy(), measure.high + measure.whole]
    for side, end in zip((-1, 1), ends, strict=True):
        if len(rows := np.flatnonzero(np.isinf(end))):
            start, reach = measure.middle[rows], side * measure.width[rows]
            rays.append(_ray(measure, integrand, rows, start, reach, 1))
            end[rows] = rays[-1].end
    rest, doubt, scale = np.zeros((3, number, count))
    for ray in rays:
        scale[:, ray.rows] = np.maximum(scale[:, ray.rows], ray.beyond.scale)
    for rows, _, _, beyond in rays:
        factor = np.maximum(exp(beyond.scale - scale[:, rows]), 1e-300)
        rest[:, rows] += beyond.rest * factor
        doubt[:, rows] += beyond.error * factor
    tolerance = np.where(np.isfinite(rest + doubt), np.maximum(measure.noise, TOLERANCE), inf)
    tolerance = np.concatenate([tolerance, tolerance + inf]) if measure.is_outer else tolerance
    panels = _panels(measure, rays, holes, *ends)
    found = integrate(values, *panels, tolerance, least, measure.whole)
    sums, sizes, errors = found[:, :number]
    inherited = found[1, number:] if measure.is_outer else 0.0
    errors = errors + doubt + inherited
    errors = np.where(errors == 0, 0, errors / (sizes + abs(rest) + least))
    # A sum that is not finite stands only if all that went into it is sure.
    is_unsure = (heaviest_lost > -inf) | (inherited > 0) | (doubt == inf)
    errors = np.select([np.isfinite(sums + errors), is_unsure], [errors, inf], 0)
    errors = np.where(np.isfinite(rest), np.fmax(errors, errors[0]), 0)
    totals = np.where(np.isfinite(rest), sums + rest, rest)
    is_lost = heaviest_lost + (0 if measure.whole else log(measure.width)) > MOST_LOST
    return Means(totals / totals[0], errors, level + log(totals[0]), scale, is_lost)
