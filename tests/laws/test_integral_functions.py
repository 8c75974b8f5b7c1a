"""The laws whose functions are integrals or long sums, at plain inputs and where methods meet."""

import tracemalloc
from contextlib import suppress
from itertools import product

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support.accuracy import errors_at, law_of
from support.catalogue import ROWS
from support.harness import Law, assert_law, seeded
from support.precise import SLOW_SWEEPS
from support.process import run

import rvgen_core as rv
from rvgen_core import GeneralizedInverseGaussian as GIG
from rvgen_core import r

inf, nan = np.inf, np.nan


@pytest.mark.parametrize(
    ("found", "right"),
    [
        (lambda: rv.NoncentralChiSquare(1000, 5).pdf(1000), 0.008864037498),
        (lambda: rv.NoncentralChiSquare(10, 500).cdf(10), 2.382976829e-86),
        (lambda: rv.NoncentralF(3, 1000, 5).logsf(2000), -910.5701182),
        (lambda: rv.NoncentralF(3, 1000, 5).logpdf(2000), -912.1218844),
        (lambda: rv.NoncentralF(5, 10, 2).logpdf(1e13), -170.5779930),
        (lambda: rv.NoncentralF(1e9, 1e9, 5).moments().kurtosis, 6.600000062e-8),
        (lambda: rv.Stable(1.5).sf(400), 2.493886697e-5),
        (lambda: rv.Stable(1.5).isf(1e-6), 3413.938524),
        (lambda: rv.Stable(0.7, 1).sf(1e6), 4.645992054e-5),
        (lambda: rv.Stable(1.5).cdf(0.005), 0.5014367593),
        (lambda: rv.Stable(1.003).cdf(3), 0.8979589981),
        (lambda: rv.Stable(1, 0.5, 0, 10).ppf(0.5), 9.564277046),
        (lambda: rv.Stable(1, 0.5, 0, 10).cdf(0), 0.2228088564),
        (lambda: rv.Truncated(rv.Stable(1.5), low=400).sf(800), 0.3535077993),
        (lambda: GIG(2, 1, 1).sf(100), 1.204860804e-20),
        (lambda: GIG(1, 1, 1).cdf(1e5), 1),
        (lambda: GIG(-0.5, 1e-3, 1e-3).cdf(1000), 0.9998332024),
        (lambda: GIG(150, 1, 1).pdf(300), 0.01627788665),
        (lambda: GIG(1, 1e4, 1e4).ppf(0.5), 1.000100002),
        (lambda: rv.SkewNormal(50).cdf(-0.1), 8.485517915e-10),
        (lambda: rv.SkewNormal(1000).cdf(-0.004), 5.701040590e-9),
        (lambda: rv.SkewNormal(5).ppf(1e-20), -1.729958178),
        (lambda: rv.VonMises(1, 500).logcdf(-2.2), -774.0035043),
        (lambda: rv.VonMises(1, 1000).logcdf(-2), -1544.501877),
        (lambda: rv.VonMises(0, 1e10).moments().kurtosis, 1e-10),
        (lambda: rv.BetaBinomial(2 * 10**7, 2, 3).cdf(10**7), 0.68750001875),
        (lambda: rv.Tweedie(3, 1.5, 2).cdf(1), 0.3451258413),
        (lambda: rv.Tweedie(3, 1.5, 2).cdf(0), 0.1769212063),
        (lambda: rv.Truncated(rv.NoncentralChiSquare(1000, 5), 1100).moments().mean, 1117.629356),
        (lambda: r.pchisq(0, 0, 3000, log_p=True), -1500),
    ],
)
def test_a_value_that_is_known_to_ten_digits(found, right):
    assert found() == pytest.approx(right, rel=1e-9, abs=0)


