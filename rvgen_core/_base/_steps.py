"""The functions of a finite law, or of a batch of them with a row of weights each."""

from __future__ import annotations

from functools import cached_property
from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _categorical, _inputs
from rvgen_core._compiled import _vectors

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Values


class Steps:
    """The different values in order, and tables with an entry for each."""

    def __init__(self, weights: Array, logits: Array | None, values: Array | None) -> None:
        self.rows = _categorical.row_numbers(weights.shape[:-1])
        scaled = _vectors.relative(weights)
        with np.errstate(divide="ignore", over="ignore"):
            logs = np.log(weights, dtype=float) if logits is None else logits.astype(float)
            logs = logs - logs.max(axis=-1, keepdims=True)
        self.values = np.arange(weights.shape[-1])
        if values is not None:
            order = np.argsort(values, kind="stable")
            self.values, starts = np.unique(values[order], return_index=True)
            scaled = np.add.reduceat(scaled[..., order], starts, axis=-1)
            logs = np.logaddexp.reduceat(logs[..., order], starts, axis=-1)
        self.scaled = scaled
        self.logs = logs - np.log(np.exp(logs).sum(axis=-1, keepdims=True))

    @cached_property
    def sums(self) -> tuple[Array, Array]:
        """The mass before each value and after the last, and the mass from there on."""
        below = np.insert(_vectors.cumulative(self.scaled), 0, 0, axis=-1)
        above = _vectors.cumulative(np.ascontiguousarray(self.scaled[..., ::-1]))
        return below, np.insert(above, 0, 0, axis=-1)[..., ::-1]

    @cached_property
    def log_sums(self) -> tuple[Array, Array]:
        def accumulate(logs: Array) -> Array:
            return np.insert(np.logaddexp.accumulate(logs, axis=-1), 0, -inf, axis=-1)

        below, above = self.sums
        lower, upper = accumulate(self.logs), accumulate(self.logs[..., ::-1])[..., ::-1]
        with np.errstate(divide="ignore"):
            return (
                np.where(below < 0.5, lower, np.log1p(-above) + 0.0),
                np.where(above < 0.5, upper, np.log1p(-below) + 0.0),
            )

    def _entries(self, table: Array, position: Any) -> Any:
        return table.reshape(-1, table.shape[-1])[self.rows, position]

    def _points(self, x: ArrayLike) -> Array:
        numeric = self.values.dtype.kind in "biuf"
        return _inputs.points("x", x, True) if numeric else np.asarray(x)

    def mass(self, given: ArrayLike, logs: bool) -> Values:
        x = self._points(given)
        position = np.minimum(self.values.searchsorted(x), len(self.values) - 1)
        table = self.logs if logs else self.scaled / self.scaled.sum(axis=-1, keepdims=True)
        absent = np.where(x != x, nan, -inf if logs else 0.0)
        return np.where(self.values[position] == x, self._entries(table, position), absent)[()]

    def _after(self, table: Array, given: ArrayLike) -> Values:
        x = self._points(given)
        return np.where(x != x, nan, self._entries(table, self.values.searchsorted(x, "right")))[()]

    def tail(self, x: ArrayLike, upper: bool) -> Values:
        return self._after(self.sums[upper], x)

    def log_tail(self, x: ArrayLike, upper: bool) -> Values:
        return self._after(self.log_sums[upper], x)

    def quantile(self, given: ArrayLike, upper: bool) -> Any:
        """In the type of the values, unless a bad probability calls for NaN."""
        u = _inputs.reals("u", given)
        table, goal = (-self.sums[1][..., 1:], -u) if upper else (self.sums[0][..., 1:], u)
        if table.ndim > 1:
            position = (table < goal[..., None]).sum(axis=-1)
        else:
            position = table.searchsorted(goal)
        possible = self.logs > -inf
        first, last = possible.argmax(-1), len(self.values) - 1 - possible[..., ::-1].argmax(-1)
        x = self.values[np.where(u == (not upper), last, np.clip(position, first, last))]
        valid = (u >= 0) & (u <= 1)
        return x if valid.all() else np.where(valid, x, nan)[()]
