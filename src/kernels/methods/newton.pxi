# The quantiles of a law of reals that gives only a guess at them.

from driver.law cimport Column, MAX_ARITY, RealsOut
from engine.source cimport (
    BUFFER_BYTES, interrupted, new_buffers, new_positions, new_reals, Positions, Reals,
)
from libc.float cimport DBL_MAX
from libc.math cimport copysign, fabs, INFINITY, NAN
from vecmath.bits cimport from_bits, to_bits, two_to
from vecmath.elementary cimport at_least, at_most, exp, expm1, log, SMALLEST
# From core/functions.pxi: is_upper, Map, new_rows, put, Query, ROW
# From methods/quantiles.pxi: Brackets, keep_pending, MAX_PROBES, subset
# From methods/tails.pxi: log_tail_on


cdef inline double halfway_by_rank(double low, double high) noexcept nogil:
    """The double that has as many others on either side."""
    if low < 0 < high:
        return 0
    return copysign(from_bits((to_bits(fabs(low)) + to_bits(fabs(high))) >> 1), low + high)


# The last step leaves about the square, or the cube, of the gap in the log tail that it closes.
cdef const double NEWTON_LAST_GAP = 1e-8
cdef const double HALLEY_LAST_GAP = 5e-6


cdef inline double halfway_in_logs(double low, double high, double origin) noexcept nogil:
    """The middle of a bracket, by the logarithm of the distance from an origin outside it."""
    cdef double least = two_to(-50) * fabs(origin), side = 1.0 if high > origin else -1.0
    cdef double x = origin + side * halfway_by_rank(
        at_least(fabs(low - origin), least), at_least(fabs(high - origin), least)
    )
    return x if low < x < high else halfway_by_rank(low, high)


cdef inline double origin_of(double low, double high, double level) noexcept nogil:
    """The finite end of a range. If both are, the one that the level's tail starts from."""
    return high if (low == -INFINITY) | (high < INFINITY) & is_upper(level) else low


cdef void aim_in_logs(
    Brackets* b, const double* origins, const double* rows, Py_ssize_t n, RealsOut aims
) noexcept nogil:
    """Take the steps in the logarithm of the distance from the origin.

    The rows begin with the log tails, and end with the slopes that make a step Halley's. From far
    too deep in a tail that falls exponentially, a step aims at the log of the log tail.
    """
    for i in range(n):
        depth, growth = rows[i] / b.log_level[i], b.stride[i] / (b.probe[i] - origins[i])
        longer = depth * log(depth) / (depth - 1)
        bend = 0.5 * (growth * rows[3 * ROW + i] - copysign(1.0, b.level[i]) * b.base[i])
        change = longer if (depth > 2) & (rows[i] < -8) else 1.0
        aims[i] = growth * (1 / (1 + bend) if fabs(bend) < 0.3 else change)
        b.pending[i] = HALLEY_LAST_GAP if fabs(bend) + fabs(growth) < 1e-5 else NEWTON_LAST_GAP
    for i in range(n):
        x, distance = b.probe[i], b.probe[i] - origins[i]
        growth, least = aims[i], at_least(two_to(-52) * fabs(origins[i]), SMALLEST)
        inwards = origins[i] + copysign(at_least(fabs(distance) * exp(growth), least), distance)
        x += distance * expm1(growth)
        aims[i] = inwards if growth < -0.5 else at_most(at_least(x, -DBL_MAX), DBL_MAX)


cdef void search_reals(
    Query q, int arity, Map tails_of, Map log_density, const double* low, const double* high,
    bint in_logs, RealsOut out,
) noexcept nogil:
    """From the guesses in `out`, Newton's method on the log tail, guarded by bisection.

    `log_density` is NULL if the other map gives all the values. Steps `in_logs` suit tails that go
    as a power of the distance from an end of the range, of which one at least must be finite.
    """
    cdef Brackets* b = <Brackets*>new_buffers(&q.source, sizeof(Brackets) // BUFFER_BYTES)
    cdef double* rows = new_rows(&q.source, arity)
    cdef double* tails = new_rows(&q.source, 4)
    cdef Reals origins = new_reals(&q.source), aims = new_reals(&q.source)
    cdef Positions places = new_positions(&q.source)
    cdef Column args[MAX_ARITY]
    cdef Query part = q
    cdef Py_ssize_t n = q.n, i
    cdef bint done
    for i in range(n):
        b.low[i], b.high[i], b.level[i], b.log_level[i] = low[i], high[i], q.x[i], q.more[i]
        b.probe[i] = out[i] if low[i] < out[i] < high[i] else halfway_by_rank(low[i], high[i])
        places[i], tails[3 * ROW + i] = i, NAN
    for attempt in range(MAX_PROBES):
        part.x = b.probe
        tails_of(part, tails)
        if log_density != NULL:
            log_density(part, tails + 2 * ROW)
        for i in range(n):
            sign = copysign(1.0, b.level[i])
            logs = log_tail_on(sign, tails[i], tails[ROW + i])
            b.base[i], tails[i] = sign * (b.log_level[i] - logs), logs
            b.stride[i] = b.base[i] * exp(logs - tails[2 * ROW + i])
            aims[i], b.pending[i] = b.probe[i] + b.stride[i], NEWTON_LAST_GAP
        if in_logs:
            for i in range(n):
                origins[i] = origin_of(low[places[i]], high[places[i]], b.level[i])
            aim_in_logs(b, origins, tails, n, aims)
        for i in range(n):
            x, gap, step, last = b.probe[i], b.base[i], b.stride[i], b.pending[i]
            b.low[i], b.high[i] = x if gap > 0 else b.low[i], b.high[i] if gap > 0 else x
            size = at_most(fabs(x), fabs(x - origins[i])) if in_logs else fabs(x)
            done = fabs(gap) < last and fabs(step) <= last * size or fabs(gap) < 4e-16
            done |= x + step == x and fabs(gap) < 1 or not b.log_level[i] > -INFINITY
            if not (done and in_logs) or fabs(step) < last * size:  # else it is flat there
                x = aims[i]
            if not (done or b.low[i] < x < b.high[i] and (attempt < 12 or attempt % 2)):
                if in_logs:
                    x = halfway_in_logs(b.low[i], b.high[i], origins[i])
                else:
                    x = halfway_by_rank(b.low[i], b.high[i])
                done = not b.low[i] < x < b.high[i]
                if done and in_logs and b.high[i] - b.low[i] == INFINITY:
                    x = copysign(INFINITY, x)
            b.probe[i], b.pending[i], out[places[i]] = x, not done, x
        n = keep_pending(q.source, b, places, n)
        if n == 0 or interrupted(q.source):
            break
        part = subset(q, arity, places, n, args, rows)


cdef void search_positive(Query q, int arity, Map values, RealsOut out) noexcept nogil:
    """For a law from zero up, with one map for all its values."""
    cdef double* ends = new_rows(&q.source, 2)
    for i in range(q.n):
        put(ends, i, 0, INFINITY)
        out[i] = at_most(at_least(out[i], SMALLEST), DBL_MAX)
    search_reals(q, arity, values, NULL, ends, ends + ROW, True, out)
