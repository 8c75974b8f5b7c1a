# Sums. The first part draws the number of copies of the others.
#
# A part may have a closed law for any number of copies. Its code then has two bits for each
# parameter, which say how that grows with the number.

from driver.law cimport Column, column, CountsOut, INTEGER, Kind, Part, REAL
from engine.lanes cimport LANES
from engine.source cimport (
    BLOCK, Counts, fail, Fault, interrupted, new_buffers, new_counts, new_positions, Positions,
    Source,
)
from libc.math cimport fabs, INFINITY, sqrt
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memset
from vecmath.bits cimport from_bits, to_bits
from vecmath.elementary cimport at_least
from vecmath.wide cimport wide_integer
# From compositions/affine.pxi: add_overflows, product_overflows
# From compositions/parts.pxi: are_admitted, compose, counts_to_reals, draw_part, load_part,
#     OVERFLOW, parts_in, run_law, set_counts
# From core/registry.pxi: ARRAY, constants, COUNT, DRAWS
# From methods/rows.pxi: add_multiple


cdef enum:
    KEPT, TIMES_ROOT, TIMES_COUNT, TIMES_SQUARE

cdef const int64_t MAX_COPIES = 1LL << 47  # of a part that is drawn copy by copy

cdef uint64_t LEADING[2 * LANES]  # masks that keep the first few items of a vector
LEADING[:] = [2 ** 64 - 1] * LANES + [0] * LANES


cdef void add_values(
    Source source, const int64_t* values, Py_ssize_t n, Kind kind, int64_t* totals
) noexcept nogil:
    cdef bint overflowed = False
    if kind == REAL:
        add_multiple(1, <const double*>values, n, <double*>totals)
        return
    for i in range(n):
        overflowed |= add_overflows(totals + i, values[i])
    if overflowed:
        fail(source, NULL, OVERFLOW, 0)


cdef void grow(
    Source source, Column given, int how, const int64_t* copies, Py_ssize_t n, Kind kind,
    CountsOut out,
) noexcept nogil:
    """A parameter for that many copies. No copies count as one, whose value is dropped."""
    cdef double* reals = <double*>out
    for i in range(n if kind == INTEGER else 0):
        if product_overflows(given.integer[i], copies[i]):
            fail(source, NULL, OVERFLOW, 0)
        out[i] = <int64_t>(<uint64_t>given.integer[i] * copies[i])
    for i in range(n if kind == REAL else 0):
        k = at_least(wide_integer(copies[i]).head, 1)
        k = k * k if how == TIMES_SQUARE else k
        reals[i] = given.real[i] * (sqrt(k) if how == TIMES_ROOT else k)


cdef void closed_sums(
    const Part* part, int64_t code, Source source, const int64_t* rows, const int64_t* copies,
    Py_ssize_t n, Kind kind, int64_t* out,
) noexcept nogil:
    cdef Column* args = <Column*>new_buffers(&source, 1)
    cdef Counts grown
    load_part(part, &source, rows, n, args)
    for j in range(part.law.arity):
        if (code >> 2 * j & 3) != KEPT:
            grown = new_counts(&source)
            grow(source, args[j], code >> 2 * j & 3, copies, n, part.law.rules[j].kind, grown)
            args[j] = column(grown, True)
    if source.supply.stopped[0]:
        return
    if not are_admitted(part.law, source, args, n):
        if part.law.result == INTEGER:
            source.supply.fault[0] = Fault(NULL, OVERFLOW, 0)
        return
    run_law(part.law, source, args, n, out)
    if kind != part.law.result:
        counts_to_reals(n, <double*>out)
    for i in range(n):
        out[i] = out[i] if copies[i] else 0


