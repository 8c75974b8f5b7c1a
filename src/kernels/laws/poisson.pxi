# Poisson: a table for many draws of one mean, else a search for small means and PTRS for large.
# With a mean for each row, the large ones go by a normal score.
# A single draw goes by the digits of a moderate mean, or from a bent normal.

from driver.law cimport Column, column, CountsOut, INTEGER, integer_value, Kernel, RealsOut, Value
from engine.lanes cimport BitGen
from engine.source cimport (
    Counts, new_counts, new_positions, new_reals, new_words, Positions, Reals, Source, Supply,
    Words,
)
from libc.math cimport sqrt
from libc.stdint cimport INT64_MAX, INT64_MIN, int64_t
from vecmath.bits cimport find, from_bits
from vecmath.elementary cimport (
    at_least, exp_ordinary, expm1, log, log1p_minus, log_ordinary, LOG_ROOT_TWO_PI, PI, ROOT_TWO_PI,
    whole_part,
)
from vecmath.series cimport stirling_fit
from vecmath.special cimport deviance, stirling_error_whole
# From core/functions.pxi: describe, ends_unless_zero, functions, Query, real_at, ROW
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, rule, variant
# From core/steps.pxi: words_of
# From core/words.pxi: fill_words, uniforms
# From methods/hat.pxi: add_offsets, Hat, HAT_MIN_MEAN, propose, record
# From methods/nearly_normal.pxi: Bent, next_bent_offset
# From methods/normal_score.pxi: as_by_row, by_regime, count_by_score, count_by_sums, Regimes
# From methods/poisson_digits.pxi: DIGITS_MAX_MEAN, next_by_digits
# From methods/quantiles.pxi: cornish_fisher
# From methods/recurrence.pxi: COUNT_TABLE, count_table, INVERSION_MAX_VARIANCE, invert_from_mode,
#     Recurrence
# From methods/rejection.pxi: by_threshold, REJECTED, review, unless, until_accepted
# From methods/search.pxi: search_from_zero
# From methods/ziggurat.pxi: next_normal, normals
# From special/expansions.pxi: Cases
# From special/incomplete.pxi: copy_tails, gamma_shapes, incomplete_gammas, new_cases
# From special/normal_integral.pxi: normal_scores
# From special/stirling.pxi: stirling_errors


# Overflow: NumPy's limit, ten standard deviations below the largest int64.
cdef const double POISSON_MAX_MEAN = 9.223372006484771e18


cdef inline Hat poisson_hat(double lam) noexcept nogil:
    # With the paper's constants the hat is up to 0.58% too low (at lam = 14.05) and the squeeze up
    # to 0.61% too high (at 30.86). The factors 1.01 and 0.98 make both hold.
    cdef Hat hat
    hat.b = 0.931 + 2.53 * sqrt(lam)
    hat.a = -0.059 + 0.02483 * hat.b
    hat.shift = (lam - whole_part(lam)) + 0.43
    hat.squeeze = 0.98 * (0.9277 - 3.6224 / (hat.b - 2))
    hat.height = 1.01 * (1.1239 + 1.1328 / (hat.b - 3.4))
    return hat


cdef inline double next_count(double lam, double offset) noexcept nogil:
    return whole_part(lam) + offset + 1


cdef inline bint poisson_test_fails(
    double lam, double offset, double level, double stirling
) noexcept nogil:
    # With y = k + 1, p(k) = sqrt(y / (2 pi)) exp(-deviance) / lam, in which nothing cancels:
    # Loader, "Fast and accurate computation of binomial probabilities" (2000).
    cdef double y = next_count(lam, offset)
    cdef double gap = offset + 1 - (lam - whole_part(lam)), t = gap / lam
    cdef double deviance = y * log1p_minus(t, t) + gap * t + stirling
    return (y < 1) | (log_ordinary(2 * PI * (level * lam) * (level * lam) / y) > -2 * deviance)


