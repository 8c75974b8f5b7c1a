"""Functions of the counts whose SciPy versions hang, or underflow, at parameters that we accept."""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base._quantile import invert

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array

MAX_DEVIATION = 1e5  # memory: of a hypergeometric law whose probabilities are listed


class CountFunctions(ABC):
    """Stands in for a SciPy law, given `logpmf` and `sf`."""

    @abstractmethod
    def logpmf(self, k: Any, *parameters: Any) -> Any: ...

    @abstractmethod
    def sf(self, k: Any, *parameters: Any) -> Any: ...

    def pmf(self, k: Any, *parameters: Any) -> Any:
        return np.exp(self.logpmf(k, *parameters))

    def cdf(self, k: Any, *parameters: Any) -> Any:
        return 1 - self.sf(k, *parameters)

    def ppf(self, u: Any, *parameters: Any) -> Any:
        return invert(lambda k: self.cdf(k, *parameters), u)

    def isf(self, u: Any, *parameters: Any) -> Any:
        return invert(lambda k: self.sf(k, *parameters), u, falling=True)


class LogSeries(CountFunctions):
    def logpmf(self, k: Any, *parameters: Any) -> Any:
        (p,), k = parameters, np.asarray(k, dtype=np.float64)
        logs = k * np.log(p) - np.log(k) - np.log(-np.log1p(-p))
        return np.where((k >= 1) & (k == np.floor(k)), logs, -np.inf)[()]

    def sf(self, k: Any, *parameters: Any) -> Any:
        """The rest of the series is the incomplete beta function B(p; k + 1, b) as b -> 0."""
        from scipy.special import betainc

        (p,), b = parameters, 2.0**-80
        rest = betainc(np.clip(np.floor(k), 0, 2.0**63) + 1, b, p) / b
        return np.where(np.less(k, 1), 1, rest / -np.log1p(-p))[()]

    def ppf(self, u: Any, *parameters: Any) -> Any:
        return np.where(np.equal(u, 1), np.inf, super().ppf(u, *parameters))[()]

    @staticmethod
    def stats(p: Any, moments: str) -> Any:
        from scipy.stats import logser

        return logser.stats(p, moments=moments)


@lru_cache(maxsize=8)
def _urn_table(good: int, bad: int, draws: int) -> tuple[int, Array, Array, Array]:
    """The first count that matters; from there on the log pmf, the cdf and the tail."""
    total = max(good + bad, 2)
    deviation = (draws * good * bad * (total - draws) / (total**2 * (total - 1))) ** 0.5
    if deviation > MAX_DEVIATION:
        raise ValueError(f"the law's functions need a standard deviation <= 1e5, got {deviation:g}")
    mode, reach = (draws + 1) * (good + 1) // (good + bad + 2), int(40 * deviation) + 2000
    first, last = max(0, draws - bad, mode - reach), min(good, draws, mode + reach)
    j = np.arange(last - first, dtype=np.float64)
    ratios = (good - first - j) / (first + 1 + j) * (draws - first - j)
    logs = np.append(0, np.log(ratios / (bad - draws + first + 1 + j)).cumsum())
    logs -= logs.max() + np.log(np.exp(logs - logs.max()).sum())
    chances = np.exp(logs)
    below, above = np.append(0, chances.cumsum()), np.append(chances[::-1].cumsum()[::-1], 0)
    return first, logs, below / below[-1], above / above[0]


class HugeUrn(CountFunctions):
    """From the ratios of neighbouring probabilities, within 40 standard deviations of the mode."""

    @staticmethod
    def _look_up(column: int, k: Any, parameters: tuple[Any, ...]) -> Any:
        k, laws = np.asarray(k, np.float64), np.broadcast(*parameters)
        k, which = np.broadcast_arrays(k, np.arange(laws.size).reshape(laws.shape))
        result = np.full(k.shape, np.nan)
        for number, law in enumerate(laws):
            first, *tables = _urn_table(*map(int, law))
            chosen = (which == number) & ~np.isnan(k)
            table = tables[column] if column else np.pad(tables[0], 1, constant_values=-np.inf)
            rows = np.clip(np.floor(k[chosen]) - first + 1, 0, len(table) - 1)
            result[chosen] = table[rows.astype(np.intp)]
        return result[()]

    def logpmf(self, k: Any, *parameters: Any) -> Any:
        return np.where(k == np.floor(k), self._look_up(0, k, parameters), -np.inf)[()]

    def cdf(self, k: Any, *parameters: Any) -> Any:
        return self._look_up(1, k, parameters)

    def sf(self, k: Any, *parameters: Any) -> Any:
        return self._look_up(2, k, parameters)
