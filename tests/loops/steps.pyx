"""The C API's inline steps, which only compiled code can reach."""

from libc.stdint cimport int64_t

cimport rvgen_core.capi as rvc

import numpy as np


def reals(values, Py_ssize_t singly, Py_ssize_t at_once):
    cdef rvc.stream_t* stream = rvc.stream_of(values)
    cdef double[::1] out = np.empty(singly + at_once + 1)
    cdef Py_ssize_t i
    cdef int status
    with nogil:
        for i in range(singly):
            out[i] = rvc.next_real(stream)
        status = rvc.take_real(stream, at_once, &out[singly])
    return status, list(out[:singly + at_once])


def counts(values, Py_ssize_t singly, Py_ssize_t at_once):
    cdef rvc.stream_t* stream = rvc.stream_of(values)
    cdef int64_t[::1] out = np.zeros(singly + at_once + 1, np.int64)
    cdef Py_ssize_t i
    cdef int status
    with nogil:
        for i in range(singly):
            out[i] = rvc.next_int(stream)
        status = rvc.take_int(stream, at_once, &out[singly])
    return status, list(out[:singly + at_once])


def gamma(rng, double shape):
    return rvc.gamma(rvc.bitgen_of(rng), shape, 1)


def uniforms(rng, double low, double high):
    return rvc.random(rvc.bitgen_of(rng)), rvc.uniform(rvc.bitgen_of(rng), low, high)
