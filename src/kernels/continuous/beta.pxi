# Beta, as X / (X + Y) for gammas X and Y.

cdef inline double share(double x, double y) noexcept nogil:
    """x / (x + y), rounded as well near 1 as near 0."""
    cdef double lesser = 0.5 * at_most(x, y) / (0.5 * x + 0.5 * y)
    return fabs((0.5 + copysign(0.5, x - y)) - lesser)  # lesser or 1 - lesser, without a jump


cdef inline double tilted_share(double x, double y, double log_factor) noexcept nogil:
    """share(x exp(log_factor), y). One side keeps its size, so the sum never underflows."""
    cdef double shrink = exp(-fabs(log_factor))
    return share(x * (shrink if log_factor < 0 else 1.0), y * (1.0 if log_factor < 0 else shrink))


cdef void beta_block(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Reals x = new_reals(&source), y = new_reals(&source), log_factor = new_reals(&source)
    cdef Py_ssize_t i
    if gamma_pair(source, args[0], args[1], n, x, y, log_factor):
        for i in range(n):
            out[i] = tilted_share(x[i], y[i], log_factor[i])
    else:
        for i in range(n):
            out[i] = share(x[i], y[i])


cdef Value beta_single(Source source, const Value* args) noexcept nogil:
    cdef double a = args[0].real, b = args[1].real, tilt = 0
    cdef double x = next_gamma(source, a + (a < GAMMA_MIN_SHAPE), 1)
    cdef double y = next_gamma(source, b + (b < GAMMA_MIN_SHAPE), 1)
    if not at_most(a, b) < GAMMA_MIN_SHAPE:
        return real_value(share(x, y))
    if a < GAMMA_MIN_SHAPE:
        tilt -= next_exponential(source) / EXPONENT_UNIT / a
    if b < GAMMA_MIN_SHAPE:
        tilt += next_exponential(source) / EXPONENT_UNIT / b
    return real_value(tilted_share(x, y, tilt * EXPONENT_UNIT))


law = define("beta", REAL, <Kernel>beta_block, {"a": POSITIVE, "b": POSITIVE})
law.single = beta_single
