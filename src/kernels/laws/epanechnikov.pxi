# Epanechnikov: the density 3 (1 - x^2) / 4 on [-1, 1].
#
# Three uniforms: Devroye and Gyorfi, "Nonparametric density estimation: the L1 view" (1985).

from driver.law cimport Kernel, REAL, RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.math cimport fabs, sqrt
from vecmath.elementary cimport at_least, atan, PI, sincospi
# From core/columns.pxi: location_scale_block
# From core/registry.pxi: define, DRAWS, in_c, law, LOCATION_AND_SCALE, variant
# From core/words.pxi: open_uniforms, uniforms


cdef void epanechnikov_by_three(Source source, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Reals first = new_reals(&source), second = new_reals(&source), third = new_reals(&source)
    cdef double a, b, c
    cdef Py_ssize_t i
    uniforms(source, n, first)
    uniforms(source, n, second)
    uniforms(source, n, third)
    for i in range(n):
        a, b, c = 2 * first[i] - 1, 2 * second[i] - 1, 2 * third[i] - 1
        out[i] = b if fabs(c) >= at_least(fabs(a), fabs(b)) else c


cdef void epanechnikov_by_inversion(Source source, Py_ssize_t n, RealsOut out) noexcept nogil:
    """2 sin(asin(2u - 1) / 3)."""
    cdef double angle
    cdef Py_ssize_t i
    open_uniforms(source, n, out)
    for i in range(n):
        angle = atan((out[i] - 0.5) / sqrt(out[i] * (1 - out[i])))
        out[i] = 2 * sincospi(angle * (1 / (3 * PI))).sin


if DRAWS:
    law = define("epanechnikov", REAL, <Kernel>location_scale_block, LOCATION_AND_SCALE)
    law.noise = epanechnikov_by_three
    variant("epanechnikov/inversion", law, epanechnikov_by_inversion, law.block)
    in_c(law, "epanechnikov")
