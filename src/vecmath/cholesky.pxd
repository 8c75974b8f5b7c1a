# Cholesky's factor of a small covariance.

from libc.math cimport sqrt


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
