"""A Gibbs sampler for the mean and the precision of a normal sample."""

from libc.math cimport sqrt
from numpy.random cimport bitgen_t
from numpy.random.c_distributions cimport random_gamma, random_normal

cimport rvgen_core.capi as rvc

import rvgen_core as rv


def by_npyrandom(rng, double n, double squares, Py_ssize_t sweeps):
    cdef bitgen_t* bitgen = rvc.bitgen_of(rng)
    cdef double mean = 0, precision, total = 0
    for _ in range(sweeps):
        precision = random_gamma(bitgen, n / 2, 2 / (squares + n * mean * mean))
        mean = random_normal(bitgen, 0, 1 / sqrt(n * precision))
        total += precision
    return total / sweeps


def by_steps(rng, double n, double squares, Py_ssize_t sweeps):
    cdef bitgen_t* bitgen = rvc.bitgen_of(rng)
    cdef double mean = 0, precision, total = 0
    for _ in range(sweeps):
        precision = rvc.gamma(bitgen, n / 2, 2 / (squares + n * mean * mean))
        mean = rvc.normal(bitgen, 0, 1 / sqrt(n * precision))
        total += precision
    return total / sweeps


def by_streams(rng, double n, double squares, Py_ssize_t sweeps):
    gammas, normals = rv.Gamma(n / 2).stream(rng), rv.Normal().stream(rng)
    cdef rvc.stream_t* g = rvc.stream_of(gammas)
    cdef rvc.stream_t* z = rvc.stream_of(normals)
    cdef double mean = 0, precision, total = 0
    for _ in range(sweeps):
        precision = 2 * rvc.next_real(g) / (squares + n * mean * mean)
        mean = rvc.next_real(z) / sqrt(n * precision)
        total += precision
    return total / sweeps
