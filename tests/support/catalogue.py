"""Every named law, with parameters on both sides of each threshold. A new law is a new row."""

from dataclasses import KW_ONLY, dataclass

import numpy as np
from hypothesis import strategies as st
from scipy import integrate, interpolate, special, stats

import rvgen_core as rv
from support.domains import MAX, anywhere, chance, count, from_zero, ordered, positive, real, size
from support.harness import Law, finite_law

inf = np.inf


@dataclass(frozen=True)
class Row:
    name: str
    exact: object  # from the parameters to the law
    regimes: list
    methods: tuple = ()
    generator_method: str = ""
    generator_arity: int = 9  # the leading parameters that the generator's method takes
    _: KW_ONLY
    domain: object  # a strategy for all the parameters that it takes
    support: object  # from the parameters to the least and the greatest value
    c_name: str = ""  # in the C API, if it has no generator method

    @property
    def cls(self):
        return getattr(rv, self.name)


def truncated_normal(loc, scale, low, high):
    return stats.truncnorm((low - loc) / scale, (high - loc) / scale, loc, scale)


def von_mises(mu, kappa):
    """By its Fourier series, DLMF 10.35.2."""
    j = np.arange(1, 400)
    ratios = special.ive(j, kappa) / special.ive(0, kappa)

    def cdf(x):
        waves = np.sin(j * (x[:, None] - mu)) - np.sin(j * (-np.pi - mu))
        return np.clip((x + np.pi) / (2 * np.pi) + waves @ (ratios / j) / np.pi, 0, 1)

    return Law(cdf, between=(-np.pi, np.pi))


def snedecor(top, bottom):
    """SciPy's cdf reaches 1 too soon: for F(1, 1), while 3e-9 is left."""

    def cdf(x):
        x = np.asarray(x, np.float64)
        lower = special.betainc(top / 2, bottom / 2, top * x / (bottom + top * x))
        upper = special.betainc(bottom / 2, top / 2, bottom / (bottom + top * x))
        return np.where(lower < 0.5, lower, 1 - upper)

    return Law(cdf, stats.f(top, bottom).ppf)


def wald(mean, scale):
    return Law(stats.invgauss(mean / scale, 0, scale).cdf, between=(0, 1e6))


def zipf(a):
    def cdf(k):
        rest = special.zeta(a, np.maximum(k, 0) + 1.0)
        return (special.zeta(a, 1) - rest) / (special.zeta(a, 1) - special.zeta(a, 2.0**63))

    return Law(cdf, between=(0, 2.0**62))


def logarithmic(p):
    k = np.arange(1, int(40 / (1 - p)))
    return finite_law(k, p**k / k)


def hypergeometric(good, bad, sample):
    k = np.arange(max(0, sample - bad), min(good, sample) + 1)
    logs = -sum(special.gammaln(n + 1) for n in (k, good - k, sample - k, bad - sample + k))
    return finite_law(k, np.exp(logs - logs.max()))


def poisson(lam):
    """From p(k) / p(k - 1) = lam / k. For large means SciPy's cdf loses much of the upper tail."""
    reach = 12 * lam**0.5 + 30
    k = np.arange(max(int(lam - reach), 0), int(lam + reach))
    logs = np.append(0, np.log(lam / k[1:]).cumsum())
    return finite_law(k, np.exp(logs - logs.max()))


def polya_gamma(h, z):
    """A signed mixture of first-passage laws (Polson, Scott and Windle 2013, section 2.3)."""
    k, c = np.arange(80), abs(z) / 2
    logs = special.gammaln(k + h) - special.gammaln(h) - special.gammaln(k + 1)
    logs, level = logs + h * np.log1p(np.exp(-2 * c)) - 2 * k * c, 2 * k + h

    def cdf(x):
        root = np.sqrt(np.maximum(4 * np.asarray(x, float)[..., None], 1e-300))
        first = special.log_ndtr(c * root - level / root)
        second = special.log_ndtr(-c * root - level / root) + 2 * c * level
        return (np.exp(logs + np.logaddexp(first, second)) @ (-1.0) ** k).clip(0, 1)

    return Law(cdf, between=(0, 10 + h))


def generalized_inverse_gaussian(p, a, b):
    """By Simpson's rule in log x, on a grid that covers the mass."""
    t = np.linspace(-700, 700, 14_001)
    for _ in range(3):
        logs = p * t - (a * np.exp(t) + b * np.exp(-t)) / 2
        inside = np.flatnonzero(logs > logs.max() - 45)
        grid, t = t, np.linspace(t[inside[0] - 1], t[inside[-1] + 1], 14_001)
    sums = integrate.cumulative_simpson(np.exp(logs - logs.max()), x=grid, initial=0)
    spline = interpolate.CubicSpline(grid, sums / sums[-1])
    return Law(
        lambda x: spline(np.log(x, dtype=float).clip(grid[0], grid[-1])).clip(0, 1),
        lambda u: np.exp(np.interp(u, sums / sums[-1], grid)),
    )


