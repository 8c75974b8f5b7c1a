# Passes over one vector of weights, which need no Python.

from libc.math cimport fabs, frexp, INFINITY, ldexp
from libc.stdint cimport uint64_t

from vecmath.bits cimport to_bits


cdef enum:
    WAYS = 4  # running values, which keep one step from waiting on the last

cdef extern from *:
    # NumPy's tolerances for a sum of probabilities.
    const double PVALS_SLACK "1e-12"
    const double CHOICE_SLACK "0x1p-26"

ctypedef struct Rescaling:  # a power of two, in two factors so that each is a double
    double first
    double second


cdef inline double greatest_of(const double* x, Py_ssize_t n, double sign) noexcept nogil:
    """Of sign * x, NaN aside."""
    cdef double[WAYS] best = [-INFINITY, -INFINITY, -INFINITY, -INFINITY]
    cdef Py_ssize_t i, j
    for i in range(n // WAYS):
        for j in range(WAYS):
            best[j] = max(best[j], sign * x[WAYS * i + j])
    for i in range(n - n % WAYS, n):
        best[0] = max(best[0], sign * x[i])
    return max(best[0], best[1], best[2], best[3])


cdef inline bint sums_to_one(const double* p, Py_ssize_t n, double tolerance) noexcept nogil:
    """Whether all are in [0, 1], and the sum is within the tolerance however it is rounded."""
    cdef double[WAYS] sums = [0, 0, 0, 0]
    cdef uint64_t signs = 0
    cdef Py_ssize_t i, j
    for i in range(n // WAYS):
        for j in range(WAYS):
            sums[j] += p[WAYS * i + j]
    for i in range(n - n % WAYS, n):
        sums[0] += p[i]
    for i in range(n):
        signs |= to_bits(p[i]) | (to_bits(1.0) - to_bits(p[i]))
    cdef double total = sums[0] + sums[1] + sums[2] + sums[3], rounding = (n // WAYS + 8) * 1.2e-16
    return not signs >> 63 and fabs(total - 1) < tolerance - rounding


cdef inline Rescaling towards_one(const double* weights, Py_ssize_t n) noexcept nogil:
    """Brings the largest weight into [1/2, 1), so that sums are finite."""
    cdef int exponent
    frexp(max(greatest_of(weights, n, 1), 0), &exponent)
    cdef int part = -exponent // 2 if exponent < -1000 else 0
    return Rescaling(ldexp(1, part), ldexp(1, -exponent - part))


cdef inline double rescaled(double weight, Rescaling by) noexcept nogil:
    return weight * by.first * by.second


cdef inline double add_up(
    const double* weights, Py_ssize_t n, Rescaling by, double total, double* out
) noexcept nogil:
    """Running sums that go on from `total`. Returns the last."""
    cdef Py_ssize_t j
    for j in range(n):
        total += rescaled(weights[j], by)
        out[j] = total
    return total


cdef inline void share_out(const double* weights, Py_ssize_t n, double* shares) noexcept nogil:
    """Each category's chance given no earlier one, or above 1/2 minus its complement."""
    cdef Rescaling by = towards_one(weights, n)
    cdef double later = 0, own
    cdef Py_ssize_t j
    for j in range(n - 1, -1, -1):
        own = rescaled(weights[j], by) + 0.0
        shares[j] = (-later if own > later else own) / (own + later if own + later > 0 else 1)
        later += own


cdef inline bint complete(double* p, Py_ssize_t n) noexcept nogil:
    """Make the last probability what the others leave. Returns False if that cannot be."""
    cdef double rest = 1, lost = 0, term, updated
    cdef Py_ssize_t j
    for j in range(n):
        if not 0 <= p[j] <= 1:
            return False
    for j in range(n - 1):  # Kahan's compensated sum
        term = p[j] + lost
        updated = rest - term
        lost, rest = term - (rest - updated), updated
    if fabs(p[n - 1] - rest) > PVALS_SLACK:  # else the entry has better digits than the difference
        p[n - 1] = max(rest, 0)
    return rest >= -PVALS_SLACK


cdef inline bint share_as_numpy(double* p, Py_ssize_t n) noexcept nogil:
    """Turn a multinomial's `pvals` into shares, in place. Returns whether NumPy accepts them."""
    if not (sums_to_one(p, n, PVALS_SLACK) or complete(p, n)):
        return False
    share_out(p, n, p)
    return True
