# Kernels give 64-bit items. Any other type is stored from a staging buffer.

from libc.math cimport fabs, INFINITY
from libc.stdint cimport int16_t, int32_t, int8_t, uint64_t


ctypedef fused Narrow:
    int8_t
    int16_t
    int32_t


cdef uint64_t store_counts(
    const uint64_t* counts, Py_ssize_t n, uint64_t offset, Narrow* out
) noexcept nogil:
    """Returns the union of the bits of count + offset, to tell whether all of them fit."""
    cdef uint64_t seen = 0
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = <Narrow>counts[i]
        seen |= counts[i] + offset
    return seen


cdef bint store(
    const void* staged, Py_ssize_t n, char kind, int itemsize, void* out
) noexcept nogil:
    """Returns whether every value fits."""
    cdef int bits = 1 if kind == c"b" else 8 * itemsize
    cdef uint64_t offset = <uint64_t>1 << (bits - 1) if kind == c"i" else 0
    cdef Py_ssize_t i
    if kind == c"f":
        for i in range(n):
            (<float*>out)[i] = <float>(<const double*>staged)[i]
        return True
    if itemsize == 1:
        return store_counts(<const uint64_t*>staged, n, offset, <int8_t*>out) >> bits == 0
    if itemsize == 2:
        return store_counts(<const uint64_t*>staged, n, offset, <int16_t*>out) >> bits == 0
    return store_counts(<const uint64_t*>staged, n, offset, <int32_t*>out) >> bits == 0


cdef bint overflows_float32(const double* x, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        if fabs(<float>x[i]) == INFINITY and fabs(x[i]) < INFINITY:
            return True
    return False
