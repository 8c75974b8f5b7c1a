"""The one statistical test, for every law.

Seeds are fixed and nothing is retried. A correct sampler fails one call of `assert_law` with
probability under ALPHA. The suite makes fewer than 10,000 such calls, so a change of streams
raises a false alarm less than once in a thousand times.
"""

import zlib

import numpy as np
from scipy import stats

import rvgen_core as rv

ALPHA = 1e-7
LAGS = (1, 2, 8, 512, 65536)  # neighbours, pairs, lanes, blocks, chunks
ENGINES = {"builtin": rv.Xoshiro256x8, "pcg64": np.random.PCG64, "mt19937": np.random.MT19937}


def seeded(*name, engine="builtin"):
    """A generator whose seed follows from the test's name, so that nobody chooses it."""
    return rv.Generator(ENGINES[engine](zlib.crc32(repr(name).encode())))


class Tally:
    """Counts in bins that narrow towards both tails, and serial products. Its memory is fixed."""

    def __init__(self, law, total, dtype, bins=64):
        tails = np.geomspace(1 / total, 1 / bins, 14)
        with np.errstate(all="ignore"):
            middle = law.ppf(np.linspace(0, 1, bins + 1)[1:-1])
            edges = np.concatenate([law.ppf(tails), middle, law.ppf(1 - tails)])
            if np.dtype(dtype).kind == "f":
                edges = np.unique(edges.astype(dtype))
                edges = edges[np.isfinite(edges)]
                # Values up to half-way to the next float round down to an edge.
                cuts = edges + np.spacing(abs(edges)).astype(float) / 2 * (dtype == np.float32)
            else:
                edges = edges[abs(edges) < 2.0**63].astype(np.int64)
                cuts = edges = np.unique([edges - 1, edges])
            self.below = np.maximum.accumulate(law.cdf(cuts))
        assert np.isfinite(self.below).all()
        self.edges = edges
        self.chances = np.diff(self.below, prepend=0, append=1)
        scores = np.cumsum(self.chances) - self.chances / 2
        self.scores = scores - scores @ self.chances
        self.counts = np.zeros(len(edges) + 1, np.int64)
        self.products = dict.fromkeys(LAGS, 0.0)
        self.pairs = dict.fromkeys(LAGS, 0)

    def add(self, x):
        assert not np.isnan(x).any()
        bins = np.searchsorted(self.edges, x)
        self.counts += np.bincount(bins, minlength=len(self.counts))
        scores = self.scores[bins]
        for lag in LAGS:
            if len(x) > 2 * lag:
                self.products[lag] += np.einsum("i,i", scores[lag:], scores[:-lag])
                self.pairs[lag] += len(x) - lag

    def pvalues(self):
        n = self.counts.sum()
        each = [(self.counts, self.chances), (np.cumsum(self.counts)[:-1], self.below)]
        exact = np.concatenate([two_sided(k, n, p) for k, p in each])
        found = {"bins and tails": exact.min() * len(exact)}
        large = n * self.chances >= 50
        if large.sum() > 1:
            observed, expected = self.counts[large], self.chances[large]
            expected = expected * observed.sum() / expected.sum()
            found["chi-square"] = stats.chisquare(observed, expected).pvalue
        if large.sum() > 10:  # smooth departures, which the chi-square spreads over too many bins
            z = stats.norm.ppf((np.cumsum(expected) - expected / 2) / expected.sum())
            for name, score in (("centre", z), ("spread", z**2)):
                score = score - score @ expected / expected.sum()
                found[name] = 2 * stats.norm.sf(
                    abs(score @ observed) / (score**2 @ expected) ** 0.5
                )
        variance = self.scores**2 @ self.chances
        for lag, pairs in self.pairs.items():
            if pairs * variance**2 > 10:  # else the products are too rare to be normal
                z = self.products[lag] / variance / pairs**0.5
                found[f"lag {lag}"] = 2 * stats.norm.sf(abs(z))
        return found

    def pvalue(self):
        found = self.pvalues()
        return min(1.0, min(found.values()) * len(found))


def two_sided(k, n, p):
    p = np.clip(p, 0, 1)
    return 2 * np.minimum(stats.binom.cdf(k, n, p), stats.binom.sf(k - 1, n, p))


def assert_law(x, law):
    """`x` holds independent draws from `law`, which has an exact cdf and a rough ppf."""
    x = np.ravel(x)
    tally = Tally(law, len(x), x.dtype)
    tally.add(x)
    assert tally.pvalue() > ALPHA, tally.pvalues()


def assert_chance(events, p):
    events = np.asarray(events)
    assert two_sided(events.sum(), events.size, p) > ALPHA, (events.mean(), p)


def assert_mean(x, mean):
    error = np.std(x) / np.size(x) ** 0.5
    assert abs(np.mean(x) - mean) <= stats.norm.isf(ALPHA / 2) * error, (np.mean(x), mean, error)


def assert_frequencies(index, weights):
    weights = np.asarray(weights, float)
    assert_law(index, finite_law(np.arange(len(weights)), weights))


def finite_law(values, weights):
    order = np.argsort(values)
    sums = np.cumsum(np.asarray(weights, float)[order])
    values, sums = np.asarray(values)[order], sums / sums[-1]
    return Law(
        lambda x: np.append(0, sums)[np.searchsorted(values, x, side="right")],
        lambda u: values[np.searchsorted(sums, u)],
    )


class Law:
    """A law written down as its cdf. Without a ppf, bins are placed by bisection."""

    def __init__(self, cdf, ppf=None, between=(-1e3, 1e3)):
        self.cdf, self.between = cdf, between
        self.ppf = ppf or self.bisect

    def bisect(self, u):
        low, high = (np.full(len(u), float(end)) for end in self.between)
        for _ in range(60):
            middle = (low + high) / 2
            reached = self.cdf(middle) >= u
            low, high = np.where(reached, low, middle), np.where(reached, middle, high)
        return high
