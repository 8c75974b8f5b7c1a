"""The mass of a univariate law on an interval, and the functions of the law given that interval.

All is in logarithms, and on whichever tail is the smaller, so the interval may be at any distance.
"""

from __future__ import annotations

from functools import cached_property
from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._base._quantile import invert
from rvgen_core._laws._named import Counting

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Values

LEAST, GREATEST = -(2**63), 2**63 - 1  # these stand for no bound
NARROW = 1e-3  # cancellation: an interval with less than this share of its tail is integrated


def whole(x: Array, upwards: bool) -> Array:
    """As int64. What is beyond that range gives its end."""
    if x.dtype.kind != "f":
        return x
    k = np.nan_to_num(np.ceil(x) if upwards else np.floor(x))
    return np.where(k >= 2.0**63, GREATEST, np.clip(k, -(2.0**63), 2.0**63 - 1024).astype(np.int64))


class Interval:
    """Both ends are included. For a law of integers they are integers."""

    def __init__(self, law: Any, low: Array, high: Array) -> None:
        self.law, self.counts = law, law.dtype.kind in "biu"
        self.low, self.high = (whole(low, True), whole(high, False)) if self.counts else (low, high)

    def _log_tails(self, x: Array) -> tuple[Any, Any]:
        lower, upper = self.law.logcdf(x), self.law.logsf(x)
        first, last = (LEAST, GREATEST) if self.counts else (-inf, inf)
        ends = [x == first, x == last]
        return np.select(ends, [-inf, 0], lower), np.select(ends, [0, -inf], upper)

    @cached_property
    def below(self) -> tuple[Any, Any]:
        """The log cdf and the log survival function just below the interval."""
        low = self.low
        return self._log_tails(low - (low > LEAST) if self.counts else np.nextafter(low, -inf))

    @cached_property
    def above(self) -> tuple[Any, Any]:
        return self._log_tails(self.high)

    @cached_property
    def _cut(self) -> tuple[Any, Any]:
        """The logarithms of the smaller tail that holds the interval, and of its share beyond."""
        upper = self.below[1] < self.above[0]
        near = np.where(upper, self.below[1], self.above[0])
        with np.errstate(invalid="ignore"):
            return near, np.fmin(np.where(upper, self.above[1], self.below[0]) - near, 0)

    @cached_property
    def is_narrow(self) -> Any:
        return (self._cut[1] > -NARROW) & (self._cut[0] > -inf)

    @cached_property
    def log_mass(self) -> Any:
        with np.errstate(all="ignore"):
            logs = self._cut[0] + np.log(-np.expm1(self._cut[1]))
            smooth = isinstance(self.law, Counting) or hasattr(self.law, "logpdf")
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
        ends, middle = (np.expm1(a - b) + np.expm1(d - b)) / 2, np.expm1(c - b) / 2
        logs = b + np.log1p((1 - weight) * ends + weight * middle) + np.log(width)
        return np.where((abs(a - d) < 0.01) & (abs(a + d - b - c) < 1e-4), logs, nan)

    @cached_property
    def is_resolved(self) -> Any:
        """Whether the law's own tails have six digits of the mass."""
        return self.log_mass > np.log(1e6 * self.law._tail_error) if self.law._tail_error else True

    def log_density(self, given: ArrayLike) -> Values:
        x = _inputs.points("x", given, self.counts)
        with np.errstate(invalid="ignore"):
            logs = (getattr(self.law, "logpmf", None) or self.law.logpdf)(x) - self.log_mass
        return np.where((x < self.low) | (x > self.high), -inf, logs)[()]

    def log_tail(self, given: ArrayLike, upper: bool) -> Values:
        x = _inputs.points("x", given, self.counts)
        k = np.clip(whole(x, False) if self.counts else x, self.low, self.high)
        after = k + (k < GREATEST) if self.counts else np.nextafter(k, inf)
        after = k if hasattr(self.law, "logpdf") else after  # no atom, and an ulp may be the width
        lower_part, upper_part = (
            Interval(self.law, self.low, k),
            Interval(self.law, after, self.high),
        )
        vars(lower_part)["below"], vars(upper_part)["above"] = self.below, self.above
        vars(upper_part)["below"] = lower_part.above
        own, other = (upper_part, lower_part) if upper else (lower_part, upper_part)
        with np.errstate(all="ignore"):
            total = np.logaddexp(own.log_mass, other.log_mass)
            rest = np.exp(other.log_mass - total)
            logs = np.where(rest < 0.5, np.log1p(-rest) + 0.0, own.log_mass - total)
        ends = [nan, -inf, 0] if upper else [nan, 0, -inf]
        return np.select([x != x, x >= self.high, x < self.low], ends, logs)[()]

    def tail(self, x: ArrayLike, upper: bool) -> Values:
        return np.exp(self.log_tail(x, upper))

    def quantile(self, given: ArrayLike, upper: bool) -> Values:
        u = _inputs.reals("u", given)
        with np.errstate(all="ignore"):
            shares = np.log(u), np.log1p(-u)
            lower = np.logaddexp(self.below[0], shares[upper] + self.log_mass)
            higher = np.logaddexp(self.above[1], shares[not upper] + self.log_mass)
            from_above, x = higher < lower, np.full(lower.shape, nan)
            for rows, logs, side in ((from_above, higher, True), (lower <= higher, lower, False)):
                if rows.any():
                    x = np.where(
                        rows, self.law._quantile_of_log(np.where(rows, logs, nan), side), x
                    )
        first, last = (
            np.maximum(self.low, self.law.ppf(0.0)),
            np.minimum(self.high, self.law.ppf(1.0)),
        )
        if self.counts:
            last = np.where(self.high == GREATEST, self.law.ppf(1.0), last)
            first = np.where(self.low == LEAST, self.law.ppf(0.0), first)
            sign = -1 if upper else 1  # rounding in the logarithms may have moved a tie
            x = x - (sign * (self.tail(x - 1, upper) - u) >= 0)
            x = x + (sign * (self.tail(x, upper) - u) < 0)
        if np.any(self.is_narrow):
            found = invert(lambda y: self.tail(y, upper), u, falling=upper)
            x = np.where(self.is_narrow, found, x)
        x = np.select([u == upper, u == (not upper)], [first, last], np.clip(x, first, last))
        return np.where((u >= 0) & (u <= 1), x, nan)[()]
