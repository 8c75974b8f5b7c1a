# A law's density and tails in the caller's units, with the ends of its support looked after.

from driver.law cimport Column, INTEGER, RealsOut
from libc.math cimport copysign, fabs, INFINITY, NAN
from libc.stdint cimport uint64_t
from libc.string cimport memcpy
from vecmath.bits cimport from_bits, to_bits, two_to
from vecmath.elementary cimport at_most, exp, log, log1p, SMALLEST
from vecmath.wide cimport log_ratio, Wide
# From core/columns.pxi: any_below, any_varies, exponentiate
# From core/functions.pxi: ABSENT, Functions, new_rows, put, put_ends, Query, real_at, ROW, spread


cdef inline bint is_fixed(const Functions* f, Query q) noexcept nogil:
    """Whether the support is the same for every point."""
    if f.ends == NULL and f.low == -INFINITY and f.high == INFINITY and f.scale != ABSENT:
        return not any_below(q.args[f.scale], SMALLEST, q.n)
    return not any_varies(q.args, f.arity)


cdef inline bint is_always(Column values, double x) noexcept nogil:
    return not values.varies and values.real[0] == x


cdef void find_ends(const Functions* f, Query q, RealsOut ends) noexcept nogil:
    """The rows of `Functions.ends`. With fixed parameters, only the first item of each."""
    q.n = 1 if is_fixed(f, q) else q.n
    if f.ends != NULL:
        f.ends(q, ends)
    else:
        for i in range(q.n):
            put_ends(ends, i, Wide(f.low, 0), Wide(f.high, 0))
    for row in range(2):
        if f.scale != ABSENT:
            for i in range(q.n):
                scale = real_at(q, f.scale, i)
                ends[row * ROW + i] = ends[row * ROW + i] * scale if scale > 0 else 0.0
        if f.loc != ABSENT:
            for i in range(q.n):
                ends[row * ROW + i] += real_at(q, f.loc, i)


cdef inline Wide end_at(const double* ends, int upper, Py_ssize_t i, bint counts) noexcept nogil:
    return Wide(ends[upper * ROW + i], ends[(2 + upper) * ROW + i] if counts else 0.0)


cdef inline double beyond(
    Query q, Py_ssize_t i, const double* ends, int upper, bint counts
) noexcept nogil:
    """How far a point is above an end of the support."""
    cdef Wide end = end_at(ends, upper, i, counts)
    cdef double gap = 0.0 if q.x[i] == end.head else q.x[i] - end.head
    return gap + (q.more[i] - end.tail) if counts else gap


cdef Query standardized(const Functions* f, Query q, RealsOut rows) noexcept nogil:
    cdef const double* x = q.x
    cdef bint rescale = f.scale != ABSENT and not is_always(q.args[f.scale], 1)
    if f.loc != ABSENT and not is_always(q.args[f.loc], 0):
        for i in range(q.n):
            rows[i] = q.x[i] - real_at(q, f.loc, i)
        x = rows
    if f.in_logs:
        log_magnitudes(x, q.args[f.scale].real if rescale else NULL, q.n, rows + ROW)
        q.more = rows + ROW
    q.x = x
    if rescale:
        if x != rows:
            memcpy(rows, x, 8 * q.n)
        for i in range(q.n):
            rows[i] /= real_at(q, f.scale, i)
        q.x = rows
    return q


cdef void log_magnitudes(
    const double* x, const double* scale, Py_ssize_t n, RealsOut out
) noexcept nogil:
    if scale == NULL:
        for i in range(n):
            out[i] = log(fabs(x[i]))
    else:
        for i in range(n):
            out[i] = log_ratio(fabs(x[i]), scale[i])


cdef bint are_between(const double* x, Py_ssize_t n, double low, double high) noexcept nogil:
    """Strictly. Most blocks are, and then the ends of the support need no care."""
    cdef uint64_t seen = 0
    for i in range(n):
        seen |= to_bits(0.0 if (x[i] > low) & (x[i] < high) else 1.0)
    return seen == 0


cdef inline void confine_tails(
    Query q, const double* ends, bint counts, bint atoms, double* out
) noexcept nogil:
    cdef bint below, above
    for i in range(q.n):
        start = beyond(q, i, ends, 0, counts)
        below = start < 0 if atoms else start <= 0
        above = beyond(q, i, ends, 1, counts) >= 0
        factor = -0.0 if above else 0.0 if below else out[i]
        put(out, i, factor if q.x[i] == q.x[i] else NAN, 0.0 if below | above else out[ROW + i])


