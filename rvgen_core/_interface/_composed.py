"""What compositions share. One is a single compiled plan if all its parts have plans."""

from __future__ import annotations

from abc import abstractmethod
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._compiled._driver import LARGE_FILL
from rvgen_core._compiled._registry import FAMILIES, family_with_functions
from rvgen_core._generator import resolve
from rvgen_core._interface._sampler import BuiltIn

if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from rvgen_core._base._typing import Array, DType, Out, Seed, Shape, Size
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator
    from rvgen_core._interface._sampler import Sampler

MAX_DEPTH = 32  # each level takes buffers from a workspace of fixed size
MAX_TABLES = 16  # time: more parts than this would seldom repay a costly table each
REALS, COUNTS = np.dtype(np.float64), np.dtype(np.int64)


class Composed(BuiltIn):
    _plan: Plan | None = None

    def _nest(self, parts: Iterable[Sampler]) -> None:
        depth = 1 + max((part._depth for part in parts), default=0)
        if depth > MAX_DEPTH:
            raise ValueError(
                f"compositions may be nested {MAX_DEPTH} deep, got {depth}. "
                "Give one Sum or Mixture many parts instead"
            )
        self._set(_depth=depth)

    def _plans_of(self, parts: Iterable[Sampler]) -> list[Plan] | None:
        """None if the composition must run in Python."""
        if self.event_shape or self.dtype not in (REALS, COUNTS):
            return None
        plans = [part._as_part() for part in parts]
        return None if None in plans else plans  # type: ignore[return-value]

    def _as_part(self) -> Plan | None:
        return self._plan

    @abstractmethod
    def _draw_in_python(self, count: int, rng: Generator) -> Array: ...

    def draw(self, count: int, rng: Generator) -> Array:
        if self._plan is None:
            return self._draw_in_python(count, rng)
        return self._plan.draw(rng._stream, count)

    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Any:
        if self._plan is None:
            return super().sample(size, rng=rng, dtype=dtype, out=out)
        return self._plan.draw(resolve(rng)._stream, size, dtype, out)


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
    name = f"{name}/{kind_of(dtype)}"
    family = FAMILIES.get(name) or family_with_functions(name)

    def build(items: int) -> Plan:
        held = [part.for_fill(items) for part in parts], batch + inner_axes
        return family.plan(batch, held, *parameters, event=event)

    plan = build(1)
    if 0 < sum(part.large_from > 1 for part in parts) <= MAX_TABLES:
        plan.defer(LARGE_FILL, partial(build, LARGE_FILL))
    return plan
