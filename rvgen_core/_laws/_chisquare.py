"""The chi-square law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._gamma import Gamma
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._interface._terms import Term
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class ChiSquare(Continuous[Batch]):
    """Chi-square: a gamma with shape df / 2 and scale 2.

    The degrees of freedom need not be whole.

    Parameters
    ----------
    df : array_like
        Degrees of freedom, > 0.
    method : {"auto", "table", "marsaglia-tsang"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.ChiSquare(4).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    4.0
    """

    _family = "chisquare"
    _methods = ("table", "marsaglia-tsang")
    _fits = True
    _scipy = ScipyLaw("chi2", lambda df: ChiSquare(df))

    df: Parameter

    def __init__(self, df: Numbers[Batch], *, method: str = "auto") -> None:
        self._set_up(method, df=df)

    @staticmethod
    def _moments(df: Array) -> Four:
        return df, 2 * df, np.sqrt(8 / df), 12 / df

    def _summands(self) -> list[Term] | None:
        return [Gamma._term(self.df / 2, 2.0)]
