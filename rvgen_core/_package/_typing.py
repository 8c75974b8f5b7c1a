"""Names for the kinds of argument that recur. Imported only by type checkers."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Protocol, SupportsIndex, TypeAlias

import numpy as np
from numpy._typing import _ArrayLikeFloat_co, _ArrayLikeInt_co, _FloatLike_co, _IntLike_co
from numpy.typing import ArrayLike, DTypeLike, NDArray

from rvgen_core._package._batch import Batch

__all__ = [
    "Array", "ArrayLike", "DType", "Floats", "Function", "Index", "Integer", "Integers", "Labelled",
    "Numbers", "Out", "Parameter", "Real", "Reals", "Seed", "Shape", "Size", "Sizes", "Values",
]  # fmt: skip


class _Sized(Protocol[Batch]):
    def __len__(self) -> Batch: ...


class _Convertible(Protocol[Batch]):
    def __array__(self) -> _Sized[Batch]: ...


class _Buffer(Protocol[Batch]):
    def __buffer__(self, flags: int, /) -> _Sized[Batch]: ...


# A named law's parameter. Whatever is no single number makes `Batch` an int: see there.
Numbers: TypeAlias = _FloatLike_co | complex | _Sized[Batch] | _Convertible[Batch] | _Buffer[Batch]
Array: TypeAlias = NDArray[Any]
Floats: TypeAlias = NDArray[np.float64]
Labelled: TypeAlias = ArrayLike | Mapping[Any, Any]
# A number for numbers and an array for arrays, where no overloads tell the two apart.
Values: TypeAlias = Any
Parameter: TypeAlias = Any  # likewise: a law's checked parameter
Shape: TypeAlias = tuple[int, ...]
Sizes: TypeAlias = SupportsIndex | Sequence[SupportsIndex]
Size: TypeAlias = Sizes | None
DType: TypeAlias = DTypeLike | None
Out: TypeAlias = Array | None
Index: TypeAlias = tuple[Array, ...]
# Spelled as in NumPy's stubs, so that what they accept is accepted here.
Real: TypeAlias = _FloatLike_co
Reals: TypeAlias = _ArrayLikeFloat_co
Integer: TypeAlias = _IntLike_co
Integers: TypeAlias = _ArrayLikeInt_co
Function: TypeAlias = Callable[..., Any]
Seed: TypeAlias = (
    ArrayLike
    | np.random.SeedSequence
    | np.random.BitGenerator
    | np.random.Generator
    | np.random.RandomState
    | None
)
