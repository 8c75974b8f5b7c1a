"""Set-up for vector parameters, which in NumPy calls would cost more than a small sample does.

Arrays are float64, with vectors along the last axis. A function that returns None has found its
argument unusual, and leaves it to the Python layer to say why.
"""

cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.float cimport DBL_MAX
from libc.math cimport INFINITY, NAN, fabs, sqrt
from libc.stdint cimport uint64_t

from libc.string cimport memset
from vecmath.cholesky cimport CLEAR_PIVOT, is_plainly_symmetric, small_cholesky
from vecmath.bits cimport to_bits
from vectors.doubles cimport doubles, like, STRETCH
from vectors.weights cimport (
    add_up, greatest_of, rescaled, Rescaling, share_as_numpy, share_out, sums_to_one, towards_one,
)

cdef extern from "numpy/arrayobject.h":
    Py_ssize_t PyArray_CountNonzero(cnp.ndarray array) except -1

cnp.import_array()


cdef inline Py_ssize_t end_of_stretch(Py_ssize_t start, Py_ssize_t n) except -1:
    """A long pass goes in stretches, and hears Ctrl-C between them."""
    if start:
        PyErr_CheckSignals()
    return min(start + STRETCH, n)


def everywhere(holds):
    """`np.all`, without its microseconds."""
    if type(holds) is not cnp.ndarray:
        return bool(holds)
    return PyArray_CountNonzero(holds) == cnp.PyArray_SIZE(holds)


def frozen_copy(cnp.ndarray array not None):
    """A read-only float64 copy in C order, with no negative zeros."""
    cdef int flags = cnp.NPY_ARRAY_CARRAY_RO | cnp.NPY_ARRAY_FORCECAST
    cdef cnp.ndarray given = cnp.PyArray_FROM_OTF(array, cnp.NPY_DOUBLE, flags)
    cdef cnp.ndarray copy = like(given) if given.data == array.data else given
    cdef const double* x = <double*>given.data
    cdef double* y = <double*>copy.data
    cdef Py_ssize_t i, start, n = cnp.PyArray_SIZE(copy)
    for start in range(0, n, STRETCH):
        for i in range(start, end_of_stretch(start, n)):
            y[i] = x[i] + 0.0
    cnp.PyArray_CLEARFLAGS(copy, cnp.NPY_ARRAY_WRITEABLE)
    return copy


cdef bint has_nan(const double* x, Py_ssize_t n) noexcept:
    cdef uint64_t seen = 0
    cdef Py_ssize_t i
    for i in range(n):
        seen |= to_bits(INFINITY) - to_bits(fabs(x[i]))
    return seen >> 63


def extremes(values):
    """The least and the greatest entry; NaN for both if there is a NaN."""
    cdef cnp.ndarray array = doubles(values)
    cdef const double* x = <double*>array.data
    cdef Py_ssize_t n = cnp.PyArray_SIZE(array)
    if has_nan(x, n):
        return NAN, NAN
    return -greatest_of(x, n, -1), greatest_of(x, n, 1)


def is_surely_pmf(vector, double tolerance):
    cdef cnp.ndarray p = doubles(vector)
    return sums_to_one(<double*>p.data, cnp.PyArray_SIZE(p), tolerance)


ctypedef int (*RowPass)(const double* weights, Py_ssize_t n, double* out) except -1


