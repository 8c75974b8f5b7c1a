"""The functions of the negative binomial law, for a size and a mean."""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._f import F
from rvgen_core._laws._negative_binomial import NegativeBinomial
from rvgen_core._numerics._elementary import exp, log1p
from rvgen_core._numerics._quantile import invert
from rvgen_core._numerics._roots import log_ratio

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array

LARGEST = 8e307  # overflow: twice a size or a count is a number of degrees of freedom
OTHER_TAIL = {"cdf": "sf", "sf": "cdf", "logcdf": "logsf", "logsf": "logcdf"}


class ByMean:
    """P(X > k) is the cdf of F(2 (k + 1), 2 size) at mu / (k + 1).

    That needs no prob = size / (size + mu), whose rounding loses the mean as the size grows.
    The size and the mean are finite and above 0.
    """

    def __init__(self, size: Array, mu: Array) -> None:
        self.size, self.mu = np.minimum(size, LARGEST), mu

    def _call(self, function: str, x: Array) -> Array:
        if function in ("ppf", "isf"):
            return self._quantile(x, function == "isf", False)
        if function in OTHER_TAIL:
            return self._tail(function, x)
        return self._logpmf(x) if function == "logpmf" else exp(self._logpmf(x))

    def _quantile_of_log(self, logs: Array, upper: bool) -> Array:
        return self._quantile(logs, upper, True)

    def _of_f(self, function: str, k: Array) -> Array:
        trials = np.fmin(np.fmax(k, 0), LARGEST) + 1
        # From this size on the law is a Poisson to rounding, and a larger one could underflow.
        size = np.minimum(self.size, 1e20 * np.square(trials + self.mu))
        return F(2 * trials, 2 * size)._call(function, self.mu / trials)

    def _logpmf(self, k: Array) -> Array:
        size, mu = self.size, self.mu
        logs = self._of_f("logpdf", k) + log_ratio(size + mu, size + k) - log1p(k)
        odds = mu / size
        per_mean = np.where(odds > 1e-17, log1p(odds) / odds, 1)
        at_zero = np.where(odds < 1, -mu * per_mean, -size * log_ratio(size + mu, size))
        is_count = (k > 0) & (k < inf) & (k == np.floor(k))
        return np.select([k == 0, is_count], [at_zero, logs], -inf)

    def _tail(self, function: str, x: Array) -> Array:
        none, whole = (-inf, 0) if function.startswith("log") else (0, 1)
        ends = [none, whole] if function.endswith("cdf") else [whole, none]
        return np.select([x < 0, x == inf], ends, self._of_f(OTHER_TAIL[function], np.floor(x)))

    def _quantile(self, level: Array, upper: bool, in_logs: bool) -> Array:
        """A guess is checked against the tails, and bisection replaces any that is wrong."""
        tail = "log" * in_logs + ("sf" if upper else "cdf")
        none, whole = (-inf, 0) if in_logs else (0, 1)

        def reaches(law: ByMean, k: Array, goal: Array) -> Array:
            return law._tail(tail, k) <= goal if upper else law._tail(tail, k) >= goal

        k, is_inside = self._guess(level, upper, in_logs), (level > none) & (level < whole)
        wrong = is_inside & (~reaches(self, k, level) | reaches(self, k - 1, level))
        if wrong.any():
            law = ByMean(*(np.broadcast_to(x, k.shape)[wrong] for x in (self.size, self.mu)))
            goal = level[wrong]
            k[wrong] = invert(lambda x: reaches(law, x, goal), np.ones(len(goal))) + 0.0
        ends = [inf, 0] if upper else [0, inf]
        return np.select([level == none, level == whole, is_inside], [*ends, k], nan)

    def _guess(self, level: Array, upper: bool, in_logs: bool) -> Array:
        """From the nearest law that has a `prob`, and whose counts fit in an int64."""
        mu = np.clip(self.mu, 1e-100, 1e17)
        prob = np.clip(self.size / (self.size + mu), 1e-16, 1 - 1e-16)
        law = NegativeBinomial(mu * prob / (1 - prob), prob)
        if in_logs:
            return law._quantile_of_log(level, upper)
        return law._call("isf" if upper else "ppf", level)
