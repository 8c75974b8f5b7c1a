# A law's quantiles in the caller's units, and the search for counts from a guess at them.

from driver.law cimport Column, INTEGER, MAX_ARITY, RealsOut
from engine.source cimport (
    BUFFER_BYTES, interrupted, new_buffers, new_positions, new_reals, Positions, Reals, Source,
)
from libc.float cimport DBL_MAX
from libc.math cimport copysign, fabs, INFINITY, NAN
from libc.stdint cimport int32_t, uint64_t
from vecmath.bits cimport find, to_bits, two_to
from vecmath.elementary cimport at_least, at_most, exp, log
from vecmath.wide cimport ceil, difference, floor, Wide, wide_sum
# From core/columns.pxi: gather, multiply, scatter
# From core/functions.pxi: ABSENT, Functions, is_ordinary, is_upper, new_rows, put, Query, real_at,
#     ROW
# From methods/tails.pxi: are_between, count_tail_on, end_at, find_ends, is_always, is_fixed,
#     log_magnitudes, log_tail_on, tails_at, whole_ends
# From special/inverses.pxi: keep_rows


cdef enum:
    MAX_PROBES = 400  # a search takes at most twice the bits of its range


cdef Query subset(
    Query q, int arity, const int32_t* where, Py_ssize_t m, Column* args, double* rows
) noexcept nogil:
    """The query for some rows of the parameters. The caller gives its points."""
    for j in range(arity):
        args[j] = q.args[j]
        if args[j].varies:
            gather(q.args[j].table, where, m, m, rows + j * ROW)
            args[j].table = rows + j * ROW
    q.args, q.n = args, m
    return q


cdef inline double cornish_fisher(
    double z, double mean, double sd, double skewness, double kurtosis
) noexcept nogil:
    """A guess at a count's quantile. The last term helps only where the law is fairly normal."""
    cdef double square = z * z, last
    last = z * ((square - 3) * kurtosis / 24 - (2 * square - 5) * skewness * skewness / 36)
    last = last - z / (24 * sd * sd) if sd > 0.25 * (1 + fabs(z)) else 0.0
    return mean + sd * (z + (z * z - 1) * skewness / 6 + last) - 0.5


# A search, for the rows that are not yet settled. Counts are offsets from `base`, so that they
# stay exact beyond 2^53.
ctypedef struct Brackets:
    double base[ROW]
    double low[ROW]   # below the quantile
    double high[ROW]  # at it or above
    double probe[ROW]
    double stride[ROW]
    double level[ROW]
    double log_level[ROW]
    double pending[ROW]


cdef void compare_tails(
    const double* levels, const double* log_levels, const double* factor, const double* exponent,
    int side, Py_ssize_t n, RealsOut reached,
) noexcept nogil:
    """1 where a point is at the quantile or above: as `cdf` or `sf` would tell, or else by logs."""
    cdef double sign = side
    if side:
        for i in range(n):
            size = fabs(levels[i])
            u = size if copysign(1.0, levels[i]) == sign else 1 - size
            gap = count_tail_on(sign, factor[i], exponent[i]) - u
            reached[i] = 0.0 if sign * gap < 0 else 1.0
    else:
        for i in range(n):
            sign = copysign(1.0, levels[i])
            gap = log_tail_on(sign, factor[i], exponent[i]) - log_levels[i]
            reached[i] = 0.0 if sign * gap < 0 else 1.0


cdef Py_ssize_t keep_pending(
    Source source, Brackets* b, Positions places, Py_ssize_t n
) noexcept nogil:
    cdef Positions where = new_positions(&source)
    n = find(b.pending, n, to_bits(1.0), where)
    keep_rows(b, 7, where, n)
    for i in range(n):
        places[i] = places[where[i]]
    return n


cdef inline void put_count(double* out, Py_ssize_t i, double base, double offset) noexcept nogil:
    cdef Wide k = wide_sum(base, offset)
    put(out, i, k.head, k.tail if fabs(k.head) < INFINITY else 0.0)


