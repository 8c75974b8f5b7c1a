# The logarithm of a standard gamma. For a small shape it is finite long after the gamma is zero.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport new_reals, Reals, Source
from vecmath.elementary cimport at_least, exp, log, log_ordinary, TINY
# From core/functions.pxi: describe, is_ordinary, Query, ROW
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, POSITIVE
# From laws/gamma.pxi: gamma_cases, gamma_parts, gamma_quantiles, gamma_tails
# From special/expansions.pxi: Cases
# From special/incomplete.pxi: gamma_exponents, log_kernels


cdef void log_gamma_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals e = new_reals(&source)
    cdef bint is_small = gamma_parts(source, args[0], n, out, e)
    for i in range(n):
        out[i] = log_ordinary(at_least(out[i], TINY))
    for i in range(n if is_small else 0):
        out[i] -= e[i] / args[0].real[i]


cdef Query exponentiated(Query q) noexcept nogil:
    cdef Reals x = new_reals(&q.source)
    for i in range(q.n):
        x[i] = exp(q.x[i])
    q.more = q.x
    q.x = x
    return q


cdef void log_gamma_log_density(Query q, RealsOut out) noexcept nogil:
    q = exponentiated(q)
    cdef Cases* c = gamma_cases(&q)
    gamma_exponents(c, q.n)
    log_kernels(c, q.n, q.args[0].varies, out)


cdef void log_gamma_tails(Query q, RealsOut out) noexcept nogil:
    gamma_tails(exponentiated(q), out)


cdef void log_gamma_quantiles(Query q, RealsOut out) noexcept nogil:
    gamma_quantiles(q, out)
    for i in range(q.n):
        logs = log(out[i])
        out[i] = logs if is_ordinary(out[i]) else out[ROW + i]


if DRAWS:
    in_c(define("log_gamma", REAL, <Kernel>log_gamma_block, {"shape": POSITIVE}), "log_gamma")

if FUNCTIONS:
    describe("log_gamma", REAL, 1, log_gamma_log_density, log_gamma_tails, log_gamma_quantiles)
