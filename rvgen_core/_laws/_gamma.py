"""The gamma law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._interface._terms import KEPT, TIMES_COUNT
from rvgen_core._laws._fitted import (
    TINY,
    FromSummaries,
    demand,
    demand_positive,
    evaluated,
    ordinary,
    spread_excess,
    times_exp,
)
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import ScipyLaw, WithRate
from rvgen_core._numerics._elementary import log
from rvgen_core._numerics._roots import log_ratio, positive_roots
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._laws._fitted import Levels, Pair
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Gamma(WithRate[Batch], FromSummaries[Batch]):
    """Gamma: density proportional to x**(shape - 1) exp(-x / scale).

    Drawn by the rejection of Marsaglia and Tsang (2000). For a tiny shape much of the mass lies
    below the smallest float; those values are 0, and are not drawn again.

    Parameters
    ----------
    shape : array_like
        At least 0.
    scale : array_like
        At least 0. The default is 1.
    rate : array_like
        1 / scale. Give one of the two.
    method : {"auto", "table", "marsaglia-tsang"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.Gamma(4, rate=2).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.0
    """

    _family = "gamma"
    _methods = ("table", "marsaglia-tsang")
    _growth = (TIMES_COUNT, KEPT)
    _scaled = staticmethod(lambda factor, shape, scale: (shape, factor * scale))
    _fits = True
    _scipy = ScipyLaw("gamma erlang", lambda a, scale: Gamma(a, scale))

    shape: Parameter
    scale: Parameter

    def __init__(
        self,
        shape: Numbers[Batch],
        scale: Numbers[Batch] | None = None,
        *,
        rate: Numbers[Batch] | None = None,
        method: str = "auto",
    ) -> None:
        if rate is None:
            self._set_up(method, shape=shape, scale=1.0 if scale is None else scale)
            return
        if type(rate) is not float:
            shape, rate = self._admit(shape=shape, rate=rate)
        self._set_up(method, shape=shape, scale=self._scale_for(scale, rate))
        self._spell_by_rate()

    @staticmethod
    def _moments(shape: Array, scale: Array) -> Four:
        return shape * scale, shape * scale * scale, 2 / np.sqrt(shape), 6 / shape

    @staticmethod
    def _with_moments(mean: Array, std: Array) -> Pair:
        demand_positive(mean=mean, std=std)
        return ordinary(np.square(mean / std)), ordinary(std * (std / mean))

    @staticmethod
    def _with_quantiles(levels: Levels, low: Array, high: Array) -> Pair:
        demand(low > 0, "the quantiles must be > 0", got=low)
        shape = shape_with_spread("ppf", levels, log_ratio(high, low))
        x, logs = standard_quantile("ppf", levels[1], shape)
        return shape, np.where(x >= TINY, ordinary(high / x), times_exp(high, -logs))


def standard_quantile(name: str, level: float, shape: Array) -> Pair:
    """`ppf` or `isf` at a scale of 1, and its logarithm, which does not underflow."""
    x = evaluated("gamma", name, level, shape, 1.0)
    logs, is_lost = log(x), x < TINY
    if is_lost.any():
        logs[is_lost] = evaluated("log_gamma", name, level, shape[is_lost])
    return x, logs


def shape_with_spread(name: str, levels: Levels, spread: Array) -> Array:
    """The shape at which `ppf` or `isf` grows by a factor of ``exp(spread)`` between two levels."""

    def excess(shape: Array, rows: Array) -> Array:
        (low, log_low), (high, log_high) = (standard_quantile(name, u, shape) for u in levels)
        found = np.where(low >= TINY, log_ratio(high, low), log_high - log_low)
        return spread_excess(spread[rows], found)

    # For a large shape the law is nearly normal, and for a small one its cdf is nearly x^shape.
    z = evaluated("normal", name, levels, 0.0, 1.0)
    log_cdf = evaluated("normal", "logcdf", z, 0.0, 1.0)
    start = np.maximum(np.square((z[1] - z[0]) / spread), (log_cdf[1] - log_cdf[0]) / spread)
    return positive_roots(excess, start).clip(TINY, 1e307)
