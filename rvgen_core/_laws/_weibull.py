"""The Weibull law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._base._exports import public
from rvgen_core._laws._moments import Four, power_of_exponential
from rvgen_core._laws._named import Continuous, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Parameter


@public
class Weibull(Continuous):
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
    _scipy = ScipyLaw("weibull_min", lambda c, scale: Weibull(c, scale))

    a: Parameter
    scale: Parameter

    def __init__(self, a: ArrayLike, scale: ArrayLike = 1.0, *, method: str = "auto") -> None:
        self._set_up(method, a=a, scale=scale)

    @staticmethod
    def _moments(a: Array, scale: Array) -> Four:
        mean, variance, skewness, kurtosis = power_of_exponential(1 / a)
        mean, variance = scale * (1 + mean / a), variance * (scale / a) ** 2
        return np.where(a > 0, mean, 0), np.where(a > 0, variance, 0), skewness, kurtosis
