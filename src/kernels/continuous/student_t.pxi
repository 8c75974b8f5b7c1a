# Student's t, as Z sqrt(a / G) for a gamma G of shape a = df / 2.

cdef const double T_MAX_SHAPE = 1e300  # overflow: G / a is exactly 1 long before, so inf works too


cdef void student_t_block(
    Source* source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals a, g, e
    cdef Column shape = halved(args[0], n, a)
    cdef Py_ssize_t i
    for i in range(n):
        a[i] = at_most(a[i], T_MAX_SHAPE)
    if gamma_parts(source, shape, n, g, e):
        divide(shape, n, e)
        for i in range(n):
            out[i] *= sqrt(a[i]) / sqrt(g[i])
        times_exp(e, 0.5, n, out)
    else:
        for i in range(n):
            out[i] *= sqrt(a[i] / g[i])
    scale_and_shift(args[1], args[2], n, out)


law = define(
    "student_t", REAL, <Kernel>student_t_block,
    {
        "df": rule("> 0", SMALLEST, may_be_infinite=True, numpy_takes_nan=True),
        "loc": ANY_REAL,
        "scale": POSITIVE,
    },
)
law.noise = normals
