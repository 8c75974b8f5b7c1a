"""The densities of laws of vectors and matrices, against closed forms and mpmath."""

from math import inf, pi

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import rvgen_core as rv
from rvgen_core._multivariate import _box_mass

CORR = np.array([[1, 0.8, -0.1], [0.8, 1, 0.3], [-0.1, 0.3, 1]])
COV = CORR * np.outer([1, 2, 0.5], [1, 2, 0.5])


@pytest.fixture(autouse=True)
def _many_digits():
    with mp.workdps(50):
        yield


def assert_logs(found, exact, tolerance=1e-12):
    assert_allclose(found, np.array(exact, float), rtol=tolerance, atol=tolerance)


def log_det(matrix):
    return mp.log(mp.det(mp.matrix(matrix)))


def form(matrix, x):
    return (mp.matrix(x).T * mp.lu_solve(mp.matrix(matrix), mp.matrix(x)))[0]


def log_normal(cov, x):
    return -(form(cov, x) + log_det(cov) + len(x) * mp.log(2 * mp.pi)) / 2


def log_area(dim):
    return mp.log(2) + dim * mp.log(mp.pi) / 2 - mp.loggamma(dim / 2)


def equal(dim, r):
    return np.where(np.eye(dim), 1, r)


LAWS = [
    rv.MultivariateNormal([1, 2, 3], COV),
    rv.MultivariateT([1, 2, 3], COV, [0.5, inf]),
    rv.TruncatedMultivariateNormal([1, 2, 3], COV, [0.1, 0.7, -inf], [0.1, 0.70001, 9]),
    rv.Dirichlet([[1, 2, 3], [5, 0, 1e6]]),
    rv.Wishart([4, 50], COV),
    rv.InverseWishart([4, 50], COV),
    rv.LKJ(4, [0.01, 1, 1e300]),
    rv.VonMisesFisher([0.6, 0, -0.8], [0, 5, 1e300]),
    rv.UniformSphere(300),
    rv.UniformBall(300),
    *(rv.UniformEllipsoid(COV * [1e-6, 1, 1e3], surface=surface) for surface in (False, True)),
    rv.UniformSimplex(1e4 + COV),
    rv.UniformSimplex(np.vstack([COV, np.zeros(3)]) * [1e-100, 1, 1e20]),
    rv.UniformSimplex([[0.1, 0.2]]),
]


@pytest.mark.parametrize("law", LAWS, ids=lambda law: type(law).__name__)
def test_draws_are_on_the_support_and_other_points_are_told_apart(law):
    is_tiny = isinstance(law, rv.UniformSimplex) and len(law.vertices) == 4
    for dtype in ["f8"] if is_tiny else ["f8", "f4"]:
        x = law.sample((300, *law.batch_shape), rng=1, dtype=dtype)
        assert (law.logpdf(x) > -inf).all()
    x = x[:2].astype(float)
    x[0, ..., 0], x[1, ..., 0] = inf, np.nan
    assert (law.pdf(x[0]) == 0).all() and np.isnan(law.logpdf(x[1])).all()
    assert law.pdf(x[:0]).shape == (0, *law.batch_shape)
    with pytest.raises(ValueError, match="x must have"):
        law.pdf(np.ones(7))


@pytest.mark.parametrize("dim", [2, 3, 10, 81, 83, 2001])
def test_von_mises_fisher_at_any_dimension_and_concentration(dim):
    kappas, order = [0, 1e-300, 1e-3, 7, 39.9, 40.1, 900, 1e9, 1e300], mp.mpf(dim) / 2 - 1
    peaks = [-log_area(dim)] + [
        order * mp.log(k)
        - (order + 1) * mp.log(2 * mp.pi)
        - mp.log(mp.besseli(order, k) * mp.exp(-k))
        for k in map(mp.mpf, kappas[1:])
    ]
    law, x = rv.VonMisesFisher(np.eye(dim)[0], kappas), np.zeros((3, 1, dim))
    x[:, 0, :2] = [[1, 0], [1, 1e-10], [0.5, 0]]
    exact = [peaks, [p - k * 5e-21 for p, k in zip(peaks, kappas, strict=True)], [-inf] * 9]
    assert_logs(law.logpdf(x), exact)


