"""Cutting a law into pieces, each fine enough for one polynomial of the quantile function.

Errors are shares of the whole mass. They are budgeted as fractions of the resolution asked for.
"""

from __future__ import annotations

from itertools import product
from math import frexp, inf
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rvgen_core._compiled._registry import kernels
from rvgen_core._general import _audit, _fit, _search
from rvgen_core._general._end_atoms import with_end_atoms
from rvgen_core._general._survey import INNERMOST_OCTAVE, TAIL_OCTAVES

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._general._function import Vectorised
    from rvgen_core._general._survey import Survey
    from rvgen_core._package._typing import Array

INVERSE_BUDGET = 0.6  # for each polynomial by itself
MASS_BUDGET = 0.1  # for integration, shared in proportion to mass ...
ROUGH_BUDGET = 2e-5  # ... and this much more for each piece, which lets jumps and kinks finish
END_BUDGET = 0.01  # for each tail that is cut, and each pole
MAX_PIECES = 200_000  # memory: 13 MB
MAX_AUDITS = 5
MAX_PARTS = 8  # of one piece in one round
BATCH = 2048  # pieces fitted at once
NUDGE = 2.0**-45  # a density is never asked for its value at an edge, where it may jump
MASS, MASS_ERROR, ERROR, POWERS = range(4)  # the columns of a fitted piece


class Pieces(NamedTuple):
    rows: Array
    lost: float  # mass that is cut off, or in doubt
    discrepancy: float = 0.0  # the largest error that a second quadrature has found
    spikes: tuple[float, ...] = ()  # poles that were not known beforehand


def _fitted(values_at: Callable[..., Array], low: Array, high: Array, cumulative: bool) -> Array:
    width = high - low
    x = low[:, None] + width[:, None] * _fit.NODES
    x[:, -1] = high
    if cumulative:
        values = values_at(x.ravel())
    else:
        first = np.maximum(low + NUDGE * width, np.nextafter(low, inf))
        last = np.minimum(high - NUDGE * width, np.nextafter(high, -inf))
        x = np.minimum(np.maximum(x, first[:, None]), last[:, None])
        values = values_at(x.ravel(), width.repeat(x.shape[1]))
    return _fit.fit(low, high, x, values.reshape(x.shape), cumulative)


def _split(low: Array, high: Array, parts: Array) -> tuple[Array, Array]:
    parent = np.arange(len(parts)).repeat(parts)
    rank = np.arange(len(parent)) - (parts.cumsum() - parts)[parent]
    starts = low[parent] + (high - low)[parent] * (rank / parts[parent])
    stops = np.append(starts[1:], 0)
    stops[parts.cumsum() - 1] = high
    return starts[starts < stops], stops[starts < stops]


def refine(
    values_at: Callable[..., Array], low: Array, high: Array, resolution: float, *, cumulative: bool
) -> Array:
    """Split the intervals until each one's polynomial is within its budget."""
    done, count = [np.empty((0, POWERS + 6))], 0
    while len(low):
        batches = (slice(start, start + BATCH) for start in range(0, len(low), BATCH))
        rows = np.concatenate([_fitted(values_at, low[b], high[b], cumulative) for b in batches])
        allowed = ROUGH_BUDGET + MASS_BUDGET * rows[:, MASS]
        excess = np.maximum(rows[:, ERROR] / INVERSE_BUDGET, rows[:, MASS_ERROR] / allowed)
        again = ~(excess <= resolution)
        done.append(rows[~again])
        count += len(done[-1])
        # The error of a smooth piece falls with the sixth power of its width.
        parts = 2 + (0.4 * np.arange(2, MAX_PARTS) ** 6).searchsorted(excess[again] / resolution)
        low, high = _split(low[again], high[again], parts)
        if count + len(low) > MAX_PIECES:
            raise ValueError(
                f"u_resolution={resolution} would need more than {MAX_PIECES} pieces: near "
                f"x = {low[len(low) // 2]} the function is too noisy or oscillates too fast. "
                "Ask for a larger u_resolution, or if it interpolates a table, use Tabulated"
            )
    return np.concatenate(done)


