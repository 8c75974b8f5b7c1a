"""A Gibbs sampler for k | p ~ Binomial(n, p) and p ~ Beta(a, b), and a walk with any steps."""

from cpython.pycapsule cimport PyCapsule_GetPointer
from numpy.random cimport bitgen_t

cimport rvgen_core.capi as rvc

import numpy as np

from rvgen_core.capi import Handle


cdef bitgen_t* bitgen_of(rng) except NULL:
    return <bitgen_t*>PyCapsule_GetPointer(rng.bit_generator.capsule, "BitGenerator")


def beta_binomial(rng, int n, double a, double b, Py_ssize_t draws):
    cdef bitgen_t* bitgen = bitgen_of(rng)
    cdef double[::1] chain = np.empty(draws)
    cdef double p = 0.5, k
    cdef Py_ssize_t i
    with rng.bit_generator.lock, nogil:
        for i in range(draws):
            k = rvc.binomial(bitgen, n, p)
            p = rvc.beta(bitgen, a + k, b + n - k)
            chain[i] = p
    return np.asarray(chain)


def walk(rng, steps, Py_ssize_t length):
    handle = Handle(steps)  # keeps the address valid
    cdef const void* law = <const void*><size_t>handle.address
    cdef bitgen_t* bitgen = bitgen_of(rng)
    cdef double position = 0
    cdef Py_ssize_t _
    with rng.bit_generator.lock, nogil:
        for _ in range(length):
            position += rvc.sample(bitgen, law)
    return position
