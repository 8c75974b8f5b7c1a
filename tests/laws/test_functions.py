"""The named laws' functions: against mpmath, at their edges, and over their whole domains."""

from fractions import Fraction
from math import comb

import mpmath as mp
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy import stats
from support.accuracy import errors_at, law_of, sweep
from support.catalogue import DISCRETE, ROWS, admits
from support.precise import SLOW_SWEEPS, SWEEPS
from support.process import run
from support.samplers import around_scipy, every_sampler

import rvgen_core as rv
from rvgen_core._compiled._cpu import SUPPORTED
from rvgen_core._compiled._registry import functions

inf, nan = np.inf, np.nan
LEVELS = np.array(
    [0, 1e-300, 1e-100, 1e-17, 1e-5, 0.01, 0.3, 0.5, 0.7, 0.99, 1 - 1e-9, 1 - 2**-53, 1]
)
BY_TRANSFORM = ("PolyaGamma", "Tweedie", "Stable", "GeneralizedInverseGaussian")  # tested apart
TAILS = ("cdf", "sf", "logcdf", "logsf")
compiled = [row for row in ROWS if row.name in SWEEPS]
with_cdf = [law for law in every_sampler() + around_scipy() if hasattr(law, "cdf")]


def by_name(rows):
    return pytest.mark.parametrize("row", rows, ids=lambda row: row.name)


def density_of(law):
    return "pmf" if hasattr(law, "pmf") else "pdf"


def von_mises_sf(kappa, x):
    mass = mp.quad(lambda t: mp.exp(kappa * mp.cos(t)), np.linspace(x, 3 * x, 20))
    return float(mass / (2 * mp.pi * mp.besseli(0, kappa)))


def test_every_compiled_function_is_swept():
    rng = np.random.default_rng(0)
    swept = {law_of(name, draw(rng))._family for name, (_, draw) in SWEEPS.items()}
    assert swept == set(functions().described)
    assert compiled == list(ROWS)


@pytest.mark.parametrize("name", SWEEPS)
def test_accuracy(name):
    worst = sweep(name, 8 if name in ("Logarithmic", "Zipf", *SLOW_SWEEPS) else 25)
    assert {function: case for function, case in worst.items() if case[0] > 1} == {}


@pytest.mark.parametrize("side", [1 - 1e-9, 1 + 1e-9])
@pytest.mark.parametrize(
    ("name", "parameters", "x"),
    [
        ("Gamma", (0.25, 1), 1), ("Gamma", (0.1, 1), 2.2), ("Gamma", (0.5, 1), 3),
        ("Gamma", (1, 1), 1), ("Gamma", (5, 1), 8), ("Gamma", (12, 1), 12),
        ("Gamma", (12.1, 1), 12.1 * 2.357676673945899), ("Gamma", (13, 1), 13 * 0.30170956268),
        ("Gamma", (100, 1), 50), ("Gamma", (20, 1), 180), ("Gamma", (0.01, 1), 2.0**-1000),
        ("Beta", (0.25, 3), 0.1), ("Beta", (0.1, 0.1), 0.5), ("Beta", (2, 5), 0.25),
        ("Beta", (2, 98), 0.05), ("Beta", (24, 24), 0.4), ("Beta", (25, 25), 0.26484),
        ("Beta", (12, 1e9), 2.8e-8), ("Beta", (30, 0.2), 0.92053),
        ("TruncatedNormal", (0, 1, -1, 2), 1e-9), ("Wald", (1, 1), 0.5535),
    ],
)  # fmt: skip
def test_each_side_of_a_change_of_method(name, parameters, x, side):
    for given_, point in (((parameters[0] * side, *parameters[1:]), x), (parameters, x * side)):
        errors = dict(errors_at(name, getattr(rv, name)(*given_), given_, point, False, 0))
        assert max(errors.values()) < 1


