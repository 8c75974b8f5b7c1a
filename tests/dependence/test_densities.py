"""The densities of copulas and of `Joint`, against mpmath."""

from itertools import product

import mpmath as mp
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import rvgen_core as rv

CORR = np.array([[1, 0.8, -0.1], [0.8, 1, 0.3], [-0.1, 0.3, 1]])
LEVELS = [1e-300, 1e-17, 0.02, 0.5, 0.7, 1 - 1e-9, 1 - 2.0**-53]
PAIRS = [*product(LEVELS, repeat=2), (0.3, 0.3 + 1e-9), (1e-200, 1.000001e-200), (0.3, 0.7)]
FIVES = [(0.1, 0.9, 0.5, 0.3, 0.31), (1e-30, 2e-30, 1e-29, 1e-31, 0.4), (0.999999,) * 5]


def assert_logs(found, exact, tolerance=1e-12):
    assert_allclose(found, np.array(exact, float), rtol=tolerance, atol=tolerance)


def clayton(theta, u):
    if min(u) == 0:
        return 0
    return max(sum(x**-theta - 1 for x in u) + 1, mp.mpf(0)) ** (-1 / theta)


def gumbel(theta, u):
    return mp.exp(-(sum((-mp.log(x)) ** theta for x in u) ** (1 / theta))) if min(u) else 0


def frank(theta, u):
    whole = mp.expm1(-theta)
    return -mp.log1p(whole * mp.fprod(mp.expm1(-theta * x) / whole for x in u)) / theta


CDFS = {rv.ClaytonCopula: clayton, rv.GumbelCopula: gumbel, rv.FrankCopula: frank}


def cell(kind, theta, sides):
    """The probability of a box, whose sides are pairs of a lower and an upper end."""
    return sum(
        (-1) ** corner.count(0)
        * CDFS[kind](mp.mpf(theta), [*map(tuple.__getitem__, sides, corner)])
        for corner in product((0, 1), repeat=len(sides))
    )


def log_density_by_differences(kind, theta, u):
    steps = [min(x, 1 - x) * mp.mpf(10) ** -25 for x in map(mp.mpf, u)]
    mass = cell(kind, theta, [(x - h, x + h) for x, h in zip(u, steps, strict=True)])
    return mp.log(mass / mp.fprod(2 * h for h in steps))


def log_density_of_pair(kind, theta, u, v):
    theta, u, v = map(mp.mpf, (theta, u, v))
    if kind is rv.ClaytonCopula:
        total = u**-theta + v**-theta - 1
        if total <= 0:
            return -mp.inf
        return mp.log((1 + theta) * (u * v) ** (-1 - theta) * total ** (-2 - 1 / theta))
    if kind is rv.GumbelCopula:
        x, y = -mp.log(u), -mp.log(v)
        w = (x**theta + y**theta) ** (1 / theta)
        return x + y - w + mp.log((x * y) ** (theta - 1) * w ** (1 - 2 * theta) * (w + theta - 1))
    a, b, c = (mp.exp(-theta * x) for x in (u, v, 1))
    return mp.log(theta * (1 - c) * a * b / (a + b - a * b - c) ** 2)


@pytest.mark.parametrize(
    ("kind", "thetas"),
    [
        (rv.ClaytonCopula, [-0.99, -0.4, -1e-12, 1e-30, 1e-8, 2, 300, 1e9, 1e20]),
        (rv.GumbelCopula, [1 + 2.0**-52, 1 + 1e-8, 2, 300, 1e9, 1e20]),
        (rv.FrankCopula, [-1e9, -800, -3, -1e-12, 1e-30, 0.1, 40, 800, 1e9, 1e20]),
    ],
)
def test_a_pair_has_the_exact_density_at_any_theta_and_near_every_face(kind, thetas):
    with mp.workdps(100):
        exact = [[log_density_of_pair(kind, theta, *u) for theta in thetas] for u in PAIRS]
    assert_logs(kind(thetas).logpdf(np.array(PAIRS)[:, None]), exact)


@pytest.mark.parametrize("kind", CDFS)
@pytest.mark.parametrize("theta", [1.001, 4])
def test_the_density_is_the_mixed_derivative_of_the_cdf(kind, theta):
    with mp.workdps(500):
        exact = [log_density_by_differences(kind, theta, u) for u in FIVES]
    assert_logs(kind(theta, 5).logpdf(FIVES), exact)


