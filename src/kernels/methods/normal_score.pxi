# Poisson and binomial counts with other parameters in each row, as quantiles of normal variates.
#
# The count at the level of a normal z is the whole number nearest to the expansion of Cornish and
# Fisher (1938), here to the third order and with Sheppard's corrections. The expansion is that of
# Giles, "Algorithm 955: approximation of the inverse Poisson cumulative distribution function", ACM
# TOMS 42 (2016), with the skew s as a parameter: 1 for a Poisson, and 1 - 2 p for a binomial.
#
# Its error has a bound, which a test checks. Where that leaves two counts possible, the cdf is
# summed. That is 1 draw in 12 sigma^3, so no lane waits for another and nothing is rejected.

from driver.law cimport Column, column, Kernel, MAX_ARITY
from engine.source cimport Source
from libc.math cimport fabs, sqrt
from libc.stdint cimport int64_t
from vecmath.bits cimport from_bits, two_to
from vecmath.elementary cimport as_integer, nearest, ROOT_TWO_PI
from vecmath.special cimport mills_ratio
# From core/columns.pxi: any_above, any_below, scalar_exp
# From methods/recurrence.pxi: masses_of, quantile_from_mode, Recurrence
# From methods/rejection.pxi: by_threshold, unless
# From methods/search.pxi: SEARCH_MAX_MEAN


cdef const double SCORE_MIN_VARIANCE = 8.0  # validity: the bound is checked from here up
cdef const double SCORE_MAX_MEAN = 2.0 ** 50  # overflow: `nearest` takes no more than twice this
cdef const double UNSPLIT_MAX_MEAN = 14.0  # measured: up to here a search of every row is quicker


cdef inline double count_by_score(double mean, double variance, double s, double z) noexcept nogil:
    """The bits of a count, or the rejection mark if it is in doubt."""
    cdef double sigma = sqrt(variance), r = 1 / sigma, square = z * z, whole = nearest(mean)
    cdef double second = z * ((s * s - 3) * (1.0 / 144) * square + (3 - 7 * s * s) * (1.0 / 144))
    cdef double third = s * (9 - s * s) * (1.0 / 6480) * ((3 * square + 7) * square - 16)
    cdef double small = (mean - whole) + s * (1.0 / 6) * (square - 1) + r * (second + r * third)
    cdef double x = sigma * z + small, offset = nearest(x), count = whole + offset
    cdef double error = (0.025 + 0.0012 * (square * square * square)) * (r * r * r)
    # Time: an error below the rounding of x is no doubt, so a huge law is never summed.
    cdef bint doubtful = (fabs(x - offset) + error > 0.5 + sigma * two_to(-52)) | (count < 0)
    return unless(doubtful, from_bits(as_integer(count)))


cdef int64_t count_by_sums(Recurrence law, double z) noexcept nogil:
    cdef double tail = mills_ratio(fabs(z)) * scalar_exp(-0.5 * z * z) * (1 / ROOT_TWO_PI)
    return quantile_from_mode(&law, masses_of(&law), tail if z < 0 else 1 - tail)


ctypedef struct Regimes:
    Kernel search
    Kernel hat
    Kernel score


cdef inline void by_regime(
    Regimes by, Column mean, Column variance, Source source, const Column* args, int arity,
    Py_ssize_t n, void* out,
) noexcept nogil:
    """One law in every row keeps its hat, and so the values that earlier releases gave."""
    cdef double least = SCORE_MIN_VARIANCE
    cdef bint has_small = variance.real[0] < least or any_below(variance, least, n)
    if has_small and not any_above(mean, UNSPLIT_MAX_MEAN, n):
        by.search(source, args, n, out)
    elif not mean.varies or any_above(mean, SCORE_MAX_MEAN, n):
        by_threshold(mean, SEARCH_MAX_MEAN, by.search, by.hat, source, args, arity, n, out)
    elif has_small:
        by_threshold(variance, least, by.search, by.score, source, args, arity, n, out)
    else:
        by.score(source, args, n, out)


cdef inline void as_by_row(
    Kernel block, Source source, const Column* args, int arity, Py_ssize_t n, void* out
) noexcept nogil:
    """Run a kernel as if its parameters varied."""
    cdef Column own[MAX_ARITY]
    cdef int j
    for j in range(arity):
        own[j] = column(args[j].table, True)
    block(source, own, n, out)
