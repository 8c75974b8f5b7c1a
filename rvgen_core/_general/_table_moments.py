"""The moments of a table of weights."""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._numerics._cumulants import Components, of_mixture
from rvgen_core._numerics._elementary import exp
from rvgen_core._numerics._rows import pick

if TYPE_CHECKING:
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._package._typing import Array, Index, Shape


def moments_between(
    items: Array, is_log: bool, values: Array, low: Any, high: Any, batch: Shape
) -> Four:
    """From weights or their logarithms, for the values in [low, high].

    A row's weights are scaled by the largest that is left, and counts start at that one.
    """
    values = values.astype(np.int64) if values.dtype.kind in "bi" else values.astype(float)
    scales: dict[int, tuple[Array, Array]] = {}

    def kept(index: Index, some: slice) -> Array:
        first, last = (np.expand_dims(pick(end, index), -1) for end in (low, high))
        is_inside = (values[some] >= first) & (values[some] <= last) | (
            values[some] != values[some]
        )
        return np.where(is_inside, pick(items[..., some], index, 1), -inf if is_log else 0)

    def components(index: Index, some: slice) -> Components:
        if not some.start:
            own = kept(index, slice(None))
            scales[0] = own.max(axis=-1, keepdims=True), values[own.argmax(-1, keepdims=True)]
        own, (most, likeliest) = kept(index, some).astype(float), scales[0]
        origin, offsets = values[some].astype(float), np.zeros(())
        if values.dtype.kind == "i":  # floats would round the differences of large counts
            is_near = abs(origin - likeliest) < 2.0**53
            offsets = np.where(is_near, values[some] - likeliest, 0)
            origin = np.where(is_near, likeliest, origin)
        weights = exp(own - most) if is_log else own / most
        return Components(weights, origin, (offsets, 0.0, nan, nan))

    return of_mixture(components, batch, len(values))
