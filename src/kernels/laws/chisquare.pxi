# Chi-square: twice a gamma of shape df / 2.

from driver.law cimport Column, column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport new_reals, Reals, Source
from vecmath.elementary cimport LN2
# From core/columns.pxi: halved, set_all
# From core/functions.pxi: describe, functions, new_rows, put, Query, ROW
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, POSITIVE
# From laws/gamma.pxi: gamma_layers, gamma_log_density, GAMMA_MIN_SHAPE, gamma_quantiles,
#     gamma_tails, gammas, next_gamma
# From methods/gamma_between.pxi: try_gammas_between
# From methods/layer_table.pxi: offer_layers


cdef inline bint is_ordinary_df(double df) noexcept nogil:
    """Whether a chi-square over its degrees of freedom can neither underflow nor overflow."""
    return 2 * GAMMA_MIN_SHAPE <= df <= 1e300


cdef inline double next_mean_square(Source source, double df) noexcept nogil:
    return next_gamma(source, 0.5 * df, 2 / df)


cdef void twice_gammas(Source source, Column shape, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Reals two = new_reals(&source)
    set_all(2, n, two)
    gammas(source, shape, column(two, False), n, out)


cdef void chisquare_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals shape = new_reals(&source)
    twice_gammas(source, halved(args[0], n, shape), n, out)


cdef Value chisquare_single(Source source, const Value* args) noexcept nogil:
    return real_value(next_gamma(source, 0.5 * args[0].real, 2))


cdef void* chisquare_layers(const Value* args, Py_ssize_t count) noexcept nogil:
    return gamma_layers([real_value(0.5 * args[0].real), real_value(2)], count)


cdef Query as_gamma(Query q, Column* shape, bint of_points) noexcept nogil:
    cdef double* rows = new_rows(&q.source, 3)
    shape[0] = halved(q.args[0], q.n, rows + 2 * ROW)
    q.args = shape
    if of_points:
        for i in range(q.n):
            put(rows, i, 0.5 * q.x[i], q.more[i] - LN2)
        q.x, q.more = rows, rows + ROW
    return q


cdef void chisquare_log_density(Query q, RealsOut out) noexcept nogil:
    cdef Column shape
    gamma_log_density(as_gamma(q, &shape, True), out)
    for i in range(q.n):
        out[i] -= LN2


cdef void chisquare_tails(Query q, RealsOut out) noexcept nogil:
    cdef Column shape
    gamma_tails(as_gamma(q, &shape, True), out)


cdef void chisquare_quantiles(Query q, RealsOut out) noexcept nogil:
    cdef Column shape
    gamma_quantiles(as_gamma(q, &shape, False), out)
    for i in range(q.n):
        out[i] *= 2


cdef void chisquare_between(Query q, RealsOut out) noexcept nogil:
    cdef Reals shape = new_reals(&q.source), scale = new_reals(&q.source)
    set_all(2, q.n, scale)
    try_gammas_between(q, halved(q.args[0], q.n, shape).real, scale, out)


if DRAWS:
    law = define("chisquare", REAL, <Kernel>chisquare_block, {"df": POSITIVE})
    law.single = chisquare_single
    offer_layers(law, chisquare_layers)
    in_c(law, "chisquare", quick=True)

if FUNCTIONS:
    functions = describe(
        "chisquare", REAL, 1, chisquare_log_density, chisquare_tails, chisquare_quantiles, 0
    )
    functions.in_logs = True
    functions.between = chisquare_between
