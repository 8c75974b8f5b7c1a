"""The Cauchy law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._interface._terms import TIMES_COUNT, location_and_scale
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Cauchy(Continuous[Batch]):
    """Cauchy: density proportional to 1 / (1 + z**2), with z = (x - loc) / scale.

    The tails end near 1e16 scales, where a 53-bit uniform does.

    Parameters
    ----------
    loc : array_like
        The median.
    scale : array_like
        Half the distance between the quartiles, > 0.
    method : {"auto", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Cauchy(3, 1).sample(10**6, rng=1)
    >>> print(f"{np.median(x):.1f}")
    3.0
    """

    _family = "cauchy"
    _methods = ("inversion",)
    _growth = (TIMES_COUNT, TIMES_COUNT)
    _scaled = staticmethod(location_and_scale)
    _scipy = ScipyLaw("cauchy", lambda loc, scale: Cauchy(loc, scale))

    loc: Parameter
    scale: Parameter

    def __init__(
        self, loc: Numbers[Batch] = 0.0, scale: Numbers[Batch] = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    @staticmethod
    def _moments(loc: Array, scale: Array) -> Four:
        return np.nan, np.nan, np.nan, np.nan
