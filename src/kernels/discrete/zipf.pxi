# Zipf, conditioned on fitting in an int64.
#
# Devroye, "Non-uniform random variate generation" (1986), X.6.1: rejection from the floor of a
# Pareto with exponent b = a - 1. Unlike there, the Pareto is cut at 2^63 so that b near zero does
# not loop, and differences of powers go through expm1.

# Resolution: from here up a candidate only chooses a cell, its leading 25 bits.
cdef const double ZIPF_MAX_RESOLVED = 2.0 ** 25


cdef void zipf_trial(Source* source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Reals b, kept, first, u, v  # the Pareto's mass below 2^63, and below 2
    cdef double x
    cdef Py_ssize_t i
    for i in range(n if args[0].varies else 1):
        b[i] = at_most(args[0].real[i] - 1, 1e300)
        kept[i] = -expm1(-63 * (LN2_HEAD + LN2_TAIL) * b[i])
        first[i] = -expm1(-(LN2_HEAD + LN2_TAIL) * b[i])
    if not args[0].varies:
        set_all(b[0], n, b)
        set_all(kept[0], n, kept)
        set_all(first[0], n, first)
    uniforms(source, n, u)
    uniforms(source, n, v)
    for i in range(n):
        out[i] = whole_part(exp(-log1p_minus(-u[i] * kept[i], 0) / b[i]))
    for i in range(n):
        x = out[i]
        u[i] = -x * expm1(-b[i] * log1p_minus(1 / x, 0))
        out[i] = unless((x >= 2.0 ** 63) | ((x > 1) & (v[i] * u[i] > first[i])), x)


cdef int64_t zipf_within_cell(Source* source, double a, double candidate) noexcept nogil:
    cdef int low_bits = <int>(to_bits(candidate) >> 52) - 1023 - 24
    cdef int64_t start = <int64_t>candidate >> low_bits << low_bits, offset
    while True:
        offset = next_word(source) >> (64 - low_bits)
        if next_exponential(source) >= a * log1p(<double>offset / start):
            return start + offset


cdef void zipf_block(
    Source* source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Reals x
    cdef Py_ssize_t i
    until_accepted(<Kernel>zipf_trial, source, args, 1, n, x)
    for i in range(n):
        if x[i] < ZIPF_MAX_RESOLVED:
            out[i] = <int64_t>x[i]
        else:
            out[i] = zipf_within_cell(source, args[0].real[i], x[i])


define("zipf", INTEGER, <Kernel>zipf_block, {"a": rule("> 1", 1 + 2.0 ** -52)})
