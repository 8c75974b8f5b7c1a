# Truncation of a law that has compiled functions, to other bounds in every row.
#
# Rows are drawn by plain rejection for as long as that pays, and the rest by inversion, in logs and
# on whichever tail is the smaller. The value of a row has the right law whenever rejection is given
# up, since an accepted value is independent of the rejections around it. A law that has a trial
# of its own for an interval takes turns with it.
#
# Arguments: low, high, a request for the law's functions, and the cost of an inversion in plain
# draws. The first part draws the law, and the second holds its parameters. A request's fitted table
# is of the truncated law.

from driver.law cimport (
    Column, column, CountsOut, INTEGER, Kernel, Kind, MAX_ARITY, REAL, RealsOut, Value,
)
from engine.source cimport (
    Counts, new_buffers, new_counts, new_positions, new_reals, Positions, Reals, Source,
)
from libc.math cimport copysign, fabs, INFINITY
from libc.stdint cimport INT64_MAX, int64_t, uint64_t
from libc.string cimport memcpy
from vecmath.elementary cimport as_integer, at_least, at_most, exp, log, TINY
from vecmath.wide cimport nearest_integer, plus, Wide, wide_integer, wide_sum
# From compositions/bounded.pxi: try_again, try_once
# From compositions/flat.pxi: redraw_flat
# From compositions/parts.pxi: compose, load_part, parts_in
# From core/functions.pxi: Functions, is_upper, new_rows, put, Query, ROW, spread
# From core/registry.pxi: ANY_INTEGER, ARRAY, BOUND, COUNT, FUNCTIONS
# From core/words.pxi: open_uniforms
# From methods/evaluate.pxi: Request
# From methods/fitted_quantiles.pxi: try_fitted
# From methods/quantiles.pxi: quantiles_at
# From methods/rejection.pxi: run_at, still_rejected
# From methods/tails.pxi: end_at, find_ends, size_of, tail_on, tails_at, whole_ends


# Accuracy: an interval with less than this share of its tail would lose 12 bits to inversion.
cdef const double NARROW_SHARE = 2.0 ** -12
cdef const int64_t MAX_RESOLVED_COUNT = 1 << 26  # above it, inversion only chooses a cell of counts

ctypedef struct Intervals:
    double near[ROW]      # the factor of the larger of the two tails that the bounds cut off
    double exponent[ROW]  # and its exponent
    double ratio[ROW]     # of the other to it, if both are on one side; else the other's size
    double share[ROW]     # of the larger tail that is inside; negative if they are on both sides


cdef inline const Functions* functions_in(const Column* args) noexcept nogil:
    return (<const Request*>args[4].table).functions


cdef void put_bounds(Column bounds, Kind kind, int less, Py_ssize_t n, RealsOut out) noexcept nogil:
    if kind == REAL:
        memcpy(out, bounds.real, 8 * n)
        return
    for i in range(n):
        k = plus(wide_integer(bounds.integer[i]), -less)
        k = wide_sum(k.head, k.tail)
        k = Wide(INFINITY, 0) if bounds.integer[i] == INT64_MAX and not less else k
        put(out, i, k.head, k.tail)


cdef void tails_at_bound(
    const Functions* f, Query q, Column bounds, int less, RealsOut out
) noexcept nogil:
    cdef double* points = new_rows(&q.source, 2)
    put_bounds(bounds, f.kind, less, q.n, points)
    if not bounds.varies and fabs(points[0]) == INFINITY:
        for i in range(q.n):
            put(out, i, copysign(0.0, -points[0]), 0)
        return
    q.x, q.more = points, points + ROW
    tails_at(f, q, out)


