"""The tails and quantiles of laws on 0, 1, ..., n, by summing their masses in bounded memory.

Each law's counts are cut into cells. Only the cells' totals are kept, and a table of steps is made
for a few cells at a time, when a point falls in them.
"""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._numerics._elementary import exp, log1p, logaddexp, logsumexp
from rvgen_core._numerics._quantile import first_integer
from rvgen_core._numerics._rows import row_numbers
from rvgen_core._numerics._steps import Steps
from rvgen_core._numerics._whole import whole

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from rvgen_core._package._typing import Array

CELL = 1024  # counts. Time: a point costs one cell, and the totals a thousandth of a full table
ITEMS_AT_ONCE = 2**15  # memory


class LongSums:
    def __init__(self, log_mass: Callable[[Array, Array], Array], n: Array) -> None:
        """`log_mass` takes the numbers of laws, which are their places in `n`, and counts."""
        self.log_mass, self.n, self.rows = log_mass, n.ravel(), row_numbers(n.shape)
        self.first = np.append(0, np.cumsum(self.n // CELL + 1))  # each law's first cell
        self.law = np.repeat(np.arange(n.size), np.diff(self.first))
        self.start = (np.arange(len(self.law)) - self.first[self.law]) * CELL
        self.logs = np.zeros(len(self.law))
        self.before, self.after = np.full((2, len(self.law)), -inf)
        for cells, logs in self._blocks(np.flatnonzero(self.n[self.law] >= CELL)):
            self.logs[cells] = logsumexp(logs)
        for law in np.flatnonzero(self.n >= CELL):
            first, stop = self.first[law : law + 2]
            logs = self.logs[first:stop]
            logs -= logsumexp(logs)
            self.before[first + 1 : stop] = np.logaddexp.accumulate(logs)[:-1]
            self.after[first : stop - 1] = np.logaddexp.accumulate(logs[::-1])[-2::-1]

    def _blocks(self, cells: Array) -> Iterator[tuple[Array, Array]]:
        """Some of the cells, the widest first, and a row of log masses for each."""
        widths = np.minimum(self.n[self.law[cells]] + 1, CELL)
        order = np.argsort(-widths, kind="stable")
        while len(order):
            width = widths[order[0]]
            some, order = cells[order[: ITEMS_AT_ONCE // width]], order[ITEMS_AT_ONCE // width :]
            yield (
                some,
                self.log_mass(self.law[some, None], self.start[some, None] + np.arange(width)),
            )

    def _tables(self, cells: Array) -> Iterator[tuple[Array, Steps]]:
        """Positions in `cells`, and steps that have a row for each of those."""
        order = cells.argsort(kind="stable")
        different, starts, counts = np.unique(cells[order], return_index=True, return_counts=True)
        for some, logs in self._blocks(different):
            places = different.searchsorted(some)
            rows = np.repeat(np.arange(len(some)), counts[places])
            offsets = np.arange(len(rows)) - (counts[places].cumsum() - counts[places])[rows]
            steps = Steps(exp(logs - logs.max(axis=-1, keepdims=True)), logs, None)
            steps.rows = rows
            yield order[starts[places][rows] + offsets], steps

    def _tail_within(self, steps: Steps, cells: Array, k: Array, upper: bool) -> Array:
        own = steps.tail(k - self.start[cells], upper)
        beyond = (self.after if upper else self.before)[cells]
        return np.minimum(exp(beyond) + exp(self.logs[cells]) * own, 1)

    def log_tail(self, x: Array, upper: bool) -> Any:
        return self.tail(x, upper, logs=True)

    def tail(self, x: Array, upper: bool, logs: bool = False) -> Any:
        x, rows = np.broadcast_arrays(x, self.rows)
        k, n = whole(x, False).ravel(), self.n[rows.ravel()]
        cells, found = self.first[rows.ravel()] + np.clip(k, 0, n) // CELL, np.empty(k.shape)
        for where, steps in self._tables(cells):
            own, count = cells[where], np.clip(k[where], -1, n[where])
            found[where] = self._tail_within(steps, own, count, upper != logs)
            if logs:
                inner = self.logs[own] + steps.log_tail(count - self.start[own], upper)
                summed = logaddexp((self.after if upper else self.before)[own], inner)
                found[where] = np.where(found[where] < 0.5, log1p(-found[where]) + 0.0, summed)
        found[k < 0 if upper else k >= n] = 0 if logs else 1
        return np.where(x != x, nan, found.reshape(x.shape))[()]

    def quantile(self, levels: Array, upper: bool) -> Any:
        levels, rows = np.broadcast_arrays(levels, self.rows)
        u, rows = levels.ravel(), rows.ravel()

        def has_reached(tail: Array, goal: Array) -> Any:
            return tail <= goal if upper else tail >= goal

        ends = exp(self.after) if upper else exp(self.before) + exp(self.logs)
        cells = first_integer(
            lambda c: has_reached(ends[c], u), self.first[rows], self.first[rows + 1] - 1
        )
        k, n = np.empty(u.shape), self.n[rows]
        for where, steps in self._tables(cells):
            own, goal = cells[where], u[where]
            k[where] = first_integer(
                lambda j: has_reached(self._tail_within(steps, own, j, upper), goal),  # noqa: B023
                self.start[own],
                np.minimum(self.start[own] + CELL - 1, n[where]),
            )
        k = np.select([u == upper, u == (not upper), (u > 0) & (u < 1)], [0, n, k], nan)
        return k.reshape(levels.shape)[()]
