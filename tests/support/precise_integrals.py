"""The laws of `precise.py` whose functions are integrals or long sums, from their definitions."""

from itertools import count, pairwise

import mpmath as mp
from mpmath import cos, exp, expm1, inf, log, loggamma, mpf, pi, sin, sqrt, tan

from support.precise_tails import NODES, beta_tails, both, gamma_tails, phi

SMALL = mpf(10) ** -19


def integral(f, width, limit=inf, rest=None):
    """Of the functions in the vector f(t), from 0. A panel must agree with its two halves.

    It ends where a panel adds nothing, or where `rest` bounds what is left by nothing.
    """

    def panel(start, width):
        values = [(w, f(start + width * x)) for x, w in NODES]
        return [width * mp.fsum(w * v[k] for w, v in values) for k in range(len(values[0][1]))]

    start, width = mpf(0), min(mpf(width), limit)
    whole = panel(start, width)
    total = [0] * len(whole)
    while True:
        first, second = panel(start, width / 2), panel(start + width / 2, width / 2)
        halves = [a + b for a, b in zip(first, second, strict=True)]
        sums = [a + b for a, b in zip(total, halves, strict=True)]
        if any(abs(a - b) > 1e-15 * abs(s) for a, b, s in zip(whole, halves, sums, strict=True)):
            width, whole = width / 2, first
            continue
        total, start = sums, start + width
        left = halves if rest is None else [rest(start)] * len(total)
        is_all = all(abs(a) <= SMALL * abs(s) for a, s in zip(left, total, strict=True))
        if is_all or start >= limit:
            return total
        width = min(2 * width, limit - start)
        whole = panel(start, width)


def mass(f, width, limit=inf):
    return integral(lambda t: [f(t)], width, limit)[0] if limit > 0 else 0


def skew_normal(x, a, loc, scale):
    if a < 0:
        density, lower, upper = skew_normal(-x, -a, -loc, scale)
        return density, upper, lower

    def density(z):
        return 2 * mp.npdf(z) * phi(a * z)

    def below(z):
        return mass(lambda t: density(z - t), 3 / (1 + a + (1 + a * a) * abs(z)))

    z = (x - loc) / scale
    if z > 0.5:
        return density(z) / scale, *both(mass(lambda t: density(z + t), 3 / (1 + z)), True)
    lower = below(min(z, 0)) + mass(density, 3 / (1 + a), z)
    return density(z) / scale, *both(lower, False)


def poisson_mixture(mean, kernel, tails, step):
    """The density of log x, or of the log odds, and the tails. Its components go by the count.

    Terms that vary slowly are summed at every few counts, which changes nothing before digit 30.
    """

    def log_mass(j):
        return j * log(mean) - mean - loggamma(j + 1) if j else -mean

    low, high = 0, 1
    while mean and log_mass(high + 1) + kernel(high + 1) > log_mass(high) + kernel(high):
        low, high = high, 2 * high
    while high - low > 1 + sqrt(low / (1 + step)) / 4:
        j = (low + high) // 2
        rising = mean and log_mass(j + 1) + kernel(j + 1) > log_mass(j) + kernel(j)
        low, high = (j, high) if rising else (low, j)
    stride = max(int(sqrt(low / (1 + step)) / 2) - 1, 1)

    def summed(upper):
        density = tail = 0
        for counts in (count(low, stride), range(low - stride, -1, -stride)):
            for j in counts:
                terms = exp(log_mass(j) + kernel(j)), exp(log_mass(j)) * tails(j)[upper]
                density, tail = density + terms[0], tail + terms[1]
                if j != low and terms[0] <= SMALL * density and terms[1] <= SMALL * tail / 100:
                    break
        density, tail = stride * density, stride * tail
        if j > 0 and low >= stride:  # with tiny shapes the count 0 may matter, however rare
            density, tail = density + exp(kernel(0) - mean), tail + exp(-mean) * tails(0)[upper]
        return density, *both(tail, upper)

    if not mean:
        return exp(kernel(0)), *tails(0)
    upper = low + 1 > mean and (high > 1 or tails(0)[1] < 0.5)
    found = summed(upper)
    return found if found[1 + upper] < 0.99 else summed(not upper)


def gamma_mixture(x, mean, first, step):
    def kernel(j):
        shape = first + j * step
        return shape * log(x) - x - loggamma(shape) if shape else -inf

    def tails(j):
        return gamma_tails(first + j * step, x) if first or j else (1, 0)

    return poisson_mixture(mean, kernel, tails, step)


def noncentral_chisquare(x, df, nonc):
    density, *tails = gamma_mixture(x / 2, nonc / 2, df / 2, 1)
    return density / x, *tails


def noncentral_f(f, m, n, nonc):
    a, b, x, y = m / 2, n / 2, m * f / (m * f + n), n / (m * f + n)

    def kernel(j):
        log_beta = loggamma(a + j) + loggamma(b) - loggamma(a + j + b)
        return (a + j) * log(x) + b * log(y) - log_beta

    density, *tails = poisson_mixture(nonc / 2, kernel, lambda j: beta_tails(a + j, b, x, y), 1)
    return density / f, *tails


