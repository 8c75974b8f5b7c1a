# Student's t, as Z sqrt(a / G) for a gamma G of shape a = df / 2.

from driver.law cimport Column, column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport new_reals, Reals, Source
from libc.float cimport DBL_MAX
from libc.math cimport copysign, fabs, INFINITY, sqrt
from vecmath.bits cimport two_to
from vecmath.elementary cimport (
    at_least, at_most, exp, expm1, LN2, log, log1p, log_ordinary, LOG_ROOT_TWO_PI, SMALLEST, TINY,
)
from vecmath.special cimport beta_log_peak, log_rising
from vecmath.wide cimport log_ratio
# From core/columns.pxi: any_above, any_below, divide, halved, scale_and_shift, set_all, times_exp
# From core/functions.pxi: describe, functions, is_ordinary, log1p_of, new_rows, put, put_tail,
#     Query, real_at, ROW, spread
# From core/registry.pxi: ANY_REAL, define, DEGREES, DRAWS, FUNCTIONS, in_c, law, POSITIVE
# From laws/chisquare.pxi: is_ordinary_df, next_mean_square
# From laws/gamma.pxi: gamma_parts
# From methods/layer_table.pxi: offer_layers, suits_layers
# From methods/outline.pxi: layer_table, Outline, outline
# From methods/tails.pxi: log_magnitudes, size_of
# From methods/ziggurat.pxi: next_normal, normals
# From special/expansions.pxi: Cases
# From special/incomplete.pxi: beta_shapes, incomplete_betas, new_cases, put_odds
# From special/inverses.pxi: beta_starts, log_share, near_an_end, new_roots, refine_roots, Roots
# From special/normal_integral.pxi: normal_scores, normal_tail


cdef const double T_MAX_SHAPE = 1e300  # overflow: G / a is exactly 1 long before, so inf works too


cdef void stretch_by_gammas(Source source, Column df, Py_ssize_t n, RealsOut x) noexcept nogil:
    cdef Reals a = new_reals(&source), g = new_reals(&source), e = new_reals(&source)
    cdef Column shape = halved(df, n, a)
    cdef Py_ssize_t i
    for i in range(n):
        a[i] = at_most(a[i], T_MAX_SHAPE)
    if gamma_parts(source, shape, n, g, e):
        divide(shape, n, e)
        for i in range(n):
            x[i] *= sqrt(a[i]) / sqrt(g[i])
        times_exp(e, 0.5, n, x)
    else:
        for i in range(n):
            x[i] *= sqrt(a[i] / g[i])


cdef void student_t_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    stretch_by_gammas(source, args[0], n, out)
    scale_and_shift(args[1], args[2], n, out)


cdef Value student_t_single(Source source, const Value* args) noexcept nogil:
    cdef double z = next_normal(source)
    if is_ordinary_df(args[0].real):
        z /= sqrt(next_mean_square(source, args[0].real))
    else:
        stretch_by_gammas(source, column(args, False), 1, &z)
    return real_value(args[1].real + args[2].real * z)


cdef void t_stretch_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """The factor alone, for vectors. It is finite, so that it leaves a zero as it is."""
    cdef Py_ssize_t i
    set_all(1, n, out)
    stretch_by_gammas(source, args[0], n, out)
    for i in range(n):
        out[i] = at_most(out[i], DBL_MAX)


cdef double student_t_log_shape(const Outline* law, double t) noexcept nogil:
    return -0.5 * (law.a + 1) * log((law.a + t * t) / (law.a + 1))


cdef void* student_t_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double df = args[0].real
    if not suits_layers(df):
        return NULL
    cdef double log_factor = log(2) + beta_log_peak(0.5, 0.5 * df)
    cdef Outline law = outline(student_t_log_shape, df, 0, log_factor, 0, args[2].real)
    law.origin, law.mirrored = args[1].real, True
    return layer_table(law)


# x^2 / df is the odds of a Beta(1/2, df/2).

cdef inline double degrees_at(Query q, Py_ssize_t i) noexcept nogil:
    """With this many, the law is normal wherever a log tail is above -1e250."""
    return at_most(real_at(q, 0, i), two_to(900))


cdef Cases* student_t_cases(Query* given) noexcept nogil:
    cdef Cases* c = new_cases(&given.source)
    cdef Query q = given[0]
    for i in range(q.n):
        c.a[i], c.b[i] = 0.5, at_least(0.5 * degrees_at(q, i), SMALLEST)
    beta_shapes(c, q.n, q.args[0].varies)
    return c