# fmt: off
CHANGES_OF_METHOD = [
    ("SkewNormal", (1, 0, 1), -(2**0.5)), ("SkewNormal", (0.3, 0, 1), 2 / 1.09**0.5),
    ("SkewNormal", (1, 0, 1), -0.5), ("SkewNormal", (40, 0, 1), -2 / 1601**0.5),
    ("NoncentralChiSquare", (2, 4000), 4002), ("NoncentralChiSquare", (2, 180.5), 182.5),
    ("NoncentralChiSquare", (1e-3, 0.2), 0.1), ("NoncentralF", (2, 30, 4000), 2001),
    ("NoncentralF", (3, 2e-50, 4), 5), ("NoncentralF", (2e-20, 1e-70, 185), 1e-38),
    ("NoncentralF", (1e-90, 1e-95, 300), 1),
    ("Tweedie", (1, 1.5, 1 / 60), 1), ("Tweedie", (1, 1.01, 1 / 891), 1),
    ("Tweedie", (1, 1.001, 0.1), 0.75), ("Tweedie", (2, 1 + 1e-4, 0.01), 2.03),
    ("Stable", (0.5, 0.3, 0, 1), 1), ("Stable", (0.75, 0.9, 0, 1), 3),
    ("Stable", (1.5, 0.3, 0, 1), 7.65e11), ("Stable", (1.5, 0.3, 0, 1), 1.65e-18),
    ("Stable", (0.99, 0, 0, 1), 2), ("Stable", (1.0125, 0, 0, 1), 1),
    ("Stable/S0", (1 - 1e-7, 1, 0, 1), 64), ("Stable/S0", (1 + 1e-7, 0.5, 0, 1), -32),
    ("Stable/S0", (0.9, 0.5, 0, 1), 1.8), ("Stable", (1.5, -1, 0, 1), 2381),
    ("Stable", (0.5, 1, 0, 1), 0.5), ("Stable", (0.5, 1, 0, 1), 5e-10),
    ("GeneralizedInverseGaussian", (1e-3, 1, 1e-30), 1e-4),
    ("GeneralizedInverseGaussian", (-2, 0, 3), 1.5),
    ("GeneralizedInverseGaussian", (2, 3, 0), 8 / 3),
    ("PolyaGamma", (1, 0), 1 / 112), ("PolyaGamma", (0.01, 2), 3 / 3136),
    ("PolyaGamma", (1e-3, 1), 0.1), ("PolyaGamma", (2, 56), 1 / 56),
    ("PolyaGamma", (1.2, 0), 0.304),
    ("PolyaGamma", (50, 0), 12.5), ("VonMises", (2, 3), 2 - np.pi), ("VonMises", (-3, 90), 3),
]
# fmt: on


@pytest.mark.parametrize(("name", "parameters", "x"), CHANGES_OF_METHOD, ids=str)
def test_each_side_of_a_change_of_method(name, parameters, x):
    for side in (1 - 1e-2, 1 + 1e-9, 1 + 1e-2):
        own = (parameters[0] * (1 + (side - 1) * 1e-9), *parameters[1:])
        errors = dict(errors_at(name, law_of(name, own), own, x * side, False, 0))
        assert max(errors.values()) < 1


@pytest.mark.parametrize("k", [1999, 2000, 2001, 2002, 97_998, 97_999])
@pytest.mark.parametrize("shapes", [(0.3, 0.2), (3, 40), (1e7, 4.9e8)])
def test_a_beta_binomials_sum_and_its_integral_meet(shapes, k):
    given = (10**5, *shapes)
    errors = dict(errors_at("BetaBinomial", rv.BetaBinomial(*given), given, k, False, 0))
    assert max(errors.values()) < 1


