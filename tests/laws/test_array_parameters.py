"""Other parameters in every row: counts by normal scores, betas, and short arrays."""

import numpy as np
import pytest
from scipy import special, stats
from support.cut_gammas import CUT_GAMMAS, gamma_on
from support.harness import assert_law, seeded

import rvgen_core as rv
from rvgen_core._compiled._registry import kernels

LEAST_VARIANCE = 8


def edges_in_scores(mean, variance, log_ratio, last):
    """The first count that matters, and from it on the normal score of each count's cdf."""
    mode, reach = int(mean), int(14 * variance**0.5 + 40)
    k = np.arange(max(mode - reach, 0), min(mode + reach, last) + 1)
    logs = np.append(0, np.cumsum(log_ratio(k[:-1].astype(np.longdouble))))
    mass = np.exp(logs - logs.max())
    mass /= mass.sum()
    lower, upper = np.cumsum(mass)[:-1], np.cumsum(mass[::-1])[-2::-1]
    z = special.ndtri(np.minimum(lower, upper).astype(float))
    return k[0], np.where(lower < upper, z, -z)


def assert_right_unless_in_doubt(mean, variance, skew, log_ratio, last=2**62):
    """On both sides of every count's edge, and on a grid out to a mass of 1e-33."""
    first, edges = edges_in_scores(mean, variance, log_ratio, last)
    near, step = edges[abs(edges) < 12], 1e-13 + np.spacing(mean) / variance**0.5  # n p is rounded
    z = np.concatenate([near - step, near + step, np.linspace(-12, 12, 4801)])
    counts = kernels.counts_by_score(mean, variance, skew, z)
    sure = counts >= 0
    np.testing.assert_array_equal(counts[sure], first + np.searchsorted(edges, z[sure]))
    assert sure[-4801:][abs(z[-4801:]) < 2].mean() > 0.97


def test_a_poisson_count_by_its_score_is_right_unless_it_is_in_doubt():
    for lam in [*np.arange(LEAST_VARIANCE, 40, 0.03), *np.geomspace(40, 1e8, 60)]:
        assert_right_unless_in_doubt(lam, lam, 1, lambda k, lam=lam: np.log(lam / (k + 1)))


@pytest.mark.parametrize("p", [*np.linspace(0.5, 0.02, 17), 1e-3, 1e-9])
def test_a_binomial_count_by_its_score_is_right_unless_it_is_in_doubt(p):
    variances = [*np.arange(LEAST_VARIANCE, 30, 0.2), *np.geomspace(30, 1e7, 20)]
    for n in np.unique(np.ceil(np.divide(variances, p * (1 - p)))):

        def log_ratio(k, n=n):
            return np.log((n - k) * p / ((k + 1) * (1 - np.longdouble(p))))

        assert_right_unless_in_doubt(n * p, n * p * (1 - p), 1 - 2 * p, log_ratio, int(n))


def test_the_counts_are_the_exact_quantiles_of_the_normals_even_where_they_were_in_doubt():
    size, data = 60_000, seeded("parameters")
    u = special.ndtr(seeded("scores").standard_normal(size))
    lam, n, p = (
        data.uniform(8, 30, size),
        data.integers(90, 200, size),
        data.uniform(0.1, 0.5, size),
    )
    for counts, exact in (
        (seeded("scores").poisson(lam), stats.poisson(lam)),
        (seeded("scores").binomial(n, p), stats.binom(n, p)),
    ):
        assert ((exact.cdf(counts - 1) < u) & (u <= exact.cdf(counts))).all()


def test_a_rare_success_in_the_most_trials_is_a_poisson_count():
    x = seeded("most").binomial(np.full(10**6, 2**63 - 1), 9 / 2**63)
    assert_law(x, stats.poisson(9))


@pytest.mark.parametrize("lam", [1e9, 2.0**50, 2.0**50 + 1, 9e18])
def test_huge_means_beside_small_ones_keep_their_law_and_low_bits(lam):
    x = seeded("huge", lam).poisson([lam, 3, 30], (100_000, 3))
    assert_law((x[:, 0] - int(lam)) / lam**0.5, stats.norm())
    assert_law(x[:, 0] % 8, stats.randint(0, 8))
    assert_law(x[:, 1], stats.poisson(3))
    assert_law(x[:, 2], stats.poisson(30))


