# Sampling without replacement, as sampling with replacement that skips repeats.

from driver.law cimport Column, MAX_ARITY, run_block
from driver.prepared cimport Planned
from engine.source cimport (
    BLOCK, close_workspace, Counts, interrupted, new_counts, open_workspace, Source, Supply, Words,
    Workspace,
)
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memset
# From feed.pxi: Feed
# From operands.pxi: Arguments, fix_parameters, open_columns
# From output.pxi: allocate, INT64
# From plan.pxi: Plan
# From scratch.pxi: borrow_workspace
# From watch.pxi: Watch


cdef inline bint is_new(int64_t* seen, int shift, int64_t item) noexcept nogil:
    """Add a non-negative item to a hash set of 2^(64 - shift) slots, whose empty slots hold -1."""
    cdef uint64_t slot = (<uint64_t>item * 0x9E3779B97F4A7C15ULL) >> shift
    while seen[slot] >= 0:
        if seen[slot] == item:
            return False
        slot = (slot + 1) & (~<uint64_t>0 >> shift)
    seen[slot] = item
    return True


cdef void fill_distinct(
    const Arguments* given, Source source, int64_t* seen, int shift, Py_ssize_t rows,
    Py_ssize_t k, int64_t* out,
) noexcept nogil:
    cdef Words buffers[MAX_ARITY]
    cdef Column args[MAX_ARITY]
    cdef Counts drawn = new_counts(&source)
    cdef Py_ssize_t missing = rows * k, in_row = 0, n, i
    open_columns(given, min(missing, <Py_ssize_t>BLOCK), &source, buffers, args)
    while missing and not interrupted(source):
        n = min(missing, <Py_ssize_t>BLOCK)
        run_block(given.law, source, args, n, drawn)
        for i in range(n):
            if in_row == 0:
                memset(seen, -1, sizeof(int64_t) << (64 - shift))
            if is_new(seen, shift, drawn[i]):
                out[rows * k - missing] = drawn[i]
                missing -= 1
                in_row = in_row + 1 if in_row + 1 < k else 0


cdef inline int slot_bits(Py_ssize_t k) noexcept nogil:
    """Of a hash set for k items, which stays less than half full."""
    cdef int bits = 1
    while k >> bits - 1:
        bits += 1
    return bits + (k < BLOCK)


cdef bint distinct_simply(Planned plan, Supply supply, Py_ssize_t k, int64_t* out) noexcept nogil:
    """One row, with no lock and no watch. Returns whether it drew."""
    cdef int64_t* seen = <int64_t*>malloc(sizeof(int64_t) << slot_bits(k))
    cdef Workspace* space = NULL if seen == NULL else open_workspace()
    cdef Arguments given
    if space != NULL:
        fix_parameters(&given, plan.law, plan.values)
        fill_distinct(&given, Source(&supply, space.start), seen, 64 - slot_bits(k), 1, k, out)
        close_workspace(space)
    free(seen)
    return space != NULL


def draw_distinct(Plan plan not None, Feed feed not None, Py_ssize_t rows, k):
    """Rows of k different variates of a law on non-negative integers, in the order drawn.

    The caller makes sure that a repeat is never much likelier than not.
    """
    cdef cnp.ndarray out = allocate((rows, k), INT64)
    cdef cnp.ndarray seen = allocate((<Py_ssize_t>1 << slot_bits(k),), INT64)
    cdef int shift = 64 - slot_bits(k)
    cdef Arguments given
    cdef Watch watch = Watch(feed)
    plan.expose(&given, 0, NULL, None)
    cdef Supply supply = watch.supply()
    cdef Workspace* space = borrow_workspace()
    try:
        watch.lock()
        with nogil:
            fill_distinct(
                &given, Source(&supply, space.start), <int64_t*>seen.data, shift, rows,
                out.shape[1], <int64_t*>out.data,
            )
    finally:
        close_workspace(space)
    watch.finish()
    return out
