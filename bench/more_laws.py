"""Laws that NumPy lacks, with other parameters in every row, beside the usual way to draw them."""

from collections.abc import Iterator
from importlib.util import find_spec

import numpy as np
from scipy import stats
from timing import Call, Race

import rvgen_core as rv

N = 20_000
rng, numpy_rng = rv.default_rng(1), np.random.default_rng(1)
a, b, u = numpy_rng.uniform(0.5, 3, N), numpy_rng.uniform(0.5, 3, N), numpy_rng.random(N)


def ours(law: type, *parameters: object) -> Call:
    return lambda: law(*parameters).sample(rng=rng)


def scipys(family: stats.rv_continuous, *parameters: object) -> Call:
    return lambda: family.rvs(*parameters, random_state=numpy_rng)


def tweedie() -> np.ndarray:
    return numpy_rng.gamma(numpy_rng.poisson(a**0.4 / (0.4 * b)) * (0.4 / 0.6), 0.6 * b * a**0.6)


def races() -> Iterator[Race]:
    if find_spec("polyagamma"):
        from polyagamma import random_polyagamma

        z = 2 * numpy_rng.normal(size=N)
        yield (
            "Polya-Gamma, h = 1",
            3,
            ours(rv.PolyaGamma, 1, z),
            lambda: random_polyagamma(1, z, random_state=numpy_rng),
        )
    yield (
        "generalised inverse Gaussian, 1,000 values",
        1000,
        ours(rv.GeneralizedInverseGaussian, a[:1000], b[:1000], b[:1000]),
        scipys(stats.geninvgauss, a[:1000], b[:1000]),
    )
    alpha, xi, trials = 1 + u, u - 0.5, numpy_rng.integers(1, 100, N)
    yield "stable", 10, ours(rv.Stable, alpha, xi), scipys(stats.levy_stable, alpha, xi)
    yield "Tweedie", 4, ours(rv.Tweedie, a, 1.6, b), tweedie
    yield "log-gamma", 4, ours(rv.LogGamma, a), scipys(stats.loggamma, a)
    yield "skew normal", 4, ours(rv.SkewNormal, a), scipys(stats.skewnorm, a)
    yield (
        "beta-binomial",
        4,
        ours(rv.BetaBinomial, trials, a, b),
        lambda: numpy_rng.binomial(trials, numpy_rng.beta(a, b)),
    )
    yield "extreme value", 4, ours(rv.GeneralizedExtremeValue, xi), scipys(stats.genextreme, -xi)
    yield "generalised Pareto", 4, ours(rv.GeneralizedPareto, xi), scipys(stats.genpareto, xi)
    yield "PERT", 4, ours(rv.PERT, 0, u, 1), lambda: numpy_rng.beta(1 + 4 * u, 5 - 4 * u)
