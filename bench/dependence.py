"""Copulas, directions and keyed draws, beside the usual way to draw them."""

from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec

import numpy as np
from scipy import special, stats
from timing import Race

import rvgen_core as rv

N, DIM = 20_000, 5
rng, numpy_rng = rv.default_rng(1), np.random.default_rng(1)
CORR = np.where(np.eye(DIM), 1, 0.5)


def copulas() -> Iterator[Race]:
    from statsmodels.distributions.copula import api

    pairs = {
        "Gaussian": (rv.GaussianCopula(CORR), api.GaussianCopula(CORR, k_dim=DIM)),
        "Student": (rv.StudentCopula(CORR, 4.5), api.StudentTCopula(CORR, 4.5, k_dim=DIM)),
        "Clayton": (rv.ClaytonCopula(2, DIM), api.ClaytonCopula(2, k_dim=DIM)),
        "Gumbel": (rv.GumbelCopula(2, DIM), api.GumbelCopula(2, k_dim=DIM)),
        "Frank": (rv.FrankCopula(5, DIM), api.FrankCopula(5, k_dim=DIM)),
    }
    for name, (ours, peer) in pairs.items():
        yield (
            f"{name} copula",
            4,
            partial(ours.sample, N, rng=rng),
            partial(peer.rvs, N, (), numpy_rng),
        )


def gammas_by_hand() -> np.ndarray:
    z = numpy_rng.multivariate_normal(np.zeros(DIM), CORR, N)
    return stats.gamma.ppf(special.ndtr(z), 1.5 + np.arange(DIM))


def orthant_by_hand() -> np.ndarray:
    x = numpy_rng.multivariate_normal(np.zeros(DIM), CORR, (DIM + 1) * N)
    return x[(x > 0).all(axis=1)]


def races() -> Iterator[Race]:
    if find_spec("statsmodels"):
        yield from copulas()
    margins = 1.5 + np.arange(DIM)
    yield (
        "Joint with gamma margins",
        8,
        lambda: rv.Joint(map(rv.Gamma, margins), rv.GaussianCopula(CORR)).sample(N, rng=rng),
        gammas_by_hand,
    )
    yield (
        "normal in an orthant",
        1,
        lambda: rv.TruncatedMultivariateNormal(np.zeros(DIM), CORR, 0).sample(N, rng=rng),
        orthant_by_hand,
    )
    mu = np.full(10, 0.1**0.5)
    yield (
        "von Mises-Fisher, d = 10",
        8,
        lambda: rv.VonMisesFisher(mu, 20).sample(N, rng=rng),
        lambda: stats.vonmises_fisher(mu, 20).rvs(N, random_state=numpy_rng),
    )
    key, ids, philox = rv.Keyed(1), np.arange(N), np.random.Generator(np.random.Philox(1))
    yield "keyed uniforms", 2, lambda: key.child("day", 7).random(ids), lambda: philox.random(N)
