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

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._package._typing import Array

    # From the row of each line of points, the points less the origin, and whether they are only
    # for a look along a ray. To the logarithms of the functions' sizes and their signs, each along
    # a new first axis. The first function is 1.
    Functions = Callable[[Array, Array, bool], tuple[Array, Array]]

OCTAVES = np.r_[0:10, 10:62:2, 64:128:16, 128:1000:32]  # along a ray
TOLERANCE = 1e-13  # for each panel. The estimate of its error is far too large where it is smooth
NEGLIGIBLE = -42.0  # a logarithm, of a share of the integral
SETTLED = 2e-12  # rounding: a power that changes by less along a ray is constant
BORDERLINE = 1e-9  # a power that is this close to diverging does
MAX_MARGIN = 0.25  # on a power that has not settled. It then is a light tail's, or noise
LIGHT = 4.0  # a power of the weight. If it is also rising fast, the tail is no power law
POLE = 0.999  # the mass within a distance of a regular point has the power 1, or more
NEAREST_FLOATS = 2**10  # to a pole. Panels need a quarter as many
UNDERFLOW = -700.0, -746.0  # a plain density has lost digits between these logarithms
GONE = -3000.0  # a fall in a log weight that the fourth power of no float makes up for
MODERATE = 100.0  # a logarithm, from which one step along a ray does not overflow
FADED, FAR = -400.0, 100  # a zero after such a fall, or so many octaves out, is only overflow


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

    def taken(self, rows: Array) -> Measure:
        arrays: Any = {k: x[rows] for k, x in self._asdict().items() if np.ndim(x)}
        return self._replace(at=lambda own, t: self.at(rows[own], t), **arrays)


class Means(NamedTuple):
    values: Array  # for each function and row. Where one diverges it is infinite, or NaN
    errors: Array  # estimates, relative to the mean of the absolute value
    log_mass: Array


class Ray(NamedTuple):
    rows: Array
    edges: Array  # along a second axis, or NaN
    end: Array  # the last t that the quadrature is to reach, or NaN if it needs no such end
    rest: Array  # the integral beyond that, for each function
    error: Array


def _entry(table: Array, place: Array) -> Array:
    """From the last axis."""
    table = np.broadcast_to(table, place.shape + table.shape[-1:])
    return np.take_along_axis(table, np.clip(place, 0, table.shape[-1] - 1)[..., None], -1)[..., 0]


def _last(holds: Array) -> Array:
    """Along the last axis, or -1."""
    return np.where(holds.any(axis=-1), holds.shape[-1] - 1 - holds[..., ::-1].argmax(-1), -1)


def _length_of_rest(powers: Array, last: Array, step: Array) -> Array:
    """The integral beyond a ray over the last value, to first order in the change of its power.

    That change is taken to die away geometrically, as it does for a shifted power law.
    """
    before, previous, power = (_entry(powers, last - k) for k in (2, 1, 0))
    ratio = np.clip(np.nan_to_num((power - previous) / (previous - before), nan=1), 0.1, 1)
    slope = (power - previous) * np.sqrt(ratio) / step  # at the middle of the last step ...
    at_end, slope = (
        power + slope * step / 2 * ratio**0.25,
        slope * np.sqrt(ratio),
    )  # ... and its end
    change = slope / (at_end * (at_end - log(ratio) / step))
    return np.where(abs(change) < 0.5, (1 - change) / at_end, 1 / power)


def _follow(
    logs: Array, signs: Array, steps: Array, least: Any, is_inward: bool
) -> tuple[Array, Array, Array]:
    """The place along a ray at which to stop, the integrals beyond it, and their errors.

    `logs` are those of each integrand times the distance, and `steps` those of the distances'
    ratios. An inward ray that meets no pole has the place -1.
    """
    places, last = np.arange(logs.shape[-1]), _last(np.isfinite(logs))
    powers = np.concatenate([logs[..., :1] * nan, -np.diff(logs) / steps], axis=-1)
    power, top = _entry(powers, last), np.where(np.isfinite(logs), logs, -inf).max(axis=-1)
    drift = np.nan_to_num(_entry(powers, last - 1) - power, posinf=0, neginf=0)
    is_cliff = (_entry(logs, last + 1) == -inf) & (OCTAVES[last] < FAR)
    is_cliff &= _entry(logs[:1], last[:1]) > top[:1] + FADED
    goes_on = np.isfinite(power) & ~is_cliff
    # A power that falls as slowly as the reciprocal of a logarithm has much further to go.
    to_go = drift * OCTAVES[last] / np.maximum(OCTAVES[last] - OCTAVES[last - 1], 1)
    margin = np.minimum(np.maximum(4 * abs(drift), 1.1 * to_go), MAX_MARGIN) + BORDERLINE
    if is_inward:  # a function that has just passed through 0 rises too, but from next to nothing
        goes_on &= (power > margin) | (_entry(logs, last) > top + NEGLIGIBLE)
    # A function that stops being finite while it is still moderate has not merely overflowed.
    before, is_lost = logs[..., :-1] - logs[0, :, :-1], ~(logs[..., 1:] < inf)
    breaks = is_lost & (before < MODERATE) & (logs[0, :, 1:] > top[0, :, None] + UNDERFLOW[1])
    is_broken = breaks.any(axis=-1)
    last = np.where(is_broken, _last(breaks) + 1, last)
    diverges = is_broken | (goes_on & (power <= margin))
    # A light tail needs no closed form, which would fit it badly. Its next point is far enough.
    is_light = (power[0] > LIGHT) & (drift[0] < -1) & (not is_inward)
    goes_on &= ~(is_light & np.isnan(_entry(logs[0], last[0] + 1)) & ~diverges)
    matters = _last(np.isfinite(logs) & (logs > top[..., None] + NEGLIGIBLE)) + 1
    varies = _last((places <= last[..., None]) & ~(abs(powers - power[..., None]) <= SETTLED)) + 1
    needed = np.where(goes_on, np.minimum(matters, varies), matters)
    stop = np.maximum(np.where(diverges, 0, needed).max(axis=0), least)
    stop = np.minimum(stop, np.where(goes_on & ~diverges, last, places[-1]).min(axis=0))
    stop = np.minimum(stop, (_last(~np.isnan(logs[0])) + is_light).clip(0, places[-1]))
    is_regular = is_inward & ~(is_broken | (goes_on & (power < POLE))).any(axis=0)
    at_stop = np.broadcast_to(stop, last.shape)
    rest = _entry(signs, at_stop) * exp(_entry(logs, at_stop))
    rest = np.where(goes_on, rest * _length_of_rest(powers, last, _entry(steps, last - 1)), 0)
    error = np.where(goes_on & ~diverges & ~is_regular, abs(rest * drift / power), 0)
    rest = np.where(diverges, _entry(signs, last) * inf, rest)
    return np.where(is_regular, -1, stop), np.where(is_regular, 0, rest), error


