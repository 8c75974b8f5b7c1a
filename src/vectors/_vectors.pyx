"""Set-up for vector parameters, which in NumPy calls would cost more than a small sample does.

Arrays are float64, with vectors along the last axis. A function that returns None has found its
argument unusual, and leaves it to the Python layer to say why.
"""

cimport numpy as cnp
from libc.math cimport INFINITY, NAN, fabs, frexp, ldexp, sqrt

cnp.import_array()

include "vectors/doubles.pxi"


def frozen_copy(cnp.ndarray array not None):
    """A read-only float64 copy in C order, with no negative zeros."""
    cdef int flags = cnp.NPY_ARRAY_CARRAY | cnp.NPY_ARRAY_ENSURECOPY | cnp.NPY_ARRAY_FORCECAST
    cdef cnp.ndarray copy = cnp.PyArray_FROM_OTF(array, cnp.NPY_DOUBLE, flags)
    cdef Py_ssize_t i
    for i in range(cnp.PyArray_SIZE(copy)):
        (<double*>copy.data)[i] += 0.0
    cnp.PyArray_CLEARFLAGS(copy, cnp.NPY_ARRAY_WRITEABLE)
    return copy


def extremes(values):
    """The least and the greatest entry; NaN for both if there is a NaN."""
    cdef cnp.ndarray array = doubles(values)
    cdef const double* x = <double*>array.data
    cdef double least = INFINITY, greatest = -INFINITY
    cdef Py_ssize_t i
    for i in range(cnp.PyArray_SIZE(array)):
        if x[i] != x[i]:
            return NAN, NAN
        least, greatest = min(least, x[i]), max(greatest, x[i])
    return least, greatest


cdef void share_out(const double* weights, Py_ssize_t n, double* shares) noexcept:
    cdef double largest = 0, later = 0, own
    cdef int exponent
    cdef Py_ssize_t j
    for j in range(n):
        largest = max(largest, weights[j])
    frexp(largest, &exponent)
    for j in range(n - 1, -1, -1):
        own = ldexp(weights[j], -exponent) + 0.0
        shares[j] = (-later if own > later else own) / (own + later if own + later > 0 else 1)
        later += own


def shares(weights):
    """Each category's chance given no earlier one, or above 1/2 minus its complement."""
    cdef cnp.ndarray given = doubles(weights), result = like(given)
    cdef Py_ssize_t n = given.shape[given.ndim - 1], i
    for i in range(cnp.PyArray_SIZE(given) // n):
        share_out(<double*>given.data + i * n, n, <double*>result.data + i * n)
    return result


def numpy_shares(pvals, double slack):
    """The same for NumPy's reading of probabilities: the last is what the others leave."""
    cdef int flags = cnp.NPY_ARRAY_CARRAY | cnp.NPY_ARRAY_ENSURECOPY
    cdef cnp.ndarray result = cnp.PyArray_FROM_OTF(pvals, cnp.NPY_DOUBLE, flags)
    if result.ndim == 0 or result.shape[result.ndim - 1] == 0:
        return None
    cdef Py_ssize_t n = result.shape[result.ndim - 1], i, j
    cdef double* p
    cdef double rest, lost, term, updated
    for i in range(cnp.PyArray_SIZE(result) // n):
        p, rest, lost = <double*>result.data + i * n, 1, 0
        for j in range(n):
            if not 0 <= p[j] <= 1:
                return None
        for j in range(n - 1):  # Kahan's compensated sum
            term = p[j] + lost
            updated = rest - term
            lost, rest = term - (rest - updated), updated
        if rest < -slack:
            return None
        if fabs(p[n - 1] - rest) > slack:  # else the entry has better digits than the difference
            p[n - 1] = max(rest, 0)
        share_out(p, n, p)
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
    """The lower factor of one square matrix, if every pivot exceeds `least_pivot`."""
    cdef cnp.ndarray given = doubles(matrix), result = like(given)
    cdef const double* a = <double*>given.data
    cdef double* root = <double*>result.data
    cdef Py_ssize_t n = given.shape[0], i, j, k
    cdef double rest
    for j in range(n):
        for i in range(j):
            root[i * n + j] = 0
        for i in range(j, n):
            rest = a[i * n + j]
            for k in range(j):
                rest -= root[i * n + k] * root[j * n + k]
            if i == j and not rest > least_pivot:
                return None
            root[i * n + j] = sqrt(rest) if i == j else rest / root[j * n + j]
    return result
