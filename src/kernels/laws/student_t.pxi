# Student's t, as Z sqrt(a / G) for a gamma G of shape a = df / 2.

from driver.law cimport Column, column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport new_reals, Reals, Source
from libc.float cimport DBL_MAX
from libc.math cimport sqrt
from vecmath.elementary cimport at_most, log
from vecmath.special cimport beta_log_peak
# From core/columns.pxi: divide, halved, scale_and_shift, set_all, times_exp
# From core/registry.pxi: ANY_REAL, define, DEGREES, DRAWS, in_c, law, POSITIVE
# From laws/chisquare.pxi: is_ordinary_df, next_mean_square
# From laws/gamma.pxi: gamma_parts
# From methods/layer_table.pxi: offer_layers, suits_layers
# From methods/outline.pxi: layer_table, outline, Outline
# From methods/ziggurat.pxi: next_normal, normals


cdef const double T_MAX_SHAPE = 1e300  # overflow: G / a is exactly 1 long before, so inf works too


cdef void stretch_by_gammas(Source source, Column df, Py_ssize_t n, RealsOut x) noexcept nogil:
    cdef Reals a = new_reals(&source), g = new_reals(&source), e = new_reals(&source)
    cdef Column shape = halved(df, n, a)
    cdef Py_ssize_t i
    for i in range(n):
        a[i] = at_most(a[i], T_MAX_SHAPE)
    if gamma_parts(source, shape, n, g, e):
        divide(shape, n, e)
        for i in range(n):
            x[i] *= sqrt(a[i]) / sqrt(g[i])
        times_exp(e, 0.5, n, x)
    else:
        for i in range(n):
            x[i] *= sqrt(a[i] / g[i])


cdef void student_t_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    stretch_by_gammas(source, args[0], n, out)
    scale_and_shift(args[1], args[2], n, out)


cdef Value student_t_single(Source source, const Value* args) noexcept nogil:
    cdef double z = next_normal(source)
    if is_ordinary_df(args[0].real):
        z /= sqrt(next_mean_square(source, args[0].real))
    else:
        stretch_by_gammas(source, column(args, False), 1, &z)
    return real_value(args[1].real + args[2].real * z)


cdef void t_stretch_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """The factor alone, for vectors. It is finite, so that it leaves a zero as it is."""
    cdef Py_ssize_t i
    set_all(1, n, out)
    stretch_by_gammas(source, args[0], n, out)
    for i in range(n):
        out[i] = at_most(out[i], DBL_MAX)


cdef double student_t_log_shape(const Outline* law, double t) noexcept nogil:
    return -0.5 * (law.a + 1) * log((law.a + t * t) / (law.a + 1))


cdef void* student_t_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double df = args[0].real
    if not suits_layers(df):
        return NULL
    cdef double log_factor = log(2) + beta_log_peak(0.5, 0.5 * df)
    cdef Outline law = outline(student_t_log_shape, df, 0, log_factor, 0, args[2].real)
    law.origin, law.mirrored = args[1].real, True
    return layer_table(law)


if DRAWS:
    law = define(
        "student_t", REAL, <Kernel>student_t_block,
        {"df": DEGREES, "loc": ANY_REAL, "scale": POSITIVE},
    )
    law.noise, law.single = normals, student_t_single
    define("t_stretch", REAL, <Kernel>t_stretch_block, {"df": DEGREES})
    offer_layers(law, student_t_layers)
    in_c(law, "standard_t", quick=False, fixed={"loc": 0, "scale": 1})