def _ray(
    measure: Measure, integrand: Functions, rows: Array, start: Array, reach: Array, sign: int
) -> Ray:
    """From a first point at the signed distance `reach`, outwards if `sign` is 1, else inwards."""
    t = start[:, None] + np.ldexp(reach[:, None], sign * OCTAVES)
    distances = abs(t - start[:, None])
    if sign < 0:
        nearest = np.maximum(NEAREST_FLOATS * np.spacing(abs(start)), measure.nearest or 1e-305)
        is_usable, least = distances >= nearest[:, None], 0
    else:
        is_usable = distances < (2.0**62 if measure.whole else 1e305)
        known = np.concatenate([measure.marks[rows], measure.poles[rows]], axis=1)
        furthest = np.fmax.reduce((known - start[:, None]) * np.sign(reach)[:, None], axis=1)
        least = (distances <= furthest[:, None]).sum(axis=1)
    if np.ndim(measure.log_mass) and sign > 0:  # the functions are spared a tail that is long gone
        weights = measure.at(rows, np.where(is_usable, t, t[:, :1]))[0]
        is_gone = ~(weights > weights[:, :1] + GONE)
        is_usable &= np.arange(len(OCTAVES)) <= np.maximum(_last(~is_gone) + 1, least)[:, None]
    count = max(int(is_usable.sum(axis=1).max()), 2)
    t, distances, is_usable = (x[:, :count] for x in (t, distances, is_usable))
    logs, signs = integrand(rows, np.where(is_usable, t, t[:, :1]), True)
    logs = np.where(is_usable, logs + log(distances), nan)
    steps = sign * log(distances[:, 1:] / distances[:, :-1])
    stop, rest, error = _follow(logs, signs, steps, least, sign < 0)
    edges = np.where(np.arange(count) <= stop[:, None], t, nan)[:, : stop.max() + 1]
    return Ray(rows, edges, np.where(stop < 0, nan, _entry(t, stop)), rest, error)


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
    level = _level(measure)

    def integrand(rows: Array, t: Array, is_look: bool) -> tuple[Array, Array]:
        weights, x = measure.at(rows, t)
        if is_look and np.ndim(weights):
            has_ended = ~np.isfinite(weights).all(axis=1, keepdims=True)
            is_rough = has_ended & (weights < UNDERFLOW[0]) & (weights > UNDERFLOW[1])
            weights = np.where(is_rough & (level[rows, None] > UNDERFLOW[0]), nan, weights)
        logs, signs = functions(rows, x, is_look)
        weights = np.where(np.isinf(x) & is_look, nan, weights - level[rows, None])
        is_empty = weights == -inf if is_look else ~(abs(weights) < inf)
        return np.where(is_empty, -inf, logs + weights), np.where(is_empty, 0, signs)

    def values(rows: Array, t: Array) -> Array:
        logs, signs = integrand(rows, t, False)
        return signs * exp(logs)

    holes = [] if measure.whole else _rays_to_poles(measure, integrand)
    rays, ends = [ray for _, ray in holes], [measure.low.copy(), measure.high + measure.whole]
    for side, end in zip((-1, 1), ends, strict=True):
        if len(rows := np.flatnonzero(np.isinf(end))):
            start, reach = measure.middle[rows], side * measure.width[rows]
            rays.append(_ray(measure, integrand, rows, start, reach, 1))
            end[rows] = rays[-1].end
    rest, doubt = np.zeros((2, number, count))
    for ray in rays:
        rest[:, ray.rows] += ray.rest
        doubt[:, ray.rows] += ray.error
    tolerance = np.where(np.isfinite(rest), np.maximum(measure.noise, TOLERANCE), inf)
    panels = _panels(measure, rays, holes, *ends)
    sums, sizes, errors = integrate(values, *panels, tolerance, least, measure.whole)
    totals = np.where(np.isfinite(rest), sums + rest, rest)
    errors = np.where(
        np.isfinite(totals) & (sizes > 0), (errors + doubt) / (sizes + abs(rest) + least), 0
    )
    return Means(totals / totals[0], np.fmax(errors, errors[0]), level + log(totals[0]))
