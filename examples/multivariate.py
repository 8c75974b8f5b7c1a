"""Conditionals in sequence, normal vectors, Wishart matrices and spheres."""

import numpy as np
from _answers import N, expect, rng
from scipy import stats

import rvgen_core as rv
from rvgen_core import plot

trinomial = rv.Sequential(rv.Binomial(100, 0.15), lambda x: rv.Binomial(100 - x, 0.20 / 0.85))
chance = rv.Multinomial(100, [0.15, 0.20, 0.65]).pmf([15, 20, 65])
expect("P(15, 20)", (trinomial.sample(N, rng=rng) == [15, 20]).all(axis=1).mean(), chance, 0.0012)

# Iris virginica: Anderson's measurements, published by Fisher in 1936.
mean = [6.588, 2.974, 5.552, 2.026]
cov = np.array(
    [
        [0.40434286, 0.09376327, 0.30328980, 0.04909388],
        [0.09376327, 0.10400408, 0.07137959, 0.04762857],
        [0.30328980, 0.07137959, 0.30458776, 0.04882449],
        [0.04909388, 0.04762857, 0.04882449, 0.07543265],
    ]
)
for method in ("eigh", "svd", "cholesky"):
    iris = rv.MultivariateNormal(mean, cov, method=method).sample(N, rng=rng)
    expect(f"iris means by {method}", iris.mean(axis=0), mean, 0.008)
    expect("largest error in the covariance", abs(np.cov(iris.T) - cov).max(), 0, 0.007)
expect("standardised", np.cov(rv.standardize(iris).T), np.eye(4), 1e-12)
expect(
    "sepals, by groups", np.cov(rv.standardize(iris, [[0, 1], [2, 3]]).T)[:2, :2], np.eye(2), 1e-12
)

pairs = rv.MultivariateNormal([0, 0], [[1, 0.9], [0.9, 1]]).sample(N, rng=rng)
expect("correlation", np.corrcoef(pairs.T)[0, 1], 0.9, 0.003)

parts = [rv.MultivariateNormal(centre, np.eye(4)) for centre in ([0, 0, 0, 0], [2, 3, 4, 5])]
located = rv.Mixture(parts, [0.7887, 0.2113]).sample(N, rng=rng)
expect("skewness of the last coordinate", stats.skew(located[:, 3]), 1.024, 0.03)
expect("excess kurtosis", stats.kurtosis(located), 0, 0.07)
plot.pairs(located)[0, 0].figure.savefig("multivariate.png", dpi=70)

expect("Wishart mean over df", rv.Wishart(14, cov).sample(N, rng=rng).mean(axis=0) / 14, cov, 0.002)
for dim in (2, 5):
    norms = np.linalg.norm(rv.UniformSphere(dim).sample(N, rng=rng), axis=1)
    expect(f"norms on the sphere in {dim} dimensions", [norms.min(), norms.max()], 1, 1e-14)
