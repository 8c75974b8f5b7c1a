# The special functions that kernels need, built on the elementary ones.

from libc.float cimport DBL_MAX
from libc.math cimport fabs, sqrt
from vecmath.bits cimport from_bits, to_bits
from vecmath.elementary cimport (
    as_integer, at_least, at_most, exp, LN2, log, log1p, log1p_minus, log_ordinary, LOG_ROOT_TWO_PI,
    LOG_TINY, PI, TINY,
)
from vecmath.series cimport (
    log_gamma_series, mills_series, mills_slope, quantile_centre_series, quantile_tail_series,
    STIRLING_ERRORS, stirling_fit, stirling_slope,
)
from vecmath.wide cimport Scaled, scaled


cdef enum:
    STIRLING_MIN = 16  # accuracy: from here up the series is good to 1e-16


cdef inline double stirling_series(double x) noexcept nogil:
    cdef double r = 1 / x, s = r * r
    return r * (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s * (1.0 / 1188)))))


cdef inline double stirling_error_whole(double x) noexcept nogil:
    """log Gamma(x) minus Stirling's formula, for whole x >= 1. Any other x is safe to pass."""
    cdef double row = x if x > 1 else 1.0
    cdef double tabulated = STIRLING_ERRORS[as_integer(at_most(row, STIRLING_MIN)) - 1]
    cdef double series = stirling_series(x)
    return series if x > STIRLING_MIN else tabulated


cdef inline double stirling_error(double x) noexcept nogil:
    """log Gamma(x) minus Stirling's formula, for x > 0."""
    cdef double total = 0
    while x < STIRLING_MIN:
        total += (x + 0.5) * log1p(1 / x) - 1
        x += 1
    return total + stirling_series(x)


cdef inline double log_rising_excess(double x, double j, double stirling_gap) noexcept nogil:
    """log(Gamma(x + j) / Gamma(x)) - j log(x), given how Stirling's error grows from x to x + j.

    A difference of two log-gammas has no correct digit left at x = 1e16. In this form the large
    terms have cancelled on paper.
    """
    cdef double t = j / x
    return ((x + j) - 0.5) * log1p_minus(t, t) + (j - 0.5) * t + stirling_gap


cdef inline double stirling_gap_whole(double x, double j) noexcept nogil:
    return stirling_error_whole(x + j) - stirling_error_whole(x)


cdef inline double normal_quantile(double u) noexcept nogil:
    """The standard normal quantile for u in [2^-54, 1), with a relative error below 1e-15.

    As in Giles, "Approximating the erfinv function" (GPU Computing Gems, 2011), the quantile over
    2u - 1 is a smooth function of w = -log(4u(1 - u)).
    """
    cdef double w = -log_ordinary(4 * u * (1 - u)), root = sqrt(at_least(w, 6.25))
    cdef double centre = quantile_centre_series(w - 3.125)
    cdef double tail = root * quantile_tail_series(1 / root - 0.28125)
    return (2 * u - 1) * (centre if w < 6.25 else tail)


cdef inline double gamma_log_peak(double a) noexcept nogil:
    """log(a^a exp(-a) / Gamma(a)): the density of the logarithm of a gamma variate, at its mode."""
    return 0.5 * log(a / (2 * PI)) - stirling_error(a)


cdef inline double beta_log_peak(double a, double b) noexcept nogil:
    """log(p^a (1 - p)^b / B(a, b)) for p = a / (a + b): the same for the logit of a beta."""
    return gamma_log_peak(a) + gamma_log_peak(b) - gamma_log_peak(a + b)


cdef inline double times_log(double factor, double x) noexcept nogil:
    """factor log(x), which is zero for a factor of zero whatever x is."""
    return factor * log(x) if factor else 0.0


cdef inline double normal_mass_beyond(double a, double width) noexcept nogil:
    """The normal mass of [a, a + width] over the density at a, by Taylor series on short steps."""
    cdef double total = 0, t = 0, height = 1, step, part, before, term
    cdef int k
    while t < width and height > 1e-18:
        step = at_most(from_bits(to_bits(2 / (2 + fabs(a + t))) >> 52 << 52), width - t)
        part, before, term = 0, 0, step
        for k in range(1, 36):
            part += term / k
            before, term = term, -step * ((a + t) * term + step * before) / k
        total, t = total + height * part, t + step
        height = exp(-t * (a + 0.5 * t))
    return total


cdef inline double mills_ratio(double z) noexcept nogil:
    """R(z): the normal mass beyond z over the density at z, for z >= -0.7."""
    cdef double v = 1 / (z + 4)
    return v * mills_series(1 - 8 * v)


cdef inline double mills_drop(double z, double width) noexcept nogil:
    """R(z) - R(z + width), with all its digits however small the width."""
    cdef double v = 1 / (z + 4), w = 1 / (z + width + 4), x = 1 - 8 * v
    cdef double share = width * w if w > 0 else 1.0
    return share * v * (mills_series(x) - 8 * w * mills_slope(x, 1 - 8 * w))


cdef inline double log_gamma_1p(double a) noexcept nogil:
    """log Gamma(1 + a), for a in [0, 1]."""
    return a * log_gamma_series(a - 0.5)


cdef inline double scaled_log_peak(double a) noexcept nogil:
    """`gamma_log_peak` minus log(min(a, 1)), without a loop."""
    cdef double log_a = log(a), large = at_least(a, 1)
    cdef double error = stirling_fit(1 / (large + 1) - 0.25) / large
    cdef double small = a * (log_a - 1) - log_gamma_1p(at_most(a, 1))
    return small if a < 1 else (0.5 * log_a - LOG_ROOT_TWO_PI) - error


cdef inline double log_gamma(double a) noexcept nogil:
    cdef double log_a = log(a), large = at_least(a, 1)
    cdef double error = stirling_fit(1 / (large + 1) - 0.25) / large
    cdef double small = log_gamma_1p(at_most(a, 1)) - log_a
    cdef double value = small if a < 1 else ((a - 0.5) * log_a - a) + (LOG_ROOT_TWO_PI + error)
    return 0.0 if (a == 1) | (a == 2) else value


cdef inline double log_rising(double x, double s) noexcept nogil:
    """log(Gamma(x + s) / Gamma(x)) - s log(x + 8) for s in [0, 1], with an error relative to s."""
    cdef double excess = s / x, far = x + 8, t = s / far, r = 1 / (far + s)
    cdef int j
    for j in range(1, 8):
        excess += (1 + excess) * (s / (x + j))
    return (
        (far + s - 0.5) * log1p_minus(t, t) + (s - 0.5) * t
        - t * r * stirling_slope(1 / far, r) - log1p(excess)
    )


cdef inline double deviance(
    double a, double offset, double size, double share, double log_share
) noexcept nogil:
    """a log(a / m) + m - a, for m = a + offset = size share.

    Near a it is found from the offset, and elsewhere from the product, which is never formed.
    `log_share` is read only if the share is below TINY.
    """
    cdef Scaled whole = scaled(size), own = scaled(a)
    cdef Scaled part = scaled(at_most(at_least(share, TINY), DBL_MAX))
    cdef bint near = (offset > -0.5 * a) & (0.125 * offset < a)
    cdef double top = offset if near else whole.mantissa * part.mantissa - own.mantissa
    cdef double t = top / (a if near else own.mantissa)
    cdef double logs = log1p_minus(t, t if near else 0.0)
    cdef double rest = (whole.power + part.power - own.power) * LN2
    rest += log_share - LOG_TINY if share < TINY else 0.0
    return -a * logs if near else offset - a * (logs + rest)