def test_franks_density_in_many_dimensions_is_a_polylogarithm():
    u = np.linspace(0.05, 0.95, 300)
    with mp.workdps(40):
        factors = [-mp.expm1(-3 * mp.mpf(x)) for x in u]
        z = mp.fprod(factors) / (-mp.expm1(-3)) ** 299
        series = sum(mp.mpf(k) ** 299 * z**k for k in range(1, 200))
        exact = mp.log(3**299 * series * mp.fprod((1 - f) / f for f in factors))
    assert_logs(rv.FrankCopula(3, 300).logpdf(u), exact)


def score(log_tail, start):
    """Where a symmetric law has that lower tail, by a search in the logarithm of -x."""
    return -mp.exp(mp.findroot(lambda y: log_tail(-mp.exp(y)), (start, start + 1e-3)))


def normal_score(u):
    if u >= 0.5:
        return -normal_score(1 - mp.mpf(u)) if u > 0.5 else mp.mpf(0)
    return score(lambda x: mp.log(mp.ncdf(x) / u), mp.log(-2 * mp.log(2 * u)) / 2)


def t_score(u, df):
    if u >= 0.5:
        return -t_score(1 - mp.mpf(u), df) if u > 0.5 else mp.mpf(0)

    def log_tail(x):
        return mp.log(mp.betainc(df / 2, 0.5, 0, df / (df + x * x), regularized=True) / 2 / u)

    return score(log_tail, mp.log(df * mp.expm1(-2 * mp.log(2 * u) / df)) / 2)


def form(corr, x):
    return (mp.matrix(x).T * mp.lu_solve(mp.matrix(corr), mp.matrix(x)))[0]


def log_gaussian(corr, z):
    return (mp.fdot(z, z) - form(corr, z) - mp.log(mp.det(mp.matrix(corr)))) / 2


def log_t(corr, x, df):
    half = mp.mpf(len(x)) / 2
    constant = mp.loggamma(df / 2 + half) - mp.loggamma(df / 2) - half * mp.log(mp.pi * df)
    log_volume = mp.log(mp.det(mp.matrix(corr))) / 2
    return constant - log_volume - (df / 2 + half) * mp.log1p(form(corr, x) / df)


@pytest.mark.parametrize("df", [1e-7, 0.01, 1, 4.5, 300, np.inf])
def test_the_elliptical_copulas_have_the_exact_density_near_every_face(df):
    points = list(product(LEVELS, LEVELS[::2], LEVELS[1::2]))
    with mp.workdps(40):
        nu = mp.mpf(df)
        scores = {u: normal_score(u) if df == np.inf else t_score(u, nu) for u in LEVELS}
        exact = [
            log_gaussian(CORR, x)
            if df == np.inf
            else log_t(CORR, x, nu) - sum(log_t([[1]], [t], nu) for t in x)
            for x in ([scores[u] for u in point] for point in points)
        ]
    assert_logs(rv.StudentCopula(CORR, df).logpdf(points), exact)
    if df == np.inf:
        assert_logs(rv.GaussianCopula(CORR).logpdf(points), exact)


@pytest.mark.parametrize("r", [0.5, -0.999999, 1 - 1e-12])
def test_the_gaussian_density_at_the_centre_keeps_its_digits_near_a_singular_matrix(r):
    law = rv.GaussianCopula([[1, r], [r, 1]])
    assert law.pdf([0.5, 0.5]) == pytest.approx(((1 - r) * (1 + r)) ** -0.5, rel=1e-14)


def test_each_law_of_a_batch_has_its_own_density():
    corrs, dfs, u = [CORR, np.eye(3)], [0.5, 3, np.inf], [0.1, 0.5, 0.8]
    each = [[rv.StudentCopula(corr, df).logpdf(u) for corr in corrs] for df in dfs]
    assert_logs(rv.StudentCopula(corrs, np.c_[dfs]).logpdf(u), each)


COPULAS = [
    rv.GaussianCopula(CORR[:2, :2]),
    *(rv.StudentCopula(CORR[:2, :2], df) for df in (1e-300, 3)),
    *(rv.ClaytonCopula(theta) for theta in (-0.99, -0.6, 2, 1e300)),
    *(rv.GumbelCopula(theta) for theta in (2, 1e300)),
    *(rv.FrankCopula(theta) for theta in (-50, 3, 1e300)),
]


