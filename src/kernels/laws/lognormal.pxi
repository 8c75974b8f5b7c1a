# Lognormal: the exponential of a normal. `out` holds standard normals on entry.

from driver.law cimport Column, Kernel, REAL, RealsOut, Value
from engine.source cimport Source
from libc.math cimport fabs
from vecmath.elementary cimport exp, log, PI
# From core/columns.pxi: exponentiate, scale_and_shift
# From core/registry.pxi: ANY_REAL, define, DRAWS, in_c, law, NON_NEGATIVE, variant
# From methods/inversion.pxi: normals_by_inversion
# From methods/layer_table.pxi: offer_layers, suits_layers
# From methods/outline.pxi: layer_table, outline, Outline
# From methods/ziggurat.pxi: normals


cdef void lognormal_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    scale_and_shift(args[0], args[1], n, out)
    exponentiate(1, n, out)


cdef double lognormal_log_shape(const Outline* law, double t) noexcept nogil:
    cdef double s = log(t)
    return -s - 0.5 * (s / law.a) * (s / law.a)


cdef void* lognormal_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double mean = args[0].real, sigma = args[1].real, variance = sigma * sigma
    if not (suits_layers(1 / variance) and fabs(mean) < 700):  # overflow
        return NULL
    cdef double log_factor = -0.5 * log(2 * PI * variance)
    return layer_table(
        outline(lognormal_log_shape, sigma, 0, log_factor, exp(-variance), exp(mean))
    )


if DRAWS:
    law = define(
        "lognormal", REAL, <Kernel>lognormal_block, {"mean": ANY_REAL, "sigma": NON_NEGATIVE}
    )
    law.noise = normals
    offer_layers(law, lognormal_layers)
    in_c(law, "lognormal")
    variant("lognormal/inversion", law, normals_by_inversion, law.block)
