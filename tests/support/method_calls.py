"""Seeded calls of the generator's methods, along every path that a kind of argument can take."""

import numpy as np

import rvgen_core as rv
from support.digests import digest

# fmt: off
LAWS = {
    "beta": (5, 3), "binomial": (30, 0.6), "chisquare": (5,), "exponential": (2,), "f": (2, 4),
    "gamma": (2.5, 2), "geometric": (0.25,), "gumbel": (1, 2), "hypergeometric": (60, 40, 30),
    "integers": (3, 1000), "laplace": (1, 2), "logistic": (1, 2), "lognormal": (1, 2),
    "logseries": (0.5,), "negative_binomial": (4, 0.75), "noncentral_chisquare": (4, 2),
    "noncentral_f": (4, 9, 2), "normal": (1, 2), "pareto": (3,), "poisson": (7,), "power": (3,),
    "random": (), "rayleigh": (2,), "standard_cauchy": (), "standard_exponential": (),
    "standard_gamma": (2.5,), "standard_normal": (), "standard_t": (5,), "triangular": (0, 1, 4),
    "truncated_normal": (0, 1, 1, 3), "uniform": (2, 5), "vonmises": (0, 2), "wald": (1, 3),
    "weibull": (1.5,), "zipf": (2,),
}
# fmt: on
SIZES = (None, 1, 7, (2, 3), 600)
NEW_SINGLE_DRAWS = ("binomial", "negative_binomial", "poisson")  # since 0.2


def law(rng, name):
    numbers = LAWS[name]
    for size in (*SIZES, 250_000):
        yield getattr(rng, name)(*numbers, size=size)
        yield getattr(rng, name)(*(np.array(x)[()] for x in numbers), size=size)
    yield getattr(rng, name)(*(np.full(5, x) for x in numbers))


def fills(rng, name):
    for size in (*SIZES[1:], 250_000):
        yield getattr(rng, name)(*LAWS[name], size=size)
    yield getattr(rng, name)(*(np.full(5, x) for x in LAWS[name]))


def integers(rng):
    for size in SIZES:
        for dtype in (np.int8, np.uint32, np.uint64, int):
            yield rng.integers(100, size=size, dtype=dtype, endpoint=True)
        yield rng.integers(2**64, size=size, dtype=np.uint64)
        yield rng.integers(-(2**63), 2**63, size=size)
    for bounds in ([[3, 9, 2**40]], [1, [7]], [[1, 2], 9], [[[1], [2]], [5, 6]], [[2.0, 9.5]]):
        yield rng.integers(*bounds)
    yield np.frombuffer(rng.bytes(37), np.uint8)


def shuffles(rng):
    for length in (*range(19), 511, 512, 513, 1500):
        items = list(range(length))
        rng.shuffle(items)
        yield np.array(items, int)
        yield rng.permutation(length)
        yield rng.permutation(np.arange(3 * length).reshape(length, 3))
        for axis in (None, 0, 1, 2, 3):
            yield rng.permuted(
                np.arange(12 * length, dtype="i4").reshape(2, length, 3, 2), axis=axis
            )


def choices(rng):
    for count in (1, 4, 5, 40, 3000):
        p = (1 + np.arange(count) % 7) / (1 + np.arange(count) % 7).sum()
        for given in (None, p):
            yield from (rng.choice(count, size, p=given) for size in SIZES)
            yield rng.choice(np.arange(count) / 2, p=given)
            yield from (
                rng.choice(count, 1 + count // k - (k == 1), False, given) for k in (1, 3, 99)
            )


def vectors(rng):
    for count in (2, 5, 63, 700):
        weights = 1 + np.arange(count) % 7
        for size in (None, 3, 40):
            yield rng.dirichlet(weights / 3, size)
            for n in (3, 9 * count, 900 * count):
                if count < 64 or size == 40:
                    yield rng.multivariate_hypergeometric(weights * (1 + n // count), n, size)
    yield [rng.hypergeometric(9, 90, n) for n in range(100)]


def engines(_):
    for seed in (0, 2**70, [1, 2, 3], np.random.SeedSequence(5, pool_size=7, spawn_key=(1,))):
        engine = rv.Xoshiro256x8(seed)
        for other in (*map(engine.jumped, (0, 1, 5, -3, 2**130)), *engine.spawn(2), engine):
            yield other.random_raw(9)


def digests_of(kinds):
    return {
        f"{name}/{engine.__name__}": digest(kind(rv.Generator(engine(2026))))
        for name, kind in kinds.items()
        for engine in (rv.Xoshiro256x8, np.random.PCG64)
    }


def compute():
    kinds = {name: lambda rng, name=name: law(rng, name) for name in LAWS}
    others = (integers, shuffles, choices, engines)
    return digests_of(kinds | {f"({kind.__name__})": kind for kind in others})


def compute_fills():
    return digests_of({name: lambda rng, name=name: fills(rng, name) for name in NEW_SINGLE_DRAWS})


def compute_vectors():
    return digests_of({"(vectors)": vectors})
