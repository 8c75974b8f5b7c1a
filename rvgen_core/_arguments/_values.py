"""The outcomes that people list, as an array that gives back the very things that they gave."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from collections.abc import Iterable

    from rvgen_core._package._typing import Array


def in_order(items: Iterable[Any]) -> list[Any]:
    """A set is sorted if it can be, since its own order may change from run to run."""
    if isinstance(items, set | frozenset):
        try:
            return sorted(items)
        except TypeError:
            return sorted(items, key=repr)
    return list(items)


def _leaves(item: Any) -> set[type]:
    if type(item) in (list, tuple):
        kinds = set(map(type, item))
        return set().union(*map(_leaves, item)) if kinds & {list, tuple, np.ndarray} else kinds
    return {item.dtype.type if type(item) is np.ndarray else type(item)}


def as_values(given: Any) -> Array:
    """NumPy's array where that loses nothing, and else an array of the objects themselves."""
    if hasattr(given, "__array__"):
        array = np.array(given)
        return array.astype(array.dtype.newbyteorder("="), copy=False)
    if not isinstance(given, str) and hasattr(given, "__iter__"):
        given = list(given)
    kinds = _leaves(given)
    numbers = {k for k in kinds if k in (bool, int, float, complex) or issubclass(k, np.generic)}
    texts = kinds & {str, np.str_}
    if kinds == texts or kinds == {bytes} or (kinds == numbers and not texts):
        try:
            array = np.array(given)
        except ValueError:  # rows of unequal length
            return np.fromiter(given, object)
        if array.dtype.kind in "SU" and array.tolist() != np.array(given, object).tolist():
            return np.array(given, object)  # NumPy drops the zeros at the end of a string
        may_round = array.dtype.kind == "f" and int in kinds
        if not may_round or array.tolist() == np.array(given, object).tolist():
            return array
    return np.fromiter(given, object) if isinstance(given, list) else np.array(given, object)
