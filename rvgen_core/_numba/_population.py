"""The rules for the generator's choices and shuffles."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from numba import types
from numba.core.errors import TypingError

from rvgen_core._numba._calls import Way
from rvgen_core._numba._kinds import LIST, SEQUENCE, axes_of, has, is_laid_out, item_of, size_axes
from rvgen_core._numba._types import number_or_array

if TYPE_CHECKING:
    from collections.abc import Callable, Mapping

    from rvgen_core._numba._calls import Member, Values
    from rvgen_core._numba._code import Code
    from rvgen_core._numba._kinds import Given


def _length(items: Any) -> int:
    return len(items)


def _item(items: Any, index: int) -> Any:
    return items[index]


def _copy_of_item(items: Any, index: int) -> Any:
    return items[index].copy()


def _reorder(items: Any, order: Any) -> None:
    before = items.copy()
    for place in range(len(order)):
        items[place] = before[order[place]]


def _choice(methods: Mapping[str, Member], given: Given) -> Way:
    a = given["a"]
    is_vector = isinstance(a, types.Array) and a.ndim == 1
    is_flat = isinstance(a, (*LIST, types.UniTuple)) and not isinstance(a.dtype, SEQUENCE)
    if (is_vector or is_flat) and not has(given, "size", "axis") and given["self"].is_plain:
        is_nested = isinstance(a.dtype, types.Array)
        result = types.Array(a.dtype.dtype, a.dtype.ndim, "C") if is_nested else a.dtype

        def by_index(code: Code, values: Values, _: Any) -> Any:
            """So the items may be of any type."""
            others = {"p": values["p"]} if "p" in values else {}
            length = code.jitted(_length, types.intp, values["a"])
            index = methods["choice"].write(code, values["self"], length, **others)
            return code.jitted(
                _copy_of_item if is_nested else _item, result, values["a"], index
            ).value

        return Way(result, shortcut=by_index)
    axes = axes_of("a", a)
    dtype, own = item_of(a) if axes else types.int64, max(axes - 1, 0)
    if has(given, "size"):
        result = types.Array(dtype, size_axes(given["size"]) + own, "C")
    else:
        result = number_or_array(dtype, own)
    if has(given, "axis") or (axes and not has(given, "size")) or not is_laid_out(a):
        return Way(result)
    return Way(result, "choice", ["self", "size", "a", "replace", "p"], "integers")


def _shuffle(methods: Mapping[str, Member], given: Given) -> Way:
    x = given["x"]
    if isinstance(x, LIST) and not has(given, "axis"):

        def by_order(code: Code, values: Values, _: Any) -> Any:
            length = code.jitted(_length, types.intp, values["x"])
            order = methods["permutation"].write(code, values["self"], length)
            done = code.jitted(_reorder, types.none, values["x"], order)
            code.release(order)
            return done.value

        return Way(types.none, shortcut=by_order)
    if not isinstance(x, types.Array):
        raise TypingError(f"x must be an array, or a list without an axis, got {x}")
    if has(given, "axis") or not x.mutable:
        return Way(types.none)
    return Way(types.none, "shuffle", ["self", "x"], "integers")


def _permutation(given: Given) -> Way:
    x = given["x"]
    if isinstance(x, types.Integer):
        return Way(types.Array(types.int64, 1, "C"), "permutation", ["self", "x"], "integers")
    result = types.Array(item_of(x), axes_of("x", x), "C")
    if has(given, "axis") or not is_laid_out(x):
        return Way(result)
    return Way(result, "shuffle", ["self", "x"], "integers")


def _permuted(given: Given) -> Way:
    result = types.Array(item_of(given["x"]), axes_of("x", given["x"]), "C")
    return Way(given["out"] if has(given, "out") else result)


def rules(methods: Mapping[str, Member]) -> dict[str, Callable[[Given], Way]]:
    return {
        "choice": partial(_choice, methods),
        "shuffle": partial(_shuffle, methods),
        "permutation": _permutation,
        "permuted": _permuted,
    }
