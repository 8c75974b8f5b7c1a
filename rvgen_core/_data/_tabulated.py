"""A density or a cdf that is known at some points."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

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
from rvgen_core._numerics._row_blocks import by_rows
from rvgen_core._package._exports import public
from rvgen_core._package._warnings import warn

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._package._typing import Array, ArrayLike

ROUNDING = 1e-6  # what a sum of float32 probabilities may fall short of 1 by


@public
class Tabulated(Segments):
    """The law whose density, or whose cdf, joins the given points by straight lines.

    It is drawn exactly. There is no mass outside the points.

    Parameters
    ----------
    x : array_like
        In rising or falling order. A point that is repeated makes a jump.
    pdf, cdf : array_like
        Give one, with a value for each point, at any scale. A cdf that starts above 0 has that
        mass at the least point.

        The points are on the last axis. Any other axes of these and of `x` broadcast, with a law
        for each row.

    Warns
    -----
    UserWarning
        If a cdf ends below 1, and so looks like probabilities that stop short. It is rescaled.

    Examples
    --------
    >>> rv.Tabulated([0, 1, 2], pdf=[0, 5, 0]).cdf(0.5).item()
    0.125
    >>> rv.Tabulated([1, 2, 25], cdf=[0.4, 0.6, 1]).ppf([0.3, 0.5]).tolist()
    [1.0, 1.5]
    >>> rv.Tabulated([[1, 2, 4], [10, 30, 40]], cdf=[0, 0.5, 1]).ppf(0.5).tolist()
    [2.0, 30.0]
    """

    _argument_axes: ClassVar[dict[str, Core]] = dict.fromkeys(("x", "pdf", "cdf"), ("point",))
    x: Array

    def __init__(
        self, x: ArrayLike, *, pdf: ArrayLike | None = None, cdf: ArrayLike | None = None
    ) -> None:
        if (pdf is None) == (cdf is None):
            raise TypeError("give either pdf or cdf")
        name = "cdf" if pdf is None else "pdf"
        x, given = self._admit(x=x, **{name: cdf if pdf is None else pdf})
        points, falls = ordered("x", x, 1 if pdf is None else 2, rows=True)
        values = _inputs.reals(name, given)
        if values.shape[-1:] != points.shape[-1:]:
            raise ValueError(
                f"{name} must have x's shape {points.shape[-1:]} in each row, got {values.shape}"
            )
        require_common_rows(x=points, **{name: values})
        require_heights(name, values)
        self._set(x=points, _arguments={"x": points, name: values})
        if pdf is None:
            self._join_cdf(rising(points, falls), rising(values, falls), falls)
            return
        masses, tilts = by_rows(_trapezoids, rising(points, falls), rising(values, falls))
        require_mass("the area under pdf", masses)
        self._join(rising(points, falls), masses, tilts)

    def _join_cdf(self, points: Array, values: Array, falls: Array) -> None:
        (masses,), last = by_rows(_rises, values), values[..., -1]
        if masses.min(initial=0) < 0:
            as_given = rising(values, falls), rising(masses >= 0, falls)
            _inputs.require("cdf", "rising or level with x", *as_given)
        _inputs.require("the last value of cdf", "> 0", last, last > 0)
        if (last < 1 - ROUNDING).any():
            last, end = np.broadcast_arrays(last, points[..., -1])
            row = np.argmax(last < 1 - ROUNDING)
            warn(
                f"cdf ends at {last.flat[row]}{_inputs.at_index(row, last.shape)}, so it is "
                f"rescaled to end at 1, and no value lies beyond {end.flat[row]}. If these are "
                "probabilities, add a point at which it is 1"
            )
        self._join(np.concatenate([points[..., :1], points], axis=-1), masses)


def _rises(cdf: Array) -> tuple[Array]:
    masses = cdf.copy()
    masses[..., 1:] -= cdf[..., :-1]
    return (masses,)


def _trapezoids(points: Array, pdf: Array) -> tuple[Array, Array]:
    """Their areas, at some scale, and their tilts."""
    heights, tilts = relative(pdf), np.zeros(pdf.shape)
    sums = heights[..., :-1] + heights[..., 1:]
    np.divide(heights[..., :-1], sums, tilts[..., :-1], where=sums > 0)
    return sums * relative(np.diff(points)), tilts
