# Gamma, and the forms of it from which other laws are made.
#
# Marsaglia and Tsang, "A simple method for generating gamma variables", ACM TOMS 26 (2000).
# With d = shape - 1/3 and t = z / (3 sqrt(d)), the candidate d (1 + t)^3 is accepted with
# probability exp(-3 d R), where R is the integral of s^3 / (1 + s) from 0 to t.

from driver.law cimport Column, column, Kernel, REAL, real_value, RealsOut, Value
from engine.lanes cimport BitGen
from engine.source cimport (
    new_positions, new_reals, new_words, Positions, Reals, Source, Supply, Words,
)
from libc.math cimport fabs, INFINITY, NAN, sqrt
from libc.stdint cimport int32_t, uint16_t
from libc.string cimport memcpy
from vecmath.bits cimport find, two_to, unit
from vecmath.elementary cimport log, log1p_minus, log_ordinary
from vecmath.special cimport gamma_log_peak, log_gamma, times_log
# From core/columns.pxi: any_above, any_below, divide, exponentiate, multiply, scalar_exp, set_all
# From core/functions.pxi: describe, ends_unless_zero, functions, log_at_zero, Query, real_at,
#     spread
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, NON_NEGATIVE
# From core/steps.pxi: is_size, words_of
# From core/words.pxi: fill_words, next_uniform
# From methods/gamma_between.pxi: try_gammas_between
# From methods/layer_table.pxi: offer_layers, suits_layers
# From methods/outline.pxi: layer_table, Outline, outline
# From methods/rejection.pxi: REJECTED, retry_at, review_at, run_at, still_rejected, unless
# From methods/ziggurat.pxi: exponentials, next_exponential, next_normal, normals
# From special/expansions.pxi: Cases
# From special/incomplete.pxi: copy_tails, gamma_exponents, gamma_shapes, incomplete_gammas,
#     new_cases, put_gamma_point
# From special/inverses.pxi: inverse_gammas


# Validity: the hat is proved from here up. A smaller shape a is drawn as G(a + 1) exp(-E / a).
cdef const double GAMMA_MIN_SHAPE = 1.0
# Overflow: E / a is finite in these units for any a > 0, so two of them can be subtracted.
cdef const double EXPONENT_UNIT = 2.0 ** 100


cdef inline double gamma_d(double shape) noexcept nogil:
    return shape + (2.0 / 3 if shape < GAMMA_MIN_SHAPE else -1.0 / 3)


cdef inline double gamma_candidate(double d, double t) noexcept nogil:
    return d * ((1 + t) * (1 + t) * (1 + t))


cdef inline bint gamma_squeeze_fails(double d, double t, double u) noexcept nogil:
    # Unlike the paper's squeeze, R <= t^4 / (4 min(1, 1 + t)) tightens as d grows.
    return u * (1 + 0.5 * (t - fabs(t))) < 0.75 * d * ((t * t) * (t * t))


cdef inline bint gamma_test_fails(double d, double t, double u) noexcept nogil:
    # Unlike the paper's d (1 - v + log v), this keeps its digits for a huge d.
    cdef double minus_r = log1p_minus(t, t) + t * t * (0.5 - t * (1.0 / 3))
    return (t <= -1) | (log_ordinary(1 - u) > 3 * (d * minus_r))