cdef void measure_intervals(
    const Functions* f, Query q, const Column* bounds, Intervals* v
) noexcept nogil:
    cdef double* a = new_rows(&q.source, 3)
    cdef double* b = new_rows(&q.source, 3)
    cdef bint upper, across
    tails_at_bound(f, q, bounds[0], 1, a)
    tails_at_bound(f, q, bounds[1], 0, b)
    for i in range(q.n):
        upper = is_upper(a[i])
        near, far = a[i] if upper else b[i], b[i] if upper else a[i]
        v.near[i], v.exponent[i] = near, a[ROW + i] if upper else b[ROW + i]
        gap = b[ROW + i] - a[ROW + i]
        ratio = at_most(far / near * exp(gap if upper else -gap), 1)
        v.ratio[i] = ratio if (far != 0) & (ratio == ratio) else 0.0
        v.share[i] = 1 - v.ratio[i]
    for i in range(q.n):
        put(a, i, a[i], tail_on(1, a[i], a[ROW + i]))
    for i in range(q.n):
        put(b, i, b[i], tail_on(-1, b[i], b[ROW + i]))
    for i in range(q.n):
        across, below, above = copysign(1.0, a[i]) * copysign(1.0, b[i]) < 0, a[ROW + i], b[ROW + i]
        v.near[i], v.ratio[i] = below if across else v.near[i], above if across else v.ratio[i]
        v.share[i] = -at_least(1 - below - above, TINY) if across else v.share[i]
        v.exponent[i] = 0.0 if across else v.exponent[i]


