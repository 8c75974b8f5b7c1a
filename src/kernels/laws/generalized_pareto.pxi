# Generalised Pareto: (exp(xi E) - 1) / xi, for an exponential E.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport Source
from libc.math cimport fabs, INFINITY
from vecmath.elementary cimport at_least, expm1, log, log1p
from vecmath.wide cimport Wide
# From core/columns.pxi: scale_and_shift
# From core/functions.pxi: describe, functions, put, put_ends, put_tail, Query, real_at, ROW,
#     tail_of_hazard
# From core/registry.pxi: ANY_REAL, define, DRAWS, FUNCTIONS, in_c, law, POSITIVE
# From laws/exponential.pxi: exponential_quantiles
# From methods/ziggurat.pxi: exponentials


cdef inline double bent(double t, double xi) noexcept nogil:
    """(exp(xi t) - 1) / xi, which is t at xi = 0."""
    cdef double x = expm1(xi * t) / xi
    return x if fabs(xi * t) > 1e-17 else t


cdef inline double unbent(double x, double log_x, double xi) noexcept nogil:
    """Its inverse."""
    cdef double product = at_least(xi * x, -1), t = log1p(product), far = log(fabs(xi)) + log_x
    return (t if product < INFINITY else far) / xi if fabs(product) > 1e-17 else x


cdef void bend_rows(Query q, RealsOut out) noexcept nogil:
    """From rows of t and log |t| to those of a quantile."""
    for i in range(q.n):
        t, xi = out[i], real_at(q, 0, i)
        logs = xi * t - log(fabs(xi))
        put(out, i, bent(t, xi), logs if xi * t > 1 else out[ROW + i])


cdef void generalized_pareto_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    for i in range(n):
        out[i] = bent(out[i], args[0].real[i])
    scale_and_shift(args[1], args[2], n, out)


cdef void generalized_pareto_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        xi = real_at(q, 0, i)
        out[i] = 0.0 if xi == -1 else -(1 + xi) * unbent(q.x[i], q.more[i], xi)


cdef void generalized_pareto_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        hazard = unbent(q.x[i], q.more[i], real_at(q, 0, i))
        logs = log(hazard)
        put_tail(out, i, tail_of_hazard(hazard, q.more[i] if hazard == q.x[i] else logs), 1)


cdef void generalized_pareto_quantiles(Query q, RealsOut out) noexcept nogil:
    exponential_quantiles(q, out)
    bend_rows(q, out)


cdef void generalized_pareto_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        xi = real_at(q, 0, i)
        put_ends(out, i, Wide(0, 0), Wide(-1 / xi if xi < 0 else INFINITY, 0))


if DRAWS:
    law = define(
        "generalized_pareto", REAL, <Kernel>generalized_pareto_block,
        {"xi": ANY_REAL, "loc": ANY_REAL, "scale": POSITIVE},
    )
    law.noise = exponentials
    in_c(law, "generalized_pareto")

if FUNCTIONS:
    functions = describe(
        "generalized_pareto", REAL, 3, generalized_pareto_log_density, generalized_pareto_tails,
        generalized_pareto_quantiles,
    )
    functions.loc, functions.scale, functions.in_logs = 1, 2, True
    functions.ends = generalized_pareto_ends
