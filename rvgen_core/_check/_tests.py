"""Tests of fit and of independence. They work on bins, so they suit any law, however heavy.

A test gives its p-value, or NaN if the sample cannot support it.
"""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import stats

if TYPE_CHECKING:
    from rvgen_core._check._reference import Reference
    from rvgen_core._check._rounding import Rounding
    from rvgen_core._package._typing import Array

MAX_BINS = 100
MIN_EXPECTED = 30  # validity: in each bin of the chi-square and the smooth tests
TAIL_FROM = 0.02
LAGS = (1, 2, 3, 4, 8)


class Bins:
    """Equally likely bins in the middle, ever rarer ones in the tails, and one for each atom."""

    def __init__(self, x: Array, law: Reference, rounding: Rounding) -> None:
        self.n = n = len(x)
        count = int(np.clip(n // (2 * MIN_EXPECTED), 2, MAX_BINS))
        tails = TAIL_FROM / 3.0 ** np.arange(max(np.log(TAIL_FROM * n / 3) / np.log(3), 0))
        edges = np.unique(law.ppf(np.concatenate([tails, np.arange(1, count) / count, 1 - tails])))
        edges = edges[np.isfinite(edges)]
        is_atom = law.atoms(edges) > 0
        edges = np.union1d(rounding.rounded(edges[~is_atom]), rounding.around(edges[is_atom]))
        edges = edges[abs(edges) < (2.0**63 if rounding.is_integer else inf)]  # counts saturate
        # Where the cdf leaps from one float to the next, rounding would decide the count.
        self.edges = edges[
            law.cdf(rounding.beside(edges, 1)) - law.cdf(edges) < rounding.negligible
        ]
        self.below = law.cdf(self.edges)
        self.chances = np.diff(self.below, prepend=0, append=1)
        if not (self.chances > -1e-9).all():
            raise ValueError("the cdf must rise from 0 to 1, but it falls, exceeds them or is NaN")
        self.chances = np.maximum(self.chances, 0)
        self.index = self.edges.searchsorted(x)
        self.counts = np.bincount(self.index, minlength=len(self.chances))

    def merged(self) -> tuple[Array, Array]:
        """Observed and expected counts, with neighbours joined until each expects enough."""
        starts, filled = [0], 0.0
        for i, expected in enumerate(self.n * self.chances):
            if filled >= MIN_EXPECTED and self.n * self.chances[i:].sum() >= MIN_EXPECTED:
                starts, filled = [*starts, i], 0.0
            filled += expected
        return np.add.reduceat(self.counts, starts), self.n * np.add.reduceat(self.chances, starts)


def impossible_value(x: Array, law: Reference, rounding: Rounding) -> Any:
    """A value outside the support or in a gap of it, even allowing for rounding; or None."""
    values = np.unique(x[np.isfinite(x)])
    logs = law.log_density(values)
    if logs is None:
        return _in_a_flat_stretch(values, law, rounding, len(x))
    suspects = values[logs == -inf]
    is_long_count = law.is_discrete and rounding.is_integer and (abs(suspects) > 2**45).any()
    if len(suspects) and not is_long_count:  # the room for rounding would reach its neighbours
        room = 0 if law.is_discrete else 1e-6 * abs(suspects)  # a density may have underflowed
        low, high = rounding.reach(suspects)
        low, high = np.minimum(low, suspects - room), np.maximum(high, suspects + room)
        suspects = suspects[law.cdf(low) == law.cdf(high)]
    return suspects[0].item() if len(suspects) else None


def _in_a_flat_stretch(values: Array, law: Reference, rounding: Rounding, n: int) -> Any:
    """Different values share a cdf only in a gap, or by rounding, as n^2 eps of the pairs do."""
    levels = law.cdf(values)
    eps = 2.0**-23 if (levels.astype(np.float32) == levels).mean() > 0.5 else 2.0**-52
    allowed = 2 + 10 * eps * n * n
    tied = (levels[1:] == levels[:-1]) & (values[1:] > rounding.beside(values[:-1], 1))
    suspects = values[1:][tied]
    if len(suspects) > allowed:
        low, high = rounding.reach(suspects)
        suspects = suspects[law.cdf(low) == law.cdf(high)]
    return suspects[0].item() if len(suspects) > allowed else None


def _least(pvalues: Array) -> float:
    return float(min(1, pvalues.min() * len(pvalues))) if len(pvalues) else nan


def _exact(counts: Array, n: int, chances: Array) -> Array:
    chances = np.clip(chances, 1e-15, 1 - 1e-15)
    return 2 * np.minimum(
        stats.binom.cdf(counts, n, chances), stats.binom.sf(counts - 1, n, chances)
    )


def goodness_of_fit(bins: Bins) -> float:
    observed, expected = bins.merged()
    if len(observed) < 3:
        inner = (bins.below > 0) & (bins.below < 1)
        return _least(_exact(bins.counts.cumsum()[:-1][inner], bins.n, bins.below[inner]))
    return float(stats.chi2.sf(((observed - expected) ** 2 / expected).sum(), len(observed) - 1))


def centre_and_spread(bins: Bins) -> float:
    """Neyman's smooth tests, on normal scores: far more powerful against a wrong parameter."""
    observed, expected = bins.merged()
    z = stats.norm.ppf((expected.cumsum() - expected / 2) / bins.n)
    scores = np.array([z, z**2][: min(len(z) - 1, 2)]).reshape(-1, len(z))
    scores -= (scores @ expected / bins.n)[:, None]
    return _least(2 * stats.norm.sf(abs(scores @ observed) / np.sqrt(scores**2 @ expected)))


def tails(x: Array, law: Reference, rounding: Rounding, bins: Bins) -> float:
    """Exact tests of each tail's count, of bins that should be empty, and of the two extremes."""
    outer, empty = abs(bins.below - 0.5) >= 0.5 - TAIL_FROM, bins.chances == 0
    low, high = rounding.reach(np.array([x.min(), x.max()]))
    extremes = bins.n * np.fmax([law.cdf(high[0]), 1 - law.cdf(low[1])], 1e-15)
    counts = _exact(bins.counts.cumsum()[:-1][outer], bins.n, bins.below[outer])
    return _least(np.concatenate([counts, extremes, [float(not bins.counts[empty].any())]]))


def serial_correlation(x: Array, bins: Bins) -> tuple[float, float]:
    """The p-value over several lags, and the correlation of neighbours, both from ranks."""
    n, lags = bins.n, [lag for lag in LAGS if lag == 1 or lag < bins.n / 4]
    ranks = (bins.counts.cumsum() - bins.counts / 2) / n - 0.5
    variance, third, fourth = (ranks**k @ bins.counts / n for k in (2, 3, 4))
    if not variance:
        return _runs(x, lags), nan
    scores = ranks[bins.index]
    r = np.array([np.einsum("i,i", scores[lag:], scores[:-lag]) for lag in lags]) / (variance * n)
    # The sums are nearly normal only if many products count, and more still if those are skewed.
    if (fourth / variance**2) ** 2 > n / 10 or third**4 / variance**6 > n / 100:
        return _runs(x, lags), float(r[0])
    return _least(2 * stats.norm.sf(abs(r + 1 / n) * n**0.5)), float(r[0])


def _runs(x: Array, lags: list[int]) -> float:
    """Exact tests of the number of runs of high values, among every first, second, ... value.

    If m of n values are high and all orders are equally likely, there are r such runs with
    probability C(n - m + 1, r) C(m - 1, m - r) / C(n, m), which is hypergeometric.
    """
    n, median = len(x), np.partition(x, len(x) // 2)[len(x) // 2]
    is_high = min(x > median, x >= median, key=lambda split: abs(split.mean() - 0.5))
    m = np.count_nonzero(is_high)
    if m in (0, n):
        return nan
    orders = (np.concatenate([[False], *(is_high[k::lag] for k in range(lag))]) for lag in lags)
    runs = np.array([np.count_nonzero(high[1:] > high[:-1]) for high in orders])
    law = stats.hypergeom(n, n - m + 1, m)
    return _least(2 * np.minimum(law.cdf(runs), law.sf(runs - 1)))
