# Skew normal: (a |Y| + Z) / sqrt(1 + a^2), for standard normals Y and Z.
#
# Henze, "A probabilistic representation of the skew-normal distribution", Scand. J. Statist. 13
# (1986).

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.math cimport fabs, sqrt
from vecmath.elementary cimport at_least, at_most
# From core/columns.pxi: scale_and_shift
# From core/registry.pxi: ANY_REAL, define, DRAWS, in_c, law, POSITIVE
# From methods/ziggurat.pxi: normals


cdef void skew_normal_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals y = new_reals(&source)
    normals(source, n, y)
    for i in range(n):
        a = at_most(at_least(args[0].real[i], -1e150), 1e150)
        out[i] = (a * fabs(y[i]) + out[i]) / sqrt(1 + a * a)
    scale_and_shift(args[1], args[2], n, out)


if DRAWS:
    law = define(
        "skew_normal", REAL, <Kernel>skew_normal_block,
        {"a": ANY_REAL, "loc": ANY_REAL, "scale": POSITIVE},
    )
    law.noise = normals
    in_c(law, "skew_normal")
