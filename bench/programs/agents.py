"""Outbreaks among agents who each have their own contacts: the share that a large one infects."""

import numba
import numpy as np
from scipy import optimize

import rvgen_core as rv

AGENTS, SEEDS, SHAPE, SCALE, CONTACTS, RISK = 100_000, 100, 2.5, 2.0, 4.0, 0.1
R0 = SHAPE * SCALE * CONTACTS * RISK
ANSWER, TOLERANCE = optimize.brentq(lambda z: 1 - np.exp(-R0 * z) - z, 0.1, 1), 0.012


@numba.njit
def by_methods(rng: np.random.Generator) -> float:
    cases, count, done = np.arange(AGENTS), SEEDS, 0
    is_immune = cases < SEEDS
    while done < count:
        done += 1
        for _ in range(rng.poisson(CONTACTS * rng.gamma(SHAPE, SCALE))):
            other = rng.integers(0, AGENTS)
            if rng.random() < RISK and not is_immune[other]:
                is_immune[other], cases[count], count = True, other, count + 1
    return count / AGENTS


@numba.njit
def by_streams(rng: rv.Generator) -> float:
    days, others = rv.Gamma(SHAPE, SCALE).stream(rng), rv.Integers(AGENTS).stream(rng)
    luck = rv.Uniform().stream(rng)
    cases, count, done = np.arange(AGENTS), SEEDS, 0
    is_immune = cases < SEEDS
    while done < count:
        done += 1
        for _ in range(rng.poisson(CONTACTS * next(days))):
            other = next(others)
            if next(luck) < RISK and not is_immune[other]:
                is_immune[other], cases[count], count = True, other, count + 1
    return count / AGENTS


WAYS = {
    "Numba, NumPy's generator": lambda seed: by_methods(np.random.default_rng(seed)),
    "swapped": lambda seed: by_methods(rv.default_rng(seed)),
    "streams": lambda seed: by_streams(rv.default_rng(seed)),
}
