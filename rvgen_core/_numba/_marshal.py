"""Numba's values as the bridge's `Argument`, and back: see `src/jit/arguments.pxi`."""

from __future__ import annotations

from math import prod
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.cpython.listobj import ListInstance
from numba.np.arrayobj import load_item, populate_array
from numba.np.numpy_support import as_dtype

from rvgen_core._numba._bridge import FORMS
from rvgen_core._numba._code import REAL, WORD, Code, Typed
from rvgen_core._numba._kinds import (
    NATURAL,
    NOT_CONSTANT,
    axes_of,
    constant_in,
    item_of,
    shape_of_tuple,
)
from rvgen_core._numba._recipes import Items, ReadOnly
from rvgen_core._numba._types import HELD, GeneratorType

FIELDS = "form", "value", "owner", "parent", "itemsize", "ndim", "shape"
ARGUMENT = ir.ArrayType(WORD, len(FIELDS))
EXPOSED = "parent", "state", "fnptr_next_uint64", "fnptr_next_uint32", "fnptr_next_double"


class Argument:
    """One in memory."""

    def __init__(self, code: Code, address: Any) -> None:
        self.code, self.address, self.word = code, address, code.words_at(address)

    def set(self, form: str, **fields: Any) -> None:
        for name, value in (fields | {"form": FORMS[form]}).items():
            self.code.builder.store(self._as_word(value), self.word(FIELDS.index(name)))

    def replace_form(self, condition: Any, form: str) -> None:
        chosen = self.code.builder.select(condition, WORD(FORMS[form]), self.get("form"))
        self.code.builder.store(chosen, self.word(0))

    def get(self, name: str, kind: Any = WORD) -> Any:
        return _word_as(self.code, self.code.builder.load(self.word(FIELDS.index(name))), kind)

    def _as_word(self, value: Any) -> Any:
        builder = self.code.builder
        if isinstance(value, int):
            return WORD(value)
        if value.type == REAL:
            return builder.bitcast(value, WORD)
        return builder.ptrtoint(value, WORD) if value.type.is_pointer else builder.zext(value, WORD)


def _word_as(code: Code, word: Any, kind: Any) -> Any:
    return (
        code.builder.inttoptr(word, kind) if kind.is_pointer else code.builder.bitcast(word, kind)
    )


def _number_form(kind: Any) -> tuple[str, Any] | None:
    """Its form, and the type of the word that holds it."""
    if isinstance(kind, types.Float):
        return "float", types.float64
    if isinstance(kind, types.Boolean):
        return "truth", types.int64
    if isinstance(kind, types.Integer):
        return ("unsigned", types.uint64) if kind == types.uint64 else ("signed", types.int64)
    return None


def _array_form(dtype: Any) -> str:
    return {types.float64: "reals", types.int64: "counts"}.get(dtype, "items")


def _on_stack(code: Code, values: list[Any], kind: Any = WORD) -> Any:
    return cgutils.alloca_once_value(code.builder, cgutils.pack_array(code.builder, values, kind))


def arguments_at(code: Code, room: Any, count: int) -> list[Argument]:
    return [Argument(code, cgutils.gep_inbounds(code.builder, room, 0, i)) for i in range(count)]


