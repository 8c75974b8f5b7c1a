"""The density of a normal law in a box, written around a point where its mass is.

Far from the mean, the normal's log density and the box's log probability are both huge. Around
such a point neither has to be formed.
"""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rvgen_core._multivariate import _tilting
from rvgen_core._multivariate._box_mass import Estimate, integrate, on_interval
from rvgen_core._multivariate._points import times
from rvgen_core._multivariate._special import LOG_2PI
from rvgen_core._multivariate._tilting import Box
from rvgen_core._numerics import _covariance

if TYPE_CHECKING:
    from collections.abc import Iterator

    from rvgen_core._package._typing import Array


class BoxDensity(NamedTuple):
    """Of one law, or with leading axes for a batch."""

    centre: Array
    slopes: Array  # of minus the log density, at the centre
    whitening: Array
    height: Array  # the log density at the centre
    error: Array  # an estimate, for the height

    def logs_at(self, x: Array) -> Array:
        offsets = x - self.centre
        z = times(self.whitening, offsets)
        return self.height - (self.slopes * offsets + z * z / 2).sum(axis=-1)


def _groups(links: Array) -> Iterator[Array]:
    """The sets of two or more coordinates that are linked, directly or through others."""
    is_left = links.sum(axis=1) > 1
    while is_left.any():
        group = links[is_left.argmax()]
        while ((wider := links[group].any(axis=0)) != group).any():
            group = wider
        is_left &= ~group
        yield np.flatnonzero(group)


def _box(origin: Array, units: Array, low: Array, high: Array) -> Box:
    return Box((low - origin) / units, (high - origin) / units, (high - low) / units)


def _linked(mean: Array, cov: Array, low: Array, high: Array) -> tuple[Array, Array, Estimate]:
    """The centre, the slopes and the integral of one group."""
    units = np.sqrt(cov.diagonal())
    corr, box = cov / units / units[:, None], _box(mean, units, low, high)
    box = Box(box.low[None], box.high[None], np.maximum(box.width, _tilting.NARROWEST)[None])
    order, root, start = _tilting.ordered_root(corr[None], box)
    scales = root.diagonal(0, 1, 2)
    box, lower = Box(*(x[:, order[0]] / scales for x in box)), root / scales[..., None]
    saddle = scales * _tilting.saddle_means(box, lower, np.linalg.inv(lower), start / scales)
    order, root = order[0], root[0]
    centre = np.clip(mean + units * saddle[0, order.argsort()], low, high)
    whitening = _covariance.whitening(cov)[0]
    slopes = whitening.T @ (whitening @ (centre - mean))
    box = Box(*(x[order] for x in _box(centre, units, low, high)))
    return centre, slopes, integrate(corr[np.ix_(order, order)], root, (slopes * units)[order], box)


def _without_points(mean: Array, cov: Array, low: Array, high: Array) -> BoxDensity:
    """Coordinates without bounds drop out of the integral, and independent groups factor it."""
    is_bounded, units = (low > -inf) | (high < inf), np.sqrt(cov.diagonal())
    links = (cov != 0) & is_bounded & is_bounded[:, None]
    centre = np.clip(mean, low, high)
    slopes = (centre - mean) / units / units
    alone = on_interval(_box(centre, units, low, high), 0.0, slopes * units)[0]
    log_mass, error = alone[links.sum(axis=1) == 1].sum(), 0.0
    for group in _groups(links):
        parts = mean[group], cov[np.ix_(group, group)], low[group], high[group]
        centre[group], slopes[group], found = _linked(*parts)
        log_mass, error = log_mass + found.log_mass, error + found.error
    centre = np.where(is_bounded, centre, mean + cov @ slopes)
    whitening, log_volume = _covariance.whitening(cov)
    height = -log_mass - log_volume - len(mean) * LOG_2PI / 2
    return BoxDensity(centre, slopes, whitening, height, np.array(error))


def box_density(mean: Array, cov: Array, low: Array, high: Array) -> BoxDensity:
    """Of one law. Coordinates whose bounds are equal are given, and the rest have the density."""
    fixed, free = np.flatnonzero(low == high), np.flatnonzero(low < high)
    if not len(fixed):
        return _without_points(mean, cov, low, high)
    whole = BoxDensity(low.copy(), np.zeros(len(mean)), np.zeros(cov.shape), *np.zeros(2))
    if not len(free):
        return whole
    whitening, rest = _covariance.whitening(cov[np.ix_(fixed, fixed)])[0], np.ix_(free, free)
    shared = cov[np.ix_(free, fixed)] @ whitening.T
    mean = mean[free] + shared @ (whitening @ (low - mean)[fixed])
    found = _without_points(mean, cov[rest] - shared @ shared.T, low[free], high[free])
    whole.centre[free], whole.slopes[free], whole.whitening[rest] = found[:3]
    return whole._replace(height=found.height, error=found.error)
