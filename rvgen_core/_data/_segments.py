"""A law whose density is straight between neighbouring edges. Equal edges make an atom."""

from __future__ import annotations

from functools import cached_property
from math import nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _categorical, _inputs
from rvgen_core._compiled import _vectors
from rvgen_core._interface._composed import REALS, composed_plan
from rvgen_core._interface._sampler import Compiled, only_if

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Values


def ordered(name: str, given: Any, least: int) -> Array:
    """Finite points that never fall."""
    x = _inputs.finite_reals(name, given)
    if x.ndim != 1 or len(x) < least:
        raise ValueError(
            f"{name} must be a vector of at least {least} numbers, got shape {x.shape}"
        )
    _inputs.require(name, "in rising order", x, np.append(True, x[1:] >= x[:-1]))
    _inputs.require(name, "less than 1e308 apart", x, x / 2 - x[0] / 2 < 5e307)
    return x


def _is_univariate(law: Segments) -> bool:
    return not law.event_shape


class Segments(Compiled):
    _edges: Array
    _masses: Array
    _tilts: Array  # the height at a segment's start, as a share of the sum of those at both ends
    _tail_error = 0.0

    def _join(self, edges: Array, masses: Array, tilts: Array | None = None) -> Segments:
        chooser, sloped = _categorical.alias_plan(masses), tilts is not None
        masses = _vectors.relative(masses)
        tilts = np.full(len(masses), 0.5) if tilts is None else tilts
        self._set(_edges=edges, _masses=masses / masses.sum(), _tilts=tilts)
        self._use(composed_plan("segments", REALS, (), [chooser], edges, int(sloped), tilts))
        return self

    def _restricted(self, low: float, high: float) -> Segments | None:
        """The same law on an interval, if that has mass."""
        edges = self._edges.clip(low, high)
        start, stop = (self._share(slice(None), x) for x in (edges[:-1], edges[1:]))
        first, last = self._height(slice(None), start), self._height(slice(None), stop)
        width = np.diff(self._edges)
        with np.errstate(invalid="ignore"):
            kept = np.where(width > 0, np.diff(edges) / width, edges[1:] == self._edges[1:])
            masses = self._masses * kept * np.where(width > 0, (first + last) / 2, 1)
            tilts = np.where(first + last > 0, first / (first + last), 0.5)
        return Segments()._join(edges, masses, tilts) if masses.any() else None

    @cached_property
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

    def _tail(self, given: ArrayLike, upper: bool) -> Values:
        x = _inputs.reals("x", given)
        piece = self._piece(x)
        t, tilt = self._share(piece, x, upper), self._tilts[piece]
        tilt = 1 - tilt if upper else tilt
        own = self._masses[piece] * t * (2 * tilt * (1 - t) + t)
        whole = self._sums[upper][piece + (not upper)]
        return np.where(t == 1, whole, np.minimum(self._sums[upper][piece + upper] + own, whole))[
            ()
        ]

    def _quantile(self, given: ArrayLike, upper: bool) -> Values:
        u, possible = _inputs.reals("u", given), self._masses > 0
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

    def _density(self, given: ArrayLike) -> Values:
        x = _inputs.reals("x", given)
        piece, width = self._piece(x), np.diff(self._edges)
        with np.errstate(all="ignore"):
            level = np.where(width[piece] > 0, self._masses[piece] / width[piece], 0)
        outside = (x < self._edges[0]) | (x > self._edges[-1])
        return np.where(outside, 0, level * self._height(piece, self._share(piece, x)))[()]

    @cached_property
    def _atoms(self) -> Array:
        return self._masses * (np.diff(self._edges) == 0)

    @only_if(lambda self: self.event_shape or not self._atoms.any())
    def pdf(self, x: ArrayLike) -> Values:
        """The density."""
        return self._density(x)

    @only_if(lambda self: _is_univariate(self) and (self._atoms == self._masses).all())
    def pmf(self, x: ArrayLike) -> Values:
        """P(X = x)."""
        return self._tail(x, False) - self._tail(np.nextafter(x, -np.inf), False)

    @only_if(_is_univariate)
    def cdf(self, x: ArrayLike) -> Values:
        """P(X <= x)."""
        return self._tail(x, False)

    @only_if(_is_univariate)
    def sf(self, x: ArrayLike) -> Values:
        """P(X > x)."""
        return self._tail(x, True)

    @only_if(_is_univariate)
    def ppf(self, u: ArrayLike) -> Values:
        """The least x with ``cdf(x) >= u``."""
        return self._quantile(u, False)

    @only_if(_is_univariate)
    def isf(self, u: ArrayLike) -> Values:
        """The least x with ``sf(x) <= u``."""
        return self._quantile(u, True)
