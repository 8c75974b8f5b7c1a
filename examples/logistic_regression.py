"""Bayesian logistic regression by Polya-Gamma Gibbs sampling (Polson, Scott and Windle 2013).

With two coefficients the posterior can also be integrated on a grid, which gives the answer.
"""

import numpy as np
from _answers import expect

import rvgen_core as rv

rng = rv.default_rng(1)
design = np.column_stack([np.ones(200), rng.normal(size=200)])
outcome = rv.Bernoulli(1 / (1 + np.exp(-design @ [-0.5, 1.5]))).sample(rng=rng)
prior_precision = np.eye(2) / 25

beta, draws = np.zeros(2), []
for _ in range(6000):
    omega = rv.PolyaGamma(1, design @ beta).sample(rng=rng)
    cov = np.linalg.inv(design.T * omega @ design + prior_precision)
    beta = rng.multivariate_normal(cov @ design.T @ (outcome - 0.5), cov)
    draws.append(beta)

grid = np.stack(np.meshgrid(np.linspace(-2, 1, 121), np.linspace(0, 3.5, 121)), -1).reshape(-1, 2)
scores = grid @ design.T
logs = scores @ outcome - np.logaddexp(0, scores).sum(axis=1) - (grid**2).sum(axis=1) / 50
exact = np.average(grid, axis=0, weights=np.exp(logs - logs.max()))

expect("the posterior mean", np.mean(draws[200:], axis=0), exact, within=0.03)
