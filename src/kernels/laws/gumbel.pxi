# Gumbel, from a standard exponential E, which `out` holds on entry.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport Source
from vecmath.elementary cimport at_least, exp, log_ordinary
# From core/columns.pxi: scale_and_shift
# From core/functions.pxi: describe, functions, hazard_at, log_hazard_at, put_tail, Query,
#     tail_of_hazard
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, LOCATION_AND_SCALE, variant
# From methods/inversion.pxi: falling_exponentials
# From methods/ziggurat.pxi: exponentials, next_exponential


cdef void gumbel_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """loc - scale log(E)."""
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = -log_ordinary(out[i])
    scale_and_shift(args[0], args[1], n, out)


cdef Value gumbel_single(Source source, const Value* args) noexcept nogil:
    return real_value(args[0].real - args[1].real * log_ordinary(next_exponential(source)))


cdef void gumbel_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = -at_least(q.x[i], -1000) - exp(-q.x[i])


cdef void gumbel_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_tail(out, i, tail_of_hazard(exp(-q.x[i]), -q.x[i]), -1)


cdef void gumbel_quantiles(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = -log_hazard_at(hazard_at(-q.x[i], q.more[i]), q.more[i])


if DRAWS:
    law = define("gumbel", REAL, <Kernel>gumbel_block, LOCATION_AND_SCALE)
    law.noise, law.single = exponentials, gumbel_single
    in_c(law, "gumbel", quick=True)
    variant("gumbel/inversion", law, falling_exponentials, law.block)

if FUNCTIONS:
    functions = describe("gumbel", REAL, 2, gumbel_log_density, gumbel_tails, gumbel_quantiles)
    functions.loc, functions.scale = 0, 1