cdef void gamma_verdicts(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """The exact test. Arguments: the shape, t, and a uniform's first 16 bits; it draws the rest."""
    cdef Words words = new_words(&source)
    cdef double d, t, u
    cdef Py_ssize_t i
    fill_words(source, n, words)
    for i in range(n):
        d, t = gamma_d(args[0].real[i]), args[1].real[i]
        u = args[2].real[i] + unit(words[i] >> 27 << 11)
        out[i] = unless(gamma_test_fails(d, t, u), gamma_candidate(d, t))


cdef Py_ssize_t try_gammas(
    Source source, const Column* args, Py_ssize_t n, int32_t* tested, RealsOut out
) noexcept nogil:
    """A trial, which lists the positions that took the exact test and returns their number.

    The first 16 bits of a uniform bound it from below, which is all that the squeeze needs.
    """
    cdef const double* shape = args[0].real
    cdef Reals t = new_reals(&source), u = new_reals(&source)
    cdef Words words = new_words(&source)
    cdef const uint16_t* leading = <const uint16_t*>words
    cdef double d = gamma_d(shape[0]), c = (1.0 / 3) / sqrt(d)
    cdef Py_ssize_t i
    normals(source, n, t)
    fill_words(source, (n + 3) // 4, words)
    for i in range(n):
        u[i] = leading[i] * two_to(-16)
    if args[0].varies:
        for i in range(n):
            d = gamma_d(shape[i])
            t[i] /= 3 * sqrt(d)
            out[i] = unless(gamma_squeeze_fails(d, t[i], u[i]), gamma_candidate(d, t[i]))
    else:
        for i in range(n):
            t[i] *= c
            out[i] = unless(gamma_squeeze_fails(d, t[i], u[i]), gamma_candidate(d, t[i]))
    return review_at(tested, <Kernel>gamma_verdicts, source, args, 1, t, u, n, out)


cdef void gamma_trial(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Positions tested = new_positions(&source)
    try_gammas(source, args, n, tested, out)


cdef void large_gammas(Source source, Column shape, Py_ssize_t n, RealsOut out) noexcept nogil:
    """Standard gammas, where a shape below GAMMA_MIN_SHAPE stands for that shape plus 1."""
    if not shape.varies and shape.real[0] == 1:
        exponentials(source, n, out)
        return
    cdef Positions where = new_positions(&source)
    cdef Py_ssize_t m = still_rejected(out, where, try_gammas(source, &shape, n, where, out))
    retry_at(where, m, <Kernel>gamma_trial, source, &shape, 1, n, out)


cdef bint gamma_parts(
    Source source, Column shape, Py_ssize_t n, RealsOut g, RealsOut e
) noexcept nogil:
    """Standard gammas as g exp(-e / shape), a form that cannot underflow.

    Returns whether e is needed. If not, it is left unset.
    """
    cdef Py_ssize_t i
    large_gammas(source, shape, n, g)
    if not any_below(shape, GAMMA_MIN_SHAPE, n):
        return False
    exponentials(source, n, e)
    if shape.varies:
        for i in range(n):
            e[i] = e[i] if shape.real[i] < GAMMA_MIN_SHAPE else 0.0
    return True


cdef bint gamma_pair(
    Source source, Column a, Column b, Py_ssize_t n, RealsOut x, RealsOut y, RealsOut log_factor
) noexcept nogil:
    """Two standard gammas whose ratio is (x / y) exp(log_factor).

    Returns whether log_factor is needed. It may be infinite, but is not NaN.
    """
    cdef Reals e_x = new_reals(&source), e_y = new_reals(&source)
    cdef bint small_a = gamma_parts(source, a, n, x, e_x)
    cdef bint small_b = gamma_parts(source, b, n, y, e_y)
    cdef Py_ssize_t i
    if not (small_a or small_b):
        return False
    if not (small_a and small_b):
        set_all(0, n, &e_y[0] if small_a else &e_x[0])
    for i in range(n):
        e_x[i], e_y[i] = e_x[i] / EXPONENT_UNIT, e_y[i] / EXPONENT_UNIT
    divide(a, n, e_x)
    divide(b, n, e_y)
    for i in range(n):
        log_factor[i] = (e_y[i] - e_x[i]) * EXPONENT_UNIT
    return True


cdef void shrink_gammas(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """Arguments: a shape below 1, the scale, and a standard gamma of that shape plus 1."""
    cdef Py_ssize_t i
    exponentials(source, n, out)
    divide(args[0], n, out)
    exponentiate(-0.5, n, out)
    for i in range(n):
        out[i] = (args[2].real[i] * out[i]) * (args[1].real[i] * out[i])


cdef void gammas(
    Source source, Column shape, Column scale, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals g = new_reals(&source)
    cdef Positions where = new_positions(&source)
    cdef Column args[3]
    cdef Py_ssize_t i
    if not any_below(shape, GAMMA_MIN_SHAPE, n):
        large_gammas(source, shape, n, out)
        multiply(scale, n, out)
        return
    large_gammas(source, shape, n, g)
    args[0], args[1], args[2] = shape, scale, column(g, True)
    if not shape.varies:
        shrink_gammas(source, args, n, out)
        return
    for i in range(n):
        out[i] = unless(shape.real[i] < GAMMA_MIN_SHAPE, g[i] * scale.real[i])
    run_at(where, find(out, n, REJECTED, where), <Kernel>shrink_gammas, source, args, 3, n, out)


cdef double after_squeeze(Source source, double d, double t, double u) noexcept nogil:
    """The first t to be accepted, from one that the squeeze could not accept."""
    while gamma_test_fails(d, t, u):
        t, u = (1.0 / 3) / sqrt(d) * next_normal(source), next_uniform(source)
        if not gamma_squeeze_fails(d, t, u):
            break
    return t


cdef inline double next_large_gamma(Source source, double d) noexcept nogil:
    """Of the shape d + 1/3, which is at least GAMMA_MIN_SHAPE."""
    cdef double t = (1.0 / 3) / sqrt(d) * next_normal(source), u = next_uniform(source)
    if gamma_squeeze_fails(d, t, u):
        t = after_squeeze(source, d, t, u)
    return gamma_candidate(d, t)


cdef inline double next_gamma(Source source, double shape, double scale) noexcept nogil:
    cdef double large = next_large_gamma(source, gamma_d(shape)), root
    if shape < GAMMA_MIN_SHAPE:
        root = scalar_exp(-0.5 * next_exponential(source) / shape)
        return (large * root) * (scale * root)
    return large * scale


cdef void gamma_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    gammas(source, args[0], args[1], n, out)


cdef Value gamma_single(Source source, const Value* args) noexcept nogil:
    return real_value(next_gamma(source, args[0].real, args[1].real))


cdef double gamma_step(BitGen* bitgen, double shape, double scale) noexcept nogil:
    cdef Supply supply
    if not (is_size(shape) and is_size(scale)):
        return NAN
    return next_gamma(words_of(bitgen, &supply), fabs(shape), fabs(scale))


cdef double gamma_log_shape(const Outline* law, double t) noexcept nogil:
    return times_log(law.a - 1, t / law.a) - (t - law.a)


cdef void* gamma_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double a = args[0].real, scale = args[1].real
    if not suits_layers(a) or a == 1:  # the exponential has its layers already
        return NULL
    cdef Outline law = outline(gamma_log_shape, a, 0, gamma_log_peak(a) - log(a), a - 1, scale)
    law.has_pole = a < 1
    return layer_table(law)


cdef Cases* gamma_cases(Query* q) noexcept nogil:
    """With the first parameter as the shape."""
    cdef Cases* c = new_cases(&q.source)
    memcpy(c.a, q.args[0].real, 8 * q.n)
    gamma_shapes(c, q.n, q.args[0].varies)
    for i in range(q.n):
        put_gamma_point(c, i, q.x[i], q.more[i])
    return c


cdef void gamma_log_density(Query q, RealsOut out) noexcept nogil:
    """The plain formula is quicker, but for a large shape its terms cancel."""
    cdef Py_ssize_t m = q.n if q.args[0].varies else 1
    cdef Cases* c
    for i in range(m):
        out[i] = log_gamma(real_at(q, 0, i))
    spread(m, q.n, out)
    for i in range(q.n):
        a, logs = real_at(q, 0, i), q.more[i]
        out[i] = (a - 1) * logs - q.x[i] - out[i] if logs > -INFINITY else log_at_zero(a, 0)
    if any_above(q.args[0], 100, q.n):
        c = gamma_cases(&q)
        gamma_exponents(c, q.n)
        for i in range(q.n):
            exact = c.exponent[i] - q.more[i]
            out[i] = exact if (c.a[i] > 100) & (q.more[i] > -INFINITY) else out[i]


cdef void gamma_tails(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = gamma_cases(&q)
    incomplete_gammas(q.source, c, q.n)
    copy_tails(c, 1, q.n, out)


cdef void gamma_quantiles(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = gamma_cases(&q)
    inverse_gammas(q, c, out)


cdef void gamma_between(Query q, RealsOut out) noexcept nogil:
    try_gammas_between(q, q.args[0].real, q.args[1].real, out)


if DRAWS:
    law = define(
        "gamma", REAL, <Kernel>gamma_block, {"shape": NON_NEGATIVE, "scale": NON_NEGATIVE}
    )
    law.single, law.step = gamma_single, <void*>gamma_step
    offer_layers(law, gamma_layers)
    in_c(law, "standard_gamma", quick=True, fixed={"scale": 1})
    in_c(law, "gamma")

if FUNCTIONS:
    functions = describe("gamma", REAL, 2, gamma_log_density, gamma_tails, gamma_quantiles)
    functions.scale, functions.in_logs, functions.ends = 1, True, ends_unless_zero
    functions.between = gamma_between
