"""The moments of compositions, of laws from data and of users' own laws."""

import math
import pickle
import threading
from functools import reduce

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special, stats
from support.contracts import peak_beyond_result

import rvgen_core as rv

inf, nan = np.inf, np.nan
NORMAL, UNIFORM, EXPONENTIAL = (0, 1, 0, 0), (0.5, 1 / 12, 0, -1.2), (1, 1, 2, 6)
NONE, NO_MEAN = (nan,) * 4, (inf, inf, nan, nan)
TWO_MODES = (0, 5, 0, -1.28)  # of unit normals at -2 and 2


def of_raw(raw):
    """From a function that gives E X**k in high precision."""
    with mp.workdps(150):
        m1, m2, m3, m4 = (raw(k) / raw(0) for k in (1, 2, 3, 4))
        variance = m2 - m1**2
        third, fourth = (
            m3 - 3 * m1 * variance - m1**3,
            m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4,
        )
        return [float(x) for x in (m1, variance, third / variance**1.5, fourth / variance**2 - 3)]


def of_gamma(shape, low, high):
    return of_raw(lambda k: mp.gammainc(mp.mpf(shape) + k, low, high))


def of_normal(low, high):
    def from_zero(k, x):
        return (
            mp.sign(x) ** (k + 1)
            * 2 ** mp.mpf(k / 2)
            * mp.gammainc((k + 1) / 2, 0, mp.mpf(x) ** 2 / 2)
        )

    return of_raw(lambda k: from_zero(k, high) - from_zero(k, low))


def of_poisson(lam, low, high):
    terms = range(low, high + 1)
    return of_raw(lambda k: mp.fsum(j**k * mp.mpf(lam) ** j / mp.factorial(j) for j in terms))


def of_scipy(dist):
    mean, variance, skewness, kurtosis = dist.stats(moments="mvsk")
    return mean, variance, skewness, np.where(np.isinf(kurtosis), nan, kurtosis)


def bell(x):
    return np.exp(-(x**2) / 2)


def student(df):
    return lambda x: (1 + x**2 / df) ** (-(df + 1) / 2)


def own(**functions):
    methods = {name: staticmethod(function) for name, function in functions.items()}
    return type("Own", (rv.Sampler,), {"draw": lambda _, n, rng: rng.random(n), **methods})()


def assert_moments(law, right, tolerance=1e-10):
    assert_allclose(law.moments(), np.broadcast_arrays(*right), tolerance, tolerance / 100)


def cases(table):
    return pytest.mark.parametrize(("make", "right"), table.values(), ids=table)


