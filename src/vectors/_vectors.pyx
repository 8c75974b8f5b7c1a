"""Set-up for vector parameters, which in NumPy calls would cost more than a small sample does.

Arrays are float64, with vectors along the last axis. A function that returns None has found its
argument unusual, and leaves it to the Python layer to say why.
"""

cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.float cimport DBL_MAX
from libc.math cimport INFINITY, NAN, fabs, frexp, ldexp, sqrt
from libc.stdint cimport uint64_t

from libc.string cimport memset
from vecmath.cholesky cimport small_cholesky
from vecmath.bits cimport to_bits
from vectors.doubles cimport doubles, like, STRETCH

cnp.import_array()

cdef enum:
    WAYS = 4


cdef inline Py_ssize_t end_of_stretch(Py_ssize_t start, Py_ssize_t n) except -1:
    """A long pass goes in stretches, and hears Ctrl-C between them."""
    if start:
        PyErr_CheckSignals()
    return min(start + STRETCH, n)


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


cdef double greatest_of(const double* x, Py_ssize_t n, double sign) noexcept:
    """Of sign * x, NaN aside. Several running values keep a comparison from waiting on the last."""
    cdef double[WAYS] best = [-INFINITY, -INFINITY, -INFINITY, -INFINITY]
    cdef Py_ssize_t i, j
    for i in range(n // WAYS):
        for j in range(WAYS):
            best[j] = max(best[j], sign * x[WAYS * i + j])
    for i in range(n - n % WAYS, n):
        best[0] = max(best[0], sign * x[i])
    return max(best[0], best[1], best[2], best[3])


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


cdef bint sums_to_one(const double* p, Py_ssize_t n, double tolerance) noexcept:
    """Whether all are in [0, 1], and the sum is within the tolerance however it is rounded."""
    cdef double[WAYS] sums = [0, 0, 0, 0]
    cdef uint64_t signs = 0
    cdef Py_ssize_t i, j
    for i in range(n // WAYS):
        for j in range(WAYS):
            sums[j] += p[WAYS * i + j]
    for i in range(n - n % WAYS, n):
        sums[0] += p[i]
    for i in range(n):
        signs |= to_bits(p[i]) | (to_bits(1.0) - to_bits(p[i]))
    cdef double total = sums[0] + sums[1] + sums[2] + sums[3], rounding = (n // WAYS + 8) * 1.2e-16
    return not signs >> 63 and fabs(total - 1) < tolerance - rounding


def is_surely_pmf(vector, double tolerance):
    cdef cnp.ndarray p = doubles(vector)
    return sums_to_one(<double*>p.data, cnp.PyArray_SIZE(p), tolerance)


ctypedef struct Rescaling:  # a power of two, in two factors so that each is a double
    double first
    double second


cdef Rescaling towards_one(const double* weights, Py_ssize_t n) noexcept:
    """Brings the largest weight into [1/2, 1), so that sums are finite."""
    cdef int exponent
    frexp(max(greatest_of(weights, n, 1), 0), &exponent)
    cdef int part = -exponent // 2 if exponent < -1000 else 0
    return Rescaling(ldexp(1, part), ldexp(1, -exponent - part))


cdef inline double rescaled(double weight, Rescaling by) noexcept:
    return weight * by.first * by.second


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
        for j in range(start, end_of_stretch(start, n)):
            total += rescaled(weights[j], by)
            out[j] = total
    for start in range(0, n, STRETCH):
        for j in range(start, end_of_stretch(start, n)):
            out[j] /= total
    return 0


cdef int share_out(const double* weights, Py_ssize_t n, double* shares) except -1:
    cdef Rescaling by = towards_one(weights, n)
    cdef double later = 0, own
    cdef Py_ssize_t j
    for j in range(n - 1, -1, -1):
        own = rescaled(weights[j], by) + 0.0
        shares[j] = (-later if own > later else own) / (own + later if own + later > 0 else 1)
        later += own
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
    """Each category's chance given no earlier one, or above 1/2 minus its complement."""
    return by_rows(share_out, weights)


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


cdef bint complete(double* p, Py_ssize_t n, double slack) noexcept:
    """Make the last probability what the others leave. Returns False if that cannot be."""
    cdef double rest = 1, lost = 0, term, updated
    cdef Py_ssize_t j
    for j in range(n):
        if not 0 <= p[j] <= 1:
            return False
    for j in range(n - 1):  # Kahan's compensated sum
        term = p[j] + lost
        updated = rest - term
        lost, rest = term - (rest - updated), updated
    if fabs(p[n - 1] - rest) > slack:  # else the entry has better digits than the difference
        p[n - 1] = max(rest, 0)
    return rest >= -slack


def numpy_shares(pvals, double slack):
    """The same for NumPy's reading of probabilities: the last is what the others leave."""
    cdef cnp.ndarray result = copy_as_doubles(pvals)
    if result.ndim == 0 or result.shape[result.ndim - 1] == 0:
        return None
    cdef Py_ssize_t n = result.shape[result.ndim - 1], i
    cdef double* p
    for i in range(cnp.PyArray_SIZE(result) // n):
        p = <double*>result.data + i * n
        if not (sums_to_one(p, n, slack) or complete(p, n, slack)):
            return None
        PyErr_CheckSignals()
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
    """The lower factor of one correlation matrix, if every pivot exceeds `least_pivot`."""
    cdef cnp.ndarray given = doubles(matrix), result = like(given)
    cdef Py_ssize_t n = given.shape[0]
    memset(result.data, 0, 8 * n * n)
    if small_cholesky(<double*>given.data, n, least_pivot, <double*>result.data):
        return result


def are_definite(matrices, double tolerance, double least_pivot):
    """Whether all of a stack of matrices of up to 32 rows are symmetric and clearly definite."""
    cdef cnp.ndarray given = doubles(matrices)
    cdef Py_ssize_t n = given.shape[given.ndim - 1], start, i, j
    cdef double root[32 * 32]
    cdef const double* cov
    cdef double gap
    for start in range(cnp.PyArray_SIZE(given) // (n * n)):
        cov = <double*>given.data + start * n * n
        for i in range(n):
            if not 1e-150 < cov[i * n + i] < 1e150:
                return False
            for j in range(i):
                gap = (cov[i * n + j] - cov[j * n + i]) / tolerance
                if not gap * gap <= cov[i * n + i] * cov[j * n + j]:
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
