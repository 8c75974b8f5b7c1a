"""Frank's copula."""

from __future__ import annotations

from functools import partial, reduce
from itertools import product
from math import pi
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._dependence._archimedean import (
    WEAKEST,
    Archimedean,
    log_expm1,
    log_polynomial,
    next_row,
    solve_rising,
)
from rvgen_core._dependence._cells import Cells
from rvgen_core._numerics._elementary import exp, expm1, log, log1p
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from collections.abc import Iterator
    from decimal import Decimal

    from rvgen_core._dependence._cells import Sides
    from rvgen_core._dependence._levels import Levels
    from rvgen_core._package._typing import Array


STRONG = 60.0  # rounding: from here up, Debye's integral has reached its limit
LINEAR = 1e9  # rounding: logarithms of t have the size of theta, and beyond this lose too much


def kendalls_tau(theta: Array) -> Array:
    """For theta in (0, STRONG]: the integral of ``4 (s / 2 coth(s / 2) - 1) / theta**2``."""
    nodes, weights = np.polynomial.legendre.leggauss(60)
    half = theta[..., None] * (nodes + 1) / 4
    square = half * half
    series = square * (1 / 3 - square * (1 / 45 - square * (2 / 945 - square / 4725)))
    return 2 / theta * (np.where(half < 0.05, series, half / np.tanh(half) - 1) @ weights)


def _log_gap(theta: Array, log_t: Array) -> tuple[Array, Array]:
    """The logarithms of ``z = (1 - exp(-theta)) exp(-t)`` and of 1 - z."""
    t = np.exp(log_t)
    log_z = np.log(-np.expm1(-theta)) - t
    near_one = np.logaddexp(np.where(t < 1e-20, log_t, np.log(-np.expm1(-t))), -theta - t)
    return log_z, np.where(log_z < -1, np.log1p(-np.exp(log_z)), near_one)


def _log_derivative(theta: Array, row: Array, log_t: Array) -> Array:
    log_z, log_gap = _log_gap(theta, log_t)
    return log_z + log_polynomial(row, log_z) - row.shape[-1] * log_gap


def _rise(
    theta: Array, row: Array, following: Array, log_s: Array, start: Array, x: Array
) -> tuple[Array, Array]:
    """How far -log D rises as log t grows by x, and its slope."""
    logs = _log_derivative(theta, row, log_s + x)
    return start - logs, np.exp(log_s + x + _log_derivative(theta, following, log_s + x) - logs)


def _log_factors(theta: Array, least: Levels, rest: Levels) -> tuple[Array, Array]:
    """The logarithms of z, and of ``(1 - z) exp(theta u)`` for the least u.

    Here z is a product of a factor for each coordinate, so 1 - z is a sum of positive terms: each
    factor's complement, times the factors before it.
    """
    theta = theta[..., None]
    whole = expm1(-theta)
    factors = np.concatenate([-expm1(-theta * least.u), expm1(-theta * rest.u) / whole], axis=-1)
    complements = exp(-theta * rest.above(least)) * expm1(-theta * rest.v) / whole
    products = factors.cumprod(axis=-1)
    return log(products[..., -1]), log1p((products[..., :-1] * complements).sum(axis=-1))


