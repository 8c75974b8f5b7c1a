"""The normal law."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rvgen_core._base._exports import public
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Parameter


@public
class Normal(Continuous):
    """Normal: density proportional to exp(-z**2 / 2), with z = (x - loc) / scale.

    The ziggurat's tail is unbounded. Box-Muller and inversion start from 53-bit uniforms, so
    they end near 8.6 and 8.3 standard deviations.

    Parameters
    ----------
    loc : array_like
        The mean.
    scale : array_like
        The standard deviation, at least 0.
    method : {"auto", "ziggurat", "box-muller", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Normal(170, 7).sample(10**6, rng=1)
    >>> print(f"{x.std():.1f}")
    7.0
    """

    _family = "normal"
    _methods = ("ziggurat", "box-muller", "inversion")
    _scipy = ScipyLaw("norm", lambda loc, scale: Normal(loc, scale))

    loc: Parameter
    scale: Parameter

    def __init__(
        self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    @staticmethod
    def _moments(loc: Array, scale: Array) -> Four:
        return loc, scale**2, 0, 0
