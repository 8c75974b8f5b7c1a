"""The logarithmic series."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._moments import Four, from_raw, from_weights
from rvgen_core._laws._named import Counting, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Logarithmic(Counting[Batch]):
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
    _integrates_moments = True
    _scipy = ScipyLaw("logser", lambda p: Logarithmic(p))

    p: Parameter

    def __init__(self, p: Numbers[Batch], *, method: str = "auto") -> None:
        self._set_up(method, p=p)

    @staticmethod
    def _moments(p: Array) -> Four:
        k = np.arange(1.0, 100).reshape(-1, *[1] * p.ndim)
        summed = from_weights(k, p ** (k - 1) / k)
        q, c = 1 - p, -p / np.log1p(-p)
        closed = from_raw(c / q, c / q**2, c * (1 + p) / q**3, c * (1 + p * (4 + p)) / q**4)
        first, second, third, fourth = np.where(p < 0.5, summed, closed)
        return first, second, third, fourth