cdef void search_counts(
    const Functions* f, Query q, const double* ends, RealsOut out
) noexcept nogil:
    """From the guesses in `out`, gallop until each quantile is bracketed, and then bisect."""
    cdef Brackets* b = <Brackets*>new_buffers(&q.source, sizeof(Brackets) // BUFFER_BYTES)
    cdef double* rows = new_rows(&q.source, f.arity)
    cdef double* points = new_rows(&q.source, 2)
    cdef double* tails = new_rows(&q.source, 3)
    cdef Reals reached = new_reals(&q.source)
    cdef Positions places = new_positions(&q.source)
    cdef Column args[MAX_ARITY]
    cdef Query part = q
    cdef Py_ssize_t n = q.n, i
    for i in range(n):
        low, high = end_at(ends, 0, i, True), end_at(ends, 1, i, True)
        base = at_most(at_most(ceil(out[i]) if out[i] > low.head else low.head, high.head), DBL_MAX)
        b.base[i], b.probe[i], b.stride[i] = base, 0, at_least(floor(base * two_to(-63)) * 2048, 1)
        b.low[i] = difference(low, Wide(base, 1))
        b.high[i] = difference(high, Wide(base, 0)) if q.more[i] > -INFINITY else b.low[i]
    for i in range(n):
        b.level[i], b.log_level[i], places[i] = q.x[i], q.more[i], i
    for attempt in range(MAX_PROBES):
        for i in range(n):
            put_count(points, i, b.base[i], b.probe[i])
        part.x, part.more = points, points + ROW
        tails_at(f, part, tails)
        compare_tails(b.level, b.log_level, tails, tails + ROW, q.side, n, reached)
        for i in range(n):
            probe = b.probe[i]
            b.low[i] = b.low[i] if reached[i] > 0 else at_least(b.low[i], probe)
            b.high[i] = at_most(b.high[i], probe) if reached[i] > 0 else b.high[i]
        if f.gives_atoms and attempt == 0:
            rule_out_previous(q, b, tails)
        for i in range(n):
            below, above, stride = b.low[i], b.high[i], b.stride[i]
            probe = b.probe[i] + (-stride if reached[i] > 0 else stride)
            probe = probe if (below < probe) & (probe < above) else floor(0.5 * below + 0.5 * above)
            b.probe[i], b.stride[i] = probe, 2 * stride
            b.pending[i] = 1.0 if (below < probe) & (probe < above) else 0.0
            put_count(points, i, b.base[i], above)
        scatter(points, places, n, out)
        scatter(points + ROW, places, n, out + ROW)
        n = keep_pending(q.source, b, places, n)
        if n == 0 or interrupted(q.source):
            break
        part = subset(q, f.arity, places, n, args, rows)


cdef void rule_out_previous(Query q, Brackets* b, const double* tails) noexcept nogil:
    """The mass at a guess usually shows that the count before it clearly falls short."""
    cdef Reals before = new_reals(&q.source), reached = new_reals(&q.source)
    for i in range(q.n):
        factor = tails[i]
        guarded = factor - tails[2 * ROW + i] + 1e-9 * fabs(factor)
        before[i] = guarded if (guarded * factor > 0) & (guarded > -INFINITY) else -0.0
    compare_tails(b.level, b.log_level, before, tails + ROW, q.side, q.n, reached)
    for i in range(q.n):
        b.low[i] = b.low[i] if reached[i] > 0 else at_least(b.low[i], -1)


cdef bint are_ordinary(const double* x, Py_ssize_t n) noexcept nogil:
    """In size."""
    cdef uint64_t strays = 0
    for i in range(n):
        strays |= to_bits(0.0 if is_ordinary(fabs(x[i])) else 1.0)
    return strays == 0


cdef void unstandardize(const Functions* f, Query q, RealsOut out) noexcept nogil:
    if f.scale != ABSENT:
        if f.in_logs and not are_ordinary(out, q.n):
            for i in range(q.n):
                z, scale = out[i], real_at(q, f.scale, i)
                by_logs = copysign(exp(out[ROW + i] + log(scale)), z)
                out[i] = z * scale if is_ordinary(fabs(z)) else by_logs
        else:
            multiply(q.args[f.scale], q.n, out)
    if f.loc != ABSENT and not is_always(q.args[f.loc], 0):
        for i in range(q.n):
            out[i] += real_at(q, f.loc, i)


cdef inline void confine_quantiles(
    Query q, const double* logs, const double* ends, bint counts, double* out
) noexcept nogil:
    """`logs` may be the levels themselves, if none has underflowed."""
    cdef bint at_end
    for i in range(q.n):
        level = q.x[i]
        low, high = end_at(ends, 0, i, counts), end_at(ends, 1, i, counts)
        at_end = (level == 0) & ((logs[i] == -INFINITY) | (logs[i] == 0))
        at_end |= (low.head == high.head) & (low.tail == high.tail)
        x = high.head if is_upper(level) else low.head
        x = x if at_end else at_most(at_least(out[i], low.head), high.head)
        out[i] = x if level == level else NAN
        if counts:
            rest = high.tail if is_upper(level) else low.tail
            out[ROW + i] = rest if at_end else out[ROW + i]


cdef void quantiles_at(const Functions* f, Query q, RealsOut out) noexcept nogil:
    """Levels are at most 1/2 in size. `out` has room for two rows: a count's second is its rest."""
    cdef double* ends = new_rows(&q.source, 4)
    cdef Reals logs = new_reals(&q.source)
    if q.more == NULL and not f.plain_levels:
        log_magnitudes(q.x, NULL, q.n, logs)
        q.more = logs
    find_ends(f, q, ends)
    f.quantiles(q, out)
    if f.kind == INTEGER:
        search_counts(f, q, whole_ends(f, q, ends), out)
        confine_quantiles(q, q.more, ends, True, out)
        return
    unstandardize(f, q, out)
    if is_fixed(f, q) and are_between(out, q.n, ends[0], ends[ROW]) and are_ordinary(q.x, q.n):
        return
    confine_quantiles(q, q.x if q.more == NULL else q.more, whole_ends(f, q, ends), False, out)
