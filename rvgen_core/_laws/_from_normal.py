"""Continuous laws that transform one normal."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._laws._named import Continuous, InScipy

if TYPE_CHECKING:
    from rvgen_core._typing import ArrayLike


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

    mean: Any
    sigma: Any

    def __init__(
        self, mean: ArrayLike = 0.0, sigma: ArrayLike = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, mean=mean, sigma=sigma)

    def _in_scipy(self) -> InScipy:
        return "lognorm", self.sigma, 0, np.exp(self.mean)

    def _point(self) -> tuple[Any, Any]:
        return self.sigma == 0, np.exp(self.mean)


class Wald(Continuous):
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

    mean: Any
    scale: Any

    def __init__(self, mean: ArrayLike, scale: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, mean=mean, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "invgauss", self.mean / self.scale, 0, self.scale
