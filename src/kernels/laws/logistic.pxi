# Logistic, by its quantile function. `out` holds uniforms in (0, 1) on entry.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport Source
from vecmath.elementary cimport log_ordinary
# From core/columns.pxi: scale_and_shift
# From core/registry.pxi: define, DRAWS, in_c, law, LOCATION_AND_SCALE
# From core/words.pxi: open_uniforms


cdef void logistic_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = log_ordinary(out[i] / (1 - out[i]))
    scale_and_shift(args[0], args[1], n, out)


if DRAWS:
    law = define("logistic", REAL, <Kernel>logistic_block, LOCATION_AND_SCALE)
    law.noise = open_uniforms
    in_c(law, "logistic")
