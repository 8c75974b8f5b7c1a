"""Integer bounds of any type, as the kernel takes them: a start and a span, modulo 2**64."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array

LIMITS: dict[np.dtype[Any], tuple[int, int]] = {np.dtype(bool): (0, 1)}
for _bytes in (1, 2, 4, 8):
    LIMITS[np.dtype(f"i{_bytes}")] = (-(256**_bytes) // 2, 256**_bytes // 2 - 1)
    LIMITS[np.dtype(f"u{_bytes}")] = (0, 256**_bytes - 1)


def integer_dtype(dtype: Any) -> np.dtype[Any]:
    wanted: np.dtype[Any] = np.dtype(dtype)
    if not wanted.isnative:
        raise ValueError(f"dtype must have the native byte order, got {wanted!r}")
    if wanted not in LIMITS:
        raise TypeError(f"Unsupported dtype {wanted!r} for integers")
    return wanted


def _check_limits(lowest: int, highest: int, dtype: np.dtype[Any]) -> None:
    least, most = LIMITS[dtype]
    if lowest < least:
        raise ValueError(f"low is out of bounds for {dtype}: {lowest} is below {least}")
    if highest > most:
        raise ValueError(f"high is out of bounds for {dtype}: {highest} is above {most}")


def _empty_range(low: Any, high: Any, endpoint: bool) -> ValueError:
    if np.any(low):
        rule = "low > high" if endpoint else "low >= high"
    else:
        rule = "high < 0" if endpoint else "high <= 0"
    return ValueError(f"the range is empty ({rule}), got low={low}, high={high}")


def _signed(value: int) -> int:
    return value - 2**64 if value >= 2**63 else value


def _exact(bound: Any) -> Array:
    """An array of integers that has lost no digit. Floats are cut towards zero, as in NumPy."""
    array = np.asarray(bound)
    if array.dtype.kind in "iu":
        return array
    if array.dtype.kind == "b" or (array.dtype.kind == "f" and (abs(array) < 2**53).all()):
        return array.astype(np.int64)
    return np.asarray(np.frompyfunc(int, 1, 1)(np.asarray(bound, dtype=object)), dtype=object)


def _wrapped(array: Array) -> Array:
    if array.dtype == object:
        array = np.asarray(array % 2**64, dtype=np.uint64)
    return array.astype(np.int64, copy=False)


def start_and_span(low: Any, high: Any, endpoint: bool, dtype: np.dtype[Any]) -> tuple[Any, Any]:
    beyond = 0 if endpoint else 1
    if (type(low) is int and type(high) is int) or np.ndim(low) == np.ndim(high) == 0:
        first, last = int(low), int(high) - beyond
        _check_limits(first, last, dtype)
        if first > last:
            raise _empty_range(low, high, endpoint)
        return _signed(first), _signed(last - first)
    low, high = _exact(low), _exact(high)
    if low.size and high.size:
        _check_limits(int(low.min()), int(high.max()) - beyond, dtype)
    empty = low > high if endpoint else low >= high
    if empty.any():
        low, high = (bound[empty][0] for bound in np.broadcast_arrays(low, high))
        raise _empty_range(low, high, endpoint)
    start = _wrapped(low)
    span = np.subtract(_wrapped(high), start)
    span -= beyond
    return start, span
