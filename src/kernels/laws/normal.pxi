# Normal: by the ziggurat, by inversion, or as in Box and Muller, "A note on the generation of
# random normal deviates", Ann. Math. Statist. 29 (1958).

from driver.law cimport Column, FloatsOut, Kernel, REAL, real_value, RealsOut, Value
from engine.lanes cimport BitGen
from engine.source cimport new_reals, new_words, Reals, Source, Supply, Words
from libc.math cimport NAN, sqrt
from vecmath.elementary cimport Direction, LOG_ROOT_TWO_PI, sincospi
# From core/columns.pxi: location_scale_block, scale_and_shift_floats
# From core/functions.pxi: describe, functions, put_tail, Query
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, LOCATION_AND_SCALE, variant
# From core/steps.pxi: float32_steps, is_finite, is_size, words_of
# From core/words.pxi: fill_words, midpoint_unit
# From methods/inversion.pxi: falling_exponentials, normals_by_inversion
# From methods/ziggurat.pxi: next_float, next_normal, NORMAL_LAYERS, normals, with_sign,
#     ziggurat_floats
# From special/normal_integral.pxi: normal_scores, normal_tail


cdef void normals_by_box_muller(Source source, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Reals energy = new_reals(&source), x = new_reals(&source), y = new_reals(&source)
    cdef Words words = new_words(&source)
    cdef Direction direction
    cdef double radius
    cdef Py_ssize_t i, pairs = (n + 1) // 2
    falling_exponentials(source, pairs, energy)
    fill_words(source, pairs, words)
    for i in range(pairs):  # an angle in the right half-plane, and a sign that may mirror it
        radius, direction = sqrt(2 * energy[i]), sincospi(midpoint_unit(words[i]) - 0.5)
        x[i], y[i] = with_sign(radius * direction.cos, words[i]), radius * direction.sin
    for i in range(n // 2):
        out[2 * i], out[2 * i + 1] = x[i], y[i]
    if n % 2:
        out[n - 1] = x[pairs - 1]


cdef void normal_block32(
    Source source, const Column* args, Py_ssize_t n, FloatsOut out
) noexcept nogil:
    ziggurat_floats(&NORMAL_LAYERS, source, n, out)
    scale_and_shift_floats(args[0], args[1], n, out)


cdef Value normal_single(Source source, const Value* args) noexcept nogil:
    return real_value(args[0].real + args[1].real * next_normal(source))


cdef double normal_step(BitGen* bitgen, double loc, double scale) noexcept nogil:
    cdef Supply supply
    if not (is_finite(loc) and is_size(scale)):
        return NAN
    return (loc + 0.0) + scale * next_normal(words_of(bitgen, &supply))


cdef double normal_step32(BitGen* bitgen) noexcept nogil:
    cdef Supply supply
    return next_float(&NORMAL_LAYERS, words_of(bitgen, &supply))


cdef void normal_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = -0.5 * q.x[i] * q.x[i] - LOG_ROOT_TWO_PI


cdef void normal_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_tail(out, i, normal_tail(q.x[i]), 1)


if DRAWS:
    law = define("normal", REAL, <Kernel>location_scale_block, LOCATION_AND_SCALE)
    law.noise, law.block32, law.single = normals, <Kernel>normal_block32, normal_single
    law.step = <void*>normal_step
    float32_steps["standard_normal"] = <size_t>normal_step32
    in_c(law, "standard_normal", quick=True, fixed={"loc": 0, "scale": 1})
    in_c(law, "normal")
    variant("normal/box-muller", law, normals_by_box_muller, law.block)
    variant("normal/inversion", law, normals_by_inversion, law.block)

if FUNCTIONS:
    functions = describe("normal", REAL, 2, normal_log_density, normal_tails, normal_scores)
    functions.loc, functions.scale, functions.plain_levels = 0, 1, True
