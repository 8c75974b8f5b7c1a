# Snedecor's F, as (X / a) / (Y / b) for gammas of shapes a = dfnum / 2 and b = dfden / 2.

# Overflow: below this shape the exponential factor alone decides between 0 and inf.
cdef const double F_MIN_DIVISOR = 1e-200


cdef void f_ratios(
    Source source, Column top_shape, Column a, Column b, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """X has shape `top_shape`, which exceeds a in the noncentral law."""
    cdef Reals y = new_reals(&source), log_factor = new_reals(&source)
    cdef Py_ssize_t i
    if gamma_pair(source, top_shape, b, n, out, y, log_factor):
        for i in range(n):
            out[i] /= at_least(a.real[i], F_MIN_DIVISOR)
            out[i] /= y[i] / at_least(b.real[i], F_MIN_DIVISOR)
        times_exp(log_factor, 1, n, out)
    else:
        divide(a, n, out)
        divide(b, n, y)
        for i in range(n):
            out[i] /= y[i]


cdef void f_block(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Reals a_values = new_reals(&source), b_values = new_reals(&source)
    cdef Column a = halved(args[0], n, a_values)
    f_ratios(source, a, a, halved(args[1], n, b_values), n, out)


cdef Value f_single(Source source, const Value* args) noexcept nogil:
    if not (is_ordinary_df(args[0].real) and is_ordinary_df(args[1].real)):
        return real_value(block_of_one(<Kernel>f_block, source, args, 2))
    cdef double top = next_mean_square(source, args[0].real)
    return real_value(top / next_mean_square(source, args[1].real))


law = define("f", REAL, <Kernel>f_block, {"dfnum": POSITIVE, "dfden": POSITIVE})
law.single = f_single
