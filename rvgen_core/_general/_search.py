"""Searching a line for a function's peaks, with no idea of its scale.

Points run out from each anchor in geometric rays, so a feature is seen if it is not too narrow for
its distance from the nearest anchor. Functions are given as logarithms, with NaN for no value.
"""

from __future__ import annotations

from functools import cache
from math import frexp, inf
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._compiled._registry import kernels

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from rvgen_core._package._typing import Array

    Logs = Callable[[Array], Array]

LN2 = 0.6931471805599453
PHASE = 0.381966  # keeps the points off round numbers, where formulas tend to be 0 / 0
PER_OCTAVE = 32  # a normal density is seen up to 3,000 standard deviations from an anchor
NEAR, FAR = -20, 30  # the octaves that are searched so finely
NEAREST = -80
EVEN_POINTS = 1024  # between two neighbouring anchors
FINE_POINTS = 20_480  # two of them fall in any 1/10,000 of a finite support
FEW_ANCHORS = 16
ZOOM = np.arange(1, 16) / 16
MAX_ZOOMS = 16  # enough to come down to neighbouring floats
MAX_PEAKS = 256  # at each zoom


@cache
def distances(first: int, last: int, per_octave: int) -> Array:
    steps = np.arange(first * per_octave, last * per_octave) + PHASE
    return kernels.apply("exp", steps * (LN2 / per_octave))


def anchors_of(support: tuple[float, float], hints: Iterable[float] = ()) -> Array:
    """The finite ends, zero and the hints."""
    low, high = support
    return np.array(sorted({a for a in (low, high, 0, *hints) if low <= a <= high} - {-inf, inf}))


def rays(anchors: Array, support: tuple[float, float], reach: Array) -> Array:
    """Points at these distances from each anchor, short of the next one.

    Among many anchors they are thinned, so that their number stays in proportion.
    """
    stops, inner = [support[0], *anchors, support[1]], reach[:: -(-len(anchors) // FEW_ANCHORS)]
    points = []
    for before, anchor, after in zip(stops, stops[1:], stops[2:], strict=False):
        with np.errstate(over="ignore"):
            left = anchor - (reach if before == -inf else inner)
            right = anchor + (reach if after == inf else inner)
        points += [x[(x > before) & (x < after) & (x != anchor)] for x in (left, right)]
    return np.unique(np.concatenate(points))


def evenly(edges: Array, count: int) -> Array:
    """So many points inside each interval."""
    share = (np.arange(count) + PHASE) / count
    x = (edges[:-1, None] * (1 - share) + edges[1:, None] * share).ravel()
    return x[(x > edges[0]) & (x < edges[-1])]


def first_points(anchors: Array, support: tuple[float, float]) -> Array:
    octaves = [frexp(gap)[1] for gap in np.diff(anchors / 2)]
    near, far = NEAR + min([0, *octaves]), max([FAR, *octaves])
    reach = np.append(distances(near + NEAREST - NEAR, near, 1), distances(near, far, PER_OCTAVE))
    even = evenly(anchors, max(EVEN_POINTS // -(-len(anchors) // FEW_ANCHORS), 16))
    return np.union1d(rays(anchors, support, reach), even[~np.isin(even, anchors)])


def fine_points(anchors: Array, support: tuple[float, float]) -> Array:
    """For a function that is cheap to call: enough to see any feature of a finite support."""
    if not -inf < support[0] < support[1] < inf:
        return np.empty(0)
    x = evenly(np.array(support), FINE_POINTS)
    return x[~np.isin(x, anchors)]


def nearest_anchor(anchors: Array, x: Array) -> Array:
    """The distance to it."""
    after = anchors.searchsorted(x)
    left, right = anchors[np.maximum(after - 1, 0)], anchors[np.minimum(after, len(anchors) - 1)]
    with np.errstate(over="ignore"):
        return np.minimum(abs(x - left), abs(x - right))


def merged(x: Array, logs: Array, more: Array, function: Logs) -> tuple[Array, Array]:
    x = np.append(x, more)
    order = x.argsort(kind="stable")  # quick, since both parts are nearly in order
    x = x[order]
    is_first = np.append(True, x[1:] != x[:-1])[: len(x)]
    return x[is_first], np.append(logs, function(more))[order[is_first]]


def zoom(
    function: Logs, x: Array, logs: Array, anchors: Array, contrast: float, within: float = inf
) -> tuple[Array, Array]:
    """Add points around each peak until its neighbours are less than `contrast` below it.

    Peaks that cannot come `within` so much of the highest are left alone.
    """
    for _ in range(MAX_ZOOMS):
        known = np.fmax(logs, -1e300)
        left, middle, right = known[:-2], known[1:-1], known[2:]
        drop = middle - np.minimum(left, right)
        wanted = (middle >= left) & (middle >= right) & (drop > contrast)
        peaks = np.flatnonzero(wanted & (middle + drop >= known.max() - within))
        peaks = peaks[anchors.searchsorted(x[peaks]) == anchors.searchsorted(x[peaks + 2])]
        sharpest = np.argsort(-drop[peaks], kind="stable")[:MAX_PEAKS]
        tallest = np.argsort(-middle[peaks], kind="stable")[:MAX_PEAKS]
        peaks = peaks[np.union1d(sharpest, tallest)]
        cells = np.append(peaks, peaks + 1)
        start, stop = x[cells, None], x[cells + 1, None]
        more = start + ((stop - start) * ZOOM).astype(x.dtype)
        more = more[(more > start) & (more < stop)]
        if not len(more):
            break
        x, logs = merged(x, logs, more, function)
    return x, logs


def highest(
    function: Logs, x: Array, logs: Array, anchors: Array, support: tuple[float, float]
) -> tuple[float, float]:
    """Where a function is highest, and its value there: inf if it grows without a bound."""
    x, logs = zoom(function, x, logs, anchors, contrast=1e-12, within=1)
    if not (logs > -inf).any():
        return float(x[0]), -inf
    top, known = np.nanargmax(logs), np.flatnonzero(logs > -inf)
    point, value = x[top].item(), float(logs[top])
    nearest = anchors[np.argmin(abs(anchors - point))]
    offsets = (x[known] - nearest) * np.sign(point - nearest)
    offsets, own = offsets[offsets > 0], abs(point - nearest)
    if not own or (logs[max(top - 1, 0) : top + 2] == -inf).any():  # the function just ends
        return point, value
    if own > 0.99 * offsets.max() and support[bool(point > nearest)] in (-inf, inf):
        factors = [0.25, 0.5]
    elif own < 1.01 * offsets.min() and x.dtype.kind == "f":
        factors = [4, 2]
    else:
        return point, value
    # It is highest at the very last point. Rises that die out have a limit; others have none.
    first, second = function((nearest + (point - nearest) * np.array(factors)).astype(x.dtype))
    return point, inf if value - second > max(0.9 * (float(second) - float(first)), 1e-6) else value
