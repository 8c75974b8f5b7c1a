"""Names for the kinds of argument that recur. Imported only by type checkers."""

from collections.abc import Callable, Sequence
from typing import Any, SupportsIndex, TypeAlias

import numpy as np
from numpy._typing import _ArrayLikeFloat_co, _ArrayLikeInt_co, _FloatLike_co, _IntLike_co
from numpy.typing import ArrayLike, DTypeLike, NDArray

__all__ = [
    "Array",
    "ArrayLike",
    "DType",
    "Function",
    "Index",
    "Integer",
    "Integers",
    "Out",
    "Parameter",
    "Real",
    "Reals",
    "Seed",
    "Shape",
    "Size",
    "Values",
]  # fmt: skip

Array: TypeAlias = NDArray[Any]
# A number for numbers and an array for arrays, which no annotation short of overloads can tell.
Values: TypeAlias = Any
Parameter: TypeAlias = Any  # likewise: a law's checked parameter
Shape: TypeAlias = tuple[int, ...]
Size: TypeAlias = SupportsIndex | Sequence[SupportsIndex] | None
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
