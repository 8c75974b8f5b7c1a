"""The hypergeometric law."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base._exports import public
from rvgen_core._laws._count_functions import HugeUrn
from rvgen_core._laws._named import Counting, InScipy, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Parameter

SCIPY_MAX_POPULATION = 10**5  # time: beyond, each of SciPy's hypergeometric values takes too long


@public
class Hypergeometric(Counting):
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
        self, ngood: ArrayLike, nbad: ArrayLike, nsample: ArrayLike, *, method: str = "auto"
    ) -> None:
        self._set_up(method, ngood=ngood, nbad=nbad, nsample=nsample)

    def _in_scipy(self) -> InScipy:
        if np.any(np.maximum(self.ngood, self.nbad) > SCIPY_MAX_POPULATION):
            return HugeUrn(), self.ngood, self.nbad, self.nsample
        return "hypergeom", self.ngood + self.nbad, self.ngood, self.nsample

    def _point(self) -> tuple[Any, Any]:
        return self.nsample == 0, 0
