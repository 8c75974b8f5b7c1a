"""The noncentral F."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rvgen_core._base._exports import public
from rvgen_core._laws._named import Continuous, InScipy, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Parameter


@public
class NoncentralF(Continuous):
    """Noncentral F: an F whose numerator is a noncentral chi-square.

    The numerator is drawn as a Poisson mixture of chi-squares.

    Parameters
    ----------
    dfnum, dfden : array_like
        Greater than 0.
    nonc : array_like
        At least 0.
    method : {"auto", "mixture"}
        The algorithm.

    Examples
    --------
    >>> x = rv.NoncentralF(4, 10, 4).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.5
    """

    _family = "noncentral_f"
    _methods = ("mixture",)
    _scipy = ScipyLaw("ncf", lambda dfn, dfd, nc: NoncentralF(dfn, dfd, nc))

    dfnum: Parameter
    dfden: Parameter
    nonc: Parameter

    def __init__(
        self, dfnum: ArrayLike, dfden: ArrayLike, nonc: ArrayLike, *, method: str = "auto"
    ) -> None:
        self._set_up(method, dfnum=dfnum, dfden=dfden, nonc=nonc)

    def _in_scipy(self) -> InScipy:
        return "ncf", self.dfnum, self.dfden, self.nonc
