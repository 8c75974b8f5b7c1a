"""Rejection is exact only if the hat covers the pmf and the squeeze lies under it."""

import mpmath
import numpy as np
import pytest
from scipy import stats

from rvgen_core._compiled._registry import kernels


@pytest.fixture(autouse=True)
def many_digits():
    with mpmath.workdps(40):
        yield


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


def assert_bent_normal_holds(sigma, skew, shift, log_share):
    """At both ends of each count's cell of z, and within it, out to a mass of 1e-33."""
    bent = np.vectorize(lambda z: kernels.bent_normal(sigma, skew, shift, z))
    grid = np.linspace(-12, 12, 2001)
    edges = np.unique(np.rint(bent(grid)[0]))[1:-1] + 0.5
    a, b = skew / 6, sigma + 0.25
    c = shift - a - edges
    roots = -2 * c / (b + np.sqrt(b * b - 4 * a * c))
    np.testing.assert_allclose(bent(roots)[0], edges, rtol=0, atol=1e-7)
    offsets, hat, squeeze = bent(np.concatenate([grid, roots - 1e-7 / b, roots + 1e-7 / b]))
    accepted = np.exp(log_share(np.rint(offsets))) / hat
    assert accepted.max() <= 1
    assert (accepted >= squeeze).all()


def exact_log_ratio(log_step, j):
    """log(p(j) / p(0)), from log(p(i + 1) / p(i)) in long doubles."""
    low, high = int(j.min()), int(j.max())
    with np.errstate(all="ignore"):
        up = np.cumsum(log_step(np.arange(0, high, dtype=np.longdouble)))
        down = -np.cumsum(log_step(np.arange(-1, low - 1, -1, dtype=np.longdouble)))
    logs = np.concatenate([down[::-1], [0], up])
    return np.where(np.isfinite(logs), logs, -np.inf)[j.astype(int) - low]


def test_the_bent_normal_covers_the_poisson_and_its_squeeze_lies_under_it():
    for lam in [*np.arange(256, 258, 0.11), *np.geomspace(258, 1e8, 30)]:
        whole = int(lam)
        at_whole = mpmath.exp(whole * mpmath.log(lam) - lam - mpmath.loggamma(whole + 1))
        peak = float(mpmath.log(at_whole * mpmath.sqrt(2 * mpmath.pi * lam)))

        def log_share(j, lam=lam, whole=whole, peak=peak):
            return peak + exact_log_ratio(lambda i: np.log(lam / (whole + i + 1)), j)

        assert_bent_normal_holds(lam**0.5, 1, lam - whole, log_share)


@pytest.mark.parametrize("p", [0.5, 0.499, 0.47, 0.3, 0.1, 0.01, 1e-5])
def test_the_bent_normal_covers_the_binomial_and_its_squeeze_lies_under_it(p):
    for n in np.ceil(np.append(np.arange(64, 66, 0.13), np.geomspace(66, 1e7, 12)) / (p * (1 - p))):
        mode = int((n + 1) * p)

        def log_share(j, n=n, mode=mode):
            return exact_log_ratio(
                lambda i: np.log((n - mode - i) * p / (mode + i + 1) / (1 - p)), j
            )

        assert_bent_normal_holds((n * p * (1 - p)) ** 0.5, 1 - 2 * p, n * p - mode, log_share)


def test_each_table_of_a_digit_holds_its_poisson_law_to_the_last_bits():
    tables = kernels.digit_tables()
    assert len(tables) == 46
    for mean, table in tables.items():
        rows, masses = len(table), [0] * len(table)
        for row, entry in enumerate(table):
            masses[row] += entry // rows
            masses[entry % rows] += 2**63 // rows - entry // rows
        exact = [
            mpmath.exp(-mean) * mpmath.mpf(mean) ** k / mpmath.factorial(k) for k in range(rows)
        ]
        assert abs(1 - mpmath.fsum(exact)) < 2e-19
        for mass, chance in zip(masses, exact, strict=True):
            assert abs(mass - chance * 2**63) <= 1 + 2e-14 * mass
