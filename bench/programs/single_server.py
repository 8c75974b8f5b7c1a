"""A queue with one server and gamma service times, event by event: the mean wait."""

from collections import deque
from math import inf

import numpy as np

CUSTOMERS, GAP, SHAPE, SCALE = 30_000, 2.0, 2.0, 0.5
# Pollaczek and Khinchine's formula.
ANSWER, TOLERANCE = SHAPE * (SHAPE + 1) * SCALE**2 / (2 * (GAP - SHAPE * SCALE)), 0.12


def with_numpy(rng: np.random.Generator) -> float:
    now, arrival, departure = 0.0, 0.0, inf
    line, served, waited = deque(), 0, 0.0
    while served < CUSTOMERS:
        if arrival < departure:
            now = arrival
            line.append(now)
            arrival = now + rng.exponential(GAP)
        else:
            now, departure = departure, inf
        if line and departure == inf:
            served, waited = served + 1, waited + now - line.popleft()
            departure = now + rng.gamma(SHAPE, SCALE)
    return waited / served


with_samplers = with_numpy  # the generator's methods are all that it needs
