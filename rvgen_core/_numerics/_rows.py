"""The rows of a batch of laws: their numbers, and their parameters at given positions."""

from __future__ import annotations

from math import ceil, prod
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Function, Index, Shape


def row_numbers(batch: Shape) -> Any:
    """Tells a kernel which row of a table each variate uses."""
    return np.arange(prod(batch)).reshape(batch) if batch else 0


def pick(array: Any, index: Index, event_axes: int = 0) -> Any:
    """The entries of a broadcast parameter at the given positions of the output."""
    batch = np.shape(array)[: max(np.ndim(array) - event_axes, 0)]
    return array[within(batch, index)] if batch else array


def within(batch: Shape, index: Index) -> Index:
    """Positions of the output as positions in a batch that broadcasts to it."""
    own = index[len(index) - len(batch) :]
    return tuple(i if n > 1 else np.zeros_like(i) for i, n in zip(own, batch, strict=True))


def rows_at(batch: Shape, index: Index) -> Any:
    """The numbers of the rows that serve the given positions of the output."""
    return np.ravel_multi_index(within(batch, index), batch) if batch else 0


def in_blocks(function: Function, x: Array, batch: Shape, event_axes: int, limit: int) -> Any:
    """A function of points that broadcast with a batch, on about `limit` points at a time.

    The points are cut only along axes in which the batch does not vary.
    """
    shape = np.broadcast_shapes(x.shape[: max(x.ndim - event_axes, 0)], batch)
    padded = (1,) * (len(shape) - len(batch)) + batch
    axis = next((k for k, length in enumerate(shape) if length > padded[k]), None)
    if axis is None or prod(shape) <= limit:
        return function(x)
    x = x.reshape((1,) * (len(shape) + event_axes - x.ndim) + x.shape)
    step, result = ceil(shape[axis] / ceil(prod(shape) / limit)), None  # of nearly equal blocks
    for start in range(0, shape[axis], step):
        some = (*[slice(None)] * axis, slice(start, start + step))
        block = in_blocks(function, x[some], batch, event_axes, limit)
        if result is None:
            result = np.empty(shape + block.shape[len(shape) :], block.dtype)
        result = result.astype(np.result_type(result, block), copy=False)
        result[some] = block
    return result