cdef void tails_within(
    const Functions* f, Query q, const double* ends, RealsOut out
) noexcept nogil:
    cdef double* rows = new_rows(&q.source, 2)
    f.tails(standardized(f, q, rows), out)
    if f.kind == INTEGER:
        confine_tails(q, whole_ends(f, q, ends), True, True, out)
    elif not (is_fixed(f, q) and are_between(q.x, q.n, ends[0], ends[ROW])):
        confine_tails(q, whole_ends(f, q, ends), False, f.has_atoms, out)


cdef const double* whole_ends(const Functions* f, Query q, const double* ends) noexcept nogil:
    """Give the rows an item for every point."""
    for row in range(4 * is_fixed(f, q)):
        spread(1, q.n, <double*>ends + row * ROW)
    return ends


cdef void tails_at(const Functions* f, Query q, RealsOut out) noexcept nogil:
    """`out` has room for three rows."""
    cdef double* ends = new_rows(&q.source, 4)
    find_ends(f, q, ends)
    tails_within(f, q, ends, out)


cdef inline void confine_densities(
    Query q, const double* ends, bint counts, bint atoms, bint logs, double* out
) noexcept nogil:
    cdef double nothing = -INFINITY if logs else 0.0, all = INFINITY
    cdef bint outside
    if atoms:
        all = 0 if logs else 1
    for i in range(q.n):
        start, stop = beyond(q, i, ends, 0, counts), beyond(q, i, ends, 1, counts)
        outside = (start < 0) | (stop > 0) | (fabs(q.x[i]) == INFINITY)
        value = nothing if outside else all if (start == 0) & (stop == 0) else out[i]
        out[i] = value if q.x[i] == q.x[i] else NAN


cdef void densities_at(const Functions* f, Query q, bint logs, RealsOut out) noexcept nogil:
    cdef double* ends = new_rows(&q.source, 4)
    cdef double* rows = new_rows(&q.source, 2)
    cdef Py_ssize_t m
    (f.log_density if logs or f.density == NULL else f.density)(standardized(f, q, rows), out)
    if f.scale != ABSENT and not is_always(q.args[f.scale], 1):
        m = q.n if q.args[f.scale].varies else 1
        log_magnitudes(q.args[f.scale].real, NULL, m, rows)
        spread(m, q.n, rows)
        for i in range(q.n):
            out[i] -= rows[i]
    if not logs and f.density == NULL:
        exponentiate(1, q.n, out)
        for i in range(q.n if f.kind == INTEGER else 0):
            out[i] = snapped(out[i])
    find_ends(f, q, ends)
    if f.kind == INTEGER:
        confine_densities(q, whole_ends(f, q, ends), True, True, logs, out)
    elif not (is_fixed(f, q) and are_between(q.x, q.n, ends[0], ends[ROW])):
        confine_densities(q, whole_ends(f, q, ends), False, f.has_atoms, logs, out)


cdef inline double snapped(double p) noexcept nogil:
    """A count's probability that is within rounding of a short binary fraction is taken to be it.

    Quantiles then see true ties, such as the half of the mass that Binomial(3, 0.5) has up to 1.
    """
    cdef double simple = from_bits((to_bits(p) + (1ULL << 21)) >> 22 << 22)
    return simple if fabs(simple - p) <= two_to(-47) * p else p


cdef inline double size_of(double factor, double exponent) noexcept nogil:
    """A tail as a plain number. Two steps let it underflow only if it must."""
    cdef double half = exp(0.5 * exponent)
    return at_most(fabs(factor) * half * half, 1)


cdef inline double tail_on(double side, double factor, double exponent) noexcept nogil:
    cdef double size = size_of(factor, exponent)
    return size if copysign(1.0, factor) == side else 1 - size


cdef inline double count_tail_on(double side, double factor, double exponent) noexcept nogil:
    """Next to 1 a cdf is rounded down, and a survival function up.

    To compare the result with a level is then to compare the exact value.
    """
    cdef double size = size_of(factor, exponent)
    size = size if exponent == 0 else snapped(size)
    cdef double other = 1 - size, error = side * (size - (1 - other))
    cdef bint astray = (error > 0) & (size < two_to(-10)) & ((other < 1) | (side < 0))
    other -= side * two_to(-53) if astray else 0.0
    return size if copysign(1.0, factor) == side else other


cdef inline double log_tail_on(double side, double factor, double exponent) noexcept nogil:
    cdef double own = at_most(log(fabs(factor)) + exponent, 0)
    cdef double other = log1p(-size_of(factor, exponent)) + 0.0
    return own if copysign(1.0, factor) == side else other
