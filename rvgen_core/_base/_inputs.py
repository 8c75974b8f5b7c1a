"""From what people pass to clean arrays, with errors that name the parameter, rule and value."""

from __future__ import annotations

import operator
from math import inf
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._compiled._vectors import extremes, frozen_copy

if TYPE_CHECKING:
    from collections.abc import Collection

    from rvgen_core._base._typing import Array

INT64_MAX = 2**63 - 1


def everywhere(holds: Any) -> bool:
    """`np.all`, without its microseconds."""
    return np.count_nonzero(holds) == holds.size if type(holds) is np.ndarray else bool(holds)


def at_index(position: int | np.integer, shape: tuple[int, ...]) -> str:
    """For a message: where a flat position is in an array. Nothing for a single value."""
    index = tuple(map(int, np.unravel_index(position, shape)))
    return f" at index {index[0] if len(index) == 1 else index}" if index else ""


def require(name: str, rule: str, values: Any, holds: Any) -> None:
    """Raise ValueError at the first value for which `holds` is false."""
    if holds is True or everywhere(np.asarray(holds)):
        return
    values, holds = np.broadcast_arrays(values, holds)
    first = np.argmin(holds)
    place = at_index(first, holds.shape)
    raise ValueError(f"{name} must be {rule}, got {values.flat[first]}{place}")


def read_only(array: Array) -> Array:
    array.flags.writeable = False
    return array


def plain(array: Array) -> Any:
    """A Python number for a 0-d array."""
    return array.item() if array.ndim == 0 else array


def unadorned(name: str, given: Any) -> Array:
    """An array, unless making one would drop a mask or units."""
    if type(given) is np.ndarray:
        return given
    holder = given if isinstance(given, np.ndarray) else type(given)  # not a table's columns
    if hasattr(holder, "units") or hasattr(holder, "unit"):
        raise TypeError(f"{name} must have no units: convert it, and pass the magnitude")
    if isinstance(given, np.ndarray) and hasattr(given, "mask"):
        require(name, "unmasked", "a masked value", ~np.ma.getmaskarray(given))
    return np.asarray(given)


def reals(name: str, given: Any) -> Array:
    """A read-only float64 copy, with no negative zeros."""
    if type(given) is np.ndarray and given.dtype.kind == "f":
        return frozen_copy(given)
    try:
        array = unadorned(name, given)
        kind = array.dtype.kind
        if kind not in "biufO" or (kind == "O" and {type(None), str} & set(map(type, array.flat))):
            raise TypeError(f"got {given!r}" if array.ndim == 0 else f"got dtype {array.dtype}")
        return frozen_copy(array)
    except (TypeError, ValueError, OverflowError) as error:
        if str(error).startswith(f"{name} must"):
            raise
        refusal = TypeError if isinstance(error, TypeError) else ValueError
        raise refusal(f"{name} must hold real numbers: {error}") from None


def points(name: str, given: Any, counts: bool = False) -> Array:
    """A function's argument, copied only if need be. Integers stay so for a law of counts."""
    array = unadorned(name, given)
    is_huge = array.dtype == np.uint64 and array.max(initial=0) > INT64_MAX
    if counts and array.dtype.kind in "iu" and not is_huge:
        return np.require(array, np.int64, "A")
    if array.dtype == np.float64 and array.flags.aligned:
        return array
    return reals(name, array)


def parameter(name: str, given: Any) -> Any:
    """A float, or an array as `reals` gives."""
    if isinstance(given, float | int) and abs(given) < 1e308:
        return float(given) + 0.0
    return plain(reals(name, given))


def finite_reals(name: str, given: Any) -> Array:
    array = reals(name, given)
    least, greatest = extremes(array)
    if not (least > -inf and greatest < inf):
        require(name, "finite", array, np.isfinite(array))
    return array


def real(name: str, given: Any) -> float:
    array = reals(name, given)
    if array.ndim:
        raise TypeError(f"{name} must be one number, got an array of shape {array.shape}")
    require(name, "a number", array, array == array)
    return float(array)


def integers(name: str, given: Any) -> Array:
    """A read-only int64 copy. Floats are accepted if they are whole."""
    array = unadorned(name, given)
    if array.dtype.kind not in "bi":
        approximate = reals(name, given)
        require(name, "a whole number", approximate, approximate == np.floor(approximate))
        fits = approximate < 2.0**63 if array.dtype.kind == "f" else array <= INT64_MAX
        require(name, "within the range of an int64", array, fits & (approximate >= -(2.0**63)))
    return read_only(array.astype(np.int64, order="C"))


def count(name: str, given: Any, least: int = 0) -> int:
    try:
        value = operator.index(given)
    except TypeError:
        raise TypeError(f"{name} must be an integer, got {given!r}") from None
    require(name, f">= {least}", value, value >= least)
    return value


def one_of(name: str, given: Any, choices: Collection[str]) -> None:
    if not isinstance(given, str) or given not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, got {given!r}")


def has_last_axis(name: str, array: Array) -> Array:
    if array.ndim == 0 or array.shape[-1] == 0:
        raise ValueError(f"{name} must be a non-empty vector, got shape {array.shape}")
    return array


def weights(name: str, given: Any) -> Array:
    """Weights along the last axis, at any scale."""
    array = has_last_axis(name, reals(name, given))
    largest = array.max(axis=-1)
    if array.size and not (array.min() >= 0 and largest.max() < np.inf):
        require(name, "finite and >= 0", array, (array >= 0) & (array < np.inf))
    require(f"the largest of {name}", "> 0", largest, largest > 0)
    return array


def interval(name: str, given: Any) -> tuple[float, float]:
    ends = reals(name, given)
    if ends.shape != (2,) or not ends[0] < ends[1]:
        raise ValueError(f"{name} must be a pair (low, high) with low < high, got {given!r}")
    return float(ends[0]), float(ends[1])