def pack(
    code: Code, given: Typed, slot: Argument, temporaries: list[Typed], as_reals: bool = False
) -> Any:
    """Returns its detail, for the recipe."""
    kind, value = given
    if (constant := constant_in(kind)) is not NOT_CONSTANT:
        slot.set("nothing" if constant is None else "constant", value=0)
        return constant
    if isinstance(kind, types.Optional):
        optional = code.fields(kind, value)
        as_reals &= isinstance(kind.type, types.BaseTuple)  # nothing else can be read if it is None
        detail = pack(code, Typed(kind.type, optional.data), slot, temporaries, as_reals)
        slot.replace_form(
            code.builder.not_(cgutils.as_bool_bit(code.builder, optional.valid)), "nothing"
        )
        return detail
    if number := _number_form(kind):
        slot.set(number[0], value=code.cast(given, number[1]))
    elif isinstance(kind, types.UnicodeType):
        text = code.fields(kind, value)
        slot.set("text", value=text.data, itemsize=text.kind, ndim=text.length)
    elif isinstance(kind, types.NumPyRandomGeneratorType):
        rng = code.fields(kind, value)
        slot.set("held", value=bitgen_in(code, given), owner=rng.meminfo, parent=rng.parent)
    elif isinstance(kind, HELD):
        held = code.fields(kind, value)
        slot.set("held", value=held.native, owner=held.meminfo, parent=held.parent)
    elif isinstance(kind, types.NumPyRandomBitGeneratorType):
        bits = code.fields(types.npy_bitgen, code.cast(given, types.npy_bitgen))
        slot.set("held", parent=bits.parent)
    elif isinstance(kind, types.BaseTuple):
        return _pack_tuple(code, given, slot, temporaries, as_reals)
    elif as_reals and _needs_copy_as_reals(kind):
        wanted = types.Array(types.float64, axes_of("an argument", kind), "C")
        temporaries.append(code.jitted(_as_reals, wanted, given))
        return _pack_array(code, temporaries[-1], slot)
    elif isinstance(kind, types.List) and kind.dtype in NATURAL:
        items = ListInstance(*code, *given)
        shape = _on_stack(code, [items.size, WORD(8)])
        slot.set(
            _array_form(kind.dtype), value=items.data, parent=0, itemsize=8, ndim=1, shape=shape
        )
        return list
    elif isinstance(kind, types.Array):
        return _pack_array(code, given, slot)
    else:
        convert = _as_range if isinstance(kind, types.RangeType) else _as_array
        wanted = types.Array(item_of(kind), axes_of("an argument", kind), "C")
        temporaries.append(code.jitted(convert, wanted, given))
        return _pack_array(code, temporaries[-1], slot)
    return None


def _as_array(items: Any) -> Any:
    return np.asarray(items)


def _needs_copy_as_reals(kind: Any) -> bool:
    """Python would make the same copy. It allows float32 a wider tolerance, so that stays."""
    if not isinstance(kind, types.List | types.Array) or getattr(kind, "ndim", 1) == 0:
        return False
    is_strided = kind.dtype == types.float64 and getattr(kind, "layout", "C") != "C"
    return is_strided or isinstance(kind.dtype, types.Integer)


def _as_reals(items: Any) -> Any:
    given = np.asarray(items)
    reals = np.empty(given.shape)
    for index in np.ndindex(given.shape):
        reals[index] = given[index]
    return reals


def _as_range(items: range) -> Any:
    return np.arange(items.start, items.stop, items.step)


def bitgen_in(code: Code, rng: Typed) -> Any:
    """The address of its `bitgen_t`. Numba leaves that out for NumPy's, but has its fields."""
    bits = code.fields(types.npy_bitgen, code.fields(*rng).bit_generator)
    if isinstance(rng.type, GeneratorType):
        return bits.bit_generator
    return code.builder.ptrtoint(_on_stack(code, [getattr(bits, x) for x in EXPOSED[1:]]), WORD)


def _parts(code: Code, given: Typed) -> list[Typed]:
    return list(map(Typed, given.type, cgutils.unpack_tuple(code.builder, given.value)))


def _leaves(code: Code, given: Typed) -> list[Typed]:
    if not isinstance(given.type, types.BaseTuple):
        return [given]
    return [leaf for part in _parts(code, given) for leaf in _leaves(code, part)]


def _pack_tuple(
    code: Code, given: Typed, slot: Argument, temporaries: list[Typed], as_reals: bool
) -> Items:
    """Python gets its items as they are. A route sees an array too, if they make a plain one."""
    builder, parts = code.builder, _parts(code, given)
    room = cgutils.alloca_once(builder, ir.ArrayType(ARGUMENT, len(parts)))
    pairs = zip(parts, arguments_at(code, room, len(parts)), strict=True)
    narrow = tuple(
        as_dtype(x).type if getattr(x, "bitwidth", 64) < 64 else None for x in given.type
    )
    detail = Items(tuple(pack(code, *pair, temporaries) for pair in pairs), narrow)
    slot.set("constant", parent=room)
    if (shape := shape_of_tuple(given.type)) is None:
        return detail
    leaves = _leaves(code, given)
    is_whole = all(isinstance(x.type, types.Integer) for x in leaves) and not as_reals
    item = types.int64 if is_whole else types.float64
    values = [code.cast(x, item) for x in leaves]
    strides = [8 * prod(shape[axis + 1 :]) for axis in range(len(shape))]
    slot.set(
        _array_form(item), value=_on_stack(code, values, code.context.get_data_type(item)),
        itemsize=8, ndim=len(shape), shape=_on_stack(code, [*map(WORD, (*shape, *strides))]),
    )  # fmt: skip
    for leaf, k in zip(leaves, values, strict=True):
        if is_whole and leaf.type == types.uint64:
            slot.replace_form(builder.icmp_signed("<", k, WORD(0)), "constant")
    return detail