@cases(
    {
        "mixture": (lambda: rv.Mixture([rv.Normal(-2), rv.Normal(2)]), TWO_MODES),
        "far from 0": (lambda: rv.Mixture(rv.Normal([1e15 - 2, 1e15 + 2])), (1e15, *TWO_MODES[1:])),
        "rows of weights": (
            lambda: rv.Mixture(rv.Uniform([0, 1], [1, 3]), [[1, 2], [1, 0]]),
            of_scipy(stats.uniform(0, [3, 1])),
        ),
        "no weight": (lambda: rv.Mixture([rv.Cauchy(), rv.Normal()], [0, 1]), NORMAL),
        "infinite atom": (lambda: rv.Mixture([inf, rv.Normal()]), NO_MEAN),
        "both tails": (lambda: rv.Mixture([rv.Pareto(1), -rv.Pareto(1)]), NONE),
        "one point": (lambda: rv.Mixture([3, 3]), (3, 0, nan, nan)),
        "terms": (lambda: rv.Sum([rv.Gumbel(), -rv.Gumbel()]), of_scipy(stats.logistic)),
        "copies": (lambda: rv.Sum(rv.Uniform(), [0, 12]), ([0, 6], [0, 1], [nan, 0], [nan, -0.1])),
        "no copies": (lambda: rv.Sum([rv.Cauchy(), rv.Gumbel()], 0), (0, 0, nan, nan)),
        "random count": (
            lambda: rv.Sum(rv.Logarithmic(0.3), rv.Poisson(-4 * math.log(0.7))),
            of_scipy(stats.nbinom(4, 0.7)),
        ),
        "skewed count": (lambda: rv.Sum(rv.Exponential(0.2), rv.Geometric(0.2)), EXPONENTIAL),
        "heavy count": (
            lambda: rv.Sum(rv.Normal(), rv.Zipf(3)),
            (0, special.zeta(2) / special.zeta(3), nan, nan),
        ),
        "operators": (lambda: 1 - rv.Mixture(rv.Normal([-2, 2])) * 2, (1, 20, 0, -1.28)),
        "large counts": (lambda: rv.Discrete([1, 1], [10**18, 10**18 + 1]), (1e18, 0.25, 0, -2)),
        "logits": (
            lambda: rv.Discrete.from_logits([[0, 0], [0, -inf]]),
            ([0.5, 0], [0.25, 0], [0, nan], [-2, nan]),
        ),
        "cut logits": (
            lambda: rv.Truncated(rv.Discrete.from_logits([0, -900, -900]), 1),
            (1.5, 0.25, 0, -2),
        ),
        "histogram": (
            lambda: rv.Histogram([1, 3], 1e9 + np.array([0, 0.25, 1])),
            (1e9 + 0.5, *UNIFORM[1:]),
        ),
        "cut table": (
            lambda: rv.Truncated(rv.Tabulated([0, 1, 3], pdf=[0, 1, 0]), [1, 2]),
            of_scipy(stats.triang(0, [1, 2], [2, 1])),
        ),
        "kernels": (lambda: rv.KernelDensity([-2, 2], 8**-0.5), TWO_MODES),
    }
)
def test_formulas_give_the_exact_moments(make, right):
    assert_moments(make(), right, 1e-13)


@cases(
    {
        "far tail": (lambda: rv.Truncated(rv.Gamma(2.5), 1000), of_gamma(2.5, 1000, mp.inf)),
        "narrow": (lambda: rv.Truncated(rv.Gamma(2.5), 1, 1 + 1e-6), of_gamma(2.5, 1, 1 + 1e-6)),
        "a few floats": (
            lambda: rv.Truncated(rv.Gamma(2.5), 1, 1 + 1e-15),
            of_gamma(2.5, 1, 1 + 1e-15),
        ),
        "a pole": (lambda: rv.Truncated(rv.Gamma(0.01), high=3), of_gamma(0.01, 0, 3)),
        "two poles": (lambda: rv.Truncated(rv.Beta(0.5, 0.02)), of_scipy(stats.beta(0.5, 0.02))),
        "a kink": (lambda: rv.Truncated(rv.Triangular(0, 0.3, 1)), of_scipy(stats.triang(0.3))),
        "far from 0": (lambda: rv.Truncated(rv.Gumbel(1e9), 0), of_scipy(stats.gumbel_r(1e9))),
        "equal bounds": (
            lambda: rv.Truncated(rv.Exponential(), 2, [2, inf]),
            ([2, 3], [0, 1], [nan, 2], [nan, 6]),
        ),
        "wide lognormal": (lambda: rv.Truncated(rv.LogNormal(0, 5)), of_scipy(stats.lognorm(5))),
        "cauchy": (
            lambda: rv.Truncated(rv.Cauchy(), [0, -inf, -inf], [inf, 0, inf]),
            ([inf, -inf, nan], [inf, inf, nan], nan, nan),
        ),
        "pareto": (
            lambda: rv.Truncated(rv.Pareto([1, 2, 2.01, 3, 4, 4.01]), 5),
            of_scipy(stats.pareto([1, 2, 2.01, 3, 4, 4.01], scale=5)),
        ),
        "student": (lambda: rv.Truncated(rv.StudentT(2), 0), (2**0.5, inf, nan, nan)),
        "counts": (lambda: rv.Truncated(rv.Poisson(7), 500), of_poisson(7, 500, 600)),
        "few counts": (lambda: rv.Truncated(rv.Poisson(7), 2.5, 9), of_poisson(7, 3, 9)),
        "wide counts": (lambda: rv.Truncated(rv.Poisson(1e18), 1), (1e18, 1e18, 1e-9, 1e-18)),
        "slow counts": (lambda: rv.Truncated(rv.Geometric(1e-4), 8), of_scipy(stats.geom(1e-4, 7))),
        "heavy counts": (
            lambda: rv.Truncated(rv.Zipf(3), 2),
            ((special.zeta(2) - 1) / (special.zeta(3) - 1), inf, nan, nan),
        ),
        "an atom": (
            lambda: rv.Truncated(rv.Mixture([0, 1 + rv.Exponential()]), 0.5) - 1,
            EXPONENTIAL,
        ),
    }
)
def test_a_truncation_has_the_moments_of_its_interval(make, right):
    assert_moments(make(), right)


