"""The named laws in mpmath. Each takes a point and the parameters, and gives the density, the lower
tail and the upper tail, each with all its digits. `SWEEPS` draws parameters for each.
"""

from functools import partial

import mpmath as mp
from mpmath import exp, expm1, inf, log, log1p, loggamma, mpf, pi, sqrt

from support import precise_integrals as integrals
from support.precise_tails import DIGITS, beta_tails, both, gamma_tails, outward_mass, phi


def by_hazard(hazard, rate):
    """A hazard far beyond the floats keeps only its order, or mpmath would take hours."""
    if hazard > (cap := mpf("1e400")):
        hazard, rate = cap * (1 + log(hazard / cap)), 1
    return rate * exp(-hazard), -expm1(-hazard), exp(-hazard)


def swapped(values):
    return values[0], values[2], values[1]


def symmetric(density, tail):
    def law(x, loc, scale):
        z = (x - loc) / scale
        return density(z) / scale, *both(tail(abs(z)), z > 0)

    return law


def gamma(x, a, scale):
    return exp(a * log(x / scale) - x / scale - loggamma(a)) / x, *gamma_tails(a, x / scale)


def inverse_gamma(x, a, scale):
    density, lower, upper = gamma(1 / x, a, 1 / scale)
    return density / x**2, upper, lower


def beta_by_odds(odds, a, b):
    """The density is that of the log odds."""
    logs = a * log(odds) - (a + b) * log1p(odds) - loggamma(a) - loggamma(b) + loggamma(a + b)
    return exp(logs), *beta_tails(a, b, odds / (1 + odds), 1 / (1 + odds))


def beta(x, a, b):
    density, *tails = beta_by_odds(x / (1 - x), a, b)
    return density / (x * (1 - x)), *tails


def snedecor(x, m, n):
    density, *tails = beta_by_odds(m * x / n, m / 2, n / 2)
    return density / x, *tails


def student(x, df, loc, scale):
    z = (x - loc) / scale or mpf("1e-99")
    density, _, outer = beta_by_odds(z * z / df, mpf(0.5), df / 2)
    return density / abs(z * scale), *both(outer / 2, z > 0)


def lognormal(x, mean, sigma):
    z = (log(x) - mean) / sigma
    return mp.npdf(z) / (x * sigma), phi(z), phi(-z)


def triangular(x, a, m, b):
    if x > m:
        return swapped(triangular(-x, -b, -m, -a))
    return 2 * (x - a) / ((b - a) * (m - a)), *both((x - a) ** 2 / ((b - a) * (m - a)), False)


def wald(x, mean, scale):
    r = sqrt(scale / x)
    z, second = r * (x / mean - 1), exp(2 * scale / mean) * phi(-r * (x / mean + 1))
    return r / x * mp.npdf(z), phi(z) + second, phi(-z) - second


def truncated_normal(x, loc, scale, low, high):
    def mass(a, b):
        a, b = (a - loc) / scale, (b - loc) / scale
        return phi(-a) - phi(-b) if a > 0 else phi(b) - phi(a)

    total = mass(low, high)
    return mp.npdf(x, loc, scale) / total, mass(low, x) / total, mass(x, high) / total


def unbent(x, xi, loc, scale):
    z = (x - loc) / scale
    return log1p(xi * z) / xi if xi else z, 1 / (scale * (1 + xi * z))


def extreme_value(x, *parameters):
    t, slope = unbent(x, *parameters)
    return swapped(by_hazard(exp(-t), exp(-t) * slope))


def log_gamma(t, a):
    density, *tails = gamma(exp(t), a, 1)
    return density * exp(t), *tails


def pert(x, left, mode, right, weight):
    width, odds = right - left, (x - left) / (right - x)
    shapes = 1 + weight * (mode - left) / width, 1 + weight * (right - mode) / width
    density, *tails = beta_by_odds(odds, *shapes)
    return density * width / ((x - left) * (right - x)), *tails


