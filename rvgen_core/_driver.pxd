# What the generator's compiled methods use of the driver. It is no part of the C API.

cimport cython
cimport numpy as cnp

from driver.law cimport Law, Value
from engine.source cimport Supply


@cython.final
cdef class Stream:
    cdef Supply supply
    cdef object lock
    cdef const Py_ssize_t* holders  # of the built-in engine's lock, if the GIL guards it; or NULL
    cdef readonly object bit_generator
    cdef readonly Py_ssize_t workers

    cdef inline int enter(self) except -1
    cdef inline int leave(self, bint locked) except -1


@cython.final
cdef class Family:
    cdef const Law* law


cpdef tuple shape_of(object size)

cdef object draw(const Law* law, Stream stream, size, dtype, out, a, b, c, d, Py_ssize_t width)
cdef Value draw_unchecked(const Law* law, Stream stream, const Value* values) except *
cdef int shuffle_lines(
    const Law* integers, Stream stream, cnp.ndarray array, int axis, Py_ssize_t settle
) except -1
cdef int shuffle_list(const Law* integers, Stream stream, list items) except -1
