"""The exponential law."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rvgen_core._base import _inputs
from rvgen_core._base._exports import public
from rvgen_core._base._labels import aligned
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw, scale_or_rate

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Parameter


@public
class Exponential(Continuous):
    """Exponential: density exp(-(x - loc) / scale) / scale for x >= loc.

    The ziggurat's tail is unbounded. Inversion ends near 37 scales, where a 53-bit uniform
    does.

    Parameters
    ----------
    scale : array_like
        The mean less `loc`, at least 0. The default is 1.
    rate : array_like
        1 / scale. Give one of the two.
    loc : array_like
        Where the support starts.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Exponential(rate=4, loc=1).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    1.25
    """

    _family = "exponential"
    _methods = ("ziggurat", "inversion")
    _scipy = ScipyLaw("expon", lambda loc, scale: Exponential(scale, loc=loc))

    scale: Parameter
    rate: Parameter
    loc: Parameter

    def __init__(
        self,
        scale: ArrayLike | None = None,
        *,
        rate: ArrayLike | None = None,
        loc: ArrayLike = 0.0,
        method: str = "auto",
    ) -> None:
        if type(loc) is not float:
            scale, rate, loc = aligned(scale, rate, loc)
        scale, rate, spelling = scale_or_rate(scale, rate)
        loc = _inputs.parameter("loc", loc)
        self._set_up(method, {**spelling, "loc": loc}, scale=scale, loc=loc)
        self.__dict__["rate"] = rate

    @staticmethod
    def _moments(scale: Array, loc: Array) -> Four:
        return loc + scale, scale**2, 2, 6