@pytest.mark.parametrize("dim", [1, 2, 3, 2000])
def test_the_sphere_and_the_ball_in_any_dimension(dim):
    x = np.outer([1, 0.999, 1.001], np.eye(1, dim))
    area, volume = log_area(dim), log_area(dim) - mp.log(dim)
    assert_logs(rv.UniformSphere(dim).logpdf(x), [-area, -inf, -inf])
    assert_logs(rv.UniformBall(dim).logpdf(x), [-volume, -volume, -inf])


@pytest.mark.parametrize("axes", [(2,), (3, 1), (1e9, 1e-3), (1, 2, 3), (1e-8, 5, 1e100)])
def test_an_ellipsoid_has_its_volume_and_its_area(axes):
    dim, volume = len(axes), mp.fprod(axes) * mp.exp(log_area(len(axes))) / len(axes)
    inverse = [mp.mpf(a) ** -2 for a in axes] + [0] * (3 - dim)
    area = (
        [2, 8, 4 * mp.pi][dim - 1] * mp.fprod(axes) * mp.elliprg(*inverse) * (2 if dim == 1 else 1)
    )
    matrix, x = np.diag(axes)[:, ::-1], np.outer([1, 0.99, 1.01], np.diag(axes)[0])
    assert_logs(rv.UniformEllipsoid(matrix).logpdf(x), [-mp.log(volume)] * 2 + [-inf])
    assert_logs(rv.UniformEllipsoid(matrix, surface=True).logpdf(x), [-mp.log(area), -inf, -inf])


def test_a_simplex_has_the_volume_of_its_own_dimension():
    points = [[0.2, 0.3, 0.5], [1, 0, 0], [0.2, 0.3, 0.500001], [-0.01, 0.51, 0.5]]
    assert_allclose(rv.UniformSimplex(np.eye(3)).pdf(points), [2 / 3**0.5] * 2 + [0, 0])
    solid = rv.UniformSimplex(np.eye(401, 400) * 1e-200)
    exact = mp.loggamma(401) - 400 * mp.log(1e-200)
    assert_logs(solid.logpdf(np.outer([1e-203, 1e-202], np.ones(400))), [exact, -inf])


@pytest.mark.parametrize("eta", [1e-9, 0.5, 1, 3, 1e12])
def test_lkj_has_the_constant_of_its_paper(eta):
    shapes = [(3 - k, mp.mpf(eta) + (2 - k) / 2) for k in (1, 2)]
    constant = sum(n * mp.log(2 ** (2 * b - 1) * mp.beta(b, b)) for n, b in shapes)
    points = [CORR, equal(3, 1e-6)]
    exact = [(mp.mpf(eta) - 1) * log_det(x) - constant for x in points]
    assert_logs(rv.LKJ(3, eta).logpdf(points), exact)
    assert_array_equal(rv.LKJ(3, eta).pdf([COV, np.tril(CORR), equal(3, -0.6)]), 0)


@pytest.mark.parametrize("df", [2.01, 4, 30, 1e6])
def test_wishart_laws_at_any_df(df):
    n, near = mp.mpf(df), COV + CORR / df**0.5
    gammas = 1.5 * mp.log(mp.pi) + sum(mp.loggamma((n - k) / 2) for k in range(3))
    for kind, x, sign in ((rv.Wishart, near * df, 1), (rv.InverseWishart, near / df, -1)):
        ratio = (mp.matrix(COV) ** -1 * mp.matrix(x)) ** sign
        exact = (n * log_det(ratio / 2) - sum(ratio[k, k] for k in range(3))) / 2
        found = kind([df], COV).logpdf([x, -x, np.tril(x), equal(3, -0.6)])
        assert_logs(found, [exact - 2 * log_det(x) - gammas] + [-inf] * 3)
    edge = rv.Wishart([2.5, 3, 4], np.eye(2)).pdf(np.ones((2, 2)))
    assert_allclose(edge, [inf, np.exp(-1) / (4 * pi), 0])


