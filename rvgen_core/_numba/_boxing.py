"""Our objects on their way into jitted code and out of it, and where NumPy's are expected."""

from __future__ import annotations

from typing import Any

from numba import types
from numba.core import cgutils
from numba.core.errors import UnsupportedError
from numba.core.imputils import lower_cast, lower_constant
from numba.core.typeconv.rules import default_casting_rules
from numba.extending import NativeValue, box, unbox

from rvgen_core._generator import default_rng
from rvgen_core._numba._bridge import Refusal
from rvgen_core._numba._calls import call_bridge
from rvgen_core._numba._code import POINTER, STATUS, Code, Typed
from rvgen_core._numba._marshal import Result
from rvgen_core._numba._recipes import Recipe
from rvgen_core._numba._types import (
    BIT_GENERATOR_WORDS,
    HELD,
    BitGeneratorType,
    GeneratorType,
    KeyedType,
    LawType,
    StreamType,
)

OBJECT, INNER = 0, 1  # the words of the bridge's `Holder`


def _unbox(kind: Any, item: Any, c: Any) -> Any:
    code = Code(c.context, c.builder)
    result = Result(code, kind)
    status = code.call("hold", STATUS, item, c.builder.bitcast(result.slot.address, POINTER))
    return NativeValue(result.value(), is_error=cgutils.is_not_null(c.builder, status))


def _parent(code: Code, known: Any, owner: Any, word: int) -> Any:
    """A borrowed object, which is made now if it is not `known`. It is null after an error."""
    builder = code.builder
    found = cgutils.alloca_once_value(builder, known)
    with builder.if_then(cgutils.is_null(builder, known), likely=False):
        holder = code.call("realise", POINTER, builder.bitcast(owner, POINTER))
        with builder.if_then(cgutils.is_not_null(builder, holder)):
            address = builder.load(code.words_at(holder)(word))
            builder.store(builder.inttoptr(address, known.type), found)
    return builder.load(found)


def _box(kind: Any, value: Any, c: Any) -> Any:
    code = Code(c.context, c.builder)
    held = code.fields(kind, value)
    word = INNER if isinstance(kind, BitGeneratorType) else OBJECT
    item = _parent(code, held.parent, held.meminfo, word)
    with c.builder.if_then(cgutils.is_null(c.builder, item), likely=False):
        c.pyapi.raise_object(c.pyapi.unserialize(c.pyapi.serialize_object((Refusal, (), None))))
    c.pyapi.incref(item)
    code.release(Typed(kind, value))
    return item


def _unbox_bit_generator(kind: Any, item: Any, c: Any) -> Any:
    code, plain = Code(c.context, c.builder), c.unbox(types.npy_bitgen, item)
    owner = c.pyapi.nrt_meminfo_new_from_pyobject(POINTER(None), item)
    return NativeValue(with_owner(code, plain.value, owner), is_error=plain.is_error)


def _copied_bits(code: Code, bits: Any, kind: Any) -> Any:
    copy = code.fields(kind)
    for name in ("parent", *BIT_GENERATOR_WORDS):
        setattr(copy, name, getattr(bits, name))
    return copy


def with_owner(code: Code, plain: Any, owner: Any) -> Any:
    """From the value of NumPy's type of bit generator, that of ours."""
    bits = _copied_bits(code, code.fields(types.npy_bitgen, plain), BitGeneratorType())
    bits.meminfo = owner
    return bits._getvalue()


def _as_numpys_bits(code: Code, bits: Any, owner: Any) -> Any:
    plain = _copied_bits(code, bits, types.npy_bitgen)
    plain.parent = _parent(code, bits.parent, owner, INNER)
    code.raise_if(cgutils.is_null(code.builder, plain.parent))
    return plain._getvalue()


def _cast_bit_generator(context: Any, builder: Any, kind: Any, _: Any, value: Any) -> Any:
    code = Code(context, builder)
    bits = code.fields(kind, value)
    return _as_numpys_bits(code, bits, bits.meminfo)


def _cast_generator(context: Any, builder: Any, kind: Any, wanted: Any, value: Any) -> Any:
    """NumPy's type always has a Python object, and ours the address of a `bitgen_t`."""
    code = Code(context, builder)
    rng = code.fields(kind, value)
    if not isinstance(wanted, GeneratorType):
        bits = code.fields(types.npy_bitgen, rng.bit_generator)
        rng.bit_generator = _as_numpys_bits(code, bits, rng.meminfo)
        rng.parent = _parent(code, rng.parent, rng.meminfo, OBJECT)
    elif not isinstance(kind, GeneratorType):
        wrap = Recipe(default_rng, (0,), ())
        ours = call_bridge(code, wrap, [Typed(kind, value)], Result(code, wanted))
        rng.bit_generator = code.fields(wanted, ours).bit_generator
        code.release(Typed(wanted, ours))
    return rng._getvalue()


def _freeze(context: Any, builder: Any, kind: Any, item: Any) -> Any:
    code = Code(context, builder)
    recipe = Recipe(item, (), (), "constant")
    return call_bridge(code, recipe, [], Result(code, kind))


def _refuse_global(context: Any, builder: Any, kind: Any, item: Any) -> Any:
    raise UnsupportedError(
        "Numba freezes a global variable, but a generator or a stream changes as it is used. "
        "Pass it as an argument"
    )


def register() -> None:
    for kind in (GeneratorType, *HELD):
        unbox(kind)(_unbox)
        box(kind)(_box)
    unbox(BitGeneratorType)(_unbox_bit_generator)
    box(BitGeneratorType)(_box)
    lower_cast(BitGeneratorType, types.NumPyRandomBitGeneratorType)(_cast_bit_generator)
    lower_cast(types.NumPyRandomGeneratorType, types.NumPyRandomGeneratorType)(_cast_generator)
    lists = types.ListType(GeneratorType()), types.ListType(types.npy_rng)
    default_casting_rules.safe(*lists)
    lower_cast(*lists)(lambda context, builder, kind, wanted, value: value)
    for kind in (LawType, KeyedType):
        lower_constant(kind)(_freeze)
    for kind in (GeneratorType, StreamType):
        lower_constant(kind)(_refuse_global)
