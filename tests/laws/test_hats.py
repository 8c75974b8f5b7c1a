"""Rejection is exact only if the hat covers the pmf and the squeeze lies under it."""

import numpy as np
import pytest
from scipy import stats

from rvgen_core._compiled._registry import kernels


def assert_hat_holds(hat, offsets, probabilities):
    a, b = hat["a"], hat["b"]

    def uniform_at(y):
        middle = 2 * a + b / 2 + abs(y)
        return np.sign(y) * (middle - np.sqrt(middle**2 - 2 * b * abs(y))) / (2 * b)

    def level(u):
        return probabilities * (a / (0.5 - u) ** 2 + b) / hat["height"]

    left, right = (uniform_at(offsets + side - hat["shift"]) for side in (0, 1))
    far = np.maximum(abs(left), abs(right))
    near = np.where(left * right < 0, 0, np.minimum(abs(left), abs(right)))
    assert level(far).max() <= 1
    assert level(near)[near < 0.43].min() >= hat["squeeze"]


def test_poisson_hat():
    for lam in [*np.arange(10, 60, 0.05), *np.geomspace(60, 1e7, 200)]:
        k = np.arange(max(0, int(lam - 9 * lam**0.5)), int(lam + 12 * lam**0.5))
        assert_hat_holds(kernels.hat("poisson", lam), k - int(lam), stats.poisson.pmf(k, lam))


@pytest.mark.parametrize("p", [0.5, 0.47, 0.3, 0.1, 0.01, 1e-5])
def test_binomial_hat(p):
    for n in np.unique(np.ceil(np.geomspace(10, 1e5, 300) / p)):
        mode, reach = int((n + 1) * p), int(12 * (n * p) ** 0.5)
        k = np.arange(max(0, mode - reach), mode + reach)
        ratios = stats.binom.pmf(k, n, p) / stats.binom.pmf(mode, n, p)
        assert_hat_holds(kernels.hat("binomial", n, p), k - mode, ratios)
