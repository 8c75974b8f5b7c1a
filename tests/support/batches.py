"""The harness for samples too large to hold."""

import numba
import numpy as np

from support.harness import ALPHA, LAGS, Tally, seeded

BATCH = 200_000  # several chunks


@numba.njit
def cell(bits):
    """The leading 20 bits of a float, in the order of the floats."""
    return ((bits ^ (bits >> 63 & 0x7FFFFFFFFFFFFFFF)) >> 44) + 2**19


@numba.njit
def count_and_score(x, centre, edges, guide, scores, counts):
    """Unsigned indices, and a pass for each step, make it several times faster."""
    bins, found, one = np.empty(len(x), np.uint32), np.empty(len(x), np.float32), np.uint64(1)
    for i in range(len(x)):
        bins[i] = cell(np.float64(x[i] - centre).view(np.int64))
    for i in range(len(x)):
        k = np.uint64(guide[bins[i]])
        bins[i] = k + np.uint64(edges[k] < x[i])
    for i in range(len(x)):
        k = np.uint64(bins[i])
        while edges[k] < x[i]:
            k += one
        counts[k] += 1
        found[i] = scores[k]
    return found


class QuickTally(Tally):
    """Finds bins from a guide table on the distance from the median, or from a pole at 0."""

    def __init__(self, law, total, dtype):
        super().__init__(law, total, dtype, bins=1000)
        edges = self.edges.astype(np.float64)

        def crowding(centre):
            return (np.bincount(cell((edges - centre).view(np.int64))) ** 2).sum()

        self.centre = min(edges[len(edges) // 2], 0.0, key=crowding)
        cells = cell((edges - self.centre).view(np.int64))
        self.guide = np.searchsorted(cells, np.arange(2**20)).astype(np.uint16)
        self.closed_edges = np.append(edges, np.inf)

    def add(self, x):
        assert x.min() == x.min()  # no NaN
        scores = count_and_score(
            x, self.centre, self.closed_edges, self.guide, self.scores, self.counts
        )
        for lag in LAGS:
            self.products[lag] += float(scores[lag:] @ scores[:-lag])
            self.pairs[lag] += len(x) - lag


def assert_law_in_batches(sampler, exact, total, name, dtype=None):
    rng, out = seeded("long", name), np.empty(BATCH, dtype or sampler.dtype)
    tally = QuickTally(exact, total, out.dtype)
    for _ in range(total // BATCH):
        tally.add(sampler.sample(rng=rng, out=out))
    print(f"p = {tally.pvalue():.3g}")
    assert tally.counts.sum() == total
    assert tally.pvalue() > ALPHA, tally.pvalues()
