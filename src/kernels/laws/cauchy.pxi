# Cauchy, by its quantile function. `out` holds uniforms in (0, 1) on entry.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport next_word, Source
from vecmath.elementary cimport Direction, sincospi
# From core/columns.pxi: scale_and_shift
# From core/registry.pxi: ANY_REAL, define, DRAWS, in_c, law, POSITIVE
# From core/words.pxi: open_uniforms, open_unit


cdef inline double cauchy_quantile(double u) noexcept nogil:
    cdef Direction direction = sincospi(u - 0.5)
    return direction.sin / direction.cos


cdef void cauchy_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = cauchy_quantile(out[i])
    scale_and_shift(args[0], args[1], n, out)


cdef Value cauchy_single(Source source, const Value* args) noexcept nogil:
    return real_value(args[0].real + args[1].real * cauchy_quantile(open_unit(next_word(source))))


if DRAWS:
    law = define("cauchy", REAL, <Kernel>cauchy_block, {"loc": ANY_REAL, "scale": POSITIVE})
    law.noise, law.single = open_uniforms, cauchy_single
    in_c(law, "standard_cauchy", quick=True, fixed={"loc": 0, "scale": 1})
