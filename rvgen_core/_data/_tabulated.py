"""A density or a cdf that is known at some points."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._vectors import relative
from rvgen_core._data._segments import Segments, ordered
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
        (points, rising), values = (
            ordered("x", x, 1 if pdf is None else 2),
            _inputs.reals(name, given),
        )
        if values.shape != points.shape:
            raise ValueError(f"{name} must have x's shape {points.shape}, got {values.shape}")
        _inputs.require(name, "finite and >= 0", values, (values >= 0) & (values < np.inf))
        self._set(x=points, _arguments={"x": points, name: values})
        points, values = points[rising], values[rising]
        if pdf is None:
            masses = np.diff(values, prepend=0)
            _inputs.require(name, "rising or level with x", values[rising], masses[rising] >= 0)
            _inputs.require("the last value of cdf", "> 0", values[-1], values[-1] > 0)
            if values[-1] < 1 - ROUNDING:
                warn(
                    f"cdf ends at {values[-1]}, so it is rescaled to end at 1, and no value lies "
                    f"beyond {points[-1]}. If these are probabilities, add a point at which it is 1"
                )
            self._join(np.append(points[0], points), masses)
            return
        heights = relative(values)
        sums = heights[:-1] + heights[1:]
        masses = sums * relative(np.diff(points))
        _inputs.require("the area under pdf", "> 0", masses.sum(), masses.sum() > 0)
        self._join(
            points, masses, np.divide(heights[:-1], sums, np.zeros(len(sums)), where=sums > 0)
        )
