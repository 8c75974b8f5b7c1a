"""A hundred million draws of truncations with array bounds, compositions, and laws from data."""

import numpy as np
import pytest
from scipy import special, stats
from support.batches import BATCH, assert_law_in_batches
from support.cut_gammas import CUT_GAMMAS, gamma_on
from support.harness import ALPHA, Law, finite_law, seeded

import rvgen_core as rv

inf, TOTAL, K = np.inf, 10**8, np.arange(400)
TWINS = rv.Normal([0, 3], [1, 0.5]), stats.norm([0, 3], [1, 0.5])


def within(law, low, high):
    """For an interval that is not in the far lower tail."""
    first, last = law.sf(low), law.sf(high)
    return Law(
        lambda x: np.clip((first - law.sf(x)) / (first - last), 0, 1),
        lambda u: law.isf(first - u * (first - last)),
    )


def counts_within(law, low, high):
    k = K[(low <= K) & (high >= K)]
    return finite_law(k, law.pmf(k))


TRUNCATIONS = [
    (rv.Normal(), stats.norm(), 0, inf), (rv.Normal(), stats.norm(), 2, 2.5),
    (rv.Gamma(2.5), stats.gamma(2.5), 1, inf), (rv.Gamma(2.5), stats.gamma(2.5), 30, inf),
    (rv.Gamma(0.4), stats.gamma(0.4), 1, 1.0001), (rv.Beta(2, 5), stats.beta(2, 5), 0.6, 0.9),
    (rv.Weibull(1.5), stats.weibull_min(1.5), 2, inf),
    (rv.Weibull(1.5), stats.weibull_min(1.5), 2, 3),
    (rv.LogNormal(), stats.lognorm(1), 2, inf), (rv.StudentT(3), stats.t(3), 5, inf),
    (rv.Poisson(3), stats.poisson(3), 9, 300), (rv.Binomial(99, 0.3), stats.binom(99, 0.3), 28, 40),
]  # fmt: skip


@pytest.mark.parametrize(("law", "exact", "low", "high"), TRUNCATIONS)
def test_array_bounds(law, exact, low, high):
    sampler = rv.Truncated(law, np.full(BATCH, low), high)
    restrict = counts_within if law.dtype.kind == "i" else within
    assert_law_in_batches(sampler, restrict(exact, low, high), TOTAL, (repr(law), low, high))


@pytest.mark.parametrize("row", [CUT_GAMMAS[i] for i in (1, 4, 5, 9, 11, 16, 17)], ids=str)
def test_a_gamma_with_array_bounds_by_its_own_trial(row):
    shape, scale, low, high = row
    sampler = rv.Truncated(rv.Gamma(shape, scale), np.full(BATCH, low), high)
    assert_law_in_batches(sampler, gamma_on(*row), 10**9, row)


def two_normals(x):
    return TWINS[1].cdf(x[:, None]) @ [0.3, 0.7]


def poisson_sum_of_gammas(x):
    chances = stats.poisson.pmf(K[:40], 3)
    return (chances[0] + special.gammainc(2.5 * K[1:40], x.clip(0)[:, None]) @ chances[1:]) * (
        x >= 0
    )


def three_uniforms(x):
    return (
        sum((-1) ** k * special.comb(3, k) * (x.clip(0, 3) - k).clip(0) ** 3 for k in range(4)) / 6
    )


