"""What the copulas share."""

from __future__ import annotations

from abc import abstractmethod
from math import inf
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._dependence._levels import Levels
from rvgen_core._interface._abilities import varying
from rvgen_core._interface._built_in import common_batch
from rvgen_core._multivariate._points import (
    DensityAtPoints,
)

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._dependence._cells import Cells
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, ArrayLike, DType, Out, Shape, Size, Values


GREATEST = 1 - 2.0**-53
NO_CDF = "discrete margins need a copula whose cdf has a closed form: Clayton, Gumbel or Frank"


def inside(u: Array) -> Array:
    """Move values that have rounded onto 0 or 1 off them, in place."""
    precision = np.finfo(u.dtype)
    return u.clip(precision.smallest_normal, 1 - precision.epsneg, out=u)


def unit_points(given: ArrayLike, dim: int) -> Array:
    """Points of the closed unit cube, moved inside it. Sobol's sequence starts at a corner."""
    u = _inputs.reals("u", given)
    if u.shape[-1:] != (dim,):
        raise ValueError(f"u must have {dim} coordinates along its last axis, got shape {u.shape}")
    _inputs.require("u", "in [0, 1]", u, (u >= 0) & (u <= 1))
    return np.where(u > 0, np.minimum(u, GREATEST), 2.0**-54)


@varying
class Copula(DensityAtPoints):
    """A law of vectors whose coordinates are each uniform, and strictly inside (0, 1)."""

    dim: int
    _why_no_cells: str | None = NO_CDF

    def _set_shapes(self, batch: Shape, dim: int, plan: Plan | None) -> None:
        self._set(batch_shape=batch, event_shape=(dim,), dim=dim, _plan=plan)
        self._set(dtype=np.dtype(np.float64))

    def _sample_in_full(self, size: Size, rng: Generator, dtype: DType, out: Out) -> Any:
        u = super()._sample_in_full(size, rng, dtype, out)
        return inside(u) if u.dtype == np.float32 else u

    def from_uniforms(self, u: ArrayLike) -> Array:
        """Points of the copula from independent uniforms, such as a Sobol sequence.

        Each coordinate is the quantile of its law given those before it (Rosenblatt, 1952), so
        the map is smooth and takes as many uniforms as it gives.

        Parameters
        ----------
        u : array_like, shape (..., dim)
            In [0, 1].
        """
        points = unit_points(self._in_own_order("u", u, 1), self.dim)
        shape = common_batch(points.shape[:-1], self.batch_shape)
        with np.errstate(all="ignore"):
            return inside(self._conditional_quantiles(np.broadcast_to(points, (*shape, self.dim))))

    @abstractmethod
    def _conditional_quantiles(self, u: Array) -> Array: ...

    def _logpdf(self, x: Array) -> Values:
        is_inside = np.asarray(((x >= 0) & (x <= 1)).all(axis=-1))
        levels = Levels.at(np.where(is_inside[..., None], x, 0.5))
        return np.where(is_inside, self._log_density(levels, x), -inf)

    @abstractmethod
    def _log_density(self, levels: Levels, x: Array) -> Array:
        """In the closed cube. NaN counts as no density. The levels come from the points x."""

    def _log_masses(self, cells: Cells) -> Array:
        """Unless `_why_no_cells` gives a reason."""
        raise NotImplementedError