@pytest.mark.parametrize("n", [1, 9, 10**6, 2**62])
def test_a_flat_beta_binomial_is_uniform(n):
    k = np.array([0, n // 7, n // 2, n - 1])
    assert_allclose(rv.BetaBinomial(n, 1, 1).cdf(k), (k + 1) / (n + 1), rtol=1e-13)
    assert_allclose(rv.BetaBinomial(n, 1, 1).sf(k), (n - k) / (n + 1), rtol=1e-13)


def test_a_beta_binomials_table_has_the_values_of_short_calls():
    law = rv.BetaBinomial(12, 0.7, 2)
    x = np.resize([-inf, -3, -1, -0.5, 0, 0.5, 3, 11, 12, 13, 99, inf, np.nan], 300)
    u = np.resize([-1, 0, 1e-300, *law.cdf([0, 4, 11]), *law.sf([0, 4]), 1, np.nan], 300)
    for name in ("pmf", "logpmf", "cdf", "sf", "logcdf", "logsf", "ppf", "isf"):
        function, given = getattr(law, name), u if name in ("ppf", "isf") else x
        assert_array_equal(function(given)[:13], function(given[:13]))


def test_one_long_row_of_beta_binomials_takes_no_memory():
    law = rv.BetaBinomial(np.r_[50000, np.full(100, 10)], 1.5, 4)
    tracemalloc.start()
    found, peak = law.cdf(3)[1], tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found == pytest.approx(0.6738372441, rel=1e-9) and peak < 4e6


@pytest.mark.parametrize(
    ("alpha", "beta", "x"), [(1.7, 0.6, -1.3), (1, -0.8, 0.4), (0.8, 1, 0.2), (1.001, 0.3, 2)]
)
def test_a_stable_density_is_the_fourier_transform_of_its_definition(alpha, beta, x):
    def phase(t):  # of S0
        if alpha == 1:
            return -2 / mp.pi * beta * t * mp.log(t)
        return beta * mp.tan(mp.pi * alpha / 2) * (t**alpha - t)

    with mp.workdps(25):
        cuts = [0, 0.1, *range(1, 100, 2)]
        right = mp.quad(lambda t: mp.exp(-(t**alpha)) * mp.cos(phase(t) - x * t), cuts) / mp.pi
    found = rv.Stable(alpha, beta, parameterization="S0").pdf(x)
    assert found == pytest.approx(float(right), rel=1e-12)


def test_the_stable_laws_with_closed_forms():
    x = np.array([1e-3, 0.02, 1, 30, 1e9, 1e200])
    assert_allclose(rv.Stable(1).sf(x), np.arctan(1 / x) / np.pi, rtol=1e-13)
    assert_allclose(rv.Stable(1).logpdf(-x), -np.log(np.pi * x) - np.log(x + 1 / x), rtol=1e-13)
    levy = [mp.erf(mp.sqrt(0.5 / mp.mpf(t))) for t in x]
    assert_allclose(rv.Stable(0.5, 1).sf(x), np.array(levy, float), rtol=1e-13)
    assert rv.Stable(1, 0, 0, 1e-200).logsf(1e200) == pytest.approx(
        -400 * np.log(10) - np.log(np.pi)
    )
    assert rv.Stable(0.5, 1, 0, 1e-200).isf(1e-200) == pytest.approx(2e200 / np.pi, rel=1e-12)
    assert rv.Stable(2, 0.7).logsf(60) == pytest.approx(float(mp.log(mp.erfc(30) / 2)), rel=1e-14)
    assert rv.Stable(0.5, [1, -1], 2, 3, parameterization="S0").ppf([0, 1]) == pytest.approx(
        [-1, 5]
    )


def test_tweedie_has_its_atom_at_zero():
    law, atom = rv.Tweedie(3, 1.5, 2), np.exp(-(3**0.5))
    assert law.cdf([-1e-300, 0]).tolist() == [0, pytest.approx(atom, rel=1e-15)]
    assert law.ppf([0, 0.1, law.cdf(0)]).tolist() == [0, 0, 0] and law.isf(law.sf(0)) == 0
    assert law.ppf(atom * (1 + 1e-9)) > 0 and law.pdf(0) == pytest.approx(atom)
    assert rv.Truncated(law, 0, 0.1).cdf(0) == pytest.approx(atom / law.cdf(0.1))
    assert rv.Truncated(law, 1e-300).sample(1000, rng=1).min() > 0
    assert rv.Tweedie(0, 1.5).cdf([-1, 0]).tolist() == [0, 1]
    for held in (
        2 * law,
        rv.Mixture([law, rv.Gamma(2)]),
        2 * type("Own", (rv.Tweedie,), {})(3, 1.5),
    ):
        with pytest.raises(AttributeError, match="atoms and a density"):
            held.pdf(0)


def test_tweedie_is_a_lattice_at_one_end_and_a_gamma_at_the_other():
    law, k = rv.Tweedie(0.7, [1, 2], 0.1), np.arange(30)[:, None]
    lattice = np.cumsum([float(mp.exp(-7) * 7**j / mp.factorial(j)) for j in range(30)])
    gamma = [float(mp.gammainc(10, 0, 0.1 * j / 0.07, regularized=True)) for j in range(30)]
    assert_allclose(law.cdf(k * 0.1), np.stack([lattice, gamma], -1), rtol=1e-13)
    assert_allclose(law.cdf(np.nextafter(k * 0.1, -1))[1:, 0], lattice[:-1], rtol=1e-13)
    assert not (rv.Tweedie(200, 1, 0.5).ppf(np.linspace(0.001, 0.999, 5000)) % 0.5).any()
    assert_array_equal(law.ppf(law.cdf(k * 0.1))[:, 0], k[:, 0] * 0.1)


@pytest.mark.parametrize(
    ("mu", "kappa"), [(1, 1e-9), (3, 0.99), (-2, 1), (1, 29), (1, 31), (3.1, 1000)]
)
def test_each_moment_of_an_angle_keeps_its_digits(mu, kappa):
    def mean(f):
        return mp.quad(lambda x: f(x) * mp.exp(kappa * (mp.cos(x - mu) - 1)), cuts)

    with mp.workdps(40):
        cuts = mp.linspace(-mp.pi, mp.pi, 13)
        total = mean(lambda _: 1)
        first = mean(lambda x: x) / total
        second, third, fourth = (mean(lambda x, k=k: (x - first) ** k) / total for k in (2, 3, 4))
        right = first, second, third / second**1.5, fourth / second**2 - 3
    assert_allclose(rv.VonMises(mu, kappa).moments(), np.array(right, float), rtol=1e-12)


def test_no_named_law_asks_scipy_for_a_value():
    code = f"""
        import sys
        from math import inf
        for name, parameters in {[(row.name, row.regimes[0]) for row in ROWS]!r}:
            law = getattr(rv, name)(*parameters)
            x = law.ppf([0.3, 0.6])
            law.cdf(x), law.logsf(x), (getattr(law, "pdf", None) or law.pmf)(x), law.moments()
        print("scipy.stats" in sys.modules)
    """
    assert run(code).stdout.strip() == "False"


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.name)
def test_draws_by_inversion_agree_with_direct_draws(row):
    """The direct draws pass elsewhere against the exact law, and here against the law's own cdf."""
    given = (1, 0.5, 0, 10) if row.name == "Stable" else row.regimes[0]
    law, count = row.cls(*((3,) if row.name == "Zipf" else given)), 6000
    own, rng = Law(law.cdf, law.ppf), seeded(row.name, "inversion")
    assert_law(law.sample(10**5, rng=rng), own)
    assert_law(rv.Keyed(rng.integers(2**60)).sample(law, np.arange(count)), own)
    joint = rv.Joint([law, rv.Gumbel()], rank_corr=[[1, 0.6], [0.6, 1]]).sample(count, rng=rng)
    assert_law(joint[:, 0].astype(law.dtype), own)
    low = law.ppf(0.9)
    before = law.cdf(low - 1 if law.dtype.kind == "i" else np.nextafter(low, -inf))
    rest = Law(
        lambda x: np.clip((law.cdf(x) - before) / (1 - before), 0, 1),
        lambda u: law.ppf(before + u * (1 - before)),
    )
    assert_law(rv.Truncated(law, low).sample(count, rng=rng), rest)
    assert_law(rv.Truncated(law, np.full(count, low)).sample(rng=rng), rest)


def test_a_truncated_tweedie_keeps_its_atoms_and_its_density():
    lattice, k = rv.Truncated(rv.Tweedie(3, 1), 0, 9), np.arange(9)
    assert_array_equal(lattice.ppf(lattice.cdf(k)), k)
    assert_array_equal(lattice.isf(lattice.sf(k)), k)
    assert rv.Truncated(rv.Tweedie(3, 1), 1.5, 4.5).support == (2, 4)
    assert rv.Truncated(rv.Tweedie([1, 30], 1), 0.2, 30.5).ppf([[0], [1]]).tolist() == [
        [1, 1],
        [30, 30],
    ]
    law = rv.Tweedie(3, 1.5, 2)
    assert rv.Truncated(law, 0, 2).support == (0, 2) and rv.Truncated(law, 1, 1).sample() == 1
    assert rv.Truncated(law, 1, 1 + 2.0**-36).cdf(1 + 2.0**-37) == pytest.approx(0.5, rel=1e-9)


def test_a_tweedies_likelihood_at_an_atom_is_its_mass():
    assert rv.Tweedie(0, [1, 1.5, 2]).pdf(0).tolist() == [1, 1, 1]
    assert_allclose(rv.Tweedie(3, 1, 0.1).pdf([0.3, 0.31]), [4500 * np.exp(-30), 0], rtol=1e-13)


@pytest.mark.parametrize("name", [name for name in SLOW_SWEEPS if "/" not in name])
def test_the_corners_of_the_range_of_doubles_give_probabilities(name):
    """Digits may be lost there, but the counts of terms and nodes must stay in their buffers."""
    row = next(row for row in ROWS if row.name == name)
    sizes = [0, 5e-324, 1e-305, 1e-9, 1, 2, 1e9, 1e305, 1.79e308]
    x = np.array([nan, -inf, inf, -1, *sizes])
    laws = []
    for given in product(*[sizes] * min(len(row.regimes[0]), 3)):
        first = min(int(given[0]), 2**63 - 1) if name == "BetaBinomial" else given[0]
        with suppress(ValueError):
            laws.append(row.cls(first, *given[1:]))
    assert len(laws) > 30
    for law in laws:
        tails = law.cdf(x)
        assert not ((tails < 0) | (tails > 1)).any() and tails[1:3].tolist() == [0, 1], law
        assert not (law.ppf(0.3) < law.support[0]), law
