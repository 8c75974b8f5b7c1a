"""The geometric law."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rvgen_core._base._exports import public
from rvgen_core._laws._named import Counting, InScipy, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Parameter


@public
class Geometric(Counting):
    """Geometric: the trials up to and including the first success, so at least 1.

    With scalar parameters it is drawn from an alias table with exact tails. A law too wide for
    a table of about 1 MB, or with array parameters, is a rounded exponential. Values beyond the
    largest int64 become that number.

    Parameters
    ----------
    p : array_like
        In (0, 1].
    method : {"auto", "table", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Geometric(0.25).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    4.0
    """

    _family = "geometric"
    _methods = ("table", "ziggurat", "inversion")
    _scipy = ScipyLaw("geom", lambda p: Geometric(p))

    p: Parameter

    def __init__(self, p: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, p=p)

    def _in_scipy(self) -> InScipy:
        return "geom", self.p
