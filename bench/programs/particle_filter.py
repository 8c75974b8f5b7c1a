"""A bootstrap particle filter: the log-likelihood of an autoregression seen through noise."""

import numpy as np
from scipy import stats

import rvgen_core as rv

PARTICLES, PHI = 5000, 0.9
TIMES = np.arange(100)
LAW = stats.multivariate_normal(cov=PHI ** abs(TIMES - TIMES[:, None]) / (1 - PHI**2) + np.eye(100))
SEEN = LAW.rvs(random_state=0)
ANSWER, TOLERANCE = LAW.logpdf(SEEN), 1.0


def with_numpy(rng: np.random.Generator) -> float:
    x, total = rng.normal(0, (1 - PHI**2) ** -0.5, PARTICLES), 0.0
    for y in SEEN:
        weights = np.exp(-0.5 * (y - x) ** 2)
        mass = weights.sum()
        total += np.log(mass / PARTICLES / (2 * np.pi) ** 0.5)
        x = rng.normal(PHI * rng.choice(x, PARTICLES, p=weights / mass))
    return total


def with_samplers(rng: np.random.Generator) -> float:
    x, total = rng.normal(0, (1 - PHI**2) ** -0.5, PARTICLES), 0.0
    for y in SEEN:
        weights = rv.Normal(y).pdf(x)
        mass = weights.sum()
        total += np.log(mass / PARTICLES)
        x = rng.normal(PHI * rng.choice(x, PARTICLES, p=weights / mass))
    return total