@pytest.mark.parametrize(
    ("found", "right"),
    [
        (lambda: rv.Hypergeometric(10, 20, 10).cdf(3.5), 0.560339),
        (lambda: rv.Poisson(3.5e7).sf(35027214), 2.11730415661e-6),
        (lambda: rv.StudentT(0.01).sf(1e160), 0.012189262632),
        (lambda: rv.Gamma(2).logsf(1000), -993.09124522068),
        (lambda: rv.Poisson(1e11).ppf(0.1) - 1e11, -405262),
        (lambda: rv.Binomial(10**17, 0.5).ppf(0.3) - 5e16, -0.5244005127 * 1e17**0.5 / 2),
        (lambda: rv.Poisson(7).ppf(0), 0),
        (lambda: rv.GeneralizedPareto(1e305).cdf(1e300), 605 * np.log(10) / 1e305),
        (lambda: rv.Geometric(1e-19).isf(0.1), 1e19 * np.log(10)),
        (lambda: rv.StudentT(inf).logsf(1e6), -5e11 - np.log(1e6 * (2 * np.pi) ** 0.5)),
        (lambda: rv.Beta(1e15, 1e-300).ppf(1e-300), 1),
        (lambda: rv.NoncentralF(2, 3, 1).pdf(0), np.exp(-0.5)),
        (lambda: rv.VonMises(0, 1e6).sf(0.005), von_mises_sf(1e6, 0.005)),
    ],
)
def test_known_values(found, right):
    assert found() == pytest.approx(right, rel=1e-6, abs=0)


@pytest.mark.parametrize("n", [1, 3, 8, 21])
def test_ties_are_exact(n):
    sums = np.cumsum([float(Fraction(comb(n, k), 2**n)) for k in range(n + 1)])
    assert rv.Binomial(n, 0.5).ppf(sums).tolist() == list(range(n + 1))
    assert rv.Geometric(0.5).isf(2.0**-n) == n
    assert rv.Integers(n).ppf(np.arange(1, n + 1) / n).tolist() == list(range(n))


@pytest.mark.parametrize("df", [1e31, 1e200, inf])
def test_a_t_law_with_huge_degrees_has_the_normals_digits(df):
    x = np.linspace(-5, 5, 101)
    exact = [float(mp.ncdf(point)) for point in x]
    np.testing.assert_allclose(rv.StudentT(df).cdf(x), exact, rtol=5e-15)


def test_counts_beyond_a_double_keep_their_low_bits():
    law, k = rv.Integers(2**62, 2**62 + 4), 2**62 + np.arange(-1, 5)
    assert law.cdf(k).tolist() == [0, 0.25, 0.5, 0.75, 1, 1]
    assert rv.Binomial(2**62 + 1, 1 - 2**-53).logsf(2**62) == pytest.approx(-512)


@by_name(DISCRETE)
def test_a_quantile_undoes_the_cdf(row):
    for parameters in row.regimes:
        law = row.cls(*parameters)
        k = np.unique(law.ppf(np.linspace(1e-9, 1 - 1e-6, 200)))
        k = k[law.pmf(k) > 1e-13]
        k = k[law.cdf(k) < 1]
        np.testing.assert_array_equal(law.ppf(law.cdf(k)), k)
        np.testing.assert_array_equal(law.isf(law.sf(k)), k)
        np.testing.assert_array_equal(law.ppf(np.nextafter(law.cdf(k), 1)) > k, True)
        np.testing.assert_array_equal(law.cdf(k + 0.5), law.cdf(k))
        assert not law.pmf(k + 0.5).any()


@by_name(compiled)
@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(data=st.data())
def test_whole_domain(row, data):
    """Quantiles rise, and the cdf brackets each level, even where doubles are too coarse."""
    parameters = data.draw(row.domain)
    assume(all(1e-300 < abs(p) < 1e307 or abs(p) in (0, inf) for p in parameters))
    assume(admits(row, parameters))
    law = row.cls(*parameters)
    x = law.ppf(LEVELS)
    with np.errstate(all="ignore"):
        room = np.where(np.isinf(x), 0, np.maximum(2e-12 * abs(x), 1e-322))
        if row.cls is rv.PERT:  # it is rounded as an offset from the nearer end
            room += 2e-12 * np.minimum(x - law.left, law.right - x)
        below = np.minimum(x - room - (law.dtype.kind == "i"), 1e308)
        above = np.maximum(x + room, -1e308)
    assert (above[1:] >= x[:-1]).all()
    assert (law.cdf(below) <= LEVELS * (1 + 1e-9))[1:].all()
    assert (law.cdf(above) >= LEVELS * (1 - 1e-9)).all()
    for name in (*TAILS, "log" + density_of(law)):
        assert not np.isnan(getattr(law, name)([*x, -1, 0, 5e-324, 1, 1e300])).any()