def tweedie(x, mean, power, dispersion):
    count, step = mean ** (2 - power) / dispersion / (2 - power), (2 - power) / (power - 1)
    density, *tails = gamma_mixture(x / mean * count * step, count, 0, step)
    return density / x, *tails


def generalized_inverse_gaussian(x, p, a, b):
    def log_density(t):  # of the logarithm
        return p * t - (a * exp(t) + b * exp(-t)) / 2

    def beyond(t, sign, limit=inf):
        right, left, own = a * exp(t) / 2, b * exp(-t) / 2, log_density(t)
        width = 2 / (1 + sqrt(right + left) + abs(right - left - p) / 4)
        falling = lambda u: exp(max(log_density(t + sign * u) - own, -1e6))  # noqa: E731
        return exp(own) * mass(falling, width, min(limit, 2000 if a * b else inf))

    root = sqrt(p * p + a * b)
    mode, t = log((p + root) / a if p >= 0 else b / (root - p)), log(x)
    sign = 1 if t > mode else -1
    outer, inner = beyond(t, sign), beyond(mode, -sign) + beyond(mode, sign, abs(t - mode))
    total = outer + inner
    return exp(log_density(t)) / total / x, *[inner / total, outer / total][::sign]


def von_mises(x, mu, kappa):
    def between(low, high):
        cuts = sorted({low, high, *(t for k in range(-2, 3) if low < (t := mu + k * pi) < high)})
        total = 0
        for start, stop in pairwise(cuts):
            top, sign = (start, 1) if cos(start - mu) > cos(stop - mu) else (stop, -1)
            width = 3 / (1 + sqrt(kappa) + kappa * abs(sin(top - mu)) / 3)
            total += mass(lambda t, top=top, sign=sign: height(top + sign * t), width, stop - start)
        return total

    def height(t):
        return exp(kappa * (cos(t - mu) - 1))

    total = 2 * pi * mp.besseli(0, kappa) * exp(-kappa)
    return height(x) / total, between(-pi, x) / total, between(x, pi) / total


def beta_binomial(k, n, a, b):
    def log_mass(j):
        choose = loggamma(n + 1) - loggamma(j + 1) - loggamma(n - j + 1)
        beta = loggamma(a + j) + loggamma(b + n - j) - loggamma(a + b + n)
        return choose + beta - loggamma(a) - loggamma(b) + loggamma(a + b)

    def ratio(j):  # of the mass at j - 1 to that at j
        return j * (b + n - j) / ((n - j + 1) * (a + j - 1))

    def correction(j):  # of Euler and Maclaurin's midpoint formula
        orders = mp.diffs(lambda j: exp(log_mass(j)), j, 5)
        weights = [0, mpf(1) / 24, 0, mpf(-7) / 5760, 0, mpf(31) / 967680]
        return mp.fdot(weights, orders)

    def up_to(j):
        total, term = 0, exp(log_mass(j))
        while j >= 0 and (j < 600 or n - j < 300 or abs(ratio(j) - 1) > 0.01):
            if a >= 1 and term < SMALL * total / 100:
                return total
            total, term, j = total + term, term * ratio(j) if j else 0, j - 1
        if j < 0:
            return total
        top, bend = j + 0.5, 1 / j + 1 / (n - j)
        width = min(2 / (abs(ratio(j) - 1) + sqrt(bend)), n - j, j) / j
        smooth = mass(lambda t: exp(log_mass(top / exp(t)) - t) * top, width, log(top / 300.5))
        first = exp(log_mass(300)) > SMALL * smooth / 1e4 or a < 1
        return (
            total + smooth - correction(top) + (correction(300.5) + up_to(mpf(300)) if first else 0)
        )

    if k == n:
        return exp(log_mass(k)), 1, 0
    if (k + 0.5) * b > (n - k - 0.5) * a:
        upper = beta_binomial(n - k - 1, n, b, a)[1]
        return exp(log_mass(k)), *both(upper, True)
    return exp(log_mass(k)), *both(up_to(k), False)


def stable(x, alpha, beta, loc, scale, centred=False):
    """Nolan's (1997) integrals as he writes them. A first term serves far out."""
    z = (x - loc) / scale
    if alpha == 1:  # S0 is continuous
        z, alpha = z - (0 if centred else 2 / pi * beta * log(scale)), 1 - mpf(10) ** -25
        centred = True
    zeta = beta * tan(pi * alpha / 2) if alpha < 2 else 0
    z += zeta if centred else 0
    density, *tails = positive_stable(abs(z), alpha, beta if z > 0 else -beta)
    return density / scale, *tails[:: 1 if z > 0 else -1]


