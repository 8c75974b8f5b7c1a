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
SEQUENCE = types.BaseTuple, types.List, types.ListType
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


def item_of_flat(kind: Any) -> Any:
    """float64 or int64, for a tuple or a list whose items need no array to hold them."""
    if isinstance(kind, types.List):
        return kind.dtype if kind.dtype in (types.float64, types.int64) else None
    if not isinstance(kind, types.BaseTuple) or not all(isinstance(x, NUMBER) for x in kind):
        return None
    return types.int64 if all(isinstance(x, types.Integer) for x in kind) else types.float64


def as_array_type(context: Any, kind: Any) -> Any:
    typing = getattr(context, "typing_context", context)
    return typing.resolve_function_type(
        typing.resolve_value_type(np.asarray), (kind,), {}
    ).return_type


def axes_of(name: str, kind: Any) -> int:
    if isinstance(kind, (types.Number, types.Boolean)):
        return 0
    if isinstance(kind, types.Array):
        return kind.ndim
    if isinstance(kind, SEQUENCE):
        return 1 + axes_of(name, _first_item(kind))
    raise TypingError(f"{name} must be a number, or an array, tuple or list of them, got {kind}")


def item_of(kind: Any) -> Any:
    """The dtype of the array that it stands for."""
    if isinstance(kind, types.Array):
        return kind.dtype
    if isinstance(kind, SEQUENCE):
        return item_of_flat(kind) or item_of(_first_item(kind))
    return types.unliteral(kind)


def _first_item(kind: Any) -> Any:
    return (
        kind[0]
        if isinstance(kind, types.BaseTuple) and len(kind)
        else getattr(kind, "dtype", types.float64)
    )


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
