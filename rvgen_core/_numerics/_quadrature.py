"""Adaptive quadrature of several functions at once, for many rows, over reals or integers.

A panel is sampled at Chebyshev's nodes, ends included, so that no jump can hide beside an edge
(Clenshaw and Curtis, "A method for numerical integration on an automatic computer", Numerische
Mathematik 2, 1960). The last coefficients of its series estimate its error.
"""

from __future__ import annotations

from functools import cache
from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._package._typing import Array

    # From the row of each panel and its points, to the functions' values along a new first axis.
    Integrand = Callable[[Array, Array], Array]

ORDER = 24
LAST_TERMS = 4  # of the series. Symmetry can make every other one vanish
FEWEST_POINTS = 256  # validity: floats or integers in a panel whose nodes are all different
MANY_POINTS = 2.0**44  # with so many, the rounding of a node is below the tolerance
NUDGE = 2.0**-60  # of a panel. The next float to 0 would make a formula underflow
PANELS_AT_ONCE = 256  # memory
MAX_PANELS = 2**15  # time and memory: those that splitting may add ...
PANELS_PER_ROW = 64  # ... and so many more for each row
FEW_PANELS = 64  # time: so few cost less than a round does, and are split into more parts


class Rule(NamedTuple):
    nodes: Array  # in [0, 1]
    weights: Array
    last_terms: Array  # a row of weights for each
    corrections: Array  # Euler and Maclaurin's, from an integral to a sum: see `_rule`


@cache
def _rule() -> Rule:
    """The corrections multiply the step to the powers 1, 2, 4 and 6."""
    chebyshev, k = np.polynomial.chebyshev, np.arange(ORDER + 1)
    ends = (k == 0) | (k == ORDER)
    halved = np.where(ends, 0.5, 1.0)
    series = np.cos(np.pi * np.outer(k, ORDER - k) / ORDER) * np.outer(halved, halved) * (2 / ORDER)

    def rise(terms: Array) -> Any:
        return chebyshev.chebval(1.0, terms) - chebyshev.chebval(-1.0, terms)

    factors = (1, 1 / 12), (3, -1 / 720), (5, 1 / 30240)
    corrections = [ends / 2, *(c * rise(chebyshev.chebder(series, m, 2)) for m, c in factors)]
    nodes, weights = np.sin(np.pi * k / (2 * ORDER)) ** 2, rise(chebyshev.chebint(series)) / 2
    return Rule(nodes, weights, series[-LAST_TERMS:], np.array(corrections))


def _resampled(places: Array, values: Array) -> Array:
    """Rounding has moved the nodes to these places. Interpolation moves the values back."""
    nodes, own = _rule().nodes, np.eye(ORDER + 1, dtype=bool)
    scales = np.where(own, 1, places[:, :, None] - places[:, None, :]).prod(axis=-1)
    gaps = nodes[:, None] - places[:, None, :]
    terms = 1 / (np.where(gaps == 0, 1e-100, gaps) * scales[:, None, :])
    moved = np.einsum("pij,kpj->kpi", terms / terms.sum(axis=-1, keepdims=True), values)
    return np.where(np.isfinite(moved), moved, values)


def _points_in(low: Array, high: Array, whole: bool) -> Array:
    spacing = np.spacing(np.maximum(abs(low), abs(high)))
    return (high - low) / (np.maximum(spacing, 1) if whole else spacing)


