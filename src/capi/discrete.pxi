# The laws of counts.

cdef const Law* BERNOULLI = find_law("bernoulli")
cdef const Law* BINOMIAL = find_law("binomial")
cdef const Law* NEGATIVE_BINOMIAL = find_law("negative_binomial")
cdef const Law* POISSON = find_law("poisson")
cdef const Law* GEOMETRIC = find_law("geometric")
cdef const Law* HYPERGEOMETRIC = find_law("hypergeometric")
cdef const Law* LOGARITHMIC = find_law("logarithmic")
cdef const Law* ZIPF = find_law("zipf")
cdef const Law* INTEGERS = find_law("integers")


cdef int64_t bernoulli(bitgen_t* bitgen, double p) noexcept nogil:
    return one(BERNOULLI, bitgen, [real(p)]).integer


cdef int bernoulli_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(BERNOULLI, bitgen, [real(p)], n, out)


cdef int64_t binomial(bitgen_t* bitgen, int64_t n, double p) noexcept nogil:
    return one(BINOMIAL, bitgen, [integer_value(n), real(p)]).integer


cdef int binomial_fill(
    bitgen_t* bitgen, int64_t n, double p, Py_ssize_t count, int64_t* out
) noexcept nogil:
    return many(BINOMIAL, bitgen, [integer_value(n), real(p)], count, out)


cdef int64_t negative_binomial(bitgen_t* bitgen, double n, double p) noexcept nogil:
    return one(NEGATIVE_BINOMIAL, bitgen, [real(n), real(p)]).integer


cdef int negative_binomial_fill(
    bitgen_t* bitgen, double n, double p, Py_ssize_t count, int64_t* out
) noexcept nogil:
    return many(NEGATIVE_BINOMIAL, bitgen, [real(n), real(p)], count, out)


cdef int64_t poisson(bitgen_t* bitgen, double lam) noexcept nogil:
    return quick_one(POISSON, bitgen, 1, [real(lam)]).integer


cdef int poisson_fill(bitgen_t* bitgen, double lam, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(POISSON, bitgen, [real(lam)], n, out)


cdef int64_t geometric(bitgen_t* bitgen, double p) noexcept nogil:
    return one(GEOMETRIC, bitgen, [real(p)]).integer


cdef int geometric_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(GEOMETRIC, bitgen, [real(p)], n, out)


cdef int64_t hypergeometric(
    bitgen_t* bitgen, int64_t ngood, int64_t nbad, int64_t nsample
) noexcept nogil:
    cdef Value[3] urn = [integer_value(ngood), integer_value(nbad), integer_value(nsample)]
    return one(HYPERGEOMETRIC, bitgen, urn).integer


cdef int hypergeometric_fill(
    bitgen_t* bitgen, int64_t ngood, int64_t nbad, int64_t nsample, Py_ssize_t n, int64_t* out
) noexcept nogil:
    cdef Value[3] urn = [integer_value(ngood), integer_value(nbad), integer_value(nsample)]
    return many(HYPERGEOMETRIC, bitgen, urn, n, out)


cdef int64_t logseries(bitgen_t* bitgen, double p) noexcept nogil:
    return one(LOGARITHMIC, bitgen, [real(p)]).integer


cdef int logseries_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(LOGARITHMIC, bitgen, [real(p)], n, out)


cdef int64_t zipf(bitgen_t* bitgen, double a) noexcept nogil:
    return one(ZIPF, bitgen, [real(a)]).integer


cdef int zipf_fill(bitgen_t* bitgen, double a, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(ZIPF, bitgen, [real(a)], n, out)


cdef inline Value span(int64_t low, int64_t high) noexcept nogil:
    return integer_value(<uint64_t>high - low - 1)


cdef int64_t integers(bitgen_t* bitgen, int64_t low, int64_t high) noexcept nogil:
    if low >= high:
        return INT64_MIN
    return one(INTEGERS, bitgen, [integer_value(low), span(low, high)]).integer


cdef int integers_fill(
    bitgen_t* bitgen, int64_t low, int64_t high, Py_ssize_t n, int64_t* out
) noexcept nogil:
    if low >= high:
        return -1
    return many(INTEGERS, bitgen, [integer_value(low), span(low, high)], n, out)
