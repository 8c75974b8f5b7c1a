"""What the values of integrands along a ray say about their integrals beyond it.

An integral diverges only if its integrand follows a power that is too small and that will not
recover. Where the ray shows neither that nor convergence, the error is infinite. Arrays have an
axis for the integrands, of which the first is the weight alone, one for rows, and one for the
places along the ray. Callers silence NumPy's warnings.
"""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._numerics._elementary import exp, log

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array

NEGLIGIBLE = -42.0  # a logarithm, of a share of the integral
UNDERFLOW = -700.0, -746.0  # a plain density has lost digits between these logarithms
MOST_LOST = -14.0  # a logarithm, of the share of the mass on which the functions may have no value
MODERATE = 100.0  # a logarithm, from which one step along a ray does not overflow
HUGE = 40.0  # a logarithm. A larger integrand is scaled, so that its integral does not overflow
SETTLED = 2e-12  # rounding: a power that changes by less along a ray is constant
BORDERLINE = 1e-9  # a power that is this close to diverging does
NOISE = 1e-3  # in a power, from a cdf that has few digits left
MAX_MARGIN = 0.25  # on a power that has not settled. It then is a light tail's, or noise
LIGHT = 4.0  # a power. If it is also rising fast, the tail is no power law
POLE = 0.999  # the mass within a distance of a regular point has the power 1, or more


class Look(NamedTuple):
    logs: Array  # of each integrand times the distance, or NaN where that is not known
    signs: Array
    is_sure: Array  # a value that is not finite is the true one, unless it has overflowed
    steps: Array  # the logarithms of the ratios of the distances
    is_cut: Array  # for each row: the functions have no value beyond the ray, but the law goes on


class Beyond(NamedTuple):
    stop: Array  # the place up to which the quadrature is to go
    rest: Array  # the integrals beyond it ...
    error: Array
    scale: Array  # ... both divided by the exponential of this


def entry(table: Array, place: Array) -> Array:
    """From the last axis."""
    table = np.broadcast_to(table, place.shape + table.shape[-1:])
    return np.take_along_axis(table, np.clip(place, 0, table.shape[-1] - 1)[..., None], -1)[..., 0]


def last_true(holds: Array) -> Array:
    """Along the last axis, or -1."""
    return np.where(holds.any(axis=-1), holds.shape[-1] - 1 - holds[..., ::-1].argmax(-1), -1)


def _length_of_rest(before: Array, previous: Array, power: Array, step: Array) -> Array:
    """The integral beyond a ray over the last value, to first order in the change of its power.

    That change is taken to die away geometrically, as it does for a shifted power law.
    """
    ratio = np.clip(np.nan_to_num((power - previous) / (previous - before), nan=1), 0.1, 1)
    slope = (power - previous) * np.sqrt(ratio) / step  # at the middle of the last step
    at_end, slope = power + slope * step / 2 * ratio**0.25, slope * np.sqrt(ratio)
    change = slope / (at_end * (at_end - log(ratio) / step))
    return np.where(abs(change) < 0.5, (1 - change) / at_end, 1 / power)


def _trend(powers: Array, last: Array) -> tuple[Array, Array]:
    """Whether each power has come to rest, and whether it falls faster than the weight's can rise.

    The exponential outgrows a Student's t. It seems to outgrow a wide normal too, but the rise in
    the normal's power is quickening more than that in the exponential's.
    """
    (earlier, rise), (weight_earlier, weight_rise) = (
        np.diff([entry(table, last - k) for k in (2, 1, 0)], axis=0)
        for table in (powers, powers[0])
    )
    is_steady = (abs(rise) < MAX_MARGIN) & ((rise < NOISE) | (rise < 0.75 * abs(earlier)))
    quickening = (weight_rise - rise) / (weight_earlier - earlier)
    outgrows = (rise < earlier) & (earlier < -MAX_MARGIN / 2)
    return is_steady, outgrows & (weight_rise < 1.1 * quickening * abs(weight_earlier) + NOISE)


