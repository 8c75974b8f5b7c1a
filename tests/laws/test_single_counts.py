"""Single Poisson and binomial draws have algorithms of their own, each with its thresholds."""

import numba
import numpy as np
import pytest
from scipy import stats
from support.harness import assert_law, seeded

DRAWS = 2_000_000


@numba.njit
def poissons(rng, lam):
    return np.array([rng.poisson(lam) for _ in range(DRAWS)])


@numba.njit
def binomials(rng, n, p):
    return np.array([rng.binomial(n, p) for _ in range(DRAWS)])


@pytest.mark.parametrize("lam", [1e-4, 0.249, 0.25, 0.9999, 1, 15.99, 16, 255.99, 256, 777.7, 1e9])
def test_a_single_poisson_follows_the_exact_cdf(lam):
    assert_law(poissons(seeded("single poisson", lam), float(lam)), stats.poisson(lam))


@pytest.mark.parametrize(
    ("n", "p"),
    [
        (1, 0.249), (1, 0.25), (1, 0.5), (2, 0.9), (3, 0.5), (10**12, 2.4e-13), (10**12, 2.6e-13),
        (20, 0.3), (255, 0.5), (256, 0.5), (6464, 0.01), (6465, 0.99), (10**9, 0.37),
    ],
)  # fmt: skip
def test_a_single_binomial_follows_the_exact_cdf(n, p):
    assert_law(binomials(seeded("single binomial", n, p), n, p), stats.binom(n, p))
