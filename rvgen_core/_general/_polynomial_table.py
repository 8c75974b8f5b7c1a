"""A quantile function as polynomial pieces, and the cdf and density that it implies."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._compiled._registry import FAMILIES, kernels
from rvgen_core._drawing._categorical import guide_to
from rvgen_core._general._pieces import ERROR, MASS, MASS_ERROR, POWERS

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._general._pieces import Pieces
    from rvgen_core._package._typing import Array

NEWTON_STEPS = 12  # from a straight line; a piece is nearly straight unless it has no mass to lose
ROUNDING = 2.0**-52  # of the probabilities themselves


class Summary(NamedTuple):
    ends: Array  # the probability at the end of each piece
    powers: Array
    mass: float
    error: float


def summarise(pieces: Pieces) -> Summary:
    rows = pieces.rows[np.lexsort((pieces.rows[:, POWERS + 1] != 0, pieces.rows[:, POWERS]))]
    masses = np.maximum(rows[:, MASS], 0)
    sums = masses.cumsum()
    sums += (masses - np.diff(sums, prepend=0)).cumsum()  # what the first sum lost to rounding
    sums = np.maximum.accumulate(sums)
    mass, ends = float(sums[-1]), sums / sums[-1]
    fitted = max(rows[:, ERROR].max() + rows[:, MASS_ERROR].sum(), pieces.discrepancy)
    error = (fitted + pieces.lost) / mass + ROUNDING
    kept = np.diff(ends, prepend=0) > 1e-300
    return Summary(ends[kept], rows[kept, POWERS:], mass, float(error))


def _on_cache_lines(rows: Array) -> Array:
    room = np.empty(rows.size + 8)
    start = -room.ctypes.data % 64 // 8
    room[start : start + rows.size] = rows.ravel()
    return room[start : start + rows.size]


class PolynomialTable:
    def __init__(self, ends: Array, powers: Array, support: tuple[float, float]) -> None:
        self.ends, self.powers, self.support = ends, powers, support
        self.starts = np.append(0, ends[:-1])
        pieces = _on_cache_lines(np.column_stack([self.starts, 1 / (ends - self.starts), powers]))
        guide = guide_to(ends)
        self.arguments = (ends, guide, len(guide), pieces, np.array(support))
        self.plan: Plan = FAMILIES["polynomial_inverse"].plan(*self.arguments)

    def ppf(self, u: Array) -> Any:
        inside = (u > 0) & (u < 1)
        x = kernels.polynomial_quantiles(*self.arguments, np.where(inside, u, 0.5))
        if not inside.all():
            x = np.select([inside, u == 0, u == 1], [x, *self.support], np.nan)
        return x[()]

    def locate(self, x: Array) -> tuple[Any, Any]:
        """The cdf and the density."""
        piece = np.maximum(self.powers[:, 0].searchsorted(x, side="right") - 1, 0)
        low, *powers = np.moveaxis(self.powers[piece], -1, 0)
        width, mass = sum(powers), (self.ends - self.starts)[piece]
        is_atom = width == 0
        powers[0], width = powers[0] + is_atom, width + is_atom
        goal = np.where(is_atom & (x >= low), 1, np.clip(x - low, 0, width))
        t = goal / width
        for _ in range(NEWTON_STEPS):
            value = slope = np.zeros(())
            for power in powers[::-1]:
                value, slope = value * t + power, slope * t + value
            value, slope = value * t, slope * t + value
            t = np.clip(t - (value - goal) / slope, 0, 1)
        with np.errstate(over="ignore"):
            density = np.where((x < low) | (x > low + width) | is_atom, 0, mass / slope)
        return np.minimum(self.starts[piece] + t * mass, 1)[()], density[()]
