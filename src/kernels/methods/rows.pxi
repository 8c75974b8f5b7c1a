# A multivariate kernel writes n rows of `dim` items. Its vectors and matrices arrive as whole
# arrays, and where they have batch axes a `row` parameter says which one each variate uses.

from driver.law cimport RealsOut
from engine.lanes cimport LANES
from libc.stdint cimport uint64_t
# From core/columns.pxi: set_all


# Counts are drawn one category after another, with a block running across the rows. For a few rows
# of many categories that would be one long chain of single draws. There the total is split between
# two halves of the categories, then between their halves, so that each level is one block.
cdef enum:
    HALVING_MIN_CATEGORIES = 64  # measured


cdef void write_coordinate(
    const void* items, Py_ssize_t n, Py_ssize_t dim, void* out
) noexcept nogil:
    """Store one 64-bit item in each row."""
    cdef Py_ssize_t i
    for i in range(n):
        (<uint64_t*>out)[i * dim] = (<const uint64_t*>items)[i]


cdef void scale_rows(const double* factor, Py_ssize_t n, Py_ssize_t dim, RealsOut x) noexcept nogil:
    cdef Py_ssize_t i, j
    if dim < LANES:  # a row is shorter than a vector
        for j in range(dim):
            for i in range(n):
                x[i * dim + j] *= factor[i]
    else:
        for i in range(n):
            for j in range(dim):
                x[i * dim + j] *= factor[i]


cdef inline void row_sums(
    const double* x, Py_ssize_t n, Py_ssize_t dim, bint of_squares, RealsOut sums
) noexcept nogil:
    cdef Py_ssize_t i, j
    set_all(0, n, sums)
    for j in range(dim):
        for i in range(n):
            sums[i] += x[i * dim + j] * (x[i * dim + j] if of_squares else 1.0)


cdef inline void add_multiple(
    double factor, const double* x, Py_ssize_t n, RealsOut y
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        y[i] += factor * x[i]
