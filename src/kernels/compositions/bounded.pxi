# Truncation by rejection, which needs nothing of a law but its draws. Arguments: low and high.

from driver.law cimport Column, column, CountsOut, INTEGER, Kernel, Part, REAL, RealsOut
from engine.lanes cimport LANES
from engine.source cimport (
    BLOCK, fail, interrupted, new_positions, new_words, Positions, Source, Words,
)
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy
from vecmath.bits cimport find
from vecmath.elementary cimport at_least, at_most
# From compositions/parts.pxi: compose, draw_part, parts_in
# From core/columns.pxi: gather
# From core/registry.pxi: ANY_INTEGER, BOUND, DRAWS
# From methods/rejection.pxi: REJECTED, unless


cdef enum:
    MAX_MISSES = 1 << 23  # in a row. Time: about a tenth of a second.


cdef void bounded_trial(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef const Part* part = parts_in(args)
    cdef double* x = <double*>out
    cdef bint inside
    draw_part(part, source, args[0].integer, n, part.law.result, out)
    if part.law.result == REAL:
        for i in range(n):
            x[i] = unless((x[i] < args[2].real[i]) | (x[i] > args[3].real[i]), x[i])
    else:
        for i in range(n):
            inside = (out[i] >= args[2].integer[i]) & (out[i] <= args[3].integer[i])
            out[i] = out[i] if inside else <int64_t>REJECTED


cdef Py_ssize_t try_again(
    Source source, const Column* args, Positions where, Py_ssize_t m, Py_ssize_t copies,
    uint64_t* out,
) noexcept nogil:
    """Give each of m pending rows some more trials. Returns how many are still pending."""
    cdef Positions picks = new_positions(&source)
    cdef Words values = new_words(&source), items
    cdef Py_ssize_t total = m * copies, pending = 0
    cdef Column own[4]
    for copy in range(copies):
        memcpy(picks + copy * m, where, 4 * m)
    own[1] = args[1]
    for j in range(4):
        if j != 1:
            items = new_words(&source)
            gather(args[j].table, picks, total, total, items)
            own[j] = column(items, args[j].varies)
    bounded_trial(source, own, total, <int64_t*>values)
    for copy in range(1, copies):
        for i in range(m):
            values[i] = values[copy * m + i] if values[i] == REJECTED else values[i]
    for i in range(m):
        out[where[i]], where[pending] = values[i], where[i]
        pending += values[i] == REJECTED
    return pending


cdef void bounded_block(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    cdef Positions where = new_positions(&source)
    cdef Py_ssize_t copies = 1, misses = 0, m, before
    bounded_trial(source, args, n, <int64_t*>out)
    m = find(out, n, REJECTED, where)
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
    compose("clamped", REAL, <Kernel>clamped_block, {"low": BOUND, "high": BOUND})
    compose("bounded", REAL, bounded_block, {"low": BOUND, "high": BOUND})
    compose("bounded", INTEGER, bounded_block, {"low": ANY_INTEGER, "high": ANY_INTEGER})
