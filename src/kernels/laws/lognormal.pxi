# Lognormal: the exponential of a normal. `out` holds standard normals on entry.

from driver.law cimport Column, Kernel, REAL, RealsOut, Value
from engine.source cimport Source
from libc.math cimport fabs, INFINITY
from vecmath.elementary cimport exp, log, LOG_ROOT_TWO_PI, PI, SMALLEST
from vecmath.wide cimport log_minus, Wide
# From core/columns.pxi: any_below, exponentiate, scale_and_shift
# From core/functions.pxi: describe, functions, put, put_ends, put_tail, Query, real_at
# From core/registry.pxi: ANY_REAL, define, DRAWS, FUNCTIONS, in_c, law, NON_NEGATIVE, variant
# From methods/inversion.pxi: normals_by_inversion
# From methods/layer_table.pxi: offer_layers, suits_layers
# From methods/outline.pxi: layer_table, Outline, outline
# From methods/ziggurat.pxi: normals
# From special/normal_integral.pxi: normal_scores, normal_tail


cdef void lognormal_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    scale_and_shift(args[0], args[1], n, out)
    exponentiate(1, n, out)


cdef double lognormal_log_shape(const Outline* law, double t) noexcept nogil:
    cdef double s = log(t)
    return -s - 0.5 * (s / law.a) * (s / law.a)


cdef void* lognormal_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double mean = args[0].real, sigma = args[1].real, variance = sigma * sigma
    if not (suits_layers(1 / variance) and fabs(mean) < 700):  # overflow
        return NULL
    cdef double log_factor = -0.5 * log(2 * PI * variance)
    return layer_table(
        outline(lognormal_log_shape, sigma, 0, log_factor, exp(-variance), exp(mean))
    )


cdef void lognormal_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        x, sigma = q.x[i], real_at(q, 1, i)
        z = log_minus(x, real_at(q, 0, i)) / sigma
        logs = -0.5 * z * z - (log(x) + log(sigma)) - LOG_ROOT_TWO_PI
        out[i] = logs if x > 0 else -INFINITY


cdef void lognormal_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_tail(out, i, normal_tail(log_minus(q.x[i], real_at(q, 0, i)) / real_at(q, 1, i)), 1)


cdef void lognormal_quantiles(Query q, RealsOut out) noexcept nogil:
    normal_scores(q, out)
    scale_and_shift(q.args[0], q.args[1], q.n, out)
    exponentiate(1, q.n, out)


cdef void lognormal_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_ends(out, i, Wide(0, 0), Wide(INFINITY, 0))
    for i in range(q.n if any_below(q.args[1], SMALLEST, q.n) else 0):
        if real_at(q, 1, i) == 0:
            put(out, i, exp(real_at(q, 0, i)), exp(real_at(q, 0, i)))


if DRAWS:
    law = define(
        "lognormal", REAL, <Kernel>lognormal_block, {"mean": ANY_REAL, "sigma": NON_NEGATIVE}
    )
    law.noise = normals
    offer_layers(law, lognormal_layers)
    in_c(law, "lognormal")
    variant("lognormal/inversion", law, normals_by_inversion, law.block)

if FUNCTIONS:
    functions = describe(
        "lognormal", REAL, 2, lognormal_log_density, lognormal_tails, lognormal_quantiles
    )
    functions.ends, functions.plain_levels = lognormal_ends, True
