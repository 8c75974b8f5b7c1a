# Location-scale laws drawn by their quantile function. `out` holds uniforms in (0, 1) on entry.

cdef void laplace_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = copysign(log_ordinary(2 * at_most(out[i], 1 - out[i])), out[i] - 0.5)
    scale_and_shift(args[0], args[1], n, out)


cdef void logistic_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = log_ordinary(out[i] / (1 - out[i]))
    scale_and_shift(args[0], args[1], n, out)


cdef inline double cauchy_quantile(double u) noexcept nogil:
    cdef Direction direction = sincospi(u - 0.5)
    return direction.sin / direction.cos


cdef void cauchy_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = cauchy_quantile(out[i])
    scale_and_shift(args[0], args[1], n, out)


cdef Value cauchy_single(Source source, const Value* args) noexcept nogil:
    return real_value(args[0].real + args[1].real * cauchy_quantile(open_unit(next_word(source))))


law = define("laplace", REAL, <Kernel>laplace_block, {"loc": ANY_REAL, "scale": NON_NEGATIVE})
law.noise = open_uniforms

law = define("logistic", REAL, <Kernel>logistic_block, {"loc": ANY_REAL, "scale": NON_NEGATIVE})
law.noise = open_uniforms

law = define("cauchy", REAL, <Kernel>cauchy_block, {"loc": ANY_REAL, "scale": POSITIVE})
law.noise, law.single = open_uniforms, cauchy_single
