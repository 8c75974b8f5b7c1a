"""The functions of a finite law, or of a batch of them with a row of weights each."""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._compiled import _vectors
from rvgen_core._numerics._elementary import log, log_of_tail, logsumexp
from rvgen_core._numerics._interruptible import SORT_WORK, interruptibly
from rvgen_core._numerics._quantile import first_at_least
from rvgen_core._numerics._rows import row_numbers
from rvgen_core._numerics._whole import comparable
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array

UNDERFLOW = 1e-290  # a smaller sum of weights may have lost terms, and is summed in logarithms


class Steps:
    """The different values in order, and tables with an entry for each. Points are arrays."""

    def __init__(self, weights: Array, logits: Array | None, values: Array | None) -> None:
        self.rows = row_numbers(weights.shape[:-1])
        self.scaled, self._weights, self._logits = _vectors.relative(weights), weights, logits
        self._runs: tuple[Array, Array] | None = None  # of equal values
        if values is None:
            self.values = np.arange(weights.shape[-1])
            return
        order = interruptibly(SORT_WORK * len(values), lambda: values.argsort(kind="stable"))
        ranked = values[order]
        starts = np.flatnonzero(
            np.append(True, (ranked[1:] != ranked[:-1]) & (ranked == ranked)[:-1])
        )
        self.values, self._runs = ranked[starts], (order, starts)
        self.scaled = self._merged(np.add, self.scaled)

    def _merged(self, join: np.ufunc, items: Array) -> Array:
        """In the order of the values, with one entry for those that are equal."""
        if self._runs is None:
            return items
        order, starts = self._runs
        if len(starts) == len(order):
            return items[..., order]
        return interruptibly(SORT_WORK * items.size, join.reduceat, items[..., order], starts, -1)

    @lazy
    def logs(self) -> Array:
        """Of the probabilities."""
        logs = log(self._weights) if self._logits is None else self._logits.astype(float)
        with np.errstate(over="ignore"):
            logs = logs - logs.max(axis=-1, keepdims=True)
        logs = self._merged(np.logaddexp, logs)
        return logs - np.expand_dims(logsumexp(logs), -1)

    @lazy
    def totals(self) -> Array:
        return self.scaled.sum(axis=-1)

    @lazy
    def ends(self) -> tuple[Any, Any]:
        """The positions of the least and the greatest value that have mass."""
        possible = self.logs > -inf
        first, last = possible.argmax(-1), len(self.values) - 1 - possible[..., ::-1].argmax(-1)
        return np.ravel(first)[self.rows], np.ravel(last)[self.rows]

    @lazy
    def below(self) -> Array:
        """The mass of the first k values, for each k from 0."""
        return _from_zero(_vectors.cumulative(self.scaled))

    @lazy
    def above(self) -> Array:
        """The mass of the last k values."""
        return _from_zero(_vectors.cumulative(np.ascontiguousarray(self.scaled[..., ::-1])))

    def _logs_of_sums(self, own: Array, other: Array, logs: Array) -> Array:
        table = log_of_tail(own, other[..., ::-1])
        if not (own[..., 1] < UNDERFLOW).any():
            return table
        summed = interruptibly(SORT_WORK * logs.size, np.logaddexp.accumulate, logs, -1)
        return np.where(own < UNDERFLOW, np.insert(summed, 0, -inf, axis=-1), table)

    @lazy
    def log_below(self) -> Array:
        return self._logs_of_sums(self.below, self.above, self.logs)

    @lazy
    def log_above(self) -> Array:
        return self._logs_of_sums(self.above, self.below, self.logs[..., ::-1])

    def _entries(self, table: Array, position: Any) -> Any:
        return table.reshape(-1, table.shape[-1])[self.rows, position]

    def mass(self, x: Array, logs: bool) -> Any:
        points, is_exact = comparable(x, self.values)
        position = np.minimum(self.values.searchsorted(points), len(self.values) - 1)
        found = self._entries(self.logs if logs else self.scaled, position)
        absent = np.where(x != x, nan, -inf if logs else 0.0)
        is_value = (self.values[position] == points) & is_exact
        return np.where(
            is_value, found if logs else found / np.ravel(self.totals)[self.rows], absent
        )[()]

    def _at(self, table: Array, x: Array, upper: bool) -> Any:
        count = self.values.searchsorted(comparable(x, self.values)[0], "right")
        found = self._entries(table, len(self.values) - count if upper else count)
        return np.where(x != x, nan, found)[()]

    def tail(self, x: Array, upper: bool) -> Any:
        return self._at(self.above if upper else self.below, x, upper)

    def log_tail(self, x: Array, upper: bool) -> Any:
        return self._at(self.log_above if upper else self.log_below, x, upper)

    def quantile(self, u: Array, upper: bool) -> Any:
        """In the type of the values, unless a bad probability calls for NaN."""
        if upper:
            position = len(self.values) - first_at_least(self.above, self.rows, np.nextafter(u, 2))
        else:
            position = first_at_least(self.below, self.rows, u) - 1
        first, last = self.ends
        x = self.values[np.where(u == (not upper), last, np.clip(position, first, last))]
        valid = (u >= 0) & (u <= 1)
        return x if valid.all() else np.where(valid, x, nan)[()]


def _from_zero(sums: Array) -> Array:
    return np.insert(sums, 0, 0, axis=-1)