@public
class FrankCopula(Archimedean):
    """Frank's copula, which is symmetric, and whose extremes are asymptotically independent.

    Its cdf is ``-log1p(expm1(-theta) * prod(expm1(-theta * u) / expm1(-theta))) / theta``. Values
    are strictly inside (0, 1).

    `pdf` is with respect to volume in the unit cube.

    Parameters
    ----------
    theta : array_like
        At least 0, which is independence. For a pair it may be negative.
    dim : int
        The number of coordinates.

    Examples
    --------
    >>> print(f"{rv.FrankCopula.from_tau(0.5).theta:.4f}")
    5.7363
    """

    _family = "frank_copula"

    @staticmethod
    def _theta_at(tau: Array) -> Array:
        _inputs.require("tau", "> -1", tau, tau > -1)
        size = np.maximum(abs(tau), 1e-100)
        low, high = 9 * size, np.minimum(18 * size / (1 - size), STRONG)
        for _ in range(60):
            middle = (low + high) / 2
            reached = kendalls_tau(middle) >= size
            low, high = np.where(reached, low, middle), np.where(reached, middle, high)
        strong = (2 + np.sqrt(np.maximum(4 - (1 - size) * 2 * pi**2 / 3, 0))) / (1 - size)
        return np.sign(tau) * np.where(strong > STRONG, strong, high)

    def _conditional_quantiles(self, u: Array) -> Array:
        """D is ``z / (1 - z)**k`` times an Eulerian polynomial in z. See `GumbelCopula`."""
        asked, is_opposed = np.abs(self.theta), np.less(self.theta, 0)
        theta, e, v = np.clip(asked, WEAKEST, LINEAR), -np.log(u), u.copy()
        e[..., 1] = np.where(is_opposed, -np.log1p(-u[..., 1]), e[..., 1])
        first = u[..., 0]
        log_ratio = (
            np.log(np.expm1(-theta * (1 - first)) / np.expm1(-theta * first)) - theta * first
        )
        log_s = np.where(log_ratio < -40, log_ratio, np.log(np.logaddexp(0, log_ratio)))
        row = np.zeros(1)
        for k in range(1, self.dim):
            following = next_row(row, np.arange(1, k + 2), k - np.arange(k + 1))
            rise = partial(_rise, theta, row, following, log_s, _log_derivative(theta, row, log_s))
            x = solve_rising(rise, e[..., k], np.logaddexp(0, np.log(e[..., k]) - log_s))
            v[..., k] = -_log_gap(theta, log_s + log_expm1(x))[1] / theta
            v[..., k] = np.where(
                asked > LINEAR, first + (v[..., k] - first) * theta / asked, v[..., k]
            )
            log_s, row = log_s + x, following
        v[..., 1] = np.where(is_opposed, 1 - v[..., 1], v[..., 1])
        return v

    @property
    def _is_mirrored(self) -> Array:
        """For each coordinate. A negative theta is the positive one with the second mirrored."""
        return (self._theta[..., None] < 0) & (np.arange(self.dim) == 1)

    @lazy
    def _last_row(self) -> Array:
        """The log weights of the Eulerian polynomial in the derivative of order dim."""
        row = np.zeros(1)
        for k in range(1, self.dim - 1):
            row = next_row(row, np.arange(1, k + 2), k + 1 - np.arange(k + 1))
        return row

    def _log_density(self, levels: Levels, x: Array) -> Array:
        theta = abs(self._theta)
        least, rest = levels.replaced(self._is_mirrored, levels.mirrored()).least_and_rest()
        log_z, log_gap = _log_factors(theta, least, rest)
        logs = (
            log_polynomial(self._last_row, np.maximum(log_z, -1e3))  # z**0 is 1 at z = 0 too
            + (self.dim - 1) * log(theta / -expm1(-theta))
            - (theta * rest.above(least).sum(axis=-1) + self.dim * log_gap)
        )
        return np.where(self.theta == 0, 0.0, logs)

    def _log_masses(self, cells: Cells) -> Array:
        low = cells.low.replaced(self._is_mirrored, cells.high.mirrored())
        high = cells.high.replaced(self._is_mirrored, cells.low.mirrored())
        return self._log_masses_at(abs(self._theta), Cells(low, high, cells.log_widths))

    def _log_cdf(self, levels: Levels) -> Array:
        """For the size of theta, whatever its sign. The cdf is ``-log(1 - z) / theta``."""
        theta, (least, rest) = abs(self._theta), levels.least_and_rest()
        powers, log_slope = theta[..., None] * levels.u, log(theta / -expm1(-theta))
        bends = np.where(powers > 0, log(-expm1(-powers) / powers), 0)
        log_ratio = (levels.log_u + bends).sum(axis=-1) + (self.dim - 1) * log_slope  # z / theta
        z = theta * exp(log_ratio)
        small = log_ratio + np.where(z > 0, log(-log1p(-z) / z), 0)
        large = log(least.u[..., 0] - _log_factors(theta, least, rest)[1] / theta)
        return np.where(z < 0.5, small, large)

    @staticmethod
    def _exact_cdfs(theta: Decimal, sides: Sides) -> Iterator[Decimal]:
        floor = (-theta).exp()
        complements = ([((-theta * u).exp() - floor) / (1 - floor) for u in side] for side in sides)
        for terms in product(*complements):
            yield -(floor + (1 - floor) * reduce(lambda a, b: a + b - a * b, terms)).ln() / theta
