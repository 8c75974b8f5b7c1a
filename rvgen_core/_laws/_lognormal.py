"""The lognormal law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments._inputs import everywhere
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._interface._interval import NARROW
from rvgen_core._laws._fitted import (
    FromSummaries,
    demand,
    demand_positive,
    nearer_to_zero,
    standard_quantiles,
)
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._numerics._elementary import log, log1p
from rvgen_core._numerics._roots import log_ratio
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._laws._fitted import Levels, Pair
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class LogNormal(Continuous[Batch], FromSummaries[Batch]):
    """Lognormal: the exponential of a normal.

    Values beyond the range of floats are 0 or inf.

    Parameters
    ----------
    mean, sigma : array_like
        The mean and the standard deviation (at least 0) of the logarithm.
    method : {"auto", "table", "ziggurat", "inversion"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.LogNormal(0, 0.5).sample(10**6, rng=1)
    >>> print(f"{np.median(x):.1f}")
    1.0
    """

    _family = "lognormal"
    _methods = ("table", "ziggurat", "inversion")
    _scipy = ScipyLaw("lognorm", lambda s, scale: LogNormal(np.log(scale), s))

    mean: Parameter
    sigma: Parameter

    def __init__(
        self, mean: Numbers[Batch] = 0.0, sigma: Numbers[Batch] = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, mean=mean, sigma=sigma)

    @staticmethod
    def _moments(mean: Array, sigma: Array) -> Four:
        w = np.expm1(sigma**2)
        variance = np.exp(2 * mean + sigma**2 + np.log(w))
        kurtosis = w * (16 + w * (15 + w * (6 + w)))
        return np.exp(mean + sigma**2 / 2), variance, (w + 3) * np.sqrt(w), kurtosis

    @staticmethod
    def _with_moments(mean: Array, std: Array) -> Pair:
        demand_positive(mean=mean)
        ratio = std / mean
        # The square of the ratio may underflow or overflow.
        variance = np.where(ratio < 1e100, log1p(ratio * ratio), 2 * (log(std) - log(mean)))
        return log(mean) - variance / 2, np.where(ratio < 1e-100, ratio, np.sqrt(variance))

    @staticmethod
    def _with_quantiles(levels: Levels, low: Array, high: Array) -> Pair:
        demand(low > 0, "the quantiles must be > 0", got=low)
        z = standard_quantiles("normal", levels)
        sigma = log_ratio(high, low) / (z[1] - z[0])
        inner, value = nearer_to_zero(z, low, high)
        return log(value) - sigma * inner, sigma

    def _own_truncation(self, low: Array, high: Array) -> Plan | None:
        """The logarithms of the bounds of a narrow interval would lose its width."""
        if not (self._has_rows(low, high) and everywhere(self.sigma > 0)):
            return None
        if everywhere(high * (1 - NARROW) > np.maximum(low, 1e-300)):
            return FAMILIES["truncated_lognormal"].unchecked_plan(self.mean, self.sigma, low, high)
        return None
