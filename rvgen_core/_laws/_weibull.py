"""The Weibull law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments._inputs import everywhere
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._laws._moments import Four, power_of_exponential
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._laws._truncation import is_upper_tail
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Weibull(Continuous[Batch]):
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

    def _own_truncation(self, low: Array, high: Array) -> Plan | None:
        if self._has_rows(low, high) and is_upper_tail(low, high) and everywhere(self.a > 0):
            return FAMILIES["weibull_beyond"].unchecked_plan(self.a, self.scale, low)
        return None
