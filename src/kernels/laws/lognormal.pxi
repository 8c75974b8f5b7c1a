# Lognormal: the exponential of a normal. `out` holds standard normals on entry.

from driver.law cimport Column, column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport new_reals, Reals, Source
from libc.math cimport fabs, INFINITY
from vecmath.elementary cimport at_least, at_most, exp, log, LOG_ROOT_TWO_PI, PI, SMALLEST
from vecmath.wide cimport log_minus, Wide
# From core/columns.pxi: any_below, exponentiate, scalar_exp, scale_and_shift
# From core/functions.pxi: describe, functions, put, put_ends, put_tail, Query, real_at, spread
# From core/registry.pxi: ANY_REAL, BOUND, define, DRAWS, FUNCTIONS, in_c, law, NON_NEGATIVE,
#     POSITIVE, variant
# From laws/truncated_normal.pxi: hopeful_normal_block
# From methods/inversion.pxi: normals_by_inversion
# From methods/layer_table.pxi: offer_layers, suits_layers
# From methods/outline.pxi: layer_table, Outline, outline
# From methods/ziggurat.pxi: next_normal, normals
# From special/normal_integral.pxi: normal_scores, normal_tail


cdef void lognormal_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    scale_and_shift(args[0], args[1], n, out)
    exponentiate(1, n, out)


cdef Value lognormal_single(Source source, const Value* args) noexcept nogil:
    return real_value(scalar_exp(args[0].real + args[1].real * next_normal(source)))


cdef void truncated_lognormal_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """For bounds that are far enough apart for their logarithms to tell."""
    cdef Reals low = new_reals(&source), high = new_reals(&source)
    cdef Column[4] normal = [
        args[0], args[1], column(low, args[2].varies), column(high, args[3].varies)
    ]
    for j in range(2):
        logs, m = &high[0] if j else &low[0], n if args[2 + j].varies else 1
        for i in range(m):
            logs[i] = log(at_least(args[2 + j].real[i], 0))
        spread(m, n, logs)
    hopeful_normal_block(source, normal, n, out)
    exponentiate(1, n, out)
    for i in range(n):
        out[i] = at_most(at_least(out[i], args[2].real[i]), args[3].real[i])


cdef double lognormal_log_shape(const Outline* law, double t) noexcept nogil:
    cdef double s = log(t)
    return -s - 0.5 * (s / law.a) * (s / law.a)


cdef void* lognormal_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double mean = args[0].real, sigma = args[1].real, variance = sigma * sigma
    if not (suits_layers(1 / variance) and fabs(mean) < 700):  # overflow
        return NULL
    cdef double log_factor = -0.5 * log(2 * PI * variance)
    return layer_table(
        outline(lognormal_log_shape, sigma, 0, log_factor, exp(-variance), exp(mean))
    )


cdef void lognormal_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        x, sigma = q.x[i], real_at(q, 1, i)
        z = log_minus(x, real_at(q, 0, i)) / sigma
        logs = -0.5 * z * z - (log(x) + log(sigma)) - LOG_ROOT_TWO_PI
        out[i] = logs if x > 0 else -INFINITY


cdef void lognormal_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_tail(out, i, normal_tail(log_minus(q.x[i], real_at(q, 0, i)) / real_at(q, 1, i)), 1)


cdef void lognormal_quantiles(Query q, RealsOut out) noexcept nogil:
    normal_scores(q, out)
    scale_and_shift(q.args[0], q.args[1], q.n, out)
    exponentiate(1, q.n, out)


cdef void lognormal_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_ends(out, i, Wide(0, 0), Wide(INFINITY, 0))
    for i in range(q.n if any_below(q.args[1], SMALLEST, q.n) else 0):
        if real_at(q, 1, i) == 0:
            put(out, i, exp(real_at(q, 0, i)), exp(real_at(q, 0, i)))


if DRAWS:
    law = define(
        "lognormal", REAL, <Kernel>lognormal_block, {"mean": ANY_REAL, "sigma": NON_NEGATIVE}
    )
    law.noise, law.single = normals, lognormal_single
    offer_layers(law, lognormal_layers)
    in_c(law, "lognormal", quick=True)
    variant("lognormal/inversion", law, normals_by_inversion, law.block)
    define(
        "truncated_lognormal", REAL, <Kernel>truncated_lognormal_block,
        {"mean": ANY_REAL, "sigma": POSITIVE, "low": BOUND, "high": BOUND},
    )

if FUNCTIONS:
    functions = describe(
        "lognormal", REAL, 2, lognormal_log_density, lognormal_tails, lognormal_quantiles
    )
    functions.ends, functions.plain_levels = lognormal_ends, True
