# Lomax, which is NumPy's Pareto, from a standard exponential E, which `out` holds on entry.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport Source
from vecmath.elementary cimport exp, expm1, log, TINY
# From core/columns.pxi: divide, quotient
# From core/functions.pxi: describe, functions, log1p_of, log_hazard_at, put, put_tail, Query,
#     real_at, ROW, tail_of_hazard
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, POSITIVE, variant
# From laws/exponential.pxi: exponential_quantiles
# From methods/inversion.pxi: rising_exponentials
# From methods/ziggurat.pxi: exponentials, next_exponential


cdef void lomax_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """scale (exp(E / a) - 1), in two factors so that it overflows only if it must."""
    cdef double half_way
    cdef Py_ssize_t i
    divide(args[0], n, out)
    for i in range(n):
        half_way = expm1(0.5 * out[i])
        out[i] = args[1].real[i] * half_way * (half_way + 2)


cdef Value lomax_single(Source source, const Value* args) noexcept nogil:
    cdef double half_way = expm1(0.5 * quotient(next_exponential(source), args[0].real))
    return real_value(args[1].real * half_way * (half_way + 2))


cdef void lomax_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = log(real_at(q, 0, i)) - (real_at(q, 0, i) + 1) * log1p_of(q.x[i], q.more[i])


cdef void lomax_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        a, logs = real_at(q, 0, i), log1p_of(q.x[i], q.more[i])
        log_hazard = log(a) + log_hazard_at(logs, q.more[i])
        by_logs = exp(log_hazard)
        put_tail(out, i, tail_of_hazard(by_logs if logs < TINY else a * logs, log_hazard), 1)


cdef void lomax_quantiles(Query q, RealsOut out) noexcept nogil:
    exponential_quantiles(q, out)
    for i in range(q.n):
        a = real_at(q, 0, i)
        logs, small = out[i] / a, out[ROW + i] - log(a)
        put(out, i, expm1(logs), logs if logs > 1 else small)


if DRAWS:
    law = define("lomax", REAL, <Kernel>lomax_block, {"a": POSITIVE, "scale": POSITIVE})
    law.noise, law.single = exponentials, lomax_single
    in_c(law, "pareto", quick=True, fixed={"scale": 1})
    variant("lomax/inversion", law, rising_exponentials, law.block)

if FUNCTIONS:
    functions = describe("lomax", REAL, 2, lomax_log_density, lomax_tails, lomax_quantiles, 0)
    functions.scale, functions.in_logs = 1, True
