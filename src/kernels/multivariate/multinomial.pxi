# Multinomial: each count is a binomial share of the trials that remain.
#
# A share is a category's probability given that no earlier one came up. Above 1/2 it is stored as
# its complement with a minus sign, which keeps the digits that 1 - share would lose.

cdef void multinomial_row(
    Source* source, int64_t left, const double* shares, Py_ssize_t dim, CountsOut out
) noexcept nogil:
    cdef Py_ssize_t j
    for j in range(dim - 1):
        out[j] = next_rarer_outcome(source, <double>left, fabs(shares[j])) if left else 0
        if signbit(shares[j]):
            out[j] = left - out[j]
        left -= out[j]
    out[dim - 1] = left


cdef void multinomial_block(
    Source* source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef const int64_t* row = args[1].integer
    cdef const double* shares = args[2].real
    cdef Py_ssize_t dim = args[3].integer[0], i, j
    cdef Counts left, drawn, flipped
    cdef Reals p
    if n < LANES:
        for i in range(n):
            multinomial_row(source, args[0].integer[i], shares + row[i] * dim, dim, out + i * dim)
        return
    memcpy(left, args[0].integer, n * sizeof(int64_t))
    for j in range(dim - 1):
        for i in range(n):
            p[i] = shares[row[i] * dim + j]
            p[i], flipped[i] = fabs(p[i]), -<int64_t>(to_bits(p[i]) >> 63)
        rarer_outcomes(
            source, column(left, j or args[0].varies), column(p, args[1].varies),
            SEARCH_MAX_MEAN, n, drawn,
        )
        for i in range(n):
            drawn[i] += (left[i] - drawn[i] - drawn[i]) & flipped[i]
            left[i] -= drawn[i]
        write_coordinate(drawn, n, dim, out + j)
    write_coordinate(left, n, dim, out + dim - 1)


define(
    "multinomial", INTEGER, <Kernel>multinomial_block,
    {"n": COUNT, "row": COUNT, "shares": ARRAY, "dim": COUNT},
)