def positive_stable(x, alpha, beta):
    start = mp.atan(beta * tan(pi * alpha / 2)) / alpha if alpha < 2 else 0
    length, power, size = pi / 2 + start, alpha / (alpha - 1), cos(alpha * start)
    is_light = (beta == 1 and alpha < 1) or (beta == -1 and alpha > 1) or alpha == 2
    if size * x**alpha > 1e18 and not (is_light and alpha > 1):
        upper = mp.gamma(alpha) * sin(alpha * length) / (pi * size * x**alpha)
        return alpha * upper / x, *both(upper, True)

    def at(t):
        """g, which rises with t, and the length of the angle's range below and above there."""
        below, above = length / (1 + exp(-t)), length / (1 + exp(t))
        with mp.extraprec(int(1.5 * abs(t))):
            u, v = (below, above) if alpha < 1 else (above, below)
            top, bottom = sin(alpha * u), sin(v)
            other = max(cos(alpha * start + (alpha - 1) * (u - start)), 0)
            if is_light and below < above:  # `start` has too few digits for this end
                top, bottom, other = sin(alpha * below), sin(below), sin(abs(alpha - 1) * below)
            logs = power * log(x * size * bottom / abs(top)) + log(other / size / bottom)
        return exp(min(logs, 1e4)), below, above

    least = at(mpf(-70))[0] if is_light else 0
    low, high = mpf(-110), mpf(110)
    while high - low > 1e-60 and (high - low > 0.5 or at(high)[0] > 3 * at(low)[0] + 3):
        middle = (low + high) / 2
        low, high = (middle, high) if at(middle)[0] < least + 1 else (low, middle)
    low = (low + high) / 2

    def side(sign):
        def f(t):
            g, below, above = at(low + sign * t)
            kept, weight = exp(least - g) if g < least + 1e5 else mpf(0), below * above / length
            return [(kept if sign > 0 else -expm1(least - g)) * weight, g * kept * weight]

        def rest(t):
            g, _, above = at(low + t)
            return exp(max(least - g, -1e5)) * min(g, least + 1e5) * above / (1 + least)

        return integral(f, 4 * (high - low), rest=rest if sign > 0 else None)

    (kept, first), (lost, second) = side(1), side(-1)
    _, below, above = at(low)
    kept, lost = below + kept - lost, above - kept + lost
    kept, lost = kept * exp(-least), lost * exp(-least) - length * expm1(-least)
    before = 0 if is_light and alpha < 1 else pi - length
    lower, upper = (before + kept, lost) if alpha < 1 else (before + lost, kept)
    return abs(power) * (first + second) * exp(-least) / (pi * x), lower / pi, upper / pi


def polya_gamma(y, h, z):
    """Of X = 4 y: the series of Polson, Scott and Windle (2013), or Bromwich's integral."""
    x, c = 4 * y, abs(z) / 2
    if (h < 30 and x < 30) or x < h / 30:
        return polya_gamma_series(x, h, c)

    def log_cosh(s):
        w = sqrt(2 * s + mp.mpc(0, 0))
        return w + log((1 + exp(-2 * w)) / 2)

    def exponent(s):
        return (s - c * c / 2) * x + h * (log_cosh(c * c / 2) - log_cosh(s))

    first, low, high = -(pi**2) / 8, log(1 / x), log(500 + 1 / x)
    for _ in range(25):  # towards the saddle point
        middle = (low + high) / 2
        w = sqrt(2 * (first + exp(middle)) + mp.mpc(0, 0))
        low, high = (middle, high) if (h * mp.tanh(w) / w).real > x else (low, middle)
    start = first + exp(low)
    width, turn = exp(low) / sqrt(1 + exp(low) * x), mp.expjpi(0.6)
    start += width if abs(start - c * c / 2) < width / 4 and start > c * c / 2 else 0
    start -= width / 2 if -width / 4 < start - c * c / 2 <= 0 else 0
    unit = exponent(start).real

    def f(t):  # for a small h, a term whose integral is 0 is taken out
        s = start + turn * t
        value = turn * (exp(exponent(s) - unit) - (exp((s - start) * x) if h < 1 else 0)) / pi
        return [value.imag, (value / (s - c * c / 2)).imag]

    density, tail = (exp(unit) * v for v in integral(f, width / 2))
    return 4 * density, *both(abs(tail), start < c * c / 2)


def polya_gamma_series(x, h, c):
    """Of inverse Gaussians, with alternating weights. Their upper tails converge for a large c."""
    with mp.extradps(int(7 * min(x, 30)) + 20):
        sums, root = [0, 0, 0], sqrt(x)
        for n in count():
            level = 2 * n + h
            weight = mp.binomial(-h, n) * (1 + exp(-2 * c)) ** h * exp(-2 * n * c)
            own, other = (c * x - level) / root, exp(2 * level * c) * phi(-(c * x + level) / root)
            terms = level / x / root * mp.npdf(own), phi(own) + other, phi(-own) - other
            sums = [total + weight * term for total, term in zip(sums, terms, strict=True)]
            by_upper = c > 5 and c * x > h
            least = min(abs(sums[1]), abs(sums[2] if by_upper else 1 - sums[1]))
            if n and abs(weight) * terms[1 + by_upper] < SMALL**2 * least:
                return 4 * sums[0], *both(sums[1 + by_upper], by_upper)
