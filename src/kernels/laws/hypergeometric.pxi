# Hypergeometric: a table, an urn emptied ball by ball, or the ratio of uniforms.
#
# Stadlober, "The ratio of uniforms approach for generating discrete random variates", J. Comput.
# Appl. Math. 31 (1990). By symmetry the inner kernels count the rarer colour in the smaller of the
# sample and the remainder. They take `few`, `draws` and `spare` = many - draws, as doubles.

from cpython.pyport cimport PY_SSIZE_T_MAX
from driver.law cimport (
    Column, column, CountsOut, INTEGER, integer_value, Kernel, NUMPY_ONLY, RealsOut, Value,
)
from engine.source cimport new_buffers, new_reals, Reals, Source
from libc.math cimport INFINITY, sqrt
from libc.stdint cimport int64_t, uint64_t
from vecmath.bits cimport multiply_high, to_bits, two_to
from vecmath.elementary cimport (
    as_integer, at_least, at_most, exp, log, log1p, log1p_minus, log_ordinary, round_down,
    whole_part,
)
from vecmath.series cimport GAUSS_NODES, GAUSS_WEIGHTS, GREGORY_TERMS
from vecmath.special cimport deviance, scaled_log_peak, stirling_series
from vecmath.wide cimport nearest_integer, wide_integer
# From core/columns.pxi: any_varies
# From core/functions.pxi: count_at, describe, functions, put, put_ends, Query, ROW
# From core/registry.pxi: COUNT, define, DRAWS, FUNCTIONS, in_c, law, POSITIVE_COUNT, relate
# From core/words.pxi: next_uniform, open_uniforms, uniforms
# From methods/hat.pxi: add_offsets
# From methods/quantiles.pxi: cornish_fisher
# From methods/recurrence.pxi: COUNT_TABLE, count_table, Recurrence
# From methods/rejection.pxi: by_threshold, REJECTED, unless, until_accepted
# From special/normal_integral.pxi: normal_scores
# From special/stirling.pxi: log_rising_excesses


cdef const double URN_MAX_STEPS = 24  # measured: fewer balls are quicker taken one by one
cdef const double HRUA_SLOPE = 1.7155277699214135  # 2 sqrt(2 / e)
cdef const double HRUA_INTERCEPT = 0.8989161620588988  # 3 - 2 sqrt(3 / e)

ctypedef struct Urn:
    double few
    double draws
    double spare


cdef inline Urn reduced_urn(uint64_t good, uint64_t bad, uint64_t sample) noexcept nogil:
    cdef uint64_t draws = min(sample, good + bad - sample)
    return Urn(<double>min(good, bad), <double>draws, <double>(max(good, bad) - draws))


cdef inline int64_t good_ones(
    uint64_t k, uint64_t good, uint64_t bad, uint64_t sample
) noexcept nogil:
    """Undo the symmetries."""
    cdef uint64_t draws = min(sample, good + bad - sample)
    k = draws - k if good > bad else k
    return <int64_t>(good - k if draws < sample else k)


cdef inline double urn_mode(Urn urn) noexcept nogil:
    return whole_part((urn.draws + 1) * (urn.few + 1) / (urn.few + urn.draws + urn.spare + 2))


cdef inline double urn_mean(Urn urn) noexcept nogil:
    return urn.draws * urn.few / at_least(urn.few + urn.draws + urn.spare, 1)


cdef inline double urn_variance(Urn urn) noexcept nogil:
    cdef double total = at_least(urn.few + urn.draws + urn.spare, 2)
    return urn_mean(urn) * (urn.draws + urn.spare) * (urn.few + urn.spare) / (total * (total - 1))


cdef inline void put_cells(
    const Column* args, const double* u, Py_ssize_t n, RealsOut v,
    RealsOut hit, RealsOut missed, RealsOut other, RealsOut left,
) noexcept nogil:
    """Each cell of the 2 x 2 table at the mode, plus one. v becomes the candidate."""
    cdef Urn urn
    for i in range(n):
        urn = Urn(args[0].real[i], args[1].real[i], args[2].real[i])
        mode, width = urn_mode(urn), HRUA_SLOPE * sqrt(urn_variance(urn) + 0.5) + HRUA_INTERCEPT
        v[i] = round_down((urn_mean(urn) - mode + 0.5) + width * (v[i] - 0.5) / u[i])
        hit[i], missed[i] = mode + 1, urn.few - mode + 1
        other[i], left[i] = urn.draws - mode + 1, urn.spare + mode + 1


