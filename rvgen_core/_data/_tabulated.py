"""A density or a cdf that is known at some points."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._base._exports import public
from rvgen_core._base._labels import aligned
from rvgen_core._compiled._vectors import relative
from rvgen_core._data._segments import Segments, ordered

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike


@public
class Tabulated(Segments):
    """The law whose density, or whose cdf, joins the given points by straight lines.

    It is drawn exactly. There is no mass outside the points.

    Parameters
    ----------
    x : array_like
        In rising order. A point that is repeated makes a jump.
    pdf, cdf : array_like
        Give one, with a value for each point, at any scale. A cdf that starts above 0 has that
        mass at the first point.

    Examples
    --------
    >>> rv.Tabulated([0, 1, 2], pdf=[0, 5, 0]).cdf(0.5).item()
    0.125
    >>> rv.Tabulated([1, 2, 25], cdf=[0.4, 0.6, 1]).ppf([0.3, 0.5]).tolist()
    [1.0, 1.5]
    """

    x: Array

    def __init__(
        self, x: ArrayLike, *, pdf: ArrayLike | None = None, cdf: ArrayLike | None = None
    ) -> None:
        if (pdf is None) == (cdf is None):
            raise TypeError("give either pdf or cdf")
        name = "cdf" if pdf is None else "pdf"
        x, given = aligned(x, cdf if pdf is None else pdf)
        points, values = ordered("x", x, 1 if pdf is None else 2), _inputs.reals(name, given)
        if values.shape != points.shape:
            raise ValueError(f"{name} must have x's shape {points.shape}, got {values.shape}")
        _inputs.require(name, "finite and >= 0", values, (values >= 0) & (values < np.inf))
        self._set(x=points, _arguments={"x": points, name: values})
        if pdf is None:
            masses = np.diff(values, prepend=0)
            _inputs.require(name, "rising or level", values, masses >= 0)
            _inputs.require("the last value of cdf", "> 0", values[-1], values[-1] > 0)
            self._join(np.append(points[0], points), masses)
            return
        heights = relative(values)
        sums = heights[:-1] + heights[1:]
        masses = sums * relative(np.diff(points))
        _inputs.require("the area under pdf", "> 0", masses.sum(), masses.sum() > 0)
        self._join(
            points, masses, np.divide(heights[:-1], sums, np.zeros(len(sums)), where=sums > 0)
        )
