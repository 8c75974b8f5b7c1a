"""The general quantile: of mixtures, kernel estimates, SciPy's laws and a user's subclass."""

import math
import tracemalloc

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special, stats

import rvgen_core as rv

inf, nan = np.inf, np.nan
LEVELS = np.random.default_rng(0).random(3000)
FAR = 10.0 ** -np.arange(5, 300, 35)


class FromCdf(rv.Sampler):
    def __init__(self, cdf):
        self.function, self.points = cdf, 0

    def draw(self, count, rng):
        return self.ppf(rng.random(count))

    def cdf(self, x):
        self.points += np.size(x)
        return self.function(x)


def in_short_calls(function, u):
    return np.concatenate([function(part) for part in np.array_split(u, len(u) // 100 + 1)])


def test_a_mixture_of_normals_against_mpmath_at_every_depth():
    law = rv.Mixture(rv.Normal([-3, 2], [0.5, 2]), [1, 3])
    u = np.concatenate([FAR, LEVELS])
    for sign, x in ((1, law.ppf(u)), (-1, law.isf(u))):
        for level, at in zip(u[:60], map(mp.mpf, x), strict=False):
            tail = (mp.ncdf(sign * (at + 3) / 0.5) + 3 * mp.ncdf(sign * (at - 2) / 2)) / 4
            assert float(tail / level) == pytest.approx(1, rel=2e-14 * (1 - math.log(level)))


SMOOTH = {
    "valley": rv.Mixture(rv.Logistic([0, 9])),
    "pole": rv.Mixture([rv.Gamma(0.1), rv.LogNormal(2, 3)]),
    "heavy": rv.Mixture([rv.Cauchy(), rv.Normal(1e3, 1e-3)]),
    "far from 0": rv.Mixture(rv.Normal([1e9, 1e9 + 5])),
    "kinks": rv.Mixture([rv.Uniform(0, 2), rv.Triangular(1, 1.5, 7), rv.Laplace(3)]),
    "atoms": rv.Mixture([0, 2.5, rv.Normal(), rv.Gumbel()]),
    "a tiny atom": rv.Mixture([0.3, rv.Normal(), rv.Gumbel()], [1e-11, 1, 1]),
    "inflated": rv.Mixture([1, -2, rv.Gumbel()], [1, 2, 4]),
    "kernels": rv.KernelDensity(np.arange(200) ** 3),
    "SciPy": rv.from_scipy(stats.exponnorm(1.5)),
    "subclass": FromCdf(special.expit),
}


@pytest.mark.parametrize("name", SMOOTH)
def test_a_long_call_brackets_each_level_as_short_ones_do(name):
    law = SMOOTH[name]
    for x in (law.ppf(LEVELS), in_short_calls(law.ppf, LEVELS)):
        room = 3e-14 * np.minimum(LEVELS, 1 - LEVELS) + 5e-16
        step = 4 * np.spacing(abs(x))
        assert (law.cdf(x - step) <= LEVELS + room).all()
        assert (law.cdf(x + step) >= LEVELS - room).all()
    assert_allclose(law.isf(1 - LEVELS), x, rtol=1e-11, atol=1e-12)


@pytest.mark.parametrize("count", [1, 500])
def test_atoms_and_gaps_are_hit_exactly(count):
    def at(function, *levels):
        return function(np.repeat(levels, count))[::count].tolist()

    gap = rv.Mixture(rv.Uniform([0, 2], [1, 3]))
    assert at(gap.ppf, 0, 0.5, 1) == [0, 1, 3]
    assert at(gap.isf, 0, 0.5, 1) == [3, pytest.approx(1, rel=0, abs=2e-16), 0]  # as `sf` rounds
    assert at(gap.ppf, 0.5 + 1e-15) == [pytest.approx(2, abs=1e-14)]
    for rest in ([rv.Uniform()], [rv.Uniform(), rv.Uniform()]):
        law = rv.Mixture([0.1, *rest], [len(rest)] + [1] * len(rest))
        assert at(law.ppf, 0.06, 0.3, law.cdf(0.1)) == [0.1] * 3
        assert at(law.isf, 0.94, law.sf(0.1)) == [0.1] * 2
        assert at(law.ppf, 0.56) == [pytest.approx(0.12)]
    steps = FromCdf(lambda x: np.clip(np.floor(x * 1e4) / 1e4, 0, 1))
    x = np.array(at(steps.ppf, 0.00005, 0.3, 0.77777))
    assert (steps.cdf(x) >= [0.00005, 0.3, 0.77777]).all()
    assert (steps.cdf(np.nextafter(x, -1)) < [0.00005, 0.3, 0.77777]).all()
    ends = rv.Mixture([-inf, rv.Uniform(), rv.Uniform(), inf])
    assert at(ends.ppf, 0.2, 0.25, 0.5, 0.8) == [-inf, -inf, pytest.approx(0.5), inf]


@pytest.mark.parametrize("mean", [4.0, np.linspace(2, 40, 700)])
@pytest.mark.parametrize("other", [0, rv.Poisson(9)])
def test_a_mixture_of_counts_undoes_its_cdf(other, mean):
    law, k = rv.Mixture([other, rv.Poisson(mean)], [0.3, 0.7]), np.arange(14.0)[:, None]
    assert_array_equal(law.ppf(law.cdf(k)), k + 0 * mean)
    assert_array_equal(law.isf(law.sf(k)), k + 0 * mean)
    assert_array_equal(law.ppf(np.nextafter(law.cdf(k), 1)), k + 1 + 0 * mean)


def test_an_inflated_law_keeps_the_digits_of_both_tails():
    share = np.array([0.3, 0.999])
    law = rv.Mixture([0, rv.Exponential()], np.stack([share, 1 - share], -1))
    assert_allclose(law.isf(FAR[:, None]), np.log((1 - share) / FAR[:, None]), rtol=1e-14)
    assert_allclose(law.ppf(1 - 2.0**-50), np.log((1 - share) * 2.0**50), rtol=1e-14)
    assert_array_equal(law.ppf(law.cdf(0)), [0, 0])
    assert_array_equal(law.ppf([[0], [1], [nan], [1.5]])[:, 0], [0, inf, nan, nan])


def test_each_row_has_its_own_quantile():
    shift, u = np.linspace(-50, 50, 3000), np.append(LEVELS[:-2], [1e-200, 1 - 1e-15])
    law = rv.Mixture([rv.Logistic(shift), rv.Logistic(shift)], [1, 2])
    assert_allclose(law.ppf(u), shift + special.logit(u), rtol=1e-14, atol=1e-13)
    rows = rv.from_scipy(stats.exponnorm(np.linspace(0.5, 3, 3000)))
    assert_allclose(rows.cdf(rows.ppf(LEVELS)), LEVELS, rtol=1e-12)


def test_a_keyed_value_does_not_depend_on_how_many_are_wanted():
    for law in SMOOTH.values():
        keyed = rv.Keyed(1)
        assert_array_equal(keyed.sample(law, np.arange(600))[:7], keyed.sample(law, np.arange(7)))


def test_the_cdf_is_asked_at_few_points():
    law = FromCdf(special.ndtr)
    assert law.ppf(0.3) == pytest.approx(-0.5244005127080407, rel=1e-15) and law.points < 25
    law = FromCdf(special.ndtr)
    law.ppf(np.resize(LEVELS, 10**5))
    assert law.points < 10**5 + 3000


def test_a_users_cdf_may_take_single_numbers_only_or_hold_several_laws():
    assert FromCdf(lambda x: math.erfc(-x) / 2).ppf(0.5) == pytest.approx(0, abs=1e-15)
    several = FromCdf(lambda x: special.expit(x - np.array([0, 5])))
    assert_allclose(several.ppf(LEVELS[:, None])[:, 1], 5 + special.logit(LEVELS), atol=1e-11)


def test_a_scipy_law_without_a_quantile_of_its_own_keeps_its_far_tails():
    class Halved(stats.rv_continuous):
        def _cdf(self, x):
            return special.expit(2 * x)

        def _sf(self, x):
            return special.expit(-2 * x)

    law = rv.from_scipy(Halved()())
    assert_allclose(law.isf(FAR), -special.logit(FAR) / 2, rtol=1e-14)
    assert law.ppf([0, 1]).tolist() == [-inf, inf]


def test_an_interval_leaves_equal_tails():
    low, high = rv.Exponential([1, 2]).interval([[0.9], [1 - 2.0**-52]])
    assert_allclose(low[0], -np.log(0.95) * np.array([1, 2]))
    assert_allclose(high[1], 53 * np.log(2) * np.array([1, 2]))
    assert rv.Poisson(3).interval(0.9) == (1, 6) and rv.Poisson(3).median() == 3
    assert rv.Integers(1, 11).interval(0.8) == (1, 9)
    assert FromCdf(special.expit).interval(0.5) == pytest.approx((-np.log(3), np.log(3)))
    with pytest.raises(ValueError, match=r"confidence must be in \[0, 1\], got 95"):
        rv.Normal().interval(95)
    with pytest.raises(AttributeError, match="no median: its draws are not single numbers"):
        rv.Dirichlet([1, 2]).median()


def test_a_scaled_law_on_a_surface_has_the_density_of_that_surface():
    assert (2 * rv.UniformSphere(2)).pdf([2, 0]) == pytest.approx(1 / (4 * np.pi))
    earth = 6371 * rv.VonMisesFisher([0, 0, 1], 3)
    assert np.isfinite(earth.logpdf(earth.sample(500, rng=1, dtype="f4"))).all()
    for law in (rv.UniformSphere(2) * [1, 2], rv.Mixture([rv.UniformSphere(2), rv.UniformBall(2)])):
        assert not hasattr(law, "pdf")


@pytest.mark.parametrize("n", [10, 18, 21, 37, 100, 365, 1000])
def test_equal_jumps_are_never_smoothed_over(n):
    steps = FromCdf(lambda x: np.clip(np.floor(x) / n, 0, 1))
    assert_array_equal(steps.ppf(LEVELS), np.ceil(LEVELS * n))
    law = rv.Mixture([rv.Integers(0, n), rv.Uniform(-2, -1)], [0.9, 0.1])
    u = LEVELS[LEVELS > 0.1]
    assert_array_equal(law.ppf(u), np.floor((u - 0.1) / 0.9 * n))
    narrow = rv.KernelDensity(np.arange(n), 1e-2 / n)
    assert_allclose(narrow.ppf(LEVELS[:300]), np.floor(LEVELS[:300] * n), atol=0.02)


@pytest.mark.parametrize("count", [1, 500])
@pytest.mark.parametrize("share", [0.1, 0.3, 0.8, 0.9, 0.99, 0.9999, 1 - 1e-7])
def test_a_level_at_a_gap_gives_its_start_on_either_tail(share, count):
    gaps = rv.Mixture([rv.Uniform(0, 1), rv.Uniform(2, 3)], [share, 1 - share])
    inflated = rv.Mixture([0, rv.Histogram([1, 0, 1], [0, 1, 2, 3])], [share, 1 - share])
    for law in (gaps, inflated):
        assert_allclose(law.ppf(np.full(count, law.cdf(1))), 1, rtol=1e-8)
        assert_allclose(law.isf(np.full(count, law.sf(1))), 1, rtol=1e-8)


def test_a_formula_may_have_no_value_beside_its_support():
    law = FromCdf(lambda x: -np.expm1(-((x - 5) ** 1.5)))
    for u in (LEVELS[:3], LEVELS):
        assert_allclose(law.ppf(u), 5 + (-np.log1p(-u)) ** (2 / 3), rtol=1e-12)
    assert np.isnan(FromCdf(lambda x: x * nan).ppf(0.5))


def test_many_levels_or_rows_take_little_memory():
    rows, many = rv.Mixture(rv.Normal(np.tile([0, 3], (400_000, 1)))), np.resize(LEVELS, 10**6)
    for work in (lambda: rows.ppf(0.3), lambda: FromCdf(special.ndtr).ppf(many)):
        tracemalloc.start()
        size, peak = work().nbytes, tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < 3 * size + 8e6


def test_a_bump_in_a_dip_of_its_own_mass_is_not_smoothed_over():
    hidden = rv.Mixture([rv.Uniform(0, 0.31), rv.Uniform(0.312, 1), 0.311], [0.31, 0.688, 0.002])
    for law in (hidden, FromCdf(hidden.cdf)):
        assert_array_equal(law.ppf(np.full(300, 0.3105)), 0.311)
    for moved in (250, 333, 617):
        centres = np.arange(1000.0)
        centres[moved] += 0.5
        law = rv.Mixture(rv.Normal(centres, 2))
        assert_allclose(law.ppf(np.full(300, law.cdf(moved))), moved, rtol=1e-13)


def test_ties_near_1_hold_before_a_plain_number_and_in_a_mirror():
    assert rv.Mixture([rv.Uniform(), 5], [0.9999, 0.0001]).ppf(0.9999) == pytest.approx(1)
    assert rv.Mixture([rv.Uniform(), 5], [0.001, 0.999]).isf(0.999) == pytest.approx(1)
    law, k = -rv.Mixture([rv.Poisson(2), rv.Normal(3)], [0.3, 0.7]), -np.arange(12.0)
    assert_array_equal(law.isf(law.sf(k)), k)
