"""The Weibull law."""

from __future__ import annotations

from functools import cache
from math import fsum
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments._inputs import everywhere
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._laws._fitted import (
    FromSummaries,
    demand,
    demand_positive,
    evaluated,
    nearer_to_zero,
    ordinary,
    times_exp,
)
from rvgen_core._laws._moments import Four, power_of_exponential
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._laws._truncation import is_upper_tail
from rvgen_core._numerics._elementary import log, log1p
from rvgen_core._numerics._roots import log_ratio, positive_roots
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._laws._fitted import Levels, Pair
    from rvgen_core._package._typing import Array, Numbers, Parameter

SERIES_MAX = 0.2  # accuracy: from here the two log factorials cancel in about one digit
SERIES_TERMS = 42  # accuracy: each is 2 c times the last


@public
class Weibull(Continuous[Batch], FromSummaries[Batch]):
    """Weibull: P(X > x) = exp(-(x / scale)**a).

    Drawn as scale E**(1 / a) for a standard exponential E.

    Parameters
    ----------
    a : array_like
        The shape, at least 0. As in NumPy, 0 gives zeros.
    scale : array_like
        Greater than 0.
    method : {"auto", "table", "ziggurat", "inversion"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.Weibull(2, 3).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.7
    """

    _family = "weibull"
    _methods = ("table", "ziggurat", "inversion")
    _integrates_moments = True
    _scipy = ScipyLaw("weibull_min", lambda c, scale: Weibull(c, scale))

    a: Parameter
    scale: Parameter

    def __init__(
        self, a: Numbers[Batch], scale: Numbers[Batch] = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, a=a, scale=scale)

    @staticmethod
    def _moments(a: Array, scale: Array) -> Four:
        mean, variance, skewness, kurtosis = power_of_exponential(1 / a)
        mean, variance = scale * (1 + mean / a), variance * (scale / a) ** 2
        return np.where(a > 0, mean, 0), np.where(a > 0, variance, 0), skewness, kurtosis

    @staticmethod
    def _with_moments(mean: Array, std: Array) -> Pair:
        demand_positive(mean=mean, std=std)
        ratio = std / mean
        goal = log1p(ratio * ratio)
        start = np.sqrt(goal) * (np.sqrt(6) / np.pi) + goal / 2
        c = positive_roots(lambda c, rows: log(_log_mean_square(c) / goal[rows]), start)
        c = np.where(ratio < 1e-20, ratio * (np.sqrt(6) / np.pi), c)  # the square may underflow
        return ordinary(1 / c), times_exp(mean, -_log_factorial(c))

    @staticmethod
    def _with_quantiles(levels: Levels, low: Array, high: Array) -> Pair:
        demand(low > 0, "the quantiles must be > 0", got=low)
        z = log(-log1p(np.negative(levels)))
        a = (z[1] - z[0]) / log_ratio(high, low)
        inner, value = nearer_to_zero(z, low, high)
        return ordinary(a), times_exp(value, -inner / a)

    def _own_truncation(self, low: Array, high: Array) -> Plan | None:
        if self._has_rows(low, high) and is_upper_tail(low, high) and everywhere(self.a > 0):
            return FAMILIES["weibull_beyond"].unchecked_plan(self.a, self.scale, low)
        return None


def _log_factorial(c: Array) -> Array:
    """log Gamma(1 + c), from the gamma density, which has the same bits on every machine."""
    return -1 - evaluated("gamma", "logpdf", 1.0, 1 + np.fmin(c, 1e300), 1.0)


def _log_mean_square(c: Array) -> Array:
    """log(E[X^2] / E[X]^2) for the shape 1 / c."""
    by_series = c * c * np.polyval(_series(), c)
    return np.where(c < SERIES_MAX, by_series, _log_factorial(2 * c) - 2 * _log_factorial(c))


@cache
def _series() -> list[float]:
    """Of that function over c^2, highest power first. log Gamma(1 + c) has zeta(k) (-c)^k / k."""

    def zeta(k: int, n: int = 200) -> float:
        """By the Euler-Maclaurin formula."""
        rest = n / (k - 1) + 1 / 2 + k / (12 * n) - k * (k + 1) * (k + 2) / (720 * n**3)
        return fsum([*(1 / j**k for j in range(1, n)), rest / n**k])

    return [(-1) ** k * zeta(k) * (2**k - 2) / k for k in range(SERIES_TERMS + 1, 1, -1)]
