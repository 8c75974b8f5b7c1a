# Epanechnikov: the density 3 (1 - x^2) / 4 on [-1, 1].
#
# Three uniforms: Devroye and Gyorfi, "Nonparametric density estimation: the L1 view" (1985).

from driver.law cimport Kernel, REAL, RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.math cimport copysign, fabs, sqrt
from vecmath.elementary cimport at_least, atan, exp, PI, sincospi, TINY
from vecmath.wide cimport log_ratio, Wide, wide_sum
# From core/columns.pxi: location_scale_block
# From core/functions.pxi: describe, functions, put_ends, put_tail, Query, real_at, small_product
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, LOCATION_AND_SCALE, variant
# From core/words.pxi: open_uniforms, uniforms


cdef void epanechnikov_by_three(Source source, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Reals first = new_reals(&source), second = new_reals(&source), third = new_reals(&source)
    cdef double a, b, c
    cdef Py_ssize_t i
    uniforms(source, n, first)
    uniforms(source, n, second)
    uniforms(source, n, third)
    for i in range(n):
        a, b, c = 2 * first[i] - 1, 2 * second[i] - 1, 2 * third[i] - 1
        out[i] = b if fabs(c) >= at_least(fabs(a), fabs(b)) else c


cdef void epanechnikov_by_inversion(Source source, Py_ssize_t n, RealsOut out) noexcept nogil:
    """2 sin(asin(2u - 1) / 3)."""
    cdef double angle
    cdef Py_ssize_t i
    open_uniforms(source, n, out)
    for i in range(n):
        angle = atan((out[i] - 0.5) / sqrt(out[i] * (1 - out[i])))
        out[i] = 2 * sincospi(angle * (1 / (3 * PI))).sin


cdef inline double from_nearer_end(Query q, Py_ssize_t i) noexcept nogil:
    """A point's distance from the nearer end, as a share of the support."""
    cdef double loc = real_at(q, 0, i), scale = real_at(q, 1, i)
    cdef double inwards = copysign(1.0, loc - q.x[i])  # taken once: at the middle it is a tie
    cdef Wide end = wide_sum(loc, -inwards * scale)
    return at_least(0.5 * inwards * ((q.x[i] - end.head) - end.tail) / scale, 0)


cdef void epanechnikov_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        t = from_nearer_end(q, i)
        out[i] = log_ratio(3 * t * (1 - t), real_at(q, 1, i))


cdef void epanechnikov_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        t, sign = from_nearer_end(q, i), copysign(1.0, real_at(q, 0, i) - q.x[i])
        put_tail(out, i, small_product(t * (3 - 2 * t), t), sign)


cdef void epanechnikov_quantiles(Query q, RealsOut out) noexcept nogil:
    """The cubic's root in sines, measured from the middle or from the end, whichever is nearer."""
    for i in range(q.n):
        p, loc = fabs(q.x[i]), real_at(q, 0, i)
        reach = copysign(real_at(q, 1, i), -q.x[i])
        root = exp(0.5 * q.more[i]) if p < TINY else sqrt(p)
        slope = root / sqrt(1 - p) if p < 0.2 else (0.5 - p) / sqrt(p * (1 - p))
        third = sincospi(atan(slope) / (3 * PI))
        t = third.sin * (sqrt(3.0) * third.cos + third.sin)
        out[i] = (loc + reach) - 2 * t * reach if p < 0.2 else loc + 2 * third.sin * reach


cdef void epanechnikov_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        loc, scale = real_at(q, 0, i), real_at(q, 1, i)
        put_ends(out, i, Wide(loc - scale, 0), Wide(loc + scale, 0))


if DRAWS:
    law = define("epanechnikov", REAL, <Kernel>location_scale_block, LOCATION_AND_SCALE)
    law.noise = epanechnikov_by_three
    variant("epanechnikov/inversion", law, epanechnikov_by_inversion, law.block)
    in_c(law, "epanechnikov")

if FUNCTIONS:
    functions = describe(
        "epanechnikov", REAL, 2, epanechnikov_log_density, epanechnikov_tails,
        epanechnikov_quantiles,
    )
    functions.ends = epanechnikov_ends
