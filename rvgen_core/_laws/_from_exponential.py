"""The exponential law, and the laws that are a function of one exponential."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core import _checks
from rvgen_core._laws._named import Continuous, InScipy, scale_or_rate

if TYPE_CHECKING:
    from rvgen_core._typing import ArrayLike


class Exponential(Continuous):
    """Exponential: density exp(-(x - loc) / scale) / scale for x >= loc.

    The ziggurat's tail is unbounded. Inversion ends near 37 scales, where a 53-bit uniform
    does.

    Parameters
    ----------
    scale : array_like
        The mean less `loc`, at least 0. The default is 1.
    rate : array_like
        1 / scale. Give one of the two.
    loc : array_like
        Where the support starts.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Exponential(rate=4, loc=1).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    1.25
    """

    _family = "exponential"
    _methods = ("ziggurat", "inversion")

    scale: Any
    rate: Any
    loc: Any

    def __init__(
        self,
        scale: ArrayLike | None = None,
        *,
        rate: ArrayLike | None = None,
        loc: ArrayLike = 0.0,
        method: str = "auto",
    ) -> None:
        scale, rate, spelling = scale_or_rate(scale, rate)
        loc = _checks.plain(_checks.reals("loc", loc))
        self._set_up(method, {**spelling, "loc": loc}, scale=scale, loc=loc)
        self._set(rate=rate)

    def _in_scipy(self) -> InScipy:
        return "expon", self.loc, self.scale

    def _point(self) -> tuple[Any, Any]:
        return self.scale == 0, self.loc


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

    a: Any
    scale: Any

    def __init__(self, a: ArrayLike, scale: ArrayLike = 1.0, *, method: str = "auto") -> None:
        self._set_up(method, a=a, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "weibull_min", self.a, 0, self.scale

    def _point(self) -> tuple[Any, Any]:
        return self.a == 0, 0.0


class Rayleigh(Continuous):
    """Rayleigh: P(X > x) = exp(-(x / scale)**2 / 2).

    Drawn as scale sqrt(2 E) for a standard exponential E.

    Parameters
    ----------
    scale : array_like
        The mode, at least 0.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Rayleigh(2).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.5
    """

    _family = "rayleigh"
    _methods = ("ziggurat", "inversion")

    scale: Any

    def __init__(self, scale: ArrayLike = 1.0, *, method: str = "auto") -> None:
        self._set_up(method, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "rayleigh", 0, self.scale

    def _point(self) -> tuple[Any, Any]:
        return self.scale == 0, 0.0


class Pareto(Continuous):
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

    a: Any
    scale: Any

    def __init__(self, a: ArrayLike, scale: ArrayLike = 1.0, *, method: str = "auto") -> None:
        self._set_up(method, a=a, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "pareto", self.a, 0, self.scale

    def logpdf(self, x: ArrayLike) -> Any:
        """The logarithm of the density. SciPy's underflows."""
        return self._call("logpdf", self.scale) + np.where(
            np.less(x, self.scale),
            -np.inf,
            (self.a + 1) * (np.log(self.scale) - np.log(np.maximum(x, self.scale))),
        )


class Lomax(Continuous):
    """Lomax, NumPy's ``pareto``: P(X > x) = (1 + x / scale)**-a for x >= 0.

    Values beyond the largest float are inf.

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
    >>> x = rv.Lomax(4, 2).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    0.7
    """

    _family = "lomax"
    _methods = ("ziggurat", "inversion")

    a: Any
    scale: Any

    def __init__(self, a: ArrayLike, scale: ArrayLike = 1.0, *, method: str = "auto") -> None:
        self._set_up(method, a=a, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "lomax", self.a, 0, self.scale


class Power(Continuous):
    """The power law with density a x**(a - 1) on [0, 1].

    Drawn as exp(-E / a) for a standard exponential E.

    Parameters
    ----------
    a : array_like
        Greater than 0.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Power(3).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    0.75
    """

    _family = "power"
    _methods = ("ziggurat", "inversion")

    a: Any

    def __init__(self, a: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, a=a)

    def _in_scipy(self) -> InScipy:
        return "powerlaw", self.a
