# Polya-Gamma, for any h > 0.
#
# Polson, Scott and Windle, "Bayesian inference for logistic models using Polya-Gamma latent
# variables", JASA 108 (2013). PG(h, z) is X / 4, where with c = |z| / 2 the density of X is an
# inverse Gaussian's, of mean h / c and shape h^2, times (1 + exp(-2c))^h R(x), and
#
#     R(x) = sum of (-1)^n (h)_n / n! (2n + h) / h exp(-2n (n + h) / x).
#
# Unlike the paper, that inverse Gaussian is the envelope on the whole line. R <= 1 for every h,
# because the Levy density of X is at most that of the inverse Gaussian. A candidate is accepted
# with probability (1 + exp(-2c))^-h, so h is cut into equal pieces that keep this above 1 / e.

from driver.law cimport Column, column, Kernel, REAL, RealsOut
from engine.source cimport BLOCK, interrupted, new_positions, new_reals, Positions, Reals, Source
from libc.float cimport DBL_MAX
from libc.math cimport fabs, INFINITY, sqrt
from vecmath.bits cimport find, to_bits, two_to
from vecmath.elementary cimport (
    at_least, at_most, exp, exp_ordinary, expm1, LN2, log, log1p_minus, ROOT_TWO_PI, SMALLEST, TINY,
)
from vecmath.wide cimport ceil, log_ratio, product_minus, Wide
# From core/columns.pxi: any_above, any_varies
# From core/functions.pxi: density_of_values, describe, is_upper, positive_point, put, Query,
#     real_at, ROW, Tail
# From core/registry.pxi: ANY_REAL, define, DRAWS, FUNCTIONS, in_c, law, rule
# From core/words.pxi: open_uniforms, uniforms
# From laws/wald.pxi: wald_guess, wald_tail, WaldScore
# From methods/newton.pxi: search_positive
# From methods/rejection.pxi: unless, until_accepted
# From methods/ziggurat.pxi: normals
# From special/expansions.pxi: MAX_TERMS
# From special/normal_integral.pxi: normal_scores
# From special/polya_gamma_contour.pxi: CONTOUR_MIN_DECAY, polya_gamma_contour


cdef enum:
    SQUEEZE_TERMS = 14  # measured: these decide all but a few candidates in 10,000


cdef inline bint is_beyond_reach(double x, double h) noexcept nogil:
    """Here R is below 2^-60, and so below any uniform but 0."""
    return x > 48 + 3 * h


cdef inline double next_term(double term, double h, double n, double decay) noexcept nogil:
    """The term n of R from the one before, both without their factor 2n + h."""
    return -term * (decay * ((n - 1 + h) * (1 / n)))


cdef double whole_series(double x, double h) noexcept nogil:
    cdef double step = exp(-4 / x), decay = exp(-2 * (1 + h) / x), term = -decay, total = 1
    for n in range(1, MAX_TERMS):
        total += term * (2 * n + h)
        decay *= step
        term = next_term(term, h, n + 1, decay)
        if fabs(term) * (2 * n + h) < two_to(-60):
            break
    return total


