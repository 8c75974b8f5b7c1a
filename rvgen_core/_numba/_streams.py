"""The rules for streams, and their step."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from numba import types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl, lower_builtin

from rvgen_core._interface._streams import Stream
from rvgen_core._numba._calls import Member, Way, quickly_else, register_members
from rvgen_core._numba._code import WORD, Code, Typed
from rvgen_core._numba._kinds import size_axes
from rvgen_core._numba._laws import is_compiled_as
from rvgen_core._numba._types import StreamType

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._numba._calls import Values
    from rvgen_core._numba._kinds import Given

VALUES, NEXT, REALS, INTS = range(4)  # the words of the C API's `stream_t`


def _from_buffer(code: Code, values: Values, usual: Callable[[], Any]) -> Any:
    builder, stream = code.builder, values["self"]
    is_real = isinstance(stream.type.dtype, types.Float)
    item = types.float64 if is_real else types.int64
    word = code.words_at(code.fields(*stream).native)
    place = builder.load(word(NEXT))

    def quickly() -> tuple[Any, Any]:
        builder.store(builder.add(place, WORD(1)), word(NEXT))
        start = builder.inttoptr(
            builder.load(word(VALUES)), code.context.get_data_type(item).as_pointer()
        )
        value = builder.load(builder.gep(start, [place]))
        return code.cast(Typed(item, value), stream.type.dtype), cgutils.true_bit

    is_ready = builder.icmp_signed("<", place, builder.load(word(REALS if is_real else INTS)))
    return quickly_else(code, is_ready, quickly, usual)


def _next(given: Given) -> Way:
    stream = given["self"]
    if stream.ndim or not is_compiled_as(stream.dtype, stream.yield_type):
        return Way(stream.yield_type)
    return Way(stream.dtype, "take", ["self", None], shortcut=_from_buffer)


def _take(given: Given) -> Way:
    stream = given["self"]
    result = types.Array(stream.dtype, size_axes(given["size"]) + stream.ndim, "C")
    return (
        Way(result, "take", ["self", "size"])
        if is_compiled_as(stream.dtype, result)
        else Way(result)
    )


def register() -> None:
    step = Member(_next, lambda self: 0, "__next__")

    @lower_builtin("iternext", StreamType)
    @iternext_impl(RefType.NEW)
    def iternext(context: Any, builder: Any, typed: Any, values: Any, result: Any) -> None:
        result.yield_(step.write(Code(context, builder), Typed(typed.args[0], values[0])).value)
        result.set_valid(True)

    position = Member(lambda given: Way(types.int64, "position", ["self"]), lambda self: 0, None)
    take = Member(_take, lambda self, size: 0, Stream.take.__name__)
    register_members(StreamType, {"take": take}, {"position": position})
