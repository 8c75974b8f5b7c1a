# Cauchy, by its quantile function. `out` holds uniforms in (0, 1) on entry.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport Source
from libc.math cimport copysign, fabs, INFINITY
from vecmath.elementary cimport atan, Direction, log, PI, sincospi, TINY
# From core/columns.pxi: scale_and_shift
# From core/functions.pxi: describe, functions, log1p_of, put, Query
# From core/registry.pxi: ANY_REAL, define, DRAWS, FUNCTIONS, in_c, law, POSITIVE
# From core/words.pxi: next_open_uniform, open_uniforms


cdef inline double cauchy_quantile(double u) noexcept nogil:
    cdef Direction direction = sincospi(u - 0.5)
    return direction.sin / direction.cos


cdef void cauchy_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = cauchy_quantile(out[i])
    scale_and_shift(args[0], args[1], n, out)


cdef Value cauchy_single(Source source, const Value* args) noexcept nogil:
    return real_value(args[0].real + args[1].real * cauchy_quantile(next_open_uniform(source)))


cdef void cauchy_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = -log(PI) - log1p_of(q.x[i] * q.x[i], 2 * q.more[i])


cdef void cauchy_tails(Query q, RealsOut out) noexcept nogil:
    cdef bint far
    for i in range(q.n):
        angle, far = atan(1 / fabs(q.x[i])), fabs(q.x[i]) > 1 / TINY
        put(out, i, copysign(1.0 if far else angle, -q.x[i]) / PI, -q.more[i] if far else 0.0)


cdef void cauchy_quantiles(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        direction = sincospi(q.x[i])
        logs = -log(PI) - q.more[i] if direction.cos > 0 else -INFINITY
        put(out, i, 0 - direction.cos / direction.sin, logs)


if DRAWS:
    law = define("cauchy", REAL, <Kernel>cauchy_block, {"loc": ANY_REAL, "scale": POSITIVE})
    law.noise, law.single = open_uniforms, cauchy_single
    in_c(law, "standard_cauchy", quick=True, fixed={"loc": 0, "scale": 1})

if FUNCTIONS:
    functions = describe("cauchy", REAL, 2, cauchy_log_density, cauchy_tails, cauchy_quantiles)
    functions.loc, functions.scale, functions.in_logs = 0, 1, True
