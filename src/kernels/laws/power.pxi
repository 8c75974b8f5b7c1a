# The power law on [0, 1], from a standard exponential E, which `out` holds on entry.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport Source
from vecmath.elementary cimport exp, log
# From core/columns.pxi: divide, exponentiate, quotient, scalar_exp
# From core/functions.pxi: describe, functions, hazard_at, log_at_zero, put_tail, Query, real_at,
#     tail_of_hazard
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, POSITIVE, variant
# From methods/inversion.pxi: falling_exponentials
# From methods/ziggurat.pxi: exponentials, next_exponential


cdef void power_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """exp(-E / a)."""
    divide(args[0], n, out)
    exponentiate(-1, n, out)


cdef Value power_single(Source source, const Value* args) noexcept nogil:
    return real_value(scalar_exp(-quotient(next_exponential(source), args[0].real)))


cdef void power_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        a = real_at(q, 0, i)
        logs = log(a) + (a - 1) * q.more[i]
        out[i] = logs if q.x[i] > 0 else log_at_zero(a, 0)


cdef void power_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        a = real_at(q, 0, i)
        put_tail(out, i, tail_of_hazard(-a * q.more[i], log(a) + log(-q.more[i])), -1)


cdef void power_quantiles(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = exp(-hazard_at(-q.x[i], q.more[i]) / real_at(q, 0, i))


if DRAWS:
    law = define("power", REAL, <Kernel>power_block, {"a": POSITIVE})
    law.noise, law.single = exponentials, power_single
    in_c(law, "power", quick=True)
    variant("power/inversion", law, falling_exponentials, law.block)

if FUNCTIONS:
    functions = describe("power", REAL, 1, power_log_density, power_tails, power_quantiles, 0, 1)
    functions.in_logs = True
