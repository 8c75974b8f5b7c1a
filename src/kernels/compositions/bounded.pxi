# Truncation by rejection, which needs nothing of a law but its draws. Arguments: low and high.

from driver.law cimport Column, column, CountsOut, INTEGER, Kernel, Part, REAL, RealsOut
from engine.lanes cimport LANES
from engine.source cimport (
    BLOCK, Counts, fail, interrupted, new_buffers, new_counts, new_positions, new_words, Positions,
    Source, Words,
)
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy
from vecmath.bits cimport find
from vecmath.elementary cimport as_integer, at_least, at_most
# From compositions/parts.pxi: compose, draw_part, parts_in
# From core/columns.pxi: gather
# From core/registry.pxi: ANY_INTEGER, BOUND, constants, DRAWS


cdef enum:
    MAX_MISSES = 1 << 23  # in a row. Time: about a tenth of a second.


cdef void bounded_trial(
    Source source, const Column* args, Py_ssize_t n, CountsOut out, CountsOut missed
) noexcept nogil:
    """`missed` is 1 outside the bounds. No value can be that mark: a part may draw any count."""
    cdef const Part* part = parts_in(args)
    cdef const double* x = <double*>out
    cdef bint inside
    draw_part(part, source, args[0].integer, n, part.law.result, out)
    if part.law.result == REAL:
        for i in range(n):
            inside = (x[i] >= args[2].real[i]) & (x[i] <= args[3].real[i])
            missed[i] = as_integer(0.0 if inside else 1.0)
    else:
        for i in range(n):
            missed[i] = (out[i] < args[2].integer[i]) | (out[i] > args[3].integer[i])


cdef Py_ssize_t try_again(
    Source source, const Column* args, Positions where, Py_ssize_t m, Py_ssize_t copies,
    uint64_t* out,
) noexcept nogil:
    """Give each of m pending rows some more trials. Returns how many are still pending."""
    cdef Positions picks = new_positions(&source)
    cdef Counts values = new_counts(&source), missed = new_counts(&source)
    cdef Words items
    cdef Py_ssize_t total = m * copies, pending = 0
    cdef Column* own = <Column*>new_buffers(&source, 1)
    for copy in range(copies):
        memcpy(picks + copy * m, where, 4 * m)
    own[1] = args[1]
    for j in range(4):
        if j != 1:
            items = new_words(&source)
            gather(args[j].table, picks, total, total, items)
            own[j] = column(items, args[j].varies)
    bounded_trial(source, own, total, values, missed)
    for copy in range(1, copies):
        for i in range(m):
            values[i] = values[copy * m + i] if missed[i] else values[i]
            missed[i] &= missed[copy * m + i]
    for i in range(m):
        out[where[i]], where[pending] = values[i], where[i]
        pending += missed[i]
    return pending


cdef Py_ssize_t try_once(
    Source source, const Column* args, Py_ssize_t n, Positions where, void* out
) noexcept nogil:
    """Give every row one trial. Returns how many are pending, and lists them in `where`."""
    cdef Counts missed = new_counts(&source)
    bounded_trial(source, args, n, <int64_t*>out, missed)
    return find(missed, n, 1, where)


cdef void bounded_block(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    cdef Positions where = new_positions(&source)
    cdef Py_ssize_t copies = 1, misses = 0, m = try_once(source, args, n, where, out), before
    while m and not interrupted(source):
        before, m = m, try_again(source, args, where, m, copies, <uint64_t*>out)
        misses = misses + before * copies if m == before else 0
        if misses > MAX_MISSES:
            row = args[0].integer[where[0]] if args[0].varies else -1
            fail(source, b"", b"the bounds leave too little mass for rejection", row)
        if 2 * m > before or 0 < m < LANES < n:
            copies = min(2 * copies, BLOCK // m)


cdef void clamped_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """For a law that is within the bounds but for rounding."""
    draw_part(parts_in(args), source, args[0].integer, n, REAL, out)
    for i in range(n):
        out[i] = at_most(at_least(out[i], args[2].real[i]), args[3].real[i])


if DRAWS:
    constants["MAX_MISSES"] = MAX_MISSES
    compose("clamped", REAL, <Kernel>clamped_block, {"low": BOUND, "high": BOUND})
    compose("bounded", REAL, bounded_block, {"low": BOUND, "high": BOUND})
    compose("bounded", INTEGER, bounded_block, {"low": ANY_INTEGER, "high": ANY_INTEGER})
