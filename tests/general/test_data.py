"""Laws from histograms, tables, mappings and kernel estimates, with input as people have it."""

import enum
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support.harness import Law, assert_chance, assert_frequencies, assert_law, seeded

import rvgen_core as rv

N, nan = 100_000, np.nan
DATA = np.random.default_rng(0).normal(size=(300, 2)) @ [[1, 0.8], [0, 0.6]]


def lines(x, levels):
    return Law(lambda t: np.interp(t, x, levels, left=0), between=(x[0], x[-1]))


@pytest.mark.parametrize(
    ("law", "exact"),
    [
        (rv.Histogram([1, 0, 3], [0, 1, 2, 5]), lines([0, 1, 2, 5], [0, 0.25, 0.25, 1])),
        (rv.Histogram([1, 1], [0, 1, 4], density=True), stats.uniform(0, 4)),
        (rv.Tabulated([0, 1, 4], pdf=[0, 7, 0]), stats.triang(0.25, 0, 4)),
        (rv.Tabulated([0, 1, 1, 2], pdf=[1, 1, 3, 3]), lines([0, 1, 2], [0, 0.25, 1])),
        (rv.Tabulated([1, 2, 25], cdf=[0, 60, 100]), lines([1, 2, 25], [0, 0.6, 1])),
        (rv.KernelDensity([0, 0, 2, 2], 1e9), stats.norm(1, 1e9 * (4 / 3) ** 0.5)),
    ],
    ids=lambda law: type(law).__name__,
)
def test_draws_and_functions(law, exact):
    x = law.sample(N, rng=seeded(repr(law)))
    assert_law(x, exact)
    u = exact.cdf(x[:50])
    np.testing.assert_allclose([law.cdf(x[:50]), 1 - law.sf(x[:50])], [u, u], atol=1e-12)
    np.testing.assert_allclose([law.ppf(u), law.isf(1 - u)], [x[:50]] * 2, rtol=1e-6)
    step = 1e-7 * np.ptp(x)
    np.testing.assert_allclose(law.pdf(x[:50]) * step, exact.cdf(x[:50] + step) - u, rtol=1e-3)
    low, high = exact.ppf(np.array([0.9, 0.97]))
    cut = Law(lambda t: np.clip((exact.cdf(t) - 0.9) / 0.07, 0, 1), between=(low, high))
    assert_law(rv.Truncated(law, low, high).sample(N, rng=seeded("cut")), cut)
    assert_law(rv.Truncated(law, [low] * 2, high).sample((300, 2), rng=seeded("rows")), cut)


def test_a_cdf_that_jumps():
    law = rv.Tabulated([1, 2, 2, 3], cdf=[0.1, 0.3, 0.8, 1])
    x = law.sample(N, rng=seeded("jumps"))
    assert_chance(x == 1, 0.1)
    assert_chance(x == 2, 0.5)
    assert law.cdf([0.9, 1, 2]) == pytest.approx([0, 0.1, 0.8]) and not hasattr(law, "pdf")
    assert_chance(rv.Truncated(law, 0, 1.25).sample(N, rng=seeded("atom")) == 1, 2 / 3)


def test_a_histogram_of_vectors():
    counts, edges = np.histogramdd(DATA, (4, 6))
    law = rv.Histogram(counts, edges)
    x = law.sample(N, rng=seeded("cells"))
    cells = [axis.searchsorted(column) - 1 for axis, column in zip(edges, x.T, strict=True)]
    assert_frequencies(6 * cells[0] + cells[1], counts.ravel())
    assert_law((x[:, 1] - edges[1][cells[1]]) / np.diff(edges[1])[0], stats.uniform())
    dense = np.histogramdd(DATA, (4, 6), density=True)[0]
    np.testing.assert_allclose(law.pdf(x[:9]), dense[cells[0][:9], cells[1][:9]])


