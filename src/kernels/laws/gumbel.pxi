# Gumbel, from a standard exponential E, which `out` holds on entry.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport Source
from vecmath.elementary cimport log_ordinary
# From core/columns.pxi: scale_and_shift
# From core/registry.pxi: define, DRAWS, in_c, law, LOCATION_AND_SCALE, variant
# From methods/inversion.pxi: falling_exponentials
# From methods/ziggurat.pxi: exponentials


cdef void gumbel_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """loc - scale log(E)."""
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = -log_ordinary(out[i])
    scale_and_shift(args[0], args[1], n, out)


if DRAWS:
    law = define("gumbel", REAL, <Kernel>gumbel_block, LOCATION_AND_SCALE)
    law.noise = exponentials
    in_c(law, "gumbel")
    variant("gumbel/inversion", law, falling_exponentials, law.block)
