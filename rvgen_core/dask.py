"""Samples as lazy Dask arrays. Needs Dask."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any
from uuid import uuid4

import numpy as np

from rvgen_core._compiled._driver import draws_shape
from rvgen_core._drawing import _blocks
from rvgen_core._generator import default_rng, resolve
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._sampler import Sampler, as_sampler

try:
    import dask.array as da
except ModuleNotFoundError as error:
    raise ImportError('rvgen_core.dask needs Dask: pip install "dask[array]"') from error

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Index, Seed, Size

__all__ = ["sample"]


def sample(sampler: Any, size: Size, *, chunks: Any = "auto", rng: Seed = None) -> da.Array:
    """A lazy array of shape ``size + event_shape``, with an independent stream for each chunk.

    A chunk's values follow from `rng` and its position alone, so they are the same under every
    scheduler, and when it is computed again. They do change with `chunks`.

    Parameters
    ----------
    sampler : Sampler or SciPy law
        The law. Array parameters broadcast against `size`.
    size : int or tuple of ints
        How many draws.
    chunks : int, tuple or str, default "auto"
        As in Dask, for the axes of `size`. One draw is never split.
    rng : None, seed, SeedSequence, BitGenerator or Generator, optional
        256 bits are taken from it now.

    Examples
    --------
    >>> import rvgen_core.dask
    >>> x = rvgen_core.dask.sample(rv.Gamma(2.5), 10**6, chunks=250_000, rng=1)
    >>> print(x.numblocks, f"{x.mean().compute():.1f}")
    (4,) 2.5
    """
    law = as_sampler("sampler", sampler)
    shape, event = draws_shape(size, None, law.batch_shape, ()), law.event_shape
    wanted = tuple(chunks) if isinstance(chunks, tuple | list) else (chunks,) * len(shape)
    if isinstance(chunks, dict):
        wanted = tuple(chunks.get(axis, -1) for axis in range(len(shape)))
    if len(shape) == 1 and len(wanted) > 1:
        wanted = (wanted,)
    layout = da.core.normalize_chunks(wanted + (-1,) * len(event), shape + event, dtype=law.dtype)
    return da.map_blocks(
        partial(_chunk, law, int.from_bytes(resolve(rng).bytes(32), "little")),
        chunks=layout,
        meta=np.empty((0,) * len(layout), law.dtype),
        name=f"rvgen-sample-{uuid4().hex}",
    )


def _chunk(law: Sampler, entropy: int, block_info: Any = None) -> Array:
    info = block_info[None]
    axes = len(info["chunk-shape"]) - len(law.event_shape)
    shape = info["chunk-shape"][:axes]
    rng = default_rng(np.random.SeedSequence(entropy, spawn_key=info["chunk-location"][:axes]))
    if not law.batch_shape:
        return law.sample(shape, rng=rng)

    part = as_part(law)

    def draw(count: int, index: Index) -> Array:
        places = zip(index, info["array-location"], strict=False)
        return part._take(tuple(i + start for i, (start, _) in places)).draw(count, rng)

    return _blocks.fill(
        draw, law.dtype, shape, law.event_shape, shape, None, None, part._widest_draw
    )
