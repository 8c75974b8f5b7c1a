"""The hypergeometric law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Counting, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Hypergeometric(Counting[Batch]):
    """Hypergeometric: the good items in a sample without replacement.

    With scalar parameters it is drawn from an alias table with exact tails. A law too wide for
    a table of about 1 MB, or with array parameters, uses Stadlober's ratio of uniforms (1990),
    or takes a small sample item by item.

    Parameters
    ----------
    ngood, nbad : array_like
        Whole numbers in [0, 2**63).
    nsample : array_like
        At most ngood + nbad.
    method : {"auto", "table", "ratio-of-uniforms"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Hypergeometric(2**55, 2**55, 10).sample(10**6, rng=1)
    >>> print(f"{x.var():.1f}")
    2.5
    """

    _family = "hypergeometric"
    _methods = ("table", "ratio-of-uniforms")
    _scipy = ScipyLaw("hypergeom", lambda M, n, N: Hypergeometric(n, M - n, N))

    ngood: Parameter
    nbad: Parameter
    nsample: Parameter

    def __init__(
        self,
        ngood: Numbers[Batch],
        nbad: Numbers[Batch],
        nsample: Numbers[Batch],
        *,
        method: str = "auto",
    ) -> None:
        self._set_up(method, ngood=ngood, nbad=nbad, nsample=nsample)

    def _moments(self, good: Array, bad: Array, n: Array) -> Four:
        total, left = good + bad, np.subtract(self.ngood, self.nsample) + bad
        pq, st = good * bad / total**2, n * left / total**2
        variance = np.where(pq * st > 0, pq * st * total**2 / (total - 1), 0)
        skewness = (bad - good) * (left - n) / (total * (total - 2) * np.sqrt(variance))
        top = (total + 1) / total - 6 * (pq + st) + 6 * pq * st * (5 * total - 6) / (total - 1)
        kurtosis = top * total**2 / (variance * (total - 2) * (total - 3))
        skewness = np.where(total == 2, 0, skewness)
        kurtosis = np.where(total <= 3, skewness**2 - 2, kurtosis)  # it has only two values
        return n * good / np.maximum(total, 1), variance, skewness, kurtosis
