# Uniform integers in [0, span], from random words.
#
# Lemire, "Fast random integer generation in an interval", ACM TOMACS 29 (2019).

from libc.stdint cimport uint32_t, uint64_t

from engine.source cimport Source, next_word
from vecmath.bits cimport multiply_high


cdef inline uint64_t at_most_span(Source source, uint64_t word, uint64_t span) noexcept nogil:
    """From `word`, and rarely from further ones."""
    cdef uint64_t size = span + 1, excess
    if size == 0:
        return word
    if word * size < size:
        excess = (0 - size) % size
        while word * size < excess:
            word = next_word(source)
    return multiply_high(word, size)


cdef inline bint is_surplus(uint32_t half, uint32_t size) noexcept nogil:
    """Whether half a word is among the few that would make (half * size) >> 32 uneven."""
    return <uint32_t>(half * size) < size and half * size < (0 - size) % size
