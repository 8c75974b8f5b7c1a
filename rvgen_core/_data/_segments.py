"""Laws whose density is straight between neighbouring edges. Equal edges make an atom.

Tables have the segments on their last axis. Their other axes broadcast, with a law in each row.
"""

from __future__ import annotations

from math import inf, nan, prod
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled import _vectors
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._drawing import _categorical
from rvgen_core._interface._abilities import DENSITIES, MASSES, QUANTILES, lacking
from rvgen_core._interface._built_in import COUNTS, REALS
from rvgen_core._interface._composed import composed_plan
from rvgen_core._interface._functions import AnyFunctions
from rvgen_core._numerics._cumulants import Components, cumulants_of_raw, of_mixture, standardized
from rvgen_core._numerics._quantile import first_at_least
from rvgen_core._numerics._row_blocks import by_rows
from rvgen_core._numerics._rows import pick, row_numbers
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._interface._built_in import BuiltIn, Cut
    from rvgen_core._interface._interval import Interval
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._package._typing import Array, Index, Shape, Values

MAX_RESTRICTED = 2**18  # memory: segments in a truncation, which has a row for each pair of bounds


def ordered(name: str, given: Any, least: int, *, rows: bool = False) -> tuple[Array, Array]:
    """Finite points that never fall, or never rise, along the last axis, and which rows fall."""
    x = _inputs.finite_reals(name, given)
    if not x.ndim or x.shape[-1] < least or (x.ndim > 1 and not rows):
        raise ValueError(
            f"{name} must be a vector of at least {least} numbers, got shape {x.shape}"
        )
    falls = x[..., -1:] < x[..., :1]
    (in_order,) = by_rows(_in_order, x, falls)
    if not in_order.all():
        is_falling = falls.flat[in_order.argmin() // x.shape[-1]]
        _inputs.require(name, "in falling order" if is_falling else "in rising order", x, in_order)
    if not (abs(x[..., -1] / 2 - x[..., 0] / 2) < 5e307).all():
        _inputs.require(name, "less than 1e308 apart", x, abs(x / 2 - x[..., :1] / 2) < 5e307)
    return x, falls


def _in_order(x: Array, falls: Array) -> tuple[Array]:
    holds = np.ones(x.shape, bool)
    holds[..., 1:] = np.where(falls, x[..., 1:] <= x[..., :-1], x[..., 1:] >= x[..., :-1])
    return (holds,)


def rising(table: Array, falls: Array) -> Array:
    """With the rows that fall turned round."""
    if not falls.any():
        return table
    return table[..., ::-1] if falls.all() else np.where(falls, table[..., ::-1], table)


def require_heights(name: str, values: Array) -> None:
    least, greatest = _vectors.extremes(values)
    if not (least >= 0 and greatest < inf):
        _inputs.require(name, "finite and >= 0", values, (values >= 0) & (values < inf))


def require_mass(name: str, masses: Array) -> None:
    if not (masses.flags.c_contiguous and _vectors.rows_are_usable(masses, 0.0)):
        _inputs.require(name, "> 0", 0.0, masses.any(axis=-1))


def require_common_rows(**tables: Array) -> None:
    try:
        np.broadcast_shapes(*(x.shape[:-1] for x in tables.values()))
    except ValueError:
        shapes = " and ".join(str(x.shape) for x in tables.values())
        raise ValueError(
            f"the rows of {' and '.join(tables)} must broadcast, got shapes {shapes}"
        ) from None


def _share(low: Array, high: Array, x: Array, upper: bool = False) -> Array:
    """Of a segment's width, up to x or beyond it."""
    with np.errstate(all="ignore"):
        share = np.clip((high - x if upper else x - low) / (high - low), 0, 1)
    return np.where(high > low, share, np.where(x != x, nan, (x >= low) != upper))


def _height(tilt: Any, share: Array) -> Array:
    """The density within a segment, over its mean."""
    return 2 * (tilt * (1 - share) + (1 - tilt) * share)


def _clipped(edges: Array, masses: Array, tilts: Array, low: Any, high: Any) -> tuple[Array, ...]:
    """The same three tables for the part of each segment that lies in [low, high]."""
    inner, width = edges.clip(low, high), np.diff(edges)
    first, last = (
        _height(tilts, _share(edges[..., :-1], edges[..., 1:], x))
        for x in (inner[..., :-1], inner[..., 1:])
    )
    with np.errstate(invalid="ignore"):
        kept = np.where(width > 0, np.diff(inner) / width, inner[..., 1:] == edges[..., 1:])
        masses = masses * kept * np.where(width > 0, (first + last) / 2, 1)
        return inner, masses, np.where(first + last > 0, first / (first + last), 0.5)


def _components(edges: Array, masses: Array, tilts: Array) -> Components:
    """About its middle a segment of width 1 has the density 1 + 2 * slope * y."""
    width, slope = np.diff(edges), 1 - 2 * tilts
    cumulants = cumulants_of_raw(slope / 6, 1 / 12, slope / 40, 1 / 80)
    mean, variance, skewness, kurtosis = standardized(*cumulants, width)
    return Components(masses, edges[..., :-1], (width / 2 + mean, variance, skewness, kurtosis))


def _scales(weights: Array) -> tuple[Array, Array]:
    largest = weights.max(axis=-1, keepdims=True)
    return largest, (weights / largest).sum(axis=-1, keepdims=True)


def _are_apart(edges: Array) -> tuple[Any]:
    return ((edges[..., 1:] > edges[..., :-1]).all(axis=-1, keepdims=True),)


def _kinds_of_mass(edges: Array, masses: Array) -> tuple[Array, Array]:
    """Whether a row has mass at single points, and between them."""
    is_atom, has_mass = edges[..., 1:] == edges[..., :-1], masses > 0
    return (is_atom & has_mass).any(-1, keepdims=True), (~is_atom & has_mass).any(-1, keepdims=True)


def _sums_from_above(masses: Array) -> tuple[Array]:
    return (_vectors.cumulative(np.ascontiguousarray(masses[..., ::-1])),)


def _ends(masses: Array) -> tuple[Array, Array]:
    possible = masses > 0
    last = masses.shape[-1] - 1 - possible[..., ::-1].argmax(-1, keepdims=True)
    return possible.argmax(-1, keepdims=True), last


def _flat(table: Array) -> Array:
    return table.reshape(-1, table.shape[-1])


class Tables:
    """What a batch of such laws shares with any rows that are taken from it. Each is a matrix."""

    def __init__(self, edges: Array, weights: Array, tilts: Array | None) -> None:
        if weights.ndim == 1:  # rows are left at their own scales, which spares a table
            weights = _vectors.relative(weights)
            weights, self.scales = weights / weights.sum(), [np.ones(1)] * 2
        self.edges, self.weights = _flat(np.ascontiguousarray(edges)), _flat(weights)
        self.count, self.is_sloped = weights.shape[-1], tilts is not None
        # The height at a segment's start, as a share of the sum of those at both ends.
        self.tilts = np.broadcast_to(0.5, self.edges.shape) if tilts is None else _flat(tilts)

    @lazy
    def scales(self) -> list[Array]:
        """Each row's largest weight, and its sum in units of that."""
        return [x[:, 0] for x in by_rows(_scales, self.weights)]

    def masses(self, rows: Any, segments: Any) -> Array:
        largest, total = (x[rows] for x in self.scales)
        if isinstance(segments, slice):
            largest, total = largest[..., None], total[..., None]
        return self.weights[rows, segments] / largest / total

    @lazy
    def below(self) -> Array:
        """The mass of the first segment, of the first two, and so on."""
        return _vectors.cumulative(self.weights)

    @lazy
    def above(self) -> Array:
        """Likewise from the last."""
        return np.ascontiguousarray(by_rows(_sums_from_above, self.weights)[0])

    @lazy
    def ends(self) -> list[Array]:
        """The first and the last segment that has mass."""
        return [x[:, 0] for x in by_rows(_ends, self.weights)]

    def plan(self, chooser: Plan) -> Plan:
        tilts = np.ascontiguousarray(self.tilts) if self.is_sloped else self.edges
        tables = self.edges.ravel(), int(self.is_sloped), tilts.ravel()
        return composed_plan("segments", REALS, chooser.batch_shape, [chooser], *tables)


class Segments(AnyFunctions):
    _arguments: dict[str, Any] = {}  # noqa: RUF012  # a truncation of one has none
    _tables: Tables
    _edge_rows: Any  # of each law in the tables of edges and tilts ...
    _mass_rows: Any  # ... and in those of masses

    def _join(self, edges: Array, masses: Array, tilts: Array | None = None) -> Segments:
        """The kernel finds tilts as it does edges, so each row has a tilt to spare."""
        if tilts is not None:
            edges, tilts = np.broadcast_arrays(edges, tilts)
        tables = Tables(edges, masses, tilts)
        rows = row_numbers(edges.shape[:-1]), row_numbers(masses.shape[:-1])
        if edges.ndim == masses.ndim == 1:
            self._set(_tables=tables, _edge_rows=0, _mass_rows=0)
            self._use(tables.plan(_categorical.alias_plan(masses)))
        else:
            self._use_rows(tables, *rows)
            self._set(_row_items=1 if self._is_stock else tables.count)
        has_atoms, has_density = False, True
        if not by_rows(_are_apart, edges)[0].all():
            weights = tables.weights.reshape(masses.shape)
            has_atoms, has_density = (x.any() for x in by_rows(_kinds_of_mass, edges, weights))
        lacks = dict(self._lacks)
        if has_atoms:
            lacks |= lacking(self, DENSITIES, "it has mass at single points")
        if has_density:
            lacks |= lacking(self, MASSES, "it has mass between its points")
        self._set(_lacks=lacks)
        return self

    def _use_rows(self, tables: Tables, edge_rows: Any, mass_rows: Any) -> None:
        """A segment is chosen by bisection, which needs no table beyond that of the cdf."""
        batch = np.broadcast_shapes(np.shape(edge_rows), np.shape(mass_rows))
        chooser = FAMILIES["bisection"].plan(mass_rows, tables.below, tables.count)
        if np.ndim(edge_rows):
            starts = edge_rows * (tables.count + 1)
            chooser = composed_plan("affine", COUNTS, batch, [chooser], 1, starts)
        self._set(_tables=tables, _edge_rows=edge_rows, _mass_rows=mass_rows)
        self._use(tables.plan(chooser))

    def _copy_rows(self, index: Index) -> Any:
        """The tables are shared, not copied, unless that would pass by a subclass's overrides."""
        if not (self._is_stock and self.batch_shape):
            return super()._copy_rows(index)
        law = Segments()
        law._use_rows(self._tables, pick(self._edge_rows, index), pick(self._mass_rows, index))
        law._set(_lacks=self._lacks)
        return law

    def _rows_at(self, index: Index, some: slice) -> tuple[Array, Array, Array]:
        """The edges, the masses and the tilts of some segments of some laws."""
        tables, (start, stop, _) = self._tables, some.indices(self._tables.count)
        edge_rows, mass_rows = pick(self._edge_rows, index), pick(self._mass_rows, index)
        tilts = tables.tilts[edge_rows, start:stop] if tables.is_sloped else np.full(1, 0.5)
        return tables.edges[edge_rows, start : stop + 1], tables.masses(mass_rows, some), tilts

    def _restricted(self, within: Interval, cut: Cut) -> BuiltIn | None:
        batch: Shape = within.batch
        count = self._tables.count
        is_wide = batch and (not self.batch_shape or prod(batch) * count > MAX_RESTRICTED)
        if is_wide or np.any(within.low == within.high) or not prod(batch):
            return None
        bounds = np.broadcast_arrays(within.low, within.high, self._edge_rows, self._mass_rows)
        edges, masses, tilts = by_rows(
            self._rows_within, *(x[..., None] for x in bounds), length=count
        )
        within.require_mass(masses.any(axis=-1))
        return Segments()._join(edges, masses, tilts)

    def _rows_within(self, low: Array, high: Array, *rows: Array) -> tuple[Array, Array, Array]:
        tables, (edge_rows, mass_rows) = self._tables, (x[..., 0] for x in rows)
        own = (
            tables.edges[edge_rows],
            tables.masses(mass_rows, slice(None)),
            tables.tilts[edge_rows, :-1],
        )
        edges, masses, tilts = _clipped(*own, low, high)
        return edges, masses, np.concatenate([tilts, tilts[..., :1]], axis=-1)

    # Moments

    def _find_moments(self) -> Four:
        def components(index: Index, some: slice) -> Components:
            return _components(*self._rows_at(index, some))

        return of_mixture(components, self.batch_shape, self._tables.count)

    def _moments_within(self, within: Interval) -> Four | None:
        def components(index: Index, some: slice) -> Components:
            low, high = (np.expand_dims(pick(x, index), -1) for x in (within.low, within.high))
            return _components(*_clipped(*self._rows_at(index, some), low, high))

        return of_mixture(components, within.batch, self._tables.count)

    # Functions

    def _piece(self, x: Array) -> Any:
        tables = self._tables
        if len(tables.edges) == 1:
            count = tables.edges[0].searchsorted(x, "right")
        else:
            with np.errstate(over="ignore"):
                count = first_at_least(tables.edges, self._edge_rows, np.nextafter(x, inf))
        return np.clip(count - 1, 0, tables.count - 1)

    def _segment(self, piece: Any) -> tuple[Array, Array, Array, Array]:
        """Its two edges, its mass and its tilt."""
        tables, rows = self._tables, self._edge_rows
        low, high = tables.edges[rows, piece], tables.edges[rows, piece + 1]
        return low, high, tables.masses(self._mass_rows, piece), tables.tilts[rows, piece]

    def _mass_of_first(self, count: Any, upper: bool) -> Array:
        """Of so many segments, from below or from above."""
        sums = self._tables.above if upper else self._tables.below
        return np.where(count > 0, sums[self._mass_rows, count - 1], 0.0)

    def _tail(self, x: Array, upper: bool) -> Values:
        piece = self._piece(x)
        low, high, mass, tilt = self._segment(piece)
        t, tilt = _share(low, high, x, upper), 1 - tilt if upper else tilt
        own = mass * t * (2 * tilt * (1 - t) + t)
        passed = self._tables.count - 1 - piece if upper else piece
        before, whole = self._mass_of_first(passed, upper), self._mass_of_first(passed + 1, upper)
        return np.where(t == 1, whole, np.minimum(before + own, whole))[()]

    def _quantile(self, u: Array, upper: bool) -> Values:
        tables, rows = self._tables, self._mass_rows
        first, last = (end[rows] for end in tables.ends)
        if upper:
            piece = tables.count - 1 - first_at_least(tables.above, rows, np.nextafter(u, 2))
        else:
            piece = first_at_least(tables.below, rows, u)
        piece = np.where(u == (not upper), last, np.clip(piece, first, last))
        low, high, mass, tilt = self._segment(piece)
        r, passed = (1 - tilt, tables.count - 1 - piece) if upper else (tilt, piece)
        with np.errstate(all="ignore"):
            p = np.clip((u - self._mass_of_first(passed, upper)) / mass, 0, 1)
            t = np.where(p > 0, p / (r + np.sqrt(r * r * (1 - p) + (1 - r) ** 2 * p)), 0)
        x = np.clip(high - t * (high - low) if upper else low + t * (high - low), low, high)
        x = np.select([u == upper, u == (not upper)], [low, high], x)
        return np.where((u >= 0) & (u <= 1), x, nan)[()]

    def _pdf(self, x: Array) -> Values:
        low, high, mass, tilt = self._segment(self._piece(x))
        with np.errstate(all="ignore"):
            level = np.where(high > low, mass / (high - low), 0)
        return np.where((x < low) | (x > high), 0, level * _height(tilt, _share(low, high, x)))[()]

    def _pmf(self, x: Array) -> Values:
        return self._tail(x, False) - self._tail(np.nextafter(x, -np.inf), False)

    def _function_at(self, name: str, x: Array) -> Values:
        if name in QUANTILES:
            return self._quantile(x, name == "isf")
        return (
            self._tail(x, name == "sf") if name in ("cdf", "sf") else super()._function_at(name, x)
        )
