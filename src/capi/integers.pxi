# Uniform integers, whose kernel takes a start and a span where the C API takes two bounds.

from driver.law cimport integer_value, Law, Value
from driver.prepared cimport Evaluator, find_functions
from libc.math cimport NAN
from libc.stdint cimport INT64_MIN, int64_t, uint64_t
from numpy.random cimport bitgen_t
# From calls.pxi: CDF, find_law, LOG_DENSITY, many, PPF, SF, value_at


ctypedef int64_t (*IntegersStep)(bitgen_t*, int64_t, int64_t) noexcept nogil

cdef const Law* INTEGERS = find_law("integers")
cdef const Evaluator** INTEGERS_FUNCTIONS = find_functions("integers")


cdef inline Value span(int64_t low, int64_t high) noexcept nogil:
    return integer_value(<uint64_t>high - low - 1)


cdef int64_t integers(bitgen_t* bitgen, int64_t low, int64_t high) noexcept nogil:
    if low >= high:
        return INT64_MIN
    return (<IntegersStep>INTEGERS.step)(bitgen, low, span(low, high).integer)


cdef int integers_fill(
    bitgen_t* bitgen, int64_t low, int64_t high, Py_ssize_t n, int64_t* out
) noexcept nogil:
    if low >= high:
        return -1
    return many(INTEGERS, bitgen, [integer_value(low), span(low, high)], n, out)


cdef double integers_at(int function, double x, int64_t low, int64_t high) noexcept nogil:
    cdef Value[2] values = [integer_value(low), span(low, high)]
    return value_at(INTEGERS, INTEGERS_FUNCTIONS[function], x, values) if low < high else NAN


cdef double integers_cdf(double x, int64_t low, int64_t high) noexcept nogil:
    return integers_at(CDF, x, low, high)


cdef double integers_sf(double x, int64_t low, int64_t high) noexcept nogil:
    return integers_at(SF, x, low, high)


cdef double integers_ppf(double u, int64_t low, int64_t high) noexcept nogil:
    return integers_at(PPF, u, low, high)


cdef double integers_logpmf(double x, int64_t low, int64_t high) noexcept nogil:
    return integers_at(LOG_DENSITY, x, low, high)
