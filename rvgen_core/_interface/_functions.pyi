# A single number gives a float, unless the law has a batch; anything else gives an array.
# mypy: disable-error-code="overload-overlap"

from typing import Any, Generic, overload

import numpy as np
from numpy.typing import NDArray

from rvgen_core._interface._built_in import BuiltIn
from rvgen_core._interface._with_moments import WithMoments
from rvgen_core._package._batch import Batch
from rvgen_core._package._typing import (
    Array,
    DType,
    Floats,
    Labelled,
    Out,
    Real,
    Seed,
    Size,
    Sizes,
    Values,
)

class Tails(BuiltIn, Generic[Batch]):
    @overload
    def cdf(self: Tails[int], x: Labelled, *, workers: int = 1) -> Floats: ...
    @overload
    def cdf(self, x: Real, *, workers: int = 1) -> float: ...
    @overload
    def cdf(self, x: Labelled, *, workers: int = 1) -> Floats: ...
    sf = cdf
    logcdf = cdf
    logsf = cdf
    @overload
    def ppf(self: Tails[int], u: Labelled, *, workers: int = 1) -> Floats: ...
    @overload
    def ppf(self, u: Real, *, workers: int = 1) -> float: ...
    @overload
    def ppf(self, u: Labelled, *, workers: int = 1) -> Floats: ...
    isf = ppf
    support: tuple[Any, Any]
    @overload
    def median(self: Tails[int]) -> Floats: ...
    @overload
    def median(self) -> float: ...
    @overload
    def interval(self: Tails[int], confidence: Labelled) -> tuple[Floats, Floats]: ...
    @overload
    def interval(self, confidence: Real) -> tuple[float, float]: ...
    @overload
    def interval(self, confidence: Labelled) -> tuple[Floats, Floats]: ...

class Density(BuiltIn, Generic[Batch]):
    @overload
    def pdf(self: Density[int], x: Labelled, *, workers: int = 1) -> Floats: ...
    @overload
    def pdf(self, x: Real, *, workers: int = 1) -> float: ...
    @overload
    def pdf(self, x: Labelled, *, workers: int = 1) -> Floats: ...
    logpdf = pdf

class Mass(BuiltIn):
    @overload
    def pmf(self, x: Real | str | bytes, *, workers: int = 1) -> Values: ...
    @overload
    def pmf(self, x: Labelled, *, workers: int = 1) -> Floats: ...
    logpmf = pmf

class NamedCounts(Tails[Batch]):
    @overload
    def pmf(self: NamedCounts[int], k: Labelled, *, workers: int = 1) -> Floats: ...
    @overload
    def pmf(self, k: Real, *, workers: int = 1) -> float: ...
    @overload
    def pmf(self, k: Labelled, *, workers: int = 1) -> Floats: ...
    logpmf = pmf
    @overload  # type: ignore[override]
    def sample(
        self: NamedCounts[int],
        size: Size = None,
        *,
        rng: Seed = None,
        dtype: None = None,
        out: None = None,
    ) -> NDArray[np.int64]: ...
    @overload
    def sample(
        self, size: None = None, *, rng: Seed = None, dtype: None = None, out: None = None
    ) -> int: ...
    @overload
    def sample(
        self, size: Sizes, *, rng: Seed = None, dtype: None = None, out: None = None
    ) -> NDArray[np.int64]: ...
    @overload
    def sample(
        self, size: Sizes, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Array: ...
    @overload
    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Any: ...

class AnyFunctions(Tails[Any], Density[Any], Mass, WithMoments): ...

class NamedReals(BuiltIn, Generic[Batch]):
    @overload  # type: ignore[override]
    def sample(
        self: NamedReals[int],
        size: Size = None,
        *,
        rng: Seed = None,
        dtype: None = None,
        out: None = None,
    ) -> Floats: ...
    @overload
    def sample(
        self, size: None = None, *, rng: Seed = None, dtype: None = None, out: None = None
    ) -> float: ...
    @overload
    def sample(
        self, size: Sizes, *, rng: Seed = None, dtype: None = None, out: None = None
    ) -> Floats: ...
    @overload
    def sample(
        self, size: Sizes, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Array: ...
    @overload
    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Any: ...

class RealVectors(BuiltIn):
    @overload  # type: ignore[override]
    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: None = None, out: None = None
    ) -> Floats: ...
    @overload
    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Array: ...

class CountVectors(BuiltIn):
    @overload  # type: ignore[override]
    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: None = None, out: None = None
    ) -> NDArray[np.int64]: ...
    @overload
    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Array: ...
    def pmf(self, x: Labelled, *, workers: int = 1) -> Values: ...
    logpmf = pmf

class VectorDensity(RealVectors):
    def pdf(self, x: Labelled, *, workers: int = 1) -> Values: ...
    logpdf = pdf
