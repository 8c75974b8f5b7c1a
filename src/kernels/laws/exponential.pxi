# Exponential, with a scale and then a location.

from driver.law cimport Column, FloatsOut, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport Source
# From core/columns.pxi: scale_and_shift, scale_and_shift_floats
# From core/registry.pxi: ANY_REAL, define, DRAWS, in_c, law, NON_NEGATIVE, variant
# From methods/inversion.pxi: rising_exponentials
# From methods/ziggurat.pxi: EXPONENTIAL_LAYERS, exponentials, next_exponential, ziggurat_floats


cdef void exponential_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    scale_and_shift(args[1], args[0], n, out)


cdef void exponential_block32(
    Source source, const Column* args, Py_ssize_t n, FloatsOut out
) noexcept nogil:
    ziggurat_floats(&EXPONENTIAL_LAYERS, source, n, out)
    scale_and_shift_floats(args[1], args[0], n, out)


cdef Value exponential_single(Source source, const Value* args) noexcept nogil:
    return real_value(args[1].real + args[0].real * next_exponential(source))


if DRAWS:
    law = define(
        "exponential", REAL, <Kernel>exponential_block, {"scale": NON_NEGATIVE, "loc": ANY_REAL}
    )
    law.noise, law.single = exponentials, exponential_single
    law.block32 = <Kernel>exponential_block32
    variant("exponential/inversion", law, rising_exponentials, law.block)
    in_c(law, "standard_exponential", quick=True, fixed={"scale": 1, "loc": 0})
    in_c(law, "exponential", quick=True, fixed={"loc": 0})