cdef cnp.ndarray by_rows(RowPass row_pass, object weights):
    cdef cnp.ndarray given = doubles(weights), result = like(given)
    cdef Py_ssize_t n = given.shape[given.ndim - 1], unheard = 0, i
    for i in range(cnp.PyArray_SIZE(given) // n if n else 0):
        row_pass(<double*>given.data + i * n, n, <double*>result.data + i * n)
        unheard += n
        if unheard >= STRETCH:
            unheard = PyErr_CheckSignals()
    return result


cdef int rescale(const double* weights, Py_ssize_t n, double* out) except -1:
    cdef Rescaling by = towards_one(weights, n)
    cdef Py_ssize_t start, j
    for start in range(0, n, STRETCH):
        for j in range(start, end_of_stretch(start, n)):
            out[j] = rescaled(weights[j], by)
    return 0


cdef int accumulate(const double* weights, Py_ssize_t n, double* out) except -1:
    cdef Rescaling by = towards_one(weights, n)
    cdef double total = 0
    cdef Py_ssize_t start, j
    for start in range(0, n, STRETCH):
        total = add_up(weights + start, end_of_stretch(start, n) - start, by, total, out + start)
    for start in range(0, n, STRETCH):
        for j in range(start, end_of_stretch(start, n)):
            out[j] /= total
    return 0


cdef int shares_of_row(const double* weights, Py_ssize_t n, double* shares) except -1:
    share_out(weights, n, shares)
    return 0


def relative(weights):
    """The weights times a power of two that brings the largest near 1."""
    return by_rows(rescale, weights)


def cumulative(weights):
    """The cdf. It ends at exactly 1."""
    return by_rows(accumulate, weights)


def counts_onwards(cnp.ndarray colors not None):
    """Of one vector: the items of each colour and of all the later ones."""
    cdef int flags = cnp.NPY_ARRAY_CARRAY | cnp.NPY_ARRAY_ENSURECOPY | cnp.NPY_ARRAY_FORCECAST
    cdef cnp.ndarray result = cnp.PyArray_FROM_OTF(colors, cnp.NPY_INT64, flags)
    cdef uint64_t* counts = <uint64_t*>result.data
    cdef uint64_t total = 0, signs = 0
    cdef Py_ssize_t j
    for j in range(cnp.PyArray_SIZE(result) - 1, -1, -1):
        total += counts[j]
        signs |= counts[j] | total
        counts[j] = total
    return None if signs >> 63 else result


def shares(weights):
    """What the multinomial's kernel takes: see `share_out`."""
    return by_rows(shares_of_row, weights)


cdef cnp.ndarray copy_as_doubles(object given):
    cdef int flags = cnp.NPY_ARRAY_CARRAY | cnp.NPY_ARRAY_ENSURECOPY
    cdef cnp.ndarray copy
    cdef Py_ssize_t i
    if type(given) is list and len(<list>given) <= 64:  # NumPy is slow to start reading a list
        items = tuple(<list>given)
        copy = cnp.PyArray_SimpleNew(1, [len(items)], cnp.NPY_DOUBLE)
        for i in range(len(items)):
            if type(items[i]) is not float:
                break
            (<double*>copy.data)[i] = items[i]
        else:
            return copy
    return cnp.PyArray_FROM_OTF(given, cnp.NPY_DOUBLE, flags)


def numpy_shares(pvals):
    """The same for NumPy's reading of probabilities: the last is what the others leave."""
    cdef cnp.ndarray result = copy_as_doubles(pvals)
    if result.ndim == 0 or result.shape[result.ndim - 1] == 0:
        return None
    cdef Py_ssize_t n = result.shape[result.ndim - 1], i
    cdef double* p
    for i in range(cnp.PyArray_SIZE(result) // n):
        p = <double*>result.data + i * n
        if not share_as_numpy(p, n):
            return None
        PyErr_CheckSignals()
    return result


def correlations(matrix, double tolerance):
    """The standard deviations, as a column, and the correlations of one square matrix."""
    cdef cnp.ndarray given = doubles(matrix), result = like(given)
    cdef cnp.npy_intp[2] column = [given.shape[0], 1]
    cdef cnp.ndarray deviations = cnp.PyArray_SimpleNew(2, column, cnp.NPY_DOUBLE)
    cdef const double* cov = <double*>given.data
    cdef double* corr = <double*>result.data
    cdef double* s = <double*>deviations.data
    cdef Py_ssize_t n = given.shape[0], i, j
    cdef double factor
    for i in range(n):
        if not 1e-300 < cov[i * n + i] < 1e300:
            return None
        s[i] = sqrt(cov[i * n + i])
        for j in range(i + 1):
            factor = s[i] * s[j]
            corr[i * n + j] = corr[j * n + i] = cov[i * n + j] / factor
            if not (
                fabs(cov[i * n + j] - cov[j * n + i]) <= tolerance * factor
                and fabs(corr[i * n + j]) < 2
            ):
                return None
    return deviations, result


def cholesky(matrix, double least_pivot):
    """The lower factor of one correlation matrix, if every pivot exceeds `least_pivot`."""
    cdef cnp.ndarray given = doubles(matrix), result = like(given)
    cdef Py_ssize_t n = given.shape[0]
    memset(result.data, 0, 8 * n * n)
    if small_cholesky(<double*>given.data, n, least_pivot, <double*>result.data):
        return result


def clear_root(matrix, double tolerance):
    """The lower factor of one covariance, if it is symmetric and far from singular."""
    cdef cnp.ndarray cov = doubles(matrix)
    if is_plainly_symmetric(<double*>cov.data, cov.shape[0], tolerance):
        return cholesky(cov, CLEAR_PIVOT)


def are_definite(matrices, double tolerance, double least_pivot):
    """Whether all of a stack of matrices of up to 32 rows are symmetric and clearly definite."""
    cdef cnp.ndarray given = doubles(matrices)
    cdef Py_ssize_t n = given.shape[given.ndim - 1], start
    cdef double root[32 * 32]
    cdef const double* cov
    for start in range(cnp.PyArray_SIZE(given) // (n * n)):
        cov = <double*>given.data + start * n * n
        if not is_plainly_symmetric(cov, n, tolerance):
            return False
        if not small_cholesky(cov, n, least_pivot, root):
            return False
    return True


ctypedef fused Item:
    float
    double


cdef bint are_usable(const Item* x, Py_ssize_t rows, Py_ssize_t n, Item least) noexcept:
    cdef int bad = 0, some
    cdef uint64_t signs = 0, bits
    cdef Py_ssize_t i, j
    if Item is float:
        for i in range(rows * n):
            bad |= not ((x[i] >= least) & (x[i] < <float>INFINITY))
    elif least == 0:  # doubles are compared by their bits, which vectorises on every CPU
        for i in range(rows * n):
            signs |= to_bits(x[i]) | (to_bits(DBL_MAX) - to_bits(x[i]))
    else:
        for i in range(rows * n):
            bits = to_bits(x[i])
            signs |= (to_bits(INFINITY) - to_bits(fabs(x[i]))) | (to_bits(DBL_MAX) - bits) & ~bits
    for i in range(rows):
        some = x[i * n] > least
        for j in range(0 if some else n):
            some |= x[i * n + j] > least
        bad |= not some
    return not (bad or signs >> 63)


def rows_are_usable(cnp.ndarray items not None, double least):
    """Of C-ordered floats: all are in [least, inf), and each row has one above it.

    `least` is 0 or -inf. A negative zero may be refused.
    """
    cdef Py_ssize_t n = items.shape[items.ndim - 1], rows = cnp.PyArray_SIZE(items) // n
    if items.descr.type_num == cnp.NPY_FLOAT:
        return are_usable(<float*>items.data, rows, n, <float>least)
    return are_usable(<double*>items.data, rows, n, least)
