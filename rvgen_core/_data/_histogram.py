"""A histogram as a law."""

from __future__ import annotations

from functools import reduce
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._vectors import relative
from rvgen_core._data._segments import Segments, ordered
from rvgen_core._drawing import _categorical
from rvgen_core._interface._abilities import MASSES, ORDERED, lacking
from rvgen_core._interface._built_in import REALS
from rvgen_core._interface._composed import composed_plan
from rvgen_core._package._exports import public
from rvgen_core._package._warnings import warn

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, ArrayLike, Values


def _warn_if_shuffled(counts: Any, slices: tuple[slice, ...]) -> None:
    """`value_counts` sorts its bins by their counts, unless it is told not to."""
    indexes = counts.axes if hasattr(counts, "reindex") and hasattr(counts, "axes") else ()
    for index, rising in zip(indexes, slices, strict=False):
        is_ordered = index[rising].is_monotonic_increasing or list(index) == list(range(len(index)))
        if not is_ordered and (index.dtype.kind in "iuf" or hasattr(index[0], "left")):
            warn("counts is paired with the bins by position, but its labels are out of order")


@public
class Histogram(Segments):
    """A bin is chosen by its count, and the value is uniform within it.

    Parameters
    ----------
    counts : array_like
        At least 0, at any scale, with an axis for each coordinate.
    edges : array_like, or a list of them
        One more than there are bins, in rising or falling order. A list with the edges of each
        axis, as `numpy.histogramdd` gives, makes a law of vectors.
    *more_edges : array_like
        Instead of such a list, those of the other axes, as `numpy.histogram2d` gives them.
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
    _rising: tuple[Array, ...]  # the edges of each axis

    def __init__(
        self, counts: ArrayLike, edges: Any, *more_edges: ArrayLike, density: bool = False
    ) -> None:
        edges = [edges, *more_edges] if more_edges else edges
        is_list = isinstance(edges, list | tuple | np.ndarray) and len(edges) and np.ndim(edges[0])
        axes, slices = zip(
            *(ordered("edges", x, 2) for x in (edges if is_list else [edges])), strict=True
        )
        _warn_if_shuffled(counts, slices)
        given = _inputs.reals("counts", _inputs.unmasked(counts, 0.0))
        bins = tuple(len(axis) - 1 for axis in axes)
        if given.shape != bins:
            raise ValueError(f"counts must have the bins' shape {bins}, got {given.shape}")
        _inputs.require("counts", "finite and >= 0", given, (given >= 0) & (given < np.inf))
        self._record(counts=given, edges=axes if is_list else axes[0], density=density or None)
        self._set(density=bool(density))
        axes = tuple(axis[rising] for axis, rising in zip(axes, slices, strict=True))
        masses = relative(given[slices].ravel())
        if density:
            masses *= reduce(np.multiply.outer, (relative(np.diff(x)) for x in axes)).ravel()
        _inputs.require("the sum of counts", "> 0", masses.sum(), masses.sum() > 0)
        if not is_list:
            self._join(axes[0], masses)
            return
        lacks = lacking(self, ORDERED, "it draws vectors") | lacking(
            self, MASSES, "it is continuous"
        )
        self._set(_masses=(masses / masses.sum()).reshape(bins), _rising=axes)
        self._set(_lacks={**self._lacks, **lacks})
        tables = np.concatenate(axes[::-1]), np.array(bins, np.int64), len(bins)
        chooser = _categorical.alias_plan(masses)
        self._use(composed_plan("cells", REALS, (), [chooser], *tables, event=(len(bins),)))

    def _pdf(self, given: Array) -> Values:
        if not self.event_shape:
            return super()._pdf(given)
        points, cell, level = np.moveaxis(given, -1, 0), [], 1.0
        for x, edges in zip(points, self._rising, strict=True):
            cell.append(np.clip(edges.searchsorted(x, "right") - 1, 0, len(edges) - 2))
            inside = np.where(x != x, np.nan, (x >= edges[0]) & (x <= edges[-1]))
            level = level * inside / np.diff(edges)[cell[-1]]
        return level * self._masses[tuple(cell)]
