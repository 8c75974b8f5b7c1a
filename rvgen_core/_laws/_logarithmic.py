"""The logarithmic series."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rvgen_core._base._exports import public
from rvgen_core._laws._count_functions import LogSeries
from rvgen_core._laws._named import Counting, InScipy, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Parameter


@public
class Logarithmic(Counting):
    """The logarithmic series: P(k) proportional to p**k / k, from k = 1.

    With scalar parameters it is drawn from an alias table with exact tails. A law too wide for
    a table of about 1 MB, or with array parameters, uses Kemp's method (1981).

    Parameters
    ----------
    p : array_like
        In [0, 1).
    method : {"auto", "table", "kemp"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Logarithmic(0.5).sample(10**6, rng=1)
    >>> print(f"{(x == 1).mean():.2f}")
    0.72
    """

    _family = "logarithmic"
    _methods = ("table", "kemp")
    _scipy = ScipyLaw("logser", lambda p: Logarithmic(p))

    p: Parameter

    def __init__(self, p: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, p=p)

    def _in_scipy(self) -> InScipy:
        return LogSeries(), self.p

    def _point(self) -> tuple[Any, Any]:
        return self.p == 0, 1
