"""The generator's methods for integers, and for sampling and shuffling a finite population."""

from __future__ import annotations

import builtins
import operator
import warnings
from collections.abc import Sequence
from math import prod
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.lib.array_utils import normalize_axis_index

from rvgen_core import _categorical
from rvgen_core._checks import INT64_MAX, require
from rvgen_core._config import FAMILIES
from rvgen_core._driver import draw_distinct, shape_of, shuffle_lines
from rvgen_core._generator._base import Base
from rvgen_core._integer_range import integer_dtype, start_and_span

if TYPE_CHECKING:
    from rvgen_core._typing import Array, ArrayLike, DType, Out, Size

_INTEGERS = FAMILIES["integers"]
_integers = _INTEGERS.draw
_words = FAMILIES["words"].draw
_int64 = np.int64

SPARSE_SHARE = 8  # measured: skipping repeats beats a partial shuffle up to 1 item in this many


def _probabilities(p: Any, population: int) -> Array:
    """NumPy's rules for the `p` of `choice`."""
    coarse = isinstance(p, np.ndarray) and p.dtype.kind == "f" and p.dtype.itemsize < 8
    tolerance = float(np.finfo(p.dtype).eps) ** 0.5 if coarse else 2.0**-26
    p = np.asarray(p, dtype=np.float64)
    if p.ndim != 1:
        raise ValueError(f"p must be 1-dimensional, got shape {p.shape}")
    if len(p) != population:
        raise ValueError(f"a and p must have same size, got {population} and {len(p)}")
    if not p.min(initial=0) >= 0:
        require("p", "non-negative and not NaN", p, p >= 0)
    if not abs(p.sum() - 1) <= tolerance:
        raise ValueError(
            f"Probabilities do not sum to 1: p sums to {p.sum()}. "
            "rvgen_core.Discrete takes weights at any scale."
        )
    return p


def _as_records(array: Array) -> Array | None:
    """A 1-D view with one item for each `array[i]`, if each of those is one run of memory."""
    if array.ndim == 1:
        return array
    if array.dtype.hasobject or not array[0].flags.c_contiguous or array[0].nbytes >= 2**31:
        return None
    return array.reshape(len(array), -1).view(f"V{array[0].nbytes}")[:, 0]


