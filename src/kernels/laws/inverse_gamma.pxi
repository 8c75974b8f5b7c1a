# Inverse gamma: the scale over a standard gamma.

from driver.law cimport Column, Kernel, REAL, RealsOut, Value
from engine.source cimport new_reals, Reals, Source
from libc.math cimport INFINITY
from vecmath.elementary cimport exp, log
from vecmath.special cimport gamma_log_peak
# From core/columns.pxi: divide
# From core/functions.pxi: describe, functions, is_ordinary, mirrored_levels, new_rows, put, Query,
#     ROW
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, POSITIVE
# From laws/gamma.pxi: gamma_log_density, gamma_parts, gamma_quantiles, gamma_tails
# From methods/layer_table.pxi: offer_layers, suits_layers
# From methods/outline.pxi: layer_table, Outline, outline


cdef void inverse_gamma_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals e = new_reals(&source)
    cdef double root
    cdef Py_ssize_t i
    if gamma_parts(source, args[0], n, out, e):
        divide(args[0], n, e)
        for i in range(n):
            root = exp(0.5 * e[i])
            out[i] = (root / out[i]) * (args[1].real[i] * root)
    else:
        for i in range(n):
            out[i] = args[1].real[i] / out[i]


cdef double inverse_gamma_log_shape(const Outline* law, double t) noexcept nogil:
    return -(law.a + 1) * log(law.a * t) - (1 / t - law.a)


cdef void* inverse_gamma_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double a = args[0].real, scale = args[1].real
    if not suits_layers(a):
        return NULL
    return layer_table(
        outline(inverse_gamma_log_shape, a, 0, gamma_log_peak(a) + log(a), 1 / (a + 1), scale)
    )


cdef Query reciprocals(Query q) noexcept nogil:
    cdef double* rows = new_rows(&q.source, 2)
    for i in range(q.n):
        put(rows, i, 1 / q.x[i], -q.more[i])
    q.x, q.more = rows, rows + ROW
    return q


cdef void inverse_gamma_log_density(Query q, RealsOut out) noexcept nogil:
    gamma_log_density(reciprocals(q), out)
    for i in range(q.n):
        out[i] = out[i] - 2 * q.more[i] if q.x[i] > 0 else -INFINITY


cdef void inverse_gamma_tails(Query q, RealsOut out) noexcept nogil:
    gamma_tails(reciprocals(q), out)
    for i in range(q.n):
        out[i] = -out[i]


cdef void inverse_gamma_quantiles(Query q, RealsOut out) noexcept nogil:
    gamma_quantiles(mirrored_levels(q), out)
    for i in range(q.n):
        logs = -out[ROW + i]
        by_logs = exp(logs)
        put(out, i, 1 / out[i] if is_ordinary(out[i]) else by_logs, logs)


if DRAWS:
    law = define(
        "inverse_gamma", REAL, <Kernel>inverse_gamma_block, {"shape": POSITIVE, "scale": POSITIVE}
    )
    offer_layers(law, inverse_gamma_layers)
    in_c(law, "inverse_gamma")

if FUNCTIONS:
    functions = describe(
        "inverse_gamma", REAL, 2, inverse_gamma_log_density, inverse_gamma_tails,
        inverse_gamma_quantiles, 0,
    )
    functions.scale, functions.in_logs = 1, True
