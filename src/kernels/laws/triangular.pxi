# Triangular, by inversion. `out` holds uniforms on entry.

from driver.law cimport Column, FLOAT32_ONLY, Kernel, REAL, RealsOut
from engine.source cimport Source
from libc.math cimport INFINITY, sqrt
from vecmath.elementary cimport at_least, at_most
# From core/columns.pxi: fits_float32
# From core/registry.pxi: ANY_REAL, define, DRAWS, in_c, law, relate
# From core/words.pxi: open_uniforms


cdef void triangular_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* left = args[0].real
    cdef const double* mode = args[1].real
    cdef const double* right = args[2].real
    cdef double shrink, width, rising, u, step, x
    cdef Py_ssize_t i
    for i in range(n):
        shrink = 0.5 if right[i] - left[i] == INFINITY else 1.0
        width = shrink * right[i] - shrink * left[i]
        rising, u = (shrink * mode[i] - shrink * left[i]) / width, out[i]
        step = width * sqrt(u * rising if u < rising else (1 - u) * (1 - rising))
        x = shrink * left[i] + step if u < rising else shrink * right[i] - step
        out[i] = at_most(at_least(x + (x if shrink < 1 else 0.0), left[i]), right[i])


cdef bint is_triangle(const Column* args, Py_ssize_t i) noexcept nogil:
    cdef double left = args[0].real[i], mode = args[1].real[i], right = args[2].real[i]
    return not (left > mode or mode > right or left == right)


cdef bint triangle_fits_float32(const Column* args, Py_ssize_t i) noexcept nogil:
    return fits_float32(args[0].real[i]) and fits_float32(args[2].real[i])


if DRAWS:
    law = define(
        "triangular", REAL, <Kernel>triangular_block,
        {"left": ANY_REAL, "mode": ANY_REAL, "right": ANY_REAL},
    )
    law.noise = open_uniforms
    relate(law, is_triangle, "left <= mode <= right and left < right must hold")
    relate(
        law, triangle_fits_float32, "both ends must be within the range of float32", FLOAT32_ONLY
    )
    in_c(law, "triangular")
