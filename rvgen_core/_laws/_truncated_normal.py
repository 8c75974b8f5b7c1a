"""The truncated normal law."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base._exports import public
from rvgen_core._laws._named import Continuous, InScipy, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Parameter


@public
class TruncatedNormal(Continuous):
    """The normal law restricted to [low, high].

    Drawn by rejection from a normal or an exponential (Robert, 1995). It is exact and fast
    however far the interval lies from the mean.

    Parameters
    ----------
    loc, scale : array_like
        The mean and the standard deviation before truncation. A scale of 0 gives `loc`, which must
        then be within the bounds.
    low, high : array_like
        The bounds in data units, with low < high. They may be infinite.
    method : {"auto", "table", "rejection"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.TruncatedNormal(0, 1, 38, np.inf).sample(10**6, rng=1)
    >>> print(f"{x.mean():.3f}")
    38.026
    """

    _family = "truncated_normal"
    _methods = ("table", "rejection")
    _scipy = ScipyLaw(
        "truncnorm",
        lambda a, b, loc, scale: TruncatedNormal(loc, scale, loc + a * scale, loc + b * scale),
    )

    loc: Parameter
    scale: Parameter
    low: Parameter
    high: Parameter

    def __init__(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        low: ArrayLike = -np.inf,
        high: ArrayLike = np.inf,
        *,
        method: str = "auto",
    ) -> None:
        self._set_up(method, loc=loc, scale=scale, low=low, high=high)

    def _in_scipy(self) -> InScipy:
        scale = np.where(self.scale > 0, self.scale, 1)
        return (
            "truncnorm",
            (self.low - self.loc) / scale,
            (self.high - self.loc) / scale,
            self.loc,
            scale,
        )

    def _point(self) -> tuple[Any, Any]:
        return self.scale == 0, self.loc
