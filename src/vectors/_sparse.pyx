"""Triangular solves with a sparse factor. SciPy's own copy the factor at every call."""

cimport numpy as cnp
from libc.stdint cimport int32_t

cnp.import_array()


def substitute_backwards(cnp.ndarray starts, cnp.ndarray rows, cnp.ndarray values, cnp.ndarray x):
    """Solve (I + L') y = x in place, for a strictly lower L in compressed columns of int32.

    Each column of the C-contiguous x is one right-hand side.
    """
    cdef const int32_t* first = <int32_t*>starts.data
    cdef const int32_t* row = <int32_t*>rows.data
    cdef const double* weight = <double*>values.data
    cdef double* y = <double*>x.data
    cdef Py_ssize_t dim = x.shape[0], n = x.shape[1], i, j, entry
    cdef double total
    with nogil:
        for j in range(dim - 1, -1, -1):
            if n < 4:  # too few for a vector
                for i in range(n):
                    total = y[j * n + i]
                    for entry in range(first[j], first[j + 1]):
                        total -= weight[entry] * y[row[entry] * n + i]
                    y[j * n + i] = total
            else:
                for entry in range(first[j], first[j + 1]):
                    total = weight[entry]
                    for i in range(n):
                        y[j * n + i] -= total * y[row[entry] * n + i]
