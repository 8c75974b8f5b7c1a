"""The inverse gamma law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._fitted import (
    TINY,
    FromSummaries,
    demand,
    demand_finite_variance,
    demand_positive,
    ordinary,
    times_exp,
)
from rvgen_core._laws._gamma import shape_with_spread, standard_quantile
from rvgen_core._laws._moments import Four, up_to
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._numerics._roots import log_ratio
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._laws._fitted import Levels, Pair
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class InverseGamma(Continuous[Batch], FromSummaries[Batch]):
    """Inverse gamma: density proportional to x**(-shape - 1) exp(-scale / x).

    Drawn as scale / G for a standard gamma G. Values beyond the largest float are inf.

    Parameters
    ----------
    shape, scale : array_like
        Greater than 0.
    method : {"auto", "table", "marsaglia-tsang"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.InverseGamma(5, 8).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.0
    """

    _family = "inverse_gamma"
    _methods = ("table", "marsaglia-tsang")
    _fits = True
    _scipy = ScipyLaw("invgamma", lambda a, scale: InverseGamma(a, scale))

    shape: Parameter
    scale: Parameter

    def __init__(
        self, shape: Numbers[Batch], scale: Numbers[Batch] = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, shape=shape, scale=scale)

    @staticmethod
    def _moments(a: Array, scale: Array) -> Four:
        mean, kurtosis = scale / (a - 1), (30 * a - 66) / (a - 3) / (a - 4)
        return up_to(a, (mean, mean**2 / (a - 2), 4 * np.sqrt(a - 2) / (a - 3), kurtosis))

    @staticmethod
    def _with_moments(mean: Array, std: Array) -> Pair:
        demand_positive(mean=mean, std=std)
        demand_finite_variance(mean, std)
        shape = np.maximum(2 + np.square(mean / std), np.nextafter(2, 3))
        return shape, ordinary(mean * (shape - 1))

    @staticmethod
    def _with_quantiles(levels: Levels, low: Array, high: Array) -> Pair:
        demand(low > 0, "the quantiles must be > 0", got=low)
        shape = shape_with_spread("isf", levels[::-1], log_ratio(high, low))
        x, logs = standard_quantile("isf", levels[0], shape)
        return shape, np.where(x >= TINY, ordinary(low * x), times_exp(low, logs))
