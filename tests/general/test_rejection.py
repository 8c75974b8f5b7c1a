"""Inverse transform, acceptance-rejection, the ratio of uniforms, and laws from a pmf."""

import math

import numpy as np
import pytest
from scipy import special, stats
from support.harness import Law, assert_chance, assert_frequencies, assert_law, seeded
from support.scripted import ONES, scripted

import rvgen_core as rv

N, inf = 100_000, np.inf


def bell(x):
    return np.exp(-x * x / 2)


def test_inverse_transform():
    rng = seeded("inverse")
    assert_law(rv.InverseTransform(np.cbrt).sample(N, rng=rng), stats.beta(3, 1))
    law = rv.InverseTransform(lambda u: math.floor(math.log(1 - u) / math.log(0.75)))
    assert law.dtype.kind == "i"
    assert_law(law.sample(N, rng=rng), stats.geom(0.25, loc=-1))
    np.testing.assert_allclose(law.cdf([-1, 0, 1.5]), [0, 0.25, 0.4375], atol=1e-15)
    u = rv.InverseTransform(lambda u: u).sample(2, rng=scripted([0, ONES]))
    assert 0 < u[0] < u[1] < 1
    with pytest.raises(ValueError, match="ppf must not give NaN"):
        rv.InverseTransform(lambda u: np.sqrt(u - 0.5)).sample(99)


@pytest.mark.parametrize(
    ("keywords", "c", "exact"),
    [
        ({"pdf": stats.beta(5, 3).pdf, "proposal": rv.Uniform()}, 105 * 16 / 729, stats.beta(5, 3)),
        ({"pdf": lambda x: 3 * x * x, "proposal": stats.uniform()}, 3, stats.beta(3, 1)),
        ({"pdf": bell, "proposal": rv.Cauchy()}, 2 * np.pi / np.e**0.5, stats.norm()),
        ({"logpdf": lambda x: -x * x / 2, "proposal": rv.Laplace()}, 2 * np.e**0.5, stats.norm()),
        (
            {"pdf": lambda x: math.exp(-x * x / 2), "proposal": rv.Normal()},
            (2 * np.pi) ** 0.5,
            stats.norm(),
        ),
        (
            {"pdf": lambda x: x**-0.5 * np.exp(-2 * x), "proposal": rv.Gamma(0.5)},
            np.pi**0.5,
            stats.gamma(0.5, 0, 0.5),
        ),
        (
            {
                "pdf": stats.t(3).pdf,
                "proposal": rv.InverseTransform(stats.cauchy.ppf),
                "proposal_pdf": stats.cauchy.pdf,
            },
            9 / 4 / 3**0.5,
            stats.t(3),
        ),
        (
            {"pdf": lambda k: 3**k / math.factorial(k), "proposal": rv.NegativeBinomial(1, 0.25)},
            128 / 3,
            stats.poisson(3),
        ),
        (
            {"pdf": stats.binom(9, 0.5).pmf, "proposal": rv.Integers(10)},
            1260 / 512,
            stats.binom(9, 0.5),
        ),
    ],
)
def test_accept_reject_finds_the_best_c(keywords, c, exact):
    law = rv.AcceptReject(**keywords)
    assert c <= law.c <= c * (1 + 1e-7)
    assert_law(law.sample(N // 2, rng=seeded("best", c)), exact)


@pytest.mark.parametrize("c", [6, 1.5])
def test_trials(c):
    law = rv.AcceptReject(lambda x: 6 * x * (1 - x), proposal=rv.Uniform(), c=c)
    assert law.acceptance_rate == pytest.approx(1 / c, rel=1e-3)
    rng = seeded("trials", c)
    trials = [law.sample_with_trials(5, rng=rng)[1] for _ in range(2000)]
    assert_law(trials, stats.nbinom(5, 1 / c, loc=5))
    np.testing.assert_array_equal(law.sample_with_trials(N, rng=1)[0], law.sample(N, rng=1))


def test_accept_reject_with_vectors_and_values():
    disc = rv.AcceptReject(lambda p: (p * p).sum(axis=1), proposal=rv.UniformBall(2), c=np.pi)
    assert_law(np.hypot(*disc.sample(N, rng=seeded("disc")).T), stats.beta(4, 1))
    law = rv.AcceptReject(lambda x: x, proposal=rv.Discrete([1, 1, 2], [0.5, 1.5, 2.5]))
    assert law.c == pytest.approx(6)
    listed = rv.AcceptReject(lambda k: [0.2, 0.3, 0.5][k], proposal=rv.Discrete([1, 1, 1]))
    boxed = rv.AcceptReject(
        np.square, proposal=rv.Sum([rv.Uniform(), 1]), proposal_pdf=stats.uniform(1).pdf
    )
    assert (listed.c, boxed.c) == pytest.approx((1.5, 4))
    assert_frequencies(law.sample(N, rng=seeded("values")).astype(int), [1, 3, 5])


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"pdf": stats.beta(2, 2).pdf, "c": 1.49}, r"c = 1.49 is too small: .* at x = 0\.[45]"),
        ({"pdf": lambda x: x**-0.1}, "unbounded"),
        ({"pdf": lambda x: (1 - x) ** -0.1}, "unbounded"),
        ({"pdf": stats.cauchy.pdf, "proposal": rv.Normal()}, "unbounded"),
        ({"pdf": stats.t(3).pdf, "proposal": rv.StudentT(3.1)}, "unbounded"),
        ({"pdf": stats.gamma(2).pdf, "proposal": rv.Exponential()}, "unbounded"),
        ({"pdf": stats.geom(0.1).pmf, "proposal": rv.Geometric(0.2)}, "unbounded"),
        ({"pdf": lambda x: x, "c": 1e9}, "hopeless"),
        ({"pdf": lambda x: bell(x - 20), "proposal": rv.Normal(0, 2)}, "hopeless"),
        ({"pdf": lambda x: x - 0.5}, "must be finite and >= 0"),
        ({"pdf": lambda x: x * np.nan}, "got nan"),
        ({"pdf": lambda x: 0 * x}, "zero wherever"),
    ],
)
def test_accept_reject_refusals(keywords, message):
    with pytest.raises(ValueError, match=message):
        rv.AcceptReject(**{"proposal": rv.Uniform()} | keywords)


