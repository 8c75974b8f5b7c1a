"""The noncentral F."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._f import F
from rvgen_core._laws._inverse_gamma import InverseGamma
from rvgen_core._laws._moments import Four, of_product, up_to
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._laws._noncentral_chisquare import NoncentralChiSquare
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class NoncentralF(Continuous[Batch]):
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
    _fits = True
    _scipy = ScipyLaw("ncf", lambda dfn, dfd, nc: NoncentralF(dfn, dfd, nc))

    dfnum: Parameter
    dfden: Parameter
    nonc: Parameter

    def __init__(
        self,
        dfnum: Numbers[Batch],
        dfden: Numbers[Batch],
        nonc: Numbers[Batch],
        *,
        method: str = "auto",
    ) -> None:
        self._set_up(method, dfnum=dfnum, dfden=dfden, nonc=nonc)

    @staticmethod
    def _moments(m: Array, n: Array, nonc: Array) -> Four:
        top = NoncentralChiSquare(m, nonc).moments()
        bottom = InverseGamma(n / 2, n / 2).moments()
        mean, variance, skewness, kurtosis = of_product(top, bottom)
        return up_to(n / 2, (mean / m, variance / m**2, skewness, kurtosis))
