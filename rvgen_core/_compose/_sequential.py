"""Vectors that are drawn one coordinate after another."""

from __future__ import annotations

from math import prod
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments._labels import FREE
from rvgen_core._compose._parts import draw_one_each, law_or_value
from rvgen_core._compose._transform import Opaque
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._sampler import Sampler, as_sampler
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, Function


@public
class Sequential(Opaque):
    """A vector whose coordinates are drawn one after another, each given those before it.

    Parameters
    ----------
    first : Sampler or SciPy law
        The law of the first coordinate.
    *conditionals : callable
        Each takes all the earlier coordinates as arrays, and returns the next one's law with
        array parameters, or its values if they follow from the others. A multivariate law gives
        several coordinates, which are passed on as one array of rows.

    Examples
    --------
    >>> trinomial = rv.Sequential(
    ...     rv.Binomial(100, 0.15),
    ...     lambda x: rv.Binomial(100 - x, 0.20 / 0.85),
    ...     lambda x, y: 100 - x - y,
    ... )
    >>> trinomial.sample(10**5, rng=1).mean(axis=0).round().tolist()
    [15.0, 20.0, 65.0]
    """

    first: Sampler
    conditionals: tuple[Function, ...]

    def __init__(self, first: Any, *conditionals: Function) -> None:
        (first,) = self._admit(first=as_sampler("first", first))
        for conditional in conditionals:
            if not callable(conditional):
                raise TypeError(f"each conditional must be a function, got {conditional!r}")
        self._record(first, *conditionals)
        self._set(first=first, conditionals=conditionals, batch_shape=first.batch_shape)
        self._hold([as_part(first)])
        self._guess_coordinates(self._parts)

    def _core_of(self, name: str, value: Any) -> Core:
        return (FREE,) * len(super()._core_of(name, value))

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        drawn = [self._parts[0].draw(count, rng)]
        for conditional in self.conditionals:
            earlier = (values.copy() for values in drawn)
            law = law_or_value("what a conditional returns", conditional(*earlier))
            if isinstance(law, Sampler):
                drawn.append(draw_one_each("a conditional", law, count, rng))
            else:
                drawn.append(np.broadcast_to(law, (count, *law.shape[1:])))
        return np.concatenate(
            [values.reshape(count, prod(values.shape[1:])) for values in drawn], axis=1
        )
