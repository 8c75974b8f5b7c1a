"""The parts of a composition: samplers, SciPy laws and plain numbers."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._interface._coercion import as_sampler, is_law
from rvgen_core._interface._composed import constant
from rvgen_core._interface._sampler import BuiltIn, Sampler, draw_checked, take
from rvgen_core._laws._named import Named

if TYPE_CHECKING:
    from collections.abc import Iterable

    from rvgen_core._base._typing import Array, Shape
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator


MIN_STACKED = 13  # measured: fewer are as quick one by one


class PointMass(BuiltIn):
    """A plain number, or a vector, as a law."""

    value: Array
    _tail_error = 0.0

    def __init__(self, value: Array) -> None:
        self._record(value=value)
        self._set(event_shape=value.shape, dtype=value.dtype)

    def draw(self, count: int, rng: Generator) -> Array:
        return np.full((count, *self.event_shape), self.value)

    def _as_part(self) -> Plan | None:
        return None if self.event_shape else constant(self.value)

    def _unless_nan(self, x: Any, values: Any) -> Array:
        return np.where(np.isnan(_inputs.points("x", x)), np.nan, values)[()]

    def pmf(self, x: Any) -> Array:
        return self._unless_nan(x, np.equal(x, self.value))

    def cdf(self, x: Any) -> Array:
        return self._unless_nan(x, np.greater_equal(x, self.value))

    def sf(self, x: Any) -> Array:
        return self._unless_nan(x, np.less(x, self.value))

    def ppf(self, u: Any) -> Array:
        u = _inputs.reals("u", u)
        return np.where((u >= 0) & (u <= 1), self.value, np.nan)[()]

    isf = ppf


def law_or_value(name: str, given: Any) -> Sampler | Array:
    if is_law(given):
        return as_sampler(name, given)
    value = np.asarray(given)
    if value.dtype.kind not in "biuf":
        raise TypeError(f"{name} must be a sampler, a SciPy law or a number, got {given!r}")
    return (_inputs.finite_reals if value.dtype.kind == "f" else _inputs.integers)(name, value)


def parts_of(name: str, given: Iterable[Any]) -> tuple[tuple[Any, ...], list[Sampler]]:
    """A list of parts as it is recorded, and as samplers. Vectors are recorded as lists."""
    try:
        items = list(given)
    except TypeError:
        raise TypeError(f"{name} must be a list, got {given!r}") from None
    if not items:
        raise ValueError(f"{name} must not be empty")
    parts = [law_or_value(f"each of {name}", item) for item in items]
    recorded = tuple(part if isinstance(part, Sampler) else part.tolist() for part in parts)
    return recorded, [part if isinstance(part, Sampler) else PointMass(part) for part in parts]


def common_event(name: str, parts: list[Sampler]) -> Shape:
    """A plain number fits any shape."""
    shapes = {part.event_shape for part in parts if part.event_shape or type(part) is not PointMass}
    if len(shapes) > 1:
        raise ValueError(f"{name} must all draw values of one shape, got {sorted(shapes)}")
    return shapes.pop() if shapes else ()


def draw_for(part: Sampler, rows: Array, rng: Generator) -> Array:
    """One draw for each of these rows of a block, whose laws may differ from row to row."""
    return draw_checked(take(part, (rows,)), len(rows), rng)


def draw_one_each(name: str, law: Sampler, count: int, rng: Generator) -> Array:
    """Draws from a law that was made from `count` earlier draws."""
    if law.batch_shape[:1] == (count,):
        return law.sample(rng=rng)
    if law.batch_shape:
        raise ValueError(
            f"{name} must give one law for each of the {count} values that it is passed, "
            f"got parameters of shape {law.batch_shape}"
        )
    return draw_checked(law, count, rng)


def stacked(parts: list[Sampler]) -> Sampler | None:
    """Many named laws of one class, as one law with a batch axis."""
    first = parts[0]
    if len(parts) < MIN_STACKED or not isinstance(first, Named):
        return None
    kind, names = type(first), first._arguments.keys()
    if kind.__module__ != "rvgen_core" or not names.isdisjoint(
        ("method", "endpoint", "parameterization")
    ):
        return None
    named = [part for part in parts if type(part) is kind and isinstance(part, Named)]
    if len(named) < len(parts) or any(p.batch_shape or p._arguments.keys() != names for p in named):
        return None
    return kind(**{name: [part._arguments[name] for part in named] for name in names})