def bent_law(rng):
    return rng.normal() * spread(rng, [-1, -20][rng.integers(2)], 1), *placed(rng)


def log_choose(n, k):
    return loggamma(n + 1) - loggamma(k + 1) - loggamma(n - k + 1)


def poisson(k, lam):
    return exp(k * log(lam) - lam - loggamma(k + 1)), *gamma_tails(k + 1, lam)[::-1]


def binomial(k, n, p):
    tails = beta_tails(k + 1, n - k, p, 1 - p)[::-1] if k < n else (1, 0)
    return exp(log_choose(n, k) + k * log(p) + (n - k) * log1p(-p)), *tails


def negative_binomial(k, n, p):
    mass = exp(log_choose(n + k - 1, k) + n * log(p) + k * log1p(-p))
    return mass, *beta_tails(n, k + 1, p, 1 - p)


def logarithmic(k, p):
    """The sum of p^j / j from k + 1 on is the integral of t^k / (1 - t) up to p."""
    rate = k + 1 + p / (1 - p)
    cuts = [0, *(4**j / rate for j in range(-1, 40) if 4**j / rate < 300 / (k + 1)), 300 / (k + 1)]
    with mp.workdps(30):
        rest = mp.quad(lambda s: exp(-(k + 1) * s) / (1 - p - p * expm1(-s)), cuts)
    return p**k / k / -log1p(-p), *both(p ** (k + 1) * rest / -log1p(-p), True)


def zipf(k, a):
    def onwards(j):
        with mp.extradps(int(min(a * log(j), 2000))):
            return mp.zeta(a, j) - (mp.zeta(a, 2**63) if a < 60 else 0)

    return k**-a / onwards(1), *both(onwards(k + 1) / onwards(1), True)


def hypergeometric(k, good, bad, n):
    def log_mass(j):
        return log_choose(good, j) + log_choose(bad, n - j) - log_choose(good + bad, n)

    def ratio(j):
        return (good - j) * (n - j) / ((j + 1) * (bad - n + j + 1))

    mass = exp(log_mass(k))
    if k == min(good, n):
        return mass, 1, 0
    if (k + 0.5) * (good + bad) < n * good:
        return mass, *both(hypergeometric(n - k - 1, bad, good, n)[2], False)
    bend = 1 / (k + 1) + 1 / (good - k) + 1 / (n - k) + 1 / (bad - n + k + 1)
    if bend < 1e-6 and ratio(k) > 0.99:  # Euler and Maclaurin's midpoint formula
        slope = log(ratio(k))
        tail = outward_mass(lambda t: log_mass(k + 0.5 + t), slope, bend)
        for order, weight in ((1, mpf(1) / 24), (3, mpf(-7) / 5760), (5, mpf(31) / 967680)):
            tail += weight * mp.diff(lambda j: exp(log_mass(j)), k + 0.5, order)
        return mass, *both(tail, True)
    tail, term = 0, mass
    while term > tail * 1e-20:
        term, k = term * ratio(k), k + 1
        tail += term
    return mass, *both(tail, True)


def spread(rng, low, high):
    return 10 ** rng.uniform(low, high)


def shape(rng):
    """Mostly where the methods change, and otherwise anywhere."""
    return spread(rng, *[(-1, 1.7), (-1, 1.7), (-4, 4), (0, 18), (-60, 0)][rng.integers(5)])


def scale(rng):
    return [1.0, spread(rng, -2, 2), spread(rng, -200, 200)][rng.integers(3)]


def placed(rng):
    size = scale(rng)
    return [0.0, size * rng.normal()][rng.integers(2)], size


def chance(rng):
    return [rng.random(), spread(rng, -17, 0), 1 - spread(rng, -15, -0.1)][rng.integers(3)]


def count(rng):
    return int(spread(rng, 0, [2, 4, 18.9][rng.integers(3)]))


def shape_and_scale(rng):
    return shape(rng), scale(rng)


def two_shapes(rng):
    return shape(rng), shape(rng)


