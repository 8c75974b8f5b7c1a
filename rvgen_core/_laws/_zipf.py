"""Zipf's law."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base._exports import public
from rvgen_core._laws._count_functions import CountFunctions
from rvgen_core._laws._named import Counting, InScipy, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Parameter

END = 2.0**63


class _CutZipf(CountFunctions):
    """The functions of the law that ends at the largest int64, from Hurwitz's zeta."""

    @staticmethod
    def _onwards(k: Any, a: Any) -> Any:
        from scipy.special import zeta

        return zeta(a, np.clip(k, 1, END)) - np.nan_to_num(zeta(a, END))

    def logpmf(self, k: Any, *parameters: Any) -> Any:
        (a,), k = parameters, np.asarray(k, dtype=np.float64)
        inside = (k >= 1) & (k <= END) & (k == np.floor(k))
        return np.where(inside, -a * np.log(k) - np.log(self._onwards(1, a)), -np.inf)[()]

    def sf(self, k: Any, *parameters: Any) -> Any:
        (a,) = parameters
        return np.nan_to_num(self._onwards(np.floor(k) + 1, a)) / self._onwards(1, a)

    @staticmethod
    def stats(a: Any, moments: str) -> Any:
        from scipy.stats import zipf

        return zipf.stats(a, moments=moments)


@public
class Zipf(Counting):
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
    _scipy = ScipyLaw("zipf", lambda a: Zipf(a))

    a: Parameter

    def __init__(self, a: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, a=a)

    def _in_scipy(self) -> InScipy:
        return _CutZipf(), self.a
