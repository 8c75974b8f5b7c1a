"""A sampler that is another one under its own name and arguments."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rvgen_core._generator import resolve
from rvgen_core._interface._sampler import BuiltIn, Sampler

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, DType, Out, Seed, Size
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator

FUNCTIONS = "pdf", "logpdf", "pmf", "logpmf", "cdf", "sf", "logcdf", "logsf", "ppf", "isf"


class Alias(BuiltIn):
    _law: Sampler
    _plan: Plan | None

    def _stand_for(self, law: Sampler) -> None:
        self._set(
            **{name: getattr(law, name) for name in FUNCTIONS if hasattr(law, name)},
            _law=law,
            _plan=law._as_part(),
            _depth=law._depth,
            batch_shape=law.batch_shape,
            event_shape=law.event_shape,
            dtype=law.dtype,
        )

    @property
    def _tail_error(self) -> float:
        return self._law._tail_error

    def _as_part(self) -> Plan | None:
        return None if self.event_shape else self._plan

    def draw(self, count: int, rng: Generator) -> Array:
        return self.sample(count, rng=rng) if self._plan else self._law.draw(count, rng)

    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Any:
        if self._plan is None:
            return self._law.sample(size, rng=rng, dtype=dtype, out=out)
        return self._plan.draw(resolve(rng)._stream, size, dtype, out)
