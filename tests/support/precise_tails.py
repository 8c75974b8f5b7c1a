"""The normal, gamma and beta integrals in mpmath, with all the digits of both tails."""

import mpmath as mp
from mpmath import exp, inf, log, log1p, loggamma, sqrt

DIGITS = 50


def phi(z):
    return mp.npdf(z) / abs(z) if z < -1e25 else 1 if z > 1e25 else mp.ncdf(z)


def outward_mass(log_density, slope, bend):
    """Of a log-concave density from 0 up, where it has this slope (<= 0) and curvature."""
    width, peak = min(1 / (abs(slope) + sqrt(bend)), 1), log_density(0)
    total, start = 0, 0
    while log_density(start) > peak - 50:
        total += width * mp.fsum(w * exp(log_density(start + width * x) - peak) for x, w in NODES)
        start += width
        width *= 1.5 if log_density(start + 2 * width) > log_density(start) - 15 else 1
    return total * exp(peak)


with mp.workdps(DIGITS):
    NODES = list(zip(*mp.gauss_quadrature(20, "legendre01"), strict=True))


def both(tail, is_upper):
    return (1 - tail, tail) if is_upper else (tail, 1 - tail)


def gamma_tails(a, x):
    if a < 50 and x < 1e4:
        if x < 1:
            return both(x**a * exp(-x - loggamma(a + 1)) * mp.hyp1f1(1, a + 1, x), False)
        upper = mp.gammainc(a, x, inf, regularized=True)
        return both(upper, True) if x > a else both(mp.gammainc(a, 0, x, regularized=True), False)
    sign, rest = (1 if x > a else -1), a * log(x) - loggamma(a)
    tail = outward_mass(lambda t: rest + a * sign * t - x * exp(sign * t), a - x, x)
    return both(tail, x > a)


def beta_tails(a, b, x, y):
    log_beta = loggamma(a) + loggamma(b) - loggamma(a + b)
    if x > y:
        return beta_tails(b, a, y, x)[::-1]
    if (a + b) * x < 60:
        series = mp.hyp2f1(a + b, 1, a + 1, x)
        return both(exp(a * log(x) + b * log1p(-x) - log_beta) / a * series, False)
    sign = 1 if b * x > a * y else -1

    def log_density(t):
        odds = x / y * exp(sign * t)
        return a * log(odds) - (a + b) * log1p(odds) - log_beta

    return both(outward_mass(log_density, a * y - b * x, (a + b) * x * y), sign > 0)
