# What other compiled modules use of the driver. It is no part of the C API.

cimport cython
cimport numpy as cnp

from libc.stdint cimport int64_t, uint64_t

from driver.law cimport Law, Value
from driver.prepared cimport Evaluator, Planned, Prepared
from engine.lanes cimport BitGen, Engine
from engine.source cimport Fault, Supply, supply_from


ctypedef bint (*Job)(void* context, Supply supply) noexcept nogil  # returns whether it is done


@cython.final
cdef class Feed:
    cdef Supply supply
    cdef object lock
    cdef const Py_ssize_t* holders  # of the built-in engine's lock, if the GIL guards it; or NULL
    cdef readonly object bit_generator
    cdef readonly Py_ssize_t workers

    cdef inline Supply* words(self) noexcept
    cdef inline int enter(self) except -1
    cdef inline int leave(self, bint locked) except -1
    cdef int give_key(self, Engine* key) except -1


@cython.final
cdef class Family:
    cdef const Law* law

    cpdef bint adopt(self, dict attributes, dict given, bint prefer_table) except -1


cdef size_t BUILT_IN  # the address of the built-in engine's `next_uint64`


cdef inline Supply supply_of(BitGen* bitgen) noexcept nogil:
    cdef bint built_in = <size_t>bitgen.next_uint64 == BUILT_IN
    return supply_from(bitgen, <Engine*>(bitgen.state if built_in else NULL))


cdef bint draw_value(
    const Law* law, Supply* supply, const Value* values, Value* value
) noexcept nogil
cdef bint fill_from_arrays(
    const Law* law, Supply supply, const Value* values, const Value** arrays, Py_ssize_t n,
    Py_ssize_t width, void* out, int itemsize,
) noexcept nogil
cdef bint fill_simply(
    const Law* law, Supply supply, const Value* values, Py_ssize_t n, Py_ssize_t width, void* out,
    int itemsize,
) noexcept nogil
cdef bint fill_by_best_means(
    const Law* law, Supply supply, const Value* values, Py_ssize_t n, void* out
) noexcept nogil
cdef bint fill_chunks(
    Planned plan, Supply supply, const Engine* key, uint64_t first, Py_ssize_t rows, Py_ssize_t n,
    Value* out,
) noexcept nogil
cdef bint draw_prepared(Prepared* prepared, Supply* supply, Value* value) noexcept nogil
cdef bint fill_prepared(Prepared* prepared, Supply supply, Py_ssize_t n, Value* out) noexcept nogil
cdef bint evaluate(
    const Evaluator* function, const Value* parameters, bint whole, const Value* x, Py_ssize_t n,
    Value* out,
) noexcept nogil
cdef bint shuffle_simply(
    const Law* integers, Supply supply, void* data, Py_ssize_t length, Py_ssize_t stride,
    Py_ssize_t size, Py_ssize_t settle,
) noexcept nogil
cdef bint distinct_simply(Planned plan, Supply supply, Py_ssize_t k, int64_t* out) noexcept nogil
cdef void take_key(Supply* supply, Engine* key) noexcept nogil
cdef void seed_chunk(const Engine* key, uint64_t chunk, Engine* engine) noexcept nogil

cdef int run_job(Job job, void* context, bint is_long) except -1
cdef int raise_fault(const Fault* fault) except -1

cpdef tuple shape_of(object size)

cdef object draw(const Law* law, Feed feed, size, dtype, out, a, b, c, d, Py_ssize_t width)
cdef object draw_if_small(const Law* law, Feed feed, const Value* values, size, Py_ssize_t width)
cdef Value draw_unchecked(const Law* law, Feed feed, const Value* values) except *
cdef int shuffle_lines(
    const Law* integers, Feed feed, cnp.ndarray array, int axis, Py_ssize_t settle
) except -1
cdef int shuffle_list(const Law* integers, Feed feed, list items) except -1
