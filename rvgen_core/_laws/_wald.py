"""The Wald law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._interface._terms import TIMES_COUNT, TIMES_SQUARE
from rvgen_core._laws._fitted import (
    FromSummaries,
    demand,
    demand_positive,
    evaluated,
    ordinary,
    spread_excess,
    standard_quantiles,
)
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._numerics._elementary import log
from rvgen_core._numerics._roots import log_ratio, positive_roots
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._laws._fitted import Levels, Pair
    from rvgen_core._package._typing import Array, Numbers, Parameter

LEVY_MEAN = 1e100  # in scales: the quantiles are then those of an infinite mean, to rounding


@public
class Wald(Continuous[Batch], FromSummaries[Batch]):
    """Wald, the inverse Gaussian, with variance mean**3 / scale.

    Drawn as by Michael, Schucany and Haas (1976), in a form that does not cancel when mean /
    scale is huge.

    Parameters
    ----------
    mean, scale : array_like
        Greater than 0.
    method : {"auto", "two-roots"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Wald(2, 3).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.0
    """

    _family = "wald"
    _methods = ("two-roots",)
    _growth = (TIMES_COUNT, TIMES_SQUARE)
    _fits = True
    _scipy = ScipyLaw("invgauss wald", lambda scale, mu=1: Wald(mu * scale, scale))

    mean: Parameter
    scale: Parameter

    def __init__(
        self, mean: Numbers[Batch], scale: Numbers[Batch], *, method: str = "auto"
    ) -> None:
        self._set_up(method, mean=mean, scale=scale)

    @staticmethod
    def _moments(mean: Array, scale: Array) -> Four:
        ratio = mean / scale
        return mean, mean**2 * ratio, 3 * np.sqrt(ratio), 15 * ratio

    @staticmethod
    def _with_moments(mean: Array, std: Array) -> Pair:
        demand_positive(mean=mean, std=std)
        return mean, ordinary(mean * (mean / std) * (mean / std))

    @staticmethod
    def _with_quantiles(levels: Levels, low: Array, high: Array) -> Pair:
        """The ratio of two quantiles falls as scale / mean grows, from that of Levy's law."""
        demand(low > 0, "the quantiles must be > 0", got=low)
        ends = evaluated("wald", "ppf", levels, LEVY_MEAN, 1.0)
        spread, most = log_ratio(high, low), log_ratio(ends[1], ends[0])
        rule = "the quantile at {1} must be less than {2} times that at {0}"
        rule = rule.format(*levels, ends[1] / ends[0])
        demand(spread < most, rule, got=(high, low), advice="A LogNormal reaches any ratio")

        def excess(shape: Array, rows: Array) -> Array:
            lower, upper = (evaluated("wald", "ppf", u, 1 / shape, 1.0) for u in levels)
            goal, found = spread[rows], log_ratio(upper, lower)
            plain = spread_excess(goal, found)
            # The second term keeps the slope near 1 where the spread is close to its limit.
            return np.where(plain == 0, 0, plain + log(np.maximum(most - found, 0) / (most - goal)))

        z = standard_quantiles("normal", levels)
        start = np.square((z[1] - z[0]) / spread) * (1 - spread / most)
        mean = 1 / positive_roots(excess, start).clip(1 / LEVY_MEAN, 1e300)
        factor = low / evaluated("wald", "ppf", levels[0], mean, 1.0)
        return ordinary(factor * mean), ordinary(factor)
