# Laws that are a monotone function of one standard exponential E, which `out` holds on entry.

cdef void weibull_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """scale E^(1/a). NumPy defines a = 0 to give 0."""
    cdef Reals exponent = new_reals(&source)
    cdef Py_ssize_t i
    for i in range(n):
        exponent[i] = log_ordinary(out[i])
    divide(args[0], n, exponent)
    for i in range(n):
        exponent[i] = -INFINITY if args[0].real[i] == 0 else exponent[i]
        out[i] = args[1].real[i]
    times_exp(exponent, 1, n, out)


cdef void pareto_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """scale exp(E / a)."""
    cdef Py_ssize_t i
    divide(args[0], n, out)
    exponentiate(0.5, n, out)
    for i in range(n):
        out[i] = args[1].real[i] * out[i] * out[i]


cdef void lomax_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """scale (exp(E / a) - 1), in two factors so that it overflows only if it must."""
    cdef double half_way
    cdef Py_ssize_t i
    divide(args[0], n, out)
    for i in range(n):
        half_way = expm1(0.5 * out[i])
        out[i] = args[1].real[i] * half_way * (half_way + 2)


cdef void power_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """exp(-E / a)."""
    divide(args[0], n, out)
    exponentiate(-1, n, out)


cdef void rayleigh_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """scale sqrt(2 E)."""
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = args[0].real[i] * sqrt(2 * out[i])


cdef void gumbel_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """loc - scale log(E)."""
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = -log_ordinary(out[i])
    scale_and_shift(args[0], args[1], n, out)


cdef define_from_exponential(str name, Kernel block, Noise by_inversion, dict parameters):
    cdef Law* new = define(name, REAL, block, parameters)
    new.noise = exponentials
    variant(name + "/inversion", new, by_inversion, block)


define_from_exponential(
    "weibull", <Kernel>weibull_block, rising_exponentials, {"a": NON_NEGATIVE, "scale": POSITIVE}
)
define_from_exponential(
    "pareto", <Kernel>pareto_block, rising_exponentials, {"a": POSITIVE, "scale": POSITIVE}
)
define_from_exponential(
    "lomax", <Kernel>lomax_block, rising_exponentials, {"a": POSITIVE, "scale": POSITIVE}
)
define_from_exponential("power", <Kernel>power_block, falling_exponentials, {"a": POSITIVE})
define_from_exponential(
    "rayleigh", <Kernel>rayleigh_block, rising_exponentials, {"scale": NON_NEGATIVE}
)
define_from_exponential(
    "gumbel", <Kernel>gumbel_block, falling_exponentials, {"loc": ANY_REAL, "scale": NON_NEGATIVE}
)