EDGES, HEIGHTS, POINTS = np.arange(1001) ** 1.5, 0.99 ** np.arange(1000), np.array([0, 1, 1.5, 7])
CASES = {
    "positive Poisson": (
        rv.Truncated(rv.Poisson(np.full(BATCH, 2.0)), 1),
        counts_within(stats.poisson(2), 1, 99),
    ),
    "fixed bounds": (rv.Truncated(rv.Gamma(2.5), 9), within(stats.gamma(2.5), 9, inf)),
    "mixture": (rv.Mixture([rv.Normal(), rv.Normal(3, 0.5)], [0.3, 0.7]), Law(two_normals)),
    "batched mixture": (rv.Mixture(TWINS[0], [0.3, 0.7]), Law(two_normals)),
    "compound": (rv.Compound(rv.Poisson, lam=rv.Gamma(4, 2)), stats.nbinom(4, 1 / 3)),
    "closed sum": (
        rv.Sum(rv.Gamma(2.5), count=rv.Poisson(3)),
        Law(poisson_sum_of_gammas, between=(0, 200)),
    ),
    "open sum": (rv.Sum(rv.Uniform(), count=3), Law(three_uniforms)),
    "shift and scale": (1 - 2 * rv.Gumbel(), stats.gumbel_l(1, 2)),
    "rows of weights": (
        rv.Discrete(np.tile(HEIGHTS[:9], (BATCH, 1))),
        finite_law(K[:9], HEIGHTS[:9]),
    ),
    "histogram": (
        rv.Histogram(HEIGHTS, EDGES),
        stats.rv_histogram((HEIGHTS, EDGES), density=False),
    ),
    "table": (rv.Tabulated([0, 1, 4], pdf=[0, 1, 0]), stats.triang(0.25, 0, 4)),
    "kernel density": (
        rv.KernelDensity(POINTS, 0.3),
        Law(
            lambda x: special.ndtr((x[:, None] - POINTS) / (0.3 * POINTS.std(ddof=1))).mean(axis=1)
        ),
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_composition(name):
    assert_law_in_batches(*CASES[name], TOTAL, name)


class Column:
    """One function of each vector, as a sampler for the harness."""

    dtype = np.dtype(float)

    def __init__(self, law, function):
        self.law, self.function = law, function

    def sample(self, rng, out):
        return self.function(self.law.sample(len(out), rng=rng))


CORR = [[1, 0.6], [0.6, 1]]
VECTORS = {
    **{
        type(copula).__name__: (copula, lambda u: u[:, 1].copy(), stats.uniform())
        for copula in (
            rv.GaussianCopula(CORR),
            rv.StudentCopula(CORR, 3),
            rv.ClaytonCopula(3),
            rv.GumbelCopula(3),
            rv.FrankCopula(9),
        )
    },
    "VonMisesFisher": (
        rv.VonMisesFisher([0, 1, 0], 4),
        lambda x: 1 - x[:, 1],
        stats.truncexpon(8, 0, 0.25),
    ),
    # Within a cone, the squared distance from the mean keeps its law.
    "TruncatedMultivariateNormal": (
        rv.TruncatedMultivariateNormal([0, 0], CORR, 0),
        lambda x: (x[:, 0] ** 2 - 1.2 * x[:, 0] * x[:, 1] + x[:, 1] ** 2) / 0.64,
        stats.chi2(2),
    ),
}


@pytest.mark.parametrize("name", VECTORS)
def test_vectors(name):
    law, function, exact = VECTORS[name]
    assert_law_in_batches(Column(law, function), exact, TOTAL, name)


@pytest.mark.parametrize(("alpha", "beta"), [(0.6, -0.5), (1.05, 1), (1.7, 0.4)])
def test_stable_by_its_characteristic_function(alpha, beta):
    law, rng = rv.Stable(alpha, beta), seeded("long", alpha)
    t = np.array([0.3, 1])
    found = np.mean(
        [
            np.exp(1j * t[:, None] * law.sample(BATCH, rng=rng)).mean(axis=1)
            for _ in range(TOTAL // BATCH)
        ],
        axis=0,
    )
    exact = np.exp(-(t**alpha) * (1 - 1j * beta * np.tan(np.pi * alpha / 2)))
    assert (
        abs(found - exact).max()
        < stats.norm.isf(ALPHA / 8) * ((1 - abs(exact).min() ** 2) / TOTAL) ** 0.5
    )
