"""A user's own formula gives the right law, or a refusal that names the cause."""

import math
import pickle
import tracemalloc

import cloudpickle
import numpy as np
import pytest
from scipy import special, stats
from support.awkward import outcome
from support.harness import assert_chance, assert_law, assert_mean, seeded
from support.inversion import u_error

import rvgen_core as rv

N, inf, NI = 200_000, np.inf, rv.NumericalInversion


@pytest.mark.parametrize("first", range(0, 120, 20))
def test_the_reported_bound_is_true(first):
    found = {seed: outcome(seed) for seed in range(first, first + 20)}
    assert {seed: ratio for seed, ratio in found.items() if ratio and ratio > 1} == {}
    assert list(found.values()).count(None) <= 7


def test_a_cdf_with_mass_at_its_lower_end():
    law = NI(cdf=lambda x: np.interp(x, [1, 2, 25], [0.4, 0.6, 1]), support=(1, 25))
    assert law.cdf([0.9, 1, 2]) == pytest.approx([0, 0.4, 0.6])
    assert_chance(law.sample(N, rng=seeded("end")) == 1, 0.4)
    assert NI(cdf=special.ndtr, support=(0, inf)).cdf(1) == pytest.approx(math.erf(0.5**0.5))


def test_a_cdf_of_steps_gives_whole_numbers():
    x = NI(cdf=stats.poisson(3).cdf).sample(N, rng=seeded("steps"))
    assert (x == x.round()).all()
    assert_law(x.astype(int), stats.poisson(3))


def test_a_narrow_step_is_found():
    law = NI(lambda x: 1 + 4096.0 * ((x >= 662) & (x < 663)), support=(0, 4096))
    assert u_error(law, lambda x: (x / 4096 + np.clip(x - 662, 0, 1)) / 2) <= law.u_error


def test_a_pole_that_was_not_named():
    law = NI(lambda x: abs(x - 0.3) ** -0.5, support=(0, 1), u_resolution=1e-8)
    assert law.cdf(0.3) == pytest.approx(0.3**0.5 / (0.3**0.5 + 0.7**0.5), abs=1e-7)


@pytest.mark.parametrize(
    "make",
    [
        lambda f: NI(f, support=(0, 3)),
        lambda f: NI(cdf=lambda x: f(x).cumsum(), support=(0, 3)),
        lambda f: rv.RatioOfUniforms(f, support=(0, 3)),
        lambda f: rv.AcceptReject(f, proposal=rv.Uniform(0, 3)),
        lambda f: rv.Discrete.from_pmf(f, (0, 99)),
    ],
)
def test_a_function_that_normalises_itself(make):
    with pytest.raises(ValueError, match="depends on the other points"):
        make(lambda x: np.exp(-x) / np.exp(-x).sum())


def test_a_formula_that_rounds_onto_its_pole():
    law = NI(lambda x: np.sqrt(x) / (np.exp(x) - 1), support=(0, inf), u_resolution=1e-6)
    assert_mean(law.sample(N, rng=seeded("bose")), 0.770269)


def test_a_noisy_table_draws_or_points_to_tabulated():
    x, y = np.linspace(0, 1, 10_000), np.random.default_rng(0).random(10_000)
    try:
        law = NI(lambda t: np.interp(t, x, y), support=(0, 1))
    except ValueError as error:
        assert "Tabulated" in str(error)
    else:
        assert u_error(law, rv.Tabulated(x, pdf=y).cdf) <= law.u_error


def peak_memory(call):
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


@pytest.mark.parametrize(
    ("make", "usual"),
    [
        (lambda n: NI(lambda x: np.exp(-x * x), center=np.linspace(-3, 3, n + 1)), 100),
        (lambda n: rv.Histogram(np.ones(n), np.arange(n + 1)), 10**4),
        (lambda n: rv.Tabulated(np.arange(n), pdf=np.ones(n)), 10**4),
        (lambda n: rv.KernelDensity(np.arange(2 * n).reshape(n, 2) ** 2 % 17), 10**4),
        (lambda n: rv.Discrete(dict.fromkeys(range(n), 1)), 10**4),
        (lambda n: rv.Discrete.from_pmf(np.sqrt, (0, n)), 10**4),
    ],
)
def test_memory_grows_in_proportion(make, usual):
    assert peak_memory(lambda: make(10 * usual)) < 15 * peak_memory(lambda: make(usual))


def test_truncation_where_a_table_has_no_digits():
    with pytest.raises(ValueError, match="too little mass"):
        rv.Truncated(NI(cdf=lambda x: -np.expm1(-x), support=(0, inf)), low=25)


def test_the_same_law_in_a_worker():
    law = NI(lambda x: np.exp(-x * x / 2))
    for sent in (
        rv.Truncated(pickle.loads(cloudpickle.dumps(law)), low=7),
        pickle.loads(cloudpickle.dumps(rv.Truncated(law, low=7))),
    ):
        assert_mean(sent.sample(N, rng=seeded("sent")), 7.137546)


def test_a_second_mode_of_a_scalar_pmf():
    def pmf(k):
        return sum(math.exp(k * math.log(lam) - lam - math.lgamma(k + 1)) for lam in (3, 500))

    assert rv.Discrete.from_pmf(pmf).cdf(100) == pytest.approx(0.5)


def test_a_comb():
    law = rv.Discrete.from_pmf(lambda k: np.exp(-k / 1e5) * (k % 100 == 0))
    assert_mean(law.sample(N, rng=seeded("comb")), 99_950)
    with pytest.raises(ValueError, match="must be smooth"):
        rv.Discrete.from_pmf(lambda k: np.exp(-k / 1e9) * (k % 100 == 0))


def test_a_formula_that_overflows_at_its_peak():
    with pytest.raises(ValueError, match="logpmf="):
        rv.Discrete.from_pmf(lambda k: 13**k / special.factorial(k) ** 0.5)
    law = rv.Discrete.from_pmf(logpmf=lambda k: k * np.log(13) - special.gammaln(k + 1) / 2)
    assert_mean(law.sample(N, rng=seeded("overflow")), 169.50)
    with pytest.raises(ValueError, match="logpdf="):
        NI(lambda x: (x / 700) ** 700 / np.exp(x), support=(0, 1000))


def test_proposals_that_round_onto_a_pole():
    law = rv.AcceptReject(lambda x: (x * (1 - x)) ** -0.95, proposal=rv.Beta(0.05, 0.05))
    assert_chance(law.sample(N, rng=seeded("pole")) > 0.5, 0.5)


def test_a_wavy_density_fits_its_own_box():
    x = rv.RatioOfUniforms(lambda x: np.sinc(x) ** 2).sample(N, rng=seeded("sinc"))
    assert_chance(abs(x) < 1, 0.902823)


def test_rejection_sees_a_narrow_peak():
    def pdf(x):
        return 1 + 99.0 * (abs(x - 0.61803) < 5e-5)

    assert rv.AcceptReject(pdf, proposal=rv.Uniform()).c == pytest.approx(100)
    assert rv.RatioOfUniforms(pdf, support=(0, 1)).bounds[0] == pytest.approx(10, rel=1e-4)
    wide = rv.Discrete.from_pmf(lambda k: 1 + 1e4 * (abs(k - 61_803_000) < 5000), (0, 10**8))
    assert_chance(abs(wide.sample(N, rng=seeded("wide")) - 61_803_000) < 5000, 0.500025)
