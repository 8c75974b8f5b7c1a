# The power law on [0, 1], from a standard exponential E, which `out` holds on entry.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport Source
# From core/columns.pxi: divide, exponentiate
# From core/registry.pxi: define, DRAWS, in_c, law, POSITIVE, variant
# From methods/inversion.pxi: falling_exponentials
# From methods/ziggurat.pxi: exponentials


cdef void power_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """exp(-E / a)."""
    divide(args[0], n, out)
    exponentiate(-1, n, out)


if DRAWS:
    law = define("power", REAL, <Kernel>power_block, {"a": POSITIVE})
    law.noise = exponentials
    in_c(law, "power")
    variant("power/inversion", law, falling_exponentials, law.block)