@cases(
    {
        "poisson": (
            lambda: rv.Compound(rv.Poisson, lam=rv.Gamma([4, 0.1], rate=3)),
            of_scipy(stats.nbinom([4, 0.1], 0.75)),
        ),
        "thinned": (
            lambda: rv.Compound(rv.Binomial, n=rv.Poisson(30), p=[0.2, 1]),
            of_scipy(stats.poisson([6, 30])),
        ),
        "lomax": (
            lambda: rv.Compound(rv.Exponential, rate=rv.Gamma([1, 2, 3, 4.5])),
            of_scipy(stats.lomax([1, 2, 3, 4.5])),
        ),
        "student": (
            lambda: rv.Compound(
                lambda v: rv.Normal(0, v**0.5), v=rv.InverseGamma([1.5, 3], [1.5, 3])
            ),
            of_scipy(stats.t([3, 6])),
        ),
        "some have no mean": (
            lambda: rv.Compound(rv.GeneralizedPareto, xi=rv.Normal(0, 0.1)),
            NO_MEAN,
        ),
        "never negative": (
            lambda: rv.Compound(rv.Poisson, lam=rv.Normal(100, 10)),
            (100, 200, 400 / 200**1.5, 0.02),
        ),
        "listed": (lambda: rv.Compound(rv.Normal, loc=rv.Discrete([1, 1], [-2, 2])), TWO_MODES),
        "exp": (
            lambda: rv.Transform(math.exp, rv.Normal(0, [1, 2])),
            of_scipy(stats.lognorm([1, 2])),
        ),
        "pareto": (
            lambda: rv.Transform(np.exp, rv.Exponential([1, 0.5, 0.1])),
            of_scipy(stats.pareto([1, 2, 10])),
        ),
        "log": (lambda: rv.Transform(np.log, rv.Gamma(0.3)), of_scipy(stats.loggamma(0.3))),
        "reciprocal": (lambda: rv.Transform(np.reciprocal, rv.Normal()), NONE),
        "a jump": (
            lambda: rv.Transform(lambda x: x > 0.3, rv.Uniform()),
            of_scipy(stats.bernoulli(0.7)),
        ),
        "a window": (
            lambda: rv.Transform(lambda x: abs(x - 0.3) < 5e-4, rv.Uniform()),
            of_scipy(stats.bernoulli(1e-3)),
        ),
        "two counts": (
            lambda: rv.Transform(np.add, rv.Poisson(2), rv.Poisson(3)),
            of_scipy(stats.poisson(5)),
        ),
        "two reals": (lambda: rv.Transform(np.minimum, *[rv.Exponential(2)] * 2), EXPONENTIAL),
    }
)
def test_a_function_is_integrated_over_its_parts(make, right):
    assert_moments(make(), right)


def of_lognormal(sigma):
    return of_raw(lambda k: mp.exp(mp.mpf(k * sigma) ** 2 / 2))


