"""Work on a batch of laws a few rows at a time, so that memory stays bounded."""

from __future__ import annotations

from math import prod
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._numerics._rows import pick

if TYPE_CHECKING:
    from collections.abc import Iterator

    from rvgen_core._package._typing import Array, Function, Index, Shape

ITEMS_AT_ONCE = 2**15  # measured: a few such arrays fit in the L2 cache


def blocks_of_rows(batch: Shape, count: int) -> Iterator[tuple[slice, Index]]:
    """The flat positions of about so many rows at a time, and their index in the batch."""
    total, step = prod(batch), max(count, 1)
    for start in range(0, total, step):
        stop = min(start + step, total)
        yield slice(start, stop), np.unravel_index(np.arange(start, stop), batch) if batch else ()


def by_rows(function: Function, *tables: Array, length: int = 0) -> Any:
    """The arrays that a function gives for tables whose leading axes broadcast.

    It treats each row by itself, and each of its results has one axis after those of the rows.
    `length` is that of the rows that it makes, if they are longer than those that it is given.
    """
    batch = np.broadcast_shapes(*(x.shape[:-1] for x in tables))
    length = max(length, *(x.shape[-1] for x in tables))
    if not batch or prod(batch) * length <= ITEMS_AT_ONCE:
        return [np.broadcast_to(x, batch + x.shape[-1:]) for x in function(*tables)]
    results: list[Array] = []
    for rows, index in blocks_of_rows(batch, ITEMS_AT_ONCE // length):
        found = function(*(_block(x, batch, rows, index) for x in tables))
        results = results or [np.empty((prod(batch), x.shape[-1]), x.dtype) for x in found]
        for result, block in zip(results, found, strict=True):
            result[rows] = block
    return [x.reshape(*batch, -1) for x in results]


def _block(table: Array, batch: Shape, rows: slice, index: Index) -> Array:
    return table[rows] if table.shape[:-1] == batch and len(batch) == 1 else pick(table, index, 1)
