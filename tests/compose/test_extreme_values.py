"""Compositions at the edges of their types: counts beyond 2**53, overflow and infinity."""

import numpy as np
import pytest
from scipy import stats
from support.harness import assert_chance, assert_frequencies, seeded
from support.process import run

import rvgen_core as rv

N = 10**18


@pytest.mark.parametrize("factor", [1, 3, -1, -7])
@pytest.mark.parametrize("shift", [N, -N + 1, 2**53 + 1])
def test_a_large_shift_keeps_the_low_bits_of_every_function(shift, factor):
    law, k = rv.Poisson(3) * factor + shift, np.arange(-1, 9)
    y, exact = k * factor + shift, stats.poisson(3)
    below = exact.cdf(k) if factor > 0 else exact.sf(k - 1)
    np.testing.assert_allclose(law.cdf(y), below, rtol=1e-13)
    np.testing.assert_allclose(law.pmf(y), exact.pmf(k), rtol=1e-13)
    np.testing.assert_allclose(np.exp(law.logsf(y)), 1 - below, atol=1e-15)
    assert not law.pmf(y + 1).any() or abs(factor) == 1
    assert ((law - shift).ppf([0.1, 0.5]) == (rv.Poisson(3) * factor).ppf([0.1, 0.5])).all()
    np.testing.assert_array_equal(law.cdf([-np.inf, np.nan, np.inf]), [0, np.nan, 1])


@pytest.mark.parametrize(
    "law",
    [N + rv.Poisson(3), rv.Sum([rv.Poisson(3), N]), rv.Mixture([N + rv.Poisson(3), 0])],
    ids=repr,
)
def test_large_bounds_keep_their_low_bits(law):
    cut = rv.Truncated(law, N + 2, N + 4)
    x = cut.sample(20_000, rng=seeded(repr(law))) - N
    assert set(x) == {2, 3, 4}
    assert_frequencies(x - 2, [4, 4, 3])
    np.testing.assert_allclose(cut.pmf([N + 1, N + 2, N + 4]), [0, 4 / 11, 3 / 11])
    np.testing.assert_allclose(cut.cdf([N + 1, N + 3, N + 4]), [0, 8 / 11, 1])


@pytest.mark.parametrize(
    "law",
    [
        rv.Integers(N, N + 10),
        rv.Discrete(np.ones(10), N + np.arange(10)),
        rv.Mixture(list(range(N, N + 10))),
    ],
    ids=lambda law: type(law).__name__,
)
def test_a_quantile_is_shifted_before_it_is_rounded(law):
    assert (law - N).ppf([0, 0.45, 0.95, 1]).tolist() == [0, 4, 9, 9]
    assert (N - law).isf(0.45) == -4
    assert (law.cdf(1e18), law.pmf(1e18)) == pytest.approx((0.1, 0.1))


def test_a_point_mass_is_compared_as_an_integer():
    assert set(rv.Truncated(rv.Mixture([N + 1, N + 3]), N + 2).sample(50, rng=1)) == {N + 3}


@pytest.mark.parametrize("dtype", ["u4", "u8"])
@pytest.mark.parametrize("size", [None, 4, 100_000])
def test_a_negative_count_does_not_fit_an_unsigned_type(dtype, size):
    for law in (rv.Geometric(0.5) - 99, rv.Truncated(rv.Integers(-9, 9), high=-1)):
        with pytest.raises(OverflowError, match="does not fit"):
            law.sample(size, rng=1, dtype=dtype)


@pytest.mark.parametrize(
    "law",
    [
        rv.Compound(rv.Uniform, low=0, high=rv.Uniform(1e39, 2e39)),
        rv.Mixture([rv.Uniform(1e39, 2e39), 0]),
        rv.Sum([rv.Triangular(0, 1e39, 2e39), rv.Gumbel()]),
        2 * rv.Uniform(1e39, 2e39),
    ],
    ids=repr,
)
def test_a_parts_rule_for_float32_holds(law):
    with pytest.raises(ValueError, match="range of float32"):
        law.sample(40, rng=1, dtype="f4")
    assert np.isfinite((law * 1e-10).sample(40, rng=1, dtype="f4")).all()


def test_no_count_is_taken_for_a_rejection():
    mark = 1 - 2**52
    law = rv.Truncated(rv.Sum([rv.Bernoulli(0.5), rv.Integers(0, 1), mark]), high=0)
    assert_chance(law.sample(10_000, rng=seeded("mark")) == mark, 0.5)


@pytest.mark.parametrize("heavy", [rv.Pareto(0.002), rv.Transform(np.abs, rv.Pareto(0.002))])
def test_overflow_gives_no_nan(heavy):
    assert not (0 * heavy).sample(10**4, rng=1).any()
    assert not ([0.0, 1] * heavy).sample((10**4, 2), rng=1)[:, 0].any()
    with pytest.raises(OverflowError, match="both directions"):
        rv.Truncated(rv.Sum([heavy, -heavy]), -1e9, 1e9).sample(10**4, rng=1)


