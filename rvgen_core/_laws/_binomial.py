"""The binomial law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._interface._terms import KEPT, TIMES_COUNT
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Counting, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Binomial(Counting[Batch]):
    """Binomial: the successes in `n` trials.

    With scalar parameters it is drawn from an alias table with exact tails. A law too wide for
    a table of about 1 MB uses BTRS (Hörmann, 1993), or a search for means under 64. With array
    parameters it is the exact quantile of a normal variate (after Giles, 2016), or a search for
    small means. Inversion takes variances up to 1e6. A single draw builds no table, unless
    "table" is asked for.

    Parameters
    ----------
    n : array_like
        A whole number in [0, 2**63).
    p : array_like
        In [0, 1].
    method : {"auto", "table", "btrs", "normal-score", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Binomial(30, 0.6).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    18.0
    """

    _family = "binomial"
    _methods = ("table", "btrs", "normal-score", "inversion")
    _method_by_row = "normal-score"
    _growth = (TIMES_COUNT, KEPT)
    _scipy = ScipyLaw("binom", lambda n, p: Binomial(n, p))

    n: Parameter
    p: Parameter

    def __init__(self, n: Numbers[Batch], p: Numbers[Batch], *, method: str = "auto") -> None:
        self._set_up(method, n=n, p=p)

    @staticmethod
    def _moments(n: Array, p: Array) -> Four:
        variance = n * p * (1 - p)
        return n * p, variance, (1 - 2 * p) / np.sqrt(variance), (1 - 6 * p * (1 - p)) / variance
