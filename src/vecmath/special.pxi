# The special functions that kernels need, built on the elementary ones.

cdef const double STIRLING_MIN = 16.0  # accuracy: from here up the series is good to 1e-16


cdef inline double stirling_series(double x) noexcept nogil:
    cdef double r = 1 / x, s = r * r
    return r * (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s * (1.0 / 1188)))))


cdef inline double stirling_error_whole(double x) noexcept nogil:
    """log Gamma(x) minus Stirling's formula, for whole x >= 1. Any other x is safe to pass."""
    cdef double row = x if x > 1 else 1.0
    cdef double tabulated = STIRLING_ERRORS[as_integer(at_most(row, STIRLING_MIN)) - 1]
    cdef double series = stirling_series(x)
    return series if x > STIRLING_MIN else tabulated


cdef double stirling_error(double x) noexcept nogil:
    """log Gamma(x) minus Stirling's formula, for x > 0."""
    cdef double total = 0
    while x < STIRLING_MIN:
        total += (x + 0.5) * log1p(1 / x) - 1
        x += 1
    return total + stirling_series(x)


cdef inline double log_rising_excess(double x, double j) noexcept nogil:
    """log(Gamma(x + j) / Gamma(x)) - j log(x), for whole x >= 1 and x + j >= 1.

    A difference of two log-gammas has no correct digit left at x = 1e16. In this form the large
    terms have cancelled on paper.
    """
    cdef double t = j / x, y = x + j
    return (
        (y - 0.5) * log1p_minus(t, t) + (j - 0.5) * t
        + (stirling_error_whole(y) - stirling_error_whole(x))
    )


cdef inline double normal_quantile(double u) noexcept nogil:
    """The standard normal quantile for u in [2^-54, 1), with a relative error below 1e-15.

    As in Giles, "Approximating the erfinv function" (GPU Computing Gems, 2011), the quantile over
    2u - 1 is a smooth function of w = -log(4u(1 - u)).
    """
    cdef double w = -log_ordinary(4 * u * (1 - u)), root = sqrt(at_least(w, 6.25))
    cdef double centre = quantile_centre_series(w - 3.125)
    cdef double tail = root * quantile_tail_series(1 / root - 0.28125)
    return (2 * u - 1) * (centre if w < 6.25 else tail)
