# Wald (inverse Gaussian).
#
# Michael, Schucany and Haas, "Generating random variates using transformations with multiple
# roots", Amer. Statist. 30 (1976). Unlike the paper, the two roots are mean / w and mean w, with w
# a sum of positive terms: the usual smaller root cancels to nothing when mean / scale is large.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.math cimport sqrt
# From core/registry.pxi: define, DRAWS, in_c, law, POSITIVE
# From core/words.pxi: uniforms
# From methods/ziggurat.pxi: normals


# Overflow: from here up w = 2 y to the last bit, and the larger root is never taken.
cdef const double WALD_MAX_Y = 1e150


cdef void wald_block(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Reals u = new_reals(&source)
    cdef double mean, scale, square, y, w, smaller
    cdef Py_ssize_t i
    uniforms(source, n, u)
    for i in range(n):
        mean, scale, square = args[0].real[i], args[1].real[i], out[i] * out[i]
        y = 0.5 * square * (mean / scale)
        w = 1 + y + sqrt(y * (y + 2))
        smaller = (scale if y > WALD_MAX_Y else mean) / (square if y > WALD_MAX_Y else w)
        out[i] = mean * w if u[i] * (1 + w) > w else smaller


if DRAWS:
    law = define("wald", REAL, <Kernel>wald_block, {"mean": POSITIVE, "scale": POSITIVE})
    law.noise = normals
    in_c(law, "wald")
