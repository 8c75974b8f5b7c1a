"""A plain number, or a vector, as the part of a composition."""

from __future__ import annotations

from math import nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._interface._abilities import OF_NUMBERS, lacking, varying
from rvgen_core._interface._composed import constant
from rvgen_core._interface._functions import Mass, Tails
from rvgen_core._interface._terms import number
from rvgen_core._interface._with_moments import WithMoments
from rvgen_core._numerics._whole import comparable

if TYPE_CHECKING:
    from rvgen_core._generator import Generator
    from rvgen_core._interface._terms import Term
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._package._typing import Array, Values


@varying
class PointMass(Tails[Any], Mass, WithMoments):
    value: Array

    def __init__(self, value: Array) -> None:
        self._record(value=value)
        self._set(event_shape=value.shape, dtype=value.dtype)
        if value.ndim:
            lacks = lacking(self, OF_NUMBERS, "it is a vector")
            self._set(_lacks={**self._lacks, **lacks})
        else:
            self._set(_plan=constant(value), _only_value=value.item())

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        return np.full((count, *self.event_shape), self.value)

    def _summands(self) -> list[Term] | None:
        return [number(self.value.item())]

    def _find_moments(self) -> Four:
        return self.value, 0.0, nan, nan

    def _pmf(self, x: Array) -> Values:
        points, is_exact = comparable(x, self.value)
        is_value = np.where(x != x, nan, (points == self.value) & is_exact)
        return is_value.prod(axis=tuple(range(-self.value.ndim, 0)))

    def _cdf(self, x: Array) -> Values:
        return np.where(x != x, nan, comparable(x, self.value)[0] >= self.value)[()]

    def _ppf(self, u: Array) -> Values:
        return np.where((u >= 0) & (u <= 1), self.value, nan)[()]

    _isf = _ppf
