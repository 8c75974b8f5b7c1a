# The hashes of NumPy's `SeedSequence`, which NumPy keeps fixed.
#
# Its own code takes longer over 32 words than all else that makes a generator, and needs Python.
# O'Neill, "Developing a seed_seq alternative" (2015).

from libc.stdint cimport uint32_t, uint64_t

from engine.lanes cimport Engine, LANES


cdef enum:
    STATE_WORDS = 4 * LANES
    POOL_SIZE = 4  # a seed sequence's default


cdef inline uint32_t scrambled(uint32_t value, uint32_t* factor, uint32_t growth) noexcept nogil:
    value ^= factor[0]
    factor[0] *= growth
    value *= factor[0]
    return value ^ value >> 16


cdef inline uint32_t hashed(uint32_t word, uint32_t* factor) noexcept nogil:
    return scrambled(word, factor, 0x931E8875U)


cdef inline uint32_t stirred(uint32_t into, uint32_t word, uint32_t* factor) noexcept nogil:
    cdef uint32_t mixed = 0xCA01F9DDU * into - 0x4973F715U * hashed(word, factor)
    return mixed ^ mixed >> 16


cdef inline uint32_t pool_of(const uint32_t* words, uint32_t* pool) noexcept nogil:
    """That of `SeedSequence(words)`, for POOL_SIZE words. Returns the factor for `stir_in`."""
    cdef uint32_t factor = 0x43B0D7E5U
    cdef int i, j
    for i in range(POOL_SIZE):
        pool[i] = hashed(words[i], &factor)
    for i in range(POOL_SIZE):
        for j in range(POOL_SIZE):
            if i != j:
                pool[j] = stirred(pool[j], pool[i], &factor)
    return factor


cdef inline void stir_in(uint32_t* pool, uint32_t word, uint32_t* factor) noexcept nogil:
    """One more word of entropy."""
    cdef int j
    for j in range(POOL_SIZE):
        pool[j] = stirred(pool[j], word, factor)


cdef inline void seed_from_pool(Engine* engine, const uint32_t* pool, size_t size) noexcept nogil:
    """With the words of `SeedSequence.generate_state`."""
    cdef uint32_t factor = 0x8B51F9DDU
    cdef uint64_t low, high
    cdef size_t i
    for i in range(STATE_WORDS):
        low = scrambled(pool[2 * i % size], &factor, 0x58F38DEDU)
        high = scrambled(pool[(2 * i + 1) % size], &factor, 0x58F38DEDU)
        engine.s[i % 4][i // 4] = low | high << 32
    engine.lane = engine.has_half = engine.half = 0
    engine.guest = NULL
