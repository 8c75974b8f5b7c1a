"""Student's t."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class StudentT(Continuous[Batch]):
    """Student's t: loc + scale Z / sqrt(V / df), for a normal Z and a chi-square V.

    For a tiny `df` much of the mass lies beyond the largest float; those values are infinite.

    Parameters
    ----------
    df : array_like
        Degrees of freedom, > 0. Infinity gives the normal law.
    loc, scale : array_like
        The centre, and a scale > 0.
    method : {"auto", "table", "gamma-ratio"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.StudentT(5, loc=3).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    3.0
    """

    _family = "student_t"
    _methods = ("table", "gamma-ratio")
    _fits = True
    _scipy = ScipyLaw("t", lambda df, loc, scale: StudentT(df, loc, scale))

    df: Parameter
    loc: Parameter
    scale: Parameter

    def __init__(
        self,
        df: Numbers[Batch],
        loc: Numbers[Batch] = 0.0,
        scale: Numbers[Batch] = 1.0,
        *,
        method: str = "auto",
    ) -> None:
        self._set_up(method, df=df, loc=loc, scale=scale)

    @staticmethod
    def _moments(df: Array, loc: Array, scale: Array) -> Four:
        variance = np.where(df > 2, scale**2 * (1 + 2 / (df - 2)), np.where(df > 1, np.inf, np.nan))
        kurtosis = np.where(df > 4, 6 / (df - 4), np.where(df > 2, np.inf, np.nan))
        return np.where(df > 1, loc, np.nan), variance, np.where(df > 3, 0, np.nan), kurtosis
