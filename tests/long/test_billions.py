"""A billion draws for each regime of the main laws, and a hundred million for the rest."""

import numba
import numpy as np
import pytest
from scipy import stats
from support.catalogue import CONTINUOUS, ROWS, takes
from support.harness import ALPHA, LAGS, Tally, finite_law, seeded

import rvgen_core as rv

MAIN = """
    Uniform Normal Exponential Gamma Beta ChiSquare StudentT F LogNormal Bernoulli Binomial
    Geometric NegativeBinomial Poisson Logarithmic
"""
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


def test_the_quick_tally_is_the_plain_one():
    x = seeded("tally").standard_cauchy(BATCH)
    quick, plain = (
        QuickTally(stats.cauchy(), BATCH, x.dtype),
        Tally(stats.cauchy(), BATCH, x.dtype, 1000),
    )
    quick.add(x), plain.add(x)
    assert quick.pvalues() == pytest.approx(plain.pvalues(), rel=1e-3)


def cases(rows, methods):
    return [
        pytest.param(row, parameters, method, id=f"{row.name}{parameters}-{method}")
        for row in rows
        for parameters in row.regimes
        for method in methods(row)
        if takes(row, parameters, method)
    ]


@pytest.mark.parametrize(("row", "parameters", "method"), cases(ROWS, lambda row: ["auto"]))
def test_default_method(row, parameters, method):
    total = 10**9 if row.name in MAIN.split() else 10**8
    assert_law_in_batches(
        row.cls(*parameters), row.exact(*parameters), total, (row.name, parameters)
    )


def quick_methods(row):
    """These inversions search for each value, at up to a microsecond."""
    slow = row.name in ("Beta", "Poisson", "Binomial")
    return [method for method in row.methods if not (slow and method == "inversion")]


@pytest.mark.parametrize(("row", "parameters", "method"), cases(ROWS, quick_methods))
def test_named_method(row, parameters, method):
    law, name = row.cls(*parameters, method=method), (row.name, parameters, method)
    # A continuous law's first method is its default for every fill that is too small for a table.
    is_default = row in CONTINUOUS and method == row.methods[0] and "table" in law._methods
    total = 10**9 if is_default and row.name in MAIN.split() else 10**8
    assert_law_in_batches(law, row.exact(*parameters), total, name)


VARYING = [row for row in ROWS if row.name in ("Gamma", "Poisson", "Binomial")]


@pytest.mark.parametrize(("row", "parameters", "method"), cases(VARYING, lambda row: ["auto"]))
def test_array_parameters(row, parameters, method):
    law = row.cls(*(np.full(BATCH, value) for value in parameters))
    assert_law_in_batches(law, row.exact(*parameters), 10**8, (row.name, parameters, "arrays"))


@pytest.mark.parametrize("row", CONTINUOUS[:4], ids=lambda row: row.name)
def test_float32(row):
    parameters = row.regimes[0]
    law, exact = row.cls(*parameters), row.exact(*parameters)
    if row.name == "Uniform":  # on a grid of 2**-24, whose points are their cells' lower ends
        exact = finite_law(np.arange(2**24) / 2**24, np.ones(2**24))
    assert_law_in_batches(law, exact, 10**9, (row.name, 32), np.float32)


@pytest.mark.parametrize("method", ["alias", "inversion"])
def test_weights(method):
    weights = 0.98 ** np.arange(1000)
    exact = finite_law(np.arange(1000), weights)
    assert_law_in_batches(rv.Discrete(weights, method=method), exact, 10**9, method)


def test_numerical_inversion():
    law = rv.NumericalInversion(lambda x: (1 + x * x / 3) ** -2)
    assert_law_in_batches(law, stats.t(3), 10**9, "inversion")
