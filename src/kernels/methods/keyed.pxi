# Uniforms that are a function of a key and an id. They are a stored format, and must never change.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.philox cimport philox, PHILOX_GROUP
from engine.source cimport new_words, Source, Words
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcpy, memset
# From core/registry.pxi: ANY_INTEGER, ARRAY, define, DRAWS
# From core/words.pxi: open_unit


cdef void keyed_block(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef const uint32_t* key = <const uint32_t*>args[0].table
    cdef const uint64_t* ids = <const uint64_t*>args[1].table
    cdef Words words = new_words(&source)
    cdef Py_ssize_t whole = n - n % PHILOX_GROUP
    if whole:
        philox(key, ids, whole, words)
    if whole < n:
        memset(words + whole, 0, 8 * PHILOX_GROUP)
        memcpy(words + whole, ids + whole, 8 * (n - whole))
        philox(key, words + whole, PHILOX_GROUP, words + whole)
    for i in range(n):
        out[i] = open_unit(words[i])


if DRAWS:
    define("keyed", REAL, <Kernel>keyed_block, {"key": ARRAY, "id": ANY_INTEGER})
