"""Clayton's copula."""

from __future__ import annotations

from decimal import Decimal
from itertools import product
from math import nan
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._dependence._archimedean import STRONGEST, WEAKEST, Archimedean, log_expm1
from rvgen_core._interface._abilities import DENSITIES, lacking
from rvgen_core._multivariate._points import (
    rounding,
)
from rvgen_core._numerics._elementary import exp, expm1, log, log1p
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from collections.abc import Iterator

    from rvgen_core._dependence._cells import Sides
    from rvgen_core._dependence._levels import Levels
    from rvgen_core._package._typing import Array, ArrayLike

MAX_SLACK = 1e-3  # rounding is blamed for no more than this share of a term of the cdf


@public
class ClaytonCopula(Archimedean):
    """Clayton's copula, whose low values go together: ``(sum(u**-theta - 1) + 1) ** (-1 / theta)``.

    Kendall's tau is ``theta / (theta + 2)``. Values are strictly inside (0, 1).

    `pdf` is with respect to volume in the unit cube. At a theta of -1 there is none.

    Parameters
    ----------
    theta : array_like
        At least 0, which is independence. A pair may have down to -1.
    dim : int
        The number of coordinates.

    Examples
    --------
    >>> rv.ClaytonCopula.from_tau(0.5, dim=3)
    ClaytonCopula(theta=2.0, dim=3)
    """

    _family = "clayton_copula"

    def __init__(self, theta: ArrayLike, dim: int = 2) -> None:
        super().__init__(theta, dim)
        if not _inputs.everywhere(self.theta != -1):
            on_a_line = lacking(self, DENSITIES, "at a theta of -1 its points lie on a line")
            self._set(_lacks={**self._lacks, **on_a_line})

    @staticmethod
    def _theta_at(tau: Array) -> Array:
        return 2 * tau / (1 - tau)

    def _conditional_quantiles(self, u: Array) -> Array:
        """Here t is ``u**-theta - 1``, and D(t) is a multiple of ``(1 + t)**(-1 / theta - k)``."""
        theta, e, v = np.clip(self.theta, WEAKEST, STRONGEST), -np.log(u), u.copy()
        logs = theta * e[..., 0]  # of 1 + s
        for k in range(1, self.dim):
            step = e[..., k] * (theta / (1 + k * theta))
            v[..., k] = np.exp(-np.logaddexp(0, logs + log_expm1(step)) / theta)
            logs = logs + step
        if np.any(np.less(self.theta, 0)):
            a = np.maximum(np.negative(self.theta), WEAKEST)
            first, second = -a * e[..., 0], -a / (1 - a) * e[..., 1]
            drop, rest = np.exp(first) * np.expm1(second), np.exp(first + second) - np.expm1(first)
            opposed = np.exp(np.where(drop > -0.5, np.log1p(drop), np.log(rest)) / a)
            v[..., 1] = np.where(np.less(self.theta, 0), opposed, v[..., 1])
        return v

    def _excess(self, least: Levels, rest: Levels) -> Array:
        """The sum in the cdf is ``1 + excess`` times the least coordinate's ``u**-theta``."""
        theta = self._theta[..., None]
        terms = -exp(-theta * rest.log_ratios(least)) * expm1(theta * rest.log_u)
        return terms.sum(axis=-1)

    def _log_density(self, levels: Levels, x: Array) -> Array:
        theta, (least, rest) = self._theta, levels.least_and_rest()
        excess = self._excess(least, rest)
        log_sum = np.where(excess > -1, log1p(excess), nan)
        if np.any(theta < -0.5):  # the edge of the support is a pole, and draws round across it
            slack = np.minimum(2 * rounding(x) * exp(theta * least.log_u[..., 0]), MAX_SLACK)
            is_rounded = (theta < -0.5) & (excess <= -1) & (excess >= -1 - slack)
            log_sum = np.where(is_rounded, log(slack), log_sum)
        k, column = np.arange(1, self.dim), theta[..., None]
        constant = np.where(column > 1, log(column) + log(k + 1 / column), log1p(k * column))
        terms = constant - rest.log_u - column * rest.log_ratios(least)
        logs = terms.sum(axis=-1) - (self.dim + 1 / theta) * log_sum
        return np.where(self.theta == 0, 0.0, logs)

    def _log_cdf(self, levels: Levels) -> Array:
        least, rest = levels.least_and_rest()
        return least.log_u[..., 0] - log1p(self._excess(least, rest)) / self._theta

    @staticmethod
    def _exact_cdfs(theta: Decimal, sides: Sides) -> Iterator[Decimal]:
        for terms in product(*([u**-theta - 1 for u in side] for side in sides)):
            yield max(sum(terms, Decimal(1)), Decimal(0)) ** (-1 / theta)
