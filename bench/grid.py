"""Small and odd calls beside NumPy's: every method, by kind of parameter and by size."""

from __future__ import annotations

import copy
import pickle
from collections.abc import Callable, Iterator
from math import inf
from timeit import Timer
from typing import Any

import numpy as np
from drop_in import LAWS, VECTORS
from timing import geometric_mean, table

import rvgen_core as rv

SIZES = (None, 1, 10, (4, 5), 1000, 10**5)
LENGTHS = {"short array": 3, "long array": 10**4}
CATEGORIES = (3, 30, 300, 10**4)
SHOWN = 25

# A cell: the method, the kind of parameter, and the call's arguments and keywords.
Cell = tuple[str, str, tuple[Any, ...], dict[str, Any]]


def ratio(statement: str, numpys: dict[str, Any], ours: dict[str, Any]) -> float:
    """NumPy's time over ours. A statement is timed bare: a wrapper would hide a single draw."""
    timers = [Timer(statement, globals=names) for names in (numpys, ours)]
    repeats = [max(1, int(1e-3 / max(timer.timeit(2), 1e-7))) for timer in timers]
    best = [inf, inf]
    for _ in range(7):
        for i, timer in enumerate(timers):
            best[i] = min(best[i], timer.timeit(repeats[i]) / repeats[i])
    return best[0] / best[1]


def speedup(cell: Cell, legacy: bool = False) -> float:
    name, _, arguments, keywords = cell
    values = {f"a{i}": value for i, value in enumerate(arguments)} | keywords
    passed = [key if key not in keywords else f"{key}={key}" for key in values]
    makers = (
        (np.random.RandomState, rv.RandomState)
        if legacy
        else (np.random.default_rng, rv.default_rng)
    )
    return ratio(
        f"rng.{name}({', '.join(passed)})", *({"rng": make(1), **values} for make in makers)
    )


def sized(size: Any) -> dict[str, Any]:
    return {} if size is None else {"size": size}


def law_cells() -> Iterator[Cell]:
    for name, numbers in LAWS.items():
        for size in SIZES:
            yield name, "Python numbers", numbers, sized(size)
            if numbers:
                yield name, "NumPy scalars", tuple(np.array(x)[()] for x in numbers), sized(size)
        for kind, length in LENGTHS.items() if numbers and name != "choice" else ():
            arrays = tuple(np.full(length, x) for x in numbers)
            yield name, kind, arrays, {}
            yield name, kind, arrays, {"size": (10, length)}
    for size in SIZES:
        yield "integers", "uint8", (200,), {"dtype": np.uint8, **sized(size)}
        for name in ("random", "standard_normal", "standard_exponential"):
            yield name, "float32", (), {"dtype": np.float32, **sized(size)}
        yield "standard_gamma", "float32", (2.5,), {"dtype": np.float32, **sized(size)}


