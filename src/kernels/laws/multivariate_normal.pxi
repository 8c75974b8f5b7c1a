# Multivariate normal in a few dimensions: mean + factor z, with the vectors running across rows.

from driver.law cimport Column, INTEGER, Kernel, REAL, RealsOut
from engine.lanes cimport LANES
from engine.source cimport BLOCK, new_buffers, new_reals, Reals, Source
from vecmath.cholesky cimport small_cholesky
# From core/columns.pxi: set_all
# From core/registry.pxi: ARRAY, COUNT, define, DRAWS, PLACES, rule
# From methods/rejection.pxi: whole_vectors
# From methods/rows.pxi: add_multiple, write_coordinate
# From methods/ziggurat.pxi: many_normals


cdef enum:
    NORMAL_MAX_DIM = 32
    NORMAL_TILE = 2048  # estimate: normals held at once


cdef inline void add_four(
    const double* w, const double* z, Py_ssize_t stride, Py_ssize_t n, RealsOut x
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        x[i] += (
            (w[0] * z[i] + w[1] * z[stride + i])
            + (w[2] * z[2 * stride + i] + w[3] * z[3 * stride + i])
        )


cdef void combine_normals(
    const double* weights, const double* z, Py_ssize_t dim, Py_ssize_t n, RealsOut x
) noexcept nogil:
    """z holds `dim` runs of n. Both it and x must have room for a whole last vector."""
    cdef Py_ssize_t padded = whole_vectors(n, BLOCK), j
    while dim and weights[dim - 1] == 0:
        dim -= 1
    set_all(0, padded, x)
    for j in range(dim // 4):
        add_four(weights + 4 * j, z + 4 * j * n, n, padded, x)
    for j in range(dim & -4, dim):
        add_multiple(weights[j], z + j * n, padded, x)


cdef void multivariate_normal_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* mean = args[0].real
    cdef Py_ssize_t dim = args[2].integer[0], done = 0, m, i, k
    cdef Reals z = <Reals>new_buffers(&source, NORMAL_TILE // BLOCK + 1)
    cdef Reals x = new_reals(&source)
    while done < n:
        m = min(n - done, NORMAL_TILE // dim & -LANES)
        many_normals(source, m * dim, z)
        set_all(0, LANES, z + m * dim)
        for k in range(dim):
            combine_normals(args[1].real + k * dim, z, dim, m, x)
            for i in range(m):
                x[i] += mean[k]
            write_coordinate(x, m, dim, out + done * dim + k)
        done += m


cdef void normal_rows_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """With a mean and a definite covariance for each variate, which is factored on the spot."""
    cdef Py_ssize_t dim = args[4].integer[0]
    cdef Reals root = <Reals>new_buffers(&source, NORMAL_MAX_DIM * NORMAL_MAX_DIM // BLOCK)
    many_normals(source, n * dim, out)
    for i in range(n):
        x, mean = out + i * dim, args[1].real + args[0].integer[i] * dim
        if i == 0 or args[2].integer[i] != args[2].integer[i - 1]:
            small_cholesky(args[3].real + args[2].integer[i] * dim * dim, dim, 0, root)
        for j in range(dim - 1, -1, -1):
            total = 0.0
            for k in range(j + 1):
                total += root[j * dim + k] * x[k]
            x[j] = mean[j] + total


if DRAWS:
    define(
        "normal_rows", REAL, <Kernel>normal_rows_block,
        {"mean_row": PLACES, "mean": ARRAY, "cov_row": PLACES, "cov": ARRAY, "dim": COUNT},
    )
    define(
        "multivariate_normal", REAL, <Kernel>multivariate_normal_block,
        {
            "mean": ARRAY,
            "factor": ARRAY,
            "dim": rule("in [1, 32]", 1, NORMAL_MAX_DIM, kind=INTEGER),
        },
    )
