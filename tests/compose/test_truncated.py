"""Truncation, however little mass is left."""

import numpy as np
import pytest
from scipy import special, stats
from support.harness import Law, assert_chance, assert_law, assert_mean, finite_law, seeded

import rvgen_core as rv

N, inf, K = 100_000, np.inf, np.arange(99)


def poisson_on(lam, low, high):
    k = np.arange(low, high + 1)
    logs = k * np.log(lam) - special.gammaln(k + 1)
    return finite_law(k, np.exp(logs - logs.max()))


def gamma2_above(low):
    return Law(lambda x: 1 - (1 + x) / (1 + low) * np.exp(low - x), between=(low, low + 50))


class OnlyCdf(rv.Sampler):
    def draw(self, count, rng):
        return rng.standard_exponential(count)

    def cdf(self, x):
        return -np.expm1(-np.maximum(x, 0))


FAR_PAIR = rv.Mixture([rv.Exponential(), rv.Exponential(loc=1), 3], [1, 1, 5])
CASES = {
    "most of it": (rv.Gamma(2), 0.5, inf, gamma2_above(0.5)),
    "a tail": (stats.gamma(2), 20, inf, gamma2_above(20)),
    "an underflowing tail": (rv.Gamma(2), 2000, inf, gamma2_above(2000)),
    "Laplace": (rv.Laplace(), 800, inf, stats.expon(800)),
    "Pareto": (rv.Pareto(3), 1e120, inf, stats.pareto(3, 0, 1e120)),
    "logarithmic": (rv.Logarithmic(0.5), 3000, inf, finite_law(K + 3000, 0.5**K / (K + 3000))),
    "a sliver": (rv.Laplace(), 1, 1 + 1e-9, stats.uniform(1, 1e-9)),
    "beside a pole": (rv.Gamma(0.5), -inf, 1e-30, stats.powerlaw(0.5, 0, 1e-30)),
    "a heavy tail": (rv.Pareto(0.5), 1e20, inf, stats.pareto(0.5, 0, 1e20)),
    "normal": (rv.Normal(1, 2), -inf, -79, stats.truncnorm(-inf, -40, 1, 2)),
    "twice": (rv.Truncated(rv.Exponential(), 5), 0, 7, stats.truncexpon(2, 5)),
    "a user's density": (
        rv.NumericalInversion(lambda x: x * np.exp(-x), support=(0, inf)),
        60,
        inf,
        gamma2_above(60),
    ),
    "only a cdf": (OnlyCdf(), 5, inf, stats.expon(5)),
    "both ends count": (rv.Poisson(0.1), 0, 10, poisson_on(0.1, 0, 10)),
    "no zeros": (rv.Poisson(0.1), 1, 10, poisson_on(0.1, 1, 10)),
    "far counts": (rv.Poisson(7), 499.5, inf, poisson_on(7, 500, 600)),
    "few counts": (rv.Poisson(5000), -inf, 3, poisson_on(5000, 0, 3)),
    "wide counts": (rv.Geometric(1e-8), 10**10, inf, stats.geom(1e-8, loc=10**10 - 1)),
    "weights": (rv.Discrete([1e300, 1, 3], [1, 5, 9]), 5, 9, finite_law([5, 9], [1, 3])),
    "a mixture's tail": (FAR_PAIR, 900, inf, stats.expon(900)),
    "zero-inflated": (rv.Mixture([0, rv.Poisson(2)], [99, 1]), 1, inf, poisson_on(2, 1, 40)),
}


@pytest.mark.parametrize("name", CASES)
def test_law_and_its_functions(name):
    *arguments, exact = CASES[name]
    law = rv.Truncated(*arguments)
    x = law.sample(N, rng=seeded(name))
    assert arguments[1] <= x.min() and x.max() <= arguments[2]
    assert_law(x, exact)
    if name != "wide counts":
        np.testing.assert_allclose(law.cdf(x[:9]), exact.cdf(x[:9]), atol=1e-6)


