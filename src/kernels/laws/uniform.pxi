# Uniform on [low, high).

from driver.law cimport (
    Column, EVERYWHERE, FLOAT32_ONLY, FloatsOut, Kernel, NUMPY_ONLY_OVERFLOW, REAL, real_value,
    RealsOut, Value,
)
from engine.lanes cimport BitGen
from engine.source cimport new_reals, new_words, next_word, Reals, Source, Supply, Words
from libc.math cimport fabs, INFINITY, NAN, nextafter
from libc.stdint cimport int32_t, uint32_t
from vecmath.bits cimport likely, two_to
from vecmath.wide cimport log_ratio, Wide
# From core/columns.pxi: any_varies, fits_float32, float_within, keep_noise
# From core/functions.pxi: describe, functions, is_upper, put, put_ends, Query, real_at
# From core/registry.pxi: ANY_REAL, at_every_row, define, DRAWS, FUNCTIONS, in_c, law, relate
# From core/steps.pxi: float32_steps, is_finite, is_size, words_of
# From core/words.pxi: fill_words, next_uniform, open_uniforms, uniforms


cdef inline double uniform_at(double u, double low, double high) noexcept nogil:
    cdef double shrink = 0.5 if high - low == INFINITY else 1.0
    cdef double grow = 2.0 if high - low == INFINITY else 1.0
    cdef double x = (shrink * low + (shrink * high - shrink * low) * u) * grow
    # Only half as many reals round to `low`, or to `high`, as to a float between them. Giving
    # `high`'s share to `low` keeps `high` out, and makes `low` as likely as its neighbours.
    return low if x >= high else x


cdef void uniform_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef double low = args[0].real[0], high = args[1].real[0]
    cdef Py_ssize_t i
    uniforms(source, n, out)
    if any_varies(args, 2):
        for i in range(n):
            out[i] = uniform_at(out[i], args[0].real[i], args[1].real[i])
    elif low != 0 or high != 1:
        for i in range(n):
            out[i] = uniform_at(out[i], low, high)


cdef inline float unit32(uint32_t bits) noexcept nogil:
    return <float><int32_t>(bits >> 8) * <float>two_to(-24)