class PopulationMethods(Base):
    def integers(
        self,
        low: ArrayLike,
        high: ArrayLike | None = None,
        size: Size = None,
        dtype: DType = np.int64,
        endpoint: bool = False,
        *,
        out: Out = None,
    ) -> Any:
        """Uniform integers in [low, high), or in [0, low) if `high` is not given.

        With `endpoint` the upper bound is included. `dtype` is any integer type, or bool.

        Examples
        --------
        >>> dice = rv.default_rng(1).integers(1, 6, size=1000, endpoint=True)
        >>> np.unique(dice).tolist()
        [1, 2, 3, 4, 5, 6]
        """
        if high is None:
            low, high = 0, low
        if dtype is _int64 and type(low) is int and type(high) is int:
            span = high - low if endpoint else high - low - 1
            if span >= 0 and low > -(2**62) and high < 2**62:
                values = _integers(self._stream, size, None, out, low, span)
                return _int64(values) if size is None and out is None else values
        wanted = integer_dtype(dtype)
        if size is not None and 0 in shape_of(size):
            return _integers(self._stream, size, wanted, out, 0, 0)
        start, spans = start_and_span(low, high, endpoint, wanted)
        if size is None and out is None and type(spans) is int:
            value = _integers(self._stream, None, None, None, start, spans)
            value = value % 2**64 if wanted.kind == "u" else value
            return dtype(value) if dtype is int or dtype is bool else wanted.type(value)
        return _integers(self._stream, size, wanted, out, start, spans)

    def bytes(self, length: int) -> builtins.bytes:
        """Random bytes. They are not fit for cryptography.

        Examples
        --------
        >>> len(rv.default_rng(1).bytes(10))
        10
        """
        length = operator.index(length)
        require("length", ">= 0", length, length >= 0)
        words = _words(self._stream, (length + 7) // 8, None, None)
        return words.astype("<i8", copy=False).view(np.uint8)[:length].tobytes()

    def choice(
        self,
        a: Any,
        size: Size = None,
        replace: bool = True,
        p: ArrayLike | None = None,
        axis: int = 0,
        shuffle: bool = True,
    ) -> Any:
        """A sample of the items of `a` along `axis`, or of ``range(a)``, with probabilities `p`.

        Without replacement the items come in the order drawn, whatever `shuffle` says, and
        without `p` the cost does not depend on the size of the population.

        Examples
        --------
        >>> picks = rv.default_rng(1).choice(10**15, size=6, replace=False)
        >>> len(set(picks))
        6
        """
        shape = () if size is None else shape_of(size)
        draws, items = prod(shape), np.asarray(a)
        if items.ndim:
            population = items.shape[axis]
        else:
            try:
                population = operator.index(items.item())
            except TypeError:
                raise ValueError(f"a must be a sequence or an integer, not {type(a)}") from None
        if draws and not 0 < population <= INT64_MAX:
            raise ValueError(
                "a cannot be empty, and must be a positive integer below 2**63 if it is a number, "
                f"unless no samples are taken; got a population of {population}"
            )
        weights = None if p is None else _probabilities(p, population)
        if not draws:
            index = np.empty(shape, np.int64)
        elif not replace and draws > 1:
            index = self._distinct(population, draws, weights).reshape(shape)
        elif weights is None:
            index = _integers(self._stream, size, None, None, 0, population - 1)
        else:
            index = _categorical.plan_for(weights, draws).draw(self._stream, size)
        if items.ndim == 0:
            return index
        if size is not None and not shape and items.ndim == 1:
            return items[index.reshape(1)].reshape(())
        return items.take(index, axis=axis)

    def _distinct(self, population: int, k: int, weights: Array | None) -> Array:
        if k > population:
            raise ValueError(
                "Cannot take a larger sample than population when replace is False, "
                f"got {k} of {population}"
            )
        if weights is not None:
            if (possible := np.count_nonzero(weights)) < k:
                raise ValueError(f"Fewer non-zero entries in p than size, got {possible} for {k}")
            return _categorical.distinct(weights, k, 1, self._stream)
        if k * SPARSE_SHARE <= population:
            return draw_distinct(_INTEGERS.plan(0, population - 1), self._stream, 1, k)
        order = np.arange(population, dtype=np.int64)
        shuffle_lines(_INTEGERS, self._stream, order, 0, k)
        return order if k == population else order[population - k :].copy()

    def _order(self, length: int) -> Array:
        order = np.arange(length)
        shuffle_lines(_INTEGERS, self._stream, order, 0)
        return order

    def shuffle(self, x: Any, axis: int = 0) -> None:
        """Shuffle an array along `axis`, or a mutable sequence, in place.

        Examples
        --------
        >>> cards = list("abcde")
        >>> rv.default_rng(1).shuffle(cards)
        >>> sorted(cards)
        ['a', 'b', 'c', 'd', 'e']
        """
        length = len(x)
        if isinstance(x, np.ndarray):
            if not x.flags.writeable:
                raise ValueError("x must be writable, but the array is read-only")
            axis = normalize_axis_index(axis, x.ndim)
            if x.ndim == 1 and type(x) is np.ndarray:
                shuffle_lines(_INTEGERS, self._stream, x, 0)
            elif x.size:
                self._shuffle_array(x.swapaxes(0, axis) if axis else x)
            return
        if axis != 0:
            raise NotImplementedError("Axis argument is only supported on ndarray objects")
        if not isinstance(x, Sequence):
            warnings.warn(
                f"you are shuffling a '{type(x).__name__}' object which is not a subclass of "
                "'Sequence'; if its items are views, some will be lost and others repeated",
                UserWarning,
                stacklevel=2,
            )
        items = np.fromiter(x if type(x) is list else (x[i] for i in range(length)), object, length)
        shuffle_lines(_INTEGERS, self._stream, items, 0)
        if type(x) is list:
            x[:] = items.tolist()
        else:
            for i, item in enumerate(items):
                x[i] = item

    def _shuffle_array(self, x: Array) -> None:
        # Other subclasses may keep more than their memory, as masked arrays do.
        records = _as_records(np.asarray(x)) if type(x) in (np.ndarray, np.memmap) else None
        if records is None:
            x[...] = x[self._order(len(x))]
        else:
            shuffle_lines(_INTEGERS, self._stream, records, 0)

    def permutation(self, x: Any, axis: int = 0) -> Any:
        """A copy of `x` shuffled along `axis`, or a shuffled ``arange(x)``.

        Examples
        --------
        >>> sorted(rv.default_rng(1).permutation(4).tolist())
        [0, 1, 2, 3]
        """
        if isinstance(x, int | np.integer):
            return self._order(operator.index(x))
        array = np.asarray(x)
        axis = normalize_axis_index(axis, array.ndim)
        if array.ndim > 1:
            return array.take(self._order(array.shape[axis]), axis=axis)
        array = array.copy()
        shuffle_lines(_INTEGERS, self._stream, array, 0)
        return array

    def permuted(self, x: ArrayLike, *, axis: int | None = None, out: Out = None) -> Any:
        """Shuffle each line of `x` along `axis` by itself, or all its items if `axis` is None.

        Examples
        --------
        >>> rows = rv.default_rng(1).permuted([[1, 2, 3], [4, 5, 6]], axis=1)
        >>> rows.sum(axis=1).tolist()
        [6, 15]
        """
        array = np.asarray(x)
        if axis is not None:
            axis = normalize_axis_index(axis, array.ndim)
        if out is None:
            out = array.copy(order="K")
        else:
            if not isinstance(out, np.ndarray):
                raise TypeError(f"out must be a numpy array, got {type(out).__name__}")
            if not out.flags.writeable:
                raise ValueError("out must be writable, but the array is read-only")
            if out.shape != array.shape:
                raise ValueError(
                    f"out must have the same shape as x, {array.shape}, got {out.shape}"
                )
            np.copyto(out, array, casting="safe")
        if axis is not None or out.ndim == 1:
            shuffle_lines(_INTEGERS, self._stream, out, axis or 0)
        else:
            flat = np.asarray(out).reshape(-1)
            shuffle_lines(_INTEGERS, self._stream, flat, 0)
            if not np.may_share_memory(flat, out):
                out[...] = flat.reshape(out.shape)
        return out