def follow(look: Look, least: Any, is_inward: bool) -> Beyond:
    """It stops at the place `least` or later if it can, and at -1 on finding no pole inwards."""
    logs, signs, is_sure, steps, is_cut = look
    places, last = np.arange(logs.shape[-1]), last_true(np.isfinite(logs))
    powers = np.concatenate([logs[..., :1] * nan, -np.diff(logs) / steps], axis=-1)
    before, previous, power = (entry(powers, last - k) for k in (2, 1, 0))
    final, top = entry(logs, last), np.where(np.isfinite(logs), logs, -inf).max(axis=-1)
    step, drift = entry(steps, last - 1), np.nan_to_num(previous - power, posinf=0, neginf=0)
    is_steady, outgrows = _trend(powers, last)
    has_ended = (entry(logs, last + 1) == -inf) | (last < 0)
    outgrows &= ~has_ended & (is_cut | (last < last[0]) | (final > top[0] + UNDERFLOW[0]))
    goes_on = ~has_ended & (outgrows | (final > top[0] + UNDERFLOW[0]))
    # A power that falls as slowly as the reciprocal of a logarithm has much further to go.
    to_go = drift * entry(np.nancumsum(steps, axis=-1), last - 1) / step
    blur = np.minimum(4 * abs(drift), MAX_MARGIN) + BORDERLINE
    converges = (power > np.maximum(blur, np.minimum(1.1 * to_go, MAX_MARGIN))) & ~outgrows
    if is_inward:  # a function that has just passed through 0 rises too, but from next to nothing
        goes_on &= converges | (final > top + NEGLIGIBLE)
    # A function that stops being finite while it is still moderate has not merely overflowed.
    breaks = (is_sure & ~(logs < inf))[..., 1:] & (logs[..., :-1] - logs[0, :, :-1] < MODERATE)
    breaks &= logs[0, :, 1:] > top[0, :, None] + UNDERFLOW[1]
    is_broken = breaks.any(axis=-1)
    diverges = is_broken | (goes_on & (power <= blur) & (is_steady | outgrows))
    goes_on &= converges | diverges | outgrows | (final > top[0] + 2 * NEGLIGIBLE)
    is_unknown = goes_on & ~converges
    # On more than a sliver of the mass, the functions' values cannot be guessed.
    is_unknown[1:] |= is_cut & ~(final[0] - log(np.maximum(power[0], 0)) < top[0] + MOST_LOST)
    is_open = diverges | is_unknown
    # A light tail needs no closed form, which would fit it badly. Its next point is far enough.
    is_light = (power > LIGHT) & (drift < -1) & (last == last[0]) & ~is_cut & (not is_inward)
    goes_on &= ~is_open & ~is_light
    matters = last_true(np.isfinite(logs) & (logs > top[..., None] + NEGLIGIBLE)) + 1
    varies = last_true((places <= last[..., None]) & ~(abs(powers - power[..., None]) <= SETTLED))
    needed = np.where(goes_on, np.minimum(matters, varies + 1), matters)
    stop = np.maximum(np.where(is_open, 0, needed).max(axis=0), least)
    stop = np.minimum(stop, np.where(is_open | has_ended, places[-1], last + is_light).min(axis=0))
    stop = np.minimum(stop, last_true(~np.isnan(logs[0])) + is_light[0]).clip(0, places[-1])
    is_regular = is_inward & ~(is_open | (goes_on & (power < POLE))).any(axis=0) & ~is_cut
    at_stop, scale = np.broadcast_to(stop, last.shape), np.where(~is_open & (top > HUGE), top, 0)
    scale[0] = 0
    value = exp(entry(logs, at_stop) - scale)
    rest = entry(signs, at_stop) * value * _length_of_rest(before, previous, power, step)
    # Another function may have stopped the ray before this one was done.
    left_out = np.fmax.reduce(np.where(places >= stop[:, None], logs, nan), axis=-1)
    error = np.where(goes_on, abs(rest * drift / power), 0)
    is_early = stop < np.minimum(needed, last)
    error = np.where(is_early, exp(left_out - scale) / np.fmin(abs(power), 1), error)
    rest = np.where(goes_on & np.isfinite(rest) & ~is_regular, rest, 0)
    sign = entry(signs, np.where(is_broken, last_true(breaks) + 1, last))
    error = np.select([diverges | is_regular, is_unknown], [0, inf], error)
    return Beyond(
        np.where(is_regular, -1, stop), np.where(diverges, sign * inf, rest), error, scale
    )
