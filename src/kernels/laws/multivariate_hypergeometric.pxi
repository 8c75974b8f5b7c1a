# Multivariate hypergeometric: each colour against all the later ones.

from driver.law cimport Column, column, CountsOut, INTEGER, Kernel
from engine.lanes cimport LANES
from engine.source cimport BLOCK, Counts, interrupted, new_counts, new_positions, Positions, Source
from libc.stdint cimport int32_t, int64_t
# From core/registry.pxi: ARRAY, COUNT, define, DRAWS
# From laws/hypergeometric.pxi: hypergeometric_block, next_hypergeometric
# From methods/alias.pxi: alias_rows
# From methods/in_turn.pxi: share_in_turn
# From methods/rows.pxi: HALVING_MIN_CATEGORIES


cdef void split_ranges(
    Source source, const int64_t* onwards, Py_ssize_t dim, const int32_t* starts, Py_ssize_t base,
    Py_ssize_t half, Py_ssize_t n, int64_t* out,
) noexcept nogil:
    """Ranges of 2 * half colours keep their count at their start. Move the upper halves' part."""
    cdef Counts good = new_counts(&source), bad = new_counts(&source), sample = new_counts(&source)
    cdef Counts drawn = new_counts(&source)
    cdef Column[3] urn = [column(good, True), column(bad, True), column(sample, True)]
    cdef Py_ssize_t i, first
    cdef int64_t later
    for i in range(n):
        first = base + 2 * half * starts[i]
        good[i], sample[i] = onwards[first] - onwards[first + half], out[first]
        later = onwards[first + 2 * half] if first + 2 * half < dim else 0
        bad[i] = onwards[first + half] - later
    hypergeometric_block(source, urn, n, drawn)
    for i in range(n):
        first = base + 2 * half * starts[i]
        out[first], out[first + half] = drawn[i], sample[i] - drawn[i]


cdef void urn_by_halves(
    Source source, int64_t sample, const int64_t* onwards, Py_ssize_t dim, int64_t* out
) noexcept nogil:
    cdef Positions starts = new_positions(&source)
    cdef Py_ssize_t half = alias_rows(dim) // 2, base, ranges, n, i
    for i in range(dim):
        out[i] = 0
    out[0] = sample
    while half:
        base = 0
        while base + half < dim:
            ranges, n = min((dim - half - 1 - base) // (2 * half) + 1, <Py_ssize_t>BLOCK), 0
            for i in range(ranges):
                starts[n] = i
                n += out[base + 2 * half * i] != 0
            if n:
                split_ranges(source, onwards, dim, starts, base, half, n, out)
            if interrupted(source):
                return
            base += 2 * half * ranges
        half //= 2


cdef void next_colour(
    Source source, const Column* args, Py_ssize_t j, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef const int64_t* row = args[1].integer
    cdef const int64_t* onwards = args[2].integer + j
    cdef Py_ssize_t dim = args[3].integer[0], i
    cdef Counts good = new_counts(&source), bad = new_counts(&source)
    cdef Column[3] urn = [column(good, args[1].varies), column(bad, args[1].varies), args[0]]
    for i in range(n):
        bad[i] = onwards[row[i] * dim + 1]
        good[i] = onwards[row[i] * dim] - bad[i]
    if n == 1:
        out[0] = next_hypergeometric(source, good[0], bad[0], args[0].integer[0])
    else:
        hypergeometric_block(source, urn, n, out)


cdef void multivariate_hypergeometric_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef const int64_t* row = args[1].integer
    cdef const int64_t* onwards = args[2].integer  # items of each colour and of all later ones
    cdef Py_ssize_t dim = args[3].integer[0], i
    if n >= LANES or dim < HALVING_MIN_CATEGORIES:
        share_in_turn(next_colour, False, source, args, n, out)  # True would change seeded values
        return
    for i in range(n):
        urn_by_halves(source, args[0].integer[i], onwards + row[i] * dim, dim, out + i * dim)


if DRAWS:
    define(
        "multivariate_hypergeometric", INTEGER, <Kernel>multivariate_hypergeometric_block,
        {"nsample": COUNT, "row": COUNT, "onwards": ARRAY, "dim": COUNT},
    )
