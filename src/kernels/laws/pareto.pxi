# The classical Pareto law, from a standard exponential E, which `out` holds on entry.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport Source
from vecmath.elementary cimport exp, log
# From core/columns.pxi: divide, exponentiate
# From core/functions.pxi: describe, functions, hazard_at, put, put_tail, Query, real_at,
#     tail_of_hazard
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, POSITIVE, variant
# From methods/inversion.pxi: rising_exponentials
# From methods/ziggurat.pxi: exponentials


cdef void pareto_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """scale exp(E / a)."""
    cdef Py_ssize_t i
    divide(args[0], n, out)
    exponentiate(0.5, n, out)
    for i in range(n):
        out[i] = args[1].real[i] * out[i] * out[i]


cdef void pareto_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = log(real_at(q, 0, i)) - (real_at(q, 0, i) + 1) * q.more[i]


cdef void pareto_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        a = real_at(q, 0, i)
        put_tail(out, i, tail_of_hazard(a * q.more[i], log(a) + log(q.more[i])), 1)


cdef void pareto_quantiles(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        logs = hazard_at(q.x[i], q.more[i]) / real_at(q, 0, i)
        put(out, i, exp(logs), logs)


if DRAWS:
    law = define("pareto", REAL, <Kernel>pareto_block, {"a": POSITIVE, "scale": POSITIVE})
    law.noise = exponentials
    in_c(law, "classical_pareto")
    variant("pareto/inversion", law, rising_exponentials, law.block)

if FUNCTIONS:
    functions = describe("pareto", REAL, 2, pareto_log_density, pareto_tails, pareto_quantiles, 1)
    functions.scale, functions.in_logs = 1, True
