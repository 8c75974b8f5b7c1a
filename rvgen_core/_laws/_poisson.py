"""The Poisson law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._base._exports import public
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Counting, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Parameter


@public
class Poisson(Counting):
    """Poisson: P(k) = exp(-lam) lam**k / k!.

    With scalar parameters it is drawn from an alias table with exact tails. A law too wide for
    a table of about 1 MB, or with array parameters, uses PTRS (Hörmann, 1993). That gives way
    to a search for means under 64, or under 10 if "ptrs" is asked for. Counts above 2**53 keep
    their low bits. Inversion takes means up to 1e6.

    Parameters
    ----------
    lam : array_like
        The mean, in [0, 9.2e18].
    method : {"auto", "table", "ptrs", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Poisson(7).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    7.0
    """

    _family = "poisson"
    _methods = ("table", "ptrs", "inversion")
    _scipy = ScipyLaw("poisson", lambda mu: Poisson(mu))

    lam: Parameter

    def __init__(self, lam: ArrayLike = 1.0, *, method: str = "auto") -> None:
        self._set_up(method, lam=lam)

    @staticmethod
    def _moments(lam: Array) -> Four:
        return lam, lam, 1 / np.sqrt(lam), 1 / lam
