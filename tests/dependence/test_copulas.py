"""The copulas against their cdfs, and laws with given margins."""

import itertools

import mpmath as mp
import numpy as np
import pandas as pd
import pytest
from scipy import integrate, special, stats
from support.harness import assert_chance, assert_law, assert_mean, seeded

import rvgen_core as rv

N = 200_000
UNIFORM = stats.uniform()
NO_PPF = rv.Sum(rv.Gumbel(), 2)


def clayton(theta, u):
    return max(1 + sum(x**-theta - 1 for x in u), 0) ** (-1 / theta)


def gumbel(theta, u):
    return mp.exp(-(sum((-mp.log(x)) ** theta for x in u) ** (1 / theta)))


def frank(theta, u):
    shares = mp.fprod(mp.expm1(-theta * x) / mp.expm1(-theta) for x in u)
    return -mp.log1p(mp.expm1(-theta) * shares) / theta


CDFS = {rv.ClaytonCopula: clayton, rv.GumbelCopula: gumbel, rv.FrankCopula: frank}
CASES = [
    *((rv.ClaytonCopula, t, 2) for t in (-1, -0.999, -0.5, -1e-9)),
    *((rv.ClaytonCopula, t, 3) for t in (1e-30, 0.4, 1, 2, 10, 10.01, 100, 1e4)),
    *((rv.GumbelCopula, t, 3) for t in (1, 1.0001, 1.5, 2, 30, 1e4)),
    *((rv.FrankCopula, t, 2) for t in (-900, -4, -1e-9)),
    *((rv.FrankCopula, t, 3) for t in (1e-30, 0.5, 5, 40, 299, 320, 1500)),
]


def exact_cdf(cls, theta, point):
    with mp.workdps(800 if cls is rv.FrankCopula else 80):
        return float(CDFS[cls](mp.mpf(theta), [mp.mpf(x) for x in point]))


def assert_uniform_margins(u):
    assert ((u > 0) & (u < 1)).all()
    for column in u.T:
        assert_law(column, UNIFORM)


def assert_follows(u, cls, theta):
    assert_uniform_margins(u)
    close = [x * (1 + np.arange(u.shape[1]) / (9 + abs(theta))) for x in (0.002, 0.3, 0.7)]
    for point in [*itertools.product((0.01, 0.5, 0.99), repeat=u.shape[1]), *close]:
        assert_chance((u <= point).all(axis=1), exact_cdf(cls, theta, point))


@pytest.mark.parametrize(("cls", "theta", "dim"), CASES)
def test_archimedean(cls, theta, dim):
    assert_follows(cls(theta, dim).sample(N, rng=seeded(cls.__name__, theta)), cls, theta)


@pytest.mark.parametrize(
    ("cls", "thetas"),
    [(rv.ClaytonCopula, [-0.5, 0.3, 4]), (rv.ClaytonCopula, [0.5, 90]), (rv.GumbelCopula, [1, 9]),
     (rv.FrankCopula, [-3, 2, 700])],
)  # fmt: skip
def test_a_theta_for_each_row(cls, thetas):
    u = cls(thetas).sample((N, len(thetas)), rng=seeded("rows", thetas))
    for k, theta in enumerate(thetas):
        assert_follows(u[:, k], cls, theta)


@pytest.mark.parametrize(("cls", "theta", "dim"), [c for c in CASES if -0.9 < c[1] <= 100])
def test_from_uniforms_inverts_the_conditional_cdfs(cls, theta, dim):
    u = np.array([[0.3, 0.8, 0.1], [0.001, 0.02, 0.999], [0.999, 0.5, 0.6]])[:, :dim]
    v = cls(theta, dim).from_uniforms(u)
    assert v[:, 0].tolist() == u[:, 0].tolist()
    with mp.workdps(300):

        def derivative(point, k):
            def cdf(*x):
                return CDFS[cls](mp.mpf(theta), [*x, *point[k:]])

            return mp.diff(cdf, point[:k], (1,) * k)

        for levels, row in zip(u, v, strict=True):
            row = [mp.mpf(x) for x in row]
            for k in range(1, dim):
                found = derivative(row[: k + 1], k) / derivative(row[:k], k)
                assert float(found) == pytest.approx(levels[k], rel=1e-9)


def equicorrelated(dim, r):
    return np.where(np.eye(dim), 1, r)


