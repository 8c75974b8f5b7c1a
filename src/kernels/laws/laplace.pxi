# Laplace, by its quantile function. `out` holds uniforms in (0, 1) on entry.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport Source
from libc.math cimport copysign, fabs
from vecmath.elementary cimport at_most, LN2, log_ordinary
# From core/columns.pxi: scale_and_shift
# From core/functions.pxi: describe, functions, put, Query
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, LOCATION_AND_SCALE
# From core/words.pxi: next_open_uniform, open_uniforms


cdef inline double laplace_quantile(double u) noexcept nogil:
    return copysign(log_ordinary(2 * at_most(u, 1 - u)), u - 0.5)


cdef void laplace_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = laplace_quantile(out[i])
    scale_and_shift(args[0], args[1], n, out)


cdef Value laplace_single(Source source, const Value* args) noexcept nogil:
    return real_value(args[0].real + args[1].real * laplace_quantile(next_open_uniform(source)))


cdef void laplace_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = -fabs(q.x[i]) - LN2


cdef void laplace_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put(out, i, copysign(0.5, -q.x[i]), -fabs(q.x[i]))


cdef void laplace_quantiles(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        near = log_ordinary(2 * fabs(q.x[i]))
        out[i] = copysign(near if fabs(q.x[i]) > 0.1 else q.more[i] + LN2, -q.x[i]) + 0.0


if DRAWS:
    law = define("laplace", REAL, <Kernel>laplace_block, LOCATION_AND_SCALE)
    law.noise, law.single = open_uniforms, laplace_single
    in_c(law, "laplace", quick=True)

if FUNCTIONS:
    functions = describe("laplace", REAL, 2, laplace_log_density, laplace_tails, laplace_quantiles)
    functions.loc, functions.scale = 0, 1
