"""The first four moments of a law, and those of sums and mixtures from their parts'.

The arithmetic is in cumulants, so a skewness or a kurtosis near 0 keeps its digits, and in units
of the spread, so fourth powers do not overflow. Callers silence NumPy's warnings.
"""

from __future__ import annotations

from functools import reduce
from math import inf, nan, prod
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._numerics._row_blocks import blocks_of_rows
from rvgen_core._numerics._rows import pick

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from rvgen_core._package._typing import Array, Index, Shape, Values

Four = tuple[Any, Any, Any, Any]

ITEMS_AT_ONCE = 2**14  # memory: a mixture holds some twenty arrays of this many components


class Moments(NamedTuple):
    """The kurtosis is the excess over a normal's."""

    mean: Values
    variance: Values
    skewness: Values
    kurtosis: Values


class Components(NamedTuple):
    """Of a mixture, along the last axis. Each is its `origin` plus a law with the `moments`."""

    weights: Array
    origin: Any
    moments: Four = (0.0, 0.0, nan, nan)


def settled(found: Four, batch: Shape) -> Moments:
    """New arrays of the batch's shape, in which no moment exists if one before it does not."""
    mean, variance, skewness, kurtosis = (np.broadcast_to(x, batch) + 0.0 for x in found)
    variance = np.where(np.isfinite(mean), variance, abs(mean))
    skewness = np.where(np.isfinite(skewness) & (variance < inf), skewness, nan)
    kurtosis = np.where(np.isfinite(kurtosis) & (skewness == skewness), kurtosis, nan)
    return Moments(mean, variance[()], skewness[()], kurtosis[()])


def _times(a: Any, b: Any) -> Any:
    """0 if either is, even where the other is infinite or does not exist."""
    return np.where((a == 0) | (b == 0), 0.0, a * b)


def cumulants_of_raw(m1: Any, m2: Any, m3: Any, m4: Any) -> Four:
    second = m2 - m1 * m1
    third = m3 - m1 * (3 * second + m1 * m1)
    return m1, second, third, m4 - m1 * (4 * third + m1 * (6 * second + m1 * m1)) - 3 * second**2


def standardized(first: Any, second: Any, third: Any, fourth: Any, unit: Any = 1.0) -> Four:
    """From cumulants in the given unit."""
    second = np.maximum(second, 0)
    shape = third / second / np.sqrt(second), fourth / second / second
    return first * unit, second * unit * unit, *shape


def raw_terms(moments: Four, unit: Any, typical_variance: Any) -> Four:
    """What a component adds to the raw moments of a mixture, less a normal law of mean 0.

    Taking the same normal from all of them leaves the higher cumulants of the mixture as they are,
    and spares those the subtraction of large terms.
    """
    mean, variance, skewness, kurtosis = moments
    d, v = mean / unit, variance / unit / unit
    e = (variance - typical_variance) / unit / unit
    third, fourth = _times(v * np.sqrt(v), skewness), _times(v * v, kurtosis)
    square = d * d
    return (
        d,
        square + e,
        d * (square + 3 * e) + third,
        square * (square + 6 * e) + 3 * e * e + 4 * d * third + fourth,
    )


def from_raw_terms(means: Sequence[Any], centre: Any, unit: Any, typical_variance: Any) -> Four:
    """From the means of `raw_terms` of components from which `centre` was taken."""
    first, second, third, fourth = cumulants_of_raw(*means)
    second = second + typical_variance / unit / unit
    mean, variance, skewness, kurtosis = standardized(first, second, third, fourth, unit)
    return centre + mean, variance, skewness, kurtosis


