# Uniform integers, whose kernel takes a start and a span where the C API takes two bounds.

from driver.law cimport integer_value, Law, Value
from libc.stdint cimport INT64_MIN, int64_t, uint64_t
from numpy.random cimport bitgen_t
# From calls.pxi: find_law, many, one


cdef const Law* INTEGERS = find_law("integers")


cdef inline Value span(int64_t low, int64_t high) noexcept nogil:
    return integer_value(<uint64_t>high - low - 1)


cdef int64_t integers(bitgen_t* bitgen, int64_t low, int64_t high) noexcept nogil:
    if low >= high:
        return INT64_MIN
    return one(INTEGERS, bitgen, [integer_value(low), span(low, high)]).integer


cdef int integers_fill(
    bitgen_t* bitgen, int64_t low, int64_t high, Py_ssize_t n, int64_t* out
) noexcept nogil:
    if low >= high:
        return -1
    return many(INTEGERS, bitgen, [integer_value(low), span(low, high)], n, out)
