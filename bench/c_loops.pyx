"""One draw at a time from Cython: ours, and those of NumPy's `npyrandom`."""

from libc.stdint cimport int64_t
from numpy.random cimport bitgen_t
from numpy.random.c_distributions cimport (
    binomial_t,
    random_beta,
    random_binomial,
    random_exponential,
    random_gamma,
    random_normal,
    random_poisson,
    random_uniform,
)

cimport rvgen_core.capi as rvc

cpdef enum Law:
    uniform, normal, exponential, gamma, beta, Poisson, binomial


def ours(Law law, rng, const double[::1] a, const double[::1] b, double[::1] out):
    cdef bitgen_t* bitgen = rvc.bitgen_of(rng)
    cdef Py_ssize_t i
    if law == uniform:
        for i in range(out.shape[0]):
            out[i] = rvc.uniform(bitgen, a[i], a[i] + b[i])
    elif law == normal:
        for i in range(out.shape[0]):
            out[i] = rvc.normal(bitgen, a[i], b[i])
    elif law == exponential:
        for i in range(out.shape[0]):
            out[i] = rvc.exponential(bitgen, a[i])
    elif law == gamma:
        for i in range(out.shape[0]):
            out[i] = rvc.gamma(bitgen, a[i], b[i])
    elif law == beta:
        for i in range(out.shape[0]):
            out[i] = rvc.beta(bitgen, a[i], b[i])
    elif law == Poisson:
        for i in range(out.shape[0]):
            out[i] = rvc.poisson(bitgen, a[i])
    else:
        for i in range(out.shape[0]):
            out[i] = rvc.binomial(bitgen, <int64_t>a[i], b[i])


def numpys(Law law, rng, const double[::1] a, const double[::1] b, double[::1] out):
    cdef bitgen_t* bitgen = rvc.bitgen_of(rng)
    cdef binomial_t cache
    cdef Py_ssize_t i
    cache.has_binomial = 0
    if law == uniform:
        for i in range(out.shape[0]):
            out[i] = random_uniform(bitgen, a[i], b[i])
    elif law == normal:
        for i in range(out.shape[0]):
            out[i] = random_normal(bitgen, a[i], b[i])
    elif law == exponential:
        for i in range(out.shape[0]):
            out[i] = random_exponential(bitgen, a[i])
    elif law == gamma:
        for i in range(out.shape[0]):
            out[i] = random_gamma(bitgen, a[i], b[i])
    elif law == beta:
        for i in range(out.shape[0]):
            out[i] = random_beta(bitgen, a[i], b[i])
    elif law == Poisson:
        for i in range(out.shape[0]):
            out[i] = random_poisson(bitgen, a[i])
    else:
        for i in range(out.shape[0]):
            out[i] = random_binomial(bitgen, b[i], <int64_t>a[i], &cache)


def streamed(values, double[::1] out):
    cdef rvc.stream_t* stream = rvc.stream_of(values)
    cdef Py_ssize_t i
    if values.law.dtype.kind == "f":
        for i in range(out.shape[0]):
            out[i] = rvc.next_real(stream)
    else:
        for i in range(out.shape[0]):
            out[i] = rvc.next_int(stream)
