"""Numba's types for our objects, and how their values are laid out."""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np
from numba import types
from numba.core.errors import NumbaError
from numba.core.typeconv import Conversion
from numba.extending import as_numba_type, models, register_model
from numba.np.numpy_support import from_dtype
from numba.np.random.generator_core import NumPyRandomGeneratorTypeModel

from rvgen_core._dependence._keyed import Keyed
from rvgen_core._generator import Generator
from rvgen_core._interface._sampler import Sampler
from rvgen_core._interface._streams import Stream

OWNER = types.MemInfoPointer(types.voidptr)
BIT_GENERATOR_WORDS = (
    "state_address", "state", "fnptr_next_uint64", "fnptr_next_uint32", "fnptr_next_double",
    "bit_generator",
)  # fmt: skip


class GeneratorType(types.NumPyRandomGeneratorType):
    """It is laid out as NumPy's is, and passes for it. It is plain if it overrides no method."""

    def __init__(self, is_plain: bool = True) -> None:
        super().__init__("")
        self.is_plain = is_plain
        self.name = "rvgen_core.Generator" + ("" if is_plain else "[subclass]")

    def can_convert_to(self, context: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.NumPyRandomGeneratorType) else None

    def can_convert_from(self, context: Any, other: Any) -> Any:
        return Conversion.unsafe if other == types.npy_rng else None

    def unify(self, context: Any, other: Any) -> Any:
        if isinstance(other, GeneratorType):
            return GeneratorType(False)
        return other if other == types.npy_rng else None


class BitGeneratorType(types.NumPyRandomBitGeneratorType):
    """Unlike NumPy's, it keeps its generator alive, which Python may never have seen."""

    def __init__(self) -> None:
        super().__init__("")
        self.name = "rvgen_core.BitGenerator"

    def can_convert_to(self, context: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.NumPyRandomBitGeneratorType) else None

    def unify(self, context: Any, other: Any) -> Any:
        return other if isinstance(other, types.NumPyRandomBitGeneratorType) else None


class LawType(types.Type):
    """It names no class, so that one list or one compiled function takes many laws."""

    def __init__(self, dtype: Any, batch_ndim: int = 0, event_ndim: int = 0) -> None:
        self.dtype, self.batch_ndim, self.event_ndim = dtype, batch_ndim, event_ndim
        super().__init__(f"rvgen_core.Sampler({dtype}, {batch_ndim}, {event_ndim})")


class StreamType(types.SimpleIteratorType):
    def __init__(self, dtype: Any, ndim: int = 0) -> None:
        self.dtype, self.ndim = dtype, ndim
        super().__init__(f"rvgen_core.Stream({dtype}, {ndim})", number_or_array(dtype, ndim))


class KeyedType(types.Type):
    def __init__(self) -> None:
        super().__init__("rvgen_core.Keyed")


HELD = LawType, StreamType, KeyedType


class HeldModel(models.StructModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        members = [("meminfo", OWNER), ("parent", types.pyobject), ("native", types.uintp)]
        super().__init__(manager, kind, members)


class BitGeneratorModel(models.StructModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        words = [(name, types.uintp) for name in BIT_GENERATOR_WORDS]
        super().__init__(manager, kind, [("parent", types.pyobject), *words, ("meminfo", OWNER)])


def number_or_array(dtype: Any, ndim: int) -> Any:
    return types.Array(dtype, ndim, "C") if ndim else dtype


def type_of(value: Any) -> Any:
    if isinstance(value, Sampler):
        return _law_type(np.dtype(value.dtype), len(value.batch_shape), len(value.event_shape))
    if isinstance(value, Stream):
        law = type_of(value._part)
        return law and _stream_type(law)
    return KeyedType() if isinstance(value, Keyed) else _generator_type(value.__class__)


@cache
def _law_type(dtype: np.dtype[Any], batch_ndim: int, event_ndim: int) -> LawType | None:
    try:
        return None if dtype.hasobject else LawType(from_dtype(dtype), batch_ndim, event_ndim)
    except (NotImplementedError, NumbaError):
        return None


@cache
def _stream_type(law: LawType) -> StreamType:
    return StreamType(law.dtype, law.batch_ndim + law.event_ndim)


@cache
def _generator_type(kind: type) -> GeneratorType:
    public = (name for name in dir(Generator) if not name.startswith("_"))
    return GeneratorType(all(getattr(kind, name) is getattr(Generator, name) for name in public))


def register() -> None:
    register_model(GeneratorType)(NumPyRandomGeneratorTypeModel)
    register_model(BitGeneratorType)(BitGeneratorModel)
    as_numba_type.register(Generator, GeneratorType())
    as_numba_type.register(Keyed, KeyedType())
    for kind in HELD:
        register_model(kind)(HeldModel)
