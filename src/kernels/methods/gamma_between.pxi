# A trial for a gamma on an interval, with other parameters and bounds in every row.
#
# The envelope is the exponential curve that touches the density at a point t, as in Dagpunar,
# "Sampling of variates from a truncated gamma distribution", J. Stat. Comput. Simul. 8 (1978).
# Unlike the paper, it is cut at both bounds and may rise. With b = shape - 1 and r = x / t - 1, a
# candidate x is accepted with chance exp(b (log(1 + r) - r)). That holds for any t, so the choice
# of t is only for speed. If b <= 0 the envelope has the slope -1, t is the lower bound, and the
# chance is (1 + r)^b. Draws are offsets from a bound, which keeps their digits.
#
# Near a pole the envelope is x^b instead, and the chance is exp(low - x).

from driver.law cimport RealsOut
from engine.source cimport new_positions, new_reals, Positions, Reals
from libc.math cimport copysign, fabs, INFINITY, sqrt
from vecmath.bits cimport find, from_bits
from vecmath.elementary cimport at_least, at_most, exp_ordinary, expm1, log1p_minus
from vecmath.wide cimport log_ratio
# From core/columns.pxi: times_exp
# From core/functions.pxi: Query
# From core/words.pxi: uniforms
# From methods/rejection.pxi: REJECTED, unless


# Overflow: a row whose t or width is beyond this, or its reciprocal, is never accepted.
cdef const double TANGENT_RANGE = 1e60
cdef const double POLE_MAX_END = 2.0  # estimate: up to here at least 2 in 5 are accepted


cdef inline double tangent_point(double b, double low, double width) noexcept nogil:
    """About one mean of the envelope from the interval's highest point, or else its middle."""
    cdef double high = low + width, middle = low + 0.5 * width
    cdef double top = at_most(at_least(b, low), high), gap = fabs(top - b)
    cdef double step = 2 * (top + 1) / (gap + sqrt(gap * gap + 4 * (top + 1)))
    return at_least(top - step, middle) if high <= b else at_most(top + step, middle)


cdef void try_tangents(
    Query q, const double* shape, const double* scale, RealsOut out
) noexcept nogil:
    cdef Reals start = new_reals(&q.source), width = new_reals(&q.source), t = new_reals(&q.source)
    cdef Reals slope = new_reals(&q.source), u = new_reals(&q.source), r = new_reals(&q.source)
    cdef Py_ssize_t n = q.n, i
    cdef bint is_usual
    for i in range(n):
        low = at_least(q.x[i], 0)
        start[i], width[i] = low / scale[i], (q.more[i] - low) / scale[i]
    for i in range(n):
        b = shape[i] - 1
        point = tangent_point(b, start[i], width[i])
        t[i], slope[i] = point if b > 0 else start[i], (b - point) / point if b > 0 else -1.0
    uniforms(q.source, n, u)
    for i in range(n):
        slope[i] = copysign(at_least(fabs(slope[i]), 1e-100), slope[i])
        u[i] *= expm1(-width[i] * fabs(slope[i]))
    for i in range(n):
        u[i] = log1p_minus(u[i], 0) / slope[i]  # the offset, which is negative from the upper bound
    for i in range(n):
        r[i] = ((start[i] - t[i]) + (width[i] if slope[i] > 0 else 0.0) + u[i]) / t[i]
        x = (q.more[i] if slope[i] > 0 else at_least(q.x[i], 0)) + u[i] * scale[i]
        out[i] = at_most(at_least(x, at_least(q.x[i], 0)), q.more[i])
    for i in range(n):
        b = shape[i] - 1
        slope[i] = b * log1p_minus(r[i], r[i] if b > 0 else 0.0)
    uniforms(q.source, n, u)
    for i in range(n):
        is_usual = (t[i] < TANGENT_RANGE) & (at_most(t[i], width[i]) > 1 / TANGENT_RANGE)
        room = exp_ordinary(at_least(slope[i], -700)) - (1 - u[i])
        is_usual &= (r[i] > -1) & (r[i] < INFINITY)
        out[i] = out[i] if is_usual & (room >= 0) else from_bits(REJECTED)


cdef void try_powers(
    Query q, const double* shape, const double* scale, RealsOut out
) noexcept nogil:
    """For the rows that are near a pole. The others get any value."""
    cdef Reals u = new_reals(&q.source), v = new_reals(&q.source)
    cdef Py_ssize_t n = q.n, i
    uniforms(q.source, n, u)
    uniforms(q.source, n, v)
    for i in range(n):
        out[i] = shape[i] * log_ratio(at_least(q.x[i], 0), q.more[i])
    for i in range(n):
        u[i] *= expm1(out[i])
    for i in range(n):
        u[i], out[i] = log1p_minus(u[i], 0) / shape[i], q.more[i]
    times_exp(u, 1, n, out)
    for i in range(n):
        low = at_least(q.x[i], 0)
        x = at_least(out[i], low)
        out[i] = unless(exp_ordinary((low - x) / scale[i]) < 1 - v[i], x)


cdef inline bint is_near_pole(double shape, double scale, double low, double high) noexcept nogil:
    """A narrow interval is left to the tangent, which keeps its digits."""
    cdef bint is_wide = (high > 0) & (0.5 * high > low) & (high / scale <= POLE_MAX_END)
    return (shape < 1) & (shape > 1 / TANGENT_RANGE) & is_wide


cdef void try_gammas_between(
    Query q, const double* shape, const double* scale, RealsOut out
) noexcept nogil:
    """The query's points are the lower bounds, and `more` holds the upper ones."""
    cdef Reals others = new_reals(&q.source)
    cdef Positions where = new_positions(&q.source)
    cdef Py_ssize_t m, i
    for i in range(q.n):
        out[i] = unless(is_near_pole(shape[i], scale[i], q.x[i], q.more[i]), 0)
    m = find(out, q.n, REJECTED, where)
    if m < q.n:
        try_tangents(q, shape, scale, out)
    if m:
        try_powers(q, shape, scale, others)
    for i in range(m):
        out[where[i]] = others[where[i]]
