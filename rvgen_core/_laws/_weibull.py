"""The Weibull law."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rvgen_core._base._exports import public
from rvgen_core._laws._named import Continuous, InScipy, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Parameter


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

    def _in_scipy(self) -> InScipy:
        return "weibull_min", self.a, 0, self.scale

    def _point(self) -> tuple[Any, Any]:
        return self.a == 0, 0.0
