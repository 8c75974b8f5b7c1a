"""The truncated multivariate normal, against quadrature and closed forms."""

import numpy as np
import pandas as pd
import pytest
from scipy import special, stats
from support.harness import Law, assert_law, assert_mean, seeded

import rvgen_core as rv
from rvgen_core._compiled._registry import FAMILIES

inf, N = np.inf, 100_000


def equicorrelated(dim, r):
    return np.where(np.eye(dim), 1, r)


def log_mass(low, high):
    low, high = np.minimum(low, -high), np.minimum(high, -low)
    return special.log_ndtr(high) + np.log(
        -np.expm1(special.log_ndtr(low) - special.log_ndtr(high))
    )


def tabulated(x, logs):
    density = np.exp(logs - logs.max())
    sums = np.append(0, np.cumsum(density[1:] + density[:-1]))
    return Law(
        lambda t: np.interp(t, x, sums / sums[-1]), lambda u: np.interp(u, sums / sums[-1], x)
    )


def around(x, low, high, points):
    return np.linspace(max(low, x.min() - 5 * x.std()), min(high, x.max() + 5 * x.std()), points)


@pytest.mark.parametrize("r", [-0.9, 0, 0.5, 0.999])
def test_a_quadrant(r):
    chance = 0.25 + np.arcsin(r) / (2 * np.pi)
    law = rv.Truncated(rv.MultivariateNormal([0, 0], equicorrelated(2, r)), low=0)
    assert type(law) is rv.TruncatedMultivariateNormal and 0.7 < law.acceptance_rate <= 1
    for column in law.sample(10 * N, rng=seeded("quadrant", r)).T:
        assert_mean(column, (1 + r) / (2 * (2 * np.pi) ** 0.5 * chance))


PAIRS = [
    (0.5, [-1, 0], [2, 0.5]), (-0.9, [3, 3], [inf, inf]), (0.9, [-inf, 4], [-4, inf]),
    (0.7, [40, -inf], [inf, inf]), (0.3, [1e3, 1e3], [inf, 1e3 + 1e-3]),
    (0.8, [1, -2], [1 + 1e-9, 9]), (1 - 1e-8, [30, 30], [31, 32]),
    (1 - 1e-6, [5, -inf], [inf, 4.9]),
    (-0.6, [-1e300, -3], [1, 1e300]), (0.2, [-inf, -inf], [inf, inf]),
]  # fmt: skip


def assert_pair(x, r, low, high):
    assert ((x >= low) & (x <= high)).all()
    for k in (0, 1):
        grid = around(x[:, k], low[k], high[k], 100_001)
        ends = (
            (end[1 - k] - r * grid) / (1 - r * r) ** 0.5 for end in np.clip([low, high], -1e9, 1e9)
        )
        assert_law(x[:, k], tabulated(grid, log_mass(*ends) - grid**2 / 2))


@pytest.mark.parametrize(("r", "low", "high"), PAIRS)
def test_two_dimensions(r, low, high):
    law = rv.TruncatedMultivariateNormal([0, 0], equicorrelated(2, r), low, high)
    assert_pair(law.sample(N, rng=seeded("pair", r)), r, low, high)