class Pole(NamedTuple):
    """Between `at` and `edge` the density is a power of the distance from `at`.

    Floats are too coarse beside a pole for its mass to be integrated, so it is extrapolated.
    """

    at: float
    edge: float
    power: float  # of the mass within a distance
    mass: float
    doubt: float

    def cdf(self, x: Array) -> Array:
        reach = self.edge - self.at
        logs = kernels.apply("log", abs(x - self.at)) - kernels.apply("log", abs(reach))
        return np.copysign(self.mass, reach) * kernels.apply("exp", self.power * logs)

    def pieces(self, resolution: float) -> Array:
        octaves = int(min(60 / self.power, 2200))
        edges = self.at + np.ldexp(self.edge - self.at, -np.arange(1, octaves))
        edges = np.unique([self.at, self.edge, *edges])
        return refine(self.cdf, edges[:-1], edges[1:], resolution, cumulative=True)


def _find_pole(survey: Survey, at: float, side: int, resolution: float) -> Pole | None:
    nearest = survey.x.searchsorted(at) - (side < 0)
    if not (0 <= nearest < len(survey.x) and 0 <= nearest + 4 * side < len(survey.x)):
        return None
    further = survey.logs[np.clip(nearest + side * np.array([4, 12]), 0, len(survey.x) - 1)]
    if not ((survey.logs[nearest] > further + 1e-3) & (further > -inf)).any():
        return None
    room = min(abs(np.append(survey.anchors[survey.anchors != at], at + 1 + abs(at)) - at))
    innermost = max(frexp(np.spacing(abs(at)))[1] + 2, frexp(survey.x[nearest] - at)[1])
    x = at + np.ldexp(float(side), np.arange(frexp(room)[1] - 8, innermost - 1, -1))
    if len(x) < 12:
        return None
    reach, values = abs(x - at), survey.scaled(x)
    with np.errstate(all="ignore"):
        ratios = kernels.apply("log", [values[:-1] / values[1:], reach[:-1] / reach[1:]])
        powers = 1 + ratios[0] / ratios[1]
        masses = (reach * values)[:-1] / powers
        doubts = 4 * abs(masses[:-1] * np.diff(powers) / powers[:-1])
    if not np.median(powers[-8:]) < 0.999:
        return None
    doubts = np.where((powers[:-1] > 1e-9) & (doubts >= 0), doubts, inf)
    doubts = np.lib.stride_tricks.sliding_window_view(doubts, 8).max(axis=1)
    best = int(doubts.argmin())
    if doubts[best] == inf:
        raise ValueError(f"the density is not integrable: its pole at x = {at} is too strong")
    while best and doubts[best - 1] < END_BUDGET * resolution:
        best -= 1
    return Pole(at, x[best], powers[best], masses[best], doubts[best])


