"""A law on the integers, from a function for its probabilities."""

from __future__ import annotations

from math import inf, nan
from time import perf_counter
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._registry import kernels
from rvgen_core._compiled._vectors import cumulative
from rvgen_core._drawing._categorical import alias_plan
from rvgen_core._general import _search
from rvgen_core._general._function import Density
from rvgen_core._general._rejection import Rejection
from rvgen_core._interface._with_moments import WithMoments
from rvgen_core._numerics import _measures
from rvgen_core._numerics._integrated_moments import first_sound
from rvgen_core._package._exports import load

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator
    from rvgen_core._interface._sampler import Sampler
    from rvgen_core._numerics._expectation import Measure
    from rvgen_core._package._typing import Array, Index

LIMIT = 2**62  # overflow: differences of two values fit in an int64
MAX_TABLE = 2**20  # memory
EVERY_OCTAVE = 12  # within 2**12 of an anchor every integer is tried ...
PER_OCTAVE = 128  # ... and beyond, this many in each doubling of the distance
FIRST_OCTAVE = 7
SURE_OCTAVE = 11  # beyond, a function that has become slow and negligible is given up
SLOW_SECONDS = 0.05  # for one octave
MAX_ROUGH = 2**24  # time: integers that are tried one by one
LOG_NEGLIGIBLE = -66 * _search.LN2  # a share that an alias table cannot tell from zero
FELT = 1e-12  # a share of the fourth moment
HEADROOM = 1.1  # of a step above the probabilities at its ends
RESOLVED = 0.05  # keeps a smooth peak within the headroom


class Table(NamedTuple):
    weights: Array
    values: Array | None


def from_pmf(pmf: Any, support: tuple[float, float]) -> Any:
    """Only for cloudpickles of 0.1, which hold code that calls this."""
    discrete: Any = load("Discrete")  # its module imports this one
    return discrete.from_pmf(pmf, support)


def integer_ends(support: tuple[float, float]) -> tuple[int, int]:
    ends = _inputs.reals("support", support)
    whole = ends.shape == (2,) and (ends == np.floor(ends)).all()
    if not (whole and -LIMIT <= ends[1] >= ends[0] <= LIMIT):
        raise ValueError(
            f"support must be a pair of integers or infinities with low <= high, got {support!r}"
        )
    low, high = (int(min(max(end, -LIMIT), LIMIT)) for end in support)
    return low, high


def explore(pmf: Density, low: int, high: int, hints: Iterable[int]) -> Table | Staircase:
    """The probabilities as a table, or a sampler of its own for a law too wide for one."""
    ends = low, high
    if high - low >= MAX_TABLE:
        k, logs = _resolve(pmf, low, high, hints)
        if (rough := _rough_stretch(k, logs)) is not None:
            return _every_integer(pmf, low, high, rough)
        heavy = np.flatnonzero(_masses(k, logs) > _masses(k, logs).max() + LOG_NEGLIGIBLE)
        kept = slice(max(heavy[0] - 1, 0), heavy[-1] + 2)
        low, high = int(k[kept][0]), int(k[kept][-1])
        if high - low >= MAX_TABLE:
            return Staircase(pmf, k[kept], logs[kept], ends)
    k = np.arange(low, high + 1)
    values = pmf.reals(k, lenient=True)
    pmf.check_pointwise(k, values)
    logs = _excused(pmf, k, values)
    if logs.max() == -inf:
        raise ValueError(f"pmf is zero at every integer from {low} to {high}")
    return Table(kernels.apply("exp", logs - logs.max()), None if low == 0 else k)


def _rough_stretch(k: Array, logs: Array) -> int | None:
    """A place where the pmf leaps about just before the search begins to skip integers."""
    known = np.maximum(logs, logs.max() + LOG_NEGLIGIBLE)
    leaps = abs(known[4:] - 2 * known[2:-2] + known[:-4]) > RESOLVED  # odd and even may differ
    breaks = np.concatenate([[0], np.flatnonzero(np.diff(k) > 1) + 1, [len(k)]])
    for run in np.flatnonzero(np.diff(breaks) > 2**11):
        first, stop = breaks[run], breaks[run + 1]
        stretch = (stop - first) // 3
        if first > 0 and leaps[first : first + stretch].sum() > 6:
            return int(k[first])
        if stop < len(k) and leaps[stop - stretch : stop - 4].sum() > 6:
            return int(k[stop - 1])
    return None


