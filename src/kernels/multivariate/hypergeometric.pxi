# Multivariate hypergeometric: each colour against all the later ones.

cdef void multivariate_hypergeometric_block(
    Source* source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef const int64_t* row = args[1].integer
    cdef const int64_t* onwards = args[2].integer  # items of each colour and of all later ones
    cdef Py_ssize_t dim = args[3].integer[0], i, j
    cdef Counts good, bad, left, drawn
    cdef Column urn[3]
    memcpy(left, args[0].integer, n * sizeof(int64_t))
    urn[0], urn[1] = column(good, args[1].varies), column(bad, args[1].varies)
    for j in range(dim - 1):
        for i in range(n):
            bad[i] = onwards[row[i] * dim + j + 1]
            good[i] = onwards[row[i] * dim + j] - bad[i]
        urn[2] = column(left, j or args[0].varies)
        hypergeometric_block(source, urn, n, drawn)
        for i in range(n):
            left[i] -= drawn[i]
        write_coordinate(drawn, n, dim, out + j)
    write_coordinate(left, n, dim, out + dim - 1)


define(
    "multivariate_hypergeometric", INTEGER, <Kernel>multivariate_hypergeometric_block,
    {"nsample": COUNT, "row": COUNT, "onwards": ARRAY, "dim": COUNT},
)
