"""The lognormal law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._base._exports import public
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Parameter


@public
class LogNormal(Continuous):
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
        self, mean: ArrayLike = 0.0, sigma: ArrayLike = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, mean=mean, sigma=sigma)

    @staticmethod
    def _moments(mean: Array, sigma: Array) -> Four:
        w = np.expm1(sigma**2)
        variance = np.exp(2 * mean + sigma**2 + np.log(w))
        kurtosis = w * (16 + w * (15 + w * (6 + w)))
        return np.exp(mean + sigma**2 / 2), variance, (w + 3) * np.sqrt(w), kurtosis