def _on_panels(integrand: Integrand, rows: Array, low: Array, high: Array, whole: bool) -> Array:
    """For each function and panel: the integral, that of the absolute value, and the error."""
    rule, points = _rule(), _points_in(low, high, whole)
    is_listed = ((high - low <= ORDER + 1) & whole)[:, None]
    width = (high - low - whole)[:, None]
    x, weights = low[:, None] + width * rule.nodes, width * rule.weights
    if whole:
        steps = np.arange(ORDER + 1)
        powers = np.maximum(width, 1) ** -np.array([0.0, 1, 3, 5])
        weights += np.einsum("pm,mj->pj", powers, rule.corrections)
        x = np.where(is_listed, low[:, None] + np.minimum(steps, width), x.round())
        weights = np.where(is_listed, steps <= width, weights)
    else:  # an edge may be a jump, or a point at which a formula is 0 / 0
        first = np.maximum(np.nextafter(low, inf), low + NUDGE * (high - low))
        last = np.minimum(np.nextafter(high, -inf), high - NUDGE * (high - low))
        x = x.clip(first[:, None], last[:, None])
    values = integrand(rows, x)
    is_coarse = (points >= FEWEST_POINTS) & (points < MANY_POINTS)
    if is_coarse.any():
        places = (x - low[:, None])[is_coarse] / width[is_coarse]
        values[:, is_coarse] = _resampled(places, values[:, is_coarse])
    terms = np.where(weights != 0, values * weights, 0) if whole else values * weights
    errors = abs(np.einsum("mj,kpj->mkp", rule.last_terms, values)).max(axis=0) * width[:, 0]
    return np.stack([terms.sum(-1), abs(terms).sum(-1), np.where(is_listed[:, 0], 0, errors)])


def _split(rows: Array, low: Array, high: Array, parts: Array, whole: bool) -> tuple[Array, ...]:
    parent = np.arange(len(parts)).repeat(parts)
    rank = np.arange(len(parent)) - (parts.cumsum() - parts)[parent]
    steps = (high - low)[parent] * (rank / parts[parent])
    starts = low[parent] + (np.floor(steps) if whole else steps)
    stops = np.roll(starts, -1)
    stops[parts.cumsum() - 1] = high
    return rows[parent], starts, stops


def _listable(rows: Array, low: Array, high: Array) -> tuple[Array, ...]:
    """Integers that are too few for the nodes go into panels in which each is visited."""
    parts = np.where(high - low < FEWEST_POINTS, np.ceil((high - low) / (ORDER + 1)), 1)
    return _split(rows, low, high, parts.astype(np.intp), True)


def integrate(
    integrand: Integrand,
    rows: Array,
    low: Array,
    high: Array,
    tolerance: Array,
    least: float,
    whole: bool,
) -> Array:
    """For each function and row: the integral, that of the absolute value, and the error.

    Each panel [low, high) belongs to a row. Panels are split until none has an error above the
    `tolerance` of its function and row, relative to the whole or to the `least` size that
    matters. With `whole` it sums over integers.
    """
    count = tolerance.shape[1]
    budget = len(rows) + MAX_PANELS + PANELS_PER_ROW * count
    found, new = np.empty((3, len(tolerance), 0)), (rows, low, high)
    rows, low, high = rows[:0], low[:0], high[:0]
    while True:
        panels = _listable(*new) if whole else new
        blocks = (slice(k, k + PANELS_AT_ONCE) for k in range(0, len(panels[0]), PANELS_AT_ONCE))
        more = [_on_panels(integrand, *(x[some] for x in panels), whole) for some in blocks]  # type: ignore[call-arg, arg-type]
        found = np.concatenate([found, *more], axis=-1)
        rows, low, high = map(np.concatenate, zip((rows, low, high), panels, strict=True))
        sums = np.array([[np.bincount(rows, x, count) for x in kind] for kind in found])
        is_rough = (found[2] > (tolerance * (sums[1] + least))[:, rows]).any(axis=0)
        points = _points_in(low, high, whole)
        is_rough &= (points >= 2 * FEWEST_POINTS) | (whole & (points == high - low))
        most = 8 if is_rough.sum() <= FEW_PANELS else 2
        parts = np.clip(points[is_rough] // FEWEST_POINTS, 2, most).astype(np.intp)
        budget -= parts.sum()
        if not len(parts) or budget < 0:
            return sums
        new = _split(rows[is_rough], low[is_rough], high[is_rough], parts, whole)  # type: ignore[assignment]
        found, rows, low, high = (x[..., ~is_rough] for x in (found, rows, low, high))
