"""The points at which a law of vectors or matrices is evaluated, and how they may be rounded."""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._interface._built_in import BuiltIn
from rvgen_core._interface._functions import CountVectors, VectorDensity

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Shape, Values

ON_SURFACE = 1e-9  # how far from a surface the caller's own arithmetic may have left a point


def require_points(x: Array, event: Shape, batch: Shape) -> Array:
    """The points, if they have the shape of draws and broadcast with the batch."""
    if x.size == 1 and x.ndim < len(event) and set(event) == {1}:
        return x.reshape(event)
    if x.shape[-len(event) :] != event:
        axes = f"{event[0]} coordinates along its last axis"
        rule = axes if len(event) == 1 else f"matrices of shape {event} along its last two axes"
        raise ValueError(f"x must have {rule}, got shape {x.shape}")
    lengths = zip(x.shape[: -len(event)][::-1], batch[::-1], strict=False)
    if any(a != b and 1 not in (a, b) for a, b in lengths):
        raise ValueError(
            f"the points of x must broadcast with the batch of shape {batch}, got shape {x.shape}"
        )
    return x


def rounding(x: Array, axes: int = 1) -> Array:
    """For each point, the relative error that a few roundings may have left in it.

    A point whose coordinates all fit a float32 may be a float32 draw, whatever its type is now.
    """
    is_narrow = (x.astype(np.float32) == x).all(axis=tuple(range(-axes, 0)))
    return np.where(is_narrow, 2.0**-22, 2.0**-50 * x.shape[-1] ** 0.5)


def settled(logs: Any, x: Array, axes: int) -> Values:
    """NaN at a point that has one, and -inf wherever else a formula had no value."""
    if np.isfinite(logs).all() and np.isfinite(x).all():
        return np.asarray(logs)[()]
    event = tuple(range(-axes, 0))
    logs = np.where(np.isnan(logs) | np.isinf(x).any(axis=event), -inf, logs)
    return np.where(np.isnan(x).any(axis=event), nan, logs)[()]


def times(matrix: Array, x: Array) -> Array:
    """Matrices times vectors, which broadcast."""
    return x @ matrix.T if matrix.ndim == 2 else (matrix @ x[..., None])[..., 0]


def norms(x: Array) -> Array:
    return np.sqrt((x * x).sum(axis=-1))


class AtPoints(BuiltIn):
    """A subclass gives `_logpdf` or `_logpmf`, which need not mind coordinates that are not finite.

    It may give NaN for a point that is off the support.
    """

    _spreads_numbers: ClassVar[bool] = False  # one number serves for every coordinate of a point

    def _argument(self, name: str, given: Any) -> Array:
        x = super()._argument(name, given)
        if self._spreads_numbers and x.shape[-1:] in ((), (1,)):
            x = np.broadcast_to(x, x.shape[:-1] + self.event_shape)
        return require_points(x, self.event_shape, self.batch_shape)

    def _function_at(self, name: str, x: Array) -> Values:
        if not name.startswith("log"):
            return super()._function_at(name, x)
        with np.errstate(all="ignore"):
            return settled(super()._function_at(name, x), x, len(self.event_shape))


class DensityAtPoints(AtPoints, VectorDensity):
    pass


class MassAtPoints(AtPoints, CountVectors):
    pass