def window(rng):
    low, width = rng.normal() * spread(rng, -1, 5), spread(rng, -8, 1.5)
    ends = [(low, low + width), (low, inf), (-inf, low), (-width, 2 * width)][rng.integers(4)]
    return 0.0, 1.0, *map(float, ends)


def urn(rng):
    good, bad = count(rng), count(rng)
    return good, bad, max(int(min(good + bad, 2**62) * rng.random() ** 2), 1)


def few_failures(rng):
    p = chance(rng)
    return min(shape(rng), 1e17 * p), max(p, 1e-16)


def signed(rng, size):
    return size * (1 if rng.random() < 0.5 else -1)


def noncentrality(rng):
    return spread(rng, *[(-1, 2.5), (-1, 2.5), (2.5, 5), (5, 18), (-30, 0)][rng.integers(5)])


def claims(rng):
    """A Tweedie law, by the mean count of its gammas and the shape of each."""
    count, each = noncentrality(rng), spread(rng, *[(-1, 1), (-9, 0), (0, 3)][rng.integers(3)])
    mean, power = spread(rng, -3, 3), 1 + 1 / (1 + each)
    return mean, power, mean ** (2 - power) / (2 - power) / count


def two_terms(rng):
    root, ratio = spread(rng, *[(-1, 2), (-40, 0), (2, 16)][rng.integers(3)]), spread(rng, -3, 3)
    return signed(rng, shape(rng)), root * ratio, root / ratio


def angles(rng):
    mu = [0.0, rng.uniform(-3, 3), signed(rng, 3.14159265 - spread(rng, -7, -1))][rng.integers(3)]
    return mu, shape(rng)


def index_and_skew(rng):
    near = spread(rng, -15, -1)
    alpha = [rng.uniform(0.3, 2), 1 + signed(rng, near), 2 - near, spread(rng, -2, -0.5), 1.0]
    beta = [rng.uniform(-1, 1), 1.0, 1 - spread(rng, -15, -1), spread(rng, -15, -1), 0.0]
    alpha, beta = (x[rng.choice(5, p=[0.4, 0.25, 0.1, 0.15, 0.1])] for x in (alpha, beta))
    return alpha, signed(rng, beta), 0.0, [1.0, 4.0][rng.integers(2)]


def tilted(rng):
    h = spread(rng, *[(-1, 2), (-1, 2), (-20, 0), (2, 6)][rng.integers(4)])
    return h, [0.0, spread(rng, -3, 2), spread(rng, -1, 2), spread(rng, 1, 9)][rng.integers(4)]


