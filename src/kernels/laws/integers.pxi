# Uniform integers in [low, low + span], in arithmetic modulo 2^64.
#
# Lemire, "Fast random integer generation in an interval", ACM TOMACS 29 (2019). Fixed and varying
# bounds use their words alike, so equal bounds give equal values, as in NumPy.

from driver.law cimport Column, CountsOut, INTEGER, integer_value, Kernel, RealsOut, Value
from engine.bounded cimport at_most_span, is_surplus
from engine.lanes cimport BitGen
from engine.source cimport new_words, next_word, Source, Supply, Words
from libc.math cimport fabs
from libc.stdint cimport int64_t, uint32_t, uint64_t
from vecmath.bits cimport two_to
from vecmath.elementary cimport log
from vecmath.wide cimport difference, Wide, wide_integer, wide_unsigned
# From core/functions.pxi: count_at, describe, functions, is_upper, put, put_ends, Query
# From core/registry.pxi: ANY_INTEGER, define, DRAWS, FUNCTIONS, law
# From core/steps.pxi: words_of
# From core/words.pxi: fill_words


# Measured: below this span, half a word for each value rarely needs a second look.
cdef const uint64_t NARROW_SPAN = 16777216


cdef void narrow_integers(
    Source source, const int64_t* low, const int64_t* span, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Words words = new_words(&source)
    cdef const uint32_t* halves = <const uint32_t*>words
    cdef uint64_t product, suspect = 0
    cdef Py_ssize_t i
    fill_words(source, (n + 1) // 2, words)
    for i in range(n):
        product = <uint64_t>halves[i] * <uint32_t>(span[i] + 1)
        out[i] = <int64_t>(<uint64_t>low[i] + (product >> 32))
        suspect |= (product & 0xFFFFFFFFULL) - <uint64_t>span[i]
    if suspect >> 63:
        for i in range(n):
            if is_surplus(halves[i], <uint32_t>(span[i] + 1)):
                out[i] = <int64_t>(low[i] + at_most_span(source, next_word(source), span[i]))


cdef void integers_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef const int64_t* low = args[0].integer
    cdef const int64_t* span = args[1].integer
    cdef Words words = new_words(&source)
    cdef uint64_t widest = 0
    cdef Py_ssize_t i
    for i in range(n if args[1].varies else 1):
        widest |= span[i]
    if widest < NARROW_SPAN:
        narrow_integers(source, low, span, n, out)
        return
    fill_words(source, n, words)
    for i in range(n):
        out[i] = <int64_t>(low[i] + at_most_span(source, words[i], span[i]))


cdef Value integers_single(Source source, const Value* args) noexcept nogil:
    cdef uint64_t offset = at_most_span(source, next_word(source), args[1].integer)
    return integer_value(<int64_t>(args[0].integer + offset))


cdef int64_t integers_step(BitGen* bitgen, int64_t low, int64_t span) noexcept nogil:
    cdef Supply supply
    cdef Source source = words_of(bitgen, &supply)
    return <int64_t>(low + at_most_span(source, next_word(source), span))


cdef void words_block(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    fill_words(source, n, <uint64_t*>out)


cdef inline double how_many(Query q, Py_ssize_t i) noexcept nogil:
    return wide_unsigned(q.args[1].integer[i]).head + 1


cdef inline Wide last_integer(Query q, Py_ssize_t i) noexcept nogil:
    return wide_integer(<int64_t>(<uint64_t>q.args[0].integer[i] + q.args[1].integer[i]))


cdef void integers_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = 1 / how_many(q, i)


cdef void integers_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = -log(how_many(q, i))


cdef void integers_tails(Query q, RealsOut out) noexcept nogil:
    """The tail that is asked for is one division, so that cdf(8) of ten digits is 0.9."""
    for i in range(q.n):
        k = count_at(q, i)
        lower = (difference(k, wide_integer(q.args[0].integer[i])) + 1) / how_many(q, i)
        upper = difference(last_integer(q, i), k) / how_many(q, i)
        limit = 0.5 + q.side * (0.5 - two_to(-10))
        put(out, i, lower if lower <= limit else -upper, 0)


cdef void integers_quantiles(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        count = fabs(q.x[i]) * how_many(q, i)
        above_first = wide_integer(q.args[0].integer[i]).head + count
        out[i] = last_integer(q, i).head - count if is_upper(q.x[i]) else above_first - 1


cdef void integers_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_ends(out, i, wide_integer(q.args[0].integer[i]), last_integer(q, i))


if DRAWS:
    law = define(
        "integers", INTEGER, <Kernel>integers_block, {"low": ANY_INTEGER, "span": ANY_INTEGER}
    )
    law.single, law.step = integers_single, <void*>integers_step
    define("words", INTEGER, words_block, {})

if FUNCTIONS:
    functions = describe(
        "integers", INTEGER, 2, integers_log_density, integers_tails, integers_quantiles
    )
    functions.density, functions.ends = integers_density, integers_ends
