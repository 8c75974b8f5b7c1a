# Which block holds a stream's n-th value. This schedule is part of the seeded values.
#
# Each block has an engine of its own: that of the chunk with its number, in a fill with the
# stream's key. So a block can be drawn at any time, by any thread, and is always the same.

from libc.stdint cimport int64_t, uint64_t


cdef enum:
    FIRST_GROWTH = 32  # from here blocks are four times as long, and again at 8 times each place
    TABLES_FROM = 2048  # time: a short stream is not made to wait for its law's table

ctypedef struct Block:
    int64_t start
    Py_ssize_t rows
    uint64_t number


cdef inline Block block_at(int64_t position, Py_ssize_t most_rows) noexcept nogil:
    """`most_rows` is a power of two."""
    cdef Block block = Block(0, min(<Py_ssize_t>FIRST_ROWS, most_rows), 0)
    cdef int64_t growth = FIRST_GROWTH, passed
    while position >= growth and block.rows < most_rows:
        block.number += (growth - block.start) // block.rows
        block.start, block.rows, growth = growth, min(4 * block.rows, most_rows), 8 * growth
    passed = (position - block.start) // block.rows
    return Block(block.start + passed * block.rows, block.rows, block.number + passed)


cdef inline int64_t power_above(int64_t position) noexcept nogil:
    """The least power of two above it. Blocks have one size and one plan up to there."""
    cdef int64_t power = FIRST_GROWTH
    while power <= position:
        power *= 2
    return power


cdef inline Py_ssize_t draws_to_repay(int64_t position) noexcept nogil:
    """A block is drawn by the plan for a fill of this size."""
    return power_above(position) // 2 if position >= TABLES_FROM else 0
