"""The lognormal law."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base._exports import public
from rvgen_core._laws._named import Continuous, InScipy, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Parameter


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

    def _in_scipy(self) -> InScipy:
        return "lognorm", self.sigma, 0, np.exp(self.mean)

    def _point(self) -> tuple[Any, Any]:
        return self.sigma == 0, np.exp(self.mean)
