# Multivariate normal in a few dimensions: mean + factor z, with the vectors running across rows.

cdef void multivariate_normal_block(
    Source* source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* mean = args[0].real
    cdef const double* factor = args[1].real
    cdef Py_ssize_t dim = args[2].integer[0], tile = BLOCK // dim & -LANES, done = 0, m, j, k
    cdef Reals z, x
    while done < n:
        m = min(n - done, tile)
        normals(source, m * dim, z)
        for k in range(dim):
            set_all(0, m, x)
            for j in range(dim):
                if factor[k * dim + j] != 0:
                    add_multiple(factor[k * dim + j], z + j * m, m, x)
            for j in range(m):
                out[(done + j) * dim + k] = mean[k] + x[j]
        done += m


define(
    "multivariate_normal", REAL, <Kernel>multivariate_normal_block,
    {"mean": ARRAY, "factor": ARRAY, "dim": rule("in [1, 64]", 1, BLOCK // LANES, kind=INTEGER)},
)
