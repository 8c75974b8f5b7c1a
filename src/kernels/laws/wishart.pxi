# Wishart and inverse Wishart in a few dimensions, with the vectors running across matrices.
#
# Bartlett, "On the theory of statistical regression", Proc. Roy. Soc. Edinburgh 53 (1934). Let L be
# the scale's Cholesky factor and T a lower triangle of normals whose diagonal holds square roots of
# chi-squares. The variate is B B', where B = L T with df, df - 1, ... degrees of freedom down the
# diagonal, or for the inverse law B = L T^-1 with the same numbers up the diagonal.

from driver.law cimport Column, column, INTEGER, Kernel, REAL, RealsOut
from engine.source cimport BLOCK, new_buffers, new_reals, Reals, Source
from libc.math cimport sqrt
# From core/columns.pxi: divide, set_all
# From core/registry.pxi: ARRAY, COUNT, define, DRAWS, POSITIVE, rule
# From laws/chisquare.pxi: twice_gammas
# From methods/rows.pxi: add_multiple, write_coordinate
# From methods/ziggurat.pxi: normals


cdef enum:
    WISHART_MAX_DIM = 8
    WISHART_TILE = 128
    TRIANGLE = WISHART_MAX_DIM * (WISHART_MAX_DIM + 1) // 2 * WISHART_TILE


cdef inline Py_ssize_t cell(Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    """Where a tile keeps its entries (i, j) of a lower triangle."""
    return (i * (i + 1) // 2 + j) * WISHART_TILE


cdef inline void add_products(
    double sign, const double* a, const double* b, Py_ssize_t n, RealsOut y
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        y[i] += sign * a[i] * b[i]


cdef void bartlett_triangles(
    Source source, double df, bint inverse, Py_ssize_t dim, Py_ssize_t n, double* t
) noexcept nogil:
    cdef Reals shape = new_reals(&source), squares = new_reals(&source)
    cdef Py_ssize_t i, j
    for i in range(dim):
        for j in range(i):
            normals(source, n, t + cell(i, j))
        set_all(0.5 * (df - (dim - 1 - i if inverse else i)), n, shape)
        twice_gammas(source, column(shape, False), n, squares)
        for j in range(n):
            t[cell(i, i) + j] = sqrt(squares[j])


cdef void wishart_roots(
    const double* lower, const double* t, bint inverse, Py_ssize_t dim, Py_ssize_t n, double* b
) noexcept nogil:
    cdef Py_ssize_t i, j, k
    for i in range(dim):
        for j in range(i, -1, -1):
            if inverse:  # solve B T = L from the right
                set_all(lower[i * dim + j], n, b + cell(i, j))
                for k in range(j + 1, i + 1):
                    add_products(-1, b + cell(i, k), t + cell(k, j), n, b + cell(i, j))
                divide(column(t + cell(j, j), True), n, b + cell(i, j))
            else:
                set_all(0, n, b + cell(i, j))
                for k in range(j, i + 1):
                    add_multiple(lower[i * dim + k], t + cell(k, j), n, b + cell(i, j))


cdef void wishart_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef bint inverse = args[3].integer[0]
    cdef Py_ssize_t dim = args[2].integer[0], done = 0, m, i, j, k
    cdef Reals t = <Reals>new_buffers(&source, TRIANGLE // BLOCK + 1)
    cdef Reals b = <Reals>new_buffers(&source, TRIANGLE // BLOCK + 1)
    cdef Reals entry = new_reals(&source)
    while done < n:
        m = min(n - done, <Py_ssize_t>WISHART_TILE)
        bartlett_triangles(source, args[0].real[0], inverse, dim, m, t)
        wishart_roots(args[1].real, t, inverse, dim, m, b)
        for i in range(dim):
            for j in range(i + 1):
                set_all(0, m, entry)
                for k in range(j + 1):
                    add_products(1, b + cell(i, k), b + cell(j, k), m, entry)
                write_coordinate(entry, m, dim * dim, out + (done * dim + i) * dim + j)
                if j < i:
                    write_coordinate(entry, m, dim * dim, out + (done * dim + j) * dim + i)
        done += m


if DRAWS:
    define(
        "wishart", REAL, <Kernel>wishart_block,
        {
            "df": POSITIVE,
            "lower": ARRAY,
            "dim": rule("in [1, 8]", 1, WISHART_MAX_DIM, kind=INTEGER),
            "inverse": COUNT,
        },
    )
