"""Zipf's law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._moments import Four, from_raw, from_weights, up_to
from rvgen_core._laws._named import Counting, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Zipf(Counting[Batch]):
    """Zipf: P(k) proportional to k**-a, from k = 1 to the largest int64.

    The cut matters only for `a` near 1, and `pmf` and `cdf` allow for it.

    Parameters
    ----------
    a : array_like
        Greater than 1.
    method : {"auto", "rejection"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Zipf(2).sample(10**6, rng=1)
    >>> print(f"{(x == 1).mean():.2f}")
    0.61
    """

    _family = "zipf"
    _methods = ("rejection",)
    _integrates_moments = True
    _scipy = ScipyLaw("zipf", lambda a: Zipf(a))

    a: Parameter

    def __init__(self, a: Numbers[Batch], *, method: str = "auto") -> None:
        self._set_up(method, a=a)

    @staticmethod
    def _moments(a: Array) -> Four:
        from scipy.special import zeta

        k = np.arange(1.0, 100).reshape(-1, *[1] * a.ndim)
        closed = from_raw(*(zeta(a - j) / zeta(a) for j in (1, 2, 3, 4)))
        first, second, third, fourth = np.where(a > 16, from_weights(k, k**-a), closed)
        return up_to(a - 1, (first, second, third, fourth))