@pytest.mark.parametrize("bandwidth", ["scott", "silverman", 0.3, lambda kde: kde.n**-0.2])
def test_kernel_estimates_are_scipys(bandwidth):
    weights, w = np.arange(300) % 5, np.array([0.6, -0.8])
    theirs = stats.gaussian_kde(DATA.T, bandwidth, weights)
    for law in (rv.KernelDensity(DATA, bandwidth, weights=weights), rv.from_scipy(theirs)):
        np.testing.assert_allclose(law.pdf(DATA[:5]), theirs.pdf(DATA[:5].T))
        kernels = stats.norm(DATA @ w, (w @ theirs.covariance @ w) ** 0.5)
        exact = Law(lambda x, kernels=kernels: kernels.cdf(x[:, None]) @ weights / weights.sum())
        assert_law(law.sample(N, rng=seeded("kde")) @ w, exact)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: rv.Histogram([1, 1], [0, 2, 1]), "rising order, got 1.0 at index 2"),
        (lambda: rv.Histogram([1, -1], [0, 1, 2]), "got -1.0 at index 1"),
        (lambda: rv.Histogram([1, 1], [0, 1]), "the bins' shape"),
        (lambda: rv.Tabulated([0, nan], pdf=[1, 1]), "got nan at index 1"),
        (lambda: rv.Tabulated([0, 1, 2], cdf=[0, 0.5, 0.4]), "got 0.4 at index 2"),
        (lambda: rv.Tabulated([0, 1], pdf=[0, 0]), "area"),
        (lambda: rv.KernelDensity([1, nan, 2]), "got nan at index 1"),
        (lambda: rv.KernelDensity([0.1] * 3), "variance"),
        (lambda: rv.KernelDensity(DATA.T), "a row of data is a point"),
        (lambda: rv.Normal(np.ma.masked_values([1, 9], 9)), "unmasked.* at index 1"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(ValueError, match=message):
        make()


def test_the_values_given_are_the_values_drawn():
    Colour = enum.Enum("Colour", {"RED": "red"}, type=str)
    for value in (Colour.RED, enum.IntEnum("Size", ["BIG"]).BIG, ("rope", 10), None, 10**30):
        assert rv.Discrete([1, 0], [value, value]).sample() is value
    assert rv.Discrete([1, 0], [2**60 + 1, 0.5]).sample() == 2**60 + 1


def test_mappings():
    table = {"a": 1, "b": 3}
    for law in (
        rv.Discrete(table),
        rv.Discrete(Counter("abbb")),
        rv.Discrete(table.values(), table.keys()),
        rv.Discrete.from_mapping(pd.Series(table)),
        rv.Discrete(pd.Series([3, 1], [7, 5]), pd.Series(["a", "b"], [5, 7])),
    ):
        assert_chance(law.sample(N, rng=seeded("mapping")) == "b", 0.75)
    assert rv.Discrete({(1, 2): 1}).sample() == (1, 2)


def test_a_masked_weight_is_never_drawn():
    assert rv.Discrete(np.ma.masked_values([1, 3, 9.97e36], 9.97e36)).sample(999).max() == 1


def test_labels_are_paired():
    cov = pd.DataFrame([[0, 4], [1, 0]], ["y", "x"], ["x", "y"])
    law = rv.MultivariateNormal(pd.Series({"x": 0, "y": 9}), cov)
    assert law.cov.tolist() == [[1, 0], [0, 4]]
    first, second = pd.Series({"x": 1, "y": 2}), pd.Series({"y": 20, "x": 10})
    assert rv.Normal(first, second).scale.tolist() == [10, 20]
    assert rv.Gamma(first, second).scale.tolist() == [10, 20]


def test_units_are_refused():
    class Quantity(np.ndarray):
        units = "km"

    with pytest.raises(TypeError, match="must have no units"):
        rv.Uniform(np.ones(()).view(Quantity), 2000)


def test_the_posterior_of_a_gaussian_process():
    def kernel(a, b):
        return np.exp(-0.5 * np.subtract.outer(a, b) ** 2)

    seen, grid = np.arange(5.0), np.linspace(0, 4, 41)
    cov = kernel(grid, grid) - kernel(grid, seen) @ np.linalg.solve(
        kernel(seen, seen), kernel(seen, grid)
    )
    x = rv.MultivariateNormal(np.zeros(41), cov).sample(N, rng=seeded("process"))
    assert_law(x[:, 5], stats.norm(0, cov[5, 5] ** 0.5))
    assert abs(x[:, 10]).max() < 1e-6
