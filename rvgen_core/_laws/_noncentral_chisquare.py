"""The noncentral chi-square law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._interface._terms import TIMES_COUNT
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class NoncentralChiSquare(Continuous[Batch]):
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
    _fits, _inversion_cost = True, 30
    _growth = (TIMES_COUNT, TIMES_COUNT)
    _scipy = ScipyLaw("ncx2", lambda df, nc: NoncentralChiSquare(df, nc))

    df: Parameter
    nonc: Parameter

    def __init__(self, df: Numbers[Batch], nonc: Numbers[Batch], *, method: str = "auto") -> None:
        self._set_up(method, df=df, nonc=nonc)

    @staticmethod
    def _moments(df: Array, nonc: Array) -> Four:
        half = df + 2 * nonc
        skewness = (df + 3 * nonc) / half * np.sqrt(8 / half)
        return df + nonc, 2 * half, skewness, 12 * (df + 4 * nonc) / half / half
