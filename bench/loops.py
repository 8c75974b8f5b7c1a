"""One value at a time: from Python's streams, and in Numba."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator
from functools import partial
from timeit import Timer
from typing import Any

import numba
import numpy as np
from timing import Race, best_times, races_table, table

import rvgen_core as rv

CALLS = 20_000
LAWS = {
    "normal": rv.Normal(),
    "gamma": rv.Gamma(2.5),
    "Poisson": rv.Poisson(7),
    "a discrete law of 1,000 values": rv.Discrete(np.arange(1000)),
    "a mixture": rv.Mixture([0, rv.Gamma(2), rv.LogNormal()]),
    "a truncated gamma": rv.Truncated(rv.Gamma(2), 5),
}


def repeated(statement: str, **names: Any) -> Callable[[], float]:
    names |= {"np": np, "rv": rv, "random": random}
    return partial(Timer(statement, globals=names).timeit, CALLS)


def from_python() -> None:
    rows, rng = [], rv.default_rng(1)
    for name, law in LAWS.items():
        calls = repeated("next(values)", values=law.stream(rng)), repeated("random.random()")
        ours, peer = best_times(calls, CALLS)
        rows.append([f"next, of {name}", "random.random()", ours, peer, peer / ours, 1])
    for name in ("normal", "gamma", "Poisson", "a mixture"):
        own = repeated("next(law.stream(rng))", law=LAWS[name], rng=rng)
        ours, peer = best_times([own, repeated("np.random.default_rng(1).random()")], CALLS)
        rows.append(
            [f"a new stream of {name}", "default_rng and a draw", ours, peer, peer / ours, 2]
        )
    table("Python, a stream", ["", "peer", "ours, ns", "peer, ns", "ratio", "target"], rows)


@numba.njit
def tau_leap(rng: np.random.Generator, people: int) -> int:
    """An epidemic with births, deaths and waning immunity."""
    well, ill, immune, step = people - people // 10, people // 10, 0, 0.1
    for _ in range(CALLS):
        infected = rng.binomial(well, 1 - np.exp(-step * (0.001 + 0.5 * ill / people)))
        cured, waned = rng.binomial(ill, 0.2 * step), rng.binomial(immune, 0.05 * step)
        born, died = rng.poisson(0.01 * step * people), rng.poisson(0.03 * step * well)
        well = max(well + born + waned - infected - died, 0)
        ill, immune = ill + infected - cured, immune + cured - waned
    return ill


@numba.njit
def gibbs(rng: np.random.Generator) -> float:
    """For the density x^2 exp(-x y^2 - y^2 + 2 y - 4 x)."""
    y = 0.0
    for _ in range(CALLS):
        x = rng.gamma(3.0, 1 / (y * y + 4))
        y = rng.normal(1 / (x + 1), 1 / np.sqrt(2 * (x + 1)))
    return y


@numba.njit
def one_draw(rng: np.random.Generator) -> float:
    return rng.random()


def numba_races() -> Iterator[Race]:
    rngs = rv.default_rng(1), np.random.default_rng(1)
    for people in (10**3, 10**5, 10**7):
        yield f"tau-leap, {people:,} people", 2.5, *(partial(tau_leap, x, people) for x in rngs)
    yield "Gibbs, gamma and normal", 1.3, *(partial(gibbs, x) for x in rngs)
    yield "entering a function", 5, *(partial(one_draw, x) for x in rngs)


def from_numba() -> None:
    races_table("Numba, beside NumPy's generator", numba_races())


# What Numba lacks for NumPy's generator, beside the same call in Python.
EXPRESSIONS = (
    "rng.choice(5, p=p)",
    "rng.multinomial(20, p)[0]",
    "rng.dirichlet(p)[0]",
    "rng.multivariate_normal(p, cov)[0]",
    "rv.default_rng((7, i)).random()",
    "rv.Gamma(2.5 + i).sample(rng=rng)",
    "rv.Normal(i, 2).cdf(1.5)",
    "rv.Gamma(2.5).cdf(1.5)",
    "mixture.sample(rng=rng)",
    "next(values)",
    "key.random(i)",
    "key.child(i).random(0)",
    "rng.normal(cov, p)[0, 0]",
)


def numba_calls() -> None:
    law, rows = LAWS["a mixture"], []
    given = {"rng": rv.default_rng(1), "p": np.arange(1, 6) / 15, "cov": np.eye(5) + 1}
    given |= {"mixture": law, "values": law.stream(1), "key": rv.Keyed(1)}
    for expression in EXPRESSIONS:
        scope = {"rv": rv}
        loop = f"total = 0.0\n for i in range(1000): total += {expression}\n return total"
        exec(f"def f({', '.join(given)}):\n {loop}", scope)
        calls = (partial(f, **given) for f in (numba.njit(scope["f"]), scope["f"]))
        rows.append([f"`{expression}`", *best_times(calls, 1000)])
    table("Other calls in Numba", ["ns per call", "in Numba", "in Python"], rows)