def test_a_law_for_each_row():
    r, low, high = zip(*PAIRS, strict=True)
    law = rv.TruncatedMultivariateNormal([0, 0], [equicorrelated(2, x) for x in r], low, high)
    assert law.acceptance_rate.shape == (len(r),)
    for sampler in (law, rv.Transform(lambda x: x, law)):
        x = sampler.sample((N // 4, len(r)), rng=seeded("rows"))
        for k, case in enumerate(PAIRS):
            assert_pair(x[:, k], *case)


def test_three_dimensions():
    mean, scales = np.array([5, -1e-6, 0]), np.array([2, 1e-6, 1e8])
    corr = np.array([[1, -0.6, 0.7], [-0.6, 1, -0.1], [0.7, -0.1, 1]])
    low, high = np.array([1.5, 0.5, -inf]), np.array([inf, 2, 0.3])
    law = rv.TruncatedMultivariateNormal(
        mean, corr * np.outer(scales, scales), mean + scales * low, mean + scales * high
    )
    z = (law.sample(3 * N, rng=seeded("three")) - mean) / scales
    for order in ([0, 1, 2], [1, 2, 0], [2, 0, 1]):
        q = np.linalg.inv(corr[np.ix_(order, order)])
        a, b = (around(z[:, k], low[k], high[k], 1501) for k in order[:2])
        x, y = a[:, None], (b[1:] + b[:-1]) / 2
        centre = -(q[2, 0] * x + q[2, 1] * y) / q[2, 2]
        logs = log_mass(*((end[order[2]] - centre) * q[2, 2] ** 0.5 for end in (low, high)))
        logs -= (q[0, 0] * x * x + 2 * q[0, 1] * x * y + q[1, 1] * y * y - q[2, 2] * centre**2) / 2
        assert_law(z[:, order[0]], tabulated(a, special.logsumexp(logs, axis=1)))


@pytest.mark.parametrize(("r", "low", "high"), [(0.5, 0, inf), (0.9, 6, inf), (0.2, 2, 2.5)])
def test_equal_correlations_in_a_hundred_dimensions(r, low, high):
    """Given a common factor f, the coordinates are independent."""
    law = rv.TruncatedMultivariateNormal(np.zeros(100), equicorrelated(100, r), low, high)
    x = law.sample(20_000, rng=seeded("hundred", r))
    f, grid = np.linspace(-2, 14, 1601)[:, None], around(x, low, high, 2001)
    own, shift = (1 - r) ** 0.5, r**0.5 * f
    logs = 99 * log_mass((low - shift) / own, (high - shift) / own) - f**2 / 2
    margin = tabulated(grid, special.logsumexp(logs - ((grid - shift) / own) ** 2 / 2, axis=0))
    for k in (0, 50, 99):
        assert_law(x[:, k], margin)


@pytest.mark.parametrize("seed", range(60))
def test_the_bound_holds_or_set_up_refuses(seed):
    rng = np.random.default_rng(seed)
    dim = rng.integers(1, 30)
    root = rng.normal(size=(dim, dim)) * 10 ** rng.uniform(-rng.uniform(0, 6), 0, dim)
    low = rng.normal(size=dim) * 10 ** rng.uniform(-1, 2)
    high = np.where(rng.random(dim) < 0.5, inf, low + 10 ** rng.uniform(-4, 1, dim))
    try:
        law = rv.TruncatedMultivariateNormal(np.zeros(dim), root @ root.T, low, high)
    except ValueError as error:
        assert np.linalg.cond(root @ root.T) > 1e6, error
        return
    plan = FAMILIES["tilted_chance"].plan(0, *law._tables, int(dim))
    assert plan.draw(rv.default_rng(seed)._feed, 5000).max() < 1e-5
    x = law.sample(50, rng=seed)
    assert ((x >= low) & (x <= high)).all()


def test_a_point_conditions_the_rest():
    law = rv.TruncatedMultivariateNormal([0, 0], equicorrelated(2, 0.6), [-inf, 2], [inf, 2])
    x = law.sample(N, rng=seeded("point"))
    assert (x[:, 1] == 2).all()
    assert_law(x[:, 0], stats.norm(1.2, 0.8))


def test_a_drawn_mean():
    means = rv.MultivariateNormal([0, 9], np.eye(2))
    law = rv.Compound(rv.TruncatedMultivariateNormal, mean=means, cov=np.eye(2), low=[1, -inf])
    x = law.sample(3000, rng=seeded("drawn"))
    assert x[:, 0].min() >= 1
    assert_law(x[:, 1], stats.norm(9, 2**0.5))


def test_labels_scipy_and_float32():
    law = rv.MultivariateNormal(pd.Series({"a": 0, "b": 0}), np.eye(2))
    assert rv.Truncated(law, pd.Series({"b": 9, "a": -1})).low.tolist() == [-1, 9]
    narrow = rv.Truncated(stats.multivariate_normal([0, 0]), 0.7, high=0.7 + 1e-7)
    x = narrow.sample(999, dtype=np.float32).astype(float)
    assert x.min() >= 0.7 and x.max() <= 0.7 + 1e-7


def smooth_process(dim):
    t = np.linspace(0, 1, dim)
    return np.exp(-abs(t - t[:, None]))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([0, 0], np.ones((2, 2)), 0), "singular"),
        (([0, 0], [[1, 1.5], [1.5, 1]], 0), "indefinite"),
        (([0, 0], np.eye(2), [0, 2], 1), "low must be <= high.*index 1"),
        (([0, 0], np.eye(2), np.nan), "low must"),
        (([0, 0], np.eye(2), [0, 0, 0]), "2 entries"),
        (([0, 0], equicorrelated(2, 0.5), [1e13, -inf]), "too far"),
        ((np.zeros(600), smooth_process(600), -0.2, 0.2), "acceptance rate"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        rv.TruncatedMultivariateNormal(*arguments)
