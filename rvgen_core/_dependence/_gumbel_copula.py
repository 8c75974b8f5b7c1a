"""Gumbel's copula."""

from __future__ import annotations

from decimal import Decimal
from functools import partial
from itertools import product
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._dependence._archimedean import (
    STRONGEST,
    Archimedean,
    log_expm1,
    log_polynomial,
    next_row,
    solve_rising,
)
from rvgen_core._dependence._levels import UNDERFLOW, Levels
from rvgen_core._numerics._elementary import exp, expm1, log, log1p
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from collections.abc import Iterator

    from rvgen_core._dependence._cells import Sides
    from rvgen_core._package._typing import Array


def _rise(
    row: Array, following: Array, log_w: Array, k_theta: Array, x: Array
) -> tuple[Array, Array]:
    """How far -log D rises as log w grows by x, and its slope."""
    logs = log_polynomial(row, log_w + x)
    value = np.exp(log_w) * np.expm1(x) + k_theta * x - (logs - log_polynomial(row, log_w))
    return value, np.exp(log_polynomial(following, log_w + x) - logs)


def _log_depth(levels: Levels) -> Array:
    """The logarithm of ``-log(u)``."""
    return np.where(levels.v > UNDERFLOW, log(-levels.log_u), levels.log_v)


@public
class GumbelCopula(Archimedean):
    """Gumbel's copula, whose high values go together: ``exp(-norm(log(u), ord=theta))``.

    Kendall's tau is ``1 - 1 / theta``. Values are strictly inside (0, 1).

    `pdf` is with respect to volume in the unit cube.

    Parameters
    ----------
    theta : array_like
        At least 1, which is independence.
    dim : int
        The number of coordinates.

    Examples
    --------
    >>> u = rv.GumbelCopula(2).sample(10**6, rng=1)
    >>> print(f"{(u[u[:, 0] > 0.99, 1] > 0.99).mean():.1f}")
    0.6
    """

    _family = "gumbel_copula"
    _independent_at = 1.0

    @staticmethod
    def _theta_at(tau: Array) -> Array:
        _inputs.require("tau", ">= 0", tau, tau >= 0)
        return 1 / (1 - tau)

    def _conditional_quantiles(self, u: Array) -> Array:
        """With ``w = t**(1 / theta)``, D is ``exp(-w) (theta t)**-k`` times a polynomial in w.

        Hofert, Machler and McNeil, "Likelihood inference for Archimedean copulas in high
        dimensions under known margins", J. Multivariate Anal. 110 (2012).
        """
        theta, e, v = np.minimum(self.theta, STRONGEST), -np.log(u), u.copy()
        log_w, row = np.log(e[..., 0]), np.broadcast_to([-inf, 0.0], (*theta.shape, 2))
        for k in range(1, self.dim):
            following = next_row(row, k * theta[..., None] - np.arange(k + 2), np.ones(k + 2))
            rise = partial(_rise, row, following, log_w, k * theta)
            x = solve_rising(rise, e[..., k], np.logaddexp(0, np.log(e[..., k]) - log_w))
            v[..., k] = np.exp(-np.exp(log_w + log_expm1(theta * x) / theta))
            log_w, row = log_w + x, following
        return v

    @lazy
    def _last_row(self) -> Array:
        """The log weights of the polynomial in the derivative of order dim, over theta**(dim-1)."""
        theta = self._theta[..., None]
        row = np.broadcast_to([-inf, 0.0], (*theta.shape[:-1], 2))
        for k in range(1, self.dim):
            row = next_row(row, (theta - 1) / theta * k + (k - np.arange(k + 2)) / theta, 1 / theta)
        return row

    def _log_shares(self, least: Levels, rest: Levels) -> tuple[Array, Array]:
        """The logarithms of each ``-log(u)`` over the greatest, and of their sum of powers."""
        drop = rest.log_ratios(least) / least.log_u
        is_close = (drop > -0.5) & (least.v > UNDERFLOW)
        shares = np.where(is_close, log1p(drop), _log_depth(rest) - _log_depth(least))
        return shares, log1p(exp(self._theta[..., None] * shares).sum(axis=-1))

    def _log_density(self, levels: Levels, x: Array) -> Array:
        theta, dim, (least, rest) = self._theta, self.dim, levels.least_and_rest()
        (shares, log_sum), log_depth = self._log_shares(least, rest), _log_depth(least)[..., 0]
        logs = (
            log_polynomial(self._last_row, log_depth + log_sum / theta)
            + ((dim - 1) * log(theta) - dim * (log_depth + log_sum))
            + (theta - 1) * shares.sum(axis=-1)
            + (least.log_u[..., 0] * expm1(log_sum / theta) - rest.log_u.sum(axis=-1))
        )
        return np.where(theta == 1, 0.0, logs)

    def _log_cdf(self, levels: Levels) -> Array:
        least, rest = levels.least_and_rest()
        log_u, log_sum = least.log_u[..., 0], self._log_shares(least, rest)[1]
        return np.where(log_u == 0, 0.0, log_u * exp(log_sum / self._theta))

    @staticmethod
    def _exact_cdfs(theta: Decimal, sides: Sides) -> Iterator[Decimal]:
        for terms in product(*([(-u.ln()) ** theta for u in side] for side in sides)):
            yield (-(sum(terms, Decimal(0)) ** (1 / theta))).exp()
