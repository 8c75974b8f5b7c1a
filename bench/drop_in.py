"""The generator beside NumPy's: every method, every size, float32, threads and import."""

from __future__ import annotations

import multiprocessing
import subprocess
import sys
from functools import partial
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from timing import best_times, table
from workloads import N

import rvgen_core as rv

# fmt: off
LAWS: dict[str, tuple[Any, ...]] = {
    "beta": (5, 3), "binomial": (30, 0.6), "chisquare": (5,), "exponential": (2,), "f": (2, 4),
    "gamma": (2.5, 2), "geometric": (0.25,), "gumbel": (), "hypergeometric": (60, 40, 30),
    "integers": (1000,), "laplace": (), "logistic": (), "lognormal": (), "logseries": (0.5,),
    "negative_binomial": (4, 0.75), "noncentral_chisquare": (4, 2), "noncentral_f": (4, 9, 2),
    "normal": (1, 2), "pareto": (3,), "poisson": (7,), "power": (3,), "random": (), "rayleigh": (),
    "standard_cauchy": (), "standard_exponential": (), "standard_gamma": (2.5,),
    "standard_normal": (), "standard_t": (5,), "triangular": (0, 1, 4), "uniform": (2, 5),
    "vonmises": (0, 2), "wald": (1, 3), "weibull": (1.5,), "zipf": (2,), "choice": (1000,),
}
VECTORS: dict[str, tuple[Any, ...]] = {
    "dirichlet": ([1, 2, 3, 4],), "multinomial": (100, [0.1, 0.2, 0.3, 0.4]),
    "multivariate_hypergeometric": ([10, 20, 30, 40], 30),
    "multivariate_normal": (np.zeros(4), np.eye(4) + 0.5),
}
# fmt: on
SIZES = (None, 1, 10, 100, 1000, 10**4, N)


def speedup(name: str, *arguments: Any, **keywords: Any) -> float:
    rngs = np.random.default_rng(1), rv.default_rng(1)
    numpy, own = best_times(partial(getattr(rng, name), *arguments, **keywords) for rng in rngs)
    return numpy / own


def methods() -> None:
    def at_size(name: str, size: int | None) -> float:
        if name in LAWS or name in VECTORS:
            rows = size // 4 if size == N and name in VECTORS else size
            return speedup(name, *(LAWS | VECTORS)[name], **({"size": rows} if rows else {}))
        if size is None:
            return np.inf
        return speedup(name, np.arange(size) if name in ("shuffle", "permuted") else size)

    names = sorted([*LAWS, *VECTORS, "bytes", "permutation", "permuted", "shuffle"])
    table(
        "Every method, by size",
        ["x NumPy", *("no size" if size is None else f"{size:,}" for size in SIZES)],
        ([name, *(at_size(name, size) for size in SIZES)] for name in names),
        f"`spawn` draws nothing, and runs at {speedup('spawn', 100):.2f} times NumPy's speed.",
    )


def huge() -> None:
    names = ("random", "standard_normal", "poisson", "integers")
    rows = ([name, speedup(name, *LAWS[name], size=10**8)] for name in names)
    table("A hundred million values", ["method", "x NumPy"], rows)


def float32() -> None:
    rows, rng = [], rv.default_rng(1)
    for name in ("random", "standard_normal", "standard_exponential"):
        calls = (partial(getattr(rng, name), N, dtype=dtype) for dtype in (np.float64, np.float32))
        wide, narrow = best_times(calls, N)
        rows.append([name, wide, narrow, wide / narrow])
    table("float32", ["ns per value", "float64", "float32", "ratio"], rows)


def _fill_in_turn(name: str, size: int, barrier: Any) -> None:
    fill, out = getattr(rv.default_rng(1), name), np.empty(size)
    while True:
        barrier.wait()
        fill(*LAWS[name], out=out)
        barrier.wait()


def threads() -> None:
    """Two processes, each with its own half, show what the machine allows."""
    rows, out, context = [], np.empty(10 * N), multiprocessing.get_context("spawn")
    for name in ("gamma", "normal", "random"):
        barrier = context.Barrier(2)
        other = context.Process(target=_fill_in_turn, args=(name, 5 * N, barrier), daemon=True)
        other.start()
        alone, paired = (getattr(rv.default_rng(1, workers=count), name) for count in (1, 2))

        def in_two_processes(barrier: Any = barrier, fill: Any = alone, name: str = name) -> None:
            barrier.wait()
            fill(*LAWS[name], out=out[: 5 * N])
            barrier.wait()

        in_two_processes()
        calls = [partial(fill, *LAWS[name], out=out) for fill in (alone, paired)]
        one, two, processes = best_times([*calls, in_two_processes], 10 * N)
        other.terminate()
        rows.append([name, one, one / two, one / processes])
    table("Threads", ["ten million values", "ns each", "two workers", "two processes"], rows)


def importing() -> None:
    code = (
        "import time, numpy; start = time.perf_counter(); import numpy.random; "
        "middle = time.perf_counter(); import rvgen_core; "
        "print(middle - start, time.perf_counter() - middle)"
    )
    with TemporaryDirectory() as cache:  # as after an install, the bytecode is already there
        command = [sys.executable, "-I", "-X", f"pycache_prefix={cache}", "-c", code]
        runs = [subprocess.check_output(command).split() for _ in range(9)]
    random, own = 1e3 * np.array(runs, float).min(axis=0)
    rows = [["numpy.random, after numpy", random], ["rvgen_core, after both", own]]
    table("Importing", ["module", "ms"], rows, "An editable install adds its check for a rebuild.")
