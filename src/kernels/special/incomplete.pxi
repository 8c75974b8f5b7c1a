# The incomplete gamma and beta functions, for a block of cases: which expansion serves where.
#
# A caller sets the shapes, calls `gamma_shapes` or `beta_shapes`, and sets the points.

from driver.law cimport RealsOut
from engine.source cimport (
    BUFFER_BYTES, new_buffers, new_positions, new_reals, Positions, Reals, Source,
)
from libc.math cimport fabs, INFINITY
from libc.stdint cimport int32_t
from vecmath.bits cimport find, to_bits
from vecmath.elementary cimport at_least, at_most, log, TINY
from vecmath.special cimport deviance, scaled_log_peak
from vecmath.wide cimport product_minus, Wide
# From core/functions.pxi: put, spread
# From special/expansions.pxi: beta_continued, beta_series, beta_small_shape, beta_uniform, Cases,
#     Expansion, gamma_fraction, gamma_series, gamma_small_shape, gamma_uniform, GROUP


cdef enum:
    NO_EXPANSION, SMALL_SHAPE, SERIES, FRACTION, UNIFORM

cdef const double SMALL_SHAPE_MAX = 0.25  # accuracy: above, the series leaves an upper tail of 1%
cdef const double UNIFORM_MIN_SIZE = 12   # accuracy: from here its 28 terms give 1e-16


