# What the C API and Numba use of streams and lent samplers. It is no part of the C API.

cimport cython
cimport numpy as cnp
from libc.stdint cimport int64_t

from driver.law cimport Value
from driver.prepared cimport Prepared
from engine.lanes cimport Engine


cdef enum:
    FIRST_ROWS = 8
    SIZES = 4  # of blocks in compiled code: FIRST_ROWS, and each four times the last

ctypedef struct Flow:
    # These four are the C API's `stream_t`, and compiled callers hold their layout.
    Value* values
    Py_ssize_t next
    Py_ssize_t reals  # how many values there are, if they are doubles; else 0
    Py_ssize_t ints   # likewise
    int64_t start     # the position of the first
    Prepared* law     # NULL if Python draws the blocks
    Engine key
    Value* buffers[SIZES]
    Value first[FIRST_ROWS]


@cython.final
cdef class Lent:
    cdef Prepared prepared
    cdef object plan
    cdef cnp.ndarray outcomes
    cdef readonly cnp.dtype dtype
    cdef readonly bint flows

    cdef int make_large(self) except -1


@cython.final
@cython.no_gc_clear
cdef class Stream:
    cdef Flow* flow
    cdef Lent lent
    cdef object part
    cdef readonly object law
    cdef bint is_boolean
    cdef object held
    cdef object type_in_numba

    cdef Flow* opened(self) except NULL
    cdef int open(self, law, Flow* flow) except -1
    cdef int fill(self, Py_ssize_t n, Value* out) except -1
    cdef object take_in_python(self, Py_ssize_t n, bint is_next)
    cdef tuple block_with(self, int64_t position)


cdef Flow* new_flow() noexcept nogil
cdef void free_flow(Flow* flow) noexcept nogil
cdef bint take_values(Flow* flow, Py_ssize_t n, Value* out) noexcept nogil
