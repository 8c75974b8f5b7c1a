"""Many quantiles of one law, from polynomials that are fitted to one of its tails.

A panel is kept only if its polynomial is right to nearly the last digit. One with a jump or a kink
in it is not, so those levels are left to the search, as are the rare ones beyond all the panels.
"""

from __future__ import annotations

from contextvars import ContextVar
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._numerics import _panels
from rvgen_core._numerics._search import Search

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Function

# While it is set, no quantile depends in its last digits on how many others are wanted.
unfitted_quantiles = ContextVar("unfitted_quantiles", default=False)

KNOTS = 2.0 ** -np.array([20, 16, 12, 8, 5, 3, 1])  # levels near which the first panels end
LEAST_MASS = 2.0**-19  # time: a panel with less is not worth mending
MAX_ROUNDS, MAX_PANELS = 8, 320  # time: at most about 6,000 values of the tail
FEATURES_WIDE = 8  # accuracy: the nodes of such a panel are closer than a feature is wide
ONE_HALVING = 3e3  # halving a panel divides its error by more than this


class TailFit:
    """`tail` rises, and may have the absolute error `noise`. It is fitted up to a half.

    No panel is far wider than a feature that it holds, of those with the given places and widths.
    """

    def __init__(self, tail: Function, noise: float, places: Array, widths: Array) -> None:
        order = places.argsort()
        places, widths = places[order], np.append(widths[order], np.inf)
        knots = np.unique(_knots(tail))
        knots = knots[abs(knots) < 1e300]
        low, high, budget = knots[:-1], knots[1:], MAX_PANELS
        none = np.empty((0, len(_panels.NODES)))
        kept = [_panels.fit(none, none, 0)[0]]
        for _ in range(MAX_ROUNDS):
            if not len(low):
                break
            x = low[:, None] + (high - low)[:, None] * _panels.NODES
            x[:, _panels.END] = high
            values = _values(tail, x.ravel()).reshape(x.shape)
            rows, errors = _panels.fit(x, values, noise)
            ends = places.searchsorted(low, "right"), places.searchsorted(high)
            least = np.minimum.reduceat(widths, np.stack(ends, -1).ravel())[::2]
            errors[(ends[0] < ends[1]) & (high - low > FEATURES_WIDE * least)] = np.inf
            kept.append(rows[errors <= 1])
            masses, budget = values[:, _panels.END] - values[:, 0], budget - len(x)
            worst = np.flatnonzero((errors > 1) & (masses > LEAST_MASS) & (values[:, 0] < 0.5))
            worst = worst[np.argsort(-masses[worst], kind="stable")[: budget // 4]]
            twice = errors[worst] > ONE_HALVING
            low, high = _halves(low[worst], high[worst], np.full(len(worst), True))
            low, high = _halves(low, high, np.tile(twice, 2))
        rows = np.concatenate(kept)
        self.rows = rows[rows[:, 0].argsort()]

    def solve(self, levels: Array) -> Array:
        """NaN where it cannot tell."""
        return _panels.solve(self.rows, levels)


def _values(tail: Function, x: Array) -> Array:
    return np.ascontiguousarray(tail(x), np.float64)


def _knots(tail: Function) -> Array:
    search = Search(KNOTS, False, False, 0.01, True)
    while search:
        search.update(_values(tail, search.probes()), 0.7)
    return search.answers


def _halves(low: Array, high: Array, chosen: Array) -> tuple[Array, Array]:
    """Cut the chosen panels: by the logarithm if one spans decades, and at 0 if it holds that."""
    start, stop = low[chosen], high[chosen]
    ratio = start / stop
    geometric = np.copysign(np.sqrt(abs(start)) * np.sqrt(abs(stop)), start)
    is_wide = (ratio > 0) & (ratio < np.inf) & ((ratio > 16) | (ratio < 1 / 16))
    middle = np.where((start < 0) & (stop > 0), 0, np.where(is_wide, geometric, (start + stop) / 2))
    return np.concatenate([low[~chosen], start, middle]), np.concatenate(
        [high[~chosen], middle, stop]
    )
