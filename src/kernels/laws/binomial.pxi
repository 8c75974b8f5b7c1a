# Binomial: a table for many draws of one law, else a search for small means and BTRS for large.
# With parameters for each row, the large ones go by a normal score.
# The inner kernels take the number of trials as a double, and a chance p <= 1/2.

from driver.law cimport Column, column, CountsOut, INTEGER, integer_value, Kernel, RealsOut, Value
from engine.lanes cimport BitGen
from engine.source cimport (
    new_buffers, new_positions, new_reals, new_words, next_word, Positions, Reals, Source, Supply,
    Words,
)
from libc.math cimport sqrt
from libc.stdint cimport INT64_MAX, INT64_MIN, int64_t
from vecmath.bits cimport find, from_bits, likely, two_to
from vecmath.elementary cimport (
    as_integer, at_most, exp_ordinary, log, log1p, log1p_minus, log_ordinary, whole_part,
)
from vecmath.special cimport log_rising_excess, stirling_gap_whole
from vecmath.wide cimport difference, plus, wide_integer
# From core/columns.pxi: any_varies
# From core/functions.pxi: count_at, describe, functions, put_ends, Query, real_at, ROW
# From core/registry.pxi: COUNT, define, DRAWS, FUNCTIONS, in_c, law, PROBABILITY, relate, variant
# From core/steps.pxi: words_of
# From core/words.pxi: fill_words, midpoint_unit, next_uniform
# From methods/hat.pxi: add_offsets, Hat, HAT_MIN_MEAN, propose, record
# From methods/nearly_normal.pxi: Bent, BENT_MIN_VARIANCE, next_bent_offset
# From methods/normal_score.pxi: as_by_row, by_regime, count_by_score, count_by_sums, Regimes
# From methods/poisson_digits.pxi: is_surely_zero, next_by_digits, RARE_MAX_MEAN
# From methods/quantiles.pxi: cornish_fisher
# From methods/recurrence.pxi: COUNT_TABLE, count_table, INVERSION_MAX_VARIANCE, invert_from_mode,
#     Recurrence
# From methods/rejection.pxi: by_threshold, REJECTED, review, unless, until_accepted
# From methods/search.pxi: search_from_zero, SEARCH_MAX_STEPS, search_with
# From methods/ziggurat.pxi: normals
# From special/expansions.pxi: Cases
# From special/incomplete.pxi: beta_exponents, beta_shapes, copy_tails, incomplete_betas, new_cases,
#     put_share
# From special/normal_integral.pxi: normal_scores
# From special/stirling.pxi: log_rising_excesses


cdef inline double binomial_mode(double trials, double p) noexcept nogil:
    return whole_part((trials + 1) * p)


cdef inline Hat binomial_hat(double trials, double p) noexcept nogil:
    cdef double deviation = sqrt(trials * p * (1 - p))
    cdef Hat hat
    hat.b = 1.15 + 2.53 * deviation
    hat.a = -0.0873 + 0.0248 * hat.b + 0.01 * p
    hat.shift = (trials * p - binomial_mode(trials, p)) + 0.5
    cdef double reciprocal = 1 / hat.b
    hat.squeeze = 0.92 - 4.2 * reciprocal
    hat.height = (2.83 + 5.1 * reciprocal) * deviation
    return hat


# The exact test compares the level with p(mode + j) / p(mode). It is written in the mode's
# successes and failures, each plus 1, and in the `log_rising_excess` of each.

cdef inline bint binomial_ratio_fails(
    double hits, double misses, double p, double j, double level, double up, double down
) noexcept nogil:
    cdef double log_ratio = j * log_ordinary(misses * p / (hits * (1 - p))) - up - down
    return (j <= -hits) | (j >= misses) | (log_ordinary(level) > log_ratio)


cdef inline bint binomial_test_fails(
    double trials, double p, double j, double level
) noexcept nogil:
    cdef double mode = binomial_mode(trials, p), hits = mode + 1, misses = trials - mode + 1
    cdef double up = log_rising_excess(hits, j, stirling_gap_whole(hits, j))
    cdef double down = log_rising_excess(misses, -j, stirling_gap_whole(misses, -j))
    return binomial_ratio_fails(hits, misses, p, j, level, up, down)


