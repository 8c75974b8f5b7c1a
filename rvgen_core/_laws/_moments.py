"""Ways to find a named law's first four moments where no closed form keeps its digits."""

from __future__ import annotations

from functools import cache
from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._numerics._cumulants import Four, Moments

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Function

__all__ = ["Four", "Moments"]  # pickles of 0.2 look for `Moments` here


def up_to(order: Array, moments: Four) -> Four:
    """For a law whose upper tail leaves it only the moments below `order`."""
    first, second, third, fourth = (
        np.where(order > k, moment, inf if k < 3 else nan) for k, moment in enumerate(moments, 1)
    )
    return first, second, third, fourth


def from_raw(m1: Any, m2: Any, m3: Any, m4: Any) -> Four:
    variance = m2 - m1**2
    third, fourth = m3 - m1 * (3 * m2 - 2 * m1**2), m4 - m1 * (4 * m3 - m1 * (6 * m2 - 3 * m1**2))
    return m1, variance, third / variance**1.5, fourth / variance**2 - 3


def from_weights(x: Array, weights: Array) -> Four:
    """Of values along the first axis."""
    weights = weights / weights.sum(axis=0)
    mean = (weights * x).sum(axis=0)
    unit = abs(x - mean).max(axis=0)
    second, third, fourth = ((weights * ((x - mean) / unit) ** k).sum(axis=0) for k in (2, 3, 4))
    return (
        mean,
        np.where(unit > 0, second, 0) * unit**2,
        third / second**1.5,
        fourth / second**2 - 3,
    )


@cache
def gauss_legendre(n: int) -> tuple[Array, Array]:
    """Nodes in [0, 1], and weights that sum to 2."""
    x, weights = np.polynomial.legendre.leggauss(n)
    return (x + 1) / 2, weights


def by_quadrature(density: Function, *edges: Any, value: Function = np.positive) -> Four:
    """Of ``value(T)``, where T has a smooth density, at any scale, from each edge to the next."""
    edges = np.broadcast_arrays(*edges)
    x, weights = (np.reshape(a, (-1,) + (1,) * edges[0].ndim) for a in gauss_legendre(100))
    widths = np.diff(edges, axis=0)
    t = np.concatenate([start + x * width for start, width in zip(edges, widths, strict=False)])
    weights = np.concatenate([weights * width for width in widths / widths.max(axis=0)])
    return from_weights(value(t), weights * density(t))


def power_of_exponential(c: Array) -> Four:
    """Of (E^c - 1) / c, for a standard exponential E. At c = 0 that is log E."""
    from scipy.special import exprel, gammaln

    near = np.clip(c, -0.1, 0.2)
    small = by_quadrature(
        lambda t: np.exp(t - np.exp(t)),
        np.full(c.shape, -90.0), -10, 5,
        value=lambda t: t * exprel(near * t),
    )  # fmt: skip
    logs = gammaln(1 + c)
    ratios = (np.exp(gammaln(1 + k * c) - k * logs) for k in (2, 3, 4))
    _, variance, skewness, kurtosis = from_raw(1, *ratios)
    large = np.expm1(logs) / c, variance * np.exp(2 * logs) / c**2, np.sign(c) * skewness, kurtosis
    first, second, third, fourth = np.where(c == near, small, large)
    return first, second, third, fourth