cdef void hrua_trial(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    """Gives offsets from the mode. Each cell's factorial has a part in p(mode + j) / p(mode)."""
    cdef Reals u = new_reals(&source), j = new_reals(&source)
    cdef Reals cells = <Reals>new_buffers(&source, 4), steps = <Reals>new_buffers(&source, 4)
    cdef Reals excess = <Reals>new_buffers(&source, 4)
    open_uniforms(source, n, u)
    uniforms(source, n, j)
    put_cells(args, u, n, j, cells, cells + n, cells + 2 * n, cells + 3 * n)
    for k in range(4):
        for i in range(n):
            steps[k * n + i] = j[i] if k == 0 or k == 3 else -j[i]
    log_rising_excesses(source, cells, steps, 4 * n, excess)
    for i in range(4 * n):
        excess[i] = excess[i] if cells[i] + steps[i] >= 1 else INFINITY
    for i in range(n):
        odds = cells[n + i] * cells[2 * n + i] / (cells[i] * cells[3 * n + i])
        margin = j[i] * log_ordinary(odds) - 2 * log_ordinary(u[i])
        margin = margin - excess[i] - excess[n + i] - excess[2 * n + i] - excess[3 * n + i]
        out[i] = unless(not margin >= 0, j[i])


cdef void hrua_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Reals offset = new_reals(&source), mode = new_reals(&source)
    cdef Urn urn
    cdef Py_ssize_t i
    until_accepted(<Kernel>hrua_trial, source, args, 3, n, offset)
    for i in range(n):
        urn = Urn(args[0].real[i], args[1].real[i], args[2].real[i])
        mode[i] = urn_mode(urn)
    add_offsets(column(mode, True), offset, n, out)


cdef void urn_block(Source source, const Column* args, Py_ssize_t n, CountsOut out) noexcept nogil:
    """The law is symmetric in `few` and `draws`, so the smaller sets the number of steps."""
    cdef Reals steps = new_reals(&source), marked = new_reals(&source), total = new_reals(&source)
    cdef Reals hits = new_reals(&source), u = new_reals(&source)
    cdef double few, draws, hit
    cdef int step, longest = 0
    cdef Py_ssize_t i
    for i in range(n):
        few, draws = args[0].real[i], args[1].real[i]
        steps[i], marked[i] = at_most(few, draws), at_least(few, draws)
        total[i], hits[i] = few + draws + args[2].real[i], 0
        longest = max(longest, <int>steps[i])
    for step in range(longest):
        uniforms(source, n, u)
        for i in range(n):
            hit = 1.0 if u[i] * (total[i] - step) < marked[i] - hits[i] else 0.0
            hits[i] += hit if step < steps[i] else 0.0
    for i in range(n):
        out[i] = as_integer(hits[i])


cdef void hypergeometric_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef const int64_t* good = args[0].integer
    cdef const int64_t* bad = args[1].integer
    cdef const int64_t* sample = args[2].integer
    cdef bint varies = any_varies(args, 3)
    cdef Reals few = new_reals(&source), draws = new_reals(&source), spare = new_reals(&source)
    cdef Reals steps = new_reals(&source)
    cdef Column reduced[3]
    cdef Urn urn
    cdef Py_ssize_t i
    for i in range(n):
        urn = reduced_urn(good[i], bad[i], sample[i])
        few[i], draws[i], spare[i] = urn.few, urn.draws, urn.spare
        steps[i] = at_most(urn.few, urn.draws)
    reduced[0], reduced[1] = column(few, varies), column(draws, varies)
    reduced[2] = column(spare, varies)
    by_threshold(
        column(steps, varies), URN_MAX_STEPS, <Kernel>urn_block, <Kernel>hrua_block,
        source, reduced, 3, n, out,
    )
    for i in range(n):
        out[i] = good_ones(out[i], good[i], bad[i], sample[i])


cdef int64_t next_hypergeometric(
    Source source, int64_t good, int64_t bad, int64_t sample
) noexcept nogil:
    """What a block of one gives."""
    cdef Urn urn = reduced_urn(good, bad, sample)
    cdef double steps = at_most(urn.few, urn.draws), marked = at_least(urn.few, urn.draws)
    cdef double total = urn.few + urn.draws + urn.spare, offset
    cdef Column[3] args = [
        column(&urn.few, False), column(&urn.draws, False), column(&urn.spare, False)
    ]
    cdef int64_t hits = 0
    cdef int step
    if steps < URN_MAX_STEPS:
        for step in range(<int>steps):
            hits += next_uniform(source) * (total - step) < marked - hits
        return good_ones(hits, good, bad, sample)
    while True:
        hrua_trial(source, args, 1, &offset)
        if to_bits(offset) != REJECTED:
            return good_ones(<int64_t>urn_mode(urn) + as_integer(offset), good, bad, sample)


cdef Value hypergeometric_single(Source source, const Value* args) noexcept nogil:
    return integer_value(
        next_hypergeometric(source, args[0].integer, args[1].integer, args[2].integer)
    )


cdef double hypergeometric_ratio(const Value* args, int64_t k) noexcept nogil:
    cdef int64_t good = args[0].integer, bad = args[1].integer, rest = args[2].integer - k
    return <double>(good - k) * rest / ((k + 1.0) * (bad - rest + 1.0))


cdef void* hypergeometric_table(const Value* args, Py_ssize_t count) noexcept nogil:
    cdef int64_t good = args[0].integer, bad = args[1].integer, sample = args[2].integer
    cdef Urn urn = reduced_urn(good, bad, sample)
    cdef Recurrence recurrence = Recurrence(
        hypergeometric_ratio, args, max(sample - bad, 0), min(sample, good),
        good_ones(<uint64_t>urn_mode(urn), good, bad, sample),
    )
    # The direct kernel is slow, so the table repays itself sooner than others do.
    count = count if count > PY_SSIZE_T_MAX // 8 else 8 * count
    return count_table(recurrence, 3, 10 * sqrt(urn_variance(urn)) + 4, count)


cdef bint sample_fits(const Column* args, Py_ssize_t i) noexcept nogil:
    return args[2].integer[i] - args[0].integer[i] <= args[1].integer[i]


cdef bint within_numpy_population(const Column* args, Py_ssize_t i) noexcept nogil:
    return max(args[0].integer[i], args[1].integer[i]) < 1000000000


# The two-by-two table for a count k: good and taken, bad and left, good and left, bad and taken.
ctypedef struct Cells:
    double count[4]
    double excess  # of k over its mean


cdef inline Cells cells_of(double a, double b, double c, double d, double excess) noexcept nogil:
    cdef Cells t
    t.count[0], t.count[1], t.count[2], t.count[3], t.excess = a, b, c, d, excess
    return t


cdef double determinant(uint64_t a, uint64_t b, uint64_t c, uint64_t d) noexcept nogil:
    """a b - c d, from the exact products."""
    cdef uint64_t low = a * b - c * d
    cdef int64_t high = multiply_high(a, b) - multiply_high(c, d) - (a * b < c * d)
    if high < 0:
        return -determinant(c, d, a, b)
    return high * two_to(64) + <double>low


cdef Cells cells_at(Query q, Py_ssize_t i, int64_t k) noexcept nogil:
    cdef uint64_t good = q.args[0].integer[i], bad = q.args[1].integer[i]
    cdef uint64_t taken = q.args[2].integer[i], bad_left = bad - (taken - k)
    cdef double excess = determinant(k, bad_left, good - k, taken - k) / <double>(good + bad)
    return cells_of(k, bad_left, good - k, taken - k, excess)


cdef inline double log_stirling(double k) noexcept nogil:
    """log(k^k e^-k / k!), for k >= 0."""
    return scaled_log_peak(k) - log(k) if k > 0 else 0.0


cdef double log_table(Cells t) noexcept nogil:
    """The log probability, as four Poisson terms over those of the margins (Loader 2000)."""
    cdef double total = t.count[0] + t.count[1] + t.count[2] + t.count[3]
    cdef double logs = log_stirling(total), rows, columns
    cdef int j
    for j in range(4):
        rows = t.count[j] + t.count[(j + 2) % 4]
        columns = t.count[j] + t.count[3 - j]
        if t.count[j] > 0:
            logs += log_stirling(t.count[j]) - deviance(
                t.count[j], -t.excess if j < 2 else t.excess, rows, columns / total, 0
            )
        else:
            logs -= rows * (columns / total)
        logs -= log_stirling(rows if j < 2 else columns)
    return logs


cdef inline double log_table_ratio(Cells t, double slope, double j) noexcept nogil:
    """The log probability j counts further on, less that here, for cells that are large."""
    cdef double logs = j * slope, step
    cdef int cell
    for cell in range(4):
        step = j if cell < 2 else -j
        ratio = step / t.count[cell]
        logs -= (
            (t.count[cell] + step + 0.5) * log1p_minus(ratio, ratio) + (step + 0.5) * ratio
            + stirling_series(t.count[cell] + step) - stirling_series(t.count[cell])
        )
    return logs


cdef double sum_onwards(Cells t) noexcept nogil:
    """The mass from a count at or above the mean on, over the mass at it."""
    cdef double a = t.count[0], b = t.count[1], c = t.count[2], d = t.count[3]
    cdef double curvature = 1 / a + 1 / b + 1 / c + 1 / d, total = 1, term = 1
    cdef double slope = log1p(-t.excess * (a + b + c + d) / (a * b))
    cdef double heights[12]
    # Speed: direct sums take up to 300 terms, which is about what the quadrature costs.
    if not (curvature < 1e-3 and slope > -0.12):
        while term > two_to(-56) * total:
            a, b = a + 1, b + 1
            term *= (c * d) / (a * b)
            c, d, total = c - 1, d - 1, total + term
        return total
    # Gregory's formula: the integral, with a correction from the differences of the first terms.
    cdef double reach = 80 / (sqrt(slope * slope + 80 * curvature) - slope)
    total = 0
    for j in range(32):
        total += reach * GAUSS_WEIGHTS[j] * exp(log_table_ratio(t, slope, reach * GAUSS_NODES[j]))
    for j in range(12):
        heights[j] = exp(log_table_ratio(t, slope, j))
    for order in range(12):
        total += GREGORY_TERMS[order] * heights[0]
        for j in range(11 - order):
            heights[j] = heights[j + 1] - heights[j]
    return total


cdef inline int64_t least_good(Query q, Py_ssize_t i) noexcept nogil:
    return max(q.args[2].integer[i] - q.args[1].integer[i], 0)


cdef inline int64_t most_good(Query q, Py_ssize_t i) noexcept nogil:
    return min(q.args[0].integer[i], q.args[2].integer[i])


cdef void hypergeometric_log_density(Query q, RealsOut out) noexcept nogil:
    cdef int64_t k
    for i in range(q.n):
        k = nearest_integer(count_at(q, i))
        out[i] = log_table(cells_at(q, i, k)) if least_good(q, i) <= k <= most_good(q, i) else 0


cdef void hypergeometric_tails(Query q, RealsOut out) noexcept nogil:
    cdef int64_t k
    cdef Cells t
    for i in range(q.n):
        k = nearest_integer(count_at(q, i))
        put(out, i, 0, 0)
        out[2 * ROW + i] = 0
        if not least_good(q, i) <= k < most_good(q, i):
            continue
        t = cells_at(q, i, k)
        if t.excess < -0.5:  # the lower tail is the upper tail of the table's mirror image
            t = cells_of(t.count[2], t.count[3], t.count[0], t.count[1], -t.excess)
            put(out, i, sum_onwards(t), log_table(t))
            out[2 * ROW + i] = 1
        else:
            out[2 * ROW + i] = (t.count[0] + 1) * (t.count[1] + 1) / (t.count[2] * t.count[3])
            t = cells_at(q, i, k + 1)
            put(out, i, -sum_onwards(t), log_table(t))


cdef void hypergeometric_quantiles(Query q, RealsOut out) noexcept nogil:
    normal_scores(q, out)
    for i in range(q.n):
        good, bad = <double>q.args[0].integer[i], <double>q.args[1].integer[i]
        taken, total = <double>q.args[2].integer[i], good + bad
        sd = sqrt(taken * good / total * bad / total * (total - taken) / (total - 1))
        skewness = (bad - good) / total * (total - 2 * taken) / (total - 2) / sd
        out[i] = cornish_fisher(out[i], taken * (good / total), sd, skewness, 0)


cdef void hypergeometric_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_ends(out, i, wide_integer(least_good(q, i)), wide_integer(most_good(q, i)))


if DRAWS:
    law = define(
        "hypergeometric", INTEGER, <Kernel>hypergeometric_block,
        {"ngood": COUNT, "nbad": COUNT, "nsample": COUNT},
    )
    law.single = hypergeometric_single
    law.tabulate, law.tabulated = hypergeometric_table, COUNT_TABLE
    relate(law, sample_fits, "nsample must be <= ngood + nbad")
    relate(
        law, within_numpy_population,
        "ngood and nbad must be less than 1000000000 (rvgen_core.Hypergeometric has no such limit)",
        NUMPY_ONLY,
    )
    in_c(law, "hypergeometric")

    # NumPy's legacy function takes any population, but no empty sample.
    law = define(
        "legacy_hypergeometric", INTEGER, <Kernel>hypergeometric_block,
        {"ngood": COUNT, "nbad": COUNT, "nsample": POSITIVE_COUNT},
    )
    law.single = hypergeometric_single
    law.tabulate, law.tabulated = hypergeometric_table, COUNT_TABLE
    relate(law, sample_fits, "nsample must be <= ngood + nbad")

if FUNCTIONS:
    functions = describe(
        "hypergeometric", INTEGER, 3, hypergeometric_log_density, hypergeometric_tails,
        hypergeometric_quantiles,
    )
    functions.ends, functions.gives_atoms = hypergeometric_ends, True
