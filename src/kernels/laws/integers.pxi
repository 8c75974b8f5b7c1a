# Uniform integers in [low, low + span], in arithmetic modulo 2^64.
#
# Lemire, "Fast random integer generation in an interval", ACM TOMACS 29 (2019). Fixed and varying
# bounds use their words alike, so equal bounds give equal values, as in NumPy.

from driver.law cimport Column, CountsOut, INTEGER, integer_value, Kernel, Value
from engine.bounded cimport at_most_span, is_surplus
from engine.source cimport new_words, next_word, Source, Words
from libc.stdint cimport int64_t, uint32_t, uint64_t
# From core/registry.pxi: ANY_INTEGER, define, DRAWS, law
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


cdef void words_block(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    fill_words(source, n, <uint64_t*>out)


if DRAWS:
    law = define(
        "integers", INTEGER, <Kernel>integers_block, {"low": ANY_INTEGER, "span": ANY_INTEGER}
    )
    law.single = integers_single
    define("words", INTEGER, words_block, {})