@pytest.mark.parametrize("copula", COPULAS, ids=repr)
def test_the_density_is_zero_outside_the_cube_and_positive_at_every_draw(copula):
    found = copula.pdf([[-0.1, 0.5], [0.5, 1.1], [np.inf, 0.5], [np.nan, 2]])
    assert_array_equal(found, [0, 0, 0, np.nan])
    assert (copula.pdf(list(product([0, 0.5, 1], repeat=2))) >= 0).all()
    for dtype in ("f4", "f8") if getattr(copula, "df", 1) > 1e-9 else ():
        u = copula.sample(2000, rng=1, dtype=dtype)
        assert np.isfinite(copula.logpdf(u)).all()
    with pytest.raises(ValueError, match="x must have 2 coordinates"):
        copula.pdf([0.5] * 3)


def test_on_a_face_the_density_is_its_limit():
    for law in (rv.GaussianCopula(np.eye(2)), *(k.from_tau(0) for k in CDFS)):
        assert_array_equal(law.pdf(list(product([0, 0.3, 1], repeat=2))), 1)
    assert_allclose(rv.ClaytonCopula(2).pdf([[1, 0.5], [0, 0.5], [1, 1]]), [0.75, 0, 3])
    assert_allclose(rv.FrankCopula(2).pdf([[0, 0], [1, 1]]), 2 / -np.expm1(-2))
    for law in (rv.GumbelCopula(2), *COPULAS[:3:2]):
        assert_array_equal(law.pdf([[0, 0.4], [0.4, 1]]), 0)


def test_independent_margins_give_the_product():
    law = rv.Joint([rv.Exponential([1, 2]), stats.norm()])
    assert_logs(law.logpdf([3, 0]), [-3, -1.5 - np.log(2)] - np.log(2 * np.pi) / 2)
    counts = rv.Joint([rv.Poisson(2), rv.Bernoulli(0.25)])
    assert_allclose(counts.pmf([[1, 1], [0.5, 1], [1, np.nan]]), [np.exp(-2) / 2, 0, np.nan])


def test_normal_margins_and_a_gaussian_copula_give_the_normal_density_in_both_far_tails():
    points = [[0.3, -1, 2], [9, 10, 8], [-50, 60, 1], [3000, 2000, -1000]]
    exact = [-(form(CORR, x) + mp.log(mp.det(2 * mp.pi * mp.matrix(CORR)))) / 2 for x in points]
    assert_logs(rv.Joint([rv.Normal()] * 3, rv.GaussianCopula(CORR)).logpdf(points), exact)


def test_t_margins_and_a_student_copula_give_the_t_density_in_both_far_tails():
    points = [[0.3, -1, 2], [1e9, 1e10, 8], [-1e200, 1e250, 1]]
    exact = [log_t(CORR, x, mp.mpf(3)) for x in points]
    law = rv.Joint([rv.StudentT(3)] * 3, rv.StudentCopula(CORR, 3))
    assert_logs(law.logpdf(points), exact)


@pytest.mark.parametrize(
    "copula",
    [*(kind(2.5) for kind in CDFS), rv.ClaytonCopula(-0.3), rv.FrankCopula(-4)],
    ids=repr,
)
def test_an_archimedean_joint_law_keeps_its_digits_in_both_far_tails(copula):
    points, exact = list(product([-900, -40, 0.5, 41, 900], [-901, -1, 40, 902])), []
    with mp.workdps(500):
        for x in points:
            u, v = (1 / (1 + mp.exp(-t)) for t in x)
            tie = log_density_of_pair(type(copula), copula.theta, u, v)
            exact.append(tie + mp.log(u * (1 - u) * v * (1 - v)))
    assert_logs(rv.Joint([rv.Logistic()] * 2, copula).logpdf(points), exact)


def test_any_sampler_with_a_density_serves_as_the_copula():
    class Tilted(rv.FrankCopula):
        def logpdf(self, x):
            return np.log(1 + (1 - 2 * x[..., 0]) * (1 - 2 * x[..., 1]))

    law = rv.Joint([rv.Uniform(0, 2)] * 2, rv.Mixture([Tilted(1), rv.GumbelCopula(1)]))
    assert law.pdf([0.5, 0.5]) == pytest.approx(1.125 / 4)


