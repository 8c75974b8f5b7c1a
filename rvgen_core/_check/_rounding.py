"""How far rounding may have moved the values of a sample from those of its law."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from rvgen_core._check._reference import Reference
    from rvgen_core._package._typing import Array

ARITHMETIC_ERROR = 2.0**-48  # relative: a few operations in float64, as in k / 10 beside 0.1 * k


class Rounding:
    """A value may stand for an atom of the law that is a few floats away."""

    def __init__(self, x: Array, law: Reference) -> None:
        self.law, self.is_integer = law, x.dtype.kind != "f"
        self.kind: Any = np.float64 if self.is_integer or x.itemsize > 8 else x.dtype.type
        self.negligible = 0.01 / len(x) ** 0.5  # a mass far below the noise of the counts
        self.error = max(2 * float(np.finfo(self.kind).eps), ARITHMETIC_ERROR)
        # A value near 0 may be a difference of typical values, and then has their error.
        self.typical = np.nan_to_num(abs(law.ppf(np.array([0.25, 0.75]))), posinf=0).max()

    def rounded(self, points: Array) -> Array:
        with np.errstate(over="ignore"):
            return points.astype(self.kind).astype(np.float64)

    def beside(self, points: Array, side: int) -> Array:
        """The next number up or down that the sample's type can hold."""
        with np.errstate(over="ignore"):
            beside = np.nextafter(points.astype(self.kind), self.kind(side * inf))
        beside = beside.astype(np.float64)
        return np.where(self.is_integer & (beside > 2.0**63), inf, beside)  # counts saturate

    @np.errstate(over="ignore")
    def reach(self, values: Array) -> tuple[Array, Array]:
        """Intervals that hold what these values may be rounded from: wider if that is an atom."""
        room = self._room(values, self.typical)
        before, after = self._cdf_at(values, room, -1, 1)
        if (has_mass := after > before).any():
            middle = self.law.ppf((before + after)[has_mass] / 2)
            has_mass[has_mass] = self.law.atoms(middle) > 0
        room = np.where(has_mass, room, 0)
        low, high = self.beside(values, -1), self.beside(values, 1)
        return np.minimum(low, values - room), np.maximum(high, values + room)

    @np.errstate(over="ignore")
    def around(self, atoms: Array) -> tuple[Array, Array]:
        """Intervals (low, high] that hold what these atoms may be rounded to.

        Each is wide if its atom stands alone, narrow if it is in a cluster that stands alone, and
        otherwise ends at the atom.
        """
        wide, narrow = self._room(atoms, self.typical), self._room(atoms, 0)
        before, after = self._cdf_at(atoms, wide, -3, 3)
        is_alone = after - before - self.law.atoms(atoms) < self.negligible
        first, second, third, fourth = self._cdf_at(atoms, narrow, -3, -1, 1, 3)
        is_cluster = (second - first) + (fourth - third) < self.negligible
        room = 2 * np.select([is_alone, is_cluster], [wide, narrow], 0)
        low = np.minimum(atoms - room, self.beside(self.beside(atoms, -1), -1))
        return self.rounded(low), self.rounded(atoms + room)

    def _room(self, points: Array, least_size: float) -> Array:
        return self.error * np.maximum(np.nan_to_num(abs(points.astype(np.float64))), least_size)

    def _cdf_at(self, points: Array, room: Array, *multiples: int) -> list[Array]:
        return [self.law.cdf(points + k * room) for k in multiples]