@pytest.mark.parametrize(
    ("low", "high", "mean"), [(10, 11, 10.098068), (38, inf, 38.026279), (100, 101, 100.009998)]
)
def test_normal_far_out(low, high, mean):
    rng = seeded(low)
    assert_mean(rv.Truncated(rv.Normal(), low, high).sample(N, rng=rng), mean)
    assert_mean(rv.Truncated(stats.norm(), -high, -low).sample(N, rng=rng), -mean)


def test_known_probabilities():
    assert rv.Truncated(rv.Poisson(0.1), 0, 10).pmf(0) == pytest.approx(0.904837, abs=1e-6)
    assert rv.Truncated(rv.Poisson(0.1), 1, 10).pmf(1) == pytest.approx(0.950833, abs=1e-6)
    assert rv.Truncated(rv.Gamma(2), 2000).pdf(2000) == pytest.approx(2000 / 2001, rel=1e-9)


def test_a_mixtures_weights_follow_the_mass_that_is_left():
    apart = rv.Mixture([rv.Normal(-100), rv.Normal(100.01)])
    odds = np.exp(special.log_ndtr(-40.01) - special.log_ndtr(-40))
    assert_chance(
        rv.Truncated(apart, -60, 60).sample(N, rng=seeded("apart")) > 0, odds / (1 + odds)
    )
    atom = rv.Truncated(FAR_PAIR, 3, 3.5).sample(N, rng=seeded("atom"))
    assert_chance(atom == 3, 5 / (5 + (np.exp(-3) + np.exp(-2)) * -np.expm1(-0.5)))


def test_array_parameters():
    means = [1e-3, 0.5, 9]
    x = rv.Truncated(rv.Poisson(means), [1, 30, 1]).sample((3000, 3), rng=seeded("arrays"))
    for column, lam, low in zip(x.T, means, [1, 30, 1], strict=True):
        assert_law(column, poisson_on(lam, low, 99))


@pytest.mark.parametrize(
    "arguments",
    [
        (rv.Uniform(), 2, 3),
        (rv.Gamma(2), -1, -1),
        (rv.Uniform(), 1, 3),
        (rv.Poisson(2), 1.2, 1.8),
        (rv.Binomial(5, 0.5), 6),
        (rv.Discrete([1, 0]), 1),
        (FAR_PAIR, -2, -1),
        (rv.Beta([1, 2], 1), 5000),
    ],
    ids=repr,
)
def test_no_mass(arguments):
    with pytest.raises(ValueError, match="too little mass"):
        rv.Truncated(*arguments)