cdef void student_t_odds(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        df = degrees_at(q, i)
        put(out, i, q.x[i] * (q.x[i] / df), 2 * q.more[i] - log(df))


cdef void student_t_log_density(Query q, RealsOut out) noexcept nogil:
    cdef double* odds = new_rows(&q.source, 2)
    cdef Py_ssize_t m = q.n if q.args[0].varies else 1
    for i in range(m):
        half = at_least(0.5 * degrees_at(q, i), SMALLEST)
        out[i] = log_rising(half, 0.5) + 0.5 * log_ratio(half + 8, half) - LOG_ROOT_TWO_PI
    spread(m, q.n, out)
    student_t_odds(q, odds)
    for i in range(q.n):
        out[i] -= 0.5 * (degrees_at(q, i) + 1) * log1p_of(odds[i], odds[ROW + i])


cdef void student_t_tails(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = student_t_cases(&q)
    student_t_odds(q, out)
    for i in range(q.n):
        put_odds(c, i, out[i], out[ROW + i])
    incomplete_betas(q.source, c, q.n)
    for i in range(q.n):
        factor, exponent = c.factor[i], c.exponent[i]
        outer = 1 - size_of(factor, exponent) if factor > 0 else factor
        put(out, i, copysign(0.5 * outer, -q.x[i]), 0.0 if factor > 0 else exponent)
    # Accuracy: the logarithm of a huge df costs digits, and the normal is within x^4 / (4 df).
    for i in range(q.n if any_above(q.args[0], 1e30, q.n) else 0):
        if real_at(q, 0, i) > 1e30 and fabs(q.x[i]) < 1e3:
            put_tail(out, i, normal_tail(q.x[i]), 1)


cdef void student_t_starts(Query q, const double* z, const Cases* c, Roots* roots) noexcept nogil:
    """Hill's normal approximation (CACM algorithms 395 and 396), or the tail's first terms.

    For a df below 1 it only improves on the start that is there.
    """
    for i in range(q.n):
        b, square = c.b[i], z[i] * z[i]
        nu = 2 * b - 0.5
        y = 1 + (square + 3) / (48 * nu * nu + 0.4 * square * square / nu + 12)
        odds = at_most(at_least(expm1(square * y * y / nu), TINY), DBL_MAX)
        roots.value[i] = odds if b >= 0.5 else roots.value[i]
    log_magnitudes(roots.value, NULL, q.n, roots.t)
    for i in range(q.n):
        if roots.value[i] > 10:
            b = c.b[i]
            log_beta = -0.5 * log1p(2 * b) - b * log_ratio(b + 0.5, b) - c.peak[i]
            t = -(log_share(q.x[i], q.more[i], True) + log_beta + log(b / c.scale[i])) / b
            roots.t[i] = -near_an_end(-t, at_most(exp(-t) * ((b + 0.5) / (b + 1)), 0.2))
            roots.value[i] = exp(roots.t[i])


cdef void student_t_quantiles(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = student_t_cases(&q)
    cdef Roots* roots = new_roots(&q.source)
    cdef double* levels = new_rows(&q.source, 2)
    cdef Reals z = new_reals(&q.source)
    cdef Query both = q
    for i in range(q.n):
        outer = 2 * fabs(q.x[i])
        inner = at_least(1 - outer, two_to(-60))
        logs = log_ordinary(inner)
        put(levels, i, inner if outer > 0.5 else -outer, logs if outer > 0.5 else q.more[i] + LN2)
    both.x, both.more = levels, levels + ROW
    if any_below(q.args[0], 1, q.n):
        beta_starts(both, c, roots)
    normal_scores(q, z)
    student_t_starts(both, z, c, roots)
    refine_roots(both, c, roots, True, out)
    for i in range(q.n):
        z[i] = sqrt(out[i]) * sqrt(degrees_at(q, i))
    for i in range(q.n):
        if not (is_ordinary(out[i]) and is_ordinary(z[i]) and fabs(q.x[i]) < 0.5):
            logs = 0.5 * (out[ROW + i] + log(degrees_at(q, i))) if fabs(q.x[i]) < 0.5 else -INFINITY
            z[i], out[ROW + i] = exp(logs), logs
        out[i] = copysign(z[i], -q.x[i]) + 0.0


if DRAWS:
    law = define(
        "student_t", REAL, <Kernel>student_t_block,
        {"df": DEGREES, "loc": ANY_REAL, "scale": POSITIVE},
    )
    law.noise, law.single = normals, student_t_single
    define("t_stretch", REAL, <Kernel>t_stretch_block, {"df": DEGREES})
    offer_layers(law, student_t_layers)
    in_c(law, "standard_t", quick=False, fixed={"loc": 0, "scale": 1})

if FUNCTIONS:
    functions = describe(
        "student_t", REAL, 3, student_t_log_density, student_t_tails, student_t_quantiles
    )
    functions.loc, functions.scale, functions.in_logs = 1, 2, True
