# Exponential, with a scale and then a location.

from driver.law cimport Column, FloatsOut, Kernel, REAL, real_value, RealsOut, Value
from engine.lanes cimport BitGen
from engine.source cimport Source, Supply
from libc.math cimport fabs, NAN
# From core/columns.pxi: scale_and_shift, scale_and_shift_floats
# From core/functions.pxi: describe, functions, hazard_at, log_hazard_at, put, put_tail, Query,
#     tail_of_hazard
# From core/registry.pxi: ANY_REAL, define, DRAWS, FUNCTIONS, in_c, law, NON_NEGATIVE, variant
# From core/steps.pxi: float32_steps, is_size, words_of
# From methods/inversion.pxi: rising_exponentials
# From methods/ziggurat.pxi: EXPONENTIAL_LAYERS, exponentials, next_exponential, next_float,
#     ziggurat_floats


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


cdef double exponential_step(BitGen* bitgen, double scale) noexcept nogil:
    cdef Supply supply
    return fabs(scale) * next_exponential(words_of(bitgen, &supply)) if is_size(scale) else NAN


cdef double exponential_step32(BitGen* bitgen) noexcept nogil:
    cdef Supply supply
    return next_float(&EXPONENTIAL_LAYERS, words_of(bitgen, &supply))


cdef void exponential_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = 0 - q.x[i]


cdef void exponential_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_tail(out, i, tail_of_hazard(q.x[i], q.more[i]), 1)


cdef void exponential_quantiles(Query q, RealsOut out) noexcept nogil:
    """These are cumulative hazards, from which several other laws take their quantiles."""
    for i in range(q.n):
        hazard = hazard_at(q.x[i], q.more[i])
        put(out, i, hazard, log_hazard_at(hazard, q.more[i]))


if DRAWS:
    law = define(
        "exponential", REAL, <Kernel>exponential_block, {"scale": NON_NEGATIVE, "loc": ANY_REAL}
    )
    law.noise, law.single, law.step = exponentials, exponential_single, <void*>exponential_step
    law.block32 = <Kernel>exponential_block32
    variant("exponential/inversion", law, rising_exponentials, law.block)
    float32_steps["standard_exponential"] = <size_t>exponential_step32
    in_c(law, "standard_exponential", quick=True, fixed={"scale": 1, "loc": 0})
    in_c(law, "exponential", quick=True, fixed={"loc": 0})

if FUNCTIONS:
    functions = describe(
        "exponential", REAL, 2, exponential_log_density, exponential_tails, exponential_quantiles, 0
    )
    functions.loc, functions.scale, functions.in_logs = 1, 0, True
