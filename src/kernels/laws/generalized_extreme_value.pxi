# Generalised extreme value: (exp(xi G) - 1) / xi, for a standard Gumbel G = -log E.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.math cimport INFINITY
from vecmath.elementary cimport at_least, exp, log_ordinary
from vecmath.wide cimport Wide
# From core/functions.pxi: describe, functions, put_ends, Query, real_at, ROW
# From core/registry.pxi: ANY_REAL, define, DRAWS, FUNCTIONS, in_c, law, POSITIVE
# From laws/generalized_pareto.pxi: bend_rows, generalized_pareto_block, unbent
# From laws/gumbel.pxi: gumbel_quantiles, gumbel_tails
# From methods/tails.pxi: log_magnitudes
# From methods/ziggurat.pxi: exponentials


cdef void extreme_value_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    for i in range(n):
        out[i] = -log_ordinary(at_least(out[i], 1e-30))
    generalized_pareto_block(source, args, n, out)


cdef Query as_gumbel(Query q) noexcept nogil:
    cdef Reals t = new_reals(&q.source)
    for i in range(q.n):
        t[i] = unbent(q.x[i], q.more[i], real_at(q, 0, i))
    q.x = t
    return q


cdef void extreme_value_log_density(Query q, RealsOut out) noexcept nogil:
    q = as_gumbel(q)
    for i in range(q.n):
        t, xi = q.x[i], real_at(q, 0, i)
        hazard = exp(-t)
        out[i] = (0.0 if xi == -1 else -(1 + xi) * t) - hazard if hazard < INFINITY else -INFINITY


cdef void extreme_value_tails(Query q, RealsOut out) noexcept nogil:
    gumbel_tails(as_gumbel(q), out)


cdef void extreme_value_quantiles(Query q, RealsOut out) noexcept nogil:
    gumbel_quantiles(q, out)
    log_magnitudes(out, NULL, q.n, out + ROW)
    bend_rows(q, out)


cdef void extreme_value_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        xi = real_at(q, 0, i)
        low, high = -1 / xi if xi > 0 else -INFINITY, -1 / xi if xi < 0 else INFINITY
        put_ends(out, i, Wide(low, 0), Wide(high, 0))


if DRAWS:
    law = define(
        "generalized_extreme_value", REAL, <Kernel>extreme_value_block,
        {"xi": ANY_REAL, "loc": ANY_REAL, "scale": POSITIVE},
    )
    law.noise = exponentials
    in_c(law, "generalized_extreme_value")

if FUNCTIONS:
    functions = describe(
        "generalized_extreme_value", REAL, 3, extreme_value_log_density, extreme_value_tails,
        extreme_value_quantiles,
    )
    functions.loc, functions.scale, functions.in_logs = 1, 2, True
    functions.ends = extreme_value_ends
