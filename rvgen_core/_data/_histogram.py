"""A histogram as a law."""

from __future__ import annotations

from functools import reduce
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._vectors import relative
from rvgen_core._data._segments import (
    Segments,
    ordered,
    require_common_rows,
    require_heights,
    require_mass,
    rising,
)
from rvgen_core._drawing import _categorical
from rvgen_core._interface._abilities import MASSES, OF_NUMBERS, lacking
from rvgen_core._interface._built_in import REALS
from rvgen_core._interface._composed import composed_plan
from rvgen_core._numerics._row_blocks import by_rows
from rvgen_core._package._exports import public
from rvgen_core._package._warnings import warn

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._arguments._labels import Core
    from rvgen_core._package._typing import Array, ArrayLike, Labelled, Values


def _warn_if_shuffled(counts: Any, falls: list[Array]) -> None:
    """`value_counts` sorts its bins by their counts, unless it is told not to."""
    indexes = counts.axes if hasattr(counts, "reindex") and hasattr(counts, "axes") else ()
    for index, is_falling in zip(indexes[::-1], falls[::-1], strict=False):
        is_ordered = index[:: -1 if is_falling.any() else 1].is_monotonic_increasing
        is_numbered = list(index) == list(range(len(index)))
        if not (is_ordered or is_numbered) and (
            index.dtype.kind in "iuf" or hasattr(index[0], "left")
        ):
            warn("counts is paired with the bins by position, but its labels are out of order")


def _areas(edges: Array, densities: Array) -> tuple[Array]:
    return (relative(densities) * relative(np.diff(edges)),)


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

    See Also
    --------
    from_rows : a law for each row of a table of counts.

    Examples
    --------
    >>> law = rv.Histogram(*np.histogram([1, 2, 2, 9], bins=[0, 4, 10]))
    >>> law.cdf([2, 4]).tolist()
    [0.375, 0.75]
    """

    _argument_axes: ClassVar[dict[str, Core]] = {"counts": ("bin",), "edges": ("edge",)}
    counts: Array
    edges: Any
    density: bool
    _rising: tuple[Array, ...]  # the edges of each axis, for a law of vectors
    _masses: Array  # of its cells

    def __init__(
        self, counts: ArrayLike, edges: Any, *more_edges: ArrayLike, density: bool = False
    ) -> None:
        edges = [edges, *more_edges] if more_edges else edges
        is_list = isinstance(edges, list | tuple | np.ndarray) and len(edges) and np.ndim(edges[0])
        axes, falls = zip(
            *(ordered("edges", x, 2) for x in (edges if is_list else [edges])), strict=True
        )
        _warn_if_shuffled(counts, list(falls))
        given = _inputs.reals("counts", _inputs.unmasked(counts, 0.0))
        bins = tuple(len(axis) - 1 for axis in axes)
        if given.shape != bins:
            advice = ". For a law in each row, use Histogram.from_rows" * (given.ndim > 1)
            raise ValueError(f"counts must have the bins' shape {bins}, got {given.shape}{advice}")
        require_heights("counts", given)
        self._record(counts=given, edges=axes if is_list else axes[0], density=density or None)
        self._set(density=bool(density))
        axes = tuple(map(rising, axes, falls))
        masses = relative(np.flip(given, tuple(np.flatnonzero(falls))).ravel())
        if density:
            masses *= reduce(np.multiply.outer, (relative(np.diff(x)) for x in axes)).ravel()
        _inputs.require("the sum of counts", "> 0", masses.sum(), masses.sum() > 0)
        if not is_list:
            self._join(axes[0], masses)
            return
        lacks = lacking(self, OF_NUMBERS, "it draws vectors") | lacking(
            self, MASSES, "it is continuous"
        )
        self._set(_masses=(masses / masses.sum()).reshape(bins), _rising=axes)
        self._set(_lacks={**self._lacks, **lacks})
        tables = np.concatenate(axes[::-1]), np.array(bins, np.int64), len(bins)
        chooser = _categorical.alias_plan(masses)
        self._use(composed_plan("cells", REALS, (), [chooser], *tables, event=(len(bins),)))

    @classmethod
    def from_rows(cls, counts: Labelled, edges: Labelled, *, density: bool = False) -> Self:
        """A univariate law for each row of counts.

        Parameters
        ----------
        counts : array_like
            At least 0, at any scale in each row, with the bins on the last axis.
        edges : array_like
            One more than there are bins, in rising or falling order, on the last axis. Its other
            axes and those of `counts` broadcast to the `batch_shape`.
        density : bool, default False
            Whether `counts` holds densities, which are weighted by the widths of their bins.

        Examples
        --------
        >>> rv.Histogram.from_rows([[3, 1], [1, 3]], [0, 10, 20]).cdf(10).tolist()
        [0.75, 0.25]
        """
        law = cls.__new__(cls)
        law._set_up_rows(counts, edges, density)
        return law

    def _set_up_rows(self, counts: Any, edges: Any, density: bool) -> None:
        given, edges = self._admit(counts=_inputs.unmasked(counts, 0.0), edges=edges)
        edges, falls = ordered("edges", edges, 2, rows=True)
        _warn_if_shuffled(counts, [falls])
        given, bins = _inputs.reals("counts", given), edges.shape[-1] - 1
        if given.shape[-1:] != (bins,):
            raise ValueError(
                f"counts must have the {bins} bins on its last axis, got shape {given.shape}"
            )
        require_common_rows(counts=given, edges=edges)
        require_heights("counts", given)
        self._record(counts=given, edges=edges, density=density or None)
        self._set(density=bool(density))
        edges, masses = rising(edges, falls), rising(given, falls)
        masses = by_rows(_areas, edges, masses)[0] if density else masses
        require_mass("the sum of counts", masses)
        self._join(edges, masses)

    def _initialise(self, *positional: Any, **arguments: Any) -> None:
        """The edges of a law of vectors are recorded as a tuple."""
        if isinstance(arguments["edges"], tuple):
            super()._initialise(*positional, **arguments)
        else:
            self._set_up_rows(arguments["counts"], arguments["edges"], "density" in arguments)

    def _constructor(self) -> Callable[..., Histogram]:
        return type(self).from_rows if self.batch_shape else type(self)

    def _pdf(self, given: Array) -> Values:
        if not self.event_shape:
            return super()._pdf(given)
        points, cell, level = np.moveaxis(given, -1, 0), [], 1.0
        for x, edges in zip(points, self._rising, strict=True):
            cell.append(np.clip(edges.searchsorted(x, "right") - 1, 0, len(edges) - 2))
            inside = np.where(x != x, np.nan, (x >= edges[0]) & (x <= edges[-1]))
            level = level * inside / np.diff(edges)[cell[-1]]
        return level * self._masses[tuple(cell)]