cdef void binomial_verdicts(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* p = args[1].real
    cdef const double* j = args[2].real
    cdef const double* level = args[3].real
    cdef Reals cells = <Reals>new_buffers(&source, 2), steps = <Reals>new_buffers(&source, 2)
    cdef Reals excess = <Reals>new_buffers(&source, 2)
    for i in range(n):
        mode = binomial_mode(args[0].real[i], p[i])
        cells[i], cells[n + i] = mode + 1, args[0].real[i] - mode + 1
    for i in range(n):
        steps[i], steps[n + i] = j[i], -j[i]
    log_rising_excesses(source, cells, steps, 2 * n, excess)
    for i in range(n):
        hits, misses, up, down = cells[i], cells[n + i], excess[i], excess[n + i]
        out[i] = unless(binomial_ratio_fails(hits, misses, p[i], j[i], level[i], up, down), j[i])


cdef void btrs_trial(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef const double* trials = args[0].real
    cdef const double* p = args[1].real
    cdef Words u = new_words(&source), v = new_words(&source)
    cdef Reals offset = new_reals(&source), level = new_reals(&source)
    cdef Hat hat = binomial_hat(trials[0], p[0])
    cdef Py_ssize_t i
    fill_words(source, n, u)
    fill_words(source, n, v)
    if any_varies(args, 2):
        for i in range(n):
            record(propose(binomial_hat(trials[i], p[i]), u[i], v[i]), i, offset, level, out)
    else:
        for i in range(n):
            record(propose(hat, u[i], v[i]), i, offset, level, out)
    review(<Kernel>binomial_verdicts, source, args, 2, offset, level, n, out)


cdef void btrs_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Reals offset = new_reals(&source), centre = new_reals(&source)
    until_accepted(<Kernel>btrs_trial, source, args, 2, n, offset)
    for i in range(n):
        centre[i] = (args[0].real[i] + 1) * args[1].real[i]
    add_offsets(column(centre, any_varies(args, 2)), offset, n, out)


cdef inline double no_successes(double trials, double p) noexcept nogil:
    return exp_ordinary(trials * log1p_minus(-p, 0))


cdef void binomial_search_trial(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Reals term = new_reals(&source), a = new_reals(&source), odds = new_reals(&source)
    cdef Py_ssize_t i
    for i in range(n):
        term[i] = args[0].real[i] * log1p_minus(-args[1].real[i], 0)
    for i in range(n):
        term[i] = exp_ordinary(term[i])
        odds[i] = args[1].real[i] / (1 - args[1].real[i])
        a[i] = (args[0].real[i] + 1) * odds[i]
    search_from_zero(source, term, a, odds, True, n, out)
    for i in range(n):  # rounding leaves a trace of mass beyond the last trial
        last = as_integer(at_most(args[0].real[i], SEARCH_MAX_STEPS))
        out[i] = <int64_t>REJECTED if out[i] > last else out[i]


cdef void binomial_search(
    Source source, const Column* args, Py_ssize_t n, void* out
) noexcept nogil:
    until_accepted(<Kernel>binomial_search_trial, source, args, 2, n, out)


cdef double binomial_ratio(const Value* args, int64_t k) noexcept nogil:
    return (args[0].integer - k) * args[1].real / ((k + 1) * (1 - args[1].real))


cdef Recurrence binomial_recurrence(const Value* args) noexcept nogil:
    cdef int64_t trials = args[0].integer
    cdef double p = args[1].real
    cdef int64_t mode = <int64_t>binomial_mode(<double>trials, at_most(p, 1 - p))
    return Recurrence(binomial_ratio, args, 0, trials, trials - mode if p > 0.5 else mode)


cdef void binomial_scores(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* trials = args[0].real
    cdef const double* p = args[1].real
    cdef Reals z = new_reals(&source)
    cdef Positions where = new_positions(&source)
    cdef Value row[2]
    cdef Py_ssize_t i, j
    normals(source, n, z)
    for i in range(n):
        mean = trials[i] * p[i]
        out[i] = count_by_score(mean, mean * (1 - p[i]), 1 - 2 * p[i], z[i])
    for j in range(find(out, n, REJECTED, where)):
        i = where[j]
        row[0].integer = <int64_t>trials[i] if trials[i] < two_to(63) else INT64_MAX
        row[1].real = p[i]
        out[i] = from_bits(count_by_sums(binomial_recurrence(row), z[i]))


cdef void rarer_outcomes(
    Source source, Column trials, Column p, bint by_hat, Py_ssize_t n, CountsOut out
) noexcept nogil:
    """Binomials for integer trials and p <= 1/2. `by_hat` asks for rejection where it is valid."""
    cdef Reals real_trials = new_reals(&source), means = new_reals(&source)
    cdef Reals variances = new_reals(&source)
    cdef Regimes kernels = Regimes(binomial_search, <Kernel>btrs_block, <Kernel>binomial_scores)
    cdef Column mean = column(means, trials.varies or p.varies)
    cdef Column args[2]
    cdef Py_ssize_t i
    for i in range(n):
        real_trials[i] = wide_integer(trials.integer[i]).head
        means[i] = real_trials[i] * p.real[i]
        variances[i] = means[i] * (1 - p.real[i])
    args[0], args[1] = column(real_trials, trials.varies), p
    if by_hat:
        by_threshold(mean, HAT_MIN_MEAN, kernels.search, kernels.hat, source, args, 2, n, out)
    else:
        by_regime(kernels, mean, column(variances, mean.varies), source, args, 2, n, out)


cdef void binomials(
    Source source, const Column* args, bint by_hat, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef const double* p = args[1].real
    cdef Reals lesser = new_reals(&source)
    cdef Py_ssize_t i
    for i in range(n):
        lesser[i] = at_most(p[i], 1 - p[i])
    rarer_outcomes(source, args[0], column(lesser, args[1].varies), by_hat, n, out)
    for i in range(n):
        out[i] += (args[0].integer[i] - out[i] - out[i]) & -<int64_t>(p[i] > 0.5)


cdef void binomial_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    binomials(source, args, False, n, out)


cdef void binomial_score_block(
    Source source, const Column* args, Py_ssize_t n, void* out
) noexcept nogil:
    as_by_row(<Kernel>binomial_block, source, args, 2, n, out)


cdef void binomial_btrs_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    binomials(source, args, True, n, out)


# A single draw of a narrow law is by rejection from a Poisson count: Fishman, "Sampling from the
# binomial distribution on a computer", JASA 74 (1979). With m = floor(n p), c = n - m and the
# Poisson's mean c p / (1 - p), the count m + j is accepted with chance A = c! / ((c - j)! c^j).
# The squeezes follow from that product: 1 - T <= A <= 1 / (1 + T), for T = j (j - 1) / (2 c).

cdef bint poisson_ratio_holds(double c, double j, double u) noexcept nogil:
    """Whether 1 - u <= A."""
    if j > c or (1 - u) * (2 * c + j * (j - 1)) > 2 * c:
        return False
    return log_ordinary(1 - u) <= -log_rising_excess(c, 1 - j, stirling_gap_whole(c, 1 - j))


cdef inline int64_t next_from_poisson(Source source, double trials, double p) noexcept nogil:
    cdef int64_t m = <int64_t>(trials * p), k
    cdef double c = trials - m, mean = c * (p / (1 - p)), j, u
    while True:
        k = next_by_digits(source, mean)
        j, u = k - m, midpoint_unit(next_word(source))
        if likely(2 * c * u >= j * (j - 1)) or poisson_ratio_holds(c, j, u):
            return k


cdef bint binomial_exceeded(double trials, double p, double offset, double level) noexcept nogil:
    return binomial_test_fails(trials, p, offset, level)


cdef int64_t rare_successes(Source source, double u, double trials, double p) noexcept nogil:
    cdef double odds = p / (1 - p)
    return search_with(source, u, no_successes(trials, p), (trials + 1) * odds, odds, trials)


cdef inline int64_t next_binomial(Source source, int64_t trials, double p) noexcept nogil:
    cdef double n = trials, lesser = at_most(p, 1 - p), variance = n * lesser * (1 - lesser), u
    cdef int64_t k
    cdef Bent law
    if n * lesser < RARE_MAX_MEAN:
        u = next_uniform(source)
        k = 0 if is_surely_zero(u, n * lesser) else rare_successes(source, u, n, lesser)
    elif variance < BENT_MIN_VARIANCE:  # so the Poisson's mean is below 129
        k = next_from_poisson(source, n, lesser)
    else:
        k = <int64_t>((n + 1) * lesser)
        law = Bent(sqrt(variance), 1 - 2 * lesser, n * lesser - k)
        k += next_bent_offset(source, law, binomial_exceeded, n, lesser)
    return k + ((trials - k - k) & -<int64_t>(p > 0.5))


cdef Value binomial_single(Source source, const Value* args) noexcept nogil:
    return integer_value(next_binomial(source, args[0].integer, args[1].real))


cdef int64_t binomial_step(BitGen* bitgen, int64_t trials, double p) noexcept nogil:
    cdef Supply supply
    if not (trials >= 0 and 0 <= p <= 1):
        return INT64_MIN
    return next_binomial(words_of(bitgen, &supply), trials, p)


cdef void* binomial_table(const Value* args, Py_ssize_t count) noexcept nogil:
    cdef double variance = args[0].integer * args[1].real * (1 - args[1].real)
    return count_table(binomial_recurrence(args), 2, 10 * sqrt(variance) + 4, count)


cdef void binomial_inversion_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    invert_from_mode(binomial_recurrence, source, args, 2, n, out)


cdef bint binomial_is_narrow(const Column* args, Py_ssize_t i) noexcept nogil:
    return args[0].integer[i] * args[1].real[i] * (1 - args[1].real[i]) <= INVERSION_MAX_VARIANCE


cdef Cases* binomial_cases(Query* given) noexcept nogil:
    """P(X > k) is the lower tail of a Beta(k + 1, n - k) at p."""
    cdef Cases* c = new_cases(&given.source)
    cdef Query q = given[0]
    for i in range(q.n):
        trials, k = wide_integer(q.args[0].integer[i]), count_at(q, i)
        c.a[i], c.b[i] = k.head + 1, difference(trials, k)
        put_share(c, i, real_at(q, 1, i), plus(k, 1), plus(trials, 1))
    beta_shapes(c, q.n, True)
    return c


cdef void binomial_log_density(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = binomial_cases(&q)
    beta_exponents(c, q.n)
    for i in range(q.n):
        k, rest, p = q.x[i], c.b[i], c.x[i]
        log_p = log(p)
        logs = log1p(-p) * rest if k == 0 else c.exponent[i] - (log_p + log_ordinary(rest))
        out[i] = k * log_p if rest == 0 else logs


cdef void binomial_tails(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = binomial_cases(&q)
    incomplete_betas(q.source, c, q.n)
    copy_tails(c, -1, q.n, out)
    for i in range(q.n):
        out[2 * ROW + i] = 1 / (c.x[i] * c.b[i])


cdef void binomial_quantiles(Query q, RealsOut out) noexcept nogil:
    normal_scores(q, out)
    for i in range(q.n):
        p = real_at(q, 1, i)
        mean = wide_integer(q.args[0].integer[i]).head * p
        sd = sqrt(mean * (1 - p))
        kurtosis = (1 - 6 * p * (1 - p)) / (sd * sd)
        out[i] = cornish_fisher(out[i], mean, sd, (1 - 2 * p) / sd, kurtosis)


cdef void binomial_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        n, p = q.args[0].integer[i], real_at(q, 1, i)
        put_ends(out, i, wide_integer(n if p == 1 else 0), wide_integer(n if p > 0 else 0))


if DRAWS:
    law = define("binomial", INTEGER, <Kernel>binomial_block, {"n": COUNT, "p": PROBABILITY})
    law.single, law.tabulate, law.tabulated = binomial_single, binomial_table, COUNT_TABLE
    law.step = <void*>binomial_step
    in_c(law, "binomial")
    variant("binomial/normal-score", law, NULL, binomial_score_block)
    variant("binomial/btrs", law, NULL, <Kernel>binomial_btrs_block)
    law = variant("binomial/inversion", law, NULL, <Kernel>binomial_inversion_block)
    relate(law, binomial_is_narrow, "n * p * (1 - p) must be <= 1e6 for this method")

if FUNCTIONS:
    functions = describe(
        "binomial", INTEGER, 2, binomial_log_density, binomial_tails, binomial_quantiles
    )
    functions.ends, functions.gives_atoms = binomial_ends, True