@pytest.mark.parametrize("law", with_cdf, ids=lambda law: type(law).__name__)
def test_the_set_of_functions_and_its_edges(law):
    def at(name, *points):
        return np.array([getattr(law, name)(x) for x in points], float).T

    for name, ends in zip(TAILS, ([0, 1], [1, 0], [-inf, 0], [0, -inf]), strict=True):
        np.testing.assert_array_equal(*np.broadcast_arrays(at(name, -inf, inf, nan), [*ends, nan]))
    for name in ("ppf", "isf"):
        assert np.isnan(at(name, -0.1, 1.1, nan, inf)).all()
    np.testing.assert_array_equal(at("ppf", 0, 1).T, law.support)
    np.testing.assert_array_equal(at("isf", 1, 0).T, law.support)
    x, density = law.ppf(0.4), density_of(law)
    np.testing.assert_allclose(law.isf(0.6), x, rtol=1e-9)
    np.testing.assert_allclose(np.exp(law.logcdf(x)) + np.exp(law.logsf(x)), 1)
    if hasattr(law, density):
        np.testing.assert_allclose(np.exp(at("log" + density, x)), at(density, x))
        assert np.isnan(at(density, nan)).all() and not at(density, -inf, inf).any()
    for wrong in ("0.5", None, 1j, [0.5, None]):
        for name in (*TAILS, "ppf", "isf"):
            with pytest.raises(TypeError):
                getattr(law, name)(wrong)


@pytest.mark.parametrize(
    ("law", "point"),
    [(rv.Normal(3, 0), 3), (rv.Gamma(0), 0), (rv.Uniform(2, 2), 2), (rv.Binomial(5, 1), 5)],
)
def test_a_single_point(law, point):
    assert law.cdf([point - 1, point]).tolist() == [0, 1]
    assert law.ppf([0, 0.3, 1]).tolist() == [point] * 3
    assert law.moments()[:2] == (point, 0)


@by_name(compiled)
def test_a_value_depends_on_its_own_arguments_alone(row):
    columns = [np.resize(column, 700) for column in zip(*row.regimes, strict=True)]
    u = np.random.default_rng(0).random(700) ** 5
    law, order = row.cls(*columns), np.random.default_rng(1).permutation(700)[:90]
    part, x = row.cls(*(column[order] for column in columns)), law.ppf(u)
    np.testing.assert_array_equal(part.ppf(u[order]), x[order])
    for name in ("logsf", density_of(law)):
        np.testing.assert_array_equal(getattr(part, name)(x[order]), getattr(law, name)(x)[order])
    one = row.cls(*row.regimes[0])
    np.testing.assert_allclose(one.ppf(u[0]), x[0], rtol=1e-14)


@by_name([row for row in compiled if row.cls._fits])
def test_fitted_quantiles(row):
    u = np.random.default_rng(0).random(4000 if row.name in SLOW_SWEEPS else 20_000) ** 2
    u[:6] = 0, 0.25, 0.5, 0.5 + 1e-12, 1, nan
    for parameters in [
        *row.regimes,
        *(SWEEPS[row.name][1](np.random.default_rng(i)) for i in range(9)),
    ]:
        law = row.cls(*parameters)
        direct = np.concatenate([law.ppf(part) for part in u.reshape(20, -1)])
        room = 0  # but for laws that may cross zero
        if row.name in ("StudentT", "TruncatedNormal", "VonMises", "SkewNormal", "Stable"):
            room = np.nan_to_num(5e-11 * (law.ppf(0.501) - law.ppf(0.499)), posinf=0)
        np.testing.assert_allclose(law.ppf(u, workers=2), direct, rtol=5e-13, atol=room)


