"""A Gibbs sampler for k | p ~ Binomial(n, p) and p ~ Beta(a, b), a walk, and a queue."""

from numpy.random cimport bitgen_t

cimport rvgen_core.capi as rvc

import numpy as np

from rvgen_core.capi import Handle


def beta_binomial(rng, int n, double a, double b, Py_ssize_t draws):
    cdef bitgen_t* bitgen = rvc.bitgen_of(rng)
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
    cdef bitgen_t* bitgen = rvc.bitgen_of(rng)
    cdef double position = 0
    cdef Py_ssize_t _
    with rng.bit_generator.lock, nogil:
        for _ in range(length):
            position += rvc.sample(bitgen, law)
    return position


def mean_wait(gaps, services, Py_ssize_t customers):
    cdef rvc.stream_t* gap = rvc.stream_of(gaps)
    cdef rvc.stream_t* service = rvc.stream_of(services)
    cdef double wait = 0, total = 0
    cdef Py_ssize_t _
    with nogil:
        for _ in range(customers):
            wait = max(wait + rvc.next_real(service) - rvc.next_real(gap), 0)
            total += wait
    return total / customers
