"""The noncentral chi-square law."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rvgen_core._base._exports import public
from rvgen_core._laws._named import Continuous, InScipy, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Parameter


@public
class NoncentralChiSquare(Continuous):
    """Noncentral chi-square: a sum of `df` squared normals whose squared means add up to `nonc`.

    Below one degree of freedom it is drawn as a Poisson mixture of chi-squares.

    Parameters
    ----------
    df : array_like
        Degrees of freedom, > 0.
    nonc : array_like
        At least 0.
    method : {"auto", "mixture"}
        The algorithm.

    Examples
    --------
    >>> x = rv.NoncentralChiSquare(4, 2).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    6.0
    """

    _family = "noncentral_chisquare"
    _methods = ("mixture",)
    _scipy = ScipyLaw("ncx2", lambda df, nc: NoncentralChiSquare(df, nc))

    df: Parameter
    nonc: Parameter

    def __init__(self, df: ArrayLike, nonc: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, df=df, nonc=nonc)

    def _in_scipy(self) -> InScipy:
        return "ncx2", self.df, self.nonc
