"""Large parameters are not copied for each draw or for each point."""

import numpy as np
import pytest
from scipy import sparse, stats
from support.contracts import peak_beyond_result
from support.harness import assert_chance, assert_law, seeded

import rvgen_core as rv

MB = 2**20
POINTS = np.random.default_rng(0).normal(size=(1500, 5))


def wide_discrete(values=None):
    return rv.Discrete(np.ones((2, 20_000)), values)


def wide_mixture():
    return rv.Mixture(rv.Normal(np.zeros((2, 3000))))


def stack(dim=300):
    return np.array([np.eye(dim)] * 2)


DRAWS = {
    "Discrete": (lambda: wide_discrete(np.arange(20_000) / 2), 20_000),
    "Discrete of strings": (lambda: wide_discrete(np.arange(20_000).astype(str)), 20_000),
    "Transform of Discrete": (lambda: rv.Transform(np.sqrt, 1 + wide_discrete()), 20_000),
    "Transform of Mixture": (lambda: rv.Transform(np.exp, wide_mixture()), 10_000),
    "Transform of Truncated": (lambda: rv.Transform(np.exp, rv.Truncated(wide_mixture(), 0)), 9000),
    "Mixture of vectors": (lambda: rv.Mixture(rv.Dirichlet(np.ones((2, 3000, 2)))), 10_000),
    "Mixture in Python": (
        lambda: rv.Mixture(rv.Transform(abs, rv.Normal(np.ones((2, 3000))))),
        9000,
    ),
    "Joint of Discrete": (lambda: rv.Joint([wide_discrete(), rv.Normal()], rv.FrankCopula(2)), 300),
    "MultivariateNormal": (lambda: rv.MultivariateNormal(np.zeros(300), stack()), 100),
    "MultivariateT": (lambda: rv.MultivariateT(np.zeros(300), stack(), 4), 100),
    "GaussianCopula": (lambda: rv.GaussianCopula(stack()), 100),
    "box": (lambda: rv.Truncated(rv.MultivariateNormal(np.zeros(150), stack(150)), 0) + 1, 200),
    "a function of a long vector": (lambda: rv.Transform(first, rv.UniformSphere(1000)), 10_000),
    "Compound": (lambda: rv.Compound(rv.Discrete, weights=rv.Dirichlet(np.ones(1000))), 10_000),
}


def first(rows):
    return rows[:, 0].copy()


@pytest.mark.parametrize("name", DRAWS)
def test_a_sample_takes_a_few_megabytes(name):
    make, count = DRAWS[name]
    law = make()
    law.sample(rng=0)
    assert peak_beyond_result(lambda: law.sample((count, *law.batch_shape), rng=1)) < 30 * MB


CALLS = {
    "BetaBinomial": lambda: rv.BetaBinomial([10] * 99 + [10**5], 2, 3).cdf(5),
    "Mixture": lambda: rv.Mixture(rv.Normal(np.arange(999.0)), np.ones((2, 999))).cdf(
        np.zeros((5000, 2))
    ),
    "Mixture across": lambda: rv.Mixture(rv.Normal(np.zeros((2, 1, 999)))).pdf(np.zeros(5000)),
    "KernelDensity": lambda: rv.KernelDensity(POINTS).pdf(POINTS),
    "Discrete": lambda: wide_discrete().ppf(np.full((20_000, 2), 0.3)),
    "Truncated": lambda: rv.Truncated(rv.Gamma([2, 3]), 1).cdf(np.broadcast_to(2.0, (300_000, 2))),
    "Discrete with many bounds": lambda: rv.Truncated(
        rv.Discrete(np.ones(10**4)), np.arange(9000)
    ).sample(),
    "PolyaGamma": lambda: rv.PolyaGamma(1, np.linspace(0, 5, 5000)).moments(),
    "Weibull": lambda: rv.Weibull(np.linspace(1, 5, 20_000)).moments(),
}


@pytest.mark.parametrize("name", CALLS)
def test_a_function_takes_a_few_megabytes(name):
    assert peak_beyond_result(CALLS[name]) < 16 * MB


def test_each_draw_comes_from_its_own_row():
    weights = np.ones((2, 20_000))
    weights[1, 10_000:] = 3
    for law in (
        rv.Discrete(weights, np.arange(20_000.0)),
        rv.Transform(np.positive, rv.Mixture(rv.Normal(np.arange(20_000), 0), weights)),
        rv.Mixture(rv.Transform(np.positive, rv.Normal(np.arange(20_000), 0)), weights),
    ):
        x = law.sample((10_000, 2), rng=seeded(type(law).__name__))
        assert_chance(x[:, 0] < 10_000, 0.5)
        assert_chance(x[:, 1] < 10_000, 0.25)
    x = rv.MultivariateNormal(np.zeros(200), stack(200) * [[[1]], [[9]]]).sample((50, 2), rng=1)
    assert_law(x / [[1], [3]], stats.norm())


def test_long_sums_of_masses_agree_with_a_closed_form():
    n = np.array([3, 1023, 1024, 70_000])
    law, k = (
        rv.BetaBinomial(n, 2, 1),
        np.array([[-1], [0], [2], [1023], [1024], [69_999], [70_000]]),
    )
    j = np.clip(k, -1, n)
    below = (j + 1) * (j + 2) / ((n + 1) * (n + 2))
    np.testing.assert_allclose(law.cdf(k), below, rtol=1e-9)
    np.testing.assert_allclose(law.sf(k), 1 - below, rtol=1e-9)
    np.testing.assert_allclose(np.exp(law.logcdf(k)), below, rtol=1e-9)
    np.testing.assert_allclose(np.exp(law.logsf(k)), 1 - below, rtol=1e-9)
    np.testing.assert_array_equal(law.ppf(law.cdf(k)), np.maximum(j, 0))
    np.testing.assert_array_equal(law.isf(law.sf(k)), np.maximum(j, 0))


def test_a_variable_that_is_linked_to_all_others_is_factored_last():
    n, weight = 200_000, 1e-3  # minimum degree alone takes a minute
    links = sparse.coo_array(
        (np.full(n, -weight), (np.zeros(n, int), np.arange(1, n + 1))), (n + 1,) * 2
    )
    law = rv.MultivariateNormal.from_precision(0, sparse.eye_array(n + 1) + links + links.T)
    x = law.sample(20, rng=seeded("hub"))
    assert_law(x[:, 1:] - weight * x[:, :1], stats.norm())
    right = (np.log1p(-n * weight**2) - (n + 1) * np.log(2 * np.pi)) / 2
    assert law.logpdf(np.zeros(n + 1)) == pytest.approx(right, abs=1e-6)


def test_a_finite_law_with_many_bounds_is_inverted():
    law = rv.Truncated(rv.Discrete(np.ones(10**4)), np.full(3000, 9990))
    assert_law(law.sample((5, 3000), rng=seeded("many bounds")), stats.randint(9990, 10**4))
