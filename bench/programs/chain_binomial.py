"""A chain-binomial epidemic in many towns: the share of people who ever fall ill."""

import numpy as np
from scipy import optimize

TOWNS, DAYS, CONTACTS, RECOVERY = 2000, 120, 0.4, 0.2
PEOPLE = np.geomspace(2000, 200_000, TOWNS).astype(int)
FIRST = PEOPLE // 100

START, R0 = np.mean(FIRST / PEOPLE), CONTACTS / RECOVERY
ANSWER = optimize.brentq(lambda z: 1 - z - (1 - START) * np.exp(-R0 * z), 0.1, 1)
TOLERANCE = 0.002


def with_numpy(rng: np.random.Generator) -> float:
    well, ill = PEOPLE - FIRST, FIRST
    for _ in range(DAYS):
        new = rng.binomial(well, -np.expm1(-CONTACTS * ill / PEOPLE))
        well, ill = well - new, ill + new - rng.binomial(ill, RECOVERY)
    return np.mean(1 - well / PEOPLE)


with_samplers = with_numpy  # the generator's methods are all that it needs