cdef inline double sum_of_run(const double* x, Py_ssize_t n) noexcept nogil:
    """In lanes. It reads, and ignores, up to a whole vector beyond the run."""
    cdef double sums[LANES]
    cdef const uint64_t* wanted = LEADING + LANES - n % LANES
    for j in range(LANES):
        sums[j] = from_bits(to_bits(x[n - n % LANES + j]) & wanted[j])
    for i in range(n // LANES):
        for j in range(LANES):
            sums[j] += x[i * LANES + j]
    for j in range(4):
        sums[j] += sums[j + 4]
    return (sums[0] + sums[2]) + (sums[1] + sums[3])


cdef void add_runs(
    Source source, const int64_t* values, const int32_t* lengths, Py_ssize_t runs, Kind kind,
    int64_t* totals,
) noexcept nogil:
    cdef bint overflowed = False
    for i in range(runs):
        if kind == REAL:
            (<double*>totals)[i] += sum_of_run(<const double*>values, <uint32_t>lengths[i])
        else:
            for j in range(lengths[i]):
                overflowed |= add_overflows(totals + i, values[j])
        values += lengths[i]
    if overflowed:
        fail(source, NULL, OVERFLOW, 0)


cdef void add_copies(
    const Part* part, Source source, Column rows, const int64_t* copies, Py_ssize_t n,
    Kind kind, int64_t* totals,
) noexcept nogil:
    """Lay the copies of every row end to end, and draw them a block at a time."""
    cdef Counts own = new_counts(&source), values = new_counts(&source)
    cdef Positions lengths = new_positions(&source)
    cdef Py_ssize_t i = 0, first, runs, m, run
    cdef int64_t done = 0
    if not rows.varies:
        set_counts(rows.integer[0], BLOCK if n > 1 else min(copies[0], <int64_t>BLOCK), own)
    while i < n and not interrupted(source):
        first, runs, m = i, 0, 0
        while i < n and m < BLOCK:
            if copies[i] >= MAX_COPIES:
                fail(source, b"count", b"below 2**47 for these terms", copies[i])
                return
            lengths[runs] = run = min(copies[i] - done, <int64_t>(BLOCK - m))
            for j in range(run if rows.varies else 0):
                own[m + j] = rows.integer[i]
            runs, m, done = runs + 1, m + run, done + run
            if done == copies[i]:
                i, done = i + 1, 0
        if m:
            draw_part(part, source, own, m, kind, values)
            add_runs(source, values, lengths, runs, kind, totals + first)


cdef void add_up(
    Source source, const Column* args, Py_ssize_t n, Kind kind, int64_t* out
) noexcept nogil:
    """Arguments: the number of terms, and their codes. A code of zero is no closed law."""
    cdef const Part* parts = parts_in(args)
    cdef const int64_t* rows = args[0].integer
    cdef Counts copies = new_counts(&source), values = new_counts(&source)
    cdef int64_t signs = 0, not_one = 0
    draw_part(parts, source, rows, n, INTEGER, copies)
    memset(out, 0, 8 * n)
    for i in range(n):
        signs, not_one = signs | copies[i], not_one | (copies[i] ^ 1)
    for i in range(n if signs < 0 else 0):
        if copies[i] < 0:
            fail(source, b"count", b">= 0", copies[i])
    for j in range(args[2].integer[0]):
        code = args[3].integer[j]
        if interrupted(source):
            return
        if not not_one:
            draw_part(parts + 1 + j, source, rows, n, kind, values)
        elif code:
            closed_sums(parts + 1 + j, code, source, rows, copies, n, kind, values)
        else:
            add_copies(parts + 1 + j, source, args[0], copies, n, kind, out)
            continue
        add_values(source, values, n, kind, out)


cdef void sum_reals(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    cdef const double* x = <double*>out
    cdef uint64_t seen = 0
    add_up(source, args, n, REAL, <int64_t*>out)
    for i in range(n):
        seen |= to_bits(INFINITY) - to_bits(fabs(x[i]))
    if seen >> 63:
        fail(source, NULL, b"the terms of a sum overflow in both directions", 0)


cdef void sum_counts(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    add_up(source, args, n, INTEGER, <int64_t*>out)


if DRAWS:
    constants.update(KEPT=KEPT, TIMES_ROOT=TIMES_ROOT, TIMES_COUNT=TIMES_COUNT)
    constants.update(TIMES_SQUARE=TIMES_SQUARE, MAX_COPIES=MAX_COPIES)
    compose("sum", REAL, sum_reals, {"terms": COUNT, "codes": ARRAY})
    compose("sum", INTEGER, sum_counts, {"terms": COUNT, "codes": ARRAY})