@pytest.mark.parametrize(
    "row", [row for row in compiled if row not in DISCRETE], ids=lambda row: row.name
)
def test_a_function_has_no_hole_where_its_argument_equals_a_parameter(row):
    for parameters in row.regimes:
        law = row.cls(*parameters)
        for x in {0.0, 1.0, *map(float, parameters), float(law.ppf(0.5))} - {-inf, inf}:
            near = x + max(abs(x), 1e-3) * 1e-13 * np.array([-1, 0, 1])
            for name in ("cdf", "sf", "pdf") if law.support[0] < x < law.support[1] else ():
                before, at, after = getattr(law, name)(near)
                assert min(before, after) * (1 - 1e-6) <= at <= max(before, after) * (1 + 1e-6)


def test_shapes_and_layouts():
    law, x = rv.Gamma([[1], [2]], [1, 2, 3]), np.arange(24.0).reshape(4, 2, 3)[::-1, :, ::-1]
    np.testing.assert_array_equal(law.cdf(x)[:, 1, 2], rv.Gamma([2] * 4, [3] * 4).cdf(x[:, 1, 2]))
    np.testing.assert_array_equal(law.cdf(x.astype(">f4")), law.cdf(x))
    assert law.cdf(1).shape == (2, 3) and rv.Gamma(1).cdf([]).shape == (0,)
    with pytest.raises(ValueError, match="cannot broadcast an argument of shape"):
        law.cdf([1, 2])


def test_every_cpu_level_gives_the_same_bits():
    code = """
        import zlib
        from support.catalogue import ROWS
        from support.precise import SLOW_SWEEPS
        for row in ROWS:
            u = rv.default_rng(0).random(200 if row.name in SLOW_SWEEPS else 2100) ** 20
            for law in (row.cls(*parameters) for parameters in row.regimes):
                x = law.isf(u)
                values = x, law.logcdf(x), law.sf(x), law._call("pdf", x)
                print(zlib.crc32(np.concatenate(values)))
    """
    assert len({run(code, RVGEN_CPU=level).stdout for level in SUPPORTED}) == 1


@by_name([row for row in ROWS if row.name not in BY_TRANSFORM])
def test_moments(row):
    """Against sums, or integrals over the quantile, of the catalogue's independent law."""
    for parameters in row.regimes[:3]:
        law = row.cls(*parameters)
        if row.name == "Zipf":
            right = [mp.zeta(law.a - 1) / mp.zeta(law.a) if law.a > 2 else inf]
        elif row.name in ("F", "Wald"):
            m, n = parameters
            right = (stats.f(m, n) if row.name == "F" else stats.invgauss(m / n, 0, n)).stats(
                "mvsk"
            )
        elif hasattr(row.exact(*parameters), "stats"):
            right = row.exact(*parameters).stats("mvsk")
        else:
            low, high = law.ppf([1e-25, 1 - 1e-16])
            counts = law.dtype.kind == "i"
            edges = np.arange(low, high + 2) - 0.5 if counts else np.linspace(low, high, 20_001)
            x, p = (edges[1:] + edges[:-1]) / 2, np.diff(row.exact(*parameters).cdf(edges))
            m2, m3, m4 = (p @ (x - p @ x) ** k for k in (2, 3, 4))
            right = [p @ x, m2, m3 / m2**1.5, m4 / m2**2 - 3]
        for found, value in zip(law.moments(), map(float, right), strict=False):
            if np.isfinite(value):
                assert found == pytest.approx(value, rel=1e-6, abs=1e-6)
            else:
                assert not np.isfinite(found)


@pytest.mark.parametrize(
    ("law", "right"),
    [
        (rv.F(10, 20), (10 / 9, 35 / 81, 1.835192095981922, 6.893877551020408)),
        (rv.Weibull(1e9), (1, np.pi**2 / 6e18, -1.1395470994, 2.4)),
        (rv.TruncatedNormal(0, 1, 1e6), (1e6, 1e-12, 2, 6)),
        (rv.Hypergeometric(1, 1, 1), (0.5, 0.25, 0, -2)),
        (rv.Lomax(1.5), (2, inf, nan, nan)),
        (rv.Integers(-(2**63), 2**63), (0, 2.0**128 / 12, 0, -1.2)),
    ],
)
def test_moments_at_the_extremes(law, right):
    np.testing.assert_allclose(law.moments(), right, rtol=1e-7)
