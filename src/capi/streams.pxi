# Streams. Their inline steps are in the .pxd, and come here when a block is used up.

from driver.law cimport Value
from libc.math cimport NAN
from libc.stdint cimport INT64_MIN, int64_t
from rvgen_core._interface._streams cimport Flow, Stream, take_values
# From handle.pxi: counts_as_reals


cdef stream_t* stream_of(object stream) except NULL:
    if not isinstance(stream, Stream):
        raise TypeError(f"stream must be a Stream, as from law.stream(rng), got {stream!r}")
    cdef Flow* flow = (<Stream>stream).opened()
    if flow.law == NULL:
        raise TypeError(
            "the stream's law must draw single numbers without Python, and have no array "
            f"parameters, got {stream.law!r}"
        )
    if flow.law.is_deferred:
        (<Stream>stream).lent.make_large()
    return <stream_t*>flow


cdef int take_real(stream_t* stream, Py_ssize_t n, double* out) noexcept nogil:
    if n < 0 or not take_values(<Flow*>stream, n, <Value*>out):
        return -1
    counts_as_reals(n if (<Flow*>stream).law.counts else 0, <Value*>out)
    return 0


cdef int take_int(stream_t* stream, Py_ssize_t n, int64_t* out) noexcept nogil:
    cdef Flow* flow = <Flow*>stream
    return 0 if n >= 0 and flow.law.counts and take_values(flow, n, <Value*>out) else -1


cdef double _one_real(stream_t* stream) noexcept nogil:
    cdef double x
    return NAN if take_real(stream, 1, &x) else x


cdef int64_t _one_int(stream_t* stream) noexcept nogil:
    cdef int64_t k
    return INT64_MIN if take_int(stream, 1, &k) else k