@pytest.mark.parametrize("means", [(7.99, 8), (7.99, 14), (7.99, 14.01), (8, 14.01), (0, 500)])
def test_rows_on_both_sides_of_a_threshold_each_keep_their_law(means):
    x = seeded("rows", means).poisson(means, (300_000, 2))
    assert_law(x[:, 1], stats.poisson(means[1]))
    if means[0]:
        assert_law(x[:, 0], stats.poisson(means[0]))
    else:
        assert not x[:, 0].any()


def test_betas_with_tiny_shapes_in_some_rows_fall_on_each_end_as_often_as_they_should():
    x = seeded("tiny").beta([1e-300, 2, 1e-320], [3e-300, 3, 5], (100_000, 3))
    assert_law(x[:, 0].astype(int), stats.bernoulli(0.25))
    assert_law(x[:, 1], stats.beta(2, 3))
    assert not x[:, 2].any()


def test_betas_whose_shapes_are_all_below_one_follow_the_exact_cdf():
    a, b = [0.5, 0.999, 0.2, 0.05, 1e-300], [0.5, 0.999, 0.9, 0.6, 3e-300]
    x = seeded("below one").beta(a, b, (200_000, 5))
    for column, shapes in zip(x.T[:4], zip(a, b, strict=True), strict=False):
        assert_law(column, stats.beta(*shapes))
    assert_law(x[:, 4].astype(int), stats.bernoulli(0.25))


def test_a_gamma_with_other_bounds_in_each_row_follows_the_exact_cdf():
    shape, scale, low, high = np.transpose(CUT_GAMMAS)
    law = rv.Truncated(rv.Gamma(shape, scale), low, high)
    x = law.sample((100_000, len(low)), rng=seeded("cut gammas"))
    assert ((x >= low) & (x <= high)).all()
    for column, row in zip(x.T, CUT_GAMMAS, strict=True):
        assert_law(column, gamma_on(*row))


def test_a_chi_square_with_other_bounds_in_each_row_follows_the_exact_cdf():
    x = rv.Truncated(rv.ChiSquare([1, 7]), [6, 30]).sample((100_000, 2), rng=seeded("cut chi"))
    assert_law(x[:, 0], gamma_on(0.5, 2, 6, np.inf))
    assert_law(x[:, 1], gamma_on(3.5, 2, 30, np.inf))


SHORT = {
    "normal": ([1.0, 2.0, 3.0], 2), "gamma": ([0.5, 2.0, 9.0], [1.0, 2.0, 3.0]),
    "beta": (0.5, [[1.0, 2.0], [3.0, 0.1]]), "poisson": ([0.1, 9.0, 900.0],),
    "binomial": ([0, 30, 10**6], [0.5, 1.0, 0.3]), "triangular": (0, [1.0, 2.0], 3),
    "standard_t": ([1.0, 5.0],), "geometric": ([0.1, 1.0],), "vonmises": ([0.0, 1.0], 2.0),
}  # fmt: skip


@pytest.mark.parametrize("name", SHORT)
def test_short_arrays_give_what_lists_of_the_same_numbers_give(name):
    arrays = [np.array(x) if type(x) is list else x for x in SHORT[name]]
    quick, general = (getattr(seeded(name), name)(*given) for given in (arrays, SHORT[name]))
    np.testing.assert_array_equal(quick, general, strict=True)


def test_a_bad_value_in_a_short_array_is_named_and_nothing_is_drawn():
    rng = seeded("bad")
    with pytest.raises(ValueError, match=r"p must be .* got 1\.5 at index 1"):
        rng.binomial(np.array([3, 4]), np.array([0.5, 1.5]))
    with pytest.raises(ValueError, match=r"n must be .* got -1"):
        rng.binomial(-1, np.array([0.5, 0.5]))
    assert rng.random() == seeded("bad").random()
