# Logistic, by its quantile function. `out` holds uniforms in (0, 1) on entry.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport Source
from libc.math cimport copysign, fabs
from vecmath.elementary cimport exp, log1p_minus, log_ordinary
# From core/columns.pxi: scale_and_shift
# From core/functions.pxi: describe, functions, put, Query
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, LOCATION_AND_SCALE
# From core/words.pxi: next_open_uniform, open_uniforms


cdef void logistic_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = log_ordinary(out[i] / (1 - out[i]))
    scale_and_shift(args[0], args[1], n, out)


cdef Value logistic_single(Source source, const Value* args) noexcept nogil:
    cdef double u = next_open_uniform(source)
    return real_value(args[0].real + args[1].real * log_ordinary(u / (1 - u)))


cdef void logistic_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = -fabs(q.x[i]) - 2 * log1p_minus(exp(-fabs(q.x[i])), 0)


cdef void logistic_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put(out, i, copysign(1 / (1 + exp(-fabs(q.x[i]))), -q.x[i]), -fabs(q.x[i]))


cdef void logistic_quantiles(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        p = fabs(q.x[i])
        logs = log1p_minus((1 - 2 * p) / p if p > 0.1 else -p, 0)
        out[i] = copysign(logs if p > 0.1 else logs - q.more[i], -q.x[i]) + 0.0


if DRAWS:
    law = define("logistic", REAL, <Kernel>logistic_block, LOCATION_AND_SCALE)
    law.noise, law.single = open_uniforms, logistic_single
    in_c(law, "logistic", quick=True)

if FUNCTIONS:
    functions = describe(
        "logistic", REAL, 2, logistic_log_density, logistic_tails, logistic_quantiles
    )
    functions.loc, functions.scale = 0, 1
