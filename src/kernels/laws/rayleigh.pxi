# Rayleigh, from a standard exponential E, which `out` holds on entry.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport Source
from libc.math cimport sqrt
from vecmath.elementary cimport LN2
# From core/functions.pxi: describe, functions, put, put_tail, Query, ROW, tail_of_hazard
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, NON_NEGATIVE, variant
# From laws/exponential.pxi: exponential_quantiles
# From methods/inversion.pxi: rising_exponentials
# From methods/ziggurat.pxi: exponentials, next_exponential


cdef void rayleigh_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """scale sqrt(2 E)."""
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = args[0].real[i] * sqrt(2 * out[i])


cdef Value rayleigh_single(Source source, const Value* args) noexcept nogil:
    return real_value(args[0].real * sqrt(2 * next_exponential(source)))


cdef void rayleigh_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = q.more[i] - 0.5 * q.x[i] * q.x[i]


cdef void rayleigh_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_tail(out, i, tail_of_hazard(0.5 * q.x[i] * q.x[i], 2 * q.more[i] - LN2), 1)


cdef void rayleigh_quantiles(Query q, RealsOut out) noexcept nogil:
    exponential_quantiles(q, out)
    for i in range(q.n):
        put(out, i, sqrt(2 * out[i]), 0.5 * (out[ROW + i] + LN2))


if DRAWS:
    law = define("rayleigh", REAL, <Kernel>rayleigh_block, {"scale": NON_NEGATIVE})
    law.noise, law.single = exponentials, rayleigh_single
    in_c(law, "rayleigh", quick=True)
    variant("rayleigh/inversion", law, rising_exponentials, law.block)

if FUNCTIONS:
    functions = describe(
        "rayleigh", REAL, 1, rayleigh_log_density, rayleigh_tails, rayleigh_quantiles, 0
    )
    functions.scale, functions.in_logs = 0, True
