"""Numerical inversion meets its bound, against exact cdfs."""

import ctypes
import ctypes.util
import math
import pickle

import numpy as np
import pytest
from scipy import LowLevelCallable, special, stats
from support.harness import assert_chance, assert_law, assert_mean, seeded
from support.inversion import u_error

import rvgen_core as rv

inf = np.inf


def bell(x, centre=0, width=1):
    return np.exp(-(((x - centre) / width) ** 2) / 2)


def two_modes(x):
    return (special.ndtr(x) + special.ndtr(x - 50)) / 2


def stairs(x):
    return np.interp(x, np.arange(41), np.append(0, np.cumsum(np.arange(40) % 3)) / 39)


CASES = {
    "polynomial": (lambda x: x**4 * (1 - x) ** 2, {"support": (0, 1)}, stats.beta(5, 3).cdf),
    "normal": (bell, {}, special.ndtr),
    "widest support": (bell, {"support": (-1e308, 1e308)}, special.ndtr),
    "tiny": (lambda x: 1e-300 * bell(x), {}, special.ndtr),
    "huge": (lambda x: 1e300 * bell(x), {}, special.ndtr),
    "far": (lambda x: bell(x, 1e5), {}, lambda x: special.ndtr(x - 1e5)),
    "narrow": (lambda x: bell(x, 0, 1e-40), {}, lambda x: special.ndtr(x * 1e40)),
    "wide": (lambda x: bell(x, 0, 1e40), {}, lambda x: special.ndtr(x / 1e40)),
    "two modes": (lambda x: bell(x) + bell(x, 50), {}, two_modes),
    "two modes, bounded": (lambda x: bell(x) + bell(x, 50), {"support": (-10, 60)}, two_modes),
    "hinted mode": (
        lambda x: bell(x) + bell(x, 1e6),
        {"center": 1e6},
        lambda x: (special.ndtr(x) + special.ndtr(x - 1e6)) / 2,
    ),
    "spike on a slope": (
        lambda x: bell(x) + bell(x, 1.3, 0.01),
        {},
        lambda x: (special.ndtr(x) + 0.01 * special.ndtr((x - 1.3) / 0.01)) / 1.01,
    ),
    "kink": (lambda x: np.exp(-abs(x - 0.3)), {}, stats.laplace(0.3).cdf),
    "gap": (
        lambda x: ((x > 1) & (x < 2)) | ((x > 5) & (x < 6)),
        {},
        lambda x: np.interp(x, [1, 2, 5, 6], [0, 0.5, 0.5, 1]),
    ),
    "stairs": (lambda x: np.floor(x) % 3, {"support": (0, 40)}, stairs),
    "poles": (lambda x: 1 / np.sqrt(x * (1 - x)), {"support": (0, 1)}, stats.arcsine.cdf),
    "strong pole": (lambda x: x**-0.99 * np.exp(-x), {"support": (0, inf)}, stats.gamma(0.01).cdf),
    "moved pole": (lambda x: (x - 3) ** -0.8, {"support": (3, 4)}, lambda x: abs(x - 3) ** 0.2),
    "log pole": (lambda x: -np.log(x), {"support": (0, 1)}, lambda x: x - special.xlogy(x, x)),
    "inner pole": (
        lambda x: abs(x - 1) ** -0.5,
        {"support": (0, 2), "center": 1},
        lambda x: 0.5 + 0.5 * np.sign(x - 1) * abs(x - 1) ** 0.5,
    ),
    "Cauchy": (lambda x: 1 / (1 + x * x), {}, stats.cauchy.cdf),
    "heavier": (lambda x: x**-1.2, {"support": (1, inf)}, lambda x: 1 - x**-0.2),
    "overflows": (lambda x: np.exp(-x) / (1 + np.exp(-x)) ** 2, {}, special.expit),
    "0 / 0 at an end": (
        lambda x: np.exp(-1 / x) / x**2,
        {"support": (0, inf)},
        stats.invgamma(1).cdf,
    ),
    "oscillates": (
        lambda x: 1 + np.sin(x),
        {"support": (0, 200)},
        lambda x: (x + 1 - np.cos(x)) / (201 - np.cos(200)),
    ),
    "scalar": (lambda x: math.exp(-x) / (1 + math.exp(-x)) ** 2, {}, special.expit),
    "branching": (lambda x: x if 0 < x < 1 else 0, {}, lambda x: np.clip(x, 0, 1) ** 2),
    "constant": (lambda x: 1, {"support": (1e6, 1e6 + 1)}, lambda x: x - 1e6),
}


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("resolution", [1e-6, 1e-10, 1e-12])
def test_bound(name, resolution):
    pdf, keywords, cdf = CASES[name]
    law = rv.NumericalInversion(pdf, **keywords, u_resolution=resolution)
    assert u_error(law, cdf) <= law.u_error + 1e-15 <= resolution + 1e-15
    x = law.ppf(np.linspace(0, 1, 20_001))
    assert (np.diff(x) >= 0).all()
    np.testing.assert_allclose(
        law.cdf(x[1:-1:50]),
        cdf(x[1:-1:50]),
        rtol=0,
        atol=resolution + 1e-3 * (name in ("strong pole", "moved pole")),
    )


@pytest.mark.parametrize("exact", [stats.norm(1e7), stats.gamma(5000), stats.t(0.5)])
def test_from_logpdf(exact):
    law = rv.NumericalInversion(logpdf=lambda x: exact.logpdf(x) + 5000, support=exact.support())
    assert u_error(law, exact.cdf) <= 1e-10
    assert law.pdf(exact.median()) == pytest.approx(exact.pdf(exact.median()), rel=1e-9)


