"""Quantiles of a law that has only a cdf."""

from __future__ import annotations

from math import inf, nan, prod
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._numerics._rows import in_blocks
from rvgen_core._numerics._search import Search
from rvgen_core._numerics._tail_fit import TailFit, unfitted_quantiles
from rvgen_core._numerics._walk import on_its_own
from rvgen_core._numerics._whole import EXACT, saturated, unbounded, whole

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from rvgen_core._package._typing import Array, Function, Index, Shape

# Measured: levels of one law share their probes until the log tail changes by so little.
SHARED_SPAN = 0.02
LEVELS_AT_ONCE = 2**14  # memory: a search holds 100 bytes for each
MIN_TAKEN = 512  # measured: fewer rows do not repay making their laws anew
OTHER_TAIL_FROM = 1 - 2.0**-6  # accuracy: from here a level has lost six bits of its tail
OWN_TAIL_UP_TO = 1 - 1e-9  # beyond this, rounding makes ties of its own
CONFIRMED = 1e-13  # of a tail: a fitted quantile that is further out is sought instead
FIT_MIN_SIZE = 256  # measured: from here a fit takes fewer values of the tail than a search


def invert(
    function: Function,
    u: Any,
    *,
    falling: bool = False,
    logs: bool = False,
    smooth: bool = True,
    hints: Iterable[Any] = (),
    at_rows: Callable[[Index], Function] | None = None,
) -> Any:
    """The least float at which a cdf reaches u, or a `falling` function is down to it.

    With `logs`, both are logarithms. The function may hold a batch of laws. Then `hints` are points
    to try first, and `at_rows` gives the function for some positions of the result.
    """
    u = np.asarray(u, dtype=np.float64)
    if logs:
        levels = np.where(u <= 0, u, nan)
    else:
        inner = np.minimum(u, 1 - 2.0**-53) if falling else np.maximum(u, 5e-324)
        levels = np.where((u >= 0) & (u <= 1), inner, nan)
    with np.errstate(all="ignore"), on_its_own():
        batch = np.shape(function(np.float64(0)))
        shape = np.broadcast_shapes(batch, u.shape)
        levels = np.broadcast_to(levels, shape).ravel()
        if batch or not shape:
            search = Search(levels, falling, logs, inf if smooth else 0, False)
            _search_rows(search, function, shape, hints, at_rows)
            return search.answers.reshape(shape)[()]
        x, order = np.empty(len(levels)), levels.argsort()
        for start in range(0, len(x), LEVELS_AT_ONCE):
            some = order[start : start + LEVELS_AT_ONCE]
            search = Search(levels[some], falling, logs, SHARED_SPAN * smooth, True)
            while search:
                search.update(np.ascontiguousarray(function(search.probes()), np.float64))
            x[some] = search.answers
    return x.reshape(shape)


def _search_rows(
    search: Search,
    function: Function,
    shape: Shape,
    hints: Iterable[Any],
    at_rows: Callable[[Index], Function] | None,
) -> None:
    """Each level has its own law. Once many are settled, the laws of the rest are taken alone."""
    x, places, waiting = np.zeros(shape), np.arange(prod(shape)), iter(hints)
    while search:
        if (hint := next(waiting, None)) is not None:
            search.suggest(np.broadcast_to(hint, shape).astype(np.float64).ravel())
        rows = search.rows()
        if at_rows and x.size >= max(MIN_TAKEN, 1.6 * len(rows)):
            function, x = at_rows(np.unravel_index(rows, shape)), np.zeros(len(rows))
            places[rows] = np.arange(len(rows))
        x.reshape(-1)[places[rows]] = search.probes()
        tails = np.broadcast_to(function(x.copy()[()]), x.shape).ravel()
        search.update(tails[places[rows]].astype(np.float64, copy=False))


