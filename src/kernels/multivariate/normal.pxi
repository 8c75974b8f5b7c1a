# Multivariate normal in a few dimensions: mean + factor z, with the vectors running across rows.

cdef enum:
    NORMAL_TILE = 16  # measured: the rows whose sums stay in registers


cdef inline void combine_normals(
    const double* weights, const double* z, Py_ssize_t dim, Py_ssize_t stride, RealsOut x
) noexcept nogil:
    cdef double sums[NORMAL_TILE]
    cdef Py_ssize_t i, j
    for i in range(NORMAL_TILE):
        sums[i] = 0
    for j in range(dim):
        for i in range(NORMAL_TILE):
            sums[i] += weights[j] * z[j * stride + i]
    for i in range(NORMAL_TILE):
        x[i] = sums[i]


cdef void multivariate_normal_block(
    Source* source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* mean = args[0].real
    cdef const double* factor = args[1].real
    cdef Py_ssize_t dim = args[2].integer[0], done = 0, m, used, i, k
    cdef double z[BLOCK + NORMAL_TILE]
    cdef Reals x
    while done < n:
        m = min(n - done, BLOCK // dim & -NORMAL_TILE)
        normals(source, m * dim, z)
        set_all(0, NORMAL_TILE, z + m * dim)  # the last tile reads on
        for k in range(dim):
            used = dim
            while used and factor[k * dim + used - 1] == 0:
                used -= 1
            for i in range((m + NORMAL_TILE - 1) // NORMAL_TILE):
                combine_normals(factor + k * dim, z + i * NORMAL_TILE, used, m, x + i * NORMAL_TILE)
            for i in range(m):
                out[(done + i) * dim + k] = mean[k] + x[i]
        done += m


define(
    "multivariate_normal", REAL, <Kernel>multivariate_normal_block,
    {
        "mean": ARRAY,
        "factor": ARRAY,
        "dim": rule("in [1, 32]", 1, BLOCK // NORMAL_TILE, kind=INTEGER),
    },
)
