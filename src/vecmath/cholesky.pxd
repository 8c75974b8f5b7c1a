# Cholesky's factor of a small covariance.

from libc.math cimport sqrt


cdef extern from *:
    # A pivot with this share of its variance is no product of rounding.
    const double CLEAR_PIVOT "1e-8"


cdef inline bint is_plainly_symmetric(
    const double* cov, Py_ssize_t dim, double tolerance
) noexcept nogil:
    """With variances of ordinary size. The tolerance is on correlations."""
    cdef Py_ssize_t i, j
    cdef double gap
    for i in range(dim):
        if not 1e-150 < cov[i * dim + i] < 1e150:
            return False
        for j in range(i):
            gap = (cov[i * dim + j] - cov[j * dim + i]) / tolerance
            if not gap * gap <= cov[i * dim + i] * cov[j * dim + j]:
                return False
    return True


cdef inline bint small_cholesky(
    const double* cov, Py_ssize_t dim, double least_share, double* root
) noexcept nogil:
    """Sets the lower triangle. Returns whether each pivot is above that share of its variance."""
    cdef Py_ssize_t i, j, k
    cdef double rest, scale = 0
    for j in range(dim):
        for i in range(j, dim):
            rest = cov[i * dim + j]
            for k in range(j):
                rest -= root[i * dim + k] * root[j * dim + k]
            if i > j:
                root[i * dim + j] = rest / scale
            elif rest > least_share * cov[j * dim + j]:
                root[j * dim + j] = scale = sqrt(rest)
            else:
                return False
    return True
