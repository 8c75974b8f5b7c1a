"""One draw from a generator: inline for a uniform, and else a plain call of the C API.

With `fastmath` Numba marks each operation on floats that has no flag of its own, and each call that
returns one. It could then fuse products and overlook NaN, so neither is left unmarked here.
"""

from __future__ import annotations

from functools import reduce
from typing import TYPE_CHECKING, Any

from llvmlite import ir
from numba import types
from numba.core import cgutils

from rvgen_core._compiled._registry import FAMILIES, kernels
from rvgen_core._numba._calls import quickly_else
from rvgen_core._numba._code import POINTER, REAL, WORD
from rvgen_core._numba._marshal import bitgen_in

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from rvgen_core._numba._code import Code, Typed

REFUSED = -(2**63)  # what a count is for a bad parameter
EXACT = ("arcp",)  # a flag that concerns divisions alone
LANES, LANE = 8, ir.IntType(32)


def _holds(code: Code, *chain: Any) -> Any:
    """Comparisons in a row, such as `0.0, "<", x`."""
    values = [REAL(x) if isinstance(x, float) else x for x in chain[::2]]
    pairs = zip(chain[1::2], values, values[1:], strict=False)
    return reduce(code.builder.and_, (code.builder.fcmp_ordered(*x, flags=EXACT) for x in pairs))


def _as_integer(code: Code, number: Typed) -> tuple[Any, Any]:
    """An int64, and whether that is the number."""
    builder = code.builder
    if isinstance(number.type, types.Integer):
        k = code.cast(number, types.int64)
        return k, builder.icmp_signed(">", k, WORD(REFUSED if number.type.signed else -1))
    x = code.cast(number, types.float64)
    k = builder.fptosi(builder.select(_holds(code, 0.0, "<=", x, "<", 2.0**62), x, REAL(0)), WORD)
    return k, _holds(code, builder.sitofp(k, REAL), "==", x)


def _real_from(code: Code, symbol: str, *given: Any) -> Any:
    return code.builder.extract_value(code.call(symbol, ir.LiteralStructType([REAL]), *given), 0)


def _call(code: Code, name: str, rng: Typed, numbers: Sequence[Typed], usual: Any) -> Any:
    builder = code.builder
    family = FAMILIES[kernels.c_functions.get(name, {"family": name})["family"]]
    fixed = kernels.c_functions.get(name, {}).get("fixed", ())
    are_whole = [whole for key, whole in family.parameters.items() if key not in fixed]
    pairs = [
        _as_integer(code, x) if whole else (code.cast(x, types.float64), cgutils.true_bit)
        for x, whole in zip(numbers, are_whole, strict=True)
    ]

    def quickly() -> tuple[Any, Any]:
        given = builder.inttoptr(bitgen_in(code, rng), POINTER), *(x for x, _ in pairs)
        if family.discrete:
            k = code.call(name, WORD, *given)
            return k, builder.icmp_signed("!=", k, WORD(REFUSED))
        x = _real_from(code, name, *given)
        return x, _holds(code, x, "==", x)

    applies = reduce(builder.and_, (fits for _, fits in pairs), cgutils.true_bit)
    return quickly_else(code, applies, quickly, usual)


def _next_unit(code: Code, engine: Any) -> Any:
    """As `rv_engine_next` in `src/engine/lanes.h`, and then its leading 53 bits."""
    builder, word = code.builder, code.words_at(engine)
    turn = builder.bitcast(word(4 * LANES), LANE.as_pointer())
    lane = builder.load(turn)
    builder.store(builder.and_(builder.add(lane, LANE(1)), LANE(LANES - 1)), turn)
    places = [builder.gep(word(k * LANES), [builder.zext(lane, WORD)]) for k in range(4)]
    a, b, c, d = map(builder.load, places)

    def rotated(x: Any, bits: int) -> Any:
        return builder.or_(builder.shl(x, WORD(bits)), builder.lshr(x, WORD(64 - bits)))

    result = builder.add(rotated(builder.add(a, d), 23), a)
    c, d = builder.xor(c, a), builder.xor(d, b)
    shifted = builder.shl(b, WORD(17))
    state = builder.xor(a, d), builder.xor(b, c), builder.xor(c, shifted), rotated(d, 45)
    for value, place in zip(state, places, strict=True):
        builder.store(value, place)
    leading = builder.sitofp(builder.lshr(result, WORD(11)), REAL)
    return builder.fmul(leading, REAL(2.0**-53), flags=EXACT)


def _uniform(code: Code, rng: Typed, ends: Sequence[Typed], otherwise: Any) -> Any:
    """A call would take longer than the draw, so the built-in engine is stepped here."""
    builder, bitgen = code.builder, code.words_at(bitgen_in(code, rng))
    built_in = builder.ptrtoint(code.function("next_word", WORD, POINTER), WORD)
    applies = builder.icmp_unsigned("==", builder.load(bitgen(1)), built_in)
    if ends:
        low, high = (code.cast(x, types.float64) for x in ends)
        width = builder.fsub(high, low, flags=EXACT)
        applies = builder.and_(applies, _holds(code, 0.0, "<", width, "<", 1e308))

    def quickly() -> tuple[Any, Any]:
        x = _next_unit(code, builder.load(bitgen(0)))
        if ends:
            x = builder.fadd(low, builder.fmul(width, x, flags=EXACT), flags=EXACT)
            x = builder.select(_holds(code, x, "<", high), x, low)
        return x, cgutils.true_bit

    return quickly_else(code, applies, quickly, otherwise)


def step(
    code: Code, name: str, rng: Typed, numbers: Sequence[Typed], usual: Callable[[], Any]
) -> Any:
    """The C function refuses whatever is unusual, and then `usual` does as Python does."""
    if name in ("random", "uniform"):
        return _uniform(code, rng, numbers, lambda: _call(code, name, rng, numbers, usual))
    return _call(code, name, rng, numbers, usual)


def step32(code: Code, name: str, rng: Typed) -> Any:
    """Of a method that has no parameters, and so cannot fail."""
    bitgen = code.builder.inttoptr(bitgen_in(code, rng), POINTER)
    return code.builder.fptrunc(_real_from(code, f"{name}32", bitgen), ir.FloatType())
