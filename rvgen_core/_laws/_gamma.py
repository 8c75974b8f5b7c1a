"""The gamma law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._base._exports import public
from rvgen_core._base._labels import aligned
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw, scale_or_rate

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Parameter


@public
class Gamma(Continuous):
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
    _fits = True
    _scipy = ScipyLaw("gamma erlang", lambda a, scale: Gamma(a, scale))

    shape: Parameter
    scale: Parameter
    rate: Parameter

    def __init__(
        self,
        shape: ArrayLike,
        scale: ArrayLike | None = None,
        *,
        rate: ArrayLike | None = None,
        method: str = "auto",
    ) -> None:
        if type(shape) is not float:
            shape, scale, rate = aligned(shape, scale, rate)
        scale, rate, spelling = scale_or_rate(scale, rate)
        shape = _inputs.parameter("shape", shape)
        self._set_up(method, {"shape": shape, **spelling}, shape=shape, scale=scale)
        self.__dict__["rate"] = rate

    @staticmethod
    def _moments(shape: Array, scale: Array) -> Four:
        return shape * scale, shape * scale * scale, 2 / np.sqrt(shape), 6 / shape