@pytest.mark.parametrize(
    ("kind", "theta", "dim"),
    [
        *((kind, theta, 2) for kind in CDFS for theta in (1.0001, 30)),
        *((kind, 2, 3) for kind in CDFS),
        *((rv.ClaytonCopula, theta, 2) for theta in (-1, -0.7, 1e-9)),
        *((rv.FrankCopula, theta, 2) for theta in (-20, 1e-9)),
    ],
)
def test_discrete_margins_have_the_mass_of_their_cell_however_small(kind, theta, dim):
    chances, points = [0.3, 0.55, 0.02][:dim], list(product([1, 3, 90], repeat=dim))
    with mp.workdps(1000 if theta == 30 else 250):
        tails = [1 - mp.mpf(p) for p in chances]
        sides = [
            [(1 - q ** (k - 1), 1 - q**k) for q, k in zip(tails, x, strict=True)] for x in points
        ]
        masses = [cell(kind, theta, own) for own in sides]
        exact = [mp.log(mass) if mass > 1e9 * mp.eps else -mp.inf for mass in masses]
    law = rv.Joint([rv.Geometric(p) for p in chances], kind(theta, dim))
    assert_logs(law.logpmf(points), exact)
    assert_array_equal(law.pmf([[0] * dim, [1.5] * dim, [np.nan] * dim]), [0, 0, np.nan])


@pytest.mark.parametrize("kind", CDFS)
def test_the_masses_of_a_batch_add_up_to_each_margin(kind):
    values, tied = [0.1, 0.25, 7], kind.from_tau([0, 0.5, 0.98])
    law = rv.Joint([rv.Discrete([1, 2, 5], values), rv.Binomial(4, 0.5)], tied)
    masses = law.pmf(np.reshape(list(product(values, range(5))), (3, 5, 1, 2)))
    assert_allclose(masses.sum(axis=1).T, [np.divide([1, 2, 5], 8)] * 3, rtol=1e-12)
    assert_allclose(masses.sum(axis=0).T, [np.divide([1, 4, 6, 4, 1], 16)] * 3, rtol=1e-12)


def test_points_are_paired_by_label():
    corr = pd.DataFrame(CORR, list("abc"), list("abc"))
    law = rv.Joint(
        {"c": rv.Normal(3), "a": rv.Normal(1), "b": rv.Normal(2)}, rv.GaussianCopula(corr)
    )
    exact = -(form(CORR, [1, 0, -2]) + mp.log(mp.det(2 * mp.pi * mp.matrix(CORR)))) / 2
    for point in ({"b": 2, "a": 2, "c": 1}, pd.DataFrame({"a": [2], "b": [2], "c": [1]})):
        assert_logs(law.logpdf(point), exact)


RANK_TWO = np.corrcoef([[1, 2, 4], [3, 1, 2.5], [0.3, 7, 1]])


@pytest.mark.parametrize(
    ("law", "name", "reason"),
    [
        (rv.GaussianCopula(RANK_TWO), "pdf", "singular"),
        (rv.StudentCopula([np.eye(2), np.ones((2, 2))], 3), "logpdf", "singular"),
        (rv.ClaytonCopula([1, -1]), "pdf", "on a line"),
        (rv.Joint([rv.Normal()] * 2, rank_corr=np.ones((2, 2))), "pdf", "singular"),
        (rv.Joint([rv.Normal(), rv.Poisson(1)]), "pdf", "some margins are discrete"),
        (rv.Joint([rv.Normal(), rv.Poisson(1)]), "pmf", "some margins are discrete"),
        (rv.Joint([rv.Normal()] * 2), "pmf", "continuous. Use pdf"),
        (rv.Joint([rv.Poisson(1)] * 2), "logpdf", "discrete. Use logpmf"),
        (rv.Joint([rv.Normal(), rv.Transform(np.sin, rv.Normal())]), "pdf", "part Transform"),
        (rv.Joint([rv.Poisson(1)] * 2, rank_corr=np.eye(2)), "pmf", "closed form"),
        (rv.Joint([rv.Poisson(1)] * 13, rv.FrankCopula(1, 13)), "pmf", "may number 12"),
    ],
)
def test_a_law_without_a_density_says_why(law, name, reason):
    assert name not in dir(law)
    with pytest.raises(AttributeError, match=reason):
        getattr(law, name)
