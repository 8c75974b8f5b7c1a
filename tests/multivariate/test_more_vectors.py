"""Normals from a precision, directions, and correlation matrices."""

import numpy as np
import pytest
from scipy import integrate, sparse, stats
from support.harness import Law, assert_law, assert_mean, seeded
from support.process import run

import rvgen_core as rv

N = 100_000


def laplacian(side):
    """Of a grid. It is singular."""
    steps = sparse.diags_array([1.0, -1.0], offsets=[0, 1], shape=(side - 1, side))
    return sparse.kronsum(steps.T @ steps, steps.T @ steps)


@pytest.mark.parametrize("form", [sparse.csr_matrix, sparse.coo_array, lambda q: q.toarray()])
@pytest.mark.parametrize("side", [3, 7])
def test_from_precision(form, side):
    scales = sparse.diags_array(np.geomspace(1e-20, 1e20, side**2))
    plain = laplacian(side) + 0.1 * sparse.eye_array(side**2)
    mean, cov = np.arange(side**2) / scales.diagonal(), np.linalg.inv(plain.toarray())
    law = rv.MultivariateNormal.from_precision(mean, form(scales @ plain @ scales))
    rng = seeded("precision", side)
    for x in (law.sample(N, rng=rng), np.array([law.sample(rng=rng) for _ in range(2000)])):
        z = (x - mean) @ scales
        assert_law(((z @ plain) * z).sum(axis=1), stats.chi2(side**2))
        for w in np.random.default_rng(1).normal(size=(4, side**2)):
            assert_law(z @ w, stats.norm(0, (w @ cov @ w) ** 0.5))
    exact = stats.multivariate_normal(cov=cov).logpdf(z[:3])  # the scales multiply to 1
    np.testing.assert_allclose(law.logpdf(x[:3]), exact)


@pytest.mark.parametrize(
    "precision", [sparse.eye_array(40) * 4, np.eye(40) * 4, [np.eye(40) * 4] * 2]
)
def test_batches_of_precisions_and_means(precision):
    law = rv.MultivariateNormal.from_precision(np.outer([0, 9], np.ones(40)), precision)
    assert_law(law.sample((999, 2), rng=seeded("batch"))[:, 1], stats.norm(9, 0.5))


@pytest.mark.parametrize("side", [2, 5, 30])
@pytest.mark.parametrize("shift", [0, -0.01, 1e-17])
@pytest.mark.parametrize("dense", [False, True])
def test_a_singular_or_indefinite_precision(side, shift, dense):
    q = laplacian(side) + shift * sparse.eye_array(side**2)
    with pytest.raises(ValueError, match="singular or indefinite"):
        rv.MultivariateNormal.from_precision(0, q.toarray() if dense else q)


def test_one_triangle_is_refused():
    with pytest.raises(ValueError, match="symmetric"):
        rv.MultivariateNormal.from_precision(0, sparse.triu(laplacian(3)))


def test_a_large_grid_takes_little_memory():
    code = """
import sys
from scipy import sparse
line = sparse.diags_array([-1, 2.01, -1], offsets=[-1, 0, 1], shape=(300, 300))
q = sparse.kronsum(line, line)
x = rv.MultivariateNormal.from_precision(0, q).sample(3, rng=1)
status = open("/proc/self/status").read() if sys.platform == "linux" else "VmHWM: 0"
print(((x @ q) * x).mean(), status.partition("VmHWM:")[2].split()[0])
"""
    square, kilobytes = map(float, run(code).stdout.split())
    assert square == pytest.approx(1, abs=0.015) and kilobytes < 500_000


def angle_law(dim, kappa):
    t = np.linspace(0, min(np.pi, (8 + 2 * dim**0.5) / max(kappa, 1e-9) ** 0.5 * 1.6), 200_001)
    logs = (dim - 2) * np.log(np.maximum(np.sin(t), 1e-300)) - 2 * kappa * np.sin(t / 2) ** 2
    sums = integrate.cumulative_trapezoid(np.exp(logs - logs.max()), initial=0)
    return Law(
        lambda x: np.interp(x, t, sums / sums[-1]), lambda u: np.interp(u, sums / sums[-1], t)
    )


def assert_around(x, mu, kappa):
    np.testing.assert_allclose(np.linalg.norm(x, axis=1), 1, rtol=1e-14)
    tangent = x @ np.linalg.svd(mu[None])[2][1:].T
    sine = np.linalg.norm(tangent, axis=1)
    assert_law(np.arctan2(sine, x @ mu), angle_law(len(mu), kappa))
    if len(mu) > 2:
        a = len(mu) / 2 - 1
        assert_law(tangent[:, 0] / sine, stats.beta(a, a, -1, 2))
    assert_mean(np.sign(tangent[:, -1]), 0)


@pytest.mark.parametrize("kappa", [0, 0.7, 50, 1e12])
@pytest.mark.parametrize("mu", [[1, 0, 0], [-1, 0, 0], [3, -4], [0, 1, 2, 2], range(-9, 31)])
def test_von_mises_fisher(mu, kappa):
    mu = np.array(mu) / np.linalg.norm(mu)
    assert_around(rv.VonMisesFisher(mu, kappa).sample(N, rng=seeded("vmf", kappa)), mu, kappa)


def test_von_mises_fisher_in_batches():
    mu, kappa = np.array([[0, 0.6, -0.8], [-1, 0, 0]]), [[2], [1e6]]
    x = rv.VonMisesFisher(mu, kappa).sample((N, 2, 2), rng=seeded("vmf"))
    for i, j in np.ndindex(2, 2):
        assert_around(x[:, i, j], mu[j], kappa[i][0])
    assert abs(rv.VonMisesFisher(mu[0], 1e300).sample(99) - mu[0]).max() < 1e-15
    with pytest.raises(ValueError, match=r"norm of mu must be 1, got 2\.0 at index 1"):
        rv.VonMisesFisher([[1, 0], [0, 2]], 1)


@pytest.mark.parametrize(("dim", "eta"), [(2, 0.5), (3, 0.01), (4, 1), (5, 1e6), (10, 2.5)])
def test_lkj(dim, eta):
    r = rv.LKJ(dim, eta).sample(N // 4, rng=seeded("lkj", dim))
    assert (r == r.mT).all() and (r.diagonal(0, 1, 2) == 1).all()
    assert np.linalg.eigvalsh(r).min() > -1e-14
    a = eta - 1 + dim / 2
    for i, j in zip(*np.tril_indices(dim, -1), strict=True):
        assert_law(r[:, i, j], stats.beta(a, a, -1, 2))
    shapes = eta + np.arange(dim - 1) / 2  # the determinant is a product of betas
    assert_mean(np.linalg.det(r), np.prod(shapes / (eta + (dim - 1) / 2)))


def test_lkj_at_its_edges():
    assert rv.LKJ(1, 1e-300).sample(9).ravel().tolist() == [1] * 9
    np.testing.assert_allclose(abs(rv.LKJ(2, 1e-300).sample(99)), 1)
    np.testing.assert_allclose(rv.LKJ(9, 1e300).sample(), np.eye(9), atol=1e-100)
