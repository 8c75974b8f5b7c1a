# Counts that share a total, one category after another, with a block running across the rows.
#
# A row whose total is used up has only zeros left. With a small total and skewed weights most rows
# soon are, so they are dropped from the block whenever they make up half of it.

from driver.law cimport Column, column, CountsOut
from engine.source cimport Counts, new_counts, new_positions, Positions, Source
from libc.stdint cimport int64_t
from libc.string cimport memcpy, memset
# From methods/rows.pxi: write_coordinate


cdef enum:
    DROPPING_MIN_CATEGORIES = 8  # estimate: fewer that remain do not repay the move

# The counts of category j. Arguments: what each row has left, its row of a table, the table, dim.
ctypedef void (*NextCategory)(
    Source source, const Column* args, Py_ssize_t j, Py_ssize_t n, CountsOut out
) noexcept nogil

# The rows that are still in the block.
ctypedef struct Unfinished:
    Counts left
    Counts row
    Positions where
    Py_ssize_t count


cdef void drop_finished(
    Unfinished* rows, Py_ssize_t most_kept, Py_ssize_t first, Py_ssize_t dim, int64_t* out
) noexcept nogil:
    """Those that have nothing left for the categories from `first` on, if few others remain."""
    cdef Py_ssize_t kept = 0, i
    for i in range(rows.count):
        kept += rows.left[i] != 0
    if kept > most_kept:
        return
    kept = 0
    for i in range(rows.count):
        memset(out + rows.where[i] * dim + first, 0, (dim - first) * (rows.left[i] == 0) * 8)
        rows.left[kept], rows.row[kept], rows.where[kept] = rows.left[i], rows.row[i], rows.where[i]
        kept += rows.left[i] != 0
    rows.count = kept


cdef void write_category(
    const Unfinished* rows, const int64_t* counts, Py_ssize_t n, Py_ssize_t dim, int64_t* out
) noexcept nogil:
    cdef Py_ssize_t i
    if rows.count == n:
        write_coordinate(counts, n, dim, out)
        return
    for i in range(rows.count):
        out[rows.where[i] * dim] = counts[i]


cdef void share_in_turn(
    NextCategory draw, bint drops_early, Source source, const Column* args, Py_ssize_t n,
    int64_t* out,
) noexcept nogil:
    """Unless it `drops_early`, it goes on until every row is finished."""
    cdef Py_ssize_t dim = args[3].integer[0], i, j
    cdef Counts left = new_counts(&source), row = new_counts(&source), drawn = new_counts(&source)
    cdef Unfinished rows = Unfinished(left, row, new_positions(&source), n)
    cdef Column[4] own = [
        column(left, args[0].varies), column(row, args[1].varies), args[2], args[3]
    ]
    memcpy(left, args[0].integer, n * sizeof(int64_t))
    memcpy(row, args[1].integer, n * sizeof(int64_t))
    for i in range(n):
        rows.where[i] = i
    for j in range(dim - 1):
        draw(source, own, j, rows.count, drawn)
        own[0].varies = True
        for i in range(rows.count):
            left[i] -= drawn[i]
        write_category(&rows, drawn, n, dim, out + j)
        if dim - j > DROPPING_MIN_CATEGORIES:
            drop_finished(&rows, rows.count // 2 if drops_early else 0, j + 1, dim, out)
            if not rows.count:
                return
    write_category(&rows, left, n, dim, out + dim - 1)
