"""Minimax tilting: the proposal from which a normal vector in a box is drawn.

Botev, "The normal law under linear restrictions: simulation and estimation via minimax tilting",
JRSS B 79 (2017). Each coordinate is measured in its standard deviation given the earlier ones, so
the vector is L z for a lower triangle L with a unit diagonal. Its proposal is a normal of variance
1 within its bounds, whose location is moved by a tilt. At the saddle point the locations t solve

    t + P(t) = L L' P(t),

where the pull P is what truncation adds to each mean. Every array has a first axis of laws.
"""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rvgen_core._multivariate._points import times
from rvgen_core._numerics import _covariance

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array


EPSILON = 2.0**-52
DEPTH = 40.0  # rounding: the density is ignored once it has fallen by the exponential of this
NARROWEST = 1e-100  # underflow: an interval that is narrower, or a point, is given this width
MAX_STEPS = 60
MAX_HALVINGS = 30
# The most that rounding may move a coordinate, in its own standard deviations.
MAX_ROUNDING = 1e-6
_nodes, _weights = np.polynomial.legendre.leggauss(32)
NODES, WEIGHTS = (_nodes + 1) / 2, _weights / 2


class Box(NamedTuple):
    low: Array
    high: Array
    width: Array  # it may have digits that the difference has lost


class Window(NamedTuple):
    """A standard normal within bounds, mirrored by `sign` so that the lower one is the nearer."""

    sign: Array
    low: Array  # the bounds and the mean are offsets from the mode
    high: Array
    mode: Array
    log_mass: Array  # in units of the density at the mode
    mean: Array
    variance: Array

    @property
    def pull(self) -> Array:
        return self.sign * (self.mode + self.mean)


def window(box: Box, location: Array) -> Window:
    """By quadrature on each side of the mode, in which nothing cancels."""
    lower, upper = box.low - location, box.high - location
    sign, start = np.where(lower < -upper, -1.0, 1.0), np.maximum(lower, -upper)
    mode, low = np.maximum(start, 0), np.minimum(start, 0)
    high = np.where(box.width < inf, box.width + low, inf)
    reach = 2 * DEPTH / (mode + np.hypot(mode, (2 * DEPTH) ** 0.5))
    sides = np.stack([np.maximum(low, -reach), np.minimum(high, reach)], axis=-1)[..., None]
    x = sides * NODES
    masses = abs(sides) * WEIGHTS * np.exp(-x * (mode[..., None, None] + x / 2))
    total = masses.sum(axis=(-2, -1))
    masses /= total[..., None, None]
    mean = (masses * x).sum(axis=(-2, -1))
    variance = (masses * (x - mean[..., None, None]) ** 2).sum(axis=(-2, -1))
    return Window(sign, low, high, mode, np.log(total), mean, np.minimum(variance, 1))


def ordered_root(corr: Array, box: Box) -> tuple[Array, Array, Array]:
    """An order of the coordinates, their Cholesky factor, and their likely conditional means.

    Next comes the coordinate with the least mass within its bounds, given the means of the earlier
    ones (Gibson, Glasbey and Elston, "Monte Carlo evaluation of multivariate normal integrals and
    sensitivity to variate ordering", 1994).
    """
    (count, dim), laws = box.low.shape, np.arange(len(corr))
    order, root = np.empty((count, dim), np.intp), np.zeros_like(corr)
    variances, means = corr.diagonal(0, 1, 2).copy(), np.zeros((count, dim))
    is_free = np.ones((count, dim), bool)
    for k in range(dim):
        if (variances[is_free] <= _covariance.NULL_VARIANCE * dim).any():
            raise ValueError("cov must be positive definite, but it is singular up to rounding")
        scales = np.sqrt(np.where(is_free, variances, 1))
        found = window(Box(*(x / scales for x in box)), means / scales)
        pivot = np.where(is_free, found.log_mass - found.mode**2 / 2, inf).argmin(axis=1)
        column = corr[laws, pivot] - times(root[..., :k], root[laws, pivot, :k])
        root[..., k] = column = is_free * column / scales[laws, pivot, None]
        order[:, k], is_free[laws, pivot] = pivot, False
        variances -= column**2
        means += is_free * column * found.pull[laws, pivot, None]
    return order, root[laws[:, None], order], np.take_along_axis(means, order, 1)


