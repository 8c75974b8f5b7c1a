"""Mixtures, compounds, sums, transforms and sequences, each against a law known in closed form."""

import math

import numpy as np
import pytest
from scipy import special, stats
from support.harness import Law, assert_chance, assert_frequencies, assert_law, seeded

import rvgen_core as rv

N = 150_000
RATES = 1 / np.arange(1, 6)


def mixed(weights, laws):
    return Law(lambda x: sum(w * law.cdf(x) for w, law in zip(weights, laws, strict=True)))


LAWS = {
    "five gammas": (
        rv.Mixture([rv.Gamma(3, rate=rate) for rate in RATES], range(1, 6)),
        mixed(np.arange(1, 6) / 15, [stats.gamma(3, 0, 1 / rate) for rate in RATES]),
    ),
    "contaminated": (
        rv.Mixture([stats.norm(), rv.Normal(0, 3)], [0.9, 0.1]),
        mixed([0.9, 0.1], [stats.norm(), stats.norm(0, 3)]),
    ),
    "zero-inflated": (
        rv.Mixture([0, rv.Poisson(4)], [3, 7]),
        mixed([0.3, 0.7], [stats.randint(0, 1), stats.poisson(4)]),
    ),
    "nested": (
        rv.Mixture(
            [rv.Mixture([rv.Uniform(0, 1), rv.Uniform(1, 2)]), rv.Uniform(2, 4), 9], [1, 1, 0]
        ),
        stats.uniform(0, 4),
    ),
    "Poisson-gamma": (rv.Compound(rv.Poisson, lam=rv.Gamma(4, rate=3)), stats.nbinom(4, 0.75)),
    "exponential-gamma": (
        rv.Compound(rv.Exponential, rate=rv.Gamma(4, rate=2)),
        stats.lomax(4, 0, 2),
    ),
    "beta-binomial": (rv.Compound(stats.binom, n=9, p=stats.beta(2, 3)), stats.betabinom(9, 2, 3)),
    "own family": (
        rv.Compound(lambda v: rv.Normal(0, v**0.5), v=rv.InverseGamma(2, 2)),
        stats.t(4),
    ),
    "categorical": (
        rv.Compound(rv.Discrete, weights=rv.Dirichlet([2, 2, 2]), values=[4, 5, 6]),
        stats.randint(4, 7),
    ),
    "normal sum": (rv.Sum([rv.Normal(), rv.Normal(3), 1]), stats.norm(4, 2**0.5)),
    "chi-square": (rv.Sum(rv.Transform(np.square, rv.Normal()), count=3), stats.chi2(3)),
    "Bernoullis": (rv.Sum(rv.Bernoulli(0.3), count=12), stats.binom(12, 0.3)),
    "geometrics": (rv.Sum([rv.Geometric(0.25), -1], count=4), stats.nbinom(4, 0.25)),
    "random count": (rv.Sum(rv.Exponential(), count=rv.Geometric(0.2)), stats.expon(0, 5)),
    "empty sums": (
        rv.Sum(rv.Logarithmic(0.5), count=rv.Poisson(2 * math.log(2))),
        stats.nbinom(2, 0.5),
    ),
    "t": (rv.Transform(lambda z, v: z / np.sqrt(v / 5), rv.Normal(), rv.ChiSquare(5)), stats.t(5)),
    "scalar function": (rv.Transform(max, rv.Uniform(), rv.Uniform()), stats.beta(2, 1)),
    "one vector": (
        rv.Transform(lambda v: v[0] - v[1], rv.MultivariateNormal([0, 0], np.eye(2))),
        stats.norm(0, 2**0.5),
    ),
    "int or float": (
        rv.Transform(lambda u: 0 if u < 0.99 else u, rv.Uniform()),
        Law(lambda x: np.clip(x, 0.99, 1) * (x >= 0)),
    ),
}


@pytest.mark.parametrize("name", LAWS)
def test_law(name):
    law, exact = LAWS[name]
    assert_law(law.sample(N, rng=seeded(name)), exact)


def test_long_sums_cross_blocks():
    x = rv.Sum(rv.Normal(), count=[70_000, 0, 1]).sample((150, 3), rng=seeded("long"))
    assert_law(x[:, 0], stats.norm(0, 70_000**0.5))
    assert not x[:, 1].any()
    assert rv.Sum([1, 2], count=100_001).sample(3).tolist() == [300_003] * 3
    with pytest.raises(OverflowError, match="does not fit in an int64"):
        rv.Sum(rv.Poisson(4e18), count=3).sample()


