"""One draw from a generator, as a plain call of the C API's function."""

from __future__ import annotations

from functools import reduce
from typing import TYPE_CHECKING, Any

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


def _as_integer(code: Code, number: Typed) -> tuple[Any, Any]:
    """An int64, and whether that is the number."""
    builder = code.builder
    if isinstance(number.type, types.Integer):
        k = code.cast(number, types.int64)
        return k, builder.icmp_signed(">", k, WORD(REFUSED if number.type.signed else -1))
    x = code.cast(number, types.float64)
    fits = builder.and_(
        builder.fcmp_ordered(">=", x, REAL(0)), builder.fcmp_ordered("<", x, REAL(2.0**62))
    )
    k = builder.fptosi(builder.select(fits, x, REAL(0)), WORD)
    return k, builder.fcmp_ordered("==", builder.sitofp(k, REAL), x)


def step(
    code: Code, name: str, rng: Typed, numbers: Sequence[Typed], usual: Callable[[], Any]
) -> Any:
    """The function refuses whatever is unusual, and then `usual` raises or draws as Python does."""
    builder = code.builder
    how = kernels.c_functions.get(name, {"family": name, "fixed": {}})
    family = FAMILIES[how["family"]]
    are_whole = [whole for key, whole in family.parameters.items() if key not in how["fixed"]]
    pairs = [
        _as_integer(code, x) if whole else (code.cast(x, types.float64), cgutils.true_bit)
        for x, whole in zip(numbers, are_whole, strict=True)
    ]

    def quickly() -> tuple[Any, Any]:
        bitgen = builder.inttoptr(bitgen_in(code, rng), POINTER)
        value = code.call(name, WORD if family.discrete else REAL, bitgen, *(x for x, _ in pairs))
        if family.discrete:
            return value, builder.icmp_signed("!=", value, WORD(REFUSED))
        return value, builder.fcmp_ordered("ord", value, value)

    applies = reduce(builder.and_, (fits for _, fits in pairs), cgutils.true_bit)
    return quickly_else(code, applies, quickly, usual)