def _landmarks(x: Array, logs: Array, masses: Array) -> Array:
    """Edges between which the density is simple: no turn, no large change and little mass."""
    known = np.maximum(logs, -1e300)
    steps = np.diff(known)
    turns = np.flatnonzero(np.diff(np.sign(steps) * (abs(steps) > 1e-12)))
    crossings = np.flatnonzero((np.diff(known // 1) != 0) | (np.diff(masses * 64 // 1) != 0))
    return x[np.concatenate([turns, turns + 1, turns + 2, crossings])]


def from_density(survey: Survey, resolution: float) -> Pieces:
    x, logs = survey.x, survey.logs
    cells = kernels.apply("exp", np.maximum(logs[1:], logs[:-1]) + kernels.apply("log", np.diff(x)))
    below, above = np.append(0, cells.cumsum()), np.append(0, cells[::-1].cumsum())
    cuts = [int(sums.searchsorted(END_BUDGET * resolution)) - 1 for sums in (below, above)]
    kept = slice(cuts[0], len(x) - cuts[1])
    limits = [
        end if cut == 0 and abs(end) < inf else point
        for end, cut, point in zip(survey.support, cuts, x[kept][[0, -1]], strict=True)
    ]
    anchors = survey.anchors[(survey.anchors >= limits[0]) & (survey.anchors <= limits[1])]
    found = (_find_pole(survey, *where, resolution) for where in product(anchors, (-1, 1)))
    poles = [pole for pole in found if pole is not None]
    landmarks = _landmarks(x[kept], logs[kept], below[kept])
    edges = np.unique(np.concatenate([limits, anchors, landmarks, [pole.edge for pole in poles]]))
    low, high = edges[:-1], edges[1:]
    for pole in poles:
        outside = (high <= min(pole.at, pole.edge)) | (low >= max(pole.at, pole.edge))
        low, high = low[outside], high[outside]
    fitted, discrepancy = _verified(survey, low, high, resolution)
    away = np.ones(len(fitted), bool)
    for pole in poles:
        away &= abs(fitted[:, POWERS] - pole.at) > 2.0**20 * np.spacing(abs(pole.at))
    others = fitted[away]
    spikes, unresolved = _audit.spikes(survey, others[:, POWERS], _widths(others), others[:, MASS])
    lost = below[cuts[0]] + above[cuts[1]] + sum(pole.doubt for pole in poles) + unresolved
    rows = np.concatenate([fitted, *(pole.pieces(resolution) for pole in poles)])
    return Pieces(rows, lost, discrepancy, spikes)


def _widths(rows: Array) -> Array:
    return rows[:, POWERS + 1 :].sum(axis=1)


def _verified(survey: Survey, low: Array, high: Array, resolution: float) -> tuple[Array, float]:
    """Pieces that a second quadrature agrees with, if they can be had, and how far it differs."""
    rows, stops = np.empty((0, POWERS + 6)), np.empty(0)
    for _ in range(MAX_AUDITS):
        rows = np.concatenate(
            [rows, refine(survey.scaled, low, high, resolution, cumulative=False)]
        )
        rows, stops = rows[np.argsort(rows[:, POWERS])], np.union1d(stops, high)
        starts = rows[:, POWERS]
        ends = np.minimum(np.append(starts[1:], inf), stops[stops.searchsorted(starts, "right")])
        excess, misfit = _audit.compare(survey, starts, ends, rows[:, MASS], rows[:, POWERS:])
        discrepancy = float(np.max(abs(excess.cumsum() - excess) + misfit) + abs(excess.sum()))
        wrong = abs(excess) > resolution * (50 * ROUGH_BUDGET + MASS_BUDGET * rows[:, MASS])
        wrong |= misfit > (INVERSE_BUDGET + MASS_BUDGET) * resolution
        if not wrong.any() or discrepancy < 0.8 * resolution * rows[:, MASS].sum():
            break
        kept, (low, high) = rows[~wrong], _audit.cut_up(survey, starts[wrong], ends[wrong])
        checked, rows = rows, kept
    else:
        rows = checked
    return rows, discrepancy


def from_cdf(
    cdf: Vectorised, support: tuple[float, float], resolution: float
) -> tuple[Pieces, tuple[float, float]]:
    """With the function's value before the law, and its rise over it.

    A cdf cannot hide any mass, so a coarse look at it is enough.
    """
    anchors = _search.anchors_of(support)
    x = _search.rays(anchors, support, _search.distances(INNERMOST_OCTAVE, TAIL_OCTAVES[-1], 1))
    x = np.union1d(x, anchors)
    values = cdf.reals(x, lenient=True)
    if np.isfinite(values).sum() < 2:
        raise ValueError(f"cdf must be finite, got {cdf.reals(x[-1:])[0]} at x = {x[-1]}")
    x, values = x[np.isfinite(values)], values[np.isfinite(values)]
    cdf.check_pointwise(x, values)
    cdf, values, start = with_end_atoms(cdf, support, x, values)
    atom, total = values[0] - start, values[-1] - start

    def scaled(points: Array) -> Array:
        u = (cdf.reals(points) - start) / total
        falls = ~(np.diff(u, prepend=u[0]) >= -END_BUDGET * resolution - 1e-14)
        if falls.any():
            raise ValueError(f"cdf must rise, but falls or is NaN at x = {points[falls][0]}")
        return u

    if not total > 0:
        raise ValueError(f"cdf must rise, but goes from {start} to {values[-1]} over {support}")
    u = np.maximum.accumulate(scaled(x))
    first = max(int(u.searchsorted(END_BUDGET * resolution, side="right")) - 1, 0)
    last = u.searchsorted(1 - END_BUDGET * resolution)
    for index, outermost, end in ((first, 0, support[0]), (last, len(x) - 1, support[1])):
        if index == outermost and abs(x[index] - end) > 1e-15 * abs(x[index]) + 1e-300:
            raise ValueError(f"cdf must level off before x = {x[index]}, or `support` end there")
    marks = np.flatnonzero(np.diff(np.frexp(np.minimum(u, 1 - u))[1]))
    edges = x[np.unique(np.clip([first, last, *marks, *(marks + 1)], first, last))]
    rows = refine(scaled, edges[:-1], edges[1:], resolution, cumulative=True)
    rows = rows[np.argsort(rows[:, POWERS], kind="stable")]
    discrepancy = _audit.compare_cdf(cdf, total, rows[:, MASS], rows[:, POWERS:])
    if atom:
        rows = np.concatenate([[[u[first], 0, 0, support[0], 0, 0, 0, 0, 0]], rows])
    lost = (0 if atom else u[first]) + 1 - u[last]
    return Pieces(rows, lost, discrepancy), (float(start), float(total))
