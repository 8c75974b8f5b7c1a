# Inversion by sequential search from zero, for laws with p(k) / p(k - 1) = (a - b k) / k: Poisson
# and binomial with a small mean. Devroye, "Non-uniform random variate generation" (1986), X.3.

cdef enum:
    SEARCH_TILE = 32  # measured: values that advance together, until the slowest has finished
    # Rounding can leave a uniform above the sum of all the terms. It is drawn again after this
    # many steps, beyond which a law with a mean under 30 has less than 1e-30 of its mass.
    SEARCH_MAX_STEPS = 128


cdef inline void search_tile(
    RealsOut rest, RealsOut term, const double* a, const double* b, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef uint64_t finished, signs
    cdef double reciprocal
    cdef Py_ssize_t i
    cdef int k
    for i in range(n):
        out[i] = 0
    for k in range(1, SEARCH_MAX_STEPS):
        finished, reciprocal = 1, 1.0 / k
        for i in range(n):
            rest[i] -= term[i]
            term[i] *= (a[i] - b[i] * k) * reciprocal
            signs = to_bits(rest[i]) >> 63
            out[i] += 1 - signs
            finished &= signs
        if finished:
            return
    for i in range(n):
        if rest[i] >= 0:
            out[i] = <int64_t>REJECTED


cdef void search_from_zero(
    Source* source, RealsOut term, const double* a, const double* b, Py_ssize_t n, CountsOut out
) noexcept nogil:
    """A trial. `term` holds p(0), and is used up."""
    cdef Reals rest
    cdef Py_ssize_t i = 0
    uniforms(source, n, rest)
    while i + SEARCH_TILE <= n:
        search_tile(rest + i, term + i, a + i, b + i, SEARCH_TILE, out + i)
        i += SEARCH_TILE
    if i < n:
        search_tile(rest + i, term + i, a + i, b + i, n - i, out + i)


cdef int64_t next_by_search(Source* source, double first_term, double a, double b) noexcept nogil:
    cdef double rest, term
    cdef int k
    while True:
        rest, term = unit(next_word(source)), first_term
        for k in range(1, SEARCH_MAX_STEPS):
            rest -= term
            if rest < 0:
                return k - 1
            term *= (a - b * k) / k
