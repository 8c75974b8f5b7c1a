# Snedecor's F, as (X / a) / (Y / b) for gammas of shapes a = dfnum / 2 and b = dfden / 2.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport new_reals, Reals, Source
from libc.math cimport fabs
from vecmath.elementary cimport at_least, exp, log, TINY
from vecmath.special cimport beta_log_peak, times_log
from vecmath.wide cimport log_ratio
# From core/columns.pxi: any_varies, block_of_one, divide, halved, times_exp
# From core/functions.pxi: describe, functions, is_ordinary, log_at_zero, Query, real_at, ROW
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, POSITIVE
# From laws/chisquare.pxi: is_ordinary_df, next_mean_square
# From laws/gamma.pxi: gamma_pair
# From methods/layer_table.pxi: offer_layers, suits_layers
# From methods/outline.pxi: layer_table, Outline, outline
# From special/expansions.pxi: Cases
# From special/incomplete.pxi: beta_exponents, beta_shapes, copy_tails, incomplete_betas,
#     log_kernels, new_cases, put_odds
# From special/inverses.pxi: inverse_betas


# Overflow: below this shape the exponential factor alone decides between 0 and inf.
cdef const double F_MIN_DIVISOR = 1e-200


cdef void f_ratios(
    Source source, Column top_shape, Column a, Column b, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """X has shape `top_shape`, which exceeds a in the noncentral law."""
    cdef Reals y = new_reals(&source), log_factor = new_reals(&source)
    cdef Py_ssize_t i
    if gamma_pair(source, top_shape, b, n, out, y, log_factor):
        for i in range(n):
            out[i] /= at_least(a.real[i], F_MIN_DIVISOR)
            out[i] /= y[i] / at_least(b.real[i], F_MIN_DIVISOR)
        times_exp(log_factor, 1, n, out)
    else:
        divide(a, n, out)
        divide(b, n, y)
        for i in range(n):
            out[i] /= y[i]


cdef void f_block(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Reals a_values = new_reals(&source), b_values = new_reals(&source)
    cdef Column a = halved(args[0], n, a_values)
    f_ratios(source, a, a, halved(args[1], n, b_values), n, out)


cdef Value f_single(Source source, const Value* args) noexcept nogil:
    if not (is_ordinary_df(args[0].real) and is_ordinary_df(args[1].real)):
        return real_value(block_of_one(<Kernel>f_block, source, args, 2))
    cdef double top = next_mean_square(source, args[0].real)
    return real_value(top / next_mean_square(source, args[1].real))


cdef double f_log_shape(const Outline* law, double t) noexcept nogil:
    cdef double a = law.a, b = law.b
    return times_log(a - 1, t) - (a + b) * log((b + a * t) / (a + b))


cdef void* f_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double a = 0.5 * args[0].real, b = 0.5 * args[1].real
    if not (suits_layers(a) and suits_layers(b)):
        return NULL
    cdef Outline law = outline(f_log_shape, a, b, beta_log_peak(a, b), (a - 1) / a * b / (b + 1), 1)
    law.has_pole = a < 1
    return layer_table(law)


cdef Cases* f_cases(Query* q) noexcept nogil:
    cdef Cases* c = new_cases(&q.source)
    halved(q.args[0], q.n, c.a)
    halved(q.args[1], q.n, c.b)
    beta_shapes(c, q.n, any_varies(q.args, 2))
    return c


cdef inline double times_ratio(
    double x, double log_result, double top, double bottom
) noexcept nogil:
    cdef double ratio = top / bottom, by_logs = exp(log_result)
    return x * ratio if is_ordinary(x) & is_ordinary(ratio) else by_logs


cdef Cases* f_points(Query* given) noexcept nogil:
    cdef Cases* c = f_cases(given)
    cdef Query q = given[0]
    for i in range(q.n):
        x, logs = q.x[i], q.more[i] + log_ratio(c.a[i], c.b[i])
        put_odds(c, i, times_ratio(x, logs, c.a[i], c.b[i]), logs)
        exact = c.a[i] * c.y[i] * (x - 1)
        c.offset[i] = exact if (fabs(x - 1) < 0.5) & (c.y[i] >= TINY) else c.offset[i]
    return c


cdef void f_log_density(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = f_points(&q)
    beta_exponents(c, q.n)
    log_kernels(c, q.n, any_varies(q.args, 2), out)
    for i in range(q.n):
        out[i] = out[i] - q.more[i] if q.x[i] > 0 else log_at_zero(c.a[i], 0)


cdef void f_tails(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = f_points(&q)
    incomplete_betas(q.source, c, q.n)
    copy_tails(c, 1, q.n, out)


cdef void f_quantiles(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = f_cases(&q)
    inverse_betas(q, c, out)
    for i in range(q.n):
        top, bottom = real_at(q, 1, i), real_at(q, 0, i)
        out[i] = times_ratio(out[i], out[ROW + i] + log_ratio(top, bottom), top, bottom)


if DRAWS:
    law = define("f", REAL, <Kernel>f_block, {"dfnum": POSITIVE, "dfden": POSITIVE})
    law.single = f_single
    offer_layers(law, f_layers)
    in_c(law, "f")

if FUNCTIONS:
    functions = describe("f", REAL, 2, f_log_density, f_tails, f_quantiles, 0)
    functions.in_logs = True
