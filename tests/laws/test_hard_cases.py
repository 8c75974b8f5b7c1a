"""Extreme parameters, against closed forms, mpmath or the limit law."""

import mpmath as mp
import numpy as np
import pytest
from scipy import stats
from support.harness import assert_chance, assert_law, assert_mean, seeded
from support.scripted import ONES, scripted

import rvgen_core as rv

N = 400_000
MAX = 2**63 - 1
inf = np.inf


@pytest.fixture(params=["bulk", "single", "array"])
def draw(request):
    """Call a generator method in each of the ways that have code of their own."""
    rng = seeded(request.node.name)

    def call(name, first, *rest):
        method = getattr(rng, name)
        if request.param == "single":
            return np.array([method(first, *rest) for _ in range(N // 10)])
        return method(np.full(N, first) if request.param == "array" else first, *rest, size=N)

    return call


def test_beta_with_tiny_shapes(draw):
    x = draw("beta", 1e-3, 1e-3)
    assert_chance(x < 1e-100, 0.39716)
    assert_chance((x > 0.01) & (x < 0.99), 0.004583)
    assert not np.isnan(x).any()
    for a, b in [(1e-49, 1e-40), (1e-320, 3e-320)]:
        x = draw("beta", a, b)
        assert np.isin(x, [0, 1]).all()
        assert_chance(x == 1, a / (a + b))


def test_ratios_of_tiny_gammas(draw):
    x = draw("f", 1e-3, 1e-3)
    assert not np.isnan(x).any()
    assert_chance(x > 1, 0.5)
    assert_chance(x < 1e-100, 0.5 * 1e-100**5e-4)
    assert_chance(draw("f", 1e-300, 3e-300) > 1, 0.25)
    assert_chance(draw("noncentral_f", 1e-3, 1e-3, 1e-9) > 1, 0.5)
    tail = mp.betainc(5e-4, 0.5, 0, mp.mpf(1e-3) / mp.mpf(1e300) ** 2, regularized=True)
    assert_chance(abs(draw("standard_t", 1e-3)) > 1e300, float(tail))


def test_gamma_underflows_and_is_not_redrawn(draw):
    assert_chance(draw("gamma", 1e-3) == 0, 0.47494)
    scaled = mp.gammainc(1e-3, 0, mp.mpf(2) ** -1075 / 1e300, regularized=True)
    assert_chance(draw("gamma", 1e-3, 1e300) == 0, float(scaled))


def test_huge_shapes_reach_the_normal_limit(draw):
    assert_law((draw("gamma", 1e18) - 1e18) / 1e9, stats.norm())
    assert_law((draw("beta", 1e16, 1e16) - 0.5) * 8e16**0.5, stats.norm())
    assert_law(draw("standard_t", 1e308), stats.norm())
    for df in (0.5, 3):
        assert_law((draw("noncentral_chisquare", df, 1e20) - 1e20) / 2e10, stats.norm())


def test_wald_does_not_cancel(draw):
    for mean in (1e17, 1e300):
        x = draw("wald", mean, 1)
        assert x.min() > 0
        assert_law(x, stats.levy())
    assert_chance(x <= 1, 0.31731)
    assert_law((draw("wald", 1, 1e16) - 1) * 1e8, stats.norm())


def test_concentrated_von_mises(draw):
    for kappa in (1e15, 1e300):
        x = draw("vonmises", 0, kappa)
        assert len(np.unique(x)) == len(x)
        assert_law(x * kappa**0.5, stats.norm())


def test_exponents_near_zero_keep_their_digits(draw):
    assert_law(draw("pareto", 1e20) * 1e20, stats.expon())
    assert_chance(draw("power", 1e-3) < 1e-300, 1e-300**1e-3)


@pytest.mark.parametrize(
    ("name", "parameters", "mean", "variance"),
    [
        ("poisson", (1e16,), 10**16, 1e16),
        ("poisson", (9e18,), 9 * 10**18, 9e18),
        ("binomial", (2**62, 0.5), 2**61, 2.0**60),
        ("binomial", (MAX, 0.75), 3 * 2**61, 3 * 2.0**59),
        ("negative_binomial", (1e17, 0.5), 10**17, 2e17),
    ],
)
def test_huge_counts_keep_their_low_bits(draw, name, parameters, mean, variance):
    x = draw(name, *parameters)
    assert_law((x - mean) / variance**0.5, stats.norm())
    assert_law(x % 256, stats.randint(0, 256))


def test_binomial_with_a_tiny_chance(draw):
    x = draw("binomial", 2**61, 1e-18)
    assert_law(x, stats.poisson(2.305843))
    assert_chance(x == 0, 0.09967)


def test_geometric_saturates(draw):
    x = draw("geometric", 1e-20)
    assert x.min() > 0
    assert_chance(x == MAX, 0.91189)
    assert_law(x[x < MAX] % 256, stats.randint(0, 256))


def test_zipf_near_one(draw):
    x = draw("zipf", 1.01)
    assert_chance(x == 1, 0.027808)
    assert_chance(x > 1e16, 0.12696)
    assert_law(x[x > 1e16] % 256, stats.randint(0, 256))


def test_logarithmic_near_one(draw):
    p = 1 - 1e-12
    x = draw("logseries", p)
    assert_chance(x == 1, -p / np.log1p(-p))
    assert_chance(x > 1e12, float(mp.e1(1e12 * (1 - p)) / -mp.log1p(-p)))


def test_huge_populations():
    rng = seeded("populations")
    assert_law(rv.Hypergeometric(2**55, 2**55, 10).sample(N, rng=rng), stats.binom(10, 0.5))
    law = rv.Hypergeometric(2**62, 2**62, 100, method="ratio-of-uniforms")
    assert_law(law.sample(N, rng=rng), stats.binom(100, 0.5))
    x = rv.Hypergeometric(2**62, 2**62, 2**62).sample(N, rng=rng)
    assert_law((x - 2**61) / 2.0**29.5, stats.norm())
    assert_law(x % 256, stats.randint(0, 256))


@pytest.mark.parametrize(
    ("name", "parameters"),
    [
        ("poisson", (1e19,)),
        ("negative_binomial", (1859539395891982336, 0.1)),
        ("logseries", (1,)),
        ("negative_binomial", (1, 0)),
        ("zipf", (np.nan,)),
    ],
)
def test_beyond_the_domain(draw, name, parameters):
    with pytest.raises(ValueError):
        draw(name, *parameters)


@pytest.mark.parametrize(
    ("name", "parameters", "value"),
    [
        ("geometric", (1,), 1),
        ("zipf", (1e4,), 1),
        ("logseries", (0,), 1),
        ("poisson", (0,), 0),
        ("binomial", (9, 1), 9),
        ("binomial", (9, 0), 0),
        ("binomial", (0, 0.5), 0),
        ("negative_binomial", (3, 1), 0),
        ("hypergeometric", (5, 3, 8), 5),
        ("hypergeometric", (0, 0, 0), 0),
        ("gamma", (0,), 0),
        ("weibull", (0,), 0),
        ("normal", (3, 0), 3),
        ("uniform", (2, 2), 2),
    ],
)
def test_degenerate_laws(draw, name, parameters, value):
    assert (draw(name, *parameters) == value).all()


def test_uniform_is_half_open():
    assert (rv.Uniform(1e16, 1e16 + 2).sample(1000, rng=1) == 1e16).all()
    for low, high in [(0, 1), (0.1, 0.3), (-5, 7), (1e6, 1e6 + 1)]:
        for dtype in (np.float32, np.float64):
            for word in (0, ONES):
                x = scripted([word] * 20).uniform(low, high, 20, dtype=dtype).astype(float)
                assert ((low <= x) & (x < high)).all()


def test_ranges_wider_than_the_largest_float():
    x = rv.Uniform(-1.7e308, 1.7e308).sample(N, rng=seeded("wide"))
    assert_law(x / 1.7e308, stats.uniform(-1, 2))
    x = rv.Triangular(-1.7e308, 0, 1.7e308).sample(N, rng=seeded("wider"))
    assert_law(x / 1.7e308, stats.triang(0.5, -1, 2))


@pytest.mark.parametrize("high", [1717986918, 2**32, 3 * 2**22, 3 * 2**61])
def test_integers_have_no_bias(draw, high):
    x = draw("integers", high)
    assert_law(x / high, stats.uniform()) if high > 2**30 else assert_law(x, stats.randint(0, high))
    for part in range(4):
        assert_law(x[x // (high // 4) == part] % 6, stats.randint(0, 6))


@pytest.mark.parametrize(
    ("low", "high", "mean"), [(10, 11, 10.098068), (38, inf, 38.026279), (100, 101, 100.009998)]
)
def test_truncated_normal_far_out(draw, low, high, mean):
    assert_mean(draw("truncated_normal", 0, 1, low, high), mean)
    assert_mean(draw("truncated_normal", 0, 1, -high, -low), -mean)


def test_truncated_normal_keeps_its_digits(draw):
    assert_law(draw("truncated_normal", -1e200, 1, 0, inf) * 1e200, stats.expon())
    assert_law(draw("truncated_normal", 5, 1e10, 0, 1e-300) * 1e300, stats.uniform())


def test_full_resolution():
    rng = seeded("bits")
    assert_chance(rng.random(N) * 2**53 % 2 == 1, 0.5)
    assert_chance(rng.random(N, np.float32) * 2**24 % 2 == 1, 0.5)
    for method in (rng.standard_normal, rng.standard_exponential):
        assert len(np.unique(method(2_000_000))) == 2_000_000


def test_ziggurat_tails():
    """Beyond the widest layer, where only the slow path draws."""
    rng = seeded("tails")
    for method, law, start in [
        (rng.standard_normal, stats.norm, 3.3),
        (rng.standard_exponential, stats.expon, 8),
    ]:
        blocks = (method(10**6) for _ in range(60))
        far = np.concatenate([x[x > start] for x in blocks])
        assert_law(law.sf(far) / law.sf(start), stats.uniform())


@pytest.mark.parametrize(
    ("law", "exact", "start"),
    [
        (rv.Geometric(0.5), stats.geom(0.5), 16),
        (rv.Poisson(0.5), stats.poisson(0.5), 5),
    ],
)
def test_tables_keep_their_tails(law, exact, start):
    assert law.method == "table"
    rng = seeded("table", start)
    blocks = (law.sample(10**6, rng=rng) for _ in range(200))
    far = np.concatenate([x[x > start] for x in blocks])
    for k in range(start + 1, start + 5):
        assert_chance(far > k, exact.sf(k) / exact.sf(start))


def test_tables_are_bounded():
    assert rv.Poisson(1e15, method="table").method == "ptrs"
    assert rv.Logarithmic(1 - 1e-12, method="table").method == "kemp"
    assert rv.Logarithmic(0.5, method="table").method == "table"


def test_a_table_whose_tail_is_subnormal():
    assert not rv.NegativeBinomial(1e-320, 0.01).sample(10_000, rng=0).any()


def test_functions_where_scipy_hangs():
    urn, k = rv.Hypergeometric(2**55, 2**55, [[10], [20]]), np.arange(-1, 12)
    np.testing.assert_allclose(urn.pmf(k), stats.binom.pmf(k, [[10], [20]], 0.5), rtol=1e-12)
    np.testing.assert_allclose(urn.sf(k), stats.binom.sf(k, [[10], [20]], 0.5), rtol=1e-12)
    assert urn.ppf(0.5).tolist() == [[5], [10]]
    law = rv.Logarithmic(1 - 2.0**-40)  # the harmonic numbers, while p**k is still 1
    assert law.cdf(1000) == pytest.approx((1 / np.arange(1, 1001)).sum() / np.log(2.0**40))
    assert law.cdf(law.ppf(0.9)) == pytest.approx(0.9)
