"""The Poisson law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments._inputs import everywhere
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._interface._terms import TIMES_COUNT
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Counting, ScipyLaw
from rvgen_core._numerics._whole import GREATEST
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Poisson(Counting[Batch]):
    """Poisson: P(k) = exp(-lam) lam**k / k!.

    With scalar parameters it is drawn from an alias table with exact tails. A law too wide for
    a table of about 1 MB uses PTRS (Hörmann, 1993), or a search for means under 64. With array
    parameters it is the exact quantile of a normal variate (Giles, 2016), or a search for small
    means. Counts above 2**53 keep their low bits. Inversion takes means up to 1e6. A single
    draw builds no table, unless "table" is asked for.

    Parameters
    ----------
    lam : array_like
        The mean, in [0, 9.2e18].
    method : {"auto", "table", "ptrs", "normal-score", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Poisson(7).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    7.0
    """

    _family = "poisson"
    _methods = ("table", "ptrs", "normal-score", "inversion")
    _method_by_row = "normal-score"
    _growth = (TIMES_COUNT,)
    _scipy = ScipyLaw("poisson", lambda mu: Poisson(mu))

    lam: Parameter

    def __init__(self, lam: Numbers[Batch] = 1.0, *, method: str = "auto") -> None:
        self._set_up(method, lam=lam)

    @staticmethod
    def _moments(lam: Array) -> Four:
        return lam, lam, 1 / np.sqrt(lam), 1 / lam

    def _own_truncation(self, low: Array, high: Array) -> Plan | None:
        is_positive = low.ndim == high.ndim == 0 and low == 1 and high == GREATEST
        if self.batch_shape and is_positive and everywhere(self.lam > 0):
            return FAMILIES["positive_poisson"].unchecked_plan(self.lam)
        return None
