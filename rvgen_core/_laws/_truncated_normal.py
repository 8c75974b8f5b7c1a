"""The truncated normal law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._moments import Four, by_quadrature, gauss_legendre
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._numerics._cumulants import cumulants_of_raw, standardized, two_sum
from rvgen_core._numerics._elementary import exp, expm1
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._interface._interval import Interval
    from rvgen_core._package._typing import Array, Numbers, Parameter

# Cancellation: an interval that is neither wide nor level is skewed enough for a plain quadrature.
WIDE = 1.0  # standard deviations on each side of the mean
LEVEL = 2.0  # the half width, and its product with the slope of the log density
UNFELT = 40.0  # underflow: a bound this far out has no effect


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

    def _moments_within(self, within: Interval) -> Four | None:
        return normal_moments_within(self.loc, self.scale, *within.overlap(self.low, self.high))

    @staticmethod
    def _moments(loc: Array, scale: Array, low: Array, high: Array) -> Four:
        unit = np.where(scale > 0, scale, 1)
        a, b, half = (low - loc) / unit, (high - loc) / unit, (high - low) / unit / 2
        middle = _midpoint_from(loc, low, high) / unit
        is_wide = (a <= -WIDE) & (b >= WIDE)
        is_level = (half <= LEVEL) & (abs(middle) * half <= LEVEL) & (scale > 0)
        mode = np.clip(loc, low, high)
        z = (mode - loc) / unit
        reach = 120 / (np.hypot(z, 120**0.5) + abs(z))  # the density has fallen by exp(-60)
        start, stop = (
            np.maximum((low - mode) / unit, -reach),
            np.minimum((high - mode) / unit, reach),
        )
        sloped = by_quadrature(lambda t: np.exp(-t * (z + t / 2)), start, 0, stop)
        origin, mean, variance, skewness, kurtosis = (
            np.where(is_wide, wide, np.where(is_level, level, other))
            for wide, level, other in zip(
                (loc, *_of_wide(a, b, middle, half)),
                (low / 2 + high / 2, *_of_level(middle, half)),
                (mode, *sloped),
                strict=True,
            )
        )
        return origin + scale * mean, scale**2 * variance, skewness, kurtosis


def normal_moments_within(loc: Parameter, scale: Parameter, low: Array, high: Array) -> Four:
    """For bounds that may be equal, or leave only a point."""
    is_point = (low == high) | (scale == 0)
    loc, scale = np.where(low == high, low, loc), np.where(is_point, 0, scale)
    ends = np.where(is_point, -np.inf, low), np.where(is_point, np.inf, high)
    return TruncatedNormal(loc, scale, *ends).moments()


def _midpoint_from(loc: Array, low: Array, high: Array) -> Array:
    """With the rounding error of the sum put back, since it may be all that is left."""
    total, lost = two_sum(low / 2, high / 2)
    return (total - loc) + np.where(np.isfinite(total), lost, 0)


def _of_wide(a: Array, b: Array, middle: Array, half: Array) -> Four:
    """Of a standard normal on [a, b], from the means of the Hermite polynomials.

    Those are 0 for the whole normal, so each is a pure effect of the bounds, however small.
    """
    from scipy.special import ndtr

    sign, gap = np.where(middle < 0, -1, 1), np.fmin(2 * abs(middle) * half, 2 * UNFELT**2)
    near, far = np.minimum(np.minimum(-a, b), UNFELT), np.minimum(np.maximum(-a, b), UNFELT)
    height = exp(-(near**2) / 2) / (2 * np.pi) ** 0.5 / (ndtr(far) - ndtr(-near))
    other, first = height * exp(-gap), -height * expm1(-gap)
    second = -near * height - far * other
    third = (near**2 - 1) * first - 2 * gap * other
    fourth = -near * (near**2 - 3) * height - far * (far**2 - 3) * other
    mean, excess, third, fourth = cumulants_of_raw(sign * first, second, sign * third, fourth)
    return standardized(mean, 1 + excess, third, fourth)


def _of_level(middle: Array, half: Array) -> Four:
    """Of the distance from the midpoint. The two halves are paired, so odd powers do not cancel."""
    nodes, weights = (np.reshape(x, (-1,) + (1,) * middle.ndim) for x in gauss_legendre(40))
    weights, tilt = weights * exp(-((half * nodes) ** 2) / 2), -middle * half * nodes
    sides = weights * (exp(tilt) + exp(-tilt)), weights * (expm1(tilt) - expm1(-tilt))
    total, *raw = ((sides[k % 2] * nodes**k).sum(axis=0) for k in range(5))
    return standardized(*cumulants_of_raw(*(x / total for x in raw)), half)
