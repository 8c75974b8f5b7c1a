"""Aggregate claims: the standard deviation of a year's total."""

import numpy as np

import rvgen_core as rv

YEARS, CLAIMS, SIGMA = 100_000, 20, 0.8
ANSWER, TOLERANCE = (CLAIMS * np.exp(2 * SIGMA**2)) ** 0.5, 0.12


def with_numpy(rng: np.random.Generator) -> float:
    counts = rng.poisson(CLAIMS, YEARS)
    running = np.append(0, rng.lognormal(0, SIGMA, counts.sum()).cumsum())
    return np.diff(running[counts.cumsum()], prepend=0).std()


def with_samplers(rng: np.random.Generator) -> float:
    return rv.Sum(rv.LogNormal(0, SIGMA), count=rv.Poisson(CLAIMS)).sample(YEARS, rng=rng).std()
