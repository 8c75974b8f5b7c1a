# The density of a normal vector whose covariance is small and well conditioned.

from vecmath.cholesky cimport CLEAR_PIVOT, is_plainly_symmetric, small_cholesky
from vecmath.elementary cimport log
from vectors.doubles cimport like
# From forms.pxi: ANY_FINITE
# From numbers.pxi: items_of, numbers, numpy_float, size_of, within

cimport cython


cdef enum:
    MOST_COORDINATES = 32

# SciPy takes a matrix for singular from 1e6 times the precision down. This is well above that.
cdef const double LEAST_EIGENVALUE = 1e-8  # as a share of the greatest
cdef const double LOG_TWO_PI = 1.8378770664093456


@cython.final
cdef class NormalVector:
    cdef readonly cnp.ndarray mean, root
    cdef cnp.ndarray inverse  # of the root
    cdef Py_ssize_t dim
    cdef double log_peak

    cdef bint factor(self, const double* cov) except -1:
        cdef Py_ssize_t n = self.dim, i, j, k
        self.root = cnp.PyArray_ZEROS(2, [n, n], cnp.NPY_DOUBLE, False)
        self.inverse = like(self.root)
        cdef double* root = items_of(self.root)
        cdef double* inverse = items_of(self.inverse)
        cdef double trace = 0, inverse_trace = 0, rest
        if not (is_plainly_symmetric(cov, n, 1e-12) and small_cholesky(cov, n, CLEAR_PIVOT, root)):
            return False
        self.log_peak = -n * LOG_TWO_PI / 2
        for i in range(n):
            trace, self.log_peak = trace + cov[i * n + i], self.log_peak - log(root[i * n + i])
            for j in range(i + 1):
                rest = i == j
                for k in range(j, i):
                    rest -= root[i * n + k] * inverse[k * n + j]
                inverse[i * n + j] = rest / root[i * n + i]
                inverse_trace += inverse[i * n + j] * inverse[i * n + j]
        return trace * inverse_trace * LEAST_EIGENVALUE < 1

    cdef double log_density(self, const double* x) noexcept:
        cdef const double* mean = items_of(self.mean)
        cdef const double* inverse = items_of(self.inverse)
        cdef double squares = 0, z
        cdef Py_ssize_t i, j
        for i in range(self.dim):
            z = 0
            for j in range(i + 1):
                z += inverse[i * self.dim + j] * (x[j] - mean[j])
            squares += z * z
        return self.log_peak - squares / 2

    def logpdf(self, given):
        """With no axis of length 1, as in SciPy. None unless the points are ordinary."""
        points = within(ANY_FINITE, given)
        if type(points) is not cnp.ndarray:
            return None
        cdef cnp.ndarray x = points
        cdef Py_ssize_t i
        if x.shape[x.ndim - 1] != self.dim:
            return None
        if size_of(x) == self.dim:
            return numpy_float(self.log_density(items_of(x)))
        found = cnp.PyArray_SimpleNew(x.ndim - 1, x.shape, cnp.NPY_DOUBLE)
        for i in range(size_of(found)):
            items_of(found)[i] = self.log_density(items_of(x) + i * self.dim)
        return found.squeeze()


def normal_vector(mean, cov):
    """None unless they are a vector of two numbers or more, and such a matrix."""
    cdef NormalVector law = NormalVector.__new__(NormalVector)
    cov = numbers(cov)
    if type(cov) is not cnp.ndarray or cnp.PyArray_NDIM(cov) != 2:
        return None
    cdef cnp.npy_intp n = cnp.PyArray_DIM(cov, 0)
    mean = cnp.PyArray_ZEROS(1, &n, cnp.NPY_DOUBLE, 0) if mean is None else within(ANY_FINITE, mean)
    if type(mean) is not cnp.ndarray or cnp.PyArray_NDIM(mean) != 1:
        return None
    if not (2 <= n <= MOST_COORDINATES and size_of(mean) == n == cnp.PyArray_DIM(cov, 1)):
        return None
    law.mean, law.dim = mean, n
    return law if law.factor(items_of(cov)) else None
