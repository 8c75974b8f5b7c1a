"""The classical Pareto law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._fitted import (
    FromSummaries,
    demand,
    demand_finite_variance,
    demand_positive,
    ordinary,
    times_exp,
)
from rvgen_core._laws._lomax import Lomax
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._numerics._elementary import log1p
from rvgen_core._numerics._roots import log_ratio
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._laws._fitted import Levels, Pair
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Pareto(Continuous[Batch], FromSummaries[Batch]):
    """The classical Pareto law: P(X > x) = (scale / x)**a for x >= scale.

    NumPy's ``pareto`` is `Lomax`, which starts at 0. Values beyond the largest float are inf.

    Parameters
    ----------
    a : array_like
        The shape, > 0.
    scale : array_like
        Greater than 0.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Pareto(2, 2).sample(10**6, rng=1)
    >>> print(f"{np.median(x):.1f}")
    2.8
    """

    _family = "pareto"
    _methods = ("ziggurat", "inversion")
    _scipy = ScipyLaw("pareto", lambda b, scale: Pareto(b, scale))

    a: Parameter
    scale: Parameter

    def __init__(
        self, a: Numbers[Batch], scale: Numbers[Batch] = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, a=a, scale=scale)

    @staticmethod
    def _moments(a: Array, scale: Array) -> Four:
        mean, variance, skewness, kurtosis = Lomax._moments(a, scale)
        return mean + scale, variance, skewness, kurtosis

    @staticmethod
    def _with_moments(mean: Array, std: Array) -> Pair:
        demand_positive(mean=mean, std=std)
        demand_finite_variance(mean, std)
        a = np.maximum(1 + np.sqrt(1 + np.square(mean / std)), np.nextafter(2, 3))
        return a, ordinary(mean * ((a - 1) / a))

    @staticmethod
    def _with_quantiles(levels: Levels, low: Array, high: Array) -> Pair:
        demand(low > 0, "the quantiles must be > 0", got=low)
        hazards = -log1p(np.negative(levels))
        a = (hazards[1] - hazards[0]) / log_ratio(high, low)
        return ordinary(a), times_exp(low, -hazards[0] / a)
