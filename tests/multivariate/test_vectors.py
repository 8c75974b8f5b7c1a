"""Multivariate laws, through projections and marginals whose laws are known."""

import numpy as np
import pytest
from scipy import special, stats
from support.harness import Law, assert_chance, assert_frequencies, assert_law, assert_mean, seeded

import rvgen_core as rv

N = 60_000
each_method = pytest.mark.parametrize("method", ["cholesky", "eigh", "svd"])
# Iris virginica: Anderson's measurements, published by Fisher in 1936.
IRIS_MEAN = np.array([6.588, 2.974, 5.552, 2.026])
IRIS_COV = np.array(
    [
        [0.40434286, 0.09376327, 0.30328980, 0.04909388],
        [0.09376327, 0.10400408, 0.07137959, 0.04762857],
        [0.30328980, 0.07137959, 0.30458776, 0.04882449],
        [0.04909388, 0.04762857, 0.04882449, 0.07543265],
    ]
)


def covariance(dim):
    if dim == 4:
        return IRIS_COV
    return np.atleast_2d(np.cov(np.random.default_rng(dim).normal(size=(dim, 2 * dim + 2))))


def directions(dim):
    return [np.eye(dim)[0], np.eye(dim)[-1], *np.random.default_rng(0).normal(size=(2, dim))]


@each_method
@pytest.mark.parametrize("dim", [1, 4, 7, 32, 33])
def test_normal(method, dim):
    mean, cov, rng = np.resize(IRIS_MEAN, dim), covariance(dim), seeded(method, dim)
    law = rv.MultivariateNormal(mean, cov, method=method)
    few = np.concatenate([law.sample(5, rng=rng) for _ in range(1000)])
    for x in (law.sample(N, rng=rng), rng.multivariate_normal(mean, cov, N, method=method), few):
        for w in directions(dim):
            assert_law(x @ w, stats.norm(mean @ w, (w @ cov @ w) ** 0.5))
        assert_law((np.linalg.solve(cov, (x - mean).T).T * (x - mean)).sum(axis=1), stats.chi2(dim))


@each_method
def test_awkward_covariances(method):
    scales, corr, rng = np.array([1e-8, 1, 1e8]), np.eye(3) / 2 + 0.5, seeded(method)
    cov = corr * np.outer(scales, scales)
    law = rv.MultivariateNormal(np.zeros(3), cov, method=method)
    for x in (law.sample(N, rng=rng), rng.multivariate_normal(np.zeros(3), cov, N, method=method)):
        for w in directions(3):
            assert_law(x / scales @ w, stats.norm(0, (w @ corr @ w) ** 0.5))
    singular = [[1, 1, 0.8, 0], [1, 1, 0.8, 0], [0.8, 0.8, 1, 0], [0, 0, 0, 0]]
    x = rv.MultivariateNormal([0, 0, 0, 5], singular, method=method).sample(N, rng=rng)
    np.testing.assert_allclose(x[:, 0], x[:, 1], rtol=0, atol=1e-14 * (method != "cholesky"))
    assert (x[:, 3] == 5).all()
    assert_law(x[:, 0] - x[:, 2], stats.norm(0, 0.4**0.5))


@each_method
@pytest.mark.parametrize("scale", [1e-30, 1, 1e30])
@pytest.mark.parametrize(
    ("cov", "cause"),
    [
        ([[1, 0.5], [0.4, 1]], "symmetric"),
        ([[1, 1.001], [1.001, 1]], "indefinite"),
        ([[1, 0], [0, -1]], "positive semi-definite"),
        ([[0, 1e-9], [1e-9, 1]], "positive semi-definite"),
        ([[1, np.nan], [np.nan, 1]], "finite"),
        ([[np.inf, 0], [0, 1]], "finite"),
    ],
)
def test_bad_covariances(method, scale, cov, cause):
    with pytest.raises(ValueError, match=cause):
        rv.MultivariateNormal([0, 0], np.multiply(cov, scale), method=method)


@pytest.mark.parametrize("df", [0.5, 4, np.inf])
def test_t(df):
    x = rv.MultivariateT(IRIS_MEAN, IRIS_COV, df).sample(N, rng=seeded(df)) - IRIS_MEAN
    for w in directions(4):
        assert_law(x @ w, stats.t(df, 0, (w @ IRIS_COV @ w) ** 0.5))
    squares = (np.linalg.solve(IRIS_COV, x.T).T * x).sum(axis=1)
    assert_law(squares / 4, stats.f(4, df) if df < np.inf else stats.gamma(2, 0, 0.5))


