# The normal integral, through Mills' ratio, and its inverse at any depth.

from driver.law cimport RealsOut
from engine.source cimport new_positions, Positions
from libc.math cimport copysign, fabs, INFINITY, sqrt
from vecmath.bits cimport find, to_bits, two_to
from vecmath.elementary cimport at_most, expm1, log, log_ordinary, PI, ROOT_TWO_PI, TINY
from vecmath.series cimport quantile_centre_series
from vecmath.special cimport mills_drop, mills_ratio, normal_quantile
# From core/functions.pxi: Query, Tail


cdef inline Tail normal_tail(double z) noexcept nogil:
    cdef double factor = at_most(mills_ratio(fabs(z)) * (1 / ROOT_TWO_PI), 0.5)
    return Tail(copysign(0.5 if z == 0 else factor, -z), -0.5 * z * z)


cdef inline double normal_strip(double z, double width) noexcept nogil:
    """The mass of [z, z + width] over the density at z, for z >= 0."""
    return mills_drop(z, width) - mills_ratio(z + width) * expm1(-width * (z + 0.5 * width))


cdef double far_normal_score(double log_level) noexcept nogil:
    """The z with this log tail, beyond 8. Halley's method, from the first asymptotic terms."""
    cdef double z, ratio, step
    if not log_level > -1e18:
        return sqrt(2.0) * sqrt(-log_level)
    z = sqrt(-2 * log_level - log(-4 * PI * log_level))
    for _ in range(2):
        ratio = mills_ratio(z)
        step = ratio * ((-0.5 * z * z - log_level) + log(ratio / ROOT_TWO_PI))
        z += step / (1 + 0.5 * step * (1 / ratio - z))
    return z


cdef void normal_scores(Query q, RealsOut out) noexcept nogil:
    """Standard normal quantiles. All but one level in a thousand need only the centre."""
    cdef Positions where = new_positions(&q.source)
    cdef double p, w, z
    cdef Py_ssize_t i
    for i in range(q.n):
        p = fabs(q.x[i])
        out[i] = -log_ordinary(4 * p * (1 - p))
    for i in range(q.n):
        p, w = fabs(q.x[i]), out[i]
        z = copysign(1.0, q.x[i]) * (2 * p - 1) * quantile_centre_series(w - 3.125) + 0.0
        out[i] = z if (w < 6.25) & (p >= TINY) else INFINITY
    for j in range(find(out, q.n, to_bits(INFINITY), where)):
        i = where[j]
        p = fabs(q.x[i])
        if p >= two_to(-54):
            z = normal_quantile(p)
        else:
            z = -far_normal_score(q.more[i] if q.more != NULL else log(p))
        out[i] = copysign(z, -q.x[i])
