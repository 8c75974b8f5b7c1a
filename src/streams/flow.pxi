# A stream of numbers, without Python.
#
# A caller first claims its positions, then draws their blocks into memory of its own, and only then
# leaves the rest of the last block in the stream. So Python's threads and signal handlers need no
# lock. Compiled callers that race on one stream may repeat values, but cannot corrupt memory: a
# buffer is neither moved nor freed while the stream lives, and no kernel works in it.

from driver.law cimport Value
from driver.prepared cimport look_up_outcomes, Planned, planned_for, Prepared, publish
from engine.source cimport BLOCK, Supply, supply_from
from libc.stdint cimport int64_t
from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memcpy
from rvgen_core._compiled._driver cimport fill_chunks
# From blocks.pxi: Block, block_at, draws_to_repay, power_above


ctypedef struct Claim:
    Flow* flow
    int64_t first     # of the positions that were claimed
    int64_t position  # of the first that is still to be drawn
    int64_t stop
    Value* out        # where that one goes
    Block last        # the block in `spare`, if it has any rows
    Value spare[BLOCK]


cdef Flow* new_flow() noexcept nogil:
    cdef Flow* flow = <Flow*>calloc(1, sizeof(Flow))
    if flow != NULL:
        flow.values = flow.buffers[0] = flow.first
    return flow


cdef void free_flow(Flow* flow) noexcept nogil:
    cdef int size
    for size in range(1, 0 if flow == NULL else SIZES):
        free(flow.buffers[size])
    free(flow)


cdef inline int64_t position_of(const Flow* flow) noexcept nogil:
    return flow.start + flow.next


cdef inline Py_ssize_t values_ahead(const Flow* flow) noexcept nogil:
    return max((flow.reals | flow.ints) - flow.next, 0)


cdef inline void move_to(Flow* flow, int64_t position) noexcept nogil:
    flow.reals = flow.ints = flow.next = 0
    flow.start = position


cdef void hold(Flow* flow, const Value* values, Py_ssize_t n) noexcept nogil:
    """Keep the n <= BLOCK values that come next. Without memory they are only drawn again."""
    cdef int size = 0, larger
    cdef void* buffer
    while FIRST_ROWS << 2 * size < n:
        size += 1
    for larger in range(size + 1, SIZES):
        size = size if flow.buffers[larger] == NULL else larger
    if flow.buffers[size] == NULL:
        buffer = malloc(sizeof(Value) * FIRST_ROWS << 2 * size)
        if buffer == NULL or not publish(&flow.buffers[size], buffer):
            free(buffer)
            return
    move_to(flow, position_of(flow))
    memcpy(flow.buffers[size], values, n * sizeof(Value))
    flow.values = flow.buffers[size]
    flow.reals, flow.ints = 0 if flow.law.counts else n, n if flow.law.counts else 0


cdef inline void open_claim(Claim* claim, Flow* flow, Py_ssize_t n, Value* out) noexcept nogil:
    """Of the next n positions. Those that have been drawn already are copied at once."""
    cdef Py_ssize_t next = flow.next
    cdef Py_ssize_t ready = min(n, max((flow.reals | flow.ints) - next, 0))
    memcpy(out, flow.values + next, ready * sizeof(Value))
    claim.flow, claim.first, claim.out, claim.last.rows = flow, flow.start + next, out + ready, 0
    claim.position, claim.stop = claim.first + ready, claim.first + n
    if ready == n:
        flow.next = next + n
    else:
        move_to(flow, claim.stop)


cdef bint draw_claim(void* context, Supply supply) noexcept nogil:
    cdef Claim* claim = <Claim*>context
    cdef Prepared* law = claim.flow.law
    cdef const Planned* plan
    cdef Block block
    cdef Py_ssize_t n, drawn
    cdef Value* target
    while claim.position < claim.stop:
        block = block_at(claim.position, BLOCK)
        n = min(claim.stop, power_above(block.start)) - claim.position
        if claim.position == block.start and n >= block.rows:
            n = drawn = n - n % block.rows
            target = claim.out
        else:
            n = min(n, block.start + block.rows - claim.position)
            target, drawn, claim.last = claim.spare, block.rows, block
        plan = planned_for(law, draws_to_repay(block.start))
        if plan == NULL or not fill_chunks(
            plan[0], supply, &claim.flow.key, block.number, block.rows, drawn, target
        ):
            return False
        look_up_outcomes(law, drawn, target)
        if target == claim.spare:
            memcpy(claim.out, target + (claim.position - block.start), n * sizeof(Value))
        claim.position, claim.out = claim.position + n, claim.out + n
    return True


cdef inline void close_claim(Claim* claim, bint is_drawn) noexcept nogil:
    """After a failure the stream goes back, unless others have taken values since."""
    cdef Flow* flow = claim.flow
    cdef Py_ssize_t used = claim.stop - claim.last.start
    if position_of(flow) != claim.stop:
        return
    if not is_drawn:
        move_to(flow, claim.first)
    elif claim.last.rows and used < claim.last.rows:
        hold(flow, claim.spare + used, claim.last.rows - used)


cdef bint take_values(Flow* flow, Py_ssize_t n, Value* out) noexcept nogil:
    cdef Claim claim
    open_claim(&claim, flow, n, out)
    cdef bint is_drawn = draw_claim(&claim, supply_from(NULL, NULL))
    close_claim(&claim, is_drawn)
    return is_drawn
