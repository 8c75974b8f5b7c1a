"""The C API beside NumPy's `npyrandom`."""

from __future__ import annotations

from functools import partial
from pathlib import Path

import numpy as np
from extension import compiled
from timing import best_times, geometric_mean, table

import rvgen_core as rv

CALLS = 10**5
SOURCE = Path(__file__).with_name("c_loops.pyx")
# Each parameter is spread evenly, on a log scale, over a range.
CHANGING = [
    ("uniform", (1, 2), (1, 2)),
    ("normal", (1, 2), (1, 2)),
    ("exponential", (1, 2)),
    ("gamma", (0.5, 10), (1, 2)),
    ("gamma", (2, 200), (1, 2)),
    ("beta", (0.5, 10), (0.5, 10)),
    ("beta", (2, 200), (2, 200)),
    ("Poisson", (0.01, 10)),
    ("Poisson", (10, 1000)),
    ("Poisson", (1e4, 1e7)),
    ("binomial", (1, 100), (0.05, 0.95)),
    ("binomial", (100, 1e4), (0.001, 0.2)),
    ("binomial", (1e5, 1e8), (0.05, 0.95)),
]
STREAMS = [
    ("normal", rv.Normal, (0, 1), 3),
    ("gamma", rv.Gamma, (2.5, 1), 6),
    ("Poisson", rv.Poisson, (7,), 10),
    ("Poisson", rv.Poisson, (300,), 10),
]


def single_draws() -> None:
    loops, out, rows = compiled(SOURCE), np.empty(CALLS), []
    ways = [(loops.numpys, np.random.PCG64), (loops.ours, np.random.PCG64)]
    ways.append((loops.ours, rv.Xoshiro256x8))
    for name, *ranges in CHANGING:
        logs = np.random.default_rng(0).uniform(*np.log(ranges).T, (CALLS, len(ranges)))
        a, b = np.exp(logs[:, 0]), np.exp(logs[:, -1])
        calls = [partial(run, loops.Law[name], engine(1), a, b, out) for run, engine in ways]
        numpy, pcg, own = best_times(calls, CALLS)
        label = ", ".join([name, *(f"{low:g} to {high:g}" for low, high in ranges)])
        rows.append([label, numpy, pcg, numpy / pcg, own, numpy / own])
    ratios = [row[-1] for row in rows]
    note = f"Built-in engine: mean {geometric_mean(ratios):.3g}, worst {min(ratios):.3g}."
    header = ["ns per call", "npyrandom, PCG64", "ours, PCG64", "ratio", "ours, built-in", "ratio"]
    table("Cython, with other parameters each time", header, rows, f"{note} Targets: 2 and 1.2.")


def streams() -> None:
    loops, out, rows = compiled(SOURCE), np.empty(CALLS), []
    for name, law, parameters, target in STREAMS:
        a, b = np.full(CALLS, parameters[0], float), np.full(CALLS, parameters[-1], float)
        peer = partial(loops.numpys, loops.Law[name], np.random.PCG64(1), a, b, out)
        own = partial(loops.streamed, law(*parameters).stream(1), out)
        numpy, ours = best_times([peer, own], CALLS)
        rows.append([f"{name}{parameters}".replace(",)", ")"), numpy, ours, numpy / ours, target])
    table("Cython, a stream", ["ns per value", "npyrandom, PCG64", "ours", "ratio", "target"], rows)
