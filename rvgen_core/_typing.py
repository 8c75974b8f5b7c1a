"""Names for the kinds of argument that recur. Imported only by type checkers."""

from collections.abc import Callable, Sequence
from typing import Any, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

__all__ = [
    "Array", "ArrayLike", "DType", "Function", "Index", "Out", "Seed", "Shape", "Size",
]  # fmt: skip

Array: TypeAlias = NDArray[Any]
Shape: TypeAlias = tuple[int, ...]
Size: TypeAlias = SupportsIndex | Sequence[SupportsIndex] | None
DType: TypeAlias = DTypeLike | None
Out: TypeAlias = Array | None
Index: TypeAlias = tuple[Array, ...]
Function: TypeAlias = Callable[..., Any]
Seed: TypeAlias = (
    ArrayLike
    | np.random.SeedSequence
    | np.random.BitGenerator
    | np.random.Generator
    | np.random.RandomState
    | None
)