@pytest.mark.parametrize(
    "cdf", [special.ndtr, stats.cauchy.cdf, two_modes, stairs, stats.gamma(0.1).cdf]
)
def test_from_cdf(cdf):
    assert u_error(rv.NumericalInversion(cdf=cdf), cdf) <= 1e-10


def test_cdf_on_part_of_its_support():
    law = rv.NumericalInversion(cdf=lambda x: 1 - math.exp(-x), support=(1, 3))
    assert u_error(law, stats.truncexpon(2, 1).cdf) <= 1e-10
    assert law.pdf(2) == pytest.approx(stats.truncexpon(2, 1).pdf(2), rel=1e-5)


def test_draws():
    law = rv.NumericalInversion(lambda x: bell(x) + bell(x, 50), support=(-10, 60))
    assert_chance(law.sample(100_000, rng=seeded("modes")) > 25, 0.5)
    law = rv.NumericalInversion(lambda x: 1e-4 * stats.norm.pdf(x, 936, 622), support=(-2100, 3900))
    assert_mean(
        law.sample(400_000, rng=seeded("scale")),
        stats.truncnorm(-3036 / 622, 2964 / 622, 936, 622).mean(),
    )
    law = rv.NumericalInversion(lambda x: 1 / (1 + x * x))
    assert_law(law.sample(400_000, rng=seeded("cauchy")), stats.cauchy())
    np.testing.assert_array_equal(law.sample(512, rng=1), law.ppf(rv.default_rng(1).random(512)))


def test_low_level_callable():
    cosine = ctypes.CDLL(ctypes.util.find_library("m") or "ucrtbase").cos
    cosine.restype, cosine.argtypes = ctypes.c_double, [ctypes.c_double]
    law = rv.NumericalInversion(LowLevelCallable(cosine), support=(0, np.pi / 2))
    assert u_error(law, np.sin) <= 1e-10
    power = ctypes.c_double(3)
    with_data = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_double, ctypes.c_void_p)(
        lambda x, data: x ** ctypes.c_double.from_address(data).value
    )
    pdf = LowLevelCallable(with_data, ctypes.c_void_p(ctypes.addressof(power)))
    assert u_error(rv.NumericalInversion(pdf, support=(0, 1)), lambda x: x**4) <= 1e-10


def test_outlives_its_function():
    calls = []
    law = rv.NumericalInversion(lambda x: calls.append(x) or bell(x))
    calls.clear()
    twin = pickle.loads(pickle.dumps(law))
    np.testing.assert_array_equal(twin.sample(999, rng=1), law.sample(999, rng=1))
    assert not calls
    assert twin.pdf(1) == pytest.approx(stats.norm.pdf(1), rel=1e-6)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"pdf": lambda x: x, "support": (-1, 2)}, "pdf must be finite and >= 0, got -"),
        ({"pdf": lambda x: -bell(x)}, "pdf must be finite and >= 0, got -"),
        ({"pdf": np.sqrt, "support": (-1, 1)}, "got nan at x = -"),
        ({"pdf": lambda x: np.where(x > 3, np.nan, bell(x))}, "got nan at x = 3"),
        ({"pdf": lambda x: x * np.nan}, "got nan"),
        ({"pdf": lambda x: 0 * x}, "zero at every point"),
        ({"pdf": lambda x: 0}, "zero at every point"),
        ({"pdf": lambda x: 1 / (1 + abs(x))}, "not integrable"),
        ({"pdf": lambda x: 1 / x, "support": (0, 1)}, "not integrable"),
        ({"pdf": lambda x: 1 / (1 - x), "support": (0, 1)}, "not integrable"),
        ({"pdf": lambda x: bell(x).astype(np.float32)}, "noisy"),
        ({"cdf": np.sin, "support": (0, 3)}, "cdf must rise"),
        ({"cdf": np.arcsinh}, "cdf must level off"),
        ({"pdf": bell, "support": (1, 1)}, "support must be a pair"),
        ({"pdf": bell, "support": (0, 1), "center": 2}, "center must be within"),
        ({"pdf": bell, "u_resolution": 1e-20}, "u_resolution must be in"),
    ],
)
def test_refusals(keywords, message):
    with pytest.raises(ValueError, match=message):
        rv.NumericalInversion(**keywords)


@pytest.mark.parametrize("kind", [KeyError, ValueError, TypeError, ZeroDivisionError, RuntimeError])
@pytest.mark.parametrize("scalar", [False, True])
@pytest.mark.parametrize(
    "make",
    [
        lambda f: rv.NumericalInversion(f, support=(0, 1)),
        lambda f: rv.RatioOfUniforms(f, support=(0, 1)),
        lambda f: rv.AcceptReject(f, proposal=rv.Uniform()),
        lambda f: rv.Discrete.from_pmf(f, (0, 9)),
        lambda f: rv.InverseTransform(f).sample(99),
        lambda f: rv.Transform(f, rv.Uniform()).sample(99),
    ],
)
def test_the_users_exception_arrives_unchanged(make, scalar, kind):
    error = kind("mine")

    def function(x):
        if x > 0.5 if scalar else (x > 0.5).any():
            raise error
        return x + 1

    with pytest.raises(kind) as caught:
        make(function)
    assert caught.value is error


@pytest.mark.parametrize(
    "logpdf",
    [
        lambda x: math.log(math.exp(-x * x / 2)),
        lambda x: 2 * math.log(math.sqrt(math.exp(-x * x / 2) - 1e-300)),
        lambda x: math.log(math.log1p(math.exp(-x * x / 2) * 1e-20)),
    ],
)
def test_math_may_raise_far_from_the_mass_in_any_pythons_words(logpdf):
    assert rv.NumericalInversion(logpdf=logpdf).ppf(0.975) == pytest.approx(1.959964, abs=1e-6)
