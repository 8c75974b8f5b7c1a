"""The Gumbel law."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rvgen_core._base._exports import public
from rvgen_core._laws._named import Continuous, InScipy, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Parameter


@public
class Gumbel(Continuous):
    """Gumbel, the limit law of maxima: cdf exp(-exp(-(x - loc) / scale)).

    Drawn as loc - scale log(E) for a standard exponential E.

    Parameters
    ----------
    loc : array_like
        The mode.
    scale : array_like
        At least 0.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Gumbel(0, 1).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    0.6
    """

    _family = "gumbel"
    _methods = ("ziggurat", "inversion")
    _scipy = ScipyLaw("gumbel_r", lambda loc, scale: Gumbel(loc, scale))

    loc: Parameter
    scale: Parameter

    def __init__(
        self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "gumbel_r", self.loc, self.scale

    def _point(self) -> tuple[Any, Any]:
        return self.scale == 0, self.loc