cdef void random_block32(
    Source source, const Column* args, Py_ssize_t n, FloatsOut out
) noexcept nogil:
    cdef Words words = new_words(&source)
    cdef Py_ssize_t i
    fill_words(source, (n + 1) // 2, words)
    for i in range(n):
        out[i] = unit32((<uint32_t*>words)[i])


cdef void uniform_block32(
    Source source, const Column* args, Py_ssize_t n, FloatsOut out
) noexcept nogil:
    cdef const double* low = args[0].real
    cdef const double* high = args[1].real
    cdef Reals wide = new_reals(&source)
    cdef Py_ssize_t i
    if not any_varies(args, 2) and low[0] == 0 and high[0] == 1:
        random_block32(source, args, n, out)
        return
    uniform_block(source, args, n, wide)
    for i in range(n):
        out[i] = <float>wide[i]
        if low[i] < high[i] and not low[i] <= out[i] < high[i]:
            out[i] = float_within(low[i], low[i], nextafter(high[i], -INFINITY))


cdef Value random_single(Source source, const Value* args) noexcept nogil:
    return real_value(next_uniform(source))


cdef Value uniform_single(Source source, const Value* args) noexcept nogil:
    return real_value(uniform_at(next_uniform(source), args[0].real, args[1].real))


cdef double random_step(BitGen* bitgen) noexcept nogil:
    cdef Supply supply
    return next_uniform(words_of(bitgen, &supply))


cdef double random_step32(BitGen* bitgen) noexcept nogil:
    cdef Supply supply
    return unit32(<uint32_t>next_word(words_of(bitgen, &supply)))


cdef double uniform_step(BitGen* bitgen, double low, double high) noexcept nogil:
    cdef Supply supply
    cdef double width = high - low, x
    if is_size(width):  # what `uniform_at` then comes to
        x = low + width * next_uniform(words_of(bitgen, &supply))
        if likely(x < high):
            return x
        return low + 0.0
    if not (is_finite(low) and is_finite(high) and low < high):
        return NAN
    return uniform_at(next_uniform(words_of(bitgen, &supply)), low, high)


cdef bint finite_range(const Column* args, Py_ssize_t i) noexcept nogil:
    return fabs(args[1].real[i] - args[0].real[i]) < INFINITY


cdef bint ordered_range(const Column* args, Py_ssize_t i) noexcept nogil:
    return args[0].real[i] <= args[1].real[i]


cdef inline bint is_plain_range(const Column* args, Py_ssize_t i) noexcept nogil:
    cdef double width = args[1].real[i] - args[0].real[i]
    return (width >= 0) & (width < INFINITY)


cdef bint are_plain_ranges(const Column* args, Py_ssize_t n) noexcept nogil:
    return at_every_row(is_plain_range, args, n)


cdef bint range_fits_float32(const Column* args, Py_ssize_t i) noexcept nogil:
    return fits_float32(args[0].real[i]) and fits_float32(args[1].real[i])


cdef void either_way_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """From `low` towards `high`, which NumPy's legacy function lets be the smaller."""
    cdef const double* low = args[0].real
    cdef const double* high = args[1].real
    cdef double sign
    cdef Py_ssize_t i
    if not any_varies(args, 2) and low[0] <= high[0]:
        uniform_block(source, args, n, out)
        return
    uniforms(source, n, out)
    for i in range(n):
        sign = 1.0 if low[i] <= high[i] else -1.0
        out[i] = sign * uniform_at(out[i], sign * low[i], sign * high[i])


cdef Value either_way_single(Source source, const Value* args) noexcept nogil:
    cdef double sign = 1.0 if args[0].real <= args[1].real else -1.0
    return real_value(
        sign * uniform_at(next_uniform(source), sign * args[0].real, sign * args[1].real)
    )


cdef inline double share_of(double start, double stop, double low, double high) noexcept nogil:
    """(stop - start) / (high - low), even if the width overflows."""
    cdef double half = 1.0 if high - low < INFINITY else 0.5
    return (half * stop - half * start) / (half * high - half * low)


cdef inline double part_way(double start, double stop, double share) noexcept nogil:
    cdef double width = stop - start
    return start + (share * width if fabs(width) < INFINITY else share * stop - share * start)


cdef void uniform_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = share_of(0, 1, real_at(q, 0, i), real_at(q, 1, i))


cdef void uniform_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        low, high = real_at(q, 0, i), real_at(q, 1, i)
        half = 1.0 if high - low < INFINITY else 0.5
        out[i] = -log_ratio(half * high - half * low, half) + 0.0


cdef void uniform_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        x, low, high = q.x[i], real_at(q, 0, i), real_at(q, 1, i)
        lower, upper = share_of(low, x, low, high), share_of(x, high, low, high)
        put(out, i, lower if lower <= upper else -upper, 0)


cdef void uniform_quantiles(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        low, high, p = real_at(q, 0, i), real_at(q, 1, i), fabs(q.x[i])
        out[i] = part_way(high, low, p) if is_upper(q.x[i]) else part_way(low, high, p)


cdef void uniform_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_ends(out, i, Wide(real_at(q, 0, i), 0), Wide(real_at(q, 1, i), 0))


if DRAWS:
    ENDS = {"low": ANY_REAL, "high": ANY_REAL}

    law = define("random", REAL, keep_noise, {})
    law.noise, law.block32, law.single = uniforms, <Kernel>random_block32, random_single
    law.step = <void*>random_step
    float32_steps["random"] = <size_t>random_step32
    in_c(law, "random")

    law = define("open_random", REAL, keep_noise, {})
    law.noise = open_uniforms

    law = define("uniform", REAL, <Kernel>uniform_block, ENDS)
    law.block32, law.single, law.step = <Kernel>uniform_block32, uniform_single, <void*>uniform_step
    relate(law, finite_range, "high - low must be finite", NUMPY_ONLY_OVERFLOW, are_plain_ranges)
    relate(law, ordered_range, "low must be <= high", EVERYWHERE, are_plain_ranges)
    relate(law, range_fits_float32, "both ends must be within the range of float32", FLOAT32_ONLY)
    in_c(law, "uniform")

    law = define("legacy_uniform", REAL, <Kernel>either_way_block, ENDS)
    law.single = either_way_single
    relate(law, finite_range, "high - low must be finite", NUMPY_ONLY_OVERFLOW, are_plain_ranges)

if FUNCTIONS:
    functions = describe("uniform", REAL, 2, uniform_log_density, uniform_tails, uniform_quantiles)
    functions.density, functions.ends, functions.plain_levels = uniform_density, uniform_ends, True