def excess(x, y):
    return np.maximum(x - y, 0)


def poisson_of_log(x):
    return rv.Poisson(np.exp(x))


def of_poisson_lognormal(variance):
    def raw(k):
        terms = (mp.stirling2(k, j) * mp.exp(mp.mpf(variance) * j * j / 2) for j in range(k + 1))
        return mp.fsum(terms)

    return of_raw(raw)


@cases(
    {
        "above": (
            lambda: rv.Transform(np.greater, rv.Exponential(), rv.Exponential(3)),
            of_scipy(stats.bernoulli(0.25)),
        ),
        "excess": (
            lambda: rv.Transform(excess, *[rv.Exponential()] * 2),
            of_raw(lambda k: mp.factorial(k) / (2 if k else 1)),
        ),
        "normal excess": (
            lambda: rv.Transform(excess, *[rv.Normal(0, 0.5**0.5)] * 2),
            of_raw(lambda k: mp.gamma((k + 1) / 2) * mp.sqrt(2**k) / (2 if k else 1)),
        ),
        "least": (
            lambda: rv.Transform(np.minimum, rv.Pareto(0.8), rv.Pareto(0.9)),
            (1.7 / 0.7, inf, nan, nan),
        ),
    }
)
def test_a_function_may_change_its_form_across_a_diagonal(make, right):
    assert_moments(make(), right, 1e-9)


@cases(
    {
        "probit": (
            lambda: rv.Compound(lambda x: rv.Bernoulli(special.ndtr(x)), x=rv.Normal(0, [2, 100])),
            (0.5, 0.25, [0, 0], -2),
        ),
        "logit": (
            lambda: rv.Compound(lambda x: rv.Bernoulli(special.expit(x)), x=rv.Cauchy(0, 2.5)),
            (0.5, 0.25, 0, -2),
        ),
        "refused": (
            lambda: rv.Compound(poisson_of_log, x=rv.Normal(0, 2)),
            of_poisson_lognormal(4),
        ),
        "refused together": (
            lambda: rv.Compound(lambda x, y: poisson_of_log(x + y), x=rv.Normal(), y=rv.Normal()),
            of_poisson_lognormal(2),
        ),
        "refused and heavy": (lambda: rv.Compound(poisson_of_log, x=rv.StudentT(30) / 10), NO_MEAN),
        "saturated": (
            lambda: rv.Transform(lambda x: stats.gamma.ppf(special.ndtr(x), 2), rv.Normal()),
            of_scipy(stats.gamma(2)),
        ),
        "rounded": (
            lambda: rv.Transform(lambda x: -np.log(1 - np.exp(-x)), rv.Exponential()),
            EXPONENTIAL,
        ),
        "huge": (lambda: rv.Transform(np.exp, rv.Normal(0, 10)), of_lognormal(10)),
        "heavy": (lambda: rv.Transform(np.exp, rv.StudentT(30)), NO_MEAN),
        "infinite draws": (lambda: rv.Transform(np.log, rv.Poisson(3)), (-inf, inf, nan, nan)),
        "squared counts": (
            lambda: rv.Transform(lambda k: k * k, rv.Zipf(4.5)),
            (special.zeta(2.5) / special.zeta(4.5), inf, nan, nan),
        ),
        "doubled": (
            lambda: rv.Transform(lambda k: 2**k, rv.Poisson(10)),
            of_raw(lambda k: mp.exp(10 * 2**k)),
        ),
        "often doubled": (
            lambda: rv.Transform(lambda k: 2**k, rv.Geometric(0.6)),
            (6, inf, nan, nan),
        ),
        "python's integers": (
            lambda: rv.Transform(lambda k: math.comb(2 * k, k), rv.Poisson(0.1)),
            of_raw(
                lambda k: mp.fsum(
                    mp.binomial(2 * j, j) ** k / 10**j / mp.factorial(j) for j in range(200)
                )
            ),
        ),
        "an index": (
            lambda: rv.Transform(np.array([1, 5, 9]).take, rv.Binomial(2, 0.5)),
            (5, 8, 0, -1),
        ),
        "density": (
            lambda: rv.NumericalInversion(lambda x: x**19 / (1 + x) ** 22, support=(0, inf)),
            (20, inf, nan, nan),
        ),
        "lighter density": (
            lambda: rv.NumericalInversion(lambda x: x**9 / (1 + x) ** 13, support=(0, inf)),
            (5, 30, nan, nan),
        ),
        "a true end": (
            lambda: rv.NumericalInversion(lambda x: (x < 1e10) / x**3, support=(1, inf)),
            of_raw(lambda k: mp.log(1e10) if k == 2 else (mp.mpf(1e10) ** (k - 2) - 1) / (k - 2)),
        ),
    }
)
def test_the_limits_of_arithmetic_in_a_far_tail_do_not_change_the_moments(make, right):
    assert_moments(make(), right, 1e-9)