@pytest.mark.parametrize("df", [1e-300, 0.3, 29, 31, 1e5, 1e15])
def test_t_vectors_at_any_df_and_distance(df):
    points, n = [[0, 0, 0], [1, -2, 3], [1e200, 0, -1e250]], mp.mpf(df)
    peak = mp.loggamma(n / 2 + 1.5) - mp.loggamma(n / 2) - 1.5 * mp.log(pi * n) - log_det(COV) / 2
    exact = [peak - (n + 3) / 2 * mp.log1p(form(COV, x) / n) for x in points]
    assert_logs(rv.MultivariateT([0, 0, 0], COV, df).logpdf(points), exact)
    normal = rv.MultivariateT([0, 0, 0], COV, inf)
    assert_logs(normal.logpdf(points[1]), log_normal(COV, points[1]))


@pytest.mark.parametrize("method", ["cholesky", "eigh", "svd"])
def test_a_singular_normal_law_has_no_density(method):
    for cov in (np.ones((2, 2)), np.diag([1, 0])):
        with pytest.raises(AttributeError, match="its cov is singular"):
            rv.MultivariateNormal([0, 0], cov, method=method).pdf  # noqa: B018


@pytest.mark.parametrize("name", ["pdf", "logpdf"])
def test_a_program_may_catch_a_singular_density_as_a_value_error(name):
    normal = rv.MultivariateNormal([0, 0], np.ones((2, 2)))
    for law in (
        normal,
        2 * normal + 1,
        rv.Mixture([normal, normal + 1]),
        rv.MultivariateT([0, 0], np.ones((2, 2)), 3),
        rv.KernelDensity(np.c_[0:9, 0:9]),
    ):
        assert not hasattr(law, name)
        with pytest.raises(ValueError, match="is singular"):
            getattr(law, name)([0, 0])


@pytest.mark.parametrize("size", [1, 2**20, 2**50])
def test_shares_and_counts_keep_their_digits_at_any_size(size):
    k, shares = np.array([1, 2, 5]) * size, [0.125, 0.25, 0.625]
    counts, n = k.tolist(), 8 * size
    powers = mp.fdot(counts, map(mp.log, shares))
    exact = powers - mp.log(mp.fprod(shares)) + mp.loggamma(n) - sum(map(mp.loggamma, counts))
    assert_logs(rv.Dirichlet(k).logpdf([shares, [0.5, 0.6, -0.1], [0.3] * 3]), [exact, -inf, -inf])
    assert_logs(rv.Dirichlet([*k, 0]).logpdf([*shares, 0]), exact)
    exact = powers + mp.loggamma(n + 1) - sum(mp.loggamma(x + 1) for x in counts)
    assert_logs(rv.Multinomial(n, shares).logpmf([k, k + 1]), [exact, -inf])
    for colors in (k + 1, 3 * k):
        ways = mp.fprod(map(mp.binomial, colors.tolist(), counts))
        exact = mp.log(ways / mp.binomial(int(colors.sum()), n))
        law = rv.MultivariateHypergeometric(colors, n)
        assert_logs(law.logpmf([k, k + 1]), [exact, -inf])
    assert rv.MultivariateHypergeometric([3, 3], 2).pmf([0.5, 1.5]) == 0


def log_box_mass(cov, low, high, x):
    """What the law's density implies, for a mean of zero."""
    law = rv.TruncatedMultivariateNormal(np.zeros(len(cov)), cov, low, high)
    return float(log_normal(cov, x) - law.logpdf(x))


