"""From what people pass to clean arrays, with errors that name the parameter, rule and value."""

from __future__ import annotations

import operator
import os
from collections import deque
from itertools import chain
from math import inf
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from rvgen_core._compiled._vectors import everywhere as everywhere
from rvgen_core._compiled._vectors import extremes, frozen_copy

if TYPE_CHECKING:
    from collections.abc import Collection, Sequence

    from rvgen_core._package._typing import Array

INT64_MAX = 2**63 - 1
# These can hold no labels, no mask and no units.
BARE = frozenset({float, int, bool, str, np.ndarray, np.float64, np.int64, type(None)})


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
    if type(given) not in BARE and not (type(given) is list and BARE.issuperset(map(type, given))):
        _refuse_adornments(name, given)
    if hasattr(type(given), "map_overlap"):  # a mask shows only once it is computed
        return unadorned(name, given.compute())
    return np.asarray(given)


def _refuse_adornments(name: str, given: Any, place: str = "") -> None:
    if isinstance(given, (list, tuple, deque)):
        for position, item in enumerate(() if _are_bare(given) else given):
            _refuse_adornments(name, item, f"{place}[{position}]")
        return
    holder = given if isinstance(given, np.ndarray) else type(given)  # not a table's columns
    if hasattr(holder, "units") or hasattr(holder, "unit"):
        if not hasattr(given, "tz_convert"):  # the unit of a pandas time is its resolution
            raise TypeError(f"{name} must have no units: convert it, and pass the magnitude")
    elif isinstance(given, np.ndarray) and hasattr(given, "mask"):
        rule = f"unmasked in {name}{place}" if place else "unmasked"
        require(name, rule, "a masked value", ~np.ma.getmaskarray(given))


def _are_bare(items: Sequence[Any]) -> bool:
    kinds = set(map(type, items))
    if kinds <= {list, tuple}:
        kinds = set(map(type, chain.from_iterable(items)))
    return kinds <= BARE or all(kind in BARE or issubclass(kind, np.generic) for kind in kinds)


def unmasked(given: Any, filler: float) -> Any:
    """For weights, where a mask means never: the same, with `filler` under the mask."""
    if isinstance(given, (list, tuple)) and not _are_bare(given):
        return [unmasked(item, filler) for item in given]
    if isinstance(given, np.ndarray) and hasattr(given, "mask"):
        return np.ma.filled(given.astype(np.float64), filler)
    return given


def refuse_law(name: str, given: object) -> None:
    """Say what to write, if a law or its class stands where numbers should."""
    if any(hasattr(given, method) for method in ("draw", "rvs", "icdf")):
        if isinstance(given, type):
            refuse_class(name, given)
        raise TypeError(
            f"{name} must hold numbers, got a law. For a parameter that is drawn anew for each "
            f"value, use Compound(the law's class, {name}=...)"
        )


def refuse_class(name: str, given: type) -> NoReturn:
    kind = given.__name__
    raise TypeError(f"{name} must be a sampler, but {kind} is the class: write {kind}(...)")


def reals(name: str, given: Any) -> Array:
    """A read-only float64 copy, with no negative zeros."""
    if type(given) is np.ndarray and given.dtype.kind == "f":
        return frozen_copy(given)
    if type(given) is float:
        return frozen_copy(np.array(given))
    try:
        array = unadorned(name, given)
        kind = array.dtype.kind
        for item in array.flat[:8] if kind == "O" else ():
            refuse_law(name, item)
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


def thread_count(workers: Any) -> int:
    """How many threads `workers` asks for: -1 is one for each core that the process may use."""
    try:
        number = operator.index(workers)
    except TypeError:
        raise TypeError(f"workers must be an integer, got {workers!r}") from None
    if number != -1:
        require("workers", "-1 or >= 1", number, number >= 1)
        return number
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def symmetric(name: str, given: Any) -> Array:
    """As `reals`. Matrices of narrow floats are made symmetric, if they are so up to rounding."""
    if type(given) is np.ndarray and given.dtype == np.float64:
        return frozen_copy(given)
    array = unadorned(name, given)
    matrix = reals(name, array if array.dtype.kind == "f" else given)
    is_square = array.ndim >= 2 and array.shape[-1] == array.shape[-2]
    if not (is_square and array.dtype.kind == "f" and array.itemsize < 8):
        return matrix
    with np.errstate(invalid="ignore"):
        sizes = np.sqrt(abs(matrix.diagonal(0, -2, -1)))
        rounding = 8 * np.finfo(array.dtype).eps * sizes[..., None] * sizes[..., None, :]
        is_close = abs(matrix - matrix.mT) <= rounding
    return read_only(np.where(is_close & ~np.tri(len(array.T), dtype=bool), matrix.mT, matrix))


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