@pytest.mark.parametrize(("dim", "df"), [(1, 0.4), (2, 1.6), (4, 14), (8, 9.5), (9, 10.5)])
def test_wishart(dim, df):
    scale, rng = covariance(dim), seeded(dim, df)
    plain = rv.Wishart(df, scale).sample(N // 3, rng=rng)
    inverse = rv.InverseWishart(df, scale).sample(N // 3, rng=rng)
    assert (plain == plain.mT).all() and (inverse == inverse.mT).all()
    for w in directions(dim):
        assert_law(plain @ w @ w / (w @ scale @ w), stats.chi2(df))
        assert_law((w @ scale @ w) / (inverse @ w @ w), stats.chi2(df - dim + 1))
        if df > dim:
            ratio = (np.linalg.inv(inverse) @ w @ w) / (w @ np.linalg.solve(scale, w))
            assert_law(ratio, stats.chi2(df))


def test_wishart_known_answers():
    rng = seeded("wishart")
    x = rv.Wishart(1.1, np.eye(2)).sample(N, rng=rng)
    for entry, mean in zip(x.reshape(N, 4).T, [1.1, 0, 0, 1.1], strict=True):
        assert_mean(entry, mean)
    assert_mean(np.linalg.slogdet(rv.Wishart(14, np.eye(4)).sample(N, rng=rng))[1], 9.7555)
    with pytest.raises(ValueError, match="df must be > 1"):
        rv.Wishart(1, np.eye(2))
    with pytest.raises(ValueError, match="singular"):
        rv.Wishart(3, np.ones((2, 2)))


@pytest.mark.parametrize(
    "alpha", [[1, 2, 3, 4], [0.3, 0.4, 0.5], [0.5, 900, 30], np.arange(1, 41) / 9]
)
@pytest.mark.parametrize("size", [7, N])
def test_dirichlet(alpha, size):
    rng, total = seeded(len(alpha), size), sum(alpha)
    x = np.concatenate([rng.dirichlet(alpha, size) for _ in range(1 if size == N else 1000)])
    np.testing.assert_allclose(x.sum(axis=1), 1, rtol=1e-14)
    assert_law(x[:, 0], stats.beta(alpha[0], total - alpha[0]))
    assert_law(x[:, 1] / (x[:, 1] + x[:, -1]), stats.beta(alpha[1], alpha[-1]))


def test_dirichlet_with_tiny_shapes():
    for column in seeded("tiny").dirichlet([0.01] * 3, 500_000).T:
        assert_chance(column < 1e-30, 0.33423)
        assert_chance(column == 0, 0.00039)


@pytest.mark.parametrize("size", [3, N])
@pytest.mark.parametrize("n", [5, 100, 10**6])
def test_counts(n, size):
    rng, p, calls = seeded(n, size), np.array([0.15, 0.6, 0, 0.2, 0.05]), 1 if size == N else 3000
    x = np.concatenate([rng.multinomial(n, p, size) for _ in range(calls)])
    colors = (p * 4 * n).astype(int)
    y = np.concatenate([rng.multivariate_hypergeometric(colors, n, size) for _ in range(calls)])
    assert (x.sum(axis=1) == n).all() and (y.sum(axis=1) == n).all()
    assert not x[:, 2].any() and not y[:, 2].any()
    for group in ([0], [1], [4], [0, 3]):
        assert_law(x[:, group].sum(axis=1), stats.binom(n, p[group].sum()))
        urn = stats.hypergeom(colors.sum(), colors[group].sum(), n)
        k = np.unique(np.round(urn.mean() + np.arange(-5000, 5000)).clip(0, n)).astype(int)
        assert_frequencies(y[:, group].sum(axis=1) - k[0], np.exp(urn.logpmf(k)))


@pytest.mark.parametrize("size", [8, 21, N])
@pytest.mark.parametrize("n", [1, 6])
def test_counts_are_right_where_most_rows_use_up_their_total_early(n, size):
    rng, colors = seeded("early", n, size), (4000 * np.arange(1, 25) ** -2.0).astype(int)
    total, calls = colors.sum(), 1 if size == N else 3000
    x = np.concatenate([rng.multinomial(n, colors / total, size) for _ in range(calls)])
    y = np.concatenate([rng.multivariate_hypergeometric(colors, n, size) for _ in range(calls)])
    assert (x.sum(axis=1) == n).all() and (y.sum(axis=1) == n).all()
    for group in ([0], [1], [9], [23], [2, 17], range(12, 24)):
        own = colors[group].sum()
        assert_law(x[:, group].sum(axis=1), stats.binom(n, own / total))
        chances = stats.hypergeom.pmf(range(n + 1), total, own, n)
        assert_frequencies(y[:, group].sum(axis=1), chances)


def test_a_row_keeps_its_own_weights_when_others_are_dropped():
    weights = np.zeros((600, 30), int)
    weights[np.arange(600), np.arange(600) % 7 * (np.arange(600) % 3 == 0) * 4] = 5
    for law in rv.Multinomial(5, weights), rv.MultivariateHypergeometric(weights, 5):
        np.testing.assert_array_equal(law.sample(rng=1), weights)


def test_multinomial_weights():
    assert rv.Multinomial(10, np.float32([1 / 3, 1 / 3, 1 / 3, 0])).sample(999)[:, 3].max() == 0
    x = rv.Multinomial(10**6, [0.2, 0.2, 0]).sample(N, rng=seeded("weights"))
    assert not x[:, 2].any()
    assert_law(x[:, 0], stats.binom(10**6, 0.5))


@pytest.mark.parametrize(
    ("law", "second"),
    [
        (rv.MultivariateNormal([[0, 0], [5, 0]], np.eye(2)), stats.norm(5)),
        (rv.MultivariateNormal([0, 0], [np.eye(2), 4 * np.eye(2)]), stats.norm(0, 2)),
        (rv.MultivariateT([[0, 0], [5, 0]], np.eye(2), [9, 3]), stats.t(3, 5)),
        (rv.Wishart([3, 7], np.eye(2)), stats.chi2(7)),
        (rv.Dirichlet([[1, 1], [2, 5]]), stats.beta(2, 5)),
        (rv.Multinomial([5, 50], [[1, 1], [1, 3]]), stats.binom(50, 0.25)),
        (rv.MultivariateHypergeometric([[9, 9], [20, 30]], [3, 10]), stats.hypergeom(50, 20, 10)),
    ],
    ids=lambda law: type(law).__name__,
)
def test_batches(law, second):
    x = law.sample((N, 2), rng=seeded(repr(law)))
    assert_law(x[:, 1].reshape(N, -1)[:, 0], second)


@pytest.mark.parametrize("dim", [2, 3, 9, 600])
def test_sphere_and_ball(dim):
    rng, n = seeded(dim), min(N, 4 * 10**6 // dim)
    sphere, ball = rv.UniformSphere(dim).sample(n, rng=rng), rv.UniformBall(dim).sample(n, rng=rng)
    np.testing.assert_allclose(np.linalg.norm(sphere, axis=1), 1, rtol=1e-14)
    assert_law(np.linalg.norm(ball, axis=1), stats.beta(dim, 1))
    for w in directions(dim):
        for x, shape in ((sphere, (dim - 1) / 2), (ball, (dim + 1) / 2)):
            assert_law(x @ w / np.linalg.norm(w), stats.beta(shape, shape, -1, 2))


def test_ellipsoid():
    rng, turn = seeded("ellipse"), np.array([[0.6, -0.8], [0.8, 0.6]])
    matrix = turn @ np.diag([1, 5]) @ turn
    x, y = (rv.UniformEllipsoid(matrix, surface=True).sample(N, rng=rng) @ turn / [1, 5]).T
    np.testing.assert_allclose(np.hypot(x, y), 1)
    arc = Law(
        lambda t: 0.5 + special.ellipeinc(t, 0.96) / (4 * special.ellipe(0.96)),
        between=(-np.pi, np.pi),
    )
    assert_law(np.arctan2(y, x), arc)
    x, y = (rv.UniformEllipsoid(matrix).sample(N, rng=rng) @ turn / [1, 5]).T
    assert_law(x * x + y * y, stats.uniform())
    assert_law(np.arctan2(y, x), stats.uniform(-np.pi, 2 * np.pi))
    with pytest.raises(ValueError, match="span 1 of 2"):
        rv.UniformEllipsoid([[1, 2], [2, 4]])


def test_simplex():
    x, y, z = rv.UniformSimplex([[0, 0, 7], [2, 0, 7], [2, 3, 7]]).sample(N, rng=seeded("flat")).T
    np.testing.assert_allclose(z, 7)
    assert_law(x / 2, stats.beta(2, 1))
    assert_law(y / x, stats.uniform(0, 1.5))
    with pytest.raises(ValueError, match="affinely independent"):
        rv.UniformSimplex([[0, 0], [1, 1], [2, 2]])
