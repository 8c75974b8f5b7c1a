# Beta: as X / (X + Y) for gammas X and Y, by rejection, or by inversion.
#
# The last two work with t = logit(x) - log(a / b), whose density is log-concave with its mode at
# zero. Rejection: Cheng, "Generating beta variates with nonintegral shape parameters", CACM 21
# (1978), algorithm BA. Inversion: Newton's method on the logarithm of the cdf, which is concave in
# t, with the continued fraction of DLMF 8.17.22.

from driver.law cimport Apart, Column, column, Kernel, REAL, real_value, RealsOut, Value
from engine.lanes cimport BitGen
from engine.source cimport new_positions, new_reals, Positions, Reals, Source, Supply
from libc.math cimport copysign, fabs, NAN, sqrt
from libc.string cimport memcpy
from vecmath.bits cimport find
from vecmath.elementary cimport (
    at_least, at_most, exp, exp_ordinary, expm1, log, log1p, log_ordinary,
)
from vecmath.special cimport beta_log_peak, normal_quantile, times_log
from vecmath.wide cimport Wide, wide_sum
# From core/columns.pxi: any_above, any_varies
# From core/functions.pxi: describe, log_at_zero, Query
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, POSITIVE, rule, variant
# From core/steps.pxi: is_positive, words_of
# From core/words.pxi: open_uniforms
# From laws/gamma.pxi: EXPONENT_UNIT, gamma_d, GAMMA_MIN_SHAPE, gamma_pair, large_gammas,
#     next_large_gamma
# From methods/layer_table.pxi: offer_layers, suits_layers
# From methods/outline.pxi: layer_table, Outline, outline
# From methods/rejection.pxi: REJECTED, run_at, unless, until_accepted
# From methods/ziggurat.pxi: exponentials, next_exponential
# From special/expansions.pxi: Cases
# From special/incomplete.pxi: beta_exponents, beta_shapes, copy_tails, incomplete_betas,
#     log_kernels, new_cases, put_share
# From special/inverses.pxi: inverse_betas


cdef const double NEWTON_TOLERANCE = 1e-8  # on log(cdf) before the last step, which squares it
cdef const double JOHNK_MAX_SHAPE = 1 - 2.0 ** -53  # time: with larger shapes, ever fewer pass


cdef inline double share(double x, double y) noexcept nogil:
    """x / (x + y), rounded as well near 1 as near 0."""
    cdef double lesser = 0.5 * at_most(x, y) / (0.5 * x + 0.5 * y)
    return fabs((0.5 + copysign(0.5, x - y)) - lesser)  # lesser or 1 - lesser, without a jump


cdef inline double tilted_share(double x, double y, double log_factor) noexcept nogil:
    """share(x exp(log_factor), y). One side keeps its size, so the sum never underflows."""
    cdef double shrink = exp(-fabs(log_factor))
    return share(x * (shrink if log_factor < 0 else 1.0), y * (1.0 if log_factor < 0 else shrink))


