# Hypergeometric: a table, an urn emptied ball by ball, or the ratio of uniforms.
#
# Stadlober, "The ratio of uniforms approach for generating discrete random variates", J. Comput.
# Appl. Math. 31 (1990). By symmetry the inner kernels count the rarer colour in the smaller of the
# sample and the remainder. They take `few`, `draws` and `spare` = many - draws, as doubles.

from cpython.pyport cimport PY_SSIZE_T_MAX
from driver.law cimport (
    Column, column, CountsOut, INTEGER, integer_value, Kernel, NUMPY_ONLY, RealsOut, Value,
)
from engine.source cimport new_reals, Reals, Source
from libc.math cimport INFINITY, sqrt
from libc.stdint cimport int64_t, uint64_t
from vecmath.bits cimport to_bits
from vecmath.elementary cimport as_integer, at_least, at_most, log_ordinary, round_down, whole_part
from vecmath.special cimport log_rising_excess
# From core/columns.pxi: any_varies
# From core/registry.pxi: COUNT, define, DRAWS, in_c, law, POSITIVE_COUNT, relate
# From core/words.pxi: next_uniform, open_uniforms, uniforms
# From methods/recurrence.pxi: count_table, COUNT_TABLE, Recurrence
# From methods/rejection.pxi: by_threshold, REJECTED, unless, until_accepted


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


cdef void subtract_excess(
    const double* x, const double* j, double sign, Py_ssize_t n, RealsOut margin
) noexcept nogil:
    """One factorial's part of log(p(mode + j) / p(mode)). Outside the support, minus infinity."""
    cdef double part
    cdef Py_ssize_t i
    for i in range(n):
        part = margin[i] - log_rising_excess(x[i], sign * j[i])
        margin[i] = part if x[i] + sign * j[i] >= 1 else -INFINITY


cdef void hrua_trial(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    """Gives offsets from the mode."""
    # Each cell of the 2 x 2 table, plus one.
    cdef Reals u = new_reals(&source), v = new_reals(&source), margin = new_reals(&source)
    cdef Reals hit = new_reals(&source), missed = new_reals(&source), other = new_reals(&source)
    cdef Reals left = new_reals(&source)
    cdef Urn urn
    cdef double mode, width
    cdef Py_ssize_t i
    open_uniforms(source, n, u)
    uniforms(source, n, v)
    for i in range(n):
        urn = Urn(args[0].real[i], args[1].real[i], args[2].real[i])
        mode, width = urn_mode(urn), HRUA_SLOPE * sqrt(urn_variance(urn) + 0.5) + HRUA_INTERCEPT
        v[i] = round_down((urn_mean(urn) - mode + 0.5) + width * (v[i] - 0.5) / u[i])
        hit[i], missed[i] = mode + 1, urn.few - mode + 1
        other[i], left[i] = urn.draws - mode + 1, urn.spare + mode + 1
    for i in range(n):
        margin[i] = v[i] * log_ordinary(missed[i] * other[i] / (hit[i] * left[i]))
        margin[i] -= 2 * log_ordinary(u[i])
    subtract_excess(hit, v, +1, n, margin)
    subtract_excess(missed, v, -1, n, margin)
    subtract_excess(other, v, -1, n, margin)
    subtract_excess(left, v, +1, n, margin)
    for i in range(n):
        out[i] = unless(not margin[i] >= 0, v[i])


cdef void hrua_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Reals offset = new_reals(&source)
    cdef Urn urn
    cdef Py_ssize_t i
    until_accepted(<Kernel>hrua_trial, source, args, 3, n, offset)
    for i in range(n):
        urn = Urn(args[0].real[i], args[1].real[i], args[2].real[i])
        out[i] = <int64_t>urn_mode(urn) + as_integer(offset[i])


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
