"""The power law on [0, 1]."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._beta import Beta
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Power(Continuous[Batch]):
    """The power law with density a x**(a - 1) on [0, 1].

    Drawn as exp(-E / a) for a standard exponential E.

    Parameters
    ----------
    a : array_like
        Greater than 0.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Power(3).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    0.75
    """

    _family = "power"
    _methods = ("ziggurat", "inversion")
    _scipy = ScipyLaw("powerlaw", lambda a: Power(a))

    a: Parameter

    def __init__(self, a: Numbers[Batch], *, method: str = "auto") -> None:
        self._set_up(method, a=a)

    @staticmethod
    def _moments(a: Array) -> Four:
        return Beta._moments(a, np.ones_like(a))
