# Random words and uniforms, a block at a time.

from driver.law cimport RealsOut
from engine.lanes cimport BitGen, engine_fill, engine_next, LANES
from engine.source cimport next_word, Source, Supply
from libc.stdint cimport int64_t, uint64_t
from vecmath.bits cimport from_bits, prefetch, to_bits, two_to, unit
from vecmath.elementary cimport at_least


cdef inline double scalar_unit(uint64_t word) noexcept nogil:
    """What `unit` gives, in the form that is quickest outside a vector."""
    return <int64_t>(word >> 11) * two_to(-53)


cdef inline void fill_foreign(
    Source source, bint as_units, Py_ssize_t n, uint64_t* out
) noexcept nogil:
    """Words, or the uniforms that they give, from a bit generator that is not the built-in one.

    Measured: converting and prefetching take no time while the next call is awaited.
    """
    cdef Supply* supply = source.supply
    cdef BitGen bitgen = supply.bitgen[0]
    cdef const uint64_t* ahead = <const uint64_t*>supply.ahead if supply.ahead else out
    cdef uint64_t word
    cdef Py_ssize_t i, j
    for i in range(n // LANES):
        prefetch(ahead + i * LANES)
        for j in range(LANES):
            word = bitgen.next_uint64(bitgen.state)
            out[i * LANES + j] = to_bits(scalar_unit(word)) if as_units else word
    for i in range(n - n % LANES, n):
        word = bitgen.next_uint64(bitgen.state)
        out[i] = to_bits(scalar_unit(word)) if as_units else word
    supply.ahead = NULL


cdef inline void fill(Source source, bint as_units, Py_ssize_t n, uint64_t* out) noexcept nogil:
    cdef Supply* supply = source.supply
    cdef uint64_t word
    cdef Py_ssize_t i
    if supply.engine == NULL:
        fill_foreign(source, as_units, n, out)
        return
    if n >= LANES:
        engine_fill(supply.engine, as_units, n // LANES, out, supply.ahead if supply.ahead else out)
        supply.ahead = NULL
    for i in range(n - n % LANES, n):
        word = engine_next(supply.engine)
        out[i] = to_bits(scalar_unit(word)) if as_units else word


cdef void fill_words(Source source, Py_ssize_t n, uint64_t* words) noexcept nogil:
    fill(source, False, n, words)


cdef inline double above_zero(double u) noexcept nogil:
    """Moves a uniform of zero to the middle of its cell."""
    return at_least(u, two_to(-54))


cdef inline double open_unit(uint64_t word) noexcept nogil:
    return above_zero(unit(word))


cdef inline double midpoint_unit(uint64_t word) noexcept nogil:
    """The top 52 bits as an odd multiple of 2^-53: symmetric about 1/2, and never 0 or 1."""
    return from_bits(to_bits(1.0) | word >> 12) - (1 - two_to(-53))


cdef inline double next_uniform(Source source) noexcept nogil:
    return scalar_unit(next_word(source))


cdef inline double next_open_uniform(Source source) noexcept nogil:
    return above_zero(next_uniform(source))


cdef void uniforms(Source source, Py_ssize_t n, RealsOut out) noexcept nogil:
    fill(source, True, n, <uint64_t*>out)


cdef void open_uniforms(Source source, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Py_ssize_t i
    uniforms(source, n, out)
    for i in range(n):
        out[i] = above_zero(out[i])
