"""What compositions share. One is a single compiled plan if all its parts have plans."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._compiled._driver import LARGE_FILL
from rvgen_core._compiled._registry import FAMILIES, family_with_functions, kernels
from rvgen_core._interface._built_in import COUNTS, REALS, BuiltIn
from rvgen_core._interface._selected import Selected, is_heavy
from rvgen_core._numerics._walk import SHALLOW, is_walking, once_per_part
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from rvgen_core._compiled._driver import Plan
    from rvgen_core._interface._interval import Interval
    from rvgen_core._package._typing import Array, Index, Shape, Values

# Stack: a level takes up to 4 of Python's 1000 frames, or some 300 bytes of a thread's 128 KB.
MAX_DEPTH = 200
MAX_PLAN_DEPTH = 240  # a truncation may take two levels of a plan
MAX_DRAWS = 2**28  # time: of the parts, for one value. So many take seconds
MAX_NESTING = kernels.constants["MAX_NESTING"]
REJECTION_MIN_MASS = 0.25  # measured: a truncation with less is quicker by other means
SMALL_FILL = 2  # values: enough for a part to use a cheap table
MAX_TABLES = 16  # time: more parts than this would seldom repay a costly table each


class Composed(BuiltIn):
    _parts: Sequence[BuiltIn]

    def _hold(self, parts: Sequence[BuiltIn], *, draws_all: bool = True) -> None:
        """Take these as its parts. A value needs a draw of each, or else of one of them."""
        depth = draws = items = 0
        copies = 1
        for part in parts:
            depth, items = max(depth, part._depth), max(items, part._row_items)
            draws = draws + part._least_draws if draws_all else max(draws, part._least_draws)
            copies = max(copies, part._least_copies)
        if depth >= MAX_DEPTH and not is_walking():  # what it builds for itself may be deeper
            raise ValueError(
                f"compositions may be nested {MAX_DEPTH} deep, got {depth + 1}. Combine the steps: "
                "one Sum or Mixture takes many parts, and one factor or function can do for several"
            )
        if draws > MAX_DRAWS:
            raise ValueError(
                f"one value may take {MAX_DRAWS} draws of the parts, got {draws}: "
                "a part that is used twice is drawn twice"
            )
        self.__dict__.update(
            _parts=parts,
            _depth=depth + 1,
            _least_draws=draws,
            _row_items=items,
            _least_copies=copies,
        )

    def _plans_of(self, parts: Iterable[BuiltIn]) -> list[Plan] | None:
        """None if the composition must run in Python."""
        if self.event_shape or self.dtype not in (REALS, COUNTS):
            return None
        plans = []
        for part in parts:
            plan = part._as_part()
            if plan is None or plan.depth >= MAX_PLAN_DEPTH:
                return None
            plans.append(plan)
        return plans

    @once_per_part
    def _take(self, index: Index) -> BuiltIn:
        is_deep = self._is_stock and self._depth > MAX_NESTING
        if self._as_part() and (is_deep or is_heavy(self, index)):
            return Selected(self, index)
        taken, known = self._copy_rows(index), vars(self)
        taken._set(**{name: known[name] for name in ("event_shape", "dtype") if name in known})
        return taken  # it need not draw to learn those

    @once_per_part
    def _function_at(self, name: str, x: Array) -> Values:
        return self._from_parts(name, x)

    @lazy
    @once_per_part
    def _is_point_somewhere(self) -> bool:  # type: ignore[override]
        return any([part._is_point_somewhere for part in self._parts])  # noqa: C419  # less stack

    @lazy
    @once_per_part
    def _has_whole_density(self) -> bool:  # type: ignore[override]
        return all([part._has_whole_density for part in self._parts])  # noqa: C419  # less stack

    def _from_parts(self, name: str, x: Array) -> Values:
        raise NotImplementedError

    @property
    def _items_per_point(self) -> int:
        """A deep one keeps the values of all its parts until it is done."""
        return super()._items_per_point * (self._depth // SHALLOW or 1)


def kind_of(dtype: np.dtype[Any]) -> str:
    return "real" if dtype.kind == "f" else "count"


def constant(value: Any) -> Plan:
    value = np.asarray(value)
    return FAMILIES[f"constant/{kind_of(value.dtype)}"].plan(value)


def composed_plan(
    name: str,
    dtype: np.dtype[Any],
    batch: Shape,
    parts: Sequence[Plan],
    *parameters: Any,
    inner_axes: Shape = (),
    event: Shape = (),
) -> Plan:
    """The parts' parameters broadcast to ``batch + inner_axes``."""
    key = f"{name}/{kind_of(dtype)}"
    family = FAMILIES.get(key) or family_with_functions(key)
    held, costly = [], 0
    for part in parts:
        is_deep = part.nesting >= MAX_NESTING and name != "deeper"
        held.append(_with_more_room(part) if is_deep else part)
        costly += held[-1].large_from > SMALL_FILL

    def build(items: int) -> Plan:
        chosen = [part.for_fill(items) for part in held], batch + inner_axes
        return family.plan(batch, chosen, *parameters, event=event)

    plan = build(SMALL_FILL)
    if 0 < costly <= MAX_TABLES:
        plan.defer(LARGE_FILL, partial(build, LARGE_FILL))
    return plan


def by_rejection(part: Plan, within: Interval) -> Plan:
    return composed_plan("bounded", within.law.dtype, within.batch, [part], within.low, within.high)


def _with_more_room(part: Plan) -> Plan:
    """The same draws from a workspace of their own."""
    plan = composed_plan("deeper", COUNTS if part.discrete else REALS, part.batch_shape, [part])
    plan.nesting = 0
    plan.for_fill(LARGE_FILL)  # made later, it would recurse through every level at once
    return plan
