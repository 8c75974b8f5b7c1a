"""The parts of a composition as people give them: samplers, SciPy laws and plain numbers."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import MATRIX, VECTOR, HasAxes, Pairing
from rvgen_core._compose._point_mass import PointMass
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._sampler import Sampler, as_sampler, is_law

if TYPE_CHECKING:
    from collections.abc import Sequence

    from rvgen_core._generator import Generator
    from rvgen_core._interface._built_in import BuiltIn
    from rvgen_core._numerics._cumulants import Moments
    from rvgen_core._package._typing import Array, Shape


def law_or_value(name: str, given: Any, *, finite: bool = True) -> Sampler | Array:
    if is_law(given):
        return as_sampler(name, given)
    value = _inputs.unadorned(name, given)
    if value.dtype.kind not in "biuf":
        raise TypeError(f"{name} must be a sampler, a SciPy law or a number, got {given!r}")
    if value.dtype.kind != "f":
        return _inputs.integers(name, value)
    _inputs.require(name, "a number", value, value == value)
    return (_inputs.finite_reals if finite else _inputs.reals)(name, value)


def parts_of(
    name: str, given: Any, pairing: Pairing, *, finite: bool = True
) -> tuple[tuple[Any, ...], list[BuiltIn]]:
    """A list of parts as it is recorded, and as samplers. Vectors are recorded as lists."""
    if isinstance(given, Mapping) and any(map(is_law, given)):
        raise TypeError(f"the laws of {name} must be the values of a mapping, not its keys")
    if not isinstance(given, list | tuple) and not hasattr(given, "__iter__"):
        raise TypeError(f"{name} must be a list, got {given!r}")
    each, recorded, parts = f"each of {name}", [], []
    for item in pairing.admit_items(name, given, name):
        if not isinstance(item, HasAxes):
            if not is_law(item):
                item = pairing.admit(each, item, MATRIX if np.ndim(item) > 1 else VECTOR)
            item = law_or_value(each, item, finite=finite)
        if isinstance(item, HasAxes) and item._axis_labels:
            item = pairing.admit(each, item, VECTOR * len(item.event_shape))  # type: ignore[attr-defined]
        is_value = isinstance(item, np.ndarray)
        recorded.append(item.tolist() if is_value else item)
        parts.append(PointMass(item) if is_value else as_part(item))
    if not parts:
        raise ValueError(f"{name} must not be empty")
    return tuple(recorded), parts


def common_event(name: str, parts: list[BuiltIn]) -> Shape:
    """A plain number fits any shape."""
    shapes = {part.event_shape for part in parts if part.event_shape or type(part) is not PointMass}
    if len(shapes) > 1:
        raise ValueError(f"{name} must all draw values of one shape, got {sorted(shapes)}")
    return shapes.pop() if shapes else ()


def moments_of(parts: Sequence[BuiltIn]) -> list[Moments]:
    """A part that is listed many times is asked once."""
    found: dict[int, Moments] = {}
    for part in parts:
        if id(part) not in found:
            found[id(part)] = part.moments()  # type: ignore[attr-defined]
    return [found[id(part)] for part in parts]


def draw_one_each(name: str, law: Sampler, count: int, rng: Generator) -> Array:
    """Draws from a law that was made from `count` earlier draws."""
    if law.batch_shape[:1] == (count,):
        return law.sample(rng=rng)
    if law.batch_shape:
        raise ValueError(
            f"{name} must give one law for each of the {count} values that it is passed, "
            f"got parameters of shape {law.batch_shape}"
        )
    return as_part(law).draw(count, rng)
