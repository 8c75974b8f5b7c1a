# Acceptance-rejection over a block, and blocks whose positions fall into different regimes.
#
# A trial is a kernel that writes a candidate, or the rejection mark, at each position. Trials are
# written to accept when a comparison involves NaN, so a NaN parameter cannot loop for ever.

from driver.law cimport Column, column, Kernel, MAX_ARITY
from engine.lanes cimport LANES
from engine.source cimport new_positions, new_reals, new_words, Positions, Reals, Source, Words
from libc.stdint cimport int32_t, uint64_t
from vecmath.bits cimport find, from_bits, to_bits
# From core/columns.pxi: any_varies, gather, scatter


# As a double this is a signalling NaN, which no arithmetic returns. As a count it is negative.
cdef const uint64_t REJECTED = <uint64_t>(1 - 2 ** 52)


cdef inline double unless(bint rejected, double candidate) noexcept nogil:
    return from_bits(REJECTED) if rejected else candidate


cdef inline Py_ssize_t whole_vectors(Py_ssize_t n, Py_ssize_t limit) noexcept nogil:
    """Round a count up: a full vector costs less than the scalar end of a loop."""
    return min((n + LANES - 1) & -LANES, limit)


cdef Py_ssize_t compact(uint64_t* candidates, Py_ssize_t n) noexcept nogil:
    """Move the accepted candidates to the front, and count them."""
    cdef Py_ssize_t i, kept = 0
    cdef uint64_t candidate
    for i in range(n):
        candidate = candidates[i]
        candidates[kept] = candidate
        kept += candidate != REJECTED
    return kept


cdef void run_at(
    const int32_t* where, Py_ssize_t m,
    Kernel kernel, Source source, const Column* args, int arity, Py_ssize_t n, void* out,
) noexcept nogil:
    """Run a kernel at m of a block's n positions."""
    cdef Words gathered, results
    cdef Column subset[MAX_ARITY]
    cdef Py_ssize_t padded = whole_vectors(m, n)
    cdef int j
    if m == n:
        kernel(source, args, n, out)
    elif m > 0:
        for j in range(arity):
            subset[j] = args[j]
            if args[j].varies:
                subset[j].table = gathered = new_words(&source)
                gather(args[j].table, where, m, padded, gathered)
        results = new_words(&source)
        kernel(source, subset, padded, results)
        scatter(results, where, m, out)


cdef Py_ssize_t still_rejected(const void* out, int32_t* where, Py_ssize_t m) noexcept nogil:
    """Keep those of m positions that hold the rejection mark, and count them."""
    cdef Py_ssize_t kept = 0, j
    for j in range(m):
        where[kept] = where[j]
        kept += (<const uint64_t*>out)[where[j]] == REJECTED
    return kept


cdef Py_ssize_t review_at(
    int32_t* where, Kernel full_test, Source source, const Column* args, int arity,
    const void* first, const void* second, Py_ssize_t n, void* out,
) noexcept nogil:
    """As `review`. It lists the positions that it has tested, and returns their number."""
    cdef Column evidence[MAX_ARITY]
    cdef Py_ssize_t m = find(out, n, REJECTED, where)
    cdef int j
    for j in range(arity):
        evidence[j] = args[j]
    evidence[arity], evidence[arity + 1] = column(first, True), column(second, True)
    run_at(where, m, full_test, source, evidence, arity + 2, n, out)
    return m


cdef void review(
    Kernel full_test, Source source, const Column* args, int arity, const void* first,
    const void* second, Py_ssize_t n, void* out,
) noexcept nogil:
    """Give the exact test the candidates that the squeeze, a cheap bound, could not accept.

    The test's arguments are `args`, and then two columns that describe each candidate.
    """
    cdef Positions where = new_positions(&source)
    review_at(where, full_test, source, args, arity, first, second, n, out)


cdef void retry_at(
    int32_t* where, Py_ssize_t pending,
    Kernel trial, Source source, const Column* args, int arity, Py_ssize_t n, void* out,
) noexcept nogil:
    """Repeat a trial until each of these positions holds an accepted candidate."""
    cdef Words spare = new_words(&source)
    cdef Py_ssize_t m
    if any_varies(args, arity):
        while pending:
            run_at(where, pending, trial, source, args, arity, n, out)
            pending = still_rejected(out, where, pending)
    else:
        while pending:  # any accepted candidate can fill any hole
            m = whole_vectors(pending + pending // 4, n)
            trial(source, args, m, spare)
            m = min(compact(spare, m), pending)
            pending -= m
            scatter(spare, where + pending, m, out)


cdef void until_accepted(
    Kernel trial, Source source, const Column* args, int arity, Py_ssize_t n, void* out
) noexcept nogil:
    """Repeat a trial until every position holds an accepted candidate."""
    cdef Positions where = new_positions(&source)
    trial(source, args, n, out)
    retry_at(where, find(out, n, REJECTED, where), trial, source, args, arity, n, out)


cdef void by_threshold(
    Column key, double threshold, Kernel below, Kernel above,
    Source source, const Column* args, int arity, Py_ssize_t n, void* out,
) noexcept nogil:
    """Run `below` where key < threshold and `above` elsewhere."""
    cdef Reals side = new_reals(&source)
    cdef Positions where = new_positions(&source)
    cdef Py_ssize_t i
    if not key.varies:
        (below if key.real[0] < threshold else above)(source, args, n, out)
        return
    for i in range(n):
        side[i] = 1.0 if key.real[i] < threshold else 0.0
    m = find(side, n, to_bits(1.0), where)
    run_at(where, m, below, source, args, arity, n, out)
    if m < n:
        m = find(side, n, to_bits(0.0), where) if m else n
        run_at(where, m, above, source, args, arity, n, out)