SWEEPS = {
    "Normal": (symmetric(mp.npdf, lambda z: phi(-z)), placed),
    "Laplace": (symmetric(lambda z: exp(-abs(z)) / 2, lambda z: exp(-z) / 2), placed),
    "Logistic": (symmetric(lambda z: mp.sech(z / 2) ** 2 / 4, lambda z: 1 / (1 + exp(z))), placed),
    "Cauchy": (symmetric(lambda z: 1 / (pi + pi * z * z), lambda z: mp.acot(z) / pi), placed),
    "Epanechnikov": (
        symmetric(lambda z: 0.75 * (1 - z * z), lambda z: (1 - z) ** 2 * (2 + z) / 4),
        placed,
    ),
    "Gumbel": (lambda x, m, s: swapped(by_hazard(exp((m - x) / s), exp((m - x) / s) / s)), placed),
    "Uniform": (
        lambda x, a, b: (1 / (b - a), (x - a) / (b - a), (b - x) / (b - a)),
        lambda rng: sorted(placed(rng)),
    ),
    "Triangular": (triangular, lambda rng: sorted([*placed(rng), rng.normal()])),
    "LogNormal": (lognormal, lambda rng: (rng.normal() * spread(rng, -1, 2), spread(rng, -6, 2))),
    "Exponential": (lambda x, s: by_hazard(x / s, 1 / s), lambda rng: [scale(rng)]),
    "Rayleigh": (lambda x, s: by_hazard((x / s) ** 2 / 2, x / s**2), lambda rng: [scale(rng)]),
    "Weibull": (lambda x, a, s: by_hazard((x / s) ** a, a / x * (x / s) ** a), shape_and_scale),
    "Pareto": (lambda x, a, s: by_hazard(a * log(x / s), a / x), shape_and_scale),
    "Lomax": (lambda x, a, s: by_hazard(a * log1p(x / s), a / (x + s)), shape_and_scale),
    "Power": (lambda x, a: swapped(by_hazard(-a * log(x), a / x)), lambda rng: [shape(rng)]),
    "Gamma": (gamma, shape_and_scale),
    "ChiSquare": (lambda x, df: gamma(x, df / 2, 2), lambda rng: [shape(rng)]),
    "InverseGamma": (inverse_gamma, shape_and_scale),
    "Beta": (beta, two_shapes),
    "F": (snedecor, two_shapes),
    "StudentT": (student, lambda rng: (shape(rng), *placed(rng))),
    "Wald": (wald, lambda rng: (spread(rng, -8, 8), spread(rng, -8, 8))),
    "TruncatedNormal": (truncated_normal, window),
    "LogGamma": (log_gamma, lambda rng: [shape(rng)]),
    "GeneralizedExtremeValue": (extreme_value, bent_law),
    "GeneralizedPareto": (lambda *given: by_hazard(*unbent(*given)), bent_law),
    "PERT": (pert, lambda rng: (*sorted([*placed(rng), rng.normal()]), spread(rng, -2, 3))),
    "Bernoulli": (lambda k, p: (p, 1, 0) if k else (1 - p, 1 - p, p), lambda rng: [chance(rng)]),
    "Integers": (
        lambda k, a, b: (1 / (b - a), (k + 1 - a) / (b - a), (b - 1 - k) / (b - a)),
        lambda rng: (-count(rng), count(rng)),
    ),
    "Geometric": (
        lambda k, p: (p * (1 - p) ** (k - 1), *by_hazard(-k * log1p(-p), 0)[1:]),
        lambda rng: [chance(rng)],
    ),
    "Poisson": (poisson, lambda rng: [shape(rng) * 9]),
    "Binomial": (binomial, lambda rng: (count(rng), chance(rng))),
    "NegativeBinomial": (negative_binomial, few_failures),
    "Logarithmic": (logarithmic, lambda rng: [chance(rng)]),
    "Zipf": (zipf, lambda rng: [1 + spread(rng, -6, 1.7)]),
    "Hypergeometric": (hypergeometric, urn),
}
# Their references take up to a second a point.
SLOW_SWEEPS = {
    "SkewNormal": (integrals.skew_normal, lambda rng: (signed(rng, shape(rng)), *placed(rng))),
    "NoncentralChiSquare": (
        integrals.noncentral_chisquare,
        lambda rng: (shape(rng), noncentrality(rng)),
    ),
    "NoncentralF": (integrals.noncentral_f, lambda rng: (*two_shapes(rng), noncentrality(rng))),
    "Tweedie": (integrals.tweedie, claims),
    "GeneralizedInverseGaussian": (integrals.generalized_inverse_gaussian, two_terms),
    "VonMises": (integrals.von_mises, angles),
    "BetaBinomial": (integrals.beta_binomial, lambda rng: (count(rng), *two_shapes(rng))),
    "Stable": (integrals.stable, index_and_skew),
    "Stable/S0": (partial(integrals.stable, centred=True), index_and_skew),
    "PolyaGamma": (integrals.polya_gamma, tilted),
}
SWEEPS |= SLOW_SWEEPS


def precisely(name, x, parameters):
    """Large and small shapes cancel, and so need more digits."""
    sizes = [abs(mp.log10(abs(p))) for p in parameters[:2] if p]
    with mp.workdps(DIGITS + 30 + int(min(max(sizes, default=0), 70))):
        return [mpf(v) for v in SWEEPS[name][0](mpf(x), *map(mpf, parameters))]