@pytest.mark.parametrize(
    "make",
    [
        lambda f: rv.AcceptReject(f, proposal=rv.Uniform()),
        lambda f: rv.RatioOfUniforms(f, support=(0, 1)),
    ],
)
def test_a_peak_that_set_up_missed_raises_later(make):
    bump = [0]
    law = make(lambda x: 1 + bump[0] * (abs(x - 0.3) < 0.01))
    bump[0] = 1
    with pytest.raises(ValueError, match=r"too small.* at x = 0\.[23]"):
        law.sample(N, rng=0)


@pytest.mark.parametrize(
    ("keywords", "exact"),
    [
        ({"pdf": bell}, stats.norm()),
        ({"pdf": bell, "bounds": (1, -0.86, 0.86)}, stats.norm()),
        ({"pdf": lambda x: 1e-200 * bell(x - 936)}, stats.norm(936)),
        ({"pdf": lambda x: 1 / (1 + x * x)}, stats.cauchy()),
        ({"pdf": lambda x: math.exp(-x), "support": (0, inf)}, stats.expon()),
        ({"logpdf": lambda x: 999 * np.log(x) - x, "support": (0, inf)}, stats.gamma(1000)),
        ({"pdf": lambda x: x, "support": (0, 1), "bounds": (1, 0, 1)}, stats.beta(2, 1)),
        (
            {"pdf": lambda x: bell(x) + bell(x - 50)},
            Law(lambda x: (special.ndtr(x) + special.ndtr(x - 50)) / 2),
        ),
    ],
)
def test_ratio_of_uniforms(keywords, exact):
    assert_law(rv.RatioOfUniforms(**keywords).sample(N, rng=seeded(*keywords)), exact)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"pdf": bell, "bounds": (0.99, -1, 1)}, "u_max = 0.99 cuts off the density at x = "),
        ({"pdf": bell, "bounds": (1, -0.85, 1)}, "v_min = -0.85 cuts off the density at x = -1.41"),
        ({"pdf": bell, "bounds": (1, -1e9, 1e9)}, "hopeless"),
        ({"pdf": bell, "bounds": (1, 1, -1)}, "bounds must be"),
        ({"pdf": lambda x: x**-0.5, "support": (0, 1)}, "u_max is unbounded"),
        ({"pdf": lambda x: x**-1.5, "support": (1, inf)}, "v_max is unbounded"),
        ({"pdf": lambda x: 0 * x}, "zero at every point"),
    ],
)
def test_ratio_of_uniforms_refusals(keywords, message):
    with pytest.raises(ValueError, match=message):
        rv.RatioOfUniforms(**keywords)


@pytest.mark.parametrize(
    ("pmf", "support", "exact"),
    [
        (lambda k: 3**k / math.factorial(k), (0, inf), stats.poisson(3)),
        (lambda k: 3.0**k / special.factorial(k), (0, inf), stats.poisson(3)),
        (lambda k: math.comb(30, k), (0, 30), stats.binom(30, 0.5)),
        (lambda k: [1, 1, 1][k], (0, 2), stats.randint(0, 3)),
        (lambda k: 0.5**k / k, (1, inf), stats.logser(0.5)),
        (lambda k: np.exp(-abs(k)), (-inf, inf), stats.dlaplace(1)),
        (stats.poisson(1e6).pmf, (0, inf), Law(stats.poisson(1e6).cdf, between=(0, 2e6))),
        (stats.geom(1e-9).pmf, (1, inf), stats.geom(1e-9)),
        (lambda k: 1, (0, 10**12), stats.randint(0, 10**12 + 1)),
        (
            lambda k: k**-1.5,
            (1, inf),
            Law(
                lambda k: 1 - special.zeta(1.5, k.clip(0) + 1.0) / special.zeta(1.5),
                between=(0, 1e15),
            ),
        ),
    ],
)
def test_from_pmf(pmf, support, exact):
    x = rv.Discrete.from_pmf(pmf, support).sample(N, rng=seeded(support))
    assert_law(x, exact)
    if support[1] == 10**12:
        assert_chance(x % 2, 0.5)


@pytest.mark.parametrize(
    ("pmf", "support", "message"),
    [
        (lambda k: 1 / k, (1, inf), "not summable"),
        (lambda k: 0 * k, (0, inf), "zero at every integer"),
        (lambda k: 3 - k, (0, 9), "got -1.0 at x = 4"),
        (lambda k: 1 / k, (0, 9), "got inf at x = 0"),
        (lambda k: k, (0.5, 9), "support must be a pair of integers"),
    ],
)
def test_from_pmf_refusals(pmf, support, message):
    with pytest.raises(ValueError, match=message):
        rv.Discrete.from_pmf(pmf, support)
