# Snedecor's F, as (X / a) / (Y / b) for gammas of shapes a = dfnum / 2 and b = dfden / 2.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport new_reals, Reals, Source
from vecmath.elementary cimport at_least, log
from vecmath.special cimport beta_log_peak, times_log
# From core/columns.pxi: block_of_one, divide, halved, times_exp
# From core/registry.pxi: define, DRAWS, in_c, law, POSITIVE
# From laws/chisquare.pxi: is_ordinary_df, next_mean_square
# From laws/gamma.pxi: gamma_pair
# From methods/layer_table.pxi: offer_layers, suits_layers
# From methods/outline.pxi: layer_table, outline, Outline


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


cdef double f_log_shape(const Outline* law, double t) noexcept nogil:
    cdef double a = law.a, b = law.b
    return times_log(a - 1, t) - (a + b) * log((b + a * t) / (a + b))


cdef void* f_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double a = 0.5 * args[0].real, b = 0.5 * args[1].real
    if not (suits_layers(a) and suits_layers(b)):
        return NULL
    cdef Outline law = outline(f_log_shape, a, b, beta_log_peak(a, b), (a - 1) / a * b / (b + 1), 1)
    law.has_pole = a < 1
    return layer_table(law)


if DRAWS:
    law = define("f", REAL, <Kernel>f_block, {"dfnum": POSITIVE, "dfden": POSITIVE})
    law.single = f_single
    offer_layers(law, f_layers)
    in_c(law, "f")
