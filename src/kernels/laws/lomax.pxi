# Lomax, which is NumPy's Pareto, from a standard exponential E, which `out` holds on entry.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport Source
from vecmath.elementary cimport expm1
# From core/columns.pxi: divide
# From core/registry.pxi: define, DRAWS, in_c, law, POSITIVE, variant
# From methods/inversion.pxi: rising_exponentials
# From methods/ziggurat.pxi: exponentials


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


if DRAWS:
    law = define("lomax", REAL, <Kernel>lomax_block, {"a": POSITIVE, "scale": POSITIVE})
    law.noise = exponentials
    in_c(law, "pareto", quick=False, fixed={"scale": 1})
    variant("lomax/inversion", law, rising_exponentials, law.block)
