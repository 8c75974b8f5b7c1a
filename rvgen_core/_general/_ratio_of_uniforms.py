"""The ratio of uniforms."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._registry import kernels
from rvgen_core._general import _search
from rvgen_core._general._function import Density
from rvgen_core._general._inverse_transform import open_uniforms
from rvgen_core._general._rejection import SLACK, Rejection
from rvgen_core._general._survey import Survey
from rvgen_core._interface._with_moments import WithMoments
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from collections.abc import Iterator

    from rvgen_core._generator import Generator
    from rvgen_core._numerics._expectation import Measure
    from rvgen_core._package._typing import Array, ArrayLike, Function, Index

NEGLIGIBLE = 1e-16
MARGIN = 1e-5  # on a box that is found: a wavy density has many peaks of nearly one height
SIDES = ("u_max", "v_min", "v_max")


def _log(x: Array | float) -> Array:
    return kernels.apply("log", x)


@public
class RatioOfUniforms(Rejection, WithMoments):
    """Any law with a bounded density and tails no heavier than Cauchy's.

    If (u, v) is uniform on the region ``0 < u <= sqrt(pdf(center + v / u))``, then
    ``center + v / u`` has the density (Kinderman and Monahan, 1977). Points are drawn in a box
    around that region. One that shows the box to be too small raises ValueError.

    Parameters
    ----------
    pdf, logpdf : callable
        Give one: vectorised, scalar-only or a `scipy.LowLevelCallable`. It need not be
        normalised. Its mass is searched for as in `NumericalInversion`.
    support : pair, default (-inf, inf)
        The law is restricted to this interval.
    bounds : (u_max, v_min, v_max), optional
        The box, for a `center` of 0: bounds on ``sqrt(pdf(x))`` and on ``x * sqrt(pdf(x))``. By
        default the least box is found, with the mode as `center`.

    Attributes
    ----------
    bounds : tuple of float
        The box in use.
    center : float
        The point from which v / u is measured.
    acceptance_rate : float
        An estimate. A rate below 1e-6 raises ValueError.

    Examples
    --------
    >>> law = rv.RatioOfUniforms(lambda x: np.exp(-(x**2) / 2))
    >>> print(np.round(law.bounds, 4), f"{law.sample(10**6, rng=1).std():.2f}")
    [ 1.     -0.8578  0.8578] 1.00
    """

    support: tuple[float, float]
    bounds: tuple[float, ...]
    center: float
    _survey: Survey
    _box: Array  # the logarithms of the sizes of the bounds, for the survey's scaled density

    def __init__(
        self,
        pdf: Function | None = None,
        *,
        logpdf: Function | None = None,
        support: tuple[float, float] = (-inf, inf),
        bounds: ArrayLike | None = None,
    ) -> None:
        support = _inputs.interval("support", support)
        given = None if bounds is None else _inputs.finite_reals("bounds", bounds)
        if given is not None and not (given.shape == (3,) and given[0] > 0 and given[1] < given[2]):
            raise ValueError(
                f"bounds must be (u_max, v_min, v_max), with u_max > 0 and v_min < v_max, "
                f"got {bounds!r}"
            )
        survey = Survey(Density("pdf", pdf, logpdf), support, NEGLIGIBLE)
        self._record(support=support, bounds=None if given is None else tuple(given.tolist()))
        self._set(
            _arguments=({"logpdf": logpdf} if pdf is None else {"pdf": pdf}) | self._arguments,
            _survey=survey,
            center=0.0,
            event_shape=(),
            dtype=np.dtype(np.float64),
        )
        extremes = [self._extreme(0)]
        if given is None:
            self._set(center=extremes[0][0])
        extremes += [self._extreme(1), self._extreme(2)]
        shift = 0.5 * survey.exponent * _search.LN2
        if given is None:
            self._set(_box=np.array([value for _, value in extremes]) + MARGIN)
            found = kernels.apply("exp", self._box + shift) * [1, -1, 1] + 0.0
            self._set(bounds=tuple(found.tolist()))
        else:  # the region reaches down to the origin, whatever the box says
            self._set(_box=_log(np.maximum(given * [1, -1, 1], 0)) - shift)
        for side, (point, value) in enumerate(extremes):
            self._check(side, point, value)
        mass = (kernels.apply("exp", survey.logs) * np.gradient(survey.x)).sum()
        area = kernels.apply("exp", self._box[0] + self._box[1:]).sum()
        self._expect(mass / (2 * area), "the box is too large, or the modes are far apart")

    def _reach(self, side: int, x: Array, logs: Array) -> Array:
        """The logarithm of how far the region extends towards a side of the box, above each x."""
        if side == 0:
            return 0.5 * logs
        return 0.5 * logs + _log(np.maximum((x - self.center) * (2 * side - 3), 0))

    def _extreme(self, side: int) -> tuple[float, float]:
        survey = self._survey

        def reach(x: Array) -> Array:
            return self._reach(side, x, survey.density.probe(x) - survey.exponent * _search.LN2)

        x = survey.x
        point, value = _search.highest(reach, x, reach(x), survey.anchors, self.support)
        if value == inf:
            raise ValueError(
                f"no box holds this density: {SIDES[side]} is unbounded near x = {point}. It has "
                "a pole, or tails heavier than 1 / x**2; NumericalInversion takes both"
            )
        return point, value

    def _check(self, side: int, point: float, reach: float) -> None:
        if reach > self._box[side] + SLACK:
            raise ValueError(
                f"the box is too small: {SIDES[side]} = {self.bounds[side]} cuts off the density "
                f"at x = {point}"
            )

    def _measures(self, index: Index, count: int) -> Iterator[Measure]:
        yield self._survey.measure()

    def _trial(self, count: int, rng: Generator) -> tuple[Array, Array]:
        left, right = kernels.apply("exp", self._box[1:] - self._box[0])
        u = open_uniforms(count, rng)
        x = self.center + rng.uniform(-left, right, count) / u
        inside = np.flatnonzero((x > self.support[0]) & (x < self.support[1]))
        accepted = np.zeros(count, bool)
        if len(inside):
            points, u = x[inside], u[inside]
            heights = np.sqrt(self._survey.scaled(points)) * kernels.apply("exp", -self._box[0])
            widths = (points - self.center) * heights
            extremes = [heights.argmax(), widths.argmin(), widths.argmax()]
            for side, i in enumerate(extremes):
                reach = self._reach(side, points[i], 2 * (_log(heights[i]) + self._box[0]))
                self._check(side, points[i], float(reach))
            accepted[inside] = u <= heights
        return x, accepted
