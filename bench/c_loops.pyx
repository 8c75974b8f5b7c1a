"""Single draws from C, with a parameter that changes on every call."""

from cpython.pycapsule cimport PyCapsule_GetPointer
from numpy.random cimport bitgen_t
from numpy.random.c_distributions cimport (
    binomial_t,
    random_beta,
    random_binomial,
    random_gamma,
    random_normal,
    random_poisson,
)

cimport rvgen_core.capi as rvc

LAWS = ("normal", "gamma", "beta", "Poisson", "binomial")


cdef inline double ours(int law, bitgen_t* bitgen, double u) noexcept nogil:
    if law == 0:
        return rvc.normal(bitgen, u, 1 + u)
    if law == 1:
        return rvc.gamma(bitgen, 0.5 + 9.5 * u, 1)
    if law == 2:
        return rvc.beta(bitgen, 0.5 + 9.5 * u, 3)
    if law == 3:
        return rvc.poisson(bitgen, 0.5 + 49.5 * u)
    return rvc.binomial(bitgen, 100, u)


cdef inline double numpys(int law, bitgen_t* bitgen, double u, binomial_t* cache) noexcept nogil:
    if law == 0:
        return random_normal(bitgen, u, 1 + u)
    if law == 1:
        return random_gamma(bitgen, 0.5 + 9.5 * u, 1)
    if law == 2:
        return random_beta(bitgen, 0.5 + 9.5 * u, 3)
    if law == 3:
        return random_poisson(bitgen, 0.5 + 49.5 * u)
    return random_binomial(bitgen, u, 100, cache)


def run(int law, bint use_ours, bit_generator, const double[::1] u):
    cdef bitgen_t* bitgen = <bitgen_t*>PyCapsule_GetPointer(bit_generator.capsule, "BitGenerator")
    cdef binomial_t cache
    cdef double total = 0
    cdef Py_ssize_t i
    cache.has_binomial = 0
    for i in range(u.shape[0]):
        total += ours(law, bitgen, u[i]) if use_ours else numpys(law, bitgen, u[i], &cache)
    return total
