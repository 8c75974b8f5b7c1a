"""Laws from SciPy and from data, and single chains, beside what one would write without them."""

from collections.abc import Iterator

import numpy as np
from scipy import stats
from timing import Race

import rvgen_core as rv

N, STEPS = 100_000, 5000
rng, numpy_rng = rv.default_rng(1), np.random.default_rng(1)


def logpdf(x: float) -> float:
    return -x * x / 2


def metropolis() -> np.ndarray:
    moves, limits = numpy_rng.normal(0, 2.4, STEPS), np.log(numpy_rng.random(STEPS))
    kept, x, height = np.empty(STEPS), 0.0, 0.0
    for i, (move, limit) in enumerate(zip(moves.tolist(), limits.tolist(), strict=True)):
        new = logpdf(x + move)
        if new - height > limit:
            x, height = x + move, new
        kept[i] = x
    return kept


def gibbs() -> np.ndarray:
    kept, p = np.empty((STEPS, 2)), 0.5
    for i in range(STEPS):
        k = numpy_rng.binomial(16, p)
        p = numpy_rng.beta(k + 2, 20 - k)
        kept[i] = k, p
    return kept


def races() -> Iterator[Race]:
    shapes = numpy_rng.uniform(1, 3, N)
    for family in (stats.fisk, stats.rice, stats.planck):
        frozen = family(shapes)
        yield (
            f"from_scipy of {family.name}, arrays",
            0.7,
            lambda frozen=frozen: rv.from_scipy(frozen).sample(rng=rng),
            lambda frozen=frozen: frozen.rvs(random_state=numpy_rng),
        )
    histogram, out = rv.Histogram(numpy_rng.random(1000), np.arange(1001)), np.empty(N)
    yield (
        "a thousand bins, beside our normal",
        1 / 3,
        lambda: histogram.sample(rng=rng, out=out),
        lambda: rng.standard_normal(out=out),
    )
    walk = rv.MetropolisHastings(logpdf, step=rv.Normal(0, 2.4))
    yield "one Metropolis chain", 0.7, lambda: walk.run(STEPS, 0.0, chains=1, rng=rng), metropolis
    sweep = rv.Gibbs([lambda p: rv.Binomial(16, p), lambda k: rv.Beta(k + 2, 20 - k)])
    yield "one Gibbs chain", 0.15, lambda: sweep.run(STEPS, [8, 0.5], chains=1, rng=rng), gibbs
