"""Tests of fit and of independence. They work on bins, so they suit any law, however heavy."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import stats

if TYPE_CHECKING:
    from rvgen_core._check._reference import Reference
    from rvgen_core._package._typing import Array

MAX_BINS = 100
MIN_EXPECTED = 30  # validity: in each bin of the chi-square and the smooth tests
TAIL_FROM = 0.02
LAGS = (1, 2, 3, 4, 8)


class Bins:
    """Equally likely bins in the middle, ever rarer ones in the tails, and one for each atom."""

    def __init__(self, x: Array, law: Reference) -> None:
        self.n = n = len(x)
        count = int(np.clip(n // (2 * MIN_EXPECTED), 2, MAX_BINS))
        tails = TAIL_FROM / 3.0 ** np.arange(max(np.log(TAIL_FROM * n / 3) / np.log(3), 0))
        edges = np.unique(law.ppf(np.concatenate([tails, np.arange(1, count) / count, 1 - tails])))
        edges = edges[abs(edges) < (inf if x.dtype.kind == "f" else 2.0**63)]  # counts saturate
        # Where the cdf leaps from one float to the next, rounding would decide the count.
        edges = edges[law.cdf(_beside(edges, x, inf)) - law.cdf(edges) < 0.01 / n**0.5]
        self.edges = np.union1d(edges, np.nextafter(edges, -inf)[law.atoms(edges) > 0])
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


def _beside(points: Array, x: Array, direction: float) -> Array:
    """The next number that the sample's type can hold."""
    kind = x.dtype if x.dtype.kind == "f" else np.dtype(np.float64)
    with np.errstate(over="ignore"):
        beside = np.nextafter(points.astype(kind), kind.type(direction))
    return beside if x.dtype.kind == "f" else np.where(beside > 2.0**63, inf, beside)


def impossible_value(x: Array, law: Reference) -> Any:
    """A value outside the support or in a gap of it, even allowing for rounding; or None."""
    values = np.unique(x[np.isfinite(x)])
    logs = law.log_density(values)
    if logs is None:
        return _in_a_flat_stretch(values, law, len(x))
    suspects = values[logs == -inf]
    if len(suspects) and not (law.is_discrete and x.dtype.kind != "f"):
        room = 0 if law.is_discrete else 1e-6 * abs(suspects)  # a density may have underflowed
        below, above = (_beside(suspects + side * room, x, side * inf) for side in (-1, 1))
        suspects = suspects[law.cdf(below) == law.cdf(above)]
    return suspects[0].item() if len(suspects) else None


def _in_a_flat_stretch(values: Array, law: Reference, n: int) -> Any:
    """Different values share a cdf only in a gap, or by rounding, as n^2 eps of the pairs do."""
    levels = law.cdf(values)
    eps = 2.0**-23 if (levels.astype(np.float32) == levels).mean() > 0.5 else 2.0**-52
    tied = (levels[1:] == levels[:-1]) & (values[1:] > _beside(values[:-1], values, inf))
    return values[1:][tied][0].item() if tied.sum() > 2 + 10 * eps * n * n else None


def _least(pvalues: Array) -> float:
    return float(min(1, np.min(pvalues, initial=1) * max(len(pvalues), 1)))


def _exact(counts: Array, n: int, chances: Array) -> Array:
    chances = np.clip(chances, 1e-15, 1 - 1e-15)
    return 2 * np.minimum(
        stats.binom.cdf(counts, n, chances), stats.binom.sf(counts - 1, n, chances)
    )


def goodness_of_fit(bins: Bins) -> float:
    observed, expected = bins.merged()
    if len(observed) < 3:
        return _least(_exact(bins.counts.cumsum()[:-1], bins.n, bins.below))
    return float(stats.chi2.sf(((observed - expected) ** 2 / expected).sum(), len(observed) - 1))


def centre_and_spread(bins: Bins) -> float:
    """Neyman's smooth tests, on normal scores: far more powerful against a wrong parameter."""
    observed, expected = bins.merged()
    z = stats.norm.ppf((expected.cumsum() - expected / 2) / bins.n)
    scores = np.array([z, z**2][: min(len(z) - 1, 2)]).reshape(-1, len(z))
    scores -= (scores @ expected / bins.n)[:, None]
    return _least(2 * stats.norm.sf(abs(scores @ observed) / np.sqrt(scores**2 @ expected)))


def tails(x: Array, law: Reference, bins: Bins) -> float:
    """Exact tests of each tail's count, of bins that should be empty, and of the two extremes."""
    outer, empty = abs(bins.below - 0.5) >= 0.5 - TAIL_FROM, bins.chances == 0
    lowest, highest = x[[x.argmin()]], x[[x.argmax()]]
    extremes = np.append(law.cdf(_beside(lowest, x, inf)), 1 - law.cdf(_beside(highest, x, -inf)))
    extremes = bins.n * np.fmax(extremes, 1e-15)
    counts = _exact(bins.counts.cumsum()[:-1][outer], bins.n, bins.below[outer])
    return _least(np.concatenate([counts, extremes, [float(not bins.counts[empty].any())]]))


def serial_correlation(bins: Bins) -> tuple[float, float]:
    """The p-value over several lags, and the correlation of neighbours, both from ranks."""
    ranks = (bins.counts.cumsum() - bins.counts / 2) / bins.n - 0.5
    variance, scores = ranks**2 @ bins.counts / bins.n, ranks[bins.index]
    lags = [lag for lag in LAGS if lag < bins.n / 4]
    kurtosis = ranks**4 @ bins.counts / bins.n / variance**2 if variance else inf
    if not lags or kurtosis**2 > bins.n / 10:  # the products would be too rare to be normal
        return 1.0, np.nan
    sums = np.array([np.einsum("i,i", scores[lag:], scores[:-lag]) for lag in lags])
    r = sums / (variance * bins.n)
    return _least(2 * stats.norm.sf(abs(r + 1 / bins.n) * bins.n**0.5)), float(r[0])
