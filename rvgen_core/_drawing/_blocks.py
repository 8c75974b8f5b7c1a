"""Filling an array from Python code, a block at a time, so that memory stays bounded."""

from __future__ import annotations

from math import prod
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._compiled._driver import check_out, draws_shape

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._package._typing import Array, DType, Index, Out, Shape, Size

# Items in a block; part of the streams. Measured: a few such arrays fit in the L2 cache.
BLOCK_ITEMS = 2**15
MIN_BLOCK_ROWS = 64  # measured: BLAS needs this many long rows to run at speed ...
MAX_BLOCK_ITEMS = 2**18  # ... unless they would take too much memory
MAX_HELD_ITEMS = 2**20  # memory: of the draws that a block of a composition is made from


def block_rows(event: Shape, held: int = 1) -> int:
    """`held` is the size of the widest draw that goes into one of this shape."""
    width = max(prod(event), 1)
    rows = max(BLOCK_ITEMS // width, min(MIN_BLOCK_ROWS, MAX_BLOCK_ITEMS // width))
    return max(min(rows, MAX_HELD_ITEMS // max(held, 1)), 1)


def output_dtype(natural: np.dtype[Any], dtype: DType, out: Out) -> np.dtype[Any]:
    if dtype is None:
        narrow = natural.kind == "f" and isinstance(out, np.ndarray) and out.dtype == np.float32
        return np.dtype(np.float32) if narrow else natural
    wanted = np.dtype(dtype)
    if natural.kind == "f" and wanted not in (np.float32, np.float64):
        raise TypeError(f"dtype must be float32 or float64, got {wanted!r}")
    if natural.kind in "iub" and (wanted.kind not in "iub" or not wanted.isnative):
        raise TypeError(f"dtype must be a native integer type or bool, got {wanted!r}")
    return wanted


def store(block: Array, target: Array) -> None:
    """Copy a block. Floats may be rounded; anything else must keep its value."""
    with np.errstate(over="ignore", invalid="ignore"):
        target[...] = block
    if target.dtype != block.dtype and target.dtype.kind in "iubSU" and (target != block).any():
        raise OverflowError(f"a variate does not fit in dtype {target.dtype}")


def fill(
    draw: Callable[[int, Index], Array],
    natural: np.dtype[Any],
    batch: Shape,
    event: Shape,
    size: Size,
    dtype: DType,
    out: Out,
    held: int = 1,
) -> Any:
    """Call ``draw(count, index)`` until the output is full.

    `index` holds the positions of the block's draws, or is empty if there is no batch.
    """
    wanted = output_dtype(natural, dtype, out)
    shape = draws_shape(size, out, batch, event)
    if out is not None:
        check_out(out, wanted)
    result = np.empty(shape + event, wanted) if out is None else np.asarray(out)
    total, step = prod(shape), block_rows(event, held)
    for start in range(0, total, step):
        stop = min(start + step, total)
        block = draw(stop - start, np.unravel_index(np.arange(start, stop), shape) if batch else ())
        if block.dtype != result.dtype and dtype is None and out is None:
            result = widened(result, start * prod(event), block.dtype)
        store(block, result.reshape(total, *event)[start:stop])
    if out is not None:
        return out
    return result.item() if size is None and result.ndim == 0 else result


def widened(result: Array, filled: int, dtype: np.dtype[Any]) -> Array:
    """A user's function may give integers for one block and floats for the next."""
    if np.can_cast(dtype, result.dtype):
        return result
    wider = np.empty(result.shape, np.result_type(result.dtype, dtype))
    wider.reshape(-1)[:filled] = result.reshape(-1)[:filled]
    return wider
