"""A law whose density is straight between neighbouring edges. Equal edges make an atom."""

from __future__ import annotations

from math import nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled import _vectors
from rvgen_core._drawing import _categorical
from rvgen_core._interface._abilities import DENSITIES, MASSES, QUANTILES, lacking
from rvgen_core._interface._built_in import REALS
from rvgen_core._interface._composed import composed_plan
from rvgen_core._interface._functions import AnyFunctions
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._interface._built_in import BuiltIn, Cut
    from rvgen_core._interface._interval import Interval
    from rvgen_core._package._typing import Array, Values


def ordered(name: str, given: Any, least: int) -> tuple[Array, slice]:
    """Finite points that never fall, or never rise, and the slice that makes them rise."""
    x = _inputs.finite_reals(name, given)
    if x.ndim != 1 or len(x) < least:
        raise ValueError(
            f"{name} must be a vector of at least {least} numbers, got shape {x.shape}"
        )
    falls = x[-1] < x[0]
    in_order = np.append(True, x[1:] <= x[:-1] if falls else x[1:] >= x[:-1])
    _inputs.require(name, "in falling order" if falls else "in rising order", x, in_order)
    _inputs.require(name, "less than 1e308 apart", x, abs(x / 2 - x[0] / 2) < 5e307)
    return x, slice(None, None, -1 if falls else 1)


class Segments(AnyFunctions):
    _arguments: dict[str, Any] = {}  # noqa: RUF012  # a truncation of one has none
    _edges: Array
    _masses: Array
    _tilts: Array  # the height at a segment's start, as a share of the sum of those at both ends

    def _join(self, edges: Array, masses: Array, tilts: Array | None = None) -> Segments:
        edges = np.ascontiguousarray(edges)
        chooser, sloped = _categorical.alias_plan(masses), tilts is not None
        masses = _vectors.relative(masses)
        tilts = np.full(len(masses), 0.5) if tilts is None else tilts
        self._set(_edges=edges, _masses=masses / masses.sum(), _tilts=tilts)
        self._use(composed_plan("segments", REALS, (), [chooser], edges, int(sloped), tilts))
        is_atom, lacks = np.diff(edges)[self._masses > 0] == 0, dict(self._lacks)
        if is_atom.any():
            lacks |= lacking(self, DENSITIES, "it has mass at single points")
        if not is_atom.all():
            lacks |= lacking(self, MASSES, "it has mass between its points")
        self._set(_lacks=lacks)
        return self

    def _restricted(self, within: Interval, cut: Cut) -> BuiltIn | None:
        if within.batch or within.low == within.high:
            return None
        edges = self._edges.clip(within.low, within.high)
        start, stop = (self._share(slice(None), x) for x in (edges[:-1], edges[1:]))
        first, last = self._height(slice(None), start), self._height(slice(None), stop)
        width = np.diff(self._edges)
        with np.errstate(invalid="ignore"):
            kept = np.where(width > 0, np.diff(edges) / width, edges[1:] == self._edges[1:])
            masses = self._masses * kept * np.where(width > 0, (first + last) / 2, 1)
            tilts = np.where(first + last > 0, first / (first + last), 0.5)
        within.require_mass(masses.any())
        return Segments()._join(edges, masses, tilts)

    @lazy
    def _sums(self) -> tuple[Array, Array]:
        """The mass before each edge, and the mass after it."""
        below, above = (_vectors.cumulative(m) for m in (self._masses, self._masses[::-1].copy()))
        return np.append(0, below), np.append(0, above)[::-1]

    def _piece(self, x: Array) -> Any:
        return np.clip(self._edges.searchsorted(x, "right") - 1, 0, len(self._masses) - 1)

    def _share(self, piece: Any, x: Array, upper: bool = False) -> Array:
        """Of a segment's width, up to x or beyond it."""
        low, high = self._edges[:-1][piece], self._edges[1:][piece]
        with np.errstate(all="ignore"):
            share = np.clip((high - x if upper else x - low) / (high - low), 0, 1)
        return np.where(high > low, share, np.where(x != x, nan, (x >= low) != upper))

    def _height(self, piece: Any, share: Array) -> Array:
        """The density within a segment, over its mean."""
        tilt = self._tilts[piece]
        return 2 * (tilt * (1 - share) + (1 - tilt) * share)

    def _tail(self, x: Array, upper: bool) -> Values:
        piece = self._piece(x)
        t, tilt = self._share(piece, x, upper), self._tilts[piece]
        tilt = 1 - tilt if upper else tilt
        own = self._masses[piece] * t * (2 * tilt * (1 - t) + t)
        whole = self._sums[upper][piece + (not upper)]
        return np.where(t == 1, whole, np.minimum(self._sums[upper][piece + upper] + own, whole))[
            ()
        ]

    def _quantile(self, u: Array, upper: bool) -> Values:
        possible = self._masses > 0
        first, last = possible.argmax(), len(possible) - 1 - possible[::-1].argmax()
        sums = self._sums[upper]
        piece = (-sums[1:]).searchsorted(-u) if upper else sums[1:].searchsorted(u)
        piece = np.where(u == (not upper), last, np.clip(piece, first, last))
        low, high, tilt = self._edges[piece], self._edges[piece + 1], self._tilts[piece]
        r = 1 - tilt if upper else tilt
        with np.errstate(all="ignore"):
            p = np.clip((u - sums[piece + upper]) / self._masses[piece], 0, 1)
            t = np.where(p > 0, p / (r + np.sqrt(r * r * (1 - p) + (1 - r) ** 2 * p)), 0)
        x = np.clip(high - t * (high - low) if upper else low + t * (high - low), low, high)
        x = np.select([u == upper, u == (not upper)], [low, high], x)
        return np.where((u >= 0) & (u <= 1), x, nan)[()]

    def _pdf(self, x: Array) -> Values:
        piece, width = self._piece(x), np.diff(self._edges)
        with np.errstate(all="ignore"):
            level = np.where(width[piece] > 0, self._masses[piece] / width[piece], 0)
        outside = (x < self._edges[0]) | (x > self._edges[-1])
        return np.where(outside, 0, level * self._height(piece, self._share(piece, x)))[()]

    def _pmf(self, x: Array) -> Values:
        return self._tail(x, False) - self._tail(np.nextafter(x, -np.inf), False)

    def _function_at(self, name: str, x: Array) -> Values:
        if name in QUANTILES:
            return self._quantile(x, name == "isf")
        return (
            self._tail(x, name == "sf") if name in ("cdf", "sf") else super()._function_at(name, x)
        )
