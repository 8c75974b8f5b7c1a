"""Imputing censored survival times in a Gibbs sampler: the posterior mean of a gamma's scale."""

import numpy as np
from scipy import special, stats

import rvgen_core as rv

PATIENTS, SHAPE, SWEEPS = 3000, 2.5, 100
data = np.random.default_rng(0)
times, follow_up = data.gamma(SHAPE, 2.0, PATIENTS), data.uniform(0, 12, PATIENTS)
SEEN, CENSORED = times[times <= follow_up], follow_up[times > follow_up]

ANSWER = stats.gamma.fit(stats.CensoredData(SEEN, right=CENSORED), f0=SHAPE, floc=0)[2]
TOLERANCE = 0.03


def with_numpy(rng: np.random.Generator) -> float:
    scale, scales = 1.0, []
    for _ in range(SWEEPS):
        left = special.gammaincc(SHAPE, CENSORED / scale)
        imputed = scale * special.gammainccinv(SHAPE, left * rng.random(len(left)))
        scale = (SEEN.sum() + imputed.sum()) / rng.gamma(SHAPE * PATIENTS)
        scales.append(scale)
    return np.mean(scales[20:])


def with_samplers(rng: np.random.Generator) -> float:
    scale, scales = 1.0, []
    for _ in range(SWEEPS):
        imputed = rv.Truncated(rv.Gamma(SHAPE, scale), low=CENSORED).sample(rng=rng)
        scale = (SEEN.sum() + imputed.sum()) / rng.gamma(SHAPE * PATIENTS)
        scales.append(scale)
    return np.mean(scales[20:])
