"""The mass of a univariate law on an interval, and the functions of the law given that interval.

All is in logarithms, and on whichever tail is the smaller, so the interval may be at any distance.
"""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._driver import broadcast
from rvgen_core._numerics._elementary import exp, expm1, log, log1p, logaddexp
from rvgen_core._numerics._quantile import invert
from rvgen_core._numerics._whole import GREATEST, LEAST, whole
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._interface._built_in import BuiltIn, Cut
    from rvgen_core._package._typing import Array, Shape, Values

LN2 = float(log(2))
NARROW = 1e-3  # cancellation: an interval with less than this share of its tail is integrated
TIE = 1e-12  # rounding moves the logarithm of a level by less than this share


class NoMassError(ValueError):
    """There is nothing to draw from."""


def bound(name: str, given: Any, law: Any) -> Array:
    """A read-only copy. Integers stay so for a law of integers."""
    if law.dtype.kind == "f":
        return _inputs.reals(name, given)
    array = _inputs.points(name, given, True)
    return (_inputs.reals if array.dtype.kind == "f" else _inputs.integers)(name, array)


class Interval:
    """Both ends are included. For a law of integers they are integers. Points are arrays."""

    def __init__(self, law: Any, low: Array, high: Array) -> None:
        self.law, self.counts, self.given = law, law.dtype.kind in "biu", (low, high)
        self.low, self.high = (whole(low, True), whole(high, False)) if self.counts else (low, high)

    @property
    def fingerprint(self) -> tuple[Array, Array]:
        return self.given

    @property
    def batch(self) -> Shape:
        return broadcast(self.law.batch_shape, broadcast(self.low.shape, self.high.shape))

    def require_mass(self, holds: Any, advice: str = "") -> None:
        if not _inputs.everywhere(holds):
            holds = np.broadcast_to(holds, self.batch)
            first = np.argmin(holds)
            low, high = (np.broadcast_to(x, holds.shape).flat[first] for x in self.given)
            place = _inputs.at_index(first, holds.shape)
            raise NoMassError(f"the bounds [{low}, {high}] leave too little mass{place}{advice}")

    def overlap(self, first: Any, last: Any) -> tuple[Array, Array]:
        low, high = np.maximum(self.low, first), np.minimum(self.high, last)
        self.require_mass(low <= high)
        return low, high

    def _own_log_tails(self, x: Array) -> tuple[Any, Any]:
        lower, upper = self.law._call("logcdf", x), self.law._call("logsf", x)
        is_last = x == (GREATEST if self.counts else inf)
        return np.where(is_last, 0, lower), np.where(is_last, -inf, upper)

    @lazy
    def below(self) -> tuple[Any, Any]:
        """The log cdf and the log survival function just below the interval."""
        low, is_first = self.low, self.low == (LEAST if self.counts else -inf)
        lower, upper = self._own_log_tails(
            low - ~is_first if self.counts else np.nextafter(low, -inf)
        )
        return np.where(is_first, -inf, lower), np.where(is_first, 0, upper)

    @lazy
    def above(self) -> tuple[Any, Any]:
        return self._own_log_tails(self.high)

    @lazy
    def _cut(self) -> tuple[Any, Any]:
        """The logarithms of the smaller tail that holds the interval, and of its share beyond."""
        upper = self.below[1] < self.above[0]
        near = np.where(upper, self.below[1], self.above[0])
        with np.errstate(invalid="ignore"):
            return near, np.fmin(np.where(upper, self.above[1], self.below[0]) - near, 0)

    @lazy
    def is_narrow(self) -> Any:
        return (self._cut[1] > -NARROW) & (self._cut[0] > -inf)

    @lazy
    def log_mass(self) -> Any:
        with np.errstate(all="ignore"):
            logs = self._cut[0] + log(-expm1(self._cut[1]))
            smooth = self.law._has_smooth_masses or self._has_density
            if smooth and self.is_narrow.any():
                summed = self._by_simpson()
                logs = np.where(self.is_narrow & (summed == summed), summed, logs)
        return np.where(self.low <= self.high, logs, -inf)

    def _by_simpson(self) -> Any:
        """NaN where the density is not flat enough."""
        low, high, weight = self.low, self.high, np.array(2 / 3)
        if self.counts:
            width, half = high - low + 1.0, (high - low) // 2
            points = low, low + half, high - half, high
            weight = np.where(width > 2, weight * (width - 2) / (width - 1), 0)
        else:
            width, points = high - low, (low, low / 2 + high / 2, low / 2 + high / 2, high)
        a, b, c, d = map(self.law.logpmf if self.counts else self.law.logpdf, points)
        ends, middle = (expm1(a - b) + expm1(d - b)) / 2, expm1(c - b) / 2
        logs = b + log1p((1 - weight) * ends + weight * middle) + log(width)
        return np.where((abs(a - d) < 0.01) & (abs(a + d - b - c) < 1e-4), logs, nan)

    @lazy
    def is_resolved(self) -> Any:
        """Whether the law's own tails have six digits of the mass."""
        return self.log_mass > log(1e6 * self.law._tail_error) if self.law._tail_error else True

    @property
    def _has_density(self) -> bool:
        return self.law._has_density_on(self.low, self.high)

    @lazy
    def _spikes(self) -> tuple[Any, Any] | None:
        """Where even a log tail overflows, all the mass is at one bound: `low`, or `high`."""
        at_low, at_high = self.below[1] == -inf, self.above[0] == -inf
        return (at_low, at_high) if np.any(at_low | at_high) and self._has_density else None

    def log_density(self, name: str, x: Array) -> Values:
        """`name` is "logpdf" or "logpmf"."""
        with np.errstate(invalid="ignore"):
            logs = self.law._call(name, x) - self.log_mass
        k = whole(x, False) if self.counts else x
        is_outside = (k < self.low) | (k > self.high)
        return np.where(is_outside & (x == x) if self.counts else is_outside, -inf, logs)[()]

    def log_tails(self, x: Array) -> tuple[Values, Values]:
        """The log cdf and the log survival function of the law given the interval."""
        point = whole(x, False) if self.counts else x
        is_above, is_below = (point >= self.high) & (x == x), (point < self.low) & (x == x)
        if np.all(is_above | is_below):
            lower = upper = np.zeros(self.batch)
        else:
            lower, upper = self._log_shares(np.clip(point, self.low, self.high))
            if (spikes := self._spikes) is not None:
                is_spike, is_past = spikes[0] | spikes[1], spikes[0] & (point > self.low)
                lower = np.where(is_spike, np.where(is_past, 0, -inf), lower)
                upper = np.where(is_spike, np.where(is_past, -inf, 0), upper)
        return (
            np.where(is_above, 0, np.where(is_below, -inf, np.where(x == x, lower, nan)))[()],
            np.where(is_above, -inf, np.where(is_below, 0, np.where(x == x, upper, nan)))[()],
        )

    def _log_shares(self, k: Array) -> tuple[Any, Any]:
        """Of the mass up to a point of the interval, and beyond it."""
        after = k + (k < GREATEST) if self.counts else np.nextafter(k, inf)
        # A continuous law has no mass at k, so start at k itself. Starting at the next float would
        # lose an interval that is one float wide.
        after = k if self._has_density else after
        lower, upper = Interval(self.law, self.low, k), Interval(self.law, after, self.high)
        vars(lower)["below"] = self.below
        vars(upper).update(below=lower.above, above=self.above)
        with np.errstate(all="ignore"):
            total = logaddexp(lower.log_mass, upper.log_mass)
            logs = lower.log_mass - total, upper.log_mass - total
        first, second = (
            np.where(other < -LN2, log1p(-exp(other)) + 0.0, own)
            for own, other in (logs, logs[::-1])
        )
        return first, second

    def tail(self, x: Array, upper: bool) -> Values:
        return exp(self.log_tails(x)[upper])

    def quantile(self, given: Any, upper: bool) -> Values:
        u = np.asarray(given)
        least, greatest = self.law.ppf(0.0), self.law.ppf(1.0)
        first, last = np.maximum(self.low, least), np.minimum(self.high, greatest)
        if self.counts:
            first = np.where(self.low == LEAST, least, first)
            last = np.where(self.high == GREATEST, greatest, last)
        elif not self._has_density and ((u == 0) | (u == 1)).any():
            first, last = self._outermost_atoms(first, last)
        is_inner = (u > 0) & (u < 1)
        x = np.clip(self._inner_quantile(u, upper), first, last) if is_inner.any() else nan
        return np.select([u == upper, u == (not upper), is_inner], [first, last, x], nan)[()]

    def _outermost_atoms(self, first: Any, last: Any) -> tuple[Any, Any]:
        """In place of the bounds, where no mass lies between them and the bounds."""
        low, high = self._by_law(np.zeros(()), False, -TIE), self._by_law(np.zeros(()), True, TIE)
        is_first = np.equal(self._own_log_tails(np.nextafter(low, -inf)), self.below).all(axis=0)
        is_last = np.equal(self._own_log_tails(high), self.above).all(axis=0)
        return np.where(is_first, np.fmax(low, first), first), np.where(
            is_last, np.fmin(high, last), last
        )

    def _by_law(self, u: Array, upper: bool, slack: float = 0) -> Array:
        """From the law's own quantile, or with some `slack` from one a little lower."""
        with np.errstate(all="ignore"):
            shares = log(u), log1p(-u)
            lower = logaddexp(self.below[0], shares[upper] + self.log_mass)
            higher = logaddexp(self.above[1], shares[not upper] + self.log_mass)
            from_above, x = higher < lower, np.full(np.shape(lower), nan)
            for rows, logs, side in ((from_above, higher, True), (lower <= higher, lower, False)):
                if rows.any():
                    logs = logs * (1 - slack if side else 1 + slack)
                    found = self.law._quantile_of_log(np.where(rows, logs, nan), side)
                    x = np.where(rows, found, x)
        return x

    def _inner_quantile(self, u: Array, upper: bool) -> Array:
        x = self._by_law(u, upper)
        if self._spikes is not None:
            x = np.select(self._spikes, (self.low, self.high), x)
        sign = -1 if upper else 1
        if self.counts:  # rounding in the logarithms may have moved a tie
            x = x - (sign * (self.tail(x - 1, upper) - u) >= 0)
            x = x + (sign * (self.tail(x, upper) - u) < 0)
        elif not self._has_density:
            less = self._by_law(u, upper, TIE)
            with np.errstate(invalid="ignore"):
                is_jump = x - less > 1e3 * TIE * abs(x)
            if is_jump.any():
                x = np.where(is_jump & (sign * (self.tail(less, upper) - u) >= 0), less, x)
        if np.any(self.is_narrow):
            x = np.where(self.is_narrow, invert(lambda y: self.tail(y, upper), u, falling=upper), x)
        return x


