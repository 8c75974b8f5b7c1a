# What the Numba extension uses of the generator's methods. It is no part of the C API.

from libc.stdint cimport int64_t

from driver.law cimport Law, Value


cdef enum:
    SPARSE_SHARE = 8  # measured: skipping repeats beats a partial shuffle up to 1 item in this many
    READY_ROOM = 256

# A plan for one call, made without Python. The caller frees its `heap`, whether it is ready or not.
ctypedef struct Ready:
    const Law* law
    Value values[4]
    void* heap
    double room[READY_ROOM]


cdef bint ready_choice(Ready* plan, const double* p, Py_ssize_t n, Py_ssize_t draws) noexcept nogil
cdef bint ready_dirichlet(Ready* plan, const double* alpha, Py_ssize_t dim) noexcept nogil
cdef bint ready_multinomial(
    Ready* plan, int64_t n, const double* pvals, Py_ssize_t dim
) noexcept nogil
cdef bint ready_normal_vectors(
    Ready* plan, const double* mean, const double* cov, Py_ssize_t dim
) noexcept nogil
