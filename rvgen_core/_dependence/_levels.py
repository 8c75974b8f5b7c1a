"""Points of the unit cube, in a form that keeps their digits beside every face."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._numerics._elementary import exp, log, log1p

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array

UNDERFLOW = 1e-290  # below this only a logarithm is sure to have all its digits


class Levels(NamedTuple):
    """Coordinates u along the last axis, their complements v, and the logarithms of both."""

    u: Array
    v: Array
    log_u: Array
    log_v: Array

    @classmethod
    def at(cls, u: Array) -> Levels:
        return cls(u, 1 - u, log(u), log1p(-u))

    @classmethod
    def of_logs(cls, log_u: Array, log_v: Array) -> Levels:
        return cls(exp(log_u), exp(log_v), log_u, log_v)

    def replaced(self, is_replaced: Any, other: Levels) -> Levels:
        return Levels(*(np.where(is_replaced, b, a) for a, b in zip(self, other, strict=True)))

    def mirrored(self) -> Levels:
        return Levels(self.v, self.u, self.log_v, self.log_u)

    def least_and_rest(self) -> tuple[Levels, Levels]:
        """The least coordinate of each point, on an axis of its own, and the others."""
        order = np.lexsort((self.log_u - self.log_v, -self.v, np.minimum(self.u, 0.5)), axis=-1)
        rising = [np.take_along_axis(x, order, -1) for x in self]
        return Levels(*(x[..., :1] for x in rising)), Levels(*(x[..., 1:] for x in rising))

    def above(self, least: Levels) -> Array:
        """The differences of the coordinates."""
        return np.where(least.u < 0.5, self.u - least.u, least.v - self.v)

    def log_ratios(self, least: Levels) -> Array:
        """The differences of their logarithms."""
        close = log1p(self.above(least) / least.u)
        return np.where(least.u > UNDERFLOW, close, self.log_u - least.log_u)
