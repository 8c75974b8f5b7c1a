"""Gumbel's copula."""

from __future__ import annotations

from functools import partial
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
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array


def _rise(
    row: Array, following: Array, log_w: Array, k_theta: Array, x: Array
) -> tuple[Array, Array]:
    """How far -log D rises as log w grows by x, and its slope."""
    logs = log_polynomial(row, log_w + x)
    value = np.exp(log_w) * np.expm1(x) + k_theta * x - (logs - log_polynomial(row, log_w))
    return value, np.exp(log_polynomial(following, log_w + x) - logs)


@public
class GumbelCopula(Archimedean):
    """Gumbel's copula, whose high values go together: ``exp(-norm(log(u), ord=theta))``.

    Kendall's tau is ``1 - 1 / theta``. Values are strictly inside (0, 1).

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