@pytest.mark.parametrize(
    ("function", "exact", "df"),
    [
        (lambda x: np.log(1 + np.exp(x)), lambda x: mp.log1p(mp.exp(x)), 8),
        (lambda x: np.exp(x) / (1 + np.exp(x)), lambda x: 1 / (1 + mp.exp(-x)), 3),
    ],
)
def test_a_function_is_continued_beyond_its_overflow(function, exact, df):
    points = [-mp.inf, -10, 0, 10, mp.inf]
    mean = mp.quad(lambda x: exact(x) * student(df)(x), points) / mp.quad(student(df), points)
    assert_allclose(rv.Transform(function, rv.StudentT(df)).moments().mean, float(mean), 1e-9)


@pytest.mark.parametrize(
    ("law", "known"),
    [
        (rv.Compound(poisson_of_log, x=rv.Normal(0, 4)), [math.exp(8)]),
        (rv.Transform(np.exp, rv.Normal(0, 15)), of_lognormal(15)[:2]),
        (rv.Transform(np.exp, rv.Normal(0, 36)), []),
        (rv.Transform(np.exp, rv.Gamma(50, 0.99)), []),
        (rv.Transform(np.exp, rv.Binomial(1000, 0.3)), []),
    ],
)
def test_a_moment_that_lies_beyond_the_function_is_not_said_to_diverge(law, known):
    with pytest.warns(UserWarning, match="is given as NaN"):
        assert_moments(law, [*known, *NONE][:4], 1e-9)


@pytest.mark.parametrize(
    "law",
    [
        rv.NoncentralF(5, 12, 3),
        rv.Stable(1.5, 0.5),
        rv.GeneralizedInverseGaussian(0.5, 2, 3),
        rv.PolyaGamma(2.5, 1),
        rv.Tweedie(2, 1.5),
        rv.Tweedie(2, 1, 0.5),
    ],
    ids=repr,
)
def test_a_quadrature_agrees_with_the_formulas_of_a_named_law(law):
    assert_moments(rv.Transform(np.positive, law), law.moments(), 1e-9)