def stable(alpha, beta, loc, scale):
    """The three that have a closed form. Others are tested by their characteristic function."""
    if alpha == 2:
        return stats.norm(loc, scale * 2**0.5)
    return {0: stats.cauchy, 1: stats.levy, -1: stats.levy_l}[beta](loc, scale)


def tweedie(mean, power, dispersion):
    if power == 2:
        return stats.gamma(1 / dispersion, 0, dispersion * mean)
    k, lam = np.arange(400), mean ** (2 - power) / (dispersion * (2 - power))
    shapes, scale = (
        k[1:] * (2 - power) / (power - 1),
        dispersion * (power - 1) * mean ** (power - 1),
    )

    def cdf(x):
        sums = special.gammainc(shapes, np.maximum(x, 0, dtype=float)[..., None] / scale)
        return (sums @ stats.poisson.pmf(k[1:], lam) + np.exp(-lam)) * (x >= 0)

    return Law(cdf, between=(0, 100 * mean + 100))


def pert(left, mode, right, weight):
    share = (mode - left) / (right - left)
    return stats.beta(1 + weight * share, 1 + weight * (1 - share), left, right - left)


INVERSION = ("inversion",)

# fmt: off
CONTINUOUS = [
    Row("Uniform", lambda a, b: stats.uniform(a, b - a), [(0, 1), (-3, 7.5)], (), "uniform",
        domain=ordered(2), support=lambda a, b: (a, np.nextafter(b, -inf))),
    Row("Normal", stats.norm, [(0, 1), (-3, 0.25)], ("box-muller", "inversion"), "normal",
        domain=st.tuples(real, size), support=anywhere),
    Row("LogNormal", lambda m, s: stats.lognorm(s, 0, np.exp(m)), [(0, 1), (2, 5)],
        ("ziggurat", "inversion"), "lognormal",
        domain=st.tuples(real, size), support=from_zero),
    Row("Exponential", lambda s: stats.expon(0, s), [(1,), (0.2,)], INVERSION, "exponential",
        domain=st.tuples(size), support=from_zero),
    Row("Gamma", lambda a, s: stats.gamma(a, 0, s),
        [(2.5, 1), (0.3, 2), (0.999, 1), (1, 3), (1.001, 1), (40, 0.5), (1e5, 1)],
        ("marsaglia-tsang",), "gamma",
        domain=st.tuples(size, size), support=from_zero),
    Row("InverseGamma", lambda a, s: stats.invgamma(a, 0, s), [(3, 2), (0.5, 1), (1, 1)],
        ("marsaglia-tsang",),
        domain=st.tuples(positive, positive), support=from_zero, c_name="inverse_gamma"),
    Row("Beta", stats.beta, [(5, 3), (0.5, 0.7), (0.3, 4), (4, 0.6), (1, 1), (1, 2), (900, 40)],
        ("gamma-ratio", "rejection", "inversion"), "beta",
        domain=st.tuples(positive, positive), support=lambda *_: (0, 1)),
    Row("ChiSquare", stats.chi2, [(7.5,), (1,), (1.99,), (2,)], ("marsaglia-tsang",), "chisquare",
        domain=st.tuples(positive), support=from_zero),
    Row("StudentT", stats.t, [(5, 0, 1), (0.7, 0, 1), (2, 0, 1), (300, 4, 2)], ("gamma-ratio",),
        "standard_t", 1,
        domain=st.tuples(positive, real, positive), support=anywhere),
    Row("F", snedecor, [(2, 4), (0.8, 9), (9, 1.5), (1, 1), (50, 70)], ("gamma-ratio",), "f",
        domain=st.tuples(positive, positive), support=from_zero),
    Row("NoncentralChiSquare", stats.ncx2, [(4, 2), (0.9, 3), (1, 5), (0.5, 80), (3, 0)], (),
        "noncentral_chisquare",
        domain=st.tuples(positive, size), support=from_zero),
    Row("NoncentralF", stats.ncf, [(4, 9, 2), (0.8, 3, 50), (6, 1.5, 1)], (), "noncentral_f",
        domain=st.tuples(positive, positive, size), support=from_zero),
    Row("Laplace", stats.laplace, [(0, 1), (2, 3)], (), "laplace",
        domain=st.tuples(real, size), support=anywhere),
    Row("Logistic", stats.logistic, [(0, 1), (2, 3)], (), "logistic",
        domain=st.tuples(real, size), support=anywhere),
    Row("Gumbel", stats.gumbel_r, [(0, 1), (2, 3)], INVERSION, "gumbel",
        domain=st.tuples(real, size), support=anywhere),
    Row("Cauchy", stats.cauchy, [(0, 1), (2, 3)], (), "standard_cauchy", 0,
        domain=st.tuples(real, positive), support=anywhere),
    Row("Weibull", lambda a, s: stats.weibull_min(a, 0, s), [(1.5, 1), (0.3, 2)],
        ("ziggurat", "inversion"), "weibull", 1,
        domain=st.tuples(size, positive), support=from_zero),
    Row("Rayleigh", lambda s: stats.rayleigh(0, s), [(1,), (3,)], INVERSION, "rayleigh",
        domain=st.tuples(size), support=from_zero),
    Row("Power", stats.powerlaw, [(3,), (0.2,)], INVERSION, "power",
        domain=st.tuples(positive), support=lambda _: (0, 1)),
    Row("Pareto", lambda a, s: stats.pareto(a, 0, s), [(2, 2), (0.4, 1)], INVERSION,
        domain=st.tuples(positive, positive),
        support=lambda _, s: (s, inf), c_name="classical_pareto"),
    Row("Lomax", lambda a, s: stats.lomax(a, 0, s), [(4, 1), (0.4, 2)], INVERSION, "pareto", 1,
        domain=st.tuples(positive, positive), support=from_zero),
    Row("Triangular", lambda a, m, b: stats.triang((m - a) / (b - a), a, b - a),
        [(0, 1, 4), (-1, -1, 2), (-1, 2, 2)], (), "triangular",
        domain=ordered(3), support=lambda a, _, b: (a, b)),
    Row("Epanechnikov", lambda m, s: stats.beta(2, 2, m - s, 2 * s), [(0, 1), (2, 3)], INVERSION,
        domain=st.tuples(real, size), support=lambda m, s: (m - s, m + s), c_name="epanechnikov"),
    Row("VonMises", von_mises, [(0, 2), (1, 0), (3, 0.01), (-8, 40)], (), "vonmises",
        domain=st.tuples(real, size), support=lambda *_: (-np.pi, np.pi)),
    Row("Wald", wald, [(1, 3), (50, 0.5), (0.1, 2)], (), "wald",
        domain=st.tuples(positive, positive), support=from_zero),
    Row("TruncatedNormal", truncated_normal,
        [(0, 1, 2, inf), (0, 1, -0.59, 5), (0, 1, -0.61, 0.62), (3, 2, -inf, -9), (0, 1, 10, 10.01),
         (1, 2, -inf, inf), (0, 1, -0.1, 0.1)], ("rejection",), "truncated_normal",
        domain=st.builds(lambda m, s, ab: (m, s, *ab), real, positive, ordered(2, st.floats(-inf))),
        support=lambda m, s, a, b: (a, b)),
    Row("PolyaGamma", polya_gamma,
        [(1, 0), (1, 3), (2.7, 0), (0.3, -1), (1.44, 0), (1.45, 0), (6, 2), (60, 50)],
        domain=st.tuples(positive.map(lambda h: min(h, 30)), real), support=from_zero,
        c_name="polya_gamma"),
    Row("GeneralizedInverseGaussian", generalized_inverse_gaussian,
        [(0.5, 1, 2), (-3, 2, 0.1), (0, 1e-12, 1e-12), (2, 3, 0), (-2, 0, 3), (1e4, 1, 1)],
        domain=st.tuples(real, positive, positive), support=from_zero,
        c_name="generalized_inverse_gaussian"),
    Row("Stable", stable, [(2, 0.5, 1, 2), (1, 0, 1, 2), (0.5, 1, 0, 1), (0.5, -1, 0, 3)],
        domain=st.tuples(
            chance.filter(bool).map(lambda p: 2 * p), st.floats(-1, 1), real, positive
        ),
        support=anywhere, c_name="stable"),
    Row("Tweedie", tweedie, [(2, 1.5, 1), (0.3, 1.1, 2), (5, 1.9, 0.5), (3, 2, 0.5)],
        domain=st.tuples(size, st.floats(1, 2), positive), support=from_zero, c_name="tweedie"),
    Row("LogGamma", stats.loggamma, [(2.5,), (0.01,), (1,), (1e4,)],
        domain=st.tuples(positive), support=anywhere, c_name="log_gamma"),
    Row("SkewNormal", stats.skewnorm, [(3, 0, 1), (-0.5, 2, 3), (0, 0, 1)],
        domain=st.tuples(real, real, positive), support=anywhere, c_name="skew_normal"),
    Row("GeneralizedExtremeValue", lambda xi, m, s: stats.genextreme(-xi, m, s),
        [(0.2, 0, 1), (-0.4, 2, 3), (0, 0, 1), (1e-20, 0, 1), (2, 1, 1)],
        domain=st.tuples(real, real, positive), support=anywhere,
        c_name="generalized_extreme_value"),
    Row("GeneralizedPareto", stats.genpareto, [(0.2, 0, 1), (-0.4, 2, 3), (0, 0, 1), (1e-20, 0, 1)],
        domain=st.tuples(real, real, positive), support=lambda xi, m, s: (m, inf),
        c_name="generalized_pareto"),
    Row("PERT", pert, [(1, 2, 9, 4), (-1, -1, 2, 4), (0, 1, 2, 0), (0, 0.3, 1, 300)],
        domain=st.builds(lambda x, w: (*x, min(w, 1e300)), ordered(3), size),
        support=lambda a, _, b, w: (a, b), c_name="pert"),
]
DISCRETE = [
    Row("BetaBinomial", stats.betabinom, [(10, 2, 3), (500, 0.3, 0.2), (2000, 40, 0.5)],
        domain=st.tuples(count, positive, positive), support=lambda n, *_: (0, n),
        c_name="beta_binomial"),
    Row("Bernoulli", stats.bernoulli, [(0.4,), (0.001,)],
        domain=st.tuples(chance), support=lambda p: (int(p == 1), int(p > 0)), c_name="bernoulli"),
    Row("Integers", stats.randint, [(0, 1000), (-3, 4), (0, 2**24), (0, 2**24 + 1), (5, 2**45)], (),
        "integers",
        domain=ordered(2, st.integers(-MAX - 1, MAX)), support=lambda a, b: (a, b - 1)),
    Row("Binomial", stats.binom,
        [(30, 0.6), (1, 0.3), (19, 0.5), (20, 0.5), (999, 0.01), (1001, 0.99), (10**6, 0.3),
         (79, 0.5), (80, 0.5), (127, 0.5), (128, 0.5), (10**10, 0.4), (31, 0.5), (32, 0.5)],
        ("btrs", "normal-score", "inversion"), "binomial",
        domain=st.tuples(count, chance), support=lambda n, _: (0, n)),
    Row("Poisson", poisson, [(7,), (0.01,), (9.99,), (10,), (14.05,), (39.9,), (40,), (63.9,),
                             (64,), (1000,), (3.5e7,), (3.7e7,), (7.99,), (8,)],
        ("ptrs", "normal-score", "inversion"), "poisson",
        domain=st.tuples(size.map(lambda lam: min(lam, 9.2e18))), support=from_zero),
    Row("Geometric", stats.geom, [(0.25,), (0.999,), (3e-4,), (1e-4,), (7e-8,), (5e-8,)],
        ("ziggurat", "inversion"), "geometric",
        domain=st.tuples(chance.filter(bool)), support=lambda _: (1, inf)),
    Row("NegativeBinomial", stats.nbinom, [(4, 0.75), (0.3, 0.1), (200, 0.4), (2, 1e-5)],
        ("mixture",), "negative_binomial",
        domain=st.tuples(positive, chance.filter(bool)), support=from_zero),
    Row("Logarithmic", logarithmic, [(0.5,), (0.01,), (0.9997,), (0.9999,)], ("kemp",),
        "logseries",
        domain=st.tuples(chance.filter(lambda p: p < 1)), support=lambda _: (1, inf)),
    Row("Hypergeometric", hypergeometric,
        [(6, 94, 10), (23, 80, 50), (24, 80, 50), (900, 100, 950), (10**5, 10**6, 3 * 10**4)],
        ("ratio-of-uniforms",), "hypergeometric",
        domain=st.builds(lambda g, b, n: (g, b, n % (g + b + 1)), count, count, count),
        support=lambda g, b, n: (max(0, n - b), min(g, n))),
    Row("Zipf", zipf, [(2,), (1.2,), (6,)], (), "zipf",
        domain=st.tuples(positive.map(lambda x: max(1 + x, 1 + 2**-52))),
        support=lambda _: (1, inf)),
]
# fmt: on
ROWS = CONTINUOUS + DISCRETE


def admits(row, parameters):
    """Whether parameters from a row's domain also meet its relations."""
    if row.name != "NegativeBinomial":
        return True
    n, p = parameters
    return (1 - p) / p * (n + 10 * n**0.5) < 9e18


def takes(row, parameters, method):
    """Inversion of counts states a limit on the variance."""
    walks = method == "inversion" and row.name in ("Poisson", "Binomial")
    return not (walks and parameters[0] > 1e6)


def has_generator_method(row, parameters):
    extra = parameters[row.generator_arity :]
    return bool(row.generator_method) and extra in ((), (1,), (0, 1))


def call(rng, row, parameters, **keywords):
    return getattr(rng, row.generator_method)(*parameters[: row.generator_arity], **keywords)
