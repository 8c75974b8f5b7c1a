# Rayleigh, from a standard exponential E, which `out` holds on entry.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport Source
from libc.math cimport sqrt
# From core/registry.pxi: define, DRAWS, in_c, law, NON_NEGATIVE, variant
# From methods/inversion.pxi: rising_exponentials
# From methods/ziggurat.pxi: exponentials


cdef void rayleigh_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """scale sqrt(2 E)."""
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = args[0].real[i] * sqrt(2 * out[i])


if DRAWS:
    law = define("rayleigh", REAL, <Kernel>rayleigh_block, {"scale": NON_NEGATIVE})
    law.noise = exponentials
    in_c(law, "rayleigh")
    variant("rayleigh/inversion", law, rising_exponentials, law.block)
