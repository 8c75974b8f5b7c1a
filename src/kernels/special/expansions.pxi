# The four expansions of the incomplete gamma and beta functions. Each serves both: a gamma is the
# limit of a beta whose second shape grows without bound.
#
# An expansion takes a group of cases, and gives each one's tail over exp(exponent). A case that has
# converged stays as it is, so its value does not depend on the rest of its group.

from driver.law cimport RealsOut
from libc.math cimport fabs, sqrt
from libc.stdint cimport int32_t, uint64_t
from vecmath.bits cimport to_bits, two_to
from vecmath.elementary cimport at_least, at_most, exp, expm1, log, log1p, TINY
from vecmath.series cimport uniform_series
from vecmath.special cimport log_gamma_1p, log_rising, mills_ratio
# From core/functions.pxi: ROW


cdef enum:
    GROUP = 32       # measured: enough to hide the latency of a division
    MAX_TERMS = 200  # no case needs half as many

# A block of incomplete betas I_x(a, b), or of incomplete gammas P(a, x).
ctypedef struct Cases:
    double a[ROW]
    double b[ROW]
    double peak[ROW]       # the exponent where the offset is zero
    double scale[ROW]      # a factor that is kept out of the exponent, for shapes below 1
    double x[ROW]
    double y[ROW]          # 1 - x
    double offset[ROW]     # (a + b) x - a, or x - a
    double log_least[ROW]  # of the lesser of x and y, or of x. It is read only below TINY.
    double exponent[ROW]   # log(x^a y^b / (B(a, b) scale)), or log(x^a e^-x / (Gamma(a) scale))
    double factor[ROW]

ctypedef void (*Expansion)(Cases* c, const int32_t* where, Py_ssize_t m) noexcept nogil


cdef inline double unless_negligible(double term, double total) noexcept nogil:
    return term if fabs(term) > two_to(-55) * fabs(total) else 0.0