@cases(
    {
        "density": (lambda: rv.NumericalInversion(bell, u_resolution=1e-4), NORMAL),
        "cauchy": (lambda: rv.NumericalInversion(student(1), support=(0, inf)), NO_MEAN),
        "student": (lambda: rv.NumericalInversion(student(3)), (0, 3, nan, nan)),
        "lost function": (
            lambda: pickle.loads(pickle.dumps(rv.NumericalInversion(student(5)))),
            (0, 5 / 3, 0, 6),
        ),
        "poles": (
            lambda: rv.NumericalInversion(lambda x: (1 - x * x) ** -0.5, support=(-1, 1)),
            (0, 0.5, 0, -1.5),
        ),
        "gap": (
            lambda: rv.NumericalInversion(lambda x: 1.0 * (abs(abs(x) - 2) < 1)),
            of_raw(lambda k: mp.mpf(3 ** (k + 1) - 1) / (k + 1) * (1 - k % 2)),
        ),
        "cut far out": (
            lambda: rv.Truncated(rv.NumericalInversion(bell), 20),
            of_normal(20, mp.inf),
        ),
        "cdf": (lambda: rv.NumericalInversion(cdf=special.ndtr), NORMAL),
        "heavy cdf": (lambda: rv.NumericalInversion(cdf=stats.cauchy.cdf), NONE),
        "cut cdf": (lambda: rv.Truncated(rv.NumericalInversion(cdf=stats.cauchy.cdf), 0), NO_MEAN),
        "quantiles": (lambda: rv.InverseTransform(lambda u: -np.log1p(-u)), EXPONENTIAL),
        "heavy quantiles": (
            lambda: rv.InverseTransform(lambda u: (1 - u) ** -0.5),
            (2, inf, nan, nan),
        ),
        "tangent": (lambda: rv.InverseTransform(lambda u: np.tan(np.pi * (u - 0.5))), NONE),
        "ratio": (lambda: rv.RatioOfUniforms(student(3)), (0, 3, nan, nan)),
        "rejection": (
            lambda: rv.AcceptReject(bell, proposal=rv.Exponential()),
            of_normal(0, mp.inf),
        ),
        "rejected counts": (
            lambda: rv.AcceptReject(stats.poisson(3).pmf, proposal=rv.Geometric(0.2) - 1),
            of_scipy(stats.poisson(3)),
        ),
        "pmf": (
            lambda: rv.Discrete.from_pmf(lambda k: 3**k / math.factorial(k)),
            of_scipy(stats.poisson(3)),
        ),
        "wide pmf": (lambda: rv.Discrete.from_pmf(lambda k: k**-2.0, (1, inf)), NO_MEAN),
        "cut pmf": (
            lambda: pickle.loads(pickle.dumps(rv.Discrete.from_pmf(lambda k: k**-5.0, (1, inf)))),
            (*of_raw(lambda k: mp.zeta(5 - min(k, 3)))[:3], nan),
        ),
        "scipy": (lambda: rv.from_scipy(stats.arcsine()), (0.5, 0.125, 0, -1.5)),
        "heavy scipy": (
            lambda: rv.from_scipy(stats.fisk([1, 2])),
            ([inf, np.pi / 2], inf, nan, nan),
        ),
        "scipy's counts": (
            lambda: rv.from_scipy(stats.skellam(2, 3, loc=0.5)),
            (-0.5, 5, -(5**-1.5), 0.2),
        ),
    }
)
def test_a_users_function_gives_the_moments_of_its_whole_law(make, right):
    assert_moments(make(), right)


@cases(
    {
        "cdf": (lambda: own(cdf=special.ndtr), NORMAL),
        "ppf": (lambda: own(ppf=lambda u: u), UNIFORM),
        "both tails": (lambda: own(cdf=stats.t(5).cdf, sf=stats.t(5).sf), (0, 5 / 3, 0, 6)),
        "density": (lambda: own(cdf=stats.t(5).cdf, pdf=stats.t(5).pdf), (0, 5 / 3, 0, 6)),
        "as a part": (lambda: rv.Mixture([own(cdf=special.ndtr) + x for x in (-2, 2)]), TWO_MODES),
    }
)
def test_a_subclass_gets_moments_from_its_functions(make, right):
    assert_moments(make(), right)


@pytest.mark.parametrize(
    ("low", "high"),
    [
        (-10, inf),
        (0, 1e-4),
        (-inf, 20),
        (-1, 1 + 1e-12),
        (-0.5, 0.5 + 1e-13),
        (-0.99, 3.1),
        (5, 5.7),
    ],
)
def test_a_truncated_normal_keeps_the_digits_of_its_small_moments(low, high):
    assert_allclose(rv.TruncatedNormal(0, 1, low, high).moments(), of_normal(low, high), 1e-12)


