"""The gamma law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._interface._terms import KEPT, TIMES_COUNT
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import ScipyLaw, WithRate
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Gamma(WithRate[Batch]):
    """Gamma: density proportional to x**(shape - 1) exp(-x / scale).

    Drawn by the rejection of Marsaglia and Tsang (2000). For a tiny shape much of the mass lies
    below the smallest float; those values are 0, and are not drawn again.

    Parameters
    ----------
    shape : array_like
        At least 0.
    scale : array_like
        At least 0. The default is 1.
    rate : array_like
        1 / scale. Give one of the two.
    method : {"auto", "table", "marsaglia-tsang"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.Gamma(4, rate=2).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.0
    """

    _family = "gamma"
    _methods = ("table", "marsaglia-tsang")
    _growth = (TIMES_COUNT, KEPT)
    _scaled = staticmethod(lambda factor, shape, scale: (shape, factor * scale))
    _fits = True
    _scipy = ScipyLaw("gamma erlang", lambda a, scale: Gamma(a, scale))

    shape: Parameter
    scale: Parameter

    def __init__(
        self,
        shape: Numbers[Batch],
        scale: Numbers[Batch] | None = None,
        *,
        rate: Numbers[Batch] | None = None,
        method: str = "auto",
    ) -> None:
        if rate is None:
            self._set_up(method, shape=shape, scale=1.0 if scale is None else scale)
            return
        if type(rate) is not float:
            shape, rate = self._admit(shape=shape, rate=rate)
        self._set_up(method, shape=shape, scale=self._scale_for(scale, rate))
        self._spell_by_rate()

    @staticmethod
    def _moments(shape: Array, scale: Array) -> Four:
        return shape * scale, shape * scale * scale, 2 / np.sqrt(shape), 6 / shape
