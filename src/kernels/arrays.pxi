# The few functions that the Python layer calls directly: table builders and elementary functions.

from cpython.exc cimport PyErr_CheckSignals
from driver.law cimport Column, column, RealsOut
from engine.source cimport BLOCK, BUFFER_BYTES, Source
from libc.stdint cimport int32_t, int64_t, uint64_t
from vecmath.elementary cimport atan, exp, expm1, log, log1p, sincospi
from vecmath.special cimport normal_quantile
from vectors.doubles cimport doubles, like, STRETCH
# From methods/alias.pxi: add_weights, alias_rows, append_heads, apportion, Apportioning,
#     size_with_heads, sweep_alias
# From methods/categorical.pxi: build_guide
# From methods/polynomial_inverse.pxi: polynomial_quantiles_of


cdef cnp.ndarray empty(tuple shape, int type_number):
    cdef cnp.npy_intp sizes[2]
    for i, size in enumerate(shape):
        sizes[i] = size
    return cnp.PyArray_EMPTY(len(shape), sizes, type_number, False)


def alias_tables(weights):
    """An alias table for each row of weights, whose largest must be near 1, and their size."""
    cdef cnp.ndarray w = doubles(weights)
    cdef Py_ssize_t i, laws = w.shape[0], n = w.shape[1], rows = alias_rows(n)
    cdef cnp.ndarray tables = empty((laws, size_with_heads(rows)), cnp.NPY_UINT64)
    cdef cnp.ndarray masses = empty((rows,), cnp.NPY_UINT64)
    cdef Py_ssize_t step = min(rows, 65536), heavy, j
    cdef uint64_t* table
    cdef const double* row
    cdef Apportioning a
    for i in range(laws):
        table, row = <uint64_t*>tables.data + i * size_with_heads(rows), <double*>w.data + i * n
        a = Apportioning(0, 0, 0, 0)
        for j in range(rows // step):
            add_weights(&a, row, j * step, min((j + 1) * step, n))
            PyErr_CheckSignals()
        for j in range(rows // step):
            apportion(&a, row, n, j * step, (j + 1) * step, <uint64_t*>masses.data, table)
            PyErr_CheckSignals()
        heavy = 0
        for j in range(rows // step):
            heavy = sweep_alias(
                <uint64_t*>masses.data, table, rows, j * step, (j + 1) * step, heavy
            )
            PyErr_CheckSignals()
        append_heads(table, rows)
    return tables, rows


def guide_table(cdf, Py_ssize_t at_least_cells):
    """A guide to a cdf that ends at 1. Both must be shorter than 2^30."""
    cdef cnp.ndarray c = doubles(cdf), guide = empty((alias_rows(at_least_cells),), cnp.NPY_INT32)
    build_guide(<double*>c.data, guide.shape[0], <int32_t*>guide.data)
    return guide


def polynomial_quantiles(ends, guide, int64_t cells, pieces, limits, probabilities):
    """What the kernel makes of probabilities in (0, 1)."""
    cdef cnp.ndarray u = doubles(probabilities), x = like(u)
    cdef cnp.ndarray memory = empty((3 * BUFFER_BYTES,), cnp.NPY_UINT8)
    cdef char* space = memory.data + -<size_t>memory.data % 64
    cdef Column args[5]
    cdef Py_ssize_t start, n = u.size
    for j, table in ((0, ends), (1, guide), (3, pieces), (4, limits)):
        args[j] = column(cnp.PyArray_DATA(table), False)
    args[2] = column(&cells, False)
    for start in range(0, n, BLOCK):
        polynomial_quantiles_of(
            Source(NULL, space), <double*>u.data + start, args, min(n - start, <Py_ssize_t>BLOCK),
            <double*>x.data + start,
        )
    return x


cdef inline double sinpi(double v) noexcept nogil:
    return sincospi(v).sin


cdef inline double cospi(double v) noexcept nogil:
    return sincospi(v).cos


ctypedef double (*Function)(double x) noexcept nogil


cdef inline void tabulate(Function f, const double* x, Py_ssize_t n, RealsOut y) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        y[i] = f(x[i])


def apply(str name, values):
    """An elementary function of an array, with the same bits on every machine."""
    cdef cnp.ndarray array = doubles(values), result = like(array)
    cdef Py_ssize_t size = cnp.PyArray_SIZE(array), start, n
    for start in range(0, size, STRETCH):
        n = min(size - start, <Py_ssize_t>STRETCH)
        apply_to(name, <double*>array.data + start, n, <double*>result.data + start)
        PyErr_CheckSignals()
    return result


cdef apply_to(str name, const double* x, Py_ssize_t n, double* y):
    if name == "exp":
        tabulate(exp, x, n, y)
    elif name == "expm1":
        tabulate(expm1, x, n, y)
    elif name == "log":
        tabulate(log, x, n, y)
    elif name == "log1p":
        tabulate(log1p, x, n, y)
    elif name == "atan":
        tabulate(atan, x, n, y)
    elif name == "sinpi":
        tabulate(sinpi, x, n, y)
    elif name == "cospi":
        tabulate(cospi, x, n, y)
    elif name == "normal_quantile":
        tabulate(normal_quantile, x, n, y)
    else:
        raise ValueError(f"there is no function {name!r}")