def category_cells() -> Iterator[Cell]:
    for count in CATEGORIES:
        weights, kind = 1 + np.arange(count) % 7, f"{count:,} categories"
        p = weights / weights.sum()
        for size in (None, 10, 300):
            yield "choice", f"{kind}, p", (count,), {"p": p, **sized(size)}
            yield "choice", f"{kind}, an array", (weights,), sized(size)
            yield "dirichlet", kind, (weights / 2,), sized(size)
            for n in (10, 10 * count, 1000 * count):
                yield "multinomial", f"{kind}, n = {n:,}", (n, p), sized(size)
                urn = weights * (1 + n // count), n
                yield "multivariate_hypergeometric", f"{kind}, n = {n:,}", urn, sized(size)
            if count <= 300:
                yield "multivariate_normal", kind, (p, np.eye(count) + 0.5), sized(size)
        for k in {2, count // 100 + 2, count // 2 + 1}:
            yield "choice", f"{kind}, no repeats", (count, k, False), {}
            yield "choice", f"{kind}, p, no repeats", (count, k, False, p), {}


def shuffle_cells() -> Iterator[Cell]:
    for length in (2, 5, 52, 1000, 10**5):
        items, kind = np.arange(length), f"{length:,} items"
        yield "bytes", kind, (length,), {}
        yield "shuffle", f"a list of {kind}", (items.tolist(),), {}
        yield "shuffle", f"rows, {kind}", (np.ones((length, 3)),), {}
        yield "permutation", f"the number of {kind}", (length,), {}
        for name in ("shuffle", "permutation", "permuted"):
            yield name, kind, (items,), {}
        for axis, shape in enumerate([(length, 10**5 // length), (10**5 // length, length)]):
            yield "permuted", f"axis {axis}, of {kind}", (np.ones(shape),), {"axis": axis}


def worst_first(title: str, cells: list[Cell], legacy: bool = False) -> None:
    rows = [[f"`{c[0]}`", c[1], str(c[3].get("size", "")), speedup(c, legacy)] for c in cells]
    rows.sort(key=lambda row: row[-1])
    ratios = [row[-1] for row in rows]
    note = (
        f"Of {len(rows)} cells, {sum(r < 1 for r in ratios)} are below 1. "
        f"Their geometric mean is {geometric_mean(ratios):.1f}."
    )
    table(title, ["method", "parameters", "size", "x NumPy"], rows[:SHOWN], note)


def grid() -> None:
    cells = [*law_cells(), *category_cells(), *shuffle_cells()]
    worst_first("The generator's worst cells", cells)
    legacy = [
        ("randint" if name == "integers" else name, kind, arguments, keywords)
        for name, kind, arguments, keywords in cells
        if (name == "integers" or hasattr(np.random.RandomState, name)) and kind != "float32"
    ]
    worst_first("The legacy functions' worst cells", legacy, legacy=True)


def everyday() -> None:
    def both(statement: str, make: Callable[[Any], dict[str, Any]] = lambda _: {}) -> float:
        shared = {"np": np, "copy": copy, "pickle": pickle}
        return ratio(
            statement,
            *(
                shared | {"random": m, "rng": m.default_rng(1)} | make(m)
                for m in (np.random, rv.random)
            ),
        )

    def given(**values: Any) -> Callable[[Any], dict[str, Any]]:
        return lambda _: values

    singles = {name: speedup((name, "", x, {})) for name, x in (LAWS | VECTORS).items()}
    slowest = min(singles, key=singles.__getitem__)
    short, long = np.full(4, 0.25), np.full(10**5, 1e-5)
    many = given(p=np.full(500, 1 / 500), colors=np.full(500, 20))
    rows = {
        "one draw, geometric mean of every method": geometric_mean(singles.values()),
        f"one draw, the worst (`{slowest}`)": singles[slowest],
        "`integers(np.int64(5))`": both("rng.integers(k)", given(k=np.int64(5))),
        "`integers` with 3 bounds": both("rng.integers(k)", given(k=np.array([3, 5, 9]))),
        "`shuffle` of a list of 5": both("rng.shuffle(x)", given(x=[1, 2, 3, 4, 5])),
        "`permuted` of 10,000 pairs": both("rng.permuted(x, axis=1)", given(x=np.ones((10**4, 2)))),
        "`choice` of one item, `p` of 4": both("rng.choice(4, p=p)", given(p=short)),
        "`choice` of one item, `p` of 100,000": both("rng.choice(10**5, p=p)", given(p=long)),
        "`choice` of 1% without replacement": both(
            "rng.choice(10**5, 1000, False, p)", given(p=long)
        ),
        "`multinomial`, one vector of 500": both("rng.multinomial(1000, p)", many),
        "`multivariate_hypergeometric`, the same": both(
            "rng.multivariate_hypergeometric(colors, 1000)", many
        ),
        "`dirichlet`, the same": both("rng.dirichlet(colors)", many),
        "`default_rng(1)`": both("random.default_rng(1)"),
        "`spawn(10)`": both("rng.spawn(10)"),
        "`deepcopy`": both("copy.deepcopy(rng)"),
        "pickle and back": both("pickle.loads(pickle.dumps(rng))"),
        "`jumped`": both("rng.bit_generator.jumped()"),
        "`jumped(1000)`": both("rng.bit_generator.jumped(1000)"),
        "legacy `seed(1)`": both("random.seed(1)"),
        "legacy `RandomState(1)`": both("random.RandomState(1)"),
        "legacy `rand()`": both("random.rand()"),
        "legacy `gamma`, a million": both("random.gamma(2.5, size=10**6)"),
    }
    table("Everyday calls", ["call", "x NumPy"], rows.items())
