"""Probit regression by Albert and Chib's Gibbs sampler: the posterior mean of a slope."""

import numpy as np
from scipy import optimize, special

import rvgen_core as rv

SWEEPS = 300
data = np.random.default_rng(0)
X = np.column_stack([np.ones(2000), data.normal(size=(2000, 2))])
Y = X @ [-0.3, 1.0, 0.5] + data.normal(size=2000) > 0
SIGN, COV = np.where(Y, 1.0, -1.0), np.linalg.inv(X.T @ X)
HAT, ROOT = COV @ X.T, np.linalg.cholesky(COV)

# With so many data, the posterior mean is close to the maximum of the likelihood.
ANSWER = optimize.minimize(lambda b: -special.log_ndtr(SIGN * (X @ b)).sum(), np.zeros(3)).x[1]
TOLERANCE = 0.04


def with_numpy(rng: np.random.Generator) -> float:
    beta, slopes = np.zeros(3), []
    for _ in range(SWEEPS):
        mean = X @ beta
        z = mean - SIGN * special.ndtri(rng.random(len(Y)) * special.ndtr(SIGN * mean))
        beta = HAT @ z + ROOT @ rng.standard_normal(3)
        slopes.append(beta[1])
    return np.mean(slopes[50:])


def with_samplers(rng: rv.Generator) -> float:
    low, high = np.where(Y, 0, -np.inf), np.where(Y, np.inf, 0)
    beta, slopes = np.zeros(3), []
    for _ in range(SWEEPS):
        z = rng.truncated_normal(X @ beta, 1, low, high)
        beta = HAT @ z + ROOT @ rng.standard_normal(3)
        slopes.append(beta[1])
    return np.mean(slopes[50:])