def _every_integer(pmf: Density, low: int, high: int, middle: int) -> Table:
    """Outwards from a point, for as long as there is mass. Zeros take no room."""
    found: list[tuple[Array, Array]] = []
    top = -inf
    for side, end in ((1, high), (-1, low)):
        start = middle - (side < 0)
        while side * (end - start) >= 0:
            if len(found) * MAX_TABLE // 4 >= MAX_ROUGH:
                raise ValueError(
                    f"pmf must be smooth where its support is wide, but it leaps near k = {middle}"
                )
            k = start + side * np.arange(min(MAX_TABLE // 4, abs(end - start) + 1))
            logs = _excused(pmf, k, pmf.reals(k, lenient=True), top)
            start, top = int(k[-1]) + side, max(top, logs.max())
            found.append((k[logs > -inf], logs[logs > -inf]))
            if logs.max() < top + LOG_NEGLIGIBLE:
                break
    k, logs = map(np.concatenate, zip(*found, strict=True))
    return Table(kernels.apply("exp", logs[k.argsort()] - top), np.sort(k))


def _masses(k: Array, logs: Array) -> Array:
    """Logarithms that bound the mass around each point, for any tail that is summable in time."""
    steps = np.diff(k, prepend=k[0] - 1).astype(np.float64)
    return logs + kernels.apply("log", steps * PER_OCTAVE)


def _excused(pmf: Density, k: Array, values: Array, top: float = -inf) -> Array:
    """Logarithms. Formulas overflow far out, so NaN beside a negligible value counts as zero."""
    logs = pmf.to_logs(values)
    missing, logs = np.isnan(logs), np.fmax(logs, -inf)
    matters = logs >= max(logs.max(), top) + LOG_NEGLIGIBLE
    if missing.any():
        beside = np.convolve(matters, [1, 1, 1])[1:-1] > 0
        pmf.refuse(k[missing & (beside | (values < 0))])
    if not pmf.is_log:
        _check_cliff(pmf, k, logs, missing)
    return logs


def _check_cliff(pmf: Density, k: Array, logs: Array, missing: Array) -> None:
    """A pmf that drops to zero for good may only have overflowed in a denominator."""
    last = len(k) - 1 - int((logs > -inf)[::-1].argmax())
    if last == len(k) - 1 or k[last + 1] != k[last] + 1 or logs[last] < logs.max() - 30:
        return
    fails_soon = missing[last : k.searchsorted(min(4 * int(k[last]), LIMIT))].any()
    like_factorial = k[last] in (170, 171) and last > 0 and logs[last] != logs[last - 1]
    if fails_soon or like_factorial or pmf.overflows_at(k[[last + 1]]):
        pmf.refuse_cliff(k[last + 1])


def _resolve(pmf: Density, low: int, high: int, hints: Iterable[int]) -> tuple[Array, Array]:
    """Integers that resolve the pmf, and its logarithms there."""
    anchors = np.unique([a for a in (low, high, 0, *hints) if low <= a <= high and abs(a) < LIMIT])
    far = _search.distances(EVERY_OCTAVE, 62, PER_OCTAVE).astype(np.int64)
    reach = np.concatenate([np.arange(2**EVERY_OCTAVE), far, [LIMIT]])
    k, values, start, totals = np.empty(0, np.int64), np.empty(0), 0, [-inf]
    for octave in range(FIRST_OCTAVE, 63):
        stop = reach.searchsorted(2**octave, side="right")
        more = anchors[:, None] + np.append(-reach[start:stop], reach[start:stop])
        more, start = np.unique(more[(more >= low) & (more <= high)]), stop
        began = perf_counter()
        found = pmf.reals(more, lenient=True)
        is_slow = octave >= SURE_OCTAVE and perf_counter() - began > SLOW_SECONDS
        k, values = _search.merged(k, values, more, lambda _: found)  # noqa: B023
        totals.append(np.nanmax(pmf.to_logs(found), initial=-inf) + octave * _search.LN2)
        # Python's exact integers can take for ever on a large argument, as factorial does.
        if is_slow and totals[-1] < max(totals) + LOG_NEGLIGIBLE:
            break
    if pmf.form != "scalars":
        near = anchors[:, None] + np.arange(-(2**16), 2**16)
        even = _search.fine_points(anchors, (low, high) if high - low < LIMIT // 2 else (0, 0))
        more = np.union1d(
            near[(near >= low) & (near <= high)], even.astype(np.int64).clip(low, high)
        )
        k, values = _search.merged(k, values, more, lambda x: pmf.reals(x, lenient=True))
    pmf.check_pointwise(k, values)
    logs = _excused(pmf, k, values)
    if logs.max() == -inf:
        raise ValueError("pmf is zero at every integer tried. Give a tighter support")
    if len(totals) > 50 and totals[-1] > max(totals[-2] - 1e-4, max(totals) + LOG_NEGLIGIBLE):
        raise ValueError("pmf is not summable: it falls no faster than 1 / k")
    k, logs = _search.zoom(pmf.probe, k, logs, np.empty(0), RESOLVED)
    return k, np.fmax(logs, -inf)


def _measure(pmf: Density, ends: tuple[int, int], k: Array, masses: Array) -> Measure:
    """From integers that resolve the pmf, and the mass from each to the next, at any scale."""
    x = k[cumulative(masses).searchsorted(_measures.LEVELS)].astype(float)
    x[[0, -1]] = [end if abs(end) < LIMIT else end * inf for end in ends]

    def logs(_: Array, points: Array) -> Array:
        return pmf.probe(points.ravel()).reshape(points.shape)

    low, high = (np.array([end]) for end in ends)
    marks = np.append(
        k[:: len(k) // 256 + 1], k[1:][np.diff(np.sign(np.diff(masses)), append=0) < 0]
    )
    measure = _measures.of_counts(logs, x[None], low, high, nan, marks)
    return measure._replace(overflows=lambda k: pmf.leaves_floats_at(k.astype(np.int64)))


def beyond_table(
    pmf: Density, ends: tuple[int, int], weights: Array, values: Array | None
) -> list[Any] | None:
    """An estimate of the moments, if a tail that is too thin to be drawn still counts in them."""
    k = np.arange(len(weights)) if values is None else values
    distances = abs(k - k[weights.argmax()]).astype(float)
    fourth = weights * distances**4
    counts = [fourth[i] * distances[i] > FELT * fourth.sum() and k[i] != ends[i] for i in (0, -1)]
    if not any(counts):
        return None
    with np.errstate(all="ignore"):
        estimate = first_sound([_measure(pmf, ends, k, weights)])[1]
    found: list[Any] = np.array(estimate)[..., 0].tolist()
    return found


class Staircase(Rejection, WithMoments):
    """Rejection from steps that start at the given integers. A step of one is always accepted."""

    _pmf: Density
    _ends: tuple[int, int]  # of the pmf, which may go on where it is too thin to be drawn
    _starts: Array
    _widths: Array
    _heights: Array
    _steps: Plan
    _maker: Callable[..., Sampler]  # the public function that gave this sampler

    def __init__(self, pmf: Density, k: Array, logs: Array, ends: tuple[int, int]) -> None:
        widths = np.diff(k, append=k[-1] + 1)
        second = np.fmax(pmf.probe(k + (widths > 1)), logs)  # odd and even counts may differ
        roof = np.maximum(second, np.append(second[1:], -inf)) + kernels.apply("log", HEADROOM)
        heights = np.where(widths > 1, roof, logs)
        masses = heights + kernels.apply("log", widths.astype(np.float64))
        self._set(
            _pmf=pmf,
            _ends=ends,
            _starts=k,
            _widths=widths,
            _heights=heights,
            _steps=alias_plan(kernels.apply("exp", masses - masses.max())),
            acceptance_rate=1 / HEADROOM,
            event_shape=(),
            dtype=np.dtype(np.int64),
        )

    def _constructor(self) -> Callable[..., Sampler]:
        return self._maker

    def _measures(self, index: Index, count: int) -> Iterator[Measure]:
        masses = kernels.apply("exp", self._heights - self._heights.max()) * self._widths
        yield _measure(self._pmf, self._ends, self._starts, masses)

    def _trial(self, count: int, rng: Generator) -> tuple[Array, Array]:
        step = self._steps.draw(rng._feed, count)
        k, accepted = self._starts[step], np.ones(count, bool)
        wide = np.flatnonzero(self._widths[step] > 1)
        if len(wide):
            k[wide] += rng.integers(self._widths[step[wide]])
            excess = self._pmf.logs(k[wide]) - self._heights[step[wide]]
            if excess.max() > 0:
                raise ValueError(
                    f"pmf must be smooth where its support is wide, but it leaps at "
                    f"k = {k[wide][excess.argmax()]}"
                )
            accepted[wide] = excess > -rng.standard_exponential(len(wide))
        return k, accepted
