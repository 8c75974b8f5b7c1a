"""The bootstrap: the standard error of a mean."""

import numpy as np

import rvgen_core as rv

RESAMPLES = 10_000
DATA = np.random.default_rng(0).lognormal(size=400)
ANSWER, TOLERANCE = DATA.std() / len(DATA) ** 0.5, 0.004


def with_numpy(rng: np.random.Generator) -> float:
    means = [rng.choice(DATA, (100, len(DATA))).mean(axis=1) for _ in range(RESAMPLES // 100)]
    return np.std(means)


def with_samplers(rng: np.random.Generator) -> float:
    total = rv.Sum(rv.Discrete(np.ones(len(DATA)), DATA), count=len(DATA))
    return (total / len(DATA)).sample(RESAMPLES, rng=rng).std()