def of_mixture(components: Callable[[Index, slice], Components], batch: Shape, kinds: int) -> Four:
    """It asks for some of the components at a time, in some of the rows."""
    found = np.empty((4, prod(batch)))
    stretches = [slice(k, k + ITEMS_AT_ONCE) for k in range(0, kinds, ITEMS_AT_ONCE)]
    for rows, index in blocks_of_rows(batch, ITEMS_AT_ONCE // kinds):
        found[:, rows] = np.reshape(_of_rows(components, index, stretches), (4, -1))
    mean, variance, skewness, kurtosis = found.reshape(4, *batch)
    return mean, variance, skewness, kurtosis


def of_listed(weights: Array, parts: Sequence[Four], batch: Shape, is_stacked: bool) -> Four:
    """Of a mixture, from each component's moments, or from those of all along a last axis."""

    def components(index: Index, some: slice) -> Components:
        def column(k: int) -> Array:
            if is_stacked:
                return pick(parts[0][k][..., some], index, 1)
            return np.stack(np.broadcast_arrays(*(pick(x[k], index) for x in parts[some])), -1)

        shares = pick(weights[..., some], index, 1) / pick(largest, index, 1)
        return Components(shares, column(0), (0.0, column(1), column(2), column(3)))

    largest = weights.max(axis=-1, keepdims=True)
    return of_mixture(components, batch, weights.shape[-1])


def _of_rows(
    components: Callable[[Index, slice], Components], index: Index, stretches: list[slice]
) -> Sequence[Array]:
    """One pass finds the place and the scale, and a second the moments about that place."""
    only = components(index, stretches[0]) if len(stretches) == 1 else None

    def summed(weights: Array, terms: Any) -> Array:
        return np.where(weights > 0, weights * terms, 0).sum(axis=-1, keepdims=True)

    total = centre = typical = widest = np.zeros(())
    least, greatest = np.array(inf), np.array(-inf)
    for some in stretches:
        weights, origin, (mean, variance, *_) = only or components(index, some)
        means, spreads = (np.where(weights > 0, x, nan) for x in (origin + mean, variance))
        total, centre = total + summed(weights, 1.0), centre + summed(weights, means)
        typical = typical + summed(weights, spreads)
        least = np.fmin(least, np.fmin.reduce(means, -1, keepdims=True))
        greatest = np.fmax(greatest, np.fmax.reduce(means, -1, keepdims=True))
        widest = np.fmax(widest, np.fmax.reduce(spreads, -1, keepdims=True))
    centre, typical = np.clip(centre / total, least, greatest), typical / total
    unit = np.maximum(greatest / 2 - least / 2, np.sqrt(widest))
    unit = np.ldexp(1.0, np.frexp(unit)[1] - 1)  # dividing by a power of two is exact
    sums: Any = 0
    for some in stretches:
        weights, origin, (mean, *others) = only or components(index, some)
        terms = raw_terms(((origin - centre) + mean, *others), unit, typical)
        sums = sums + np.stack(np.broadcast_arrays(*(summed(weights, x) for x in terms)))
    mean, variance, *shape = from_raw_terms(sums / total, centre, unit, typical)
    mean = np.where(np.isfinite(centre), mean, centre)
    return np.broadcast_arrays(mean, np.where(typical < inf, variance, typical), *shape)


def two_sum(a: Array, b: Array) -> tuple[Array, Array]:
    """The rounded sum, and exactly what the rounding lost: Knuth, TAOCP 2, section 4.2.2."""
    total = a + b
    return total, (a - (total - (total - a))) + (b - (total - a))


def of_sum(terms: Sequence[Four]) -> Four:
    """Of independent terms."""
    variance = reduce(np.add, (term[1] for term in terms))
    mean = lost = skewness = kurtosis = np.zeros(())
    for own_mean, own_variance, own_skewness, own_kurtosis in terms:
        mean, error = two_sum(mean, own_mean)
        lost, share = lost + error, np.where(own_variance == 0, 0, own_variance / variance)
        skewness = skewness + _times(share * np.sqrt(share), own_skewness)
        kurtosis = kurtosis + _times(share * share, own_kurtosis)
    mean = np.where(np.isfinite(mean), mean + lost, mean)
    return mean, variance, np.where(variance > 0, skewness, nan), kurtosis


def of_copies(term: Four, count: Four) -> Four:
    """Of a sum of independent copies: its cumulant function is the count's, of the term's."""
    (x, x_variance, x_skewness, x_kurtosis), (n, n_variance, n_skewness, n_kurtosis) = term, count
    variance = _times(n, x_variance) + _times(n_variance, x * x)
    # In units of the sum's standard deviation: a term's variance, and the count's effect.
    v, spread = _times(x_variance, 1 / variance), np.sqrt(n_variance)
    b = _times(x, spread / np.sqrt(variance))
    third, fourth = _times(v * np.sqrt(v), x_skewness), _times(v * v, x_kurtosis)
    skewness = n * third + 3 * spread * b * v + _times(b * b * b, n_skewness)
    kurtosis = (
        n * fourth
        + spread * (4 * b * third + 3 * spread * v * v + 6 * _times(b * b * v, n_skewness))
        + _times(b**4, n_kurtosis)
    )
    mean = np.where((n == inf) & (x == 0) & (x_variance != 0), nan, _times(n, x))
    return mean, variance, np.where(variance > 0, skewness, nan), kurtosis
