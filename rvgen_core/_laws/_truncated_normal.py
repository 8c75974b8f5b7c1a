"""The truncated normal law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._moments import Four, by_quadrature
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class TruncatedNormal(Continuous[Batch]):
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
    _integrates_moments = True
    _fits = True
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
        loc: Numbers[Batch] = 0.0,
        scale: Numbers[Batch] = 1.0,
        low: Numbers[Batch] = -np.inf,
        high: Numbers[Batch] = np.inf,
        *,
        method: str = "auto",
    ) -> None:
        self._set_up(method, loc=loc, scale=scale, low=low, high=high)

    @staticmethod
    def _moments(loc: Array, scale: Array, low: Array, high: Array) -> Four:
        mode = np.clip(loc, low, high)
        unit = np.where(scale > 0, scale, 1)
        z = (mode - loc) / unit
        reach = 120 / (np.hypot(z, 120**0.5) + abs(z))  # the density has fallen by exp(-60)
        start, stop = (
            np.maximum((low - mode) / unit, -reach),
            np.minimum((high - mode) / unit, reach),
        )
        mean, variance, *shape = by_quadrature(lambda t: np.exp(-t * (z + t / 2)), start, 0, stop)
        return mode + scale * mean, scale**2 * variance, shape[0], shape[1]
