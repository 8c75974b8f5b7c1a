"""The map ``x * factor / divisor + shift``, and its inverse as rounding makes it.

A preimage of y is a pair: the last x whose image falls short of y, in the direction of rising x,
and the last whose image is not past it. They differ if an atom lies at y.
"""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._numerics._quantile import invert
from rvgen_core._numerics._whole import saturated, unbounded, whole

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Parameter, Shape


class Line(NamedTuple):
    factor: Parameter = 1
    divisor: Parameter = 1
    shift: Parameter = 0

    @property
    def sign(self) -> Any:
        return np.sign(self.factor) * np.sign(self.divisor)

    def is_even(self, event: Shape) -> bool:
        """Whether it stretches all the coordinates of a vector alike."""
        slopes = abs(np.divide(self.factor, self.divisor)) * np.ones(event)
        axes = tuple(range(-len(event), 0))
        return bool((slopes.min(axes) == slopes.max(axes)).all())

    def forward(self, x: Any) -> Any:
        with np.errstate(all="ignore"):
            scaled = np.asarray(x, float) * self.factor / self.divisor
            return np.where(self.factor == 0, 0, scaled) + self.shift

    def backward(self, y: Any) -> Any:
        with np.errstate(all="ignore"):
            return np.divide((y - self.shift) * self.divisor, self.factor)

    def preimage_of_counts(self, y: Array) -> tuple[Any, Any]:
        """Among the integers, as floats."""
        k = np.round(self.backward(y))
        with np.errstate(invalid="ignore"):
            gap = self.sign * (self.forward(k) - y)
        return k - (gap >= 0), k - (gap > 0)

    def whole_preimage(self, y: Array) -> tuple[Array, Array]:
        """Among the integers, exactly, for a whole factor and shift."""
        floor, ceiling = (unbounded(whole(y, up)) - unbounded(self.shift) for up in (False, True))
        factor = unbounded(np.where(self.factor == 0, 1, self.factor))
        rising = (ceiling - 1) // factor, floor // factor
        falling = (floor + 1) // factor, ceiling // factor
        before, last = (
            np.where(self.sign < 0, saturated(down), saturated(up))
            for up, down in zip(rising, falling, strict=True)
        )
        return before, last

    def preimage_of_atoms(self, y: Array) -> tuple[Any, Any]:
        """Among all floats. The inverse formula may miss an atom by an ulp."""
        x, sign = self.backward(y), self.sign
        half = np.full(np.shape(x), 0.5)
        firsts = (
            invert(lambda t, past=past: past(sign * self.forward(t), sign * y) + 0.0, half)
            for past in (np.greater_equal, np.greater)
        )
        with np.errstate(over="ignore"):
            before, last = (np.where(np.isfinite(x), np.nextafter(t, -inf), x) for t in firsts)
        return np.minimum(before, np.finfo(float).max), last
