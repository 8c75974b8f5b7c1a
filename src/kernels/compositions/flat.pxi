# Truncation to an interval on which the density is nearly constant, in x or else in log x.
#
# Such an interval may hold too small a share of a tail for inversion to resolve. A uniform proposal
# under a flat roof is then nearly always accepted, and mostly by a squeeze.

from driver.law cimport Column, column, MAX_ARITY, REAL, Value
from engine.bounded cimport at_most_span
from engine.source cimport next_word
from libc.math cimport copysign, fabs, INFINITY
from libc.stdint cimport int32_t, int64_t, uint64_t
from vecmath.elementary cimport at_least, at_most, exp, log, log1p
from vecmath.wide cimport log_ratio, Wide, wide_integer
# From core/functions.pxi: Functions, new_rows, put, Query, ROW
# From core/words.pxi: next_uniform
# From laws/uniform.pxi: part_way
# From methods/quantiles.pxi: subset
# From methods/tails.pxi: densities_at


cdef const double FLAT_MAX_RANGE = 2      # of the log density. Speed: a third or more are accepted.
cdef const double FLAT_MARGIN = 1.0 / 512  # above three points, for a mode between them


cdef inline Query one_row(Query q, int arity, Py_ssize_t i, Column* args) noexcept nogil:
    for j in range(arity):
        args[j] = column(q.args[j].integer + i, False)
    q.args, q.n = args, 1
    return q


cdef double log_density_at(const Functions* f, Query q, Wide x) noexcept nogil:
    cdef double logs
    q.x, q.more = &x.head, &x.tail
    densities_at(f, q, True, &logs)
    return logs


ctypedef struct Roof:
    double height
    double depth  # down to a floor that is under the density; infinite if it is not flat


cdef inline Roof roof_over(double a, double b, double c) noexcept nogil:
    """From the log density at both ends and in the middle."""
    cdef double most = at_least(at_least(a, b), c), gap = most - at_most(at_most(a, b), c)
    cdef double margin = FLAT_MARGIN + 0.25 * fabs(2 * b - a - c)
    return Roof(most + margin, gap + 2 * margin if gap < FLAT_MAX_RANGE else INFINITY)


cdef inline bint is_accepted(
    const Functions* f, Query row, Roof roof, Wide x, double log_stretch
) noexcept nogil:
    cdef double e = -log1p(-next_uniform(row.source))
    return e >= roof.depth or not roof.height - e > log_density_at(f, row, x) + log_stretch


cdef void flat_count(
    const Functions* f, Query row, Roof roof, int64_t low, int64_t high, int64_t* out
) noexcept nogil:
    while roof.depth < INFINITY:
        out[0] = low + at_most_span(row.source, next_word(row.source), <uint64_t>high - low)
        if is_accepted(f, row, roof, wide_integer(out[0]), 0):
            return


cdef void flat_real(
    const Functions* f, Query row, Roof roof, double low, double high, double* out
) noexcept nogil:
    cdef double span, x
    cdef double ends[3]
    while roof.depth < INFINITY:
        out[0] = at_most(part_way(low, high, next_uniform(row.source)), high)
        if is_accepted(f, row, roof, Wide(out[0], 0), 0):
            return
    if not ((low > 0 or high < 0) and high - low < INFINITY):
        return
    span = log_ratio(fabs(high), fabs(low))
    for j in range(3):
        x = copysign(exp(log(fabs(low)) + 0.5 * j * span), low)
        ends[j] = log_density_at(f, row, Wide(at_most(at_least(x, low), high), 0)) + 0.5 * j * span
    roof = roof_over(ends[0], ends[1], ends[2])
    while roof.depth < INFINITY:
        t = span * next_uniform(row.source)
        out[0] = at_most(at_least(low * exp(0.5 * t) * exp(0.5 * t), low), high)
        if is_accepted(f, row, roof, Wide(out[0], 0), t):
            return


cdef void redraw_flat(
    const Functions* f, Query q, const Value* low, const Value* high, const int32_t* where,
    Py_ssize_t m, bint fixed, Value* out,
) noexcept nogil:
    """Draw again at m positions, between their bounds, wherever the density is flat there."""
    cdef double* points = new_rows(&q.source, 2)
    cdef double* logs = new_rows(&q.source, 3)
    cdef double* rows = new_rows(&q.source, f.arity)
    cdef Column args[MAX_ARITY]
    cdef Column own[MAX_ARITY]
    cdef Query part = subset(q, f.arity, where, 1 if fixed else m, args, rows), row
    cdef Wide x
    part.x, part.more = points, points + ROW
    for step in range(3):
        for j in range(part.n):
            a, b = low[where[j]], high[where[j]]
            if f.kind == REAL:
                x = Wide(b.real if step == 2 else part_way(a.real, b.real, 0.5 * step), 0)
            else:
                half = (<uint64_t>b.integer - a.integer) // 2
                x = wide_integer(b.integer if step == 2 else <int64_t>(a.integer + step * half))
            put(points, j, x.head, x.tail)
        densities_at(f, part, True, logs + step * ROW)
    for j in range(m):
        i, k = where[j], 0 if fixed else j
        roof = roof_over(logs[k], logs[ROW + k], logs[2 * ROW + k])
        row = one_row(q, f.arity, i, own)
        if f.kind == REAL:
            flat_real(f, row, roof, low[i].real, high[i].real, &out[i].real)
        else:
            flat_count(f, row, roof, low[i].integer, high[i].integer, &out[i].integer)