cdef void polya_gamma_trial(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """Arguments: a piece of h, and c."""
    cdef const double* h = args[0].real
    cdef Reals x = new_reals(&source), u = new_reals(&source), doubt = new_reals(&source)
    cdef Reals decay = new_reals(&source), step = new_reals(&source)
    cdef Positions where = new_positions(&source)
    cdef bint settled, far
    cdef int k
    normals(source, n, x)
    uniforms(source, n, u)
    for i in range(n):  # Michael, Schucany and Haas's two roots, as h / x
        c, g = args[1].real[i], at_least(0.5 * x[i] * x[i] / h[i], TINY)
        v = c + g + sqrt(2 * g) * sqrt(c + 0.5 * g)
        x[i] = h[i] / (c * (c / v) if u[i] * (v + c) < c else v)
    open_uniforms(source, n, u)
    for i in range(n):
        decay[i] = exp_ordinary(at_least(-2 * (1 + h[i]) / x[i], -60))
    for i in range(n):
        step[i] = exp_ordinary(at_least(-4 / x[i], -60))
    for i in range(n):
        ratio, term, total = decay[i], -decay[i], 1.0
        for k in range(1, SQUEEZE_TERMS + 1):
            total += term * (2 * k + h[i])
            ratio = ratio * step[i] if fabs(term) > 1e-30 else 0.0
            term = next_term(term, h[i], k + 1, ratio)
        # The terms' ratios fall, so once one is below 1 the next term bounds the rest.
        rest = fabs(term) * (2 * SQUEEZE_TERMS + 2 + h[i])
        settled = (fabs(u[i] - total) > rest) & (ratio * (SQUEEZE_TERMS + 3 + h[i]) < SQUEEZE_TERMS)
        far = is_beyond_reach(x[i], h[i])
        doubt[i], out[i] = 0.0 if settled | far else 1.0, unless(far | (u[i] > total), 0.25 * x[i])
    for j in range(find(doubt, n, to_bits(1.0), where)):
        i = where[j]
        out[i] = unless(u[i] > whole_series(x[i], h[i]), 0.25 * x[i])


cdef void polya_gamma_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals pieces = new_reals(&source), share = new_reals(&source), c = new_reals(&source)
    cdef Reals values = new_reals(&source)
    cdef Positions owner = new_positions(&source)
    cdef Column own[2]
    cdef Py_ssize_t i = 0, m, run
    for i in range(n):
        c[i] = 0.5 * fabs(args[1].real[i])
    if not any_above(args[0], 1 / LN2, n):
        own[0], own[1] = args[0], column(c, args[1].varies)
        until_accepted(<Kernel>polya_gamma_trial, source, own, 2, n, out)
        return
    for i in range(n):
        pieces[i] = at_least(ceil(args[0].real[i] * log1p_minus(exp(-2 * c[i]), 0)), 1)
        share[i], out[i] = args[0].real[i] / pieces[i], 0
    cdef Reals own_share = new_reals(&source), own_c = new_reals(&source)
    own[0], own[1] = column(own_share, any_varies(args, 2)), column(own_c, any_varies(args, 2))
    i = 0
    while i < n and not interrupted(source):  # the pieces of every row, end to end
        m = 0
        while i < n and m < BLOCK:
            run = <Py_ssize_t>at_most(pieces[i], BLOCK - m)
            for j in range(m, m + run):
                own_share[j], own_c[j], owner[j] = share[i], c[i], i
            m, pieces[i] = m + run, pieces[i] - run
            i += pieces[i] == 0
        until_accepted(<Kernel>polya_gamma_trial, source, own, 2, m, values)
        for j in range(m):
            out[owner[j]] += values[j]


# From this w of the contour up, cosh w is exp(w) / 2 to all digits, even to the power h. The
# functions are then the inverse Gaussian's, times (1 + exp(-2c))^h.
cdef const double WALD_MIN_VERTEX = 28


cdef void polya_gamma_as_wald(double h, double c, double x, double* out) noexcept nogil:
    cdef double root = sqrt(x), gap = product_minus(Wide(c, 0), x, Wide(h, 0))
    cdef WaldScore score = WaldScore(gap / root if c * x < INFINITY else INFINITY, h / root)
    cdef double log_factor = h * log1p_minus(exp(-2 * c), 0) if c < WALD_MIN_VERTEX else 0.0
    cdef Tail tail = wald_tail(score)
    put(out, 0, tail.factor, tail.exponent + log_factor)
    if is_upper(tail.factor) and log_factor > 0:
        put(out, 0, tail.factor * exp(out[ROW]) + expm1(log_factor), 0)
    out[2 * ROW] = log_ratio(h, x) - log(root * ROOT_TWO_PI) + (tail.exponent + log_factor)


cdef void polya_gamma_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        h, c = real_at(q, 0, i), 0.5 * fabs(real_at(q, 1, i))
        x = at_most(4 * positive_point(q.x[i]), DBL_MAX)
        if at_least(h / x, sqrt(2 * CONTOUR_MIN_DECAY / x)) > WALD_MIN_VERTEX:
            polya_gamma_as_wald(h, c, x, out + i)
        else:
            polya_gamma_contour(q.source, h, c, x, out + i)
        out[2 * ROW + i] = out[2 * ROW + i] + 2 * LN2 if q.x[i] > 0 else -INFINITY


cdef void polya_gamma_log_density(Query q, RealsOut out) noexcept nogil:
    density_of_values(polya_gamma_tails, q, out)


cdef void polya_gamma_quantiles(Query q, RealsOut out) noexcept nogil:
    """The guess is from an inverse Gaussian with its mean, and about its variance."""
    normal_scores(q, out)
    for i in range(q.n):
        h, c = real_at(q, 0, i), at_least(0.5 * fabs(real_at(q, 1, i)), 1e-8)
        tanh = -expm1(-2 * c) / (1 + exp(-2 * c))
        scale = h * h * (1 + at_most(h, 1) / (2 + c * c))
        out[i] = 0.25 * wald_guess(h * tanh / c, scale, out[i], q.x[i])
    search_positive(q, 2, polya_gamma_tails, out)


if DRAWS:
    law = define(
        "polya_gamma", REAL, <Kernel>polya_gamma_block,
        {"h": rule("in (0, 1e6]", SMALLEST, 1e6), "z": ANY_REAL},  # time: 40 ms at the most
    )
    law.takes_long = True
    in_c(law, "polya_gamma")

if FUNCTIONS:
    describe(
        "polya_gamma", REAL, 2, polya_gamma_log_density, polya_gamma_tails, polya_gamma_quantiles, 0
    )
