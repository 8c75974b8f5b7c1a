"""A call under the variance-gamma model, in four steps, by quasi-Monte Carlo: its price."""

import numpy as np
from scipy import special, stats

import rvgen_core as rv

STEPS, POINTS, SIGMA, THETA, NU = 4, 2**14, 0.2, -0.15, 0.2
SHAPE, DRIFT = 1 / (STEPS * NU), np.log(1 - THETA * NU - SIGMA**2 * NU / 2) / NU


def black_scholes(time: float) -> float:
    centre, spread = DRIFT + THETA * time, SIGMA * time**0.5
    forward = np.exp(centre + spread**2 / 2)
    return forward * special.ndtr(centre / spread + spread) - special.ndtr(centre / spread)


ANSWER, TOLERANCE = stats.gamma(1 / NU, scale=NU).expect(black_scholes, ub=20), 0.001


def points(rng: np.random.Generator) -> np.ndarray:
    return stats.qmc.Sobol(2 * STEPS, bits=52, seed=rng).random(POINTS)


def price(times: np.ndarray, z: np.ndarray) -> float:
    returns = (THETA * times + SIGMA * np.sqrt(times) * z).sum(axis=1)
    return np.maximum(np.exp(DRIFT + returns) - 1, 0).mean()


def with_numpy(rng: np.random.Generator) -> float:
    u = points(rng)
    return price(NU * special.gammaincinv(SHAPE, u[:, :STEPS]), special.ndtri(u[:, STEPS:]))


def with_samplers(rng: np.random.Generator) -> float:
    u = points(rng)
    return price(rv.Gamma(SHAPE, NU).ppf(u[:, :STEPS]), rv.Normal().ppf(u[:, STEPS:]))