cdef void tilt_shares(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """Arguments: the shapes, and what `large_gammas` gave for each."""
    cdef Reals e = new_reals(&source), f = new_reals(&source)
    cdef Py_ssize_t i
    exponentials(source, n, e)
    exponentials(source, n, f)
    for i in range(n):
        a, b = args[0].real[i], args[1].real[i]
        down = (e[i] if a < GAMMA_MIN_SHAPE else 0.0) / EXPONENT_UNIT / a
        up = (f[i] if b < GAMMA_MIN_SHAPE else 0.0) / EXPONENT_UNIT / b
        e[i] = (up - down) * EXPONENT_UNIT
    for i in range(n):
        out[i] = tilted_share(args[2].real[i], args[3].real[i], e[i])


cdef void johnk_trial(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """X / (X + Y), given X + Y <= 1, for X = U^(1/a) and Y = V^(1/b): Johnk, Metrika 8 (1964).

    It works with their logarithms, and so cannot underflow. For shapes below 1, half or more pass.
    """
    cdef Reals e = new_reals(&source), f = new_reals(&source)
    cdef Py_ssize_t i
    exponentials(source, n, e)
    exponentials(source, n, f)
    for i in range(n):
        down, up = e[i] / EXPONENT_UNIT / args[0].real[i], f[i] / EXPONENT_UNIT / args[1].real[i]
        e[i], f[i] = (up - down) * EXPONENT_UNIT, at_most(at_most(down, up) * EXPONENT_UNIT, 1)
    for i in range(n):
        f[i] = exp_ordinary(f[i])  # the reciprocal of the greater, as far as that matters
    for i in range(n):
        ratio = exp(-fabs(e[i]))
        lesser = ratio / (1 + ratio)
        out[i] = unless(1 + ratio > f[i], lesser if e[i] < 0 else 1 - lesser)


cdef Apart betas_by_row(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """Only the rows that have a small shape pay for it."""
    cdef Reals x = new_reals(&source), y = new_reals(&source)
    cdef Positions where = new_positions(&source)
    cdef Column[4] parts = [args[0], args[1], column(x, True), column(y, True)]
    cdef Py_ssize_t i
    large_gammas(source, args[0], n, x)
    large_gammas(source, args[1], n, y)
    for i in range(n):
        out[i] = share(x[i], y[i])
    for i in range(n):  # apart, or the compiler skips the shares by a jump, and does not vectorise
        out[i] = unless(at_most(args[0].real[i], args[1].real[i]) < GAMMA_MIN_SHAPE, out[i])
    run_at(where, find(out, n, REJECTED, where), <Kernel>tilt_shares, source, parts, 4, n, out)


cdef void beta_block(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    if any_varies(args, 2):
        if any_above(args[0], JOHNK_MAX_SHAPE, n) or any_above(args[1], JOHNK_MAX_SHAPE, n):
            betas_by_row(source, args, n, out)
        else:
            until_accepted(<Kernel>johnk_trial, source, args, 2, n, out)
        return
    cdef Reals x = new_reals(&source), y = new_reals(&source), log_factor = new_reals(&source)
    cdef Py_ssize_t i
    if gamma_pair(source, args[0], args[1], n, x, y, log_factor):
        for i in range(n):
            out[i] = tilted_share(x[i], y[i], log_factor[i])
    else:
        for i in range(n):
            out[i] = share(x[i], y[i])


cdef inline double next_beta(Source source, double a, double b) noexcept nogil:
    cdef double x = next_large_gamma(source, gamma_d(a + (a < GAMMA_MIN_SHAPE)))
    cdef double y = next_large_gamma(source, gamma_d(b + (b < GAMMA_MIN_SHAPE))), tilt = 0
    if not at_most(a, b) < GAMMA_MIN_SHAPE:
        return share(x, y)
    if a < GAMMA_MIN_SHAPE:
        tilt -= next_exponential(source) / EXPONENT_UNIT / a
    if b < GAMMA_MIN_SHAPE:
        tilt += next_exponential(source) / EXPONENT_UNIT / b
    return tilted_share(x, y, tilt * EXPONENT_UNIT)


cdef Value beta_single(Source source, const Value* args) noexcept nogil:
    return real_value(next_beta(source, args[0].real, args[1].real))


cdef double beta_step(BitGen* bitgen, double a, double b) noexcept nogil:
    cdef Supply supply
    return next_beta(words_of(bitgen, &supply), a, b) if is_positive(a) and is_positive(b) else NAN


cdef inline double logit_log_shape(double a, double b, double t) noexcept nogil:
    """The log density of t, less its value at the mode."""
    cdef double far = b if t > 0 else a, near = a if t > 0 else b
    cdef double drop = far * expm1(-fabs(t)) / (a + b)
    cdef double direct = log((near + far * exp(-fabs(t))) / (a + b)), gentle = log1p(drop)
    return -(a + b) * (gentle if drop > -0.5 else direct) - far * fabs(t)


cdef inline double cheng_slope(double a, double b) noexcept nogil:
    cdef double wide = sqrt((2 * a * b - a - b) / (a + b - 2))
    return wide if at_most(a, b) > 1 else at_most(a, b)


cdef void cheng_trial(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* a = args[0].real
    cdef const double* b = args[1].real
    cdef Reals u = new_reals(&source), v = new_reals(&source), t = new_reals(&source)
    cdef Py_ssize_t i
    open_uniforms(source, n, u)
    open_uniforms(source, n, v)
    for i in range(n):
        t[i] = log_ordinary(u[i] / (1 - u[i])) / cheng_slope(a[i], b[i])
        v[i] = log_ordinary(4 * u[i] * (1 - u[i]) * v[i])
    for i in range(n):
        out[i] = unless(v[i] > logit_log_shape(a[i], b[i], t[i]), tilted_share(a[i], b[i], t[i]))


cdef void beta_rejection_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    until_accepted(<Kernel>cheng_trial, source, args, 2, n, out)


cdef double beta_fraction(double a, double b, double x) noexcept nogil:
    """The cdf over the density of t. Converges fast for x < (a + 1) / (a + b + 2)."""
    cdef double top = 1, bottom = 1, old_top = 0, old_bottom = 1, previous = 0, m = 0, d
    while fabs(top - previous) > 1e-15 * top:
        previous = top
        d = -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1))
        old_top, old_bottom = top + d * old_top, bottom + d * old_bottom
        m += 1
        d = m * (b - m) * x / ((a + 2 * m - 1) * (a + 2 * m))
        top, bottom = old_top + d * top, old_bottom + d * bottom
        d = 1 / bottom
        top, bottom, old_top, old_bottom = top * d, 1, old_top * d, old_bottom * d
    return top / a


cdef double beta_lower_quantile(double a, double b, double log_peak, double u) noexcept nogil:
    """The t at which the cdf is u <= 1/2."""
    cdef double z = normal_quantile(u), goal = log_ordinary(u)
    cdef double t = z * sqrt(1 / a + 1 / b) + (z * z + 2) * (1 / b - 1 / a) / 6 * (min(a, b) > 1)
    cdef double x, log_density, log_cdf, mills, miss, bend
    cdef int _
    for _ in range(200):
        x, log_density = tilted_share(a, b, t), log_peak + logit_log_shape(a, b, t)
        if x < (a + 1) / (a + b + 2):
            mills = beta_fraction(a, b, x)
            log_cdf = log_density + log(mills)
        else:
            log_cdf = log1p(-exp(log_density) * beta_fraction(b, a, tilted_share(b, a, -t)))
            mills = exp(log_cdf - log_density)
        miss = log_cdf - goal
        bend = 0.5 * miss * ((a - (a + b) * x) * mills - 1)  # Halley's correction, where it is safe
        t -= miss * mills / (1 - bend if fabs(bend) < 0.5 else 1)
        if fabs(miss) < NEWTON_TOLERANCE:
            break
    return t


cdef void beta_inversion_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef double a, b, t, log_peak = 0
    cdef Py_ssize_t i
    for i in range(n):
        a, b = args[0].real[i], args[1].real[i]
        if i == 0 or any_varies(args, 2):
            log_peak = beta_log_peak(a, b)
        if out[i] <= 0.5:
            t = beta_lower_quantile(a, b, log_peak, out[i])
        else:
            t = -beta_lower_quantile(b, a, log_peak, 1 - out[i])
        out[i] = tilted_share(a, b, t)


cdef double beta_log_shape(const Outline* law, double t) noexcept nogil:
    cdef double a = law.a, b = law.b
    return times_log(a - 1, t * ((a + b) / a)) + times_log(b - 1, (1 - t) * ((a + b) / b))


cdef Outline beta_outline(double a, double b) noexcept nogil:
    cdef double log_factor = beta_log_peak(a, b) - log(a / (a + b) * (b / (a + b)))
    cdef double mode = (a - 1) / ((a - 1) + (b - 1)) if a > 1 else 0
    cdef Outline law = outline(beta_log_shape, a, b, log_factor, mode, 1)
    law.end, law.has_pole = 1, a < 1
    return law


cdef void* beta_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double a = args[0].real, b = args[1].real
    if not (suits_layers(a) and suits_layers(b) and b >= 1):  # a pole can only be at 0
        return NULL
    cdef void* table = layer_table(beta_outline(a, b))
    if table != NULL or a < b:
        return table
    cdef Outline law = beta_outline(b, a)  # a narrow law near 1 fits as the distance from 1
    law.origin, law.stride = 1, -1
    return layer_table(law)


cdef Cases* beta_cases(Query* q) noexcept nogil:
    cdef Cases* c = new_cases(&q.source)
    memcpy(c.a, q.args[0].real, 8 * q.n)
    memcpy(c.b, q.args[1].real, 8 * q.n)
    beta_shapes(c, q.n, any_varies(q.args, 2))
    return c


cdef Cases* beta_points(Query* q) noexcept nogil:
    cdef Cases* c = beta_cases(q)
    cdef const double* x = q.x
    for i in range(q.n):
        put_share(c, i, x[i], Wide(c.a[i], 0), wide_sum(c.a[i], c.b[i]))
    return c


cdef void beta_densities(Cases* c, Py_ssize_t n, bint vary, RealsOut out) noexcept nogil:
    beta_exponents(c, n)
    log_kernels(c, n, vary, out)
    for i in range(n):
        a, b, x = c.a[i], c.b[i], c.x[i]
        at_end = log_at_zero(a if x == 0 else b, log(b if x == 0 else a))
        inside = out[i] - (c.log_least[i] + log_ordinary(at_least(x, c.y[i])))
        out[i] = inside if x * c.y[i] > 0 else at_end


cdef void beta_log_density(Query q, RealsOut out) noexcept nogil:
    beta_densities(beta_points(&q), q.n, any_varies(q.args, 2), out)


cdef void beta_tails(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = beta_points(&q)
    incomplete_betas(q.source, c, q.n)
    copy_tails(c, 1, q.n, out)


cdef void beta_quantiles(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = beta_cases(&q)
    inverse_betas(q, c, out)
    for i in range(q.n):
        odds = out[i]
        out[i] = odds / (1 + odds) if odds < 3 else 1 - 1 / (1 + odds)


if DRAWS:
    law = define("beta", REAL, <Kernel>beta_block, {"a": POSITIVE, "b": POSITIVE})
    law.single, law.step = beta_single, <void*>beta_step
    offer_layers(law, beta_layers)
    in_c(law, "beta")

    # Accuracy: within these limits both methods keep about ten digits of the cdf.
    CLASSIC_SHAPE = rule("in [1e-6, 1e6] for this method", 1e-6, 1e6)
    law = define(
        "beta/rejection", REAL, <Kernel>beta_rejection_block,
        {"a": CLASSIC_SHAPE, "b": CLASSIC_SHAPE},
    )
    variant("beta/inversion", law, open_uniforms, <Kernel>beta_inversion_block)

if FUNCTIONS:
    describe("beta", REAL, 2, beta_log_density, beta_tails, beta_quantiles, 0, 1)