cdef inline Cases* new_cases(Source* source) noexcept nogil:
    return <Cases*>new_buffers(source, sizeof(Cases) // BUFFER_BYTES)


cdef void gamma_shapes(Cases* c, Py_ssize_t n, bint vary) noexcept nogil:
    cdef Py_ssize_t m = n if vary else 1
    for i in range(m):
        c.peak[i], c.scale[i] = scaled_log_peak(c.a[i]), at_most(c.a[i], 1)
    spread(m, n, c.peak)
    spread(m, n, c.scale)


cdef void beta_shapes(Cases* c, Py_ssize_t n, bint vary) noexcept nogil:
    cdef Py_ssize_t m = n if vary else 1
    for i in range(n):  # shapes whose sum overflows make a law narrower than rounding anyway
        half = 1.0 if c.a[i] + c.b[i] < INFINITY else 0.5
        c.a[i], c.b[i] = half * c.a[i], half * c.b[i]
    for i in range(m):
        c.peak[i] = scaled_log_peak(c.a[i])
    for i in range(m):
        c.peak[i] += scaled_log_peak(c.b[i])
    for i in range(m):
        least, most = at_most(c.a[i], c.b[i]), at_least(c.a[i], c.b[i])
        c.peak[i] -= scaled_log_peak(least + most)
        c.scale[i] = at_most(least, 1) * (at_most(most, 1) / at_most(least + most, 1))
    spread(m, n, c.peak)
    spread(m, n, c.scale)


cdef inline void put_gamma_point(Cases* c, Py_ssize_t i, double x, double log_x) noexcept nogil:
    c.x[i], c.offset[i], c.log_least[i] = x, x - c.a[i], log_x


cdef inline void put_share(Cases* c, Py_ssize_t i, double x, Wide a, Wide total) noexcept nogil:
    """A beta's point, where the first shape and the sum of both are known beyond a double."""
    c.x[i], c.y[i], c.offset[i] = x, 1 - x, product_minus(total, x, a)
    c.log_least[i] = log(at_most(x, 1 - x))


cdef inline void put_odds(Cases* c, Py_ssize_t i, double odds, double log_odds) noexcept nogil:
    """A beta's point, from x / (1 - x)."""
    cdef double y = 1 / (1 + odds), x = odds * y if y >= TINY else 1.0
    c.x[i], c.y[i], c.log_least[i] = x, y, -fabs(log_odds)
    c.offset[i] = c.b[i] * x - c.a[i] * y


cdef void gamma_exponents(Cases* c, Py_ssize_t n) noexcept nogil:
    """Leaves the deviance in `factor`, as the next does."""
    for i in range(n):
        c.factor[i] = deviance(c.a[i], c.offset[i], 1, c.x[i], c.log_least[i])
        c.exponent[i] = c.peak[i] - c.factor[i]


cdef void beta_exponents(Cases* c, Py_ssize_t n) noexcept nogil:
    for i in range(n):
        c.factor[i] = deviance(c.a[i], c.offset[i], c.a[i] + c.b[i], c.x[i], c.log_least[i])
    for i in range(n):
        c.factor[i] += deviance(c.b[i], -c.offset[i], c.a[i] + c.b[i], c.y[i], c.log_least[i])
        c.exponent[i] = c.peak[i] - c.factor[i]


cdef inline double choose_expansion(
    double shape, double offset, bint series_is_quick, double size, double drop
) noexcept nogil:
    """The series goes a little past the mean, since the fraction is slow there for small shapes."""
    cdef bint before = offset < 2 + at_most(shape, 1)
    cdef double regime = <double>SERIES if before & series_is_quick else <double>FRACTION
    regime = <double>SMALL_SHAPE if before & (shape < SMALL_SHAPE_MAX) else regime
    regime = <double>UNIFORM if (size >= UNIFORM_MIN_SIZE) & (2 * drop <= size) else regime
    return regime if (size > 0) & (drop < INFINITY) else <double>NO_EXPANSION


cdef void expand(
    Cases* c, Py_ssize_t n, const double* regimes, Positions where, const Expansion* expansions
) noexcept nogil:
    cdef Py_ssize_t m, start
    for regime in range(<int>UNIFORM + 1):
        m = find(regimes, n, to_bits(regime), where)
        for group in range((m + GROUP - 1) // GROUP):
            start = group * GROUP
            expansions[regime](c, where + start, min(m - start, <Py_ssize_t>GROUP))


cdef void no_mass_beyond(Cases* c, const int32_t* where, Py_ssize_t m) noexcept nogil:
    for j in range(m):
        c.factor[where[j]] = -1 if c.offset[where[j]] > 0 else 1


cdef void incomplete_gammas(Source source, Cases* c, Py_ssize_t n) noexcept nogil:
    cdef Reals regimes = new_reals(&source)
    gamma_exponents(c, n)
    for i in range(n):
        regimes[i] = choose_expansion(c.a[i], c.offset[i], True, c.a[i], c.factor[i])
    expand(
        c, n, regimes, new_positions(&source),
        [no_mass_beyond, gamma_small_shape, gamma_series, gamma_fraction, gamma_uniform],
    )


cdef void incomplete_betas(Source source, Cases* c, Py_ssize_t n) noexcept nogil:
    cdef Reals regimes = new_reals(&source)
    beta_exponents(c, n)
    for i in range(n):
        a, b, x, y, offset = c.a[i], c.b[i], c.x[i], c.y[i], c.offset[i]
        least = at_most(a, b)
        regimes[i] = choose_expansion(
            a if x <= y else b, offset if x <= y else -offset, at_most(x, y) <= 0.25,
            least / (1 + least / at_least(a, b)), c.factor[i],
        )
    expand(
        c, n, regimes, new_positions(&source),
        [no_mass_beyond, beta_small_shape, beta_series, beta_continued, beta_uniform],
    )


cdef void copy_tails(const Cases* c, double sign, Py_ssize_t n, RealsOut out) noexcept nogil:
    for i in range(n):
        put(out, i, sign * c.factor[i], c.exponent[i])


cdef void log_kernels(const Cases* c, Py_ssize_t n, bint vary, RealsOut out) noexcept nogil:
    """The log density of log x for a gamma, or of the log odds for a beta."""
    cdef Py_ssize_t m = n if vary else 1
    for i in range(m):
        out[i] = log(c.scale[i])
    spread(m, n, out)
    for i in range(n):
        out[i] += c.exponent[i]