cdef void sum_ratios(
    const double* top, const double* slope, const double* bottom, Py_ssize_t m, RealsOut total
) noexcept nogil:
    """1 + t_1 + t_2 + ..., where t_(k+1) / t_k = (top + k slope) / (bottom + k)."""
    cdef double term[GROUP]
    cdef double k, first, second, both
    cdef uint64_t pending
    for j in range(m):
        total[j] = term[j] = 1
    for pair in range(MAX_TERMS // 2):
        k, pending = 2 * pair, 0
        for j in range(m):
            first = term[j] * ((top[j] + k * slope[j]) / (bottom[j] + k))
            second = first * ((top[j] + (k + 1) * slope[j]) / (bottom[j] + (k + 1)))
            both = total[j] + (first + second)
            total[j], term[j] = both, unless_negligible(second, both)
            pending |= to_bits(term[j])
        if not pending:
            break


cdef void gamma_series(Cases* c, const int32_t* where, Py_ssize_t m) noexcept nogil:
    """DLMF 8.7.1, for the lower tail."""
    cdef double top[GROUP]
    cdef double slope[GROUP]
    cdef double bottom[GROUP]
    cdef double total[GROUP]
    for j in range(m):
        top[j], slope[j], bottom[j] = c.x[where[j]], 0, c.a[where[j]] + 1
    sum_ratios(top, slope, bottom, m, total)
    for j in range(m):
        c.factor[where[j]] = total[j] / at_least(c.a[where[j]], 1)


cdef void beta_series(Cases* c, const int32_t* where, Py_ssize_t m) noexcept nogil:
    """DLMF 8.17.8, for the tail on the side of the lesser of x and y."""
    cdef double top[GROUP]
    cdef double slope[GROUP]
    cdef double bottom[GROUP]
    cdef double total[GROUP]
    cdef double own[GROUP]
    for j in range(m):
        i = where[j]
        own[j] = c.a[i] if c.x[i] <= c.y[i] else -c.b[i]
        slope[j] = at_most(c.x[i], c.y[i])
        top[j], bottom[j] = c.a[i] * slope[j] + c.b[i] * slope[j], fabs(own[j]) + 1
    sum_ratios(top, slope, bottom, m, total)
    for j in range(m):
        c.factor[where[j]] = total[j] * (c.scale[where[j]] / own[j])


cdef double small_shape_factor(double s, double w, double reach, double logs) noexcept nogil:
    """The smaller of I = exp(logs) (1 + s S) and -(1 - I), over exp(logs).

    S sums (1 - L)_k w^k / (k! (s + k)) from k = 1, and reach = L w. As s falls I comes close to 1,
    and in this form its complement still keeps its digits (DiDonato and Morris 1986 and 1992).
    """
    cdef double term = 1, total = 0, rest = expm1(-logs)
    for k in range(1, MAX_TERMS):
        term *= w - reach / k
        total += term / (s + k)
        if not fabs(term) > two_to(-58):
            break
    return 1 + s * total if rest >= 1 + 2 * s * total else s * total - rest


cdef void gamma_small_shape(Cases* c, const int32_t* where, Py_ssize_t m) noexcept nogil:
    for j in range(m):
        i = where[j]
        a, x = c.a[i], c.x[i]
        logs = a * (c.log_least[i] if x < TINY else log(x)) - log_gamma_1p(a)
        c.factor[i] = exp(x) * small_shape_factor(a, 0, x, logs)


cdef void beta_small_shape(Cases* c, const int32_t* where, Py_ssize_t m) noexcept nogil:
    cdef double s, other, w, logs, sign
    for j in range(m):
        i = where[j]
        s, other, w, sign = c.a[i], c.b[i], c.x[i], 1
        if c.x[i] > c.y[i]:
            s, other, w, sign = other, s, c.y[i], -1
        logs = c.log_least[i] + log(other + 8) if w < TINY else log(w * (other + 8))
        logs = s * logs + log_rising(other, s) - log_gamma_1p(s)
        c.factor[i] = (
            sign * (c.scale[i] / s) * exp(-other * log1p(-w))
            * small_shape_factor(s, w, other * w, logs)
        )


# A continued fraction 1 / (b_0 + a_1 / (b_1 + ...)), as the sum of its convergents' differences.
ctypedef struct Fractions:
    double value[GROUP]
    double change[GROUP]
    double ratio[GROUP]


cdef inline void begin_fraction(Fractions* f, Py_ssize_t j, double bottom) noexcept nogil:
    f.value[j] = f.change[j] = f.ratio[j] = 1 / bottom


cdef inline uint64_t extend_fraction(
    Fractions* f, Py_ssize_t j, double top, double bottom
) noexcept nogil:
    """One step of Steed's method. Returns zero once the value has settled."""
    cdef double carried = top * f.ratio[j], ratio = 1 / (bottom + carried)
    cdef double change = unless_negligible(-carried * ratio * f.change[j], f.value[j])
    f.value[j] += change
    f.change[j], f.ratio[j] = change, ratio
    return to_bits(change)


cdef void gamma_fraction(Cases* c, const int32_t* where, Py_ssize_t m) noexcept nogil:
    """Legendre's fraction for the upper tail."""
    cdef double a[GROUP]
    cdef double offset[GROUP]
    cdef Fractions f
    cdef uint64_t pending = 1
    cdef double k = 0
    for j in range(m):
        a[j], offset[j] = c.a[where[j]], c.offset[where[j]]
    for j in range(m):
        begin_fraction(&f, j, offset[j] + 1)
    while pending and k < MAX_TERMS:
        k, pending = k + 1, 0
        for j in range(m):
            pending |= extend_fraction(&f, j, k * (a[j] - k), offset[j] + (2 * k + 1))
    for j in range(m):
        c.factor[where[j]] = -f.value[j] * c.scale[where[j]]


cdef void beta_continued(Cases* c, const int32_t* where, Py_ssize_t m) noexcept nogil:
    """The fraction of DiDonato and Morris (1992, equation 40), for the tail away from the mean."""
    cdef double a[GROUP]
    cdef double b[GROUP]
    cdef double x[GROUP]
    cdef double gap[GROUP]
    cdef double r[GROUP]  # 1 / (a + 2k - 1)
    cdef Fractions f
    cdef uint64_t pending = 1
    cdef double k = 0, shared, top
    for j in range(m):
        i = where[j]
        a[j] = c.b[i] if c.offset[i] > 0 else c.a[i]
        b[j] = c.a[i] if c.offset[i] > 0 else c.b[i]
        x[j] = c.y[i] if c.offset[i] > 0 else c.x[i]
        gap[j] = fabs(c.offset[i]) + 1
    for j in range(m):
        r[j] = 1 / (a[j] + 1)
        begin_fraction(&f, j, a[j] * r[j] * gap[j])
    while pending and k < MAX_TERMS:
        k, pending = k + 1, 0
        for j in range(m):
            shared = k * ((b[j] - k) * x[j])
            top = shared * ((a[j] + (k - 1)) * r[j]) * ((a[j] + b[j] + (k - 1)) * x[j] * r[j])
            shared *= r[j]
            r[j] = 1 / (a[j] + (2 * k + 1))
            pending |= extend_fraction(
                &f, j, top, k + shared + (a[j] + k) * r[j] * (gap[j] + k * (2 - x[j]))
            )
    for j in range(m):
        i = where[j]
        c.factor[i] = f.value[j] * (-c.scale[i] if c.offset[i] > 0 else c.scale[i])


cdef inline double uniform_factor(
    double size, double skew, double pq, double drop, double offset
) noexcept nogil:
    """Temme's expansion around the normal integral, for either tail. `drop` is the deviance."""
    cdef double sign = 1.0 if offset > 0 else -1.0, r = 1 / size
    cdef double z = sqrt(2 * drop), root = sqrt(r)
    return -sign * uniform_series(z * root, r, sign * skew, pq, root * mills_ratio(z))


cdef inline void uniform_group(
    Cases* c, const int32_t* where, Py_ssize_t m, bint is_beta
) noexcept nogil:
    """The deviance comes in `factor`."""
    cdef double a[GROUP]
    cdef double b[GROUP]
    cdef double offset[GROUP]
    cdef double value[GROUP]
    cdef double p, q
    for j in range(m):
        i = where[j]
        a[j], b[j], offset[j], value[j] = c.a[i], c.b[i], c.offset[i], c.factor[i]
    for j in range(m):
        p = 1 / (1 + b[j] / a[j]) if is_beta else 0.0
        q = 1 / (1 + a[j] / b[j]) if is_beta else 1.0
        value[j] = uniform_factor(a[j] * q, q - p, p * q, value[j], offset[j])
    for j in range(m):
        c.factor[where[j]] = value[j]


cdef void gamma_uniform(Cases* c, const int32_t* where, Py_ssize_t m) noexcept nogil:
    uniform_group(c, where, m, False)


cdef void beta_uniform(Cases* c, const int32_t* where, Py_ssize_t m) noexcept nogil:
    uniform_group(c, where, m, True)