def _pack_array(code: Code, given: Typed, slot: Argument) -> Any:
    kind, array = given.type, code.context.make_array(given.type)(*code, given.value)
    axes = [
        x for part in (array.shape, array.strides) for x in cgutils.unpack_tuple(code.builder, part)
    ]
    slot.set(
        _array_form(kind.dtype) if kind.aligned else "items",
        value=array.data, owner=array.meminfo, parent=0, itemsize=array.itemsize, ndim=kind.ndim,
        shape=_on_stack(code, axes),
    )  # fmt: skip
    return as_dtype(kind.dtype) if kind.mutable else ReadOnly(as_dtype(kind.dtype))


class Result:
    """Room for a value of some type. One that is no number, array or object comes in an array."""

    def __init__(self, code: Code, kind: Any, like: Any = None) -> None:
        """`like` is the array that the call fills, if it returns nothing."""
        self.code, self.kind = code, kind
        self.slot = Argument(code, cgutils.alloca_once(code.builder, ARGUMENT))
        self.array = self._carrier(kind)
        array = self.array or like
        self.dtype = None if self.array is None else as_dtype(self.array.dtype)
        ndim = 0 if array is None else array.ndim
        self.room = cgutils.alloca_once(code.builder, ir.ArrayType(WORD, max(ndim, len(EXPOSED))))
        form, item = "nothing" if kind == types.none else "held", None
        if number := _number_form(kind):
            form, item = number[0], kind
        elif array is not None:
            form, item = form if like else _array_form(array.dtype), array.dtype
        itemsize = 0 if item is None else as_dtype(item).itemsize
        self.slot.set(form, owner=0, parent=0, itemsize=itemsize, ndim=ndim, shape=self.room)

    @staticmethod
    def _carrier(kind: Any) -> Any:
        if kind == types.none or _number_form(kind) or isinstance(kind, (GeneratorType, *HELD)):
            return None
        if isinstance(kind, types.Buffer):
            return kind
        if isinstance(kind, types.BaseTuple):
            return types.Array(kind.dtype, 1, "C")
        if isinstance(kind, types.Record):
            raise TypingError("jitted code cannot own a single record: give a size")
        return types.Array(kind, 0, "C")

    def value(self) -> Any:
        """The caller owns it."""
        code, kind = self.code, self.kind
        if kind == types.none:
            return code.context.get_dummy_value()
        if number := _number_form(kind):
            word = self.slot.get("value", code.context.get_value_type(number[1]))
            return code.cast(Typed(number[1], word), kind)
        if self.array is None:
            return self._held()
        array = self._array()
        if self.array == kind:
            return array._getvalue()
        places = [code.builder.gep(array.data, [WORD(i)]) for i in range(getattr(kind, "count", 1))]
        is_tuple = isinstance(kind, types.BaseTuple)
        items = [load_item(*code, self.array, place) for place in places[: None if is_tuple else 1]]
        code.release(Typed(self.array, array._getvalue()))
        return code.context.make_tuple(code.builder, kind, items) if is_tuple else items[0]

    def _array(self) -> Any:
        code, word = self.code, self.code.words_at(self.room)
        array = code.context.make_array(self.array)(*code)
        shape = [code.builder.load(word(axis)) for axis in range(self.array.ndim)]
        strides = [WORD(as_dtype(self.array.dtype).itemsize)]
        for length in shape[::-1]:
            strides.insert(0, code.builder.mul(strides[0], length))
        data, owner = (
            self.slot.get("value", array.data.type),
            self.slot.get("owner", array.meminfo.type),
        )
        populate_array(array, data, shape, strides[1:], strides[-1], owner)
        return array

    def _held(self) -> Any:
        code, held = self.code, self.code.fields(self.kind)
        held.meminfo = self.slot.get("owner", held.meminfo.type)
        held.parent = self.slot.get("parent", held.parent.type)
        if not isinstance(self.kind, GeneratorType):
            held.native = self.slot.get("value")
            return held._getvalue()
        bits, word = code.fields(types.npy_bitgen), code.words_at(self.room)
        for place, name in enumerate(EXPOSED):
            setattr(
                bits, name, _word_as(code, code.builder.load(word(place)), getattr(bits, name).type)
            )
        bits.state_address, bits.bit_generator = bits.state, self.slot.get("value")
        held.bit_generator = bits._getvalue()
        return held._getvalue()
