# The classical Pareto law, from a standard exponential E, which `out` holds on entry.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport Source
# From core/columns.pxi: divide, exponentiate
# From core/registry.pxi: define, DRAWS, in_c, law, POSITIVE, variant
# From methods/inversion.pxi: rising_exponentials
# From methods/ziggurat.pxi: exponentials


cdef void pareto_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """scale exp(E / a)."""
    cdef Py_ssize_t i
    divide(args[0], n, out)
    exponentiate(0.5, n, out)
    for i in range(n):
        out[i] = args[1].real[i] * out[i] * out[i]


if DRAWS:
    law = define("pareto", REAL, <Kernel>pareto_block, {"a": POSITIVE, "scale": POSITIVE})
    law.noise = exponentials
    in_c(law, "classical_pareto")
    variant("pareto/inversion", law, rising_exponentials, law.block)