cdef void poisson_verdicts(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* lam = args[0].real
    cdef const double* offset = args[1].real
    cdef Reals errors = new_reals(&source)
    for i in range(n):
        out[i] = next_count(lam[i], offset[i])
    stirling_errors(source, out, n, errors)
    for i in range(n):
        k = offset[i]
        out[i] = unless(poisson_test_fails(lam[i], k, args[2].real[i], errors[i]), k)


cdef void ptrs_trial(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Words u = new_words(&source), v = new_words(&source)
    cdef Reals offset = new_reals(&source), level = new_reals(&source)
    cdef Hat hat = poisson_hat(args[0].real[0])
    cdef Py_ssize_t i
    fill_words(source, n, u)
    fill_words(source, n, v)
    if args[0].varies:
        for i in range(n):
            record(propose(poisson_hat(args[0].real[i]), u[i], v[i]), i, offset, level, out)
    else:
        for i in range(n):
            record(propose(hat, u[i], v[i]), i, offset, level, out)
    review(<Kernel>poisson_verdicts, source, args, 1, offset, level, n, out)


cdef void ptrs_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Reals offset = new_reals(&source)
    until_accepted(<Kernel>ptrs_trial, source, args, 1, n, offset)
    add_offsets(args[0], offset, n, out)


cdef void poisson_search_trial(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Reals term = new_reals(&source)
    cdef Py_ssize_t i
    for i in range(n):
        term[i] = exp_ordinary(-args[0].real[i])
    search_from_zero(source, term, args[0].real, args[0].real, False, n, out)


cdef void poisson_search(
    Source source, const Column* args, Py_ssize_t n, void* out
) noexcept nogil:
    until_accepted(<Kernel>poisson_search_trial, source, args, 1, n, out)


cdef double poisson_ratio(const Value* args, int64_t k) noexcept nogil:
    return args[0].real / (k + 1)


cdef Recurrence poisson_recurrence(const Value* args) noexcept nogil:
    return Recurrence(poisson_ratio, args, 0, INT64_MAX, <int64_t>args[0].real)


cdef void poisson_scores(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* lam = args[0].real
    cdef Reals z = new_reals(&source)
    cdef Positions where = new_positions(&source)
    cdef Py_ssize_t i, j
    normals(source, n, z)
    for i in range(n):
        out[i] = count_by_score(lam[i], lam[i], 1, z[i])
    for j in range(find(out, n, REJECTED, where)):
        i = where[j]
        out[i] = from_bits(count_by_sums(poisson_recurrence(<const Value*>lam + i), z[i]))


cdef void poisson_block(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    cdef Regimes kernels = Regimes(poisson_search, <Kernel>ptrs_block, <Kernel>poisson_scores)
    by_regime(kernels, args[0], args[0], source, args, 1, n, out)


cdef void poisson_score_block(
    Source source, const Column* args, Py_ssize_t n, void* out
) noexcept nogil:
    as_by_row(poisson_block, source, args, 1, n, out)


cdef void poisson_ptrs_block(
    Source source, const Column* args, Py_ssize_t n, void* out
) noexcept nogil:
    """Rejection wherever it is valid."""
    by_threshold(args[0], HAT_MIN_MEAN, poisson_search, <Kernel>ptrs_block, source, args, 1, n, out)


cdef bint poisson_exceeded(double lam, double sigma, double offset, double level) noexcept nogil:
    cdef double stirling = stirling_error_whole(next_count(lam, offset))
    return poisson_test_fails(lam, offset, level / (sigma * ROOT_TWO_PI), stirling)


cdef inline int64_t next_poisson(Source source, double lam) noexcept nogil:
    if lam < DIGITS_MAX_MEAN:
        return next_by_digits(source, lam)
    cdef int64_t whole = <int64_t>lam
    cdef Bent law = Bent(sqrt(lam), 1, lam - whole)
    return whole + next_bent_offset(source, law, poisson_exceeded, lam, law.sigma)


cdef Value poisson_single(Source source, const Value* args) noexcept nogil:
    return integer_value(next_poisson(source, args[0].real))


cdef int64_t poisson_step(BitGen* bitgen, double lam) noexcept nogil:
    cdef Supply supply
    if not 0 <= lam <= POISSON_MAX_MEAN:
        return INT64_MIN
    return next_poisson(words_of(bitgen, &supply), lam)


cdef void real_poissons(Source source, Column mean, Py_ssize_t n, RealsOut out) noexcept nogil:
    """For any finite mean.

    Overflow: past 1e18 a count is drawn as a normal. The two laws differ by a few units there, and
    neighbouring doubles by 128.
    """
    cdef Reals means = new_reals(&source)
    cdef Counts counts = new_counts(&source)
    cdef Column within = column(means, mean.varies)
    for i in range(n):
        means[i] = mean.real[i] if mean.real[i] <= 1e18 else 0.0
    poisson_block(source, &within, n, counts)
    for i in range(n):
        lam = mean.real[i]
        out[i] = counts[i] if lam <= 1e18 else lam * (1 + next_normal(source) / sqrt(lam))


cdef void positive_poisson_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    """Given an arrival by the time lam, draw when the first comes, and count those after it."""
    cdef Reals left = new_reals(&source)
    cdef Column rest = column(left, True)
    uniforms(source, n, left)
    for i in range(n):
        left[i] *= expm1(-args[0].real[i])
    for i in range(n):
        left[i] = at_least(args[0].real[i] + log1p_minus(left[i], 0), 0)
    poisson_block(source, &rest, n, out)
    for i in range(n):
        out[i] += 1


cdef void* poisson_table(const Value* args, Py_ssize_t count) noexcept nogil:
    return count_table(poisson_recurrence(args), 1, 10 * sqrt(args[0].real) + 4, count)


cdef void poisson_inversion_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    invert_from_mode(poisson_recurrence, source, args, 1, n, out)


cdef Cases* poisson_cases(Query* given) noexcept nogil:
    """P(X <= k) is the upper tail of a Gamma(k + 1) at the mean."""
    cdef Cases* c = new_cases(&given.source)
    cdef Query q = given[0]
    for i in range(q.n):
        lam = real_at(q, 0, i)
        c.a[i], c.x[i], c.log_least[i] = q.x[i] + 1, lam, log(lam)
        c.offset[i] = (lam - q.x[i]) - (q.more[i] + 1)
    gamma_shapes(c, q.n, True)
    return c


cdef void poisson_log_density(Query q, RealsOut out) noexcept nogil:
    """The saddle-point form of Loader (2000), in which nothing cancels."""
    for i in range(q.n):
        lam = real_at(q, 0, i)
        out[i] = deviance(q.x[i], (lam - q.x[i]) - q.more[i], lam, 1, 0)
    for i in range(q.n):
        k = q.x[i]
        logs = 0.5 * log_ordinary(k) + LOG_ROOT_TWO_PI + stirling_fit(1 / (k + 1) - 0.25) / k
        out[i] = -(out[i] + logs) if k > 0 else -real_at(q, 0, i)


cdef void poisson_tails(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = poisson_cases(&q)
    incomplete_gammas(q.source, c, q.n)
    copy_tails(c, -1, q.n, out)
    for i in range(q.n):
        out[2 * ROW + i] = 1 / c.x[i]


cdef void poisson_quantiles(Query q, RealsOut out) noexcept nogil:
    normal_scores(q, out)
    for i in range(q.n):
        lam = real_at(q, 0, i)
        out[i] = cornish_fisher(out[i], lam, sqrt(lam), 1 / sqrt(lam), 1 / lam)


if DRAWS:
    law = define(
        "poisson", INTEGER, poisson_block,
        {"lam": rule(f"in [0, {POISSON_MAX_MEAN}]", 0, POISSON_MAX_MEAN)},
    )
    law.single, law.tabulate, law.tabulated = poisson_single, poisson_table, COUNT_TABLE
    law.step = <void*>poisson_step
    in_c(law, "poisson")
    variant("positive_poisson", law, NULL, <Kernel>positive_poisson_block)
    variant("poisson/normal-score", law, NULL, poisson_score_block)
    variant("poisson/ptrs", law, NULL, poisson_ptrs_block)
    define(
        "poisson/inversion", INTEGER, <Kernel>poisson_inversion_block,
        {"lam": rule("in [0, 1e6] for this method", 0, INVERSION_MAX_VARIANCE)},
    )

if FUNCTIONS:
    functions = describe(
        "poisson", INTEGER, 1, poisson_log_density, poisson_tails, poisson_quantiles
    )
    functions.ends, functions.gives_atoms = ends_unless_zero, True
