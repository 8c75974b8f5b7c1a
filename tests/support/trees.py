"""Random trees of compositions, each beside the same law in mpmath.

A reference takes a point and a row, and gives the lower and the upper tail.
"""

import mpmath as mp
import numpy as np

import rvgen_core as rv
from support.harness import ALPHA, two_sided
from support.precise import SWEEPS, precisely

ROWS = 2
REALS = ["Normal", "Gamma", "Weibull", "LogNormal", "Beta", "StudentT", "Laplace", "Lomax", "Wald"]
COUNTS = ["Poisson", "Binomial", "Geometric", "NegativeBinomial", "Integers", "Hypergeometric"]
LEVELS = np.array([1e-4, 0.003, 0.05, 0.25, 0.5, 0.75, 0.95, 0.997, 0.9999])


def rows_of(rng, make):
    """The arguments for each row, and as the sampler takes them: numbers or arrays."""
    rows = [make(0), make(1)] if rng.random() < 0.3 else [make(None)] * ROWS
    return rows, [a if rows[0] is rows[1] else [a, b] for a, b in zip(*rows, strict=True)]


def resolvable(rng, name):
    """Parameters at which doubles can tell the law's quantiles apart."""
    while True:
        parameters = SWEEPS[name][1](rng)
        x = getattr(rv, name)(*parameters).ppf(LEVELS)
        if name in COUNTS and abs(x).max() < 1e14:
            return parameters
        ordinary = name in REALS and ((abs(x) > 1e-250) | (x == 0)).all() and abs(x).max() < 1e250
        if ordinary and (np.diff(x) > 1e-6 * abs(x[1:])).all():
            return parameters


def leaf(rng, counts):
    name = str(rng.choice(COUNTS if counts else REALS))
    rows, given = rows_of(rng, lambda _: resolvable(rng, name))

    def reference(x, row):
        low, high = getattr(rv, name)(*rows[row]).support
        x = mp.floor(x) if counts else x
        if x >= high or x < low or (x == low and not counts):
            return (1, 0) if x >= high else (0, 1)
        return precisely(name, x if x or counts else mp.mpf("1e-999"), rows[row])[1:]

    return getattr(rv, name)(*given), reference


def at_row(values, row):
    return np.broadcast_to(values, ROWS)[row or 0].item()


def shifted(rng, counts, law, inner):
    def make(row):
        if counts:
            return int(rng.choice([-3, -1, 1, 2])), int(rng.integers(-9, 9))
        factor = rng.choice([-1, 1]) * 10 ** rng.uniform(-3, 3)
        return float(factor), float(factor * at_row(law.ppf(0.3), row) * rng.normal())

    rows, (factor, shift) = rows_of(rng, make)

    def reference(x, row):
        a, b = rows[row]
        z = (x - b) / mp.mpf(a)
        return inner(z, row) if a > 0 else inner(mp.ceil(z) - 1 if counts else z, row)[::-1]

    return law * factor + shift, reference


def mixed(rng, parts):
    rows, weights = rows_of(rng, lambda _: list(10 ** rng.uniform(-3, 0, len(parts))))

    def reference(x, row):
        tails = [inner(x, row) for _, inner in parts]
        return [mp.fdot(rows[row], side) / mp.fsum(rows[row]) for side in zip(*tails, strict=True)]

    return rv.Mixture([law for law, _ in parts], np.transpose(weights)), reference


def truncated(rng, counts, law, inner):
    def make(row):
        level = 10 ** -rng.uniform(0, [1, 5, 250][rng.integers(3)])
        start = at_row((law.ppf, law.isf)[rng.integers(2)](level), row)
        start = int(np.clip(start, -1e15, 1e15)) if counts else start
        width = 10 ** rng.uniform(-7, 1) * abs(start)
        width = int(width) if counts else width
        return [(start, np.inf), (-np.inf, start), (start - width, start + width)][rng.integers(3)]

    rows, bounds = rows_of(rng, make)

    def between(low, high, row):
        (a, b), (c, d) = inner(low, row), inner(high, row)
        return c - a if c < b else b - d

    def reference(x, row):
        low, high = (mp.mpf(end) for end in rows[row])
        low -= counts
        x, mass = min(max(x, low), high), between(low, high, row)
        return between(low, x, row) / mass, between(x, high, row) / mass

    if not all(between(mp.mpf(a) - counts, mp.mpf(b), i) > 0 for i, (a, b) in enumerate(rows)):
        return law, inner
    return rv.Truncated(law, *bounds), reference


def tree(rng, counts, depth):
    if depth == 0:
        return leaf(rng, counts)
    first, kind = tree(rng, counts, depth - 1), rng.integers(4)
    if kind == 0:
        return mixed(rng, [first, tree(rng, counts, rng.integers(depth))])
    return (shifted if kind == 1 else truncated)(rng, counts, *first)


def random_tree(seed):
    rng = np.random.default_rng(seed)
    with mp.workdps(50):
        return tree(rng, bool(rng.integers(2)), rng.integers(1, 4))


def assert_tree(seed, size):
    """The draws and both tails, wherever rounding a point does not decide its probability."""
    law, reference = random_tree(seed)
    x = law.sample((size, ROWS), rng=seed)
    low, high = law.support
    assert ((low <= x) & (x <= high)).all(), law
    for level in LEVELS:
        for row in range(ROWS if law.batch_shape else 1):
            edge = at_row(law.ppf(level), row)
            if not 1e-280 < abs(edge) + (edge == 0) < (1e280 if x.dtype.kind == "f" else 2**53):
                continue
            with mp.workdps(50):
                lower, upper = map(float, reference(mp.mpf(edge), row))
                room = 0
                if x.dtype.kind == "f":
                    nearby = (
                        reference(edge + k * mp.mpf(np.spacing(edge)), row) for k in (-64, 64)
                    )
                    room = float(np.ptp([float(tails[0]) for tails in nearby]))
                    assert abs(lower - level) <= 1e-6 * level + room, (law, level)
                else:
                    before = reference(mp.mpf(edge) - 1, row)[0]
                    assert before - 1e-9 <= level <= lower + 1e-9, (law, level)
            assert abs(at_row(law.cdf(edge), row) - lower) <= 1e-7 * lower + room, (law, edge)
            assert abs(at_row(law.sf(edge), row) - upper) <= 1e-7 * upper + room, (law, edge)
            if room < 0.01 / size:
                assert two_sided((x[:, row] <= edge).sum(), size, lower) > ALPHA / 10, (law, edge)