def cut_if_possible(part: BuiltIn, low: Array, high: Array, cut: Cut) -> tuple[BuiltIn, Any]:
    """A law on an interval, and its log mass. Where it has none, it is left whole."""
    within = Interval(part, bound("low", low, part), bound("high", high, part))
    if not np.all(within.is_resolved) and np.ndim(within.log_mass) == 0:
        try:
            law = cut(part, low, high)
        except NoMassError:
            return part, -inf
        return law, _log_mass_by_density(within, law)
    kept = within.log_mass > -inf
    if within._has_density and np.any(low == high):
        kept |= (low == high) & (part._call("logpdf", low) > -inf)
    if not kept.any():
        return part, within.log_mass
    first, last = (LEAST, GREATEST) if within.counts else (-inf, inf)
    law = cut(part, np.where(kept, within.low, first), np.where(kept, within.high, last))
    return law, within.log_mass


def _log_mass_by_density(within: Interval, restricted: BuiltIn) -> Any:
    """Where a difference of cdfs has no digits, the ratio of the two densities does."""
    name = "logpdf" if within._has_density else "logpmf"
    if name in within.law._lacks or name in restricted._lacks:
        return within.log_mass
    x = restricted.sample(9, rng=0)
    return np.median(within.law._call(name, x) - restricted._call(name, x))
