# An index from a row of weights or logits that serves one draw, and so repays no table.
#
# It is the first index at which the running sum exceeds a uniform share of the total. Arguments:
# the row, the items, their number in a row, their size in bytes, and whether they are logits.

from driver.law cimport Column, CountsOut, INTEGER, Kernel, RealsOut
from engine.source cimport BLOCK, interrupted, new_reals, Reals, Source
from libc.math cimport INFINITY
from libc.stdint cimport int64_t, uint64_t
from vecmath.bits cimport to_bits, two_to
from vecmath.elementary cimport exp_ordinary
# From core/registry.pxi: ARRAY, COUNT, define, DRAWS, PLACES
# From core/words.pxi: uniforms


cdef enum:
    SHORT_ROW = 64  # measured: longer rows are quicker summed in lanes
    WAYS = 16

ctypedef fused Item:
    float
    double


cdef inline double row_maximum(const Item* items, Py_ssize_t n) noexcept nogil:
    cdef Item best[WAYS]
    cdef Item most = items[0]
    cdef Py_ssize_t whole = n // WAYS if n >= 2 * WAYS else 0
    if whole:
        for j in range(WAYS):
            best[j] = items[j]
        for i in range(1, whole):
            for j in range(WAYS):
                best[j] = items[i * WAYS + j] if items[i * WAYS + j] > best[j] else best[j]
        for j in range(WAYS):
            most = best[j] if best[j] > most else most
    for i in range(whole * WAYS, n):
        most = items[i] if items[i] > most else most
    return most


cdef inline void load_items(
    const Item* items, Py_ssize_t n, double most, bint logits, double* out
) noexcept nogil:
    """Logits less their largest; or weights, scaled by a power of two if their sum needs it."""
    cdef double factor = two_to(-600) if most > 1e280 else two_to(600) if most < 1e-280 else 1.0
    if logits:
        for j in range(n):
            out[j] = items[j] - most
    else:
        for j in range(n):
            out[j] = items[j] * factor


cdef void weights_of_logits(Py_ssize_t n, RealsOut x) noexcept nogil:
    for i in range(n):
        weight = exp_ordinary(x[i])
        x[i] = weight if x[i] > -700 else 0.0


cdef double lane_sum(const double* x, Py_ssize_t n) noexcept nogil:
    cdef double sums[WAYS]
    cdef double total = 0
    for j in range(WAYS):
        sums[j] = 0
    for i in range(n // WAYS):
        for j in range(WAYS):
            sums[j] += x[i * WAYS + j]
    for j in range(WAYS):
        total += sums[j]
    for i in range(n - n % WAYS, n):
        total += x[i]
    return total


cdef Py_ssize_t first_past(const double* weights, Py_ssize_t n, double* goal) noexcept nogil:
    """Takes the weights before it from the goal. If rounding leaves some, it is the last weight."""
    cdef Py_ssize_t last = 0
    for j in range(n):
        if goal[0] < weights[j]:
            return j
        goal[0] -= weights[j]
        last = j if weights[j] > 0 else last
    goal[0] = INFINITY
    return last


cdef inline void running_sums(const Item* weights, Py_ssize_t size, double* out) noexcept nogil:
    cdef double running = 0
    for j in range(size):
        running += weights[j]
        out[j] = running


cdef void count_up_to(
    const double* sums, Py_ssize_t size, const double* u, Py_ssize_t n, CountsOut out
) noexcept nogil:
    """For rows of running sums, laid end to end."""
    cdef uint64_t index
    for i in range(n):
        row, index = sums + i * size, 0
        goal = u[i] * row[size - 1]
        for j in range(size):
            index += to_bits(goal - row[j]) >> 63
        out[i] = size - index


cdef void from_short_rows(
    const Item* items, Source source, const Column* args, const double* u, Py_ssize_t n,
    CountsOut out,
) noexcept nogil:
    cdef Py_ssize_t size = args[2].integer[0], start = 0, m
    cdef bint logits = args[4].integer[0]
    cdef Reals tile = new_reals(&source)
    while start < n:
        m = min(n - start, BLOCK // size)
        for i in range(m):
            row, sums = items + args[0].integer[start + i] * size, &tile[i * size]
            if not logits:
                running_sums(row, size, sums)
                if 1e-280 < sums[size - 1] < INFINITY:
                    continue
            load_items(row, size, row_maximum(row, size), logits, sums)
            if not logits:
                running_sums(sums, size, sums)
        if logits:
            weights_of_logits(m * size, tile)
            for i in range(m):
                running_sums(&tile[i * size], size, &tile[i * size])
        count_up_to(tile, size, u + start, m, out + start)
        start += m


cdef int64_t from_long_row(
    const Item* row, Source source, Py_ssize_t size, bint logits, double u
) noexcept nogil:
    """Sum the row in stretches, choose one, and go on within it."""
    cdef Reals tile = new_reals(&source), sums = new_reals(&source)
    cdef double most = row_maximum(row, size), goal = -1
    cdef Py_ssize_t first = 0, stretch, count, start, stop, m
    while size > SHORT_ROW:
        stretch = SHORT_ROW * ((size - 1) // (SHORT_ROW * BLOCK) + 1)
        count = (size - 1) // stretch + 1
        for k in range(count):
            start, stop, sums[k] = k * stretch, min((k + 1) * stretch, size), 0
            while start < stop:
                m = min(stop - start, <Py_ssize_t>BLOCK)
                load_items(row + first + start, m, most, logits, tile)
                if logits:
                    weights_of_logits(m, tile)
                start, sums[k] = start + m, sums[k] + lane_sum(tile, m)
        if interrupted(source):
            return 0
        goal = u * lane_sum(sums, count) if goal < 0 else goal
        start = first_past(sums, count, &goal) * stretch
        first, size = first + start, min(stretch, size - start)
    load_items(row + first, size, most, logits, tile)
    if logits:
        weights_of_logits(size, tile)
    return first + first_past(tile, size, &goal)


cdef void from_rows(
    const Item* items, Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Py_ssize_t size = args[2].integer[0]
    cdef Reals u = new_reals(&source)
    uniforms(source, n, u)
    if size <= SHORT_ROW:
        from_short_rows(items, source, args, u, n, out)
        return
    for i in range(n):
        row = items + args[0].integer[i] * size
        out[i] = 0
        if not interrupted(source):
            out[i] = from_long_row(row, source, size, args[4].integer[0], u[i])


cdef void weighted_rows_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    if args[3].integer[0] == 4:
        from_rows(<const float*>args[1].table, source, args, n, out)
    else:
        from_rows(args[1].real, source, args, n, out)


if DRAWS:
    define(
        "weighted_rows", INTEGER, <Kernel>weighted_rows_block,
        {"row": PLACES, "items": ARRAY, "size": COUNT, "bytes": COUNT, "logits": COUNT},
    )
