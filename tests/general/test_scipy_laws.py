"""SciPy's laws, through `from_scipy` and from their densities alone."""

import numpy as np
import pytest
from scipy import stats
from scipy.stats._distr_params import distcont, distdiscrete
from support.harness import Law, assert_law, assert_mean, seeded
from support.inversion import CATALOGUE, catalogue_error

import rvgen_core as rv
from rvgen_core._adapters import _from_scipy

QUICK = """
    alpha arcsine burr crystalball dgamma dweibull foldcauchy genpareto levy loglaplace powerlaw
    rdist trapezoid wrapcauchy
"""
KERNELS = set(_from_scipy.named_laws())
newer = pytest.mark.skipif(not hasattr(stats, "Binomial"), reason="needs SciPy 1.16")


@pytest.mark.parametrize(("name", "shapes"), [law for law in CATALOGUE if law[0] in QUICK.split()])
def test_inversion_from_the_density(name, shapes):
    assert catalogue_error(name, shapes) <= 1e-10


@pytest.mark.parametrize(("name", "shapes"), [law for law in distcont if law[0] in KERNELS])
def test_continuous_kernels(name, shapes):
    exact = getattr(stats, name)(*shapes, -2, scale=3)
    x = rv.from_scipy(exact).sample(50_000, rng=seeded(name, shapes))
    assert_law(x, Law(lambda x: exact.cdf(x).clip(0, 1), between=(x.min() - 1, x.max() + 1)))


@pytest.mark.parametrize(
    ("name", "shapes"), [law for law in distdiscrete if isinstance(law[0], str)]
)
def test_every_discrete_law(name, shapes):
    exact = getattr(stats, name)(*shapes, loc=3)
    x = rv.from_scipy(exact).sample(50_000, rng=seeded(name, shapes))
    assert x.dtype == np.int64
    assert_law(x, Law(exact.cdf, between=(x.min() - 1, x.max() + 1)))


def test_laws_without_a_kernel():
    rng, table = seeded("other"), stats.rv_discrete(values=([1, 5], [0.25, 0.75]))
    for exact in (stats.maxwell(), stats.levy(3), table(), stats.rv_histogram(([1, 3], [0, 1, 2]))):
        assert_law(rv.from_scipy(exact).sample(50_000, rng=rng), exact)
    for family, values in ((stats.fisk, [2, 9]), (stats.planck, [0.1, 1]), (stats.chi2, [1, 9])):
        x = rv.from_scipy(family(values, loc=[[0], [9]])).sample((20_000, 2, 2), rng=rng)
        assert_law(x[:, 1, 0], family(values[0], loc=9))
        assert_law(x[:, 0, 1], family(values[1]))
    assert rv.from_scipy(stats.maxwell()).pdf(1) == stats.maxwell.pdf(1)


@newer
def test_newer_objects():
    rng = seeded("newer")
    for exact in (
        stats.Normal(),
        stats.Normal(mu=1, sigma=2),
        stats.Uniform(a=1, b=2),
        stats.Binomial(n=10, p=0.3),
        3 * stats.Normal() + 1,
        stats.truncate(stats.Normal(), 1, 2),
        stats.make_distribution(stats.gamma)(a=2),
        stats.make_distribution(stats.poisson)(mu=2),
        stats.Mixture([stats.Normal(), stats.Normal(mu=5)], weights=[0.3, 0.7]),
    ):
        x = rv.from_scipy(exact).sample(50_000, rng=rng)
        assert_law(x, Law(exact.cdf, exact.icdf))
    x = rv.from_scipy(stats.exp(stats.Normal(sigma=[1, 2]))).sample((20_000, 2), rng=rng)
    assert_law(x[:, 1], stats.lognorm(2))


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        (stats.multivariate_normal([1, 2], 3), rv.MultivariateNormal([1, 2], 3 * np.eye(2))),
        (stats.multivariate_t([1, 2], 3, 4), rv.MultivariateT([1, 2], 3 * np.eye(2), 4)),
        (stats.wishart(3, np.eye(2)), rv.Wishart(3, np.eye(2))),
        (stats.invwishart(3, np.eye(2)), rv.InverseWishart(3, np.eye(2))),
        (stats.dirichlet([1, 2]), rv.Dirichlet([1, 2])),
        (stats.multinomial(5, [0.25, 0.75]), rv.Multinomial(5, [0.25, 0.75])),
        (stats.multivariate_hypergeom([4, 5], 3), rv.MultivariateHypergeometric([4, 5], 3)),
    ],
    ids=lambda law: type(law).__name__,
)
def test_multivariate(theirs, ours):
    assert repr(rv.from_scipy(theirs)) == repr(ours)
    x, name = ours.sample(rng=0), "pdf" if hasattr(ours, "pdf") else "pmf"
    assert getattr(ours, name)(x) == pytest.approx(getattr(theirs, name)(x), rel=1e-12)


def test_refusals():
    with pytest.raises(TypeError, match="freeze the law first"):
        rv.from_scipy(stats.gamma)
    with pytest.raises(ValueError, match=r"SciPy refuses: gamma\(-1\)"):
        rv.from_scipy(stats.gamma(-1))
    with pytest.raises(TypeError, match="must be a frozen"):
        rv.from_scipy("norm")


def test_narrow_parameters_do_not_wrap():
    assert rv.from_scipy(stats.truncnorm(*np.int8([-1, 3, 0, 100]))).support == (-100, 300)


def test_von_mises_is_wrapped_as_scipy_draws_it():
    for scale in (1, 2):
        x = rv.from_scipy(stats.vonmises(2, 3, scale)).sample(50_000, rng=seeded("wrapped"))
        assert abs(x).max() <= np.pi
        assert_mean(np.cos(x - 3), stats.vonmises(2).expect(lambda t, s=scale: np.cos(s * t)))


def test_batches():
    rng = seeded("batches")
    x = rv.from_scipy(stats.planck([0.5, 1], loc=0.5)).sample((20_000, 2), rng=rng)
    assert_law((x[:, 1] - 0.5).astype(int), stats.planck(1))
    assert (x % 1 == 0.5).all()
    urns = rv.from_scipy(stats.multivariate_hypergeom([4, 5], [[3], [2], [1]]))
    assert urns.sample(rng=rng).sum(axis=-1).tolist() == [[3], [2], [1]]
    if hasattr(stats, "poisson_binom"):
        law = rv.from_scipy(stats.poisson_binom([[0.1, 0.5, 0.3], [0.5, 0.5, 0.5]]))
        for same in (law, law + 0):
            assert_law(same.sample((20_000, 2), rng=rng)[:, 1], stats.binom(3, 0.5))


@pytest.mark.parametrize(
    ("methods", "exact"),
    [
        ({"_pdf": lambda _, x: stats.norm.pdf(x, 50, 0.05)}, stats.norm(50, 0.05)),
        ({"_pdf": lambda _, x: 1.0 * ((x > 0) & (x < 1))}, stats.uniform()),
        ({"_cdf": lambda _, x: stats.logistic.cdf(x)}, stats.logistic()),
        ({"_rvs": lambda _, size, random_state: random_state.gamma(2, size=size)}, stats.gamma(2)),
    ],
    ids=["narrow", "stepped", "cdf", "rvs"],
)
def test_subclasses(methods, exact):
    law = rv.from_scipy(type("Own", (stats.rv_continuous,), methods)()())
    assert_law(law.sample(50_000, rng=seeded(*methods)), exact)