def draws(law, low=-inf, high=inf):
    """With fixed parameters, in a large fill and in small ones; and with arrays."""
    rng, fixed = seeded(repr(law), low, high), rv.Truncated(law, low, high)
    yield fixed.sample(N, rng=rng)
    yield np.concatenate([fixed.sample(1000, rng=rng) for _ in range(30)])
    yield rv.Truncated(law, [low] * 2, [high] * 2).sample((N // 2, 2), rng=rng)


@pytest.mark.parametrize(
    ("arguments", "event", "chance"),
    [
        ((rv.Hypergeometric(10, 20, 10), 5), lambda x: x == 5, 0.770612),
        ((rv.Zipf(1.1), 1e9), lambda x: x > 2**62, 0.008047),
        ((rv.Zipf(1.1), 1e9), lambda x: x % 2 == 1, 0.5),
        ((rv.Geometric(1e-17), 10**18), lambda x: x % 4 == 1, 0.25),
        ((rv.Beta(0.01, 0.03), 0.5), lambda x: x > 1 - 5e-5, 0.743673),
        ((rv.Poisson(1e11), -inf, 1e11 - 316228), lambda x: x < 1e11 - 632456, 0.143393),
        ((rv.Poisson(9e18), 9 * 10**18 + 1, 9 * 10**18 + 3), lambda x: x % 10 == 2, 1 / 3),
        ((rv.Logistic(), -1e-30, 3e-30), lambda x: x < 0, 0.25),
        ((rv.StudentT(1e-12), 1, 1e100), lambda x: x < 1e25, 0.25),
        ((rv.Weibull(1.5, 3), 2, 2 + 1e-6), lambda x: x < 2 + 3e-7, 0.3),
        ((rv.Poisson(0.5), 1), lambda x: x == 1, 0.5 / np.expm1(0.5)),
    ],
)
def test_hard_intervals(arguments, event, chance):
    for x in draws(*arguments):
        assert_chance(event(x), chance)


def test_narrow_counts_are_flat():
    for x in draws(rv.Poisson(1e14), 1e14, 1e14 + 99):
        assert_law(x - 10**14, stats.randint(0, 100))


def test_rows_of_every_kind_together():
    low, high = [1, 2, 2, 1000, 0], [2, 2 + 1e-6, 2, inf, inf]
    x = rv.Truncated(rv.Gamma(2), low, high).sample((N // 5, 5), rng=seeded("rows"))
    assert ((low <= x) & (x <= high)).all()
    assert_law(x[:, 3], gamma2_above(1000))
    assert_law(x[:, 4], stats.gamma(2))
    assert rv.Truncated(rv.Normal(), [1, 0], [1, 2]).sample()[0] == 1
    with pytest.raises(ValueError, match=r"\[-2.0, -1.0\] leave too little mass at index 1"):
        rv.Truncated(rv.Gamma(2), [0, -2], [1, -1])


def test_scipys_own_subclass():
    class Halving(stats.rv_discrete):
        def _pmf(self, k):
            return 0.5 ** (k + 1)

    assert_mean(rv.Truncated(Halving(), low=3).sample(N, rng=seeded("halving")), 4)


def test_the_ends_are_in_the_support():
    assert rv.Truncated(rv.Discrete([1] * 4, [0, 10, 20, 30]), 5, 25).support == (10, 20)


def weibull_beyond(a, scale, low):
    return Law(
        lambda x: -np.expm1((low / scale) ** a - (x / scale) ** a), between=(low, 9 * low + 99)
    )


def lognormal_on(mean, low, high):
    logs = stats.truncnorm(np.log(low) - mean, np.log(high) - mean, mean)
    return Law(lambda x: logs.cdf(np.log(x)), lambda u: np.exp(logs.ppf(u)))


@pytest.mark.parametrize(
    ("law", "low", "high", "exact"),
    [
        (
            rv.Weibull([0.7, 3], 2),
            [-1, 40],
            inf,
            [weibull_beyond(0.7, 2, 0), weibull_beyond(3, 2, 40)],
        ),
        (
            rv.Normal([1, 9], 2),
            0,
            3,
            [stats.truncnorm(-0.5, 1, 1, 2), stats.truncnorm(-4.5, -3, 9, 2)],
        ),
        (rv.Exponential(2, loc=[1, 5]), 3, inf, [stats.expon(3, 2), stats.expon(5, 2)]),
        (
            rv.LogNormal([0, -60]),
            [-1, 2],
            [3, 2.01],
            [lognormal_on(0, 1e-99, 3), lognormal_on(-60, 2, 2.01)],
        ),
    ],
)
def test_censored_lifetimes(law, low, high, exact):
    x = rv.Truncated(law, low, high).sample((N, 2), rng=seeded("lifetimes"))
    assert ((x >= low) & (x <= high)).all()
    for column, own in zip(x.T, exact, strict=True):
        assert_law(column, own)


def test_an_interval_of_a_few_ulps():
    for ulps in (1, 4):
        x = 1.5 + np.arange(ulps + 1) * 2.0**-52
        found = rv.Truncated(rv.StudentT(1), x[0], x[-1]).cdf(x)
        np.testing.assert_allclose(found, np.arange(ulps + 1) / ulps)


def test_where_even_a_log_tail_overflows_the_functions_put_the_mass_at_the_nearer_bound():
    above = rv.Truncated(rv.Weibull([1, 1000]), 9)
    assert above.ppf(0.5) == pytest.approx([9 + np.log(2), 9])
    assert above.cdf([[9], [10]]).ravel() == pytest.approx([0, 0, 1 - np.exp(-1), 1])
    below = rv.Truncated(rv.Gumbel(), high=-800)
    assert (below.ppf(0.5), below.cdf(-801), below.sf(-801)) == (-800, 0, 1)