EXTREME = [
    *(cls(theta, 5) for cls in CDFS for theta in (1, 3, 1e4, 1e12, 1e300)),
    rv.ClaytonCopula(0, 5), rv.FrankCopula(0, 5), rv.FrankCopula(-1e300), rv.ClaytonCopula(-1),
    *(rv.GaussianCopula(equicorrelated(3, r)) for r in (-0.5, 0, 1)),
    *(rv.StudentCopula(equicorrelated(3, 0.6), df) for df in (1e-300, 1e-3, 0.3, 4, np.inf)),
]  # fmt: skip


@pytest.mark.parametrize("copula", EXTREME, ids=repr)
def test_margins_stay_uniform(copula):
    rng = seeded("extreme", repr(copula))
    assert_uniform_margins(copula.sample(N // 4, rng=rng))
    assert_uniform_margins(copula.from_uniforms(rng.random((N // 20, copula.dim))))
    corners = copula.from_uniforms(list(itertools.product((0, 1), repeat=copula.dim)))
    assert ((corners > 0) & (corners < 1)).all()


@pytest.mark.parametrize("df", [1, 1.3, 2, 4.5, 9, 20, 45, 100, 1e3, 1e8])
def test_the_polynomial_of_students_kernel(df):
    """The multivariate t draws the same vectors from the same seed."""
    corr = equicorrelated(2, 0.6)
    x = rv.MultivariateT([0, 0], corr, df).sample(512, rng=1).ravel()[:100]
    with mp.workdps(40):
        v = mp.mpf(df)
        inner = [mp.betainc(0.5, v / 2, 0, 1 - v / (v + mp.mpf(y) ** 2), True) for y in x]
        exact = [float(1 + int(np.sign(y)) * mass) / 2 for y, mass in zip(x, inner, strict=True)]
    u = rv.StudentCopula(corr, df).sample(512, rng=1).ravel()[:100]
    np.testing.assert_allclose(u, exact, rtol=1e-13)


def test_float32_stays_inside():
    u = rv.GumbelCopula(1, 16).sample(2**23, rng=1, dtype=np.float32)
    assert u.min() > 0 and u.max() == 1 - 2**-24


@pytest.mark.parametrize("by_quantiles", [False, True])
@pytest.mark.parametrize(("df", "dim"), [(None, 3), (None, 40), (0.5, 3), (4, 3), (4, 40)])
def test_elliptical(df, dim, by_quantiles):
    corr, rng = equicorrelated(dim, 0.6), seeded("elliptical", df, dim)
    copula, n = rv.StudentCopula(corr, df) if df else rv.GaussianCopula(corr), 3 * N // dim
    u = copula.from_uniforms(rng.random((n, dim))) if by_quantiles else copula.sample(n, rng=rng)
    margin = stats.t(df) if df else stats.norm()

    def given(level, y):
        x = margin.ppf(level)
        if df is None:
            return special.ndtr((y - 0.6 * x) / 0.8)
        return special.stdtr(df + 1, (y - 0.6 * x) / 0.8 / ((df + x * x) / (df + 1)) ** 0.5)

    for a, b in [(0.005, 0.005), (0.3, 0.6), (0.02, 0.98), (0.99, 0.99)]:
        chance = integrate.quad(given, 0, a, (margin.ppf(b),))[0]
        assert_chance((u[:, 1] <= a) & (u[:, -1] <= b), chance)


@pytest.mark.parametrize(
    ("copula", "upper", "limit"),
    [
        (rv.ClaytonCopula(2), False, 2**-0.5),
        (rv.GumbelCopula(2), True, 2 - 2**0.5),
        (rv.StudentCopula(equicorrelated(2, 0.5), 1), True, 0.5),
    ],
)
def test_tail_dependence(copula, upper, limit):
    u = copula.sample(10 * N, rng=seeded("tails", limit))
    beyond = (1 - u if upper else u) < 1e-3
    assert_chance(beyond[beyond[:, 0], 1], limit)


@pytest.mark.parametrize(
    ("copula", "tau"),
    [
        (rv.ClaytonCopula(-0.5), -1 / 3),
        (rv.ClaytonCopula(100), 100 / 102),
        (rv.FrankCopula(40), 0.904112),
        *((cls.from_tau(tau), tau) for cls in CDFS for tau in (0, 0.4, 0.97)),
        (rv.FrankCopula.from_tau(-0.6), -0.6),
    ],
)
def test_kendalls_tau(copula, tau):
    first, second = copula.sample((2, N), rng=seeded("tau", repr(copula)))
    assert_mean(np.sign(first - second).prod(axis=1), tau)


@pytest.mark.parametrize("theta", [1e-8, 0.09, 0.11, 3, 59, 61, 1e4])
def test_franks_theta_from_tau(theta):
    with mp.workdps(50):
        area = mp.quad(lambda s: s / mp.expm1(s), [0, min(theta, 50), theta])
        tau = float(1 - 4 / mp.mpf(theta) + 4 * area / mp.mpf(theta) ** 2)
    assert rv.FrankCopula.from_tau([tau, -tau]).theta == pytest.approx([theta, -theta], rel=1e-11)


def test_joint_meets_margins_and_rank_correlations():
    laws = [stats.gamma(2), stats.maxwell(), stats.t(0.5)]
    ranks = [[1, 0.7, -0.3], [0.7, 1, 0], [-0.3, 0, 1]]
    x = rv.Joint(laws, rank_corr=ranks).sample(5 * N, rng=seeded("joint"))
    u = [law.cdf(column) - 0.5 for law, column in zip(laws, x.T, strict=True)]
    for k, law in enumerate(laws):
        assert_law(x[:, k], law)
        assert_mean(12 * u[k] * u[k - 1], ranks[k][k - 1])
    same = rv.Joint([rv.Normal(), rv.Normal()], rank_corr=np.ones((2, 2))).sample(99)
    assert (same[:, 0] == same[:, 1]).all()


def test_joint_counts_and_batches():
    law = rv.Joint([rv.Poisson([2, 30]), rv.Bernoulli(0.3)], rv.ClaytonCopula([[1], [5]]))
    x = law.sample((N, 2, 2), rng=seeded("counts"))
    assert x.dtype == np.int64
    assert_law(x[:, 0, 1, 0], stats.poisson(30))
    assert_chance((x[:, 1, 0] == 0).all(axis=1), clayton(5, [np.exp(-2), 0.7]))


def test_joint_from_a_sobol_sequence():
    law = rv.Joint([rv.Normal(), rv.Normal(1, 2)], rv.GaussianCopula(equicorrelated(2, 0.6)))
    assert np.isfinite(law.from_uniforms([[0, 0], [1, 1]])).all()
    x = law.from_uniforms(stats.qmc.Sobol(2, seed=1).random(2**15))
    np.testing.assert_allclose(np.cov(x.T), [[1, 1.2], [1.2, 4]], atol=2e-3)


def test_names_are_matched_with_labels():
    corr = pd.DataFrame([[1, 1, 0], [1, 1, 0], [0, 0, 1]], list("abc"), list("abc"))
    laws = dict.fromkeys("bca", rv.Uniform())
    for law in (rv.Joint(laws, rank_corr=corr), rv.Joint(laws, rv.StudentCopula(corr, 3))):
        x = law.sample(9)
        assert (x[:, 0] == x[:, 2]).all() and (x[:, 0] != x[:, 1]).all()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: rv.Joint([rv.Normal()] * 3, rank_corr=equicorrelated(3, -0.49)), "no Gaussian"),
        (lambda: rv.Joint([rv.Normal()] * 3, rank_corr=equicorrelated(3, -0.6)), "rank_corr must"),
        (lambda: rv.Joint([rv.Normal()] * 3, rv.GumbelCopula(2)), "dimension 3"),
        (lambda: rv.Joint([rv.Normal(), NO_PPF], rv.GumbelCopula(2)), r"\[1\].*ppf"),
        (lambda: rv.Joint([rv.Normal()] * 2, np.eye(2)), "rank_corr"),
        (lambda: rv.GaussianCopula([[2, 1], [1, 2]]), "diagonal of corr must be 1"),
        (lambda: rv.StudentCopula(np.eye(2), [1, 0]), "df.*index 1"),
        (lambda: rv.ClaytonCopula(-0.2, 3), "needs dim = 2"),
        (lambda: rv.ClaytonCopula(-1.5), "theta"),
        (lambda: rv.GumbelCopula(0.5), "theta"),
        (lambda: rv.FrankCopula(np.nan), "theta"),
        (lambda: rv.GumbelCopula.from_tau(-0.1), "tau"),
        (lambda: rv.FrankCopula(1).from_uniforms([0.5, 1.5]), "u must"),
    ],
)
def test_refusals(make, message):
    with pytest.raises((ValueError, TypeError), match=message):
        make()