class Trial(NamedTuple):
    locations: Array
    means: Array
    pulls: Array
    variances: Array
    height: Array  # of a concave function of the means, whose peak is the saddle point


def trial_at(box: Box, inverse: Array, locations: Array) -> Trial:
    found = window(box, locations)
    means = np.clip(locations, box.low, box.high) + found.sign * found.mean
    terms = found.log_mass + found.mean * (found.mode + found.mean / 2)
    height = (terms - times(inverse, means) ** 2 / 2).sum(axis=1)
    return Trial(locations, means, found.pull, found.variance, height)


def climb(box: Box, lower: Array, inverse: Array, start: Array, halvings: int) -> Trial:
    """Newton's method. A step may be halved until it gains height, or loses only rounding."""
    cov, here = lower @ lower.mT, trial_at(box, inverse, start)
    for _ in range(MAX_STEPS):
        gap = times(lower.mT, here.pulls) - times(inverse, here.means)
        variances = here.variances[:, None]
        jacobian = np.eye(cov.shape[-1]) * variances + cov * (1 - variances)
        step = np.linalg.solve(jacobian, times(lower, gap)[..., None])[..., 0]
        gain = (gap * times(inverse, here.variances * step)).sum(axis=1)
        least = here.height - 1e-13 * (1 + abs(here.height))
        there = trial_at(box, inverse, here.locations + step)
        for _ in range(halvings):
            if (there.height >= least).all():
                break
            step[~(there.height >= least)] /= 2
            there = trial_at(box, inverse, here.locations + step)
        here = there
        if (abs(gain) < 1e-8).all():
            break
    return here


def saddle_means(box: Box, lower: Array, inverse: Array, start: Array) -> Array:
    """Whole steps find the bounds that bind far sooner, but only halved ones are sure to rise."""
    bold = climb(box, lower, inverse, start, 0)
    has_risen = bold.height >= trial_at(box, inverse, start).height
    start = np.where(has_risen[:, None], bold.locations, start)
    return climb(box, lower, inverse, start, MAX_HALVINGS).means


def tables(
    mean: Array, deviations: Array, corr: Array, low: Array, high: Array
) -> tuple[Array, Array]:
    """The kernel's steps and weights.

    The tilts are worked out backwards from the point that Newton's method reached, which makes
    that point the exact peak of the ratio of the densities. So a poor search costs only time.
    """
    width = np.maximum((high - low) / deviations, NARROWEST)
    box = Box((low - mean) / deviations, (high - mean) / deviations, width)
    order, root, start = ordered_root(corr, box)
    mean, deviations, low, high, *ends = (
        np.take_along_axis(x, order, 1) for x in (mean, deviations, low, high, *box)
    )
    scales = root.diagonal(0, 1, 2)
    box, lower = Box(*(x / scales for x in ends)), root / scales[..., None]
    inverse = np.linalg.inv(lower)
    point = times(inverse, saddle_means(box, lower, inverse, start / scales))
    weights = np.tril(lower, -1)
    sums, tilts = times(weights, point), np.zeros_like(point)
    for k in range(point.shape[1] - 1, 0, -1):
        pull = window(Box(*(x[:, k] for x in box)), sums[:, k] + tilts[:, k]).pull
        tilts += weights[:, k] * pull[:, None]
    found, strides = window(box, sums + tilts), deviations * scales
    sizes = times(abs(weights).mT, abs(found.pull)) + times(abs(weights), abs(point))
    if not (EPSILON * sizes * np.sqrt(found.variance) <= MAX_ROUNDING).all():
        raise ValueError(
            "no tilt was found that rounding leaves exact: the bounds are too far from mean, "
            "for a cov so nearly singular"
        )
    sign, bound = found.sign, np.where(found.sign > 0, low, high)
    fields = (
        found.low, found.high, box.width, found.mode,
        found.log_mass, found.mode + found.mean, sign * (point - tilts) - found.mode,
        np.where(found.mode > 0, bound, mean + strides * (sums + tilts)), sign * strides,
        low, high, order,
    )  # fmt: skip
    return np.stack(fields, axis=-1), weights * sign[:, None] * sign[..., None]