def orthant(corr):
    return 1 / 8 + np.arcsin(corr[np.triu_indices(3, 1)]).sum() / (4 * pi)


def test_an_orthant_has_its_probability():
    for r in (-0.999999, -0.3, 0.9, 0.999999):
        exact = mp.log(mp.acos(-r) / (2 * mp.pi))
        assert_logs(log_box_mass(equal(2, r), 0, inf, [0, 0]), exact)
    assert_logs(log_box_mass(COV, -inf, 0, [-1, -1, 0]), np.log(orthant(CORR)))
    assert_logs(log_box_mass(equal(30, 0.5), 0, inf, [1] * 30), -np.log(31))
    assert_logs(log_box_mass(np.kron(np.eye(3), COV), 0, inf, [1] * 9), 3 * np.log(orthant(CORR)))
    assert_logs(log_box_mass(COV, [0, -inf, 0], inf, [1, -2, 1]), np.log(np.arccos(0.1) / (2 * pi)))


def walk(steps):
    """The covariance of a random walk, which stays positive with a chance of C(2n, n) / 4**n."""
    return np.minimum.outer(*[np.arange(1.0, steps + 1)] * 2)


@pytest.mark.parametrize(("steps", "bound"), [(4, 1e-12), (12, 1e-3)])
def test_a_random_walk_stays_positive_with_its_known_chance(steps, bound):
    exact = mp.log(mp.binomial(2 * steps, steps) / 4**steps)
    assert abs(log_box_mass(walk(steps), 0, inf, [1] * steps) - exact) < bound


def test_a_poorly_known_probability_warns(monkeypatch):
    monkeypatch.setattr(_box_mass, "MAX_STEPS", 2**14)
    monkeypatch.setattr(_box_mass, "MAX_SUMS", 2**14)
    with pytest.warns(UserWarning, match="constant factor"):
        rv.TruncatedMultivariateNormal(np.zeros(40), walk(40), 0).pdf(np.ones(40))


@pytest.mark.parametrize(
    ("r", "low", "width"),
    [(0.5, 1e6, inf), (-0.75, 40, inf), (0, 1e8, inf), (0.5, 3, 2.0**-40), (0, -1, 3)],
)
def test_a_far_or_narrow_box_keeps_the_digits_of_its_density(r, low, width):
    spread, high, corner = mp.sqrt(1 - r * r), low + width, [low, low]
    peak = log_normal(equal(2, r), corner)

    def slice_at(t):
        x = low + t
        given = mp.ncdf((r * x - low) / spread) - (width < inf and mp.ncdf((r * x - high) / spread))
        return mp.npdf(x) * given * mp.exp(-peak)

    ends = [0, width] if width < inf else [mp.mpf(k) / low for k in (0, 1, 4, 16, 80)]
    law = rv.TruncatedMultivariateNormal([0, 0], equal(2, r), low, high)
    exact = -mp.log(mp.quad(slice_at, ends, method="gauss-legendre", maxdegree=4))
    assert_logs(law.logpdf([corner, [low - 1e-3, low]]), [exact, -inf])


def test_a_coordinate_with_equal_bounds_is_given():
    law = rv.TruncatedMultivariateNormal(
        [0, 0], equal(2, 0.6), [[2, 1.2], [2, 1]], [[2, inf], [2, 1]]
    )
    assert_logs(law.logpdf([[2, 2], [2, 1]]), [mp.log(2 * mp.npdf(2, 1.2, 0.8)), 0])
    assert_array_equal(law.pdf([2.001, 2]), 0)


@pytest.mark.parametrize("x", [0.5, [0.5], [[0.5]]])
def test_a_matrix_of_one_entry_may_lack_axes(x):
    assert_logs(rv.Wishart(4, [[2.0]]).logpdf(x), mp.log(0.5 / 16) - 0.125)