def test_an_event_that_may_never_come():
    law = rv.Mixture([rv.Uniform(0, 8), np.inf], [0.7, 0.3])
    np.testing.assert_allclose(law.ppf([0.35, 0.8]), [4, np.inf])
    np.testing.assert_allclose(law.cdf([4, 1e300, np.inf]), [0.35, 0.7, 1])
    assert_chance(law.sample(10_000, rng=seeded("never")) == np.inf, 0.3)
    assert_chance(rv.Truncated(law, 7.9).sample(10_000, rng=seeded("late")) < 8, 0.00875 / 0.30875)
    with pytest.raises(ValueError, match="finite"):
        rv.Sum([rv.Normal(), np.inf])


def test_functions_have_the_same_bits_with_any_c_library():
    code = """
        import hashlib
        t, m = rv.Truncated(rv.Gamma(3), 1, 4), rv.Mixture([rv.Gamma(2), 3 * rv.Normal()])
        u, d = rv.default_rng(1).random(5000), rv.Discrete(np.arange(1, 50))
        found = [t.cdf(1 + 3 * u), t.ppf(u), t.pdf(4 * u), m.logpdf(u), m.logsf(9 * u)]
        found += [d.logcdf(50 * u), rv.Keyed(1).sample(t, np.arange(5000))]
        found.append(rv.Joint([t, m], rv.FrankCopula(3)).sample(200, rng=1))
        print(hashlib.sha256(b"".join(x.tobytes() for x in found)).hexdigest())
    """
    plain = {"GLIBC_TUNABLES": "glibc.cpu.hwcaps=-FMA,-AVX2", "RVGEN_CPU": "baseline"}
    assert run(code).stdout == run(code, **plain).stdout


@pytest.mark.parametrize("bounds", [(np.inf, np.inf), (1e19, np.inf), (-np.inf, -1e30)])
@pytest.mark.parametrize(
    "law", [rv.Poisson(3), rv.Binomial(5, 0.5) + 1, -2 * rv.Poisson(3)], ids=repr
)
def test_bounds_beyond_every_count_leave_no_mass(law, bounds):
    with pytest.raises(ValueError, match="too little mass"):
        rv.Truncated(law, *bounds)


def test_the_greatest_count_as_a_lower_bound_is_a_bound():
    with pytest.raises(ValueError, match="too little mass"):
        rv.Truncated(rv.Binomial(5, 0.5) + 1, low=2**63 - 1)


@pytest.mark.parametrize(
    "point",
    [rv.Normal(0, 0), 0 * rv.Normal(), rv.Truncated(rv.Normal(), 0, 0), rv.Sum(rv.Gamma(2), 0)],
    ids=repr,
)
def test_a_continuous_law_that_is_one_point_keeps_it_under_an_operator(point):
    assert ((-point).cdf(0), (3 * point).cdf(-5e-324)) == (1, 0)
    for factor, low, high in ((3, 0, 2), (-1, -2, 0)):
        law = rv.Truncated(rv.Mixture([factor * point, rv.Normal()]), low, high)
        x = law.sample(5000, rng=seeded(repr(law)))
        assert_chance(x == 0, 1 / (0.5 + stats.norm.cdf(2)))


def test_an_infinite_atom_survives_operators_and_truncation():
    never = rv.Mixture([-np.inf, rv.Normal()])
    for law in (rv.Truncated(never + 1, high=1), -rv.Truncated(-never, low=0)):
        assert_chance(law.sample(5000, rng=seeded(repr(law))) == -np.inf, 2 / 3)
        assert law.cdf([-np.inf, np.inf]) == pytest.approx([2 / 3, 1])
    assert rv.Truncated(never, high=0).ppf(0.5) == -np.inf
    assert (2 * rv.Mixture([np.inf, 1, -np.inf])).pmf([np.inf, -np.inf]) == pytest.approx(1 / 3)
    assert (-never).cdf([1e300, np.inf]).tolist() == [0.5, 1]


def test_constants_do_not_wrap():
    law = rv.Sum([2**62, 2**62, rv.Normal()])
    assert law.sample() == 2.0**63 and not hasattr(law, "cdf")
    assert (rv.Normal() - np.array([-(2**63)])).sample() == 2.0**63


def test_an_empty_batch_gives_an_empty_sample():
    none = rv.Normal(np.zeros(0))
    assert rv.Compound(rv.Normal, loc=rv.Normal(), scale=np.ones(0)).sample().shape == (0,)
    assert rv.Transform(np.exp, none).sample((3, 0)).shape == (3, 0)
    assert rv.Sequential(none, rv.Normal).sample().shape == (0, 2)
