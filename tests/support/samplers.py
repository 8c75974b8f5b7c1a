"""One instance of every kind of sampler, made of functions that pickle by name."""

import numpy as np
from scipy import special, stats

import rvgen_core as rv
from support.catalogue import ROWS

COV = [[2, 1], [1, 3]]
CORR = [[1, 0.5], [0.5, 1]]


class InPython(rv.Beta):
    """A law with quick functions that no plan can hold."""

    def draw(self, count, rng):
        return super().draw(count, rng)

    def cdf(self, x):
        return super().cdf(x)

    def pdf(self, x):
        return super().pdf(x)


def every_sampler():
    return [row.cls(*row.regimes[0]) for row in ROWS] + [
        rv.Gamma([1, 2], rate=3),
        rv.Exponential(rate=2, loc=1),
        rv.Normal(method="box-muller"),
        rv.Discrete([1, 2], values=["a", "b"]),
        rv.Discrete.from_logits([[0, 1], [2, 0]]),
        rv.Discrete.from_pmf(special.exp1, (1, np.inf)),
        rv.InverseTransform(np.sqrt),
        rv.NumericalInversion(np.sin, support=(0, 3)),
        rv.AcceptReject(np.sin, proposal=rv.Uniform(0, 3)),
        rv.RatioOfUniforms(np.sin, support=(0, 3)),
        rv.Mixture([0, rv.Poisson([1, 5])], [1, 3]),
        rv.Compound(rv.Poisson, lam=rv.Gamma(4, rate=3)),
        rv.Sum(rv.Uniform(), count=rv.Poisson(2)),
        rv.Transform(np.add, rv.Normal(), rv.Uniform()),
        rv.Truncated(rv.Gamma(2), 10),
        2 * rv.Gamma(3) - 1,
        rv.Histogram([1, 0, 3], [0, 1, 2, 5]),
        rv.Histogram([[1, 2]], [[0, 1], [0, 1, 3]], density=True),
        rv.Tabulated([0, 1, 3], pdf=[1, 2, 0]),
        rv.Tabulated([0, 1, 3], cdf=[0.2, 0.5, 1]),
        rv.KernelDensity([1, 2, 4], weights=[1, 1, 2]),
        rv.KernelDensity([[1, 2], [2, 2], [4, 0]], 0.5),
        rv.Sequential(rv.Uniform(), rv.Bernoulli),
        rv.MultivariateNormal([0, 1], COV, method="eigh"),
        rv.MultivariateT([0, 1], COV, 4),
        rv.Wishart(4, COV),
        rv.InverseWishart(4, COV),
        rv.Dirichlet([1, 2]),
        rv.Multinomial(5, [1, 2]),
        rv.MultivariateHypergeometric([5, 6], 4),
        rv.TruncatedMultivariateNormal([0, 1], COV, [0, -np.inf], 3),
        rv.TruncatedMultivariateNormal([[0, 1], [5, -5]], COV, 0),
        rv.MultivariateNormal.from_precision([0, 1], COV),
        rv.VonMisesFisher([0.6, 0, -0.8], [1, 20]),
        rv.LKJ(3, [0.5, 2]),
        rv.GaussianCopula(CORR),
        rv.StudentCopula(CORR, [0.5, 4]),
        rv.ClaytonCopula([-0.5, 2]),
        rv.GumbelCopula(2, dim=3),
        rv.FrankCopula(-4),
        rv.Joint([rv.Gamma([1, 2]), rv.Poisson(3)], rank_corr=CORR),
        rv.Joint([rv.Poisson(3), rv.Bernoulli(0.5)]),
        rv.UniformSphere(3),
        rv.UniformBall(3),
        rv.UniformEllipsoid(COV, surface=True),
        rv.UniformSimplex([[0, 0], [1, 0], [0, 1]]),
    ]


def around_scipy():
    """Their pickles hold SciPy's objects, and last only as long as those do."""
    return [
        rv.from_scipy(stats.maxwell()),
        rv.from_scipy(stats.beta(2, 3, loc=[1, 2])),
        rv.Discrete.from_pmf(stats.zipf(2).pmf, (1, np.inf)),
    ]