def test_functions_of_a_mixture():
    law = rv.Mixture([rv.Normal(), rv.Normal(3)], [1, 3])
    assert law.pdf(1) == pytest.approx((stats.norm.pdf(1) + 3 * stats.norm.pdf(2)) / 4)
    assert law.cdf(law.ppf([1e-30, 0.4])) == pytest.approx([1e-30, 0.4], rel=1e-12, abs=0)
    assert law.ppf([0, 1]).tolist() == [-np.inf, np.inf]
    assert not hasattr(law, "pmf")
    hurdle = rv.Mixture([0, rv.Exponential()])
    assert hurdle.cdf([-1e-9, 0]).tolist() == [0, 0.5]
    assert not hasattr(hurdle, "pdf")
    assert_chance(hurdle.sample(N, rng=seeded("hurdle")) == 0, 0.5)


@pytest.mark.parametrize(
    ("make", "exact"),
    [
        (
            lambda a: rv.Mixture([rv.Uniform(0, a), rv.Uniform(a, 2 * a)]),
            lambda a: stats.uniform(0, 2 * a),
        ),
        (
            lambda a: rv.Mixture([0, 1], np.stack([a, a * 0 + 1], -1)),
            lambda a: stats.bernoulli(1 / (1 + a)),
        ),
        (
            lambda a: rv.Compound(rv.Normal, loc=rv.Normal(a), scale=a),
            lambda a: stats.norm(a, np.hypot(1, a)),
        ),
        (lambda a: rv.Sum(rv.Gamma(a), count=a), lambda a: stats.gamma(a * a)),
        (lambda a: rv.Transform(np.exp, rv.Normal(0, a)), stats.lognorm),
        (lambda a: rv.Truncated(rv.Exponential(), a), stats.expon),
    ],
)
def test_array_parameters(make, exact):
    x = make(np.array([1, 2, 5])).sample((40_000, 3), rng=seeded("arrays"))
    for column, a in zip(x.T, [1, 2, 5], strict=True):
        assert_law(column, exact(a))


def test_sequential_trinomial():
    law = rv.Sequential(rv.Binomial(10, 0.15), lambda x: rv.Binomial(10 - x, 0.2 / 0.85))
    x, y = law.sample(N, rng=seeded("trinomial")).T
    i, j = np.divmod(np.arange(121), 11)
    chances = (
        0.15**i * 0.2**j * 0.65 ** (10.0 - i - j) * special.comb(10, i) * special.comb(10 - i, j)
    )
    assert_frequencies(11 * x + y, chances)


def test_multivariate_parts():
    rng, unit, w = seeded("parts"), rv.MultivariateNormal([0, 0], np.eye(2)), np.array([0.6, 0.8])
    located = rv.Mixture([unit, rv.MultivariateNormal([3, 4], np.eye(2))], [3, 1])
    assert_law(located.sample(N, rng=rng) @ w, mixed([0.75, 0.25], [stats.norm(), stats.norm(5)]))
    assert_law(rv.Sum([unit, [3, 4]], count=4).sample(N, rng=rng) @ w, stats.norm(20, 2))
    shifted = rv.Compound(rv.MultivariateNormal, mean=unit, cov=3 * np.eye(2))
    assert_law(shifted.sample(N, rng=rng) @ w, stats.norm(0, 2))
    heavy = rv.Compound(rv.MultivariateNormal, mean=[0, 0], cov=rv.InverseWishart(5, 4 * np.eye(2)))
    assert_law(heavy.sample(N // 3, rng=rng) @ w, stats.t(4))
    directions = rv.Transform(lambda v: v / np.linalg.norm(v), unit).sample(9000, rng=rng)
    assert_law(directions @ w, stats.arcsine(-1, 2))
    assert rv.Mixture([0, unit], [1, 0]).sample(2).tolist() == [[0, 0], [0, 0]]


@pytest.mark.parametrize(
    ("make", "error", "message"),
    [
        (lambda: rv.Mixture([]), ValueError, "must not be empty"),
        (lambda: rv.Mixture([0, 1], [1]), ValueError, "one entry for each of the 2"),
        (lambda: rv.Mixture([0, 1], [1, -1]), ValueError, "got -1.0 at index 1"),
        (lambda: rv.Mixture([rv.Normal(), rv.UniformBall(2)]), ValueError, "of one shape"),
        (lambda: rv.Mixture([rv.Normal]), TypeError, "must be a sampler"),
        (lambda: rv.Compound(rv.Poisson, mean=rv.Gamma(1)), TypeError, "mean"),
        (lambda: rv.Compound(rv.Poisson, lam=rv.Normal()).sample(99), ValueError, "lam must be"),
        (lambda: rv.Sum(rv.Normal(), count=rv.Gamma(2)), TypeError, "count must draw"),
        (
            lambda: rv.Sum(rv.Normal(), count=rv.Integers(-5, 0)).sample(),
            ValueError,
            "count must be",
        ),
        (
            lambda: rv.Transform(lambda x: x - x.mean(), rv.Normal()).sample(),
            ValueError,
            "by itself",
        ),
        (
            lambda: rv.Sequential(rv.Normal(), lambda x: rv.Normal([1, 2])).sample(),
            ValueError,
            "one law for each",
        ),
    ],
)
def test_refusals(make, error, message):
    with pytest.raises(error, match=message):
        make()
