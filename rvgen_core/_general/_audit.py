"""Checking a fitted table by a route that shares nothing with the fit.

The fit sees the density at Chebyshev's nodes. Here it is integrated afresh, by Gauss's rule on
cells that are cut at other points, and the polynomials are tried where no test of theirs was.
"""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from rvgen_core._general._function import Vectorised
    from rvgen_core._general._survey import Survey
    from rvgen_core._package._typing import Array

_INNER, _OUTER = (3 / 7 - 2 / 7 * 1.2**0.5) ** 0.5, (3 / 7 + 2 / 7 * 1.2**0.5) ** 0.5
NODES = 0.5 + 0.5 * np.array([-_OUTER, -_INNER, _INNER, _OUTER])
WEIGHTS = (18 + np.array([-1, 1, 1, -1]) * 30**0.5) / 72
SHARES = np.array([0.04, 0.22, 0.51, 0.79, 0.96])  # of a piece's mass, near its error's extremes
FEW_FLOATS = 64  # a piece no wider than this cannot be integrated
BATCH = 2**15


def _quantiles(powers: Array) -> Array:
    x = np.zeros((len(powers), len(SHARES)))
    for column in powers.T[::-1]:
        x = x * SHARES + column[:, None]
    return x


def _integrals(survey: Survey, edges: Array, wanted: Array) -> Array:
    masses, cells = np.zeros(len(edges) - 1), np.flatnonzero(wanted)
    for start in range(0, len(cells), BATCH):
        i = cells[start : start + BATCH]
        low, width = edges[i, None], (edges[i + 1] - edges[i])[:, None]
        values = survey.scaled((low + width * NODES).ravel(), width.repeat(len(NODES)))
        masses[i] = (values.reshape(-1, len(NODES)) * WEIGHTS * width).sum(axis=1)
    return masses


def compare(
    survey: Survey, starts: Array, ends: Array, masses: Array, powers: Array
) -> tuple[Array, Array]:
    """For each piece: the mass that its fit has missed, and the error of its polynomial."""
    floats = np.spacing(np.maximum(abs(starts), abs(ends)))
    is_wide = ends - starts > FEW_FLOATS * floats
    inner = _quantiles(powers).clip(starts[:, None], ends[:, None])
    edges = np.unique(np.concatenate([starts, ends, inner.ravel(), survey.x[::4]]))
    owner = np.maximum(starts.searchsorted(edges[:-1], "right") - 1, 0)
    wanted = is_wide[owner] & (edges[:-1] >= starts[owner]) & (edges[1:] <= ends[owner])
    cells = _integrals(survey, edges, wanted)
    sums = np.append(0, cells.cumsum())
    within = sums[edges.searchsorted(inner)] - sums[edges.searchsorted(starts), None]
    # A point is rounded to a float, and so is each node of the rule.
    rounding = 4 * floats / np.where(is_wide, ends - starts, inf) * masses
    excess = np.bincount(owner, cells, len(starts)) - masses
    misfit = abs(within - masses[:, None] * SHARES).max(axis=1, initial=0) - 4 * rounding - 4e-16
    excess = np.copysign(np.maximum(abs(excess) - rounding, 0), excess)
    return np.where(is_wide, excess, 0), np.where(is_wide, np.maximum(misfit, 0), 0)


def cut_up(survey: Survey, starts: Array, ends: Array) -> tuple[Array, Array]:
    """Pieces in halves, and cut at every few of the survey's points, so the fit sees those."""
    edges = np.unique(np.concatenate([starts, ends, starts / 2 + ends / 2, survey.x[::4]]))
    owner = starts.searchsorted(edges[:-1], "right") - 1
    inside = (owner >= 0) & (edges[1:] <= ends[owner])
    return edges[:-1][inside], edges[1:][inside]


def compare_cdf(cdf: Vectorised, total: float, masses: Array, powers: Array) -> float:
    """The largest error of the polynomials, beyond what rounding their values explains."""
    moving = powers[:, 1] != 0
    masses, powers = masses[moving], powers[moving]
    x, start = _quantiles(powers), cdf.reals(powers[:, 0])[:, None]
    room = 2 * np.spacing(abs(x))
    near = np.maximum(x - room, powers[:, :1]), np.minimum(x + room, powers.sum(axis=1)[:, None])
    low, high = ((cdf.reals(y.ravel()).reshape(x.shape) - start) / total for y in near)
    goal = masses[:, None] * SHARES
    return float(np.maximum(low - goal, goal - high).max(initial=0))


def spikes(
    survey: Survey, starts: Array, widths: Array, masses: Array
) -> tuple[tuple[float, ...], float]:
    """Poles that the fit has run into, and a bound on the mass that floats cannot resolve there."""
    floats = np.spacing(abs(starts))
    narrow = np.flatnonzero((widths <= FEW_FLOATS * floats) & (masses > 0))
    x, away = starts[narrow], 2.0**20 * floats[narrow]
    sides = (survey.probe(np.clip(x + step, *survey.support)) for step in (-away, away))
    narrow = narrow[~(survey.probe(x) < np.fmax(*sides) + 0.3)]
    breaks = np.flatnonzero(np.diff(starts[narrow]) > 2.0**20 * floats[narrow][1:]) + 1
    found, unresolved = [], 0.0
    for cluster in np.split(narrow, breaks) if len(narrow) else ():
        x, step = starts[cluster], floats[cluster[0]]
        best = x[np.nan_to_num(survey.probe(x), nan=inf).argmax()]
        around = (best + step * np.arange(-128, 129)).clip(*survey.support)
        found.append(float(around[np.nan_to_num(survey.probe(around), nan=inf).argmax()]))
        # Where the mass goes as distance^power, the last float holds 1 / power of its due.
        x = found[-1] + step * np.array([[-(2.0**8), -(2.0**20)], [2.0**8, 2.0**20]])
        x = x[((x > survey.support[0]) & (x < survey.support[1])).all(axis=1)]
        with np.errstate(invalid="ignore"):
            falls = np.diff(survey.probe(x.ravel()).reshape(-1, 2)) / np.log(2.0**12)
        power = 1 + np.nan_to_num(falls, nan=0).min(initial=0)
        unresolved += masses[cluster].sum() * (1 / max(power, 1e-6) - 1)
    return tuple(found), unresolved
