"""The code that is being written for one jitted function, and its ways to the bridge."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

from llvmlite import ir
from numba.core import cgutils

from rvgen_core._numba._bridge import Refusal

if TYPE_CHECKING:
    from collections.abc import Callable

WORD, REAL, POINTER, STATUS = cgutils.intp_t, ir.DoubleType(), cgutils.voidptr_t, ir.IntType(32)


class Typed(NamedTuple):
    type: Any
    value: Any


class Code(NamedTuple):
    context: Any
    builder: Any

    def cast(self, given: Typed, kind: Any) -> Any:
        return self.context.cast(self.builder, given.value, given.type, kind)

    def constant(self, value: Any) -> Typed:
        kind = self.context.typing_context.resolve_value_type(value)
        return Typed(kind, self.context.get_constant_generic(self.builder, kind, value))

    def fields(self, kind: Any, value: Any = None) -> Any:
        return self.context.make_helper(self.builder, kind, value)

    def words_at(self, address: Any) -> Callable[[int], Any]:
        """Gives a pointer to the word at each place of a struct."""
        convert = self.builder.inttoptr if address.type == WORD else self.builder.bitcast
        start = convert(address, WORD.as_pointer())
        return lambda place: self.builder.gep(start, [WORD(place)])

    def function(self, symbol: str, result: Any, *parameters: Any) -> Any:
        kind = ir.FunctionType(result, parameters)
        return cgutils.get_or_insert_function(self.builder.module, kind, f"rvgen_core_{symbol}")

    def call(self, symbol: str, result: Any, *arguments: Any) -> Any:
        function = self.function(symbol, result, *(argument.type for argument in arguments))
        return self.builder.call(function, arguments)

    def jitted(self, function: Callable[..., Any], result: Any, *arguments: Typed) -> Typed:
        """The caller owns the result."""
        signature = result(*(x.type for x in arguments))
        values = [x.value for x in arguments]
        return Typed(
            result, self.context.compile_internal(self.builder, function, signature, values)
        )

    def release(self, given: Typed) -> None:
        self.context.nrt.decref(self.builder, *given)

    def raise_if(self, failed: Any) -> None:
        """The exception that the bridge has reported."""
        with self.builder.if_then(failed, likely=False):
            self.context.call_conv.return_user_exc(self.builder, Refusal, ())
