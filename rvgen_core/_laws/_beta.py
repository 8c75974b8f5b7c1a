"""The beta law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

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
from rvgen_core._numerics._elementary import exp, log1p
from rvgen_core._numerics._roots import LEAST, MOST, log_ratio, positive_roots
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._laws._fitted import Levels, Pair
    from rvgen_core._package._typing import Array, Numbers, Parameter

NUDGE = 1e-7  # accuracy: the relative step of a difference quotient


@public
class Beta(Continuous[Batch], FromSummaries[Batch]):
    """Beta: density proportional to x**(a - 1) (1 - x)**(b - 1) on [0, 1].

    The ratio of gammas is formed so that tiny shapes give no NaN. Rejection is Cheng's (1978),
    and inversion is Newton's method on the cdf; these two take shapes in [1e-6, 1e6].

    Parameters
    ----------
    a, b : array_like
        Greater than 0.
    method : {"auto", "table", "gamma-ratio", "rejection", "inversion"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.Beta(6, 2).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    0.75
    """

    _family = "beta"
    _methods = ("table", "gamma-ratio", "rejection", "inversion")
    _fits = True
    _scipy = ScipyLaw("beta", lambda a, b: Beta(a, b))

    a: Parameter
    b: Parameter

    def __init__(self, a: Numbers[Batch], b: Numbers[Batch], *, method: str = "auto") -> None:
        self._set_up(method, a=a, b=b)

    @staticmethod
    def _moments(a: Array, b: Array) -> Four:
        n = a + b
        p, q = a / n, b / n
        skewness = 2 * (q - p) * np.sqrt(n + 1) / ((n + 2) * np.sqrt(p * q))
        kurtosis = 6 * ((p - q) ** 2 * ((n + 1) / (n + 2)) / (p * q) - 1) / (n + 3)
        return p, p * q / (n + 1), skewness, kurtosis

    @staticmethod
    def _with_moments(mean: Array, std: Array) -> Pair:
        demand((mean > 0) & (mean < 1), "mean must be in (0, 1)", got=mean)
        demand_positive(std=std)
        most = np.sqrt(mean * (1 - mean))
        demand(std < most, "std must be below {} for a mean of {}", most, mean, got=std)
        total = (most - std) / std * ((most + std) / std)
        return ordinary(mean * total), ordinary((1 - mean) * total)

    @staticmethod
    def _with_quantiles(levels: Levels, low: Array, high: Array) -> Pair:
        demand((low > 0) & (high < 1), "the quantiles must be in (0, 1)", got=(low, high))
        return _Search(levels, low, high).shapes()


class _Search:
    """For the shapes that give two quantiles, as the odds a / b and the size a b / (a + b).

    At any size, one value of the odds gives the lower quantile. With those odds the mass between
    the two rises with the size. So one search for a root runs within another. Both compare normal
    scores, which are nearly linear in the unknowns.
    """

    def __init__(self, levels: Levels, low: Array, high: Array) -> None:
        self.x, self.z = np.array([low, high]), standard_quantiles("normal", levels)
        # Each row's last answer, from which its next search for the odds starts.
        self.size, self.odds = np.full(len(low), np.inf), low / (1 - low)

    def shapes(self) -> Pair:
        low, high = self.x
        slope = (self.z[1] - self.z[0]) / (log_ratio(high, low) + log_ratio(1 - low, 1 - high))
        size = positive_roots(self._excess, slope * (slope + 0.5)).clip(LEAST, MOST)
        shapes = _shapes(size, self._odds(size, np.arange(len(size))))
        is_in_range = (shapes.min(axis=0) > LEAST) & (shapes.max(axis=0) < MOST)
        a, b = np.where(is_in_range, self._polished(shapes), np.nan)
        return a, b

    def _excess(self, size: Array, rows: Array) -> Array:
        lower, upper = _scores(self.x[:, rows], _shapes(size, self._odds(size, rows)))
        unit = 1 + abs(self.z).max()  # of the scores' rounding errors
        return spread_excess((upper - lower) / unit, (self.z[1] - self.z[0]) / unit)

    def _odds(self, size: Array, rows: Array) -> Array:
        low, goal = self.x[0, rows], self.z[0]

        def excess(odds: Array, some: Array) -> Array:
            gap = (goal - _scores(low[some], _shapes(size[some], odds))) / np.sqrt(size[some] + 0.2)
            return np.copysign(log1p(abs(gap)), gap)  # far out, a score grows as a power

        shift = 1 / np.sqrt(self.size[rows] + 1) - 1 / np.sqrt(size + 1)
        odds = positive_roots(excess, self.odds[rows] * exp(goal * shift))
        self.size[rows], self.odds[rows] = size, odds.clip(LEAST, MOST)
        return odds

    def _polished(self, shapes: Array) -> Array:
        """After one step of Newton's method in both shapes, where that is an improvement.

        The lower quantile may barely depend on the odds, which then lack their last digits.
        """
        found, goal = _scores(self.x, shapes), self.z[:, None]
        miss = goal - found
        by_a, by_b = (_scores(self.x, shapes * (1 + NUDGE * e[:, None])) - found for e in np.eye(2))
        steps = np.array([_cross(miss, by_b), _cross(by_a, miss)]) / _cross(by_a, by_b)
        new = shapes + shapes * NUDGE * np.where(abs(steps) < 1, steps, 0)
        is_better = abs(goal - _scores(self.x, new)).max(axis=0) < abs(miss).max(axis=0)
        return np.where(is_better, new, shapes)


def _shapes(size: Array, odds: Array) -> Array:
    return np.fmin(size * (1 + np.array([odds, 1 / odds])), MOST)


def _scores(x: Array, shapes: Array) -> Array:
    """The normal quantiles of the cdf."""
    return evaluated("normal", "ppf_of_log", evaluated("beta", "logcdf", x, *shapes), 0.0, 1.0)


def _cross(u: Array, v: Array) -> Array:
    return u[0] * v[1] - u[1] * v[0]