cdef void find_levels(
    const Intervals* v, const double* u, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """The law's own levels, and their logarithms, at the shares u of each interval's mass."""
    cdef bint past
    for i in range(n):
        near, ratio, mass = v.near[i], v.ratio[i], -v.share[i]
        inner = 1 - u[i] if is_upper(near) else u[i]
        lower, upper = near + u[i] * mass, ratio + (1 - u[i]) * mass
        across = lower if lower <= upper else -upper
        out[i] = across if mass > 0 else near * (inner + (1 - inner) * ratio)
    for i in range(n):
        size = size_of(out[i], v.exponent[i])
        past = size > 0.5
        logs = log(1 - size if past else fabs(out[i])) + (0.0 if past else v.exponent[i])
        put(out, i, copysign(at_most(size, 1 - size), -out[i] if past else out[i]), logs)


cdef void resolve_counts(
    const Functions* f, Query q, const Column* bounds, int64_t* out
) noexcept nogil:
    """A large count keeps its leading 23 bits, and the rest are drawn again."""
    cdef Counts low = new_counts(&q.source), high = new_counts(&q.source)
    cdef Positions where = new_positions(&q.source)
    cdef Py_ssize_t m = 0
    cdef int64_t last
    for i in range(q.n):
        if MAX_RESOLVED_COUNT <= out[i] < INT64_MAX:
            last = 1
            while last < out[i] >> 23:
                last = 2 * last + 1
            low[i] = max(out[i] & ~last, bounds[0].integer[i])
            high[i] = min(out[i] | last, bounds[1].integer[i], INT64_MAX - 1)
            where[m], m = i, m + 1
    if m:
        redraw_flat(f, q, <Value*>low, <Value*>high, where, m, False, <Value*>out)


cdef void invert_between(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    """A sixth argument holds the uniforms."""
    cdef const Functions* f = functions_in(args)
    cdef const Column* bounds = args + 2
    cdef bint fixed = not (args[0].varies or bounds[0].varies or bounds[1].varies)
    cdef Column own[MAX_ARITY]
    load_part(parts_in(args) + 1, &source, args[0].integer, n, own)
    cdef Intervals* v = <Intervals*>new_buffers(&source, 4)
    cdef double* levels = new_rows(&source, 2)
    cdef double* found = new_rows(&source, 2)
    cdef Positions where = new_positions(&source)
    cdef Query q = Query(source, &own[0], levels, levels + ROW, 1 if fixed else n, 0)
    cdef Py_ssize_t m = 0
    measure_intervals(f, q, bounds, v)
    for row in range(4):
        spread(q.n, n, <double*>v + row * ROW)
    find_levels(v, args[5].real, n, levels)
    q.n = n
    quantiles_at(f, q, found)
    if f.kind == REAL:
        for i in range(n):  # where even a log tail underflows, all the mass is at the nearer bound
            low, high = bounds[0].real[i], bounds[1].real[i]
            x = found[i] if levels[ROW + i] > -INFINITY else low if is_upper(v.near[i]) else high
            (<double*>out)[i] = at_most(at_least(x, low), high)
    else:
        for i in range(n):
            k = nearest_integer(Wide(found[i], found[ROW + i]))
            (<int64_t*>out)[i] = min(max(k, bounds[0].integer[i]), bounds[1].integer[i])
        resolve_counts(f, q, bounds, <int64_t*>out)
    for i in range(n):
        where[m] = i
        m += fabs(v.share[i]) < NARROW_SHARE
    if m:
        redraw_flat(
            f, q, <Value*>bounds[0].table, <Value*>bounds[1].table, where, m, fixed, <Value*>out
        )


cdef void truncated_inversion(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const Request* asked = <const Request*>args[4].table
    cdef Reals u = new_reals(&source), levels = new_reals(&source)
    cdef Positions where = new_positions(&source)
    cdef Column own[6]
    open_uniforms(source, n, u)
    memcpy(own, args, 5 * sizeof(Column))
    own[5] = column(u, True)
    if not asked.fitted:
        invert_between(source, own, n, out)
        return
    for i in range(n):
        levels[i] = u[i] if u[i] <= 0.5 else u[i] - 1
    m = try_fitted(<const double*>(asked + 1), levels, n, where, out)
    for i in range(n):
        out[i] = at_most(at_least(out[i], args[2].real[i]), args[3].real[i])
    run_at(where, m, invert_between, source, own, 6, n, out)


cdef void own_trial(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Column own[MAX_ARITY]
    load_part(parts_in(args) + 1, &source, args[0].integer, n, own)
    functions_in(args).between(Query(source, &own[0], args[2].real, args[3].real, n, 0), out)


cdef void truncated_block(
    Source source, const Column* args, Py_ssize_t n, void* out
) noexcept nogil:
    cdef Positions where = new_positions(&source)
    cdef Py_ssize_t tried = n, m
    if not args[5].integer[0]:
        truncated_inversion(source, args, n, <double*>out)
        return
    m = try_once(source, args, n, where, out)
    cdef bint has_trial = functions_in(args).between != NULL, is_due = has_trial
    while m and (is_due or args[5].integer[0] * (tried - m) >= tried):
        tried, is_due = m, False
        if has_trial:
            run_at(where, m, <Kernel>own_trial, source, args, 5, n, out)
            m = still_rejected(out, where, m)
            has_trial = args[5].integer[0] * (tried - m) >= tried
        m = try_again(source, args, where, m, 1, <uint64_t*>out) if m else 0
    run_at(where, m, <Kernel>truncated_inversion, source, args, 5, n, out)


cdef void has_room(Source source, const Column* args, Py_ssize_t n, CountsOut out) noexcept nogil:
    """1 where the bounds leave mass, or are one point of the support; else 0."""
    cdef const Functions* f = functions_in(args)
    cdef Column own[MAX_ARITY]
    cdef bint is_point, overlap
    load_part(parts_in(args) + 1, &source, args[0].integer, n, own)
    cdef double* ends = new_rows(&source, 4)
    cdef Query q = Query(source, &own[0], NULL, NULL, n, 0)
    find_ends(f, q, ends)
    whole_ends(f, q, ends)
    for i in range(n if f.kind == INTEGER else 0):
        first, last = end_at(ends, 0, i, True), end_at(ends, 1, i, True)
        start, stop = args[2].integer[i], args[3].integer[i]
        out[i] = max(start, nearest_integer(first)) <= min(stop, nearest_integer(last))
    for i in range(n if f.kind == REAL else 0):
        low, high = at_least(args[2].real[i], ends[i]), at_most(args[3].real[i], ends[ROW + i])
        is_point = (args[2].real[i] == args[3].real[i]) | (ends[i] == ends[ROW + i])
        overlap = (low < high) | is_point & (low == high) & (fabs(low) < INFINITY)
        out[i] = as_integer(1.0 if overlap else 0.0)


if FUNCTIONS:
    for result, bound in ((REAL, BOUND), (INTEGER, ANY_INTEGER)):
        CUTTING = {"low": bound, "high": bound, "request": ARRAY, "cost": COUNT}
        compose("truncated", result, truncated_block, CUTTING)
        compose(f"room/{'real' if result == REAL else 'count'}", INTEGER, <Kernel>has_room, CUTTING)
