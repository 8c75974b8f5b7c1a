# Inversion by sequential search from zero, for laws with p(k) / p(k - 1) = a / k - b: Poisson and
# binomial with a small mean. Devroye, "Non-uniform random variate generation" (1986), X.3.

from driver.law cimport CountsOut, RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.stdint cimport int64_t, uint64_t
from vecmath.bits cimport to_bits
from vecmath.elementary cimport at_most
# From core/words.pxi: next_uniform, uniforms
# From methods/rejection.pxi: REJECTED


cdef const double SEARCH_MAX_MEAN = 64.0  # measured: near this mean rejection draws level

cdef enum:
    SEARCH_TILE = 32  # measured: values that advance together, until the slowest has finished
    SEARCH_STRIDE = 8  # measured: steps between two looks at whether it has
    # Rounding can leave a uniform above the sum of all the terms. It is drawn again after this
    # many steps, beyond which a law with such a mean has less than 1e-30 of its mass.
    SEARCH_MAX_STEPS = 192

cdef double RECIPROCALS[SEARCH_MAX_STEPS]  # of 1, 2, 3, ...
RECIPROCALS[:] = [1.0 / (step + 1) for step in range(SEARCH_MAX_STEPS)]


cdef inline void search_tile(
    RealsOut rest, RealsOut term, const double* a, const double* b, bint has_b, Py_ssize_t n,
    CountsOut out,
) noexcept nogil:
    cdef uint64_t finished
    cdef double ratio
    cdef Py_ssize_t i, j, k
    for i in range(n):
        out[i] = 0  # the steps at which the uniform was already used up
    for k in range(SEARCH_MAX_STEPS // SEARCH_STRIDE):
        finished = 1
        for i in range(n):
            for j in range(SEARCH_STRIDE):
                ratio = a[i] * RECIPROCALS[SEARCH_STRIDE * k + j]
                rest[i] -= term[i]
                term[i] *= ratio - b[i] if has_b else ratio
                out[i] += to_bits(rest[i]) >> 63
            finished &= to_bits(rest[i]) >> 63
        if finished:
            break
    for i in range(n):
        out[i] = SEARCH_STRIDE * (k + 1) - out[i] if rest[i] < 0 else <int64_t>REJECTED


cdef inline void search_from_zero(
    Source source, RealsOut term, const double* a, const double* b, bint has_b, Py_ssize_t n,
    CountsOut out,
) noexcept nogil:
    """A trial. `term` holds p(0), and is used up."""
    cdef Reals rest = new_reals(&source)
    cdef Py_ssize_t i = 0
    uniforms(source, n, rest)
    while i + SEARCH_TILE <= n:
        search_tile(rest + i, term + i, a + i, b + i, has_b, SEARCH_TILE, out + i)
        i += SEARCH_TILE
    if i < n:
        search_tile(rest + i, term + i, a + i, b + i, has_b, n - i, out + i)


cdef inline int64_t search_with(
    Source source, double u, double first_term, double a, double b, double last
) noexcept nogil:
    """The count for the uniform u; or for a later one, if u is above the sum of the terms."""
    cdef double term
    cdef int k
    while True:
        term = first_term
        for k in range(<int>at_most(last + 1, SEARCH_MAX_STEPS)):
            u -= term
            if u < 0:
                return k
            term *= a * RECIPROCALS[k] - b
        u = next_uniform(source)
