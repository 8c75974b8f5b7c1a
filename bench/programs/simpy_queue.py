"""A queue with one server and gamma service times, in SimPy: the mean wait."""

import random
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import simpy

import rvgen_core as rv

CUSTOMERS, GAP, SHAPE, SCALE = 20_000, 2.0, 2.0, 0.5
# Pollaczek and Khinchine's formula.
ANSWER, TOLERANCE = SHAPE * (SHAPE + 1) * SCALE**2 / (2 * (GAP - SHAPE * SCALE)), 0.15


def mean_wait(gap: Callable[[], float], service: Callable[[], float]) -> float:
    world, waits = simpy.Environment(), []
    server = simpy.Resource(world)

    def customer() -> Iterator[Any]:
        arrival = world.now
        with server.request() as turn:
            yield turn
            waits.append(world.now - arrival)
            yield world.timeout(service())

    def door() -> Iterator[Any]:
        for _ in range(CUSTOMERS):
            yield world.timeout(gap())
            world.process(customer())

    world.process(door())
    world.run()
    return sum(waits) / CUSTOMERS


def by_the_standard_library(seed: int) -> float:
    rng = random.Random(seed)
    return mean_wait(partial(rng.expovariate, 1 / GAP), partial(rng.gammavariate, SHAPE, SCALE))


def by_methods(seed: int) -> float:
    rng = rv.default_rng(seed)
    return mean_wait(partial(rng.exponential, GAP), partial(rng.gamma, SHAPE, SCALE))


def by_streams(seed: int) -> float:
    rng = rv.default_rng(seed)
    gaps, services = rv.Exponential(GAP).stream(rng), rv.Gamma(SHAPE, SCALE).stream(rng)
    return mean_wait(gaps.__next__, services.__next__)


WAYS = {"SimPy, random": by_the_standard_library, "swapped": by_methods, "streams": by_streams}
