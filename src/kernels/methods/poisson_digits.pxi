# One Poisson count of any moderate mean, with no set-up.
#
# A sum of independent Poisson counts is Poisson. So the mean is written in base 16, down to
# sixteenths, and each digit's share is drawn from an alias table that is built at import. What is
# left of the mean is below 1/16, and its count is nearly always seen at once to be zero.

from engine.source cimport next_word, Source
from libc.math cimport INFINITY
from libc.stdint cimport int64_t, uint64_t
from vecmath.bits cimport likely
from vecmath.elementary cimport exp_ordinary
# From core/registry.pxi: DRAWS
# From core/words.pxi: next_uniform
# From methods/alias.pxi: alias_lookup, build_alias
# From methods/search.pxi: search_with


cdef const double DIGITS_MAX_MEAN = 256.0  # three digits, whose tables take 76 KB
cdef const double RARE_MAX_MEAN = 0.25  # estimate: below, a test for zero and a search are quicker
cdef const double NEGLIGIBLE_WEIGHT = 2.0 ** -63  # beside the mode's: an alias table's resolution

# Each table has room for every count whose weight is not negligible, as a test checks.
cdef uint64_t BY_SIXTEENTHS[16][32]
cdef uint64_t BY_ONES[16][64]
cdef uint64_t BY_SIXTEENS[16][512]


cdef build_digit(double mean, Py_ssize_t rows, uint64_t* table):
    cdef cnp.ndarray space = cnp.PyArray_ZEROS(1, [2 * rows], cnp.NPY_DOUBLE, False)
    cdef double* weights = <double*>space.data
    cdef int64_t mode = <int64_t>mean, i
    weights[mode] = 1
    for i in range(mode + 1, rows):
        weights[i] = weights[i - 1] * (mean / i)
        if weights[i] < NEGLIGIBLE_WEIGHT:
            weights[i] = 0
            break
    for i in range(mode - 1, -1, -1):
        weights[i] = weights[i + 1] * ((i + 1) / mean)
        if weights[i] < NEGLIGIBLE_WEIGHT:
            weights[i] = 0
            break
    build_alias(weights, rows, <uint64_t*>(weights + rows), table)


cdef build_digits():
    cdef int digit
    for digit in range(16):
        build_digit(digit / 16.0, 32, BY_SIXTEENTHS[digit])
        build_digit(digit, 64, BY_ONES[digit])
        build_digit(16 * digit, 512, BY_SIXTEENS[digit])


if DRAWS:
    build_digits()


cdef inline bint is_surely_zero(double u, double mean) noexcept nogil:
    """Whether u is below the chance of zero, however that rounds, for any count of this mean."""
    return likely(u < (1 - 1e-15) - mean)


cdef int64_t count_in_rest(Source source, double u, double mean) noexcept nogil:
    return search_with(source, u, exp_ordinary(-mean), mean, 0, INFINITY)


cdef inline int64_t next_by_digits(Source source, double mean) noexcept nogil:
    cdef int64_t digits, k = 0
    cdef double rest = mean, u
    if mean >= RARE_MAX_MEAN:
        digits = <int64_t>(16 * mean)
        rest -= digits * (1.0 / 16)
        k = alias_lookup(BY_SIXTEENTHS[digits & 15], 31, next_word(source))
        k += alias_lookup(BY_ONES[digits >> 4 & 15], 63, next_word(source))
        if digits >> 8:
            k += alias_lookup(BY_SIXTEENS[digits >> 8], 511, next_word(source))
    u = next_uniform(source)
    if is_surely_zero(u, rest):
        return k
    return k + count_in_rest(source, u, rest)
