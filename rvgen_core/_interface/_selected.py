"""Some rows of a batch of laws, where copying their parameters for each draw costs too much."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._drawing import _blocks, _categorical
from rvgen_core._interface._functions import AnyFunctions
from rvgen_core._numerics._rows import pick, rows_at, within

if TYPE_CHECKING:
    from rvgen_core._generator import Generator
    from rvgen_core._interface._built_in import BuiltIn
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._package._typing import Array, Index, Values


def is_heavy(law: BuiltIn, index: Index) -> bool:
    """Whether to take these rows as `Selected`. That would pass by a subclass's overrides."""
    return law._is_stock and index[0].size * law._row_items > _blocks.MAX_BLOCK_ITEMS


class Selected(AnyFunctions):
    _law: BuiltIn
    _index: Index

    def __init__(self, law: BuiltIn, index: Index) -> None:
        plan, batch = law._as_part(), law.batch_shape
        self._record()
        self._set(
            _law=law,
            _index=within(batch, index),
            _plan=plan and _categorical.selected(plan, rows_at(batch, index), batch),
            _lacks=law._lacks,
            batch_shape=index[0].shape,
            event_shape=law.event_shape,
            dtype=law.dtype,
        )

    @property
    def _tail_error(self) -> float:  # type: ignore[override]
        return self._law._tail_error

    @property
    def _is_point_somewhere(self) -> bool:  # type: ignore[override]
        return self._law._is_point_somewhere

    def _find_moments(self) -> Four:
        return tuple(x[self._index] for x in self._law.moments())  # type: ignore[attr-defined]

    def _take(self, index: Index) -> BuiltIn:
        return Selected(self._law, tuple(pick(i, index) for i in self._index))

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        return self._law._draw_at(tuple(np.broadcast_to(i, count) for i in self._index), rng)

    def _function_at(self, name: str, x: Array) -> Values:
        """For laws of single numbers. The parameters are copied for a few points at a time."""
        x, *index = np.broadcast_arrays(x, *self._index)
        step = max(_blocks.MAX_BLOCK_ITEMS // self._law._row_items, 1)
        blocks = [
            self._law._copy_rows(tuple(i.flat[some] for i in index))._call(name, x.flat[some])
            for some in (slice(start, start + step) for start in range(0, x.size, step))
        ]
        return np.concatenate(blocks).reshape(x.shape)
