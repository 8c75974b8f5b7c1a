"""A histogram as a law."""

from __future__ import annotations

from functools import reduce
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _categorical, _inputs
from rvgen_core._base._exports import public
from rvgen_core._compiled._vectors import relative
from rvgen_core._data._segments import Segments, ordered
from rvgen_core._interface._composed import REALS, composed_plan

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Values


@public
class Histogram(Segments):
    """A bin is chosen by its count, and the value is uniform within it.

    Parameters
    ----------
    counts : array_like
        At least 0, at any scale, with an axis for each coordinate.
    edges : array_like, or a list of them
        One more than there are bins, in rising order. A list with the edges of each axis, as
        `numpy.histogramdd` gives, makes a law of vectors.
    density : bool, default False
        Whether `counts` holds densities, which are weighted by the sizes of their bins.

    Examples
    --------
    >>> law = rv.Histogram(*np.histogram([1, 2, 2, 9], bins=[0, 4, 10]))
    >>> law.cdf([2, 4]).tolist()
    [0.375, 0.75]
    """

    counts: Array
    edges: Any
    density: bool

    def __init__(self, counts: ArrayLike, edges: Any, *, density: bool = False) -> None:
        is_list = isinstance(edges, list | tuple | np.ndarray) and len(edges) and np.ndim(edges[0])
        axes = [ordered("edges", axis, 2) for axis in (edges if is_list else [edges])]
        given = _inputs.reals(
            "counts", np.ma.filled(counts, 0) if np.ma.is_masked(counts) else counts
        )
        bins = tuple(len(axis) - 1 for axis in axes)
        if given.shape != bins:
            raise ValueError(f"counts must have the bins' shape {bins}, got {given.shape}")
        _inputs.require("counts", "finite and >= 0", given, (given >= 0) & (given < np.inf))
        masses = relative(given.ravel())
        if density:
            masses *= reduce(np.multiply.outer, (relative(np.diff(x)) for x in axes)).ravel()
        _inputs.require("the sum of counts", "> 0", masses.sum(), masses.sum() > 0)
        self._record(
            counts=given, edges=tuple(axes) if is_list else axes[0], density=density or None
        )
        self._set(density=bool(density))
        if not is_list:
            self._join(axes[0], masses)
            return
        self._set(_masses=(masses / masses.sum()).reshape(bins))
        tables = np.concatenate(axes[::-1]), np.array(bins, np.int64), len(bins)
        chooser = _categorical.alias_plan(masses)
        self._use(composed_plan("cells", REALS, (), [chooser], *tables, event=(len(bins),)))

    def _density(self, given: ArrayLike) -> Values:
        if not self.event_shape:
            return super()._density(given)
        points, cell, level = np.moveaxis(_inputs.reals("x", given), -1, 0), [], 1.0
        for x, edges in zip(points, self.edges, strict=True):
            cell.append(np.clip(edges.searchsorted(x, "right") - 1, 0, len(edges) - 2))
            inside = np.where(x != x, np.nan, (x >= edges[0]) & (x <= edges[-1]))
            level = level * inside / np.diff(edges)[cell[-1]]
        return level * self._masses[tuple(cell)]