class Quantiles:
    """Those of one law, from its tails. What it fits to them is kept in `fits`.

    A law that is not `smooth` is all atoms. With `both`, a level near 1 is sought on the other
    tail, where it has more digits.
    """

    # It gives the places and the widths of all the law's bumps and kinks, which a fit then
    # resolves. Without it, each fitted quantile is confirmed.
    features: Callable[[], tuple[Array, Array]] | None = None

    def __init__(
        self,
        cdf: Function,
        sf: Function | None,
        smooth: bool,
        fits: dict[bool, TailFit],
        both: bool = True,
    ) -> None:
        self.tails, self.smooth, self.fits = (cdf, sf), smooth, fits
        self.both = both and sf is not None

    def at(self, u: Array, upper: bool, **how: Any) -> Array:
        """`isf` if `upper`, else `ppf`. `how` is for `invert`, but `at_rows` gives both tails."""
        is_long = u.size >= FIT_MIN_SIZE and not unfitted_quantiles.get()
        if how or u.size < FIT_MIN_SIZE or (not self.fits and self._has_rows()):
            return self._sought(u, upper, **how)
        each = self._mostly_fitted if is_long and self.smooth else self._sought
        return in_blocks(lambda some: each(some, upper), u, (), 0, 2 * LEVELS_AT_ONCE)

    def _mostly_fitted(self, u: Array, upper: bool) -> Array:
        x = self._fitted(u.ravel(), upper).reshape(u.shape)
        if (missing := np.isnan(x) & (u == u)).any():
            x[missing] = self._sought(u[missing], upper)
        return x

    def _has_rows(self) -> bool:
        """A user's function may broadcast over parameters that it has not declared."""
        with np.errstate(all="ignore"), on_its_own():
            return bool(np.ndim(self.tails[0](np.float64(0))))

    def _fitted(self, u: Array, upper: bool) -> Array:
        x, is_far = np.empty(len(u)), u > 0.5
        for far in (False, True):
            if len(where := np.flatnonzero(is_far == far)):
                levels, sign = u[where], -1 if upper != far else 1
                levels = 1 - levels if far else levels
                found = self._fit(sign < 0).solve(levels)
                x[where] = sign * self._confirmed(found, levels, sign < 0)
        return x

    def _rising(self, upper: bool) -> tuple[Function, float]:
        """A tail, mirrored if it is the upper one, and the absolute error that it may have."""
        cdf, sf = self.tails
        if not upper:
            return cdf, 0.0
        return ((lambda x: sf(-x)), 0.0) if sf else ((lambda x: 1 - cdf(-x)), 3e-16)

    def _fit(self, upper: bool) -> TailFit:
        if upper not in self.fits:
            places, widths = self.features() if self.features else (np.empty(0), np.empty(0))
            with np.errstate(all="ignore"), on_its_own():
                self.fits[upper] = TailFit(
                    *self._rising(upper), -places if upper else places, widths
                )
        return self.fits[upper]

    def _confirmed(self, x: Array, levels: Array, upper: bool) -> Array:
        """NaN where the tail disagrees. An atom in a gap of its own mass can hide between nodes."""
        if self.features:
            return x
        tail, noise = self._rising(upper)
        with np.errstate(all="ignore"), on_its_own():
            found = tail(np.where(x == x, x, 0))
        return np.where(abs(found - levels) <= CONFIRMED * levels + 2 * noise, x, nan)

    def _sought(self, u: Array, upper: bool, hints: Any = (), at_rows: Any = None) -> Array:
        if upper and self.tails[1] is None:
            return self._sought(1 - u, False, hints, at_rows)

        def on(side: bool, levels: Array) -> Array:
            some = at_rows and (lambda index: at_rows(index)[side])
            how = {"falling": side, "smooth": self.smooth, "hints": hints, "at_rows": some}
            return invert(self.tails[side], levels, **how)  # type: ignore[arg-type]

        is_far = self.both & (u > (OTHER_TAIL_FROM if self.smooth else OWN_TAIL_UP_TO))
        if not is_far.any():
            return np.asarray(on(upper, u))
        far = on(not upper, np.where(is_far, 1 - u, nan))
        own = on(upper, np.where(is_far & (u > OWN_TAIL_UP_TO), nan, u))
        return np.where(is_far & ~self._is_tie(own, far, self.tails[not upper]), far, own)

    @staticmethod
    def _is_tie(own: Array, far: Array, tail: Any) -> Any:
        """Only a level's own tail tells that it is exactly that of an atom or a gap."""
        is_apart = (own < far) | (own > far)
        if not np.any(is_apart):
            return np.False_
        with np.errstate(all="ignore"), on_its_own():
            first, last = (np.where(is_apart, x, 0) for x in (own, far))
            between = [first + share * (last - first) for share in (0.25, 0.5)]
            points = np.nextafter(first, -inf), first, *between
            before, at, later, middle = (tail(x[()]) for x in points)
        return is_apart & ((abs(before - at) > 2.0**-51) | (later == middle))


def exact_counts(has_reached: Function, rough: Array) -> Array:
    """The least integers at which `has_reached` holds, from those integers rounded to floats."""
    k = unbounded(whole(rough, False))
    is_rounded = (abs(rough) >= EXACT) & (abs(rough) <= 2.0**63)
    reach = unbounded(whole(np.where(is_rounded, 2 * np.spacing(abs(rough)), 0), True))
    with on_its_own():
        return first_integer(has_reached, saturated(k - reach), saturated(k + reach))


def first_integer(has_reached: Function, low: Array, high: Array) -> Array:
    """The least in [low, high] at which it holds, by bisection. It is taken to hold at `high`."""
    while (low < high).any():
        middle = low + (high - low) // 2
        reached = has_reached(middle) | (low == high)
        low, high = np.where(reached, low, middle + ~reached), np.where(reached, middle, high)
    return high


def first_at_least(table: Array, rows: Any, goal: Array) -> Array:
    """`searchsorted`, where each goal has its own row of a table whose rows never fall."""
    length = table.shape[-1]
    if table.size == length:
        return table.ravel().searchsorted(goal)
    table = table.reshape(-1, length)
    found = np.zeros(np.broadcast_shapes(np.shape(rows), goal.shape), np.intp)
    for bit in reversed(range(length.bit_length())):
        further = found + (1 << bit)
        is_short = table[rows, np.minimum(further, length) - 1] < goal
        found = np.where(is_short & (further <= length), further, found)
    return found
