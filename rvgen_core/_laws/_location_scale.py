"""Continuous laws that are given by their position and width alone."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._laws._named import Continuous, InScipy

if TYPE_CHECKING:
    from rvgen_core._typing import ArrayLike


class Uniform(Continuous):
    """Uniform on [low, high).

    `high` is never drawn unless it equals `low`, in float32 too. The range may exceed the
    largest float.

    Parameters
    ----------
    low, high : array_like
        Finite, with low <= high.
    method : {"auto", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Uniform(2, 4).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    3.00
    """

    _family = "uniform"
    _methods = ("inversion",)

    low: Any
    high: Any

    def __init__(
        self, low: ArrayLike = 0.0, high: ArrayLike = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, low=low, high=high)

    def _in_scipy(self) -> InScipy:
        return "uniform", self.low, self.high - self.low

    def _point(self) -> tuple[Any, Any]:
        return self.low == self.high, self.low


class Normal(Continuous):
    """Normal: density proportional to exp(-z**2 / 2), with z = (x - loc) / scale.

    The ziggurat's tail is unbounded. Box-Muller and inversion start from 53-bit uniforms, so
    they end near 8.6 and 8.3 standard deviations.

    Parameters
    ----------
    loc : array_like
        The mean.
    scale : array_like
        The standard deviation, at least 0.
    method : {"auto", "ziggurat", "box-muller", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Normal(170, 7).sample(10**6, rng=1)
    >>> print(f"{x.std():.1f}")
    7.0
    """

    _family = "normal"
    _methods = ("ziggurat", "box-muller", "inversion")

    loc: Any
    scale: Any

    def __init__(
        self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "norm", self.loc, self.scale

    def _point(self) -> tuple[Any, Any]:
        return self.scale == 0, self.loc


class TruncatedNormal(Continuous):
    """The normal law restricted to [low, high].

    Drawn by rejection from a normal or an exponential (Robert, 1995). It is exact and fast
    however far the interval lies from the mean.

    Parameters
    ----------
    loc, scale : array_like
        The mean and the standard deviation before truncation. A scale of 0 gives `loc`, which must
        then be within the bounds.
    low, high : array_like
        The bounds in data units, with low < high. They may be infinite.
    method : {"auto", "table", "rejection"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.TruncatedNormal(0, 1, 38, np.inf).sample(10**6, rng=1)
    >>> print(f"{x.mean():.3f}")
    38.026
    """

    _family = "truncated_normal"
    _methods = ("table", "rejection")

    loc: Any
    scale: Any
    low: Any
    high: Any

    def __init__(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        low: ArrayLike = -np.inf,
        high: ArrayLike = np.inf,
        *,
        method: str = "auto",
    ) -> None:
        self._set_up(method, loc=loc, scale=scale, low=low, high=high)

    def _in_scipy(self) -> InScipy:
        scale = np.where(self.scale > 0, self.scale, 1)
        return (
            "truncnorm",
            (self.low - self.loc) / scale,
            (self.high - self.loc) / scale,
            self.loc,
            scale,
        )

    def _point(self) -> tuple[Any, Any]:
        return self.scale == 0, self.loc


class Laplace(Continuous):
    """Laplace: density exp(-abs(x - loc) / scale) / (2 scale).

    The tails end near 36 scales, where a 53-bit uniform does.

    Parameters
    ----------
    loc : array_like
        The centre.
    scale : array_like
        At least 0.
    method : {"auto", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Laplace(0, 2).sample(10**6, rng=1)
    >>> print(f"{abs(x).mean():.1f}")
    2.0
    """

    _family = "laplace"
    _methods = ("inversion",)

    loc: Any
    scale: Any

    def __init__(
        self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "laplace", self.loc, self.scale

    def logpdf(self, x: ArrayLike) -> Any:
        """The logarithm of the density. SciPy's underflows."""
        with np.errstate(all="ignore"):
            logs = -abs(np.subtract(x, self.loc)) / self.scale - np.log(2 * self.scale)
        return np.where(self.scale == 0, super().logpdf(x), logs)[()]

    def _point(self) -> tuple[Any, Any]:
        return self.scale == 0, self.loc


class Logistic(Continuous):
    """Logistic: cdf 1 / (1 + exp(-(x - loc) / scale)).

    The tails end near 37 scales, where a 53-bit uniform does.

    Parameters
    ----------
    loc : array_like
        The centre.
    scale : array_like
        At least 0.
    method : {"auto", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Logistic(3, 1).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    3.0
    """

    _family = "logistic"
    _methods = ("inversion",)

    loc: Any
    scale: Any

    def __init__(
        self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "logistic", self.loc, self.scale

    def _point(self) -> tuple[Any, Any]:
        return self.scale == 0, self.loc


class Gumbel(Continuous):
    """Gumbel, the limit law of maxima: cdf exp(-exp(-(x - loc) / scale)).

    Drawn as loc - scale log(E) for a standard exponential E.

    Parameters
    ----------
    loc : array_like
        The mode.
    scale : array_like
        At least 0.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Gumbel(0, 1).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    0.6
    """

    _family = "gumbel"
    _methods = ("ziggurat", "inversion")

    loc: Any
    scale: Any

    def __init__(
        self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "gumbel_r", self.loc, self.scale

    def _point(self) -> tuple[Any, Any]:
        return self.scale == 0, self.loc


class Cauchy(Continuous):
    """Cauchy: density proportional to 1 / (1 + z**2), with z = (x - loc) / scale.

    The tails end near 1e16 scales, where a 53-bit uniform does.

    Parameters
    ----------
    loc : array_like
        The median.
    scale : array_like
        Half the distance between the quartiles, > 0.
    method : {"auto", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Cauchy(3, 1).sample(10**6, rng=1)
    >>> print(f"{np.median(x):.1f}")
    3.0
    """

    _family = "cauchy"
    _methods = ("inversion",)

    loc: Any
    scale: Any

    def __init__(
        self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "cauchy", self.loc, self.scale


class Epanechnikov(Continuous):
    """Epanechnikov: density 3 (1 - z**2) / (4 scale) for z = (x - loc) / scale in [-1, 1].

    Of three uniforms on [-1, 1], the default method takes the second if the third is the
    largest in size, and else the third.

    Parameters
    ----------
    loc : array_like
        The centre.
    scale : array_like
        Half the width of the support, at least 0.
    method : {"auto", "three-uniforms", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Epanechnikov(0, 1).sample(10**6, rng=1)
    >>> print(f"{x.var():.2f}")
    0.20
    """

    _family = "epanechnikov"
    _methods = ("three-uniforms", "inversion")

    loc: Any
    scale: Any

    def __init__(
        self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "beta", 2, 2, self.loc - self.scale, 2 * self.scale

    def _point(self) -> tuple[Any, Any]:
        return self.scale == 0, self.loc


class Triangular(Continuous):
    """Triangular: the density rises from `left` to `mode` and falls to `right`.

    The range may exceed the largest float.

    Parameters
    ----------
    left, mode, right : array_like
        Finite and in this order, with left < right.
    method : {"auto", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Triangular(0, 2, 4).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.0
    """

    _family = "triangular"
    _methods = ("inversion",)

    left: Any
    mode: Any
    right: Any

    def __init__(
        self, left: ArrayLike, mode: ArrayLike, right: ArrayLike, *, method: str = "auto"
    ) -> None:
        self._set_up(method, left=left, mode=mode, right=right)

    def _in_scipy(self) -> InScipy:
        width = self.right - self.left
        return "triang", (self.mode - self.left) / width, self.left, width