def test_a_mixture_keeps_the_digits_of_a_small_kurtosis():
    kurtosis = rv.Mixture(rv.Normal([-1e-5, 1e-5])).moments().kurtosis
    assert_allclose(kurtosis, -2e-20 / (1 + 1e-10) ** 2, 1e-13)


@pytest.mark.parametrize(
    "law",
    [
        rv.Mixture([rv.Gamma(2), rv.Normal(1e6, 1e3)], [1 - 1e-9, 1e-9]),
        rv.Mixture(rv.Normal([[0, 1e6], [1, 9]]), [[[1 - 1e-9, 1e-9]], [[1, 0]]]),
    ],
)
def test_a_rare_component_counts_in_a_function_of_a_mixture(law):
    assert_moments(rv.Transform(np.positive, law), law.moments())


def test_a_rare_atom_counts_in_a_function_of_a_mixture():
    law = rv.Mixture([3.0, rv.Normal()], [1e-5, 1 - 1e-5])
    for part, chance in (law, 1e-5), (2 * law - 3, 1e-5), (rv.Truncated(law, 0), 2e-5 / (1 + 1e-5)):
        assert_moments(rv.Transform(lambda x: x == 3, part), of_scipy(stats.bernoulli(chance)))


def test_a_quadrature_that_does_not_settle_says_so():
    with pytest.warns(UserWarning, match="the mean is given as NaN"):
        assert_moments(rv.Transform(lambda x: 1 / (x - 0.3), rv.Normal()), NONE)


@pytest.mark.parametrize(
    ("law", "reason"),
    [
        (rv.Mixture([rv.Dirichlet([1, 2])] * 2), "not single numbers"),
        (rv.Discrete([1, 2], ["a", "b"]), "not single numbers"),
        (rv.InverseTransform(lambda u: np.column_stack([u, u])), "not single numbers"),
        (rv.Sum([own(), rv.Normal()]), "its part Own"),
        (rv.Truncated(rv.Sum([rv.Gumbel()] * 2), 0), "no closed form"),
        (rv.Transform(lambda x, y, z: x, *[rv.Normal()] * 3), "more than 2 parts"),
        (rv.Transform(np.exp, own()), "no quantiles"),
        (rv.Transform(lambda x: rv.default_rng().normal(x), rv.Normal()), "function is random"),
        (rv.Compound(lambda x: own() + x, x=rv.Normal()), "its part Own"),
    ],
)
def test_a_sampler_without_moments_says_why(law, reason):
    assert "moments" not in dir(law)
    with pytest.raises(AttributeError, match=f"has no moments.*{reason}"):
        law.moments()


def test_deep_and_shared_parts_are_asked_once_on_a_small_stack():
    law = reduce(lambda x, _: rv.Sum([rv.Mixture([x, x]), 1]), range(99), rv.Uniform())
    found, before = [], threading.stack_size(2**17)
    try:
        thread = threading.Thread(target=lambda: found.append(law.moments()))
        thread.start()
    finally:
        threading.stack_size(before)
    thread.join()
    assert_allclose(found[0], (99.5, *UNIFORM[1:]), 1e-12, 1e-12)


@pytest.mark.parametrize(
    "make",
    [
        lambda: rv.Truncated(rv.Gamma(2), np.linspace(0, 9, 1000)),
        lambda: rv.Mixture(rv.Normal(np.arange(1000)), np.ones((2000, 1000))),
        lambda: rv.Discrete(np.ones((2000, 1000))),
    ],
)
def test_many_rows_take_little_memory(make):
    assert peak_beyond_result(make().moments) < 2**23


def test_a_composition_follows_the_cdf_that_a_subclass_overrides():
    class Logistic(rv.Normal):
        def cdf(self, x):
            return special.expit(x)

    assert_moments(Logistic() + 0, of_scipy(stats.logistic), 1e-9)
