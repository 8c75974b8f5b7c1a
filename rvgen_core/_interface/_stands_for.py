"""A sampler whose law is that of another one, which has its functions."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rvgen_core._interface._built_in import BuiltIn
from rvgen_core._numerics._walk import once_per_part
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._interface._built_in import Cut
    from rvgen_core._interface._interval import Interval
    from rvgen_core._package._typing import Array, Values


class StandsFor(BuiltIn):
    _same_law: BuiltIn

    def _stand_for(self, law: BuiltIn) -> None:
        self._set(_same_law=law, _lacks=law._lacks)

    @lazy
    @once_per_part
    def _tail_error(self) -> float:  # type: ignore[override]
        return self._same_law._tail_error

    @lazy
    @once_per_part
    def _is_point_somewhere(self) -> bool:  # type: ignore[override]
        return self._same_law._is_point_somewhere

    @lazy
    @once_per_part
    def _has_whole_density(self) -> bool:  # type: ignore[override]
        return self._same_law._has_whole_density

    @once_per_part
    def _function_at(self, name: str, x: Array) -> Values:
        return self._same_law._call(name, x)

    @once_per_part
    def _restricted(self, within: Interval, cut: Cut) -> BuiltIn | None:
        return cut(self._same_law, *within.given)
