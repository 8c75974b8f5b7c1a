"""What the rules ask about the types of a call's arguments."""

from __future__ import annotations

from typing import Any

import numpy as np
from numba import types
from numba.core.errors import TypingError
from numba.np.numpy_support import as_dtype, from_dtype

from rvgen_core._numba._types import number_or_array

Given = dict[str, Any]  # the types of the arguments that a call has, by name

NOT_CONSTANT = object()
NUMBER = types.Integer, types.Float
NATURAL = types.float64, types.int64  # what the kernels give
LIST = types.List, types.ListType
SEQUENCE = types.BaseTuple, types.RangeType, *LIST
TEXT = types.StringLiteral, types.UnicodeType
FLAG = (types.Boolean, types.Integer), "a bool"
OPTIONS = {
    "axis": ((types.Integer, types.NoneType), "an integer"),
    "check_valid": (TEXT, "a string"),
    "endpoint": FLAG,
    "method": (TEXT, "a string"),
    "replace": FLAG,
    "workers": (types.Integer, "an integer"),
}


def check_options(given: Given) -> None:
    for name in given.keys() & OPTIONS.keys():
        if not isinstance(given[name], OPTIONS[name][0]):
            raise TypingError(f"{name} must be {OPTIONS[name][1]}, got {given[name]}")


def constant_in(kind: Any) -> Any:
    """The value of None, a literal string or a dtype, which its type tells."""
    if isinstance(kind, types.NoneType):
        return None
    if isinstance(kind, types.StringLiteral):
        return kind.literal_value
    if isinstance(kind, types.DTypeSpec):
        return as_dtype(kind.dtype)
    is_builtin = isinstance(kind, types.Function) and kind.typing_key in (bool, int, float)
    return kind.typing_key if is_builtin else NOT_CONSTANT


def has(given: Given, *names: str) -> bool:
    """Whether any of them is there, and is not None."""
    return any(given.get(name, types.none) != types.none for name in names)


def shape_of_tuple(kind: Any) -> tuple[int, ...] | None:
    """If it holds numbers, or tuples of one such shape."""
    if not isinstance(kind, types.BaseTuple):
        return () if isinstance(kind, NUMBER) else None
    inner, *others = {shape_of_tuple(item) for item in kind} or {()}
    return None if inner is None or others else (len(kind), *inner)


def _items_of(kind: Any) -> list[Any]:
    return list(kind) or [types.float64] if isinstance(kind, types.BaseTuple) else [kind.dtype]


def axes_of(name: str, kind: Any) -> int:
    if isinstance(kind, types.Optional):
        return axes_of(name, kind.type)
    if isinstance(kind, (types.Number, types.Boolean)):
        return 0
    if isinstance(kind, types.Array):
        return kind.ndim
    is_list_of_others = isinstance(kind, LIST) and isinstance(
        kind.dtype, (types.Array, types.ListType)
    )
    if isinstance(kind, SEQUENCE) and not is_list_of_others:
        return 1 + max(axes_of(name, item) for item in _items_of(kind))
    raise TypingError(f"{name} must be a number, or an array, tuple or list of them, got {kind}")


def item_of(kind: Any) -> Any:
    """The dtype of the array that it stands for."""
    if isinstance(kind, types.Array):
        return kind.dtype
    if not isinstance(kind, SEQUENCE):
        return types.unliteral(kind)
    return from_dtype(np.result_type(*(as_dtype(item_of(item)) for item in _items_of(kind))))


def is_laid_out(kind: Any) -> bool:
    """Whether a route sees items of the type that `item_of` gives."""
    if not isinstance(kind, types.BaseTuple):
        return True
    return all(item_of(item) in NATURAL and is_laid_out(item) for item in kind)


def batch_axes(given: Given, names: Any) -> int:
    return max((axes_of(name, given[name]) for name in names if has(given, name)), default=0)


def size_axes(size: Any) -> int:
    if isinstance(size, types.Integer):
        return 1
    if isinstance(size, types.BaseTuple) and all(isinstance(x, types.Integer) for x in size):
        return len(size)
    raise TypingError(f"size must be None, an integer or a tuple of integers, got {size}")


def dtype_in(given: Given, natural: Any, kinds: str) -> Any:
    """The one that is asked for, or that `out` has. It must be of one of NumPy's `kinds`."""
    if not has(given, "dtype"):
        return getattr(given.get("out"), "dtype", natural)
    named = constant_in(given["dtype"])
    if named is NOT_CONSTANT or np.dtype(named).kind not in kinds:
        wanted = {"f": "float32 or float64", "biu": "an integer type or bool"}.get(kinds, "a dtype")
        raise TypingError(f"dtype must be {wanted}, and constant, got {given['dtype']}")
    return from_dtype(np.dtype(named))


def drawn(given: Given, dtype: Any, batch: int, event: int = 0) -> Any:
    """The type of a call's draws, by its `size` and `out`."""
    if has(given, "out"):
        if not isinstance(given["out"], types.Array):
            raise TypingError(f"out must be an array, got {given['out']}")
        return given["out"]
    if has(given, "size"):
        return types.Array(dtype, size_axes(given["size"]) + event, "C")
    return number_or_array(dtype, batch + event)


def is_generator(kind: Any) -> bool:
    """Whether a route may draw from it."""
    return isinstance(kind, types.NumPyRandomGeneratorType) and getattr(kind, "is_plain", True)
