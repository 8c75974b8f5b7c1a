# Uniform integers. Ordinary bounds are read here; `start_and_span` takes the rest, and refuses.

from cpython.long cimport PyLong_AsLongLongAndOverflow
from cpython.number cimport PyNumber_Index
from driver.law cimport integer_value, Law
from libc.stdint cimport int64_t, uint64_t
from rvgen_core._compiled._driver cimport draw, draw_unchecked, Feed, shape_of
# From calls.pxi: find_law

import numpy as np
from rvgen_core._arguments._inputs import require
from rvgen_core._arguments._integer_range import LIMITS, integer_dtype, start_and_span


cdef extern from "numpy/arrayobject.h":
    object PyArray_Scalar(void* data, cnp.dtype dtype, object base)

cdef const Law* INTEGERS = find_law("integers")
cdef const Law* WORDS = find_law("words")
cdef cnp.dtype INT64 = np.dtype(np.int64)
cdef object NUMPY_INT64 = np.int64
cdef const int64_t ORDINARY = 0x2000000000000000  # below this size, no difference overflows

ctypedef struct Range:
    int64_t least
    int64_t most

ctypedef struct Bound:
    const uint64_t* values
    Py_ssize_t step  # 0 for one number


cdef inline bint read_number(object given, int64_t* value) except -1:
    cdef int overflow
    if type(given) is not int:
        if not isinstance(given, cnp.integer) or cnp.is_timedelta64_object(given):
            return False
        given = PyNumber_Index(given)
    value[0] = PyLong_AsLongLongAndOverflow(given, &overflow)
    return not overflow and -ORDINARY < value[0] < ORDINARY


cdef inline Range ordinary_range(cnp.dtype dtype) except *:
    if dtype is INT64:
        return Range(-ORDINARY, ORDINARY)
    least, most = LIMITS[dtype]
    return Range(max(least, -ORDINARY), min(most, ORDINARY))


cdef cnp.ndarray as_bounds(object given):
    """An int64 array in C order, or None if `given` does not cast to one safely."""
    cdef cnp.ndarray array = cnp.PyArray_FROM_O(given)
    if not (cnp.PyArray_ISINTEGER(array) and cnp.PyArray_CanCastTo(array.descr, INT64)):
        return None
    return cnp.PyArray_FROM_OTF(array, cnp.NPY_INT64, cnp.NPY_ARRAY_IN_ARRAY)


cdef tuple starts_and_spans(low, high, bint endpoint, Range allowed):
    """For arrays of one shape, or an array and a number. Else, or if a range is bad, None."""
    cdef cnp.ndarray lows = as_bounds(low), highs = as_bounds(high)
    if lows is None or highs is None or lows.ndim == highs.ndim == 0:
        return None
    if lows.ndim and highs.ndim and not cnp.PyArray_SAMESHAPE(lows, highs):
        return None
    cdef cnp.ndarray model = lows if lows.ndim else highs
    cdef cnp.ndarray spans = cnp.PyArray_SimpleNew(model.ndim, model.shape, cnp.NPY_INT64)
    cdef Bound first = Bound(<uint64_t*>lows.data, lows.ndim != 0)
    cdef Bound last = Bound(<uint64_t*>highs.data, highs.ndim != 0)
    cdef int64_t* span = <int64_t*>spans.data
    # Modulo 2^64: if none of these differences has its top bit set, least <= a <= b <= most.
    cdef uint64_t a, b, beyond = not endpoint, faults = 0
    cdef Py_ssize_t i
    for i in range(cnp.PyArray_SIZE(spans)):
        a, b = first.values[i * first.step], last.values[i * last.step] - beyond
        span[i] = b - a
        faults |= (a - allowed.least) | (b - a) | (allowed.most - b) | (allowed.most - a)
    return None if faults >> 63 else (lows if lows.ndim else <int64_t>first.values[0], spans)


cdef inline object as_scalar(int64_t value, object dtype, cnp.dtype wanted):
    if dtype is int or dtype is bool:
        return value if dtype is int else value != 0
    return PyArray_Scalar(&value, wanted, None)  # a narrow type takes the first, low bytes


cdef inline int64_t next_below(Feed feed, int64_t start, int64_t span) except? -1:
    return draw_unchecked(INTEGERS, feed, [integer_value(start), integer_value(span)]).integer


cdef object draw_integers(Feed feed, low, high, size, dtype, bint endpoint, out):
    if high is None:
        low, high = 0, low
    cdef cnp.dtype wanted = INT64 if dtype is NUMPY_INT64 or dtype is int else integer_dtype(dtype)
    cdef Range allowed = ordinary_range(wanted)
    cdef int64_t first, last
    narrow = None if wanted is INT64 else wanted
    if read_number(low, &first) and read_number(high, &last):
        last -= not endpoint
        if allowed.least <= first <= last <= allowed.most:
            if size is None and out is None:
                return as_scalar(next_below(feed, first, last - first), dtype, wanted)
            return draw(INTEGERS, feed, size, narrow, out, first, last - first, None, None, 0)
    if size is not None and 0 in shape_of(size):
        return draw(INTEGERS, feed, size, narrow, out, 0, 0, None, None, 0)
    start, span = (
        starts_and_spans(low, high, endpoint, allowed)
        or start_and_span(low, high, endpoint, wanted)
    )
    if size is None and out is None and type(span) is int:
        return as_scalar(next_below(feed, start, span), dtype, wanted)
    return draw(INTEGERS, feed, size, narrow, out, start, span, None, None, 0)


cdef bytes draw_bytes(Feed feed, object length):
    is_whole_float = isinstance(length, float) and length.is_integer()  # NumPy takes one
    length = int(length) if is_whole_float else PyNumber_Index(length)
    if length < 0:
        require("length", ">= 0", length, False)
    cdef cnp.ndarray words = draw(
        WORDS, feed, (length + 7) // 8, None, None, None, None, None, None, 0
    )
    return words.data[:length]
