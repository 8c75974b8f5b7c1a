"""Finding where a density's mass is."""

from __future__ import annotations

from math import inf, log, nan
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._compiled._registry import kernels
from rvgen_core._compiled._vectors import cumulative
from rvgen_core._general import _search
from rvgen_core._general._search import FAR, LN2, NEAR, NEAREST, distances, merged, rays
from rvgen_core._interface._interval import NoMassError
from rvgen_core._numerics import _measures

if TYPE_CHECKING:
    from collections.abc import Iterable

    from rvgen_core._general._function import Density
    from rvgen_core._numerics._expectation import Measure
    from rvgen_core._package._typing import Array

# Overflow: a formula that squares x turns to zero soon after 2**500, and would hide its own tail.
TAIL_OCTAVES = (FAR, 64, 128, 256, 500)
INNERMOST_OCTAVE = -1000
ROUNDING = 1e-14  # in a formula, relative to its argument or to the whole mass
RESOLVED = 0.25  # the drop in the logarithm from a peak to its neighbours
NOT_A_NUMBER_ADVICE = ". Check `support`, and give a pole or a 0 / 0 inside it as `center`"


class Survey:
    """Sorted points `x` that resolve a density, and its `logs` there, scaled to a mass near 1.

    The density is divided by 2**`exponent`. Formulas overflow far from where they matter, so NaN
    counts as zero where the mass beside it is `negligible`. Anywhere else it raises.
    """

    x: Array
    logs: Array

    def __init__(
        self,
        density: Density,
        support: tuple[float, float],
        negligible: float,
        hints: Iterable[float] = (),
    ) -> None:
        self.density, self.support, self.floor = density, support, log(negligible)
        self.anchors = _search.anchors_of(support, hints)
        self._find_some()
        self._zoom()
        if len(met := self._poles_met()):
            self.anchors = np.union1d(self.anchors, met)
            self._find_some()
            self._zoom()
        self._skip_rounded_poles()
        if 0 in self.anchors and self._matters_at(int(self.x.searchsorted(0))):
            self._add(distances(INNERMOST_OCTAVE, NEAREST, 2), self.anchors[self.anchors == 0])
            self._skip_rounded_poles()
        self._follow_tails()
        self.exponent = np.floor(self._log_mass() / LN2)
        self.matters = self._weighted() > self._log_mass() + self.floor
        self._check_gaps()
        self._check_cliffs()
        self.logs = np.fmax(self.logs - self.exponent * LN2, -inf)

    def _searches(self) -> Iterable[Array]:
        """Ever wider and finer sets of points."""
        yield _search.first_points(self.anchors, self.support)
        yield rays(self.anchors, self.support, distances(INNERMOST_OCTAVE, TAIL_OCTAVES[-1], 8))
        yield rays(self.anchors, self.support, distances(NEAR, FAR, 512))
        if self.density.form != "scalars":
            yield rays(self.anchors, self.support, distances(0, FAR, 16384))

    def _find_some(self) -> None:
        self.x = self.logs = np.empty(0)
        for x in self._searches():
            values = self.density.reals(x, lenient=True)
            if not self.density.is_log and (values < 0).any():
                self._check_sign(x, values)
            logs = self._to_logs(values)
            if not len(self.x):
                self.x, self.logs = x, logs
                if np.isnan(logs).all():
                    self.density.refuse(x[len(x) // 2 :])
                self.density.check_pointwise(x, values)
                if self.density.form != "scalars":
                    fine = _search.fine_points(self.anchors, self.support)
                    self.x, self.logs = merged(x, logs, fine, self._checked_probe)
                    logs = self.logs
            elif (logs > -inf).any():
                self.x, self.logs = merged(self.x, self.logs, x, lambda _: logs)  # noqa: B023
            if (logs > -inf).any():
                return
        raise NoMassError(
            f"the density is zero at every point tried in {self.support}. If its mass is narrow "
            "and far from 0, give `center`, a tighter `support`, or `logpdf`"
        )

    def _check_sign(self, x: Array, values: Array) -> None:
        with np.errstate(all="ignore"):
            masses = np.nan_to_num(values * np.gradient(x), posinf=0)
        if masses.min() < -ROUNDING * masses.max():
            self.density.refuse(x[[masses.argmin()]])

    def _to_logs(self, values: Array) -> Array:
        return self.density.to_logs(values if self.density.is_log else np.maximum(values, 0))

    def probe(self, x: Array) -> Array:
        return self._to_logs(self.density.reals(x, lenient=True))

    def _checked_probe(self, x: Array) -> Array:
        values = self.density.reals(x, lenient=True)
        if not self.density.is_log and (values < 0).any():
            self._check_sign(x, values)
        return self._to_logs(values)

    def _zoom(self) -> None:
        self.x, self.logs = _search.zoom(self.probe, self.x, self.logs, self.anchors, RESOLVED)

    def _poles_met(self) -> Array:
        """Single points at which the density is infinite, if the search has closed in on a few."""
        missing = np.isnan(self.logs)
        i = np.flatnonzero(missing[1:-1] & ~missing[:-2] & ~missing[2:]) + 1
        x = self.x[i][self.x[i + 1] - self.x[i - 1] < 1e-9 * abs(self.x[i])]
        return x[self.density.reals(x, lenient=True) == inf][: _search.FEW_ANCHORS]

    def _skip_rounded_poles(self) -> None:
        """Close to an anchor, a formula's own rounding may land on it, as in 1 / (exp(x) - 1)."""
        missing = np.flatnonzero(np.isnan(self.logs))
        if not len(missing):
            return
        reach = _search.nearest_anchor(self.anchors, self.x[missing])
        close = reach <= ROUNDING * abs(self.x[missing])
        if not close.all() and np.count_nonzero(self.logs > -inf) > 1:
            typical = _search.nearest_anchor(self.anchors, self.x[[np.nanargmax(self._weighted())]])
            close |= reach <= ROUNDING * typical
        self.x, self.logs = np.delete(self.x, missing[close]), np.delete(self.logs, missing[close])

    def _add(self, reach: Array, anchors: Array) -> None:
        more = rays(anchors, self.support, reach)
        self.x, self.logs = merged(self.x, self.logs, more, self.probe)
        self._zoom()

    def _log_mass(self) -> float:
        """An estimate from below."""
        cells = np.fmax(np.minimum(self.logs[1:], self.logs[:-1]), -inf)
        cells += kernels.apply("log", np.diff(self.x))
        if not len(cells) or cells.max() == -inf:
            raise ValueError(
                "the density is positive only at single points, such as "
                f"x = {self.x[np.nanargmax(self.logs)]}, so it has no mass"
            )
        top = cells.max()
        return float(top + kernels.apply("log", kernels.apply("exp", cells - top).sum()))

    def _weighted(self, where: slice = slice(None)) -> Array:
        """The logarithm of the density times the distance to the nearest anchor."""
        reach = _search.nearest_anchor(self.anchors, self.x[where])
        return self.logs[where] + kernels.apply("log", reach)

    def _matters_at(self, place: int) -> bool:
        """Whether there is mass at the points on either side of a place in `x`."""
        around = slice(max(place - 1, 0), place + 1)
        return bool((self._weighted(around) > self._log_mass() + self.floor).any())

    def _follow_tails(self) -> None:
        for start, stop in zip(TAIL_OCTAVES, (*TAIL_OCTAVES[1:], None), strict=True):
            ends = zip((0, len(self.x)), self.support, strict=True)
            if not any(abs(end) == inf and self._matters_at(place) for place, end in ends):
                return
            if stop is None:
                raise ValueError(
                    "the density still has mass beyond 1e150: it is not integrable, or its tail "
                    "is too heavy for floating point. Give a finite `support`"
                )
            self._add(distances(start, stop, 8), self.anchors)

    def _check_gaps(self) -> None:
        missing = np.isnan(self.logs)
        if missing.any():
            segment = self.anchors.searchsorted(self.x)
            beside = np.convolve(self.matters, [1, 1, 1], "same") > 0
            alone = ~np.isin(segment, segment[~missing])
            suspects = self.x[missing & (beside | alone)]
            self.density.refuse(suspects[len(suspects) // 2 :], NOT_A_NUMBER_ADVICE)

    def _check_cliffs(self) -> None:
        """A density that drops to zero may only have overflowed in a denominator."""
        is_zero = self.logs == -inf
        falls = np.flatnonzero(
            (self.matters[:-1] & is_zero[1:]) | (is_zero[:-1] & self.matters[1:])
        )
        if self.density.is_log or not 0 < len(falls) <= 4:
            return
        inside, outside = (self.x[falls + is_zero[falls + k]] for k in (0, 1))
        if not self.density.overflows_at(outside):
            return
        height = self.probe(inside)
        for _ in range(40):
            middle = inside / 2 + outside / 2
            is_inside = self.probe(middle) > -inf
            inside, outside = (
                np.where(is_inside, middle, inside),
                np.where(is_inside, outside, middle),
            )
        for i in np.flatnonzero(self.probe(inside) > height - 10):
            if self.density.overflows_at(outside[[i]]):
                self.density.refuse_cliff(inside[i])

    def measure(self) -> Measure:
        """The density for a quadrature, which is shown every few points at which there is mass."""
        masses = kernels.apply("exp", self.logs) * np.gradient(self.x)
        x = self.x[cumulative(masses).searchsorted(_measures.LEVELS)]
        x[[0, -1]] = self.support
        marks = self.x[masses > 1e-30][::4]

        def logs(_: Array, points: Array) -> Array:
            return self.probe(points.ravel()).reshape(points.shape)

        overflows = self.density.leaves_floats_at
        return _measures.of_density(logs, x[None], nan, marks, self.anchors, overflows)

    def scaled(self, x: Array, widths: Array | float = 0.0) -> Array:
        """The density over 2**exponent. Each point stands for a stretch of the given width."""
        values = self.density.reals(x, lenient=True)
        if self.density.is_log:
            values = kernels.apply("exp", values - self.exponent * LN2)
        else:
            with np.errstate(over="ignore"):
                values = np.ldexp(values, -int(self.exponent))
        if not (values.min() >= 0 and values.max() < inf):
            missing = ~np.isfinite(values)
            values[missing] = 0
            self.density.refuse(x[values * widths < -ROUNDING])
            after = np.clip(self.x.searchsorted(x[missing]), 1, len(self.x) - 1)
            suspects = x[missing][self.matters[after - 1] | self.matters[after]]
            self.density.refuse(suspects, NOT_A_NUMBER_ADVICE)
            np.maximum(values, 0, out=values)
        return values
