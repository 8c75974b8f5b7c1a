"""Snedecor's F."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._moments import Four, up_to
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class F(Continuous[Batch]):
    """Snedecor's F: the ratio of two chi-squares, each over its degrees of freedom.

    Tiny degrees of freedom give zeros and infinities in the right proportions, and no NaN.

    Parameters
    ----------
    dfnum, dfden : array_like
        Greater than 0.
    method : {"auto", "table", "gamma-ratio"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.F(4, 4).sample(10**6, rng=1)
    >>> print(f"{np.median(x):.1f}")
    1.0
    """

    _family = "f"
    _methods = ("table", "gamma-ratio")
    _fits = True
    _scipy = ScipyLaw("f", lambda dfn, dfd: F(dfn, dfd))

    dfnum: Parameter
    dfden: Parameter

    def __init__(
        self, dfnum: Numbers[Batch], dfden: Numbers[Batch], *, method: str = "auto"
    ) -> None:
        self._set_up(method, dfnum=dfnum, dfden=dfden)

    @staticmethod
    def _moments(m: Array, n: Array) -> Four:
        mean, spread = n / (n - 2), m * ((m + n - 2) / (n - 4))
        skewness = (2 * m + n - 2) / (n - 6) * np.sqrt(8 / spread)
        kurtosis = 12 * (5 * n - 22 + (n - 2) * ((n - 2) / spread)) / (n - 6) / (n - 8)
        return up_to(n / 2, (mean, 2 * mean**2 * spread / m / m, skewness, kurtosis))
