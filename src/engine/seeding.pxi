# The engine's first state, from a seed sequence.
#
# NumPy's `SeedSequence` takes longer over 32 words than all else that makes a generator. So its
# hashes, which NumPy keeps fixed, are computed here: O'Neill, "Developing a seed_seq alternative"
# (2015).

from engine.lanes cimport Engine, LANES
from libc.stdint cimport uint32_t, uint64_t


cdef object SEED_SEQUENCE = np.random.SeedSequence

cdef enum:
    STATE_WORDS = 4 * LANES
    POOL_SIZE = 4  # a seed sequence's default


cdef inline uint32_t scrambled(uint32_t value, uint32_t* factor, uint32_t growth) noexcept:
    value ^= factor[0]
    factor[0] *= growth
    value *= factor[0]
    return value ^ value >> 16


cdef void seed_from_pool(Engine* engine, const uint32_t* pool, Py_ssize_t size) noexcept:
    """With the words of `SeedSequence.generate_state`."""
    cdef uint32_t factor = 0x8B51F9DDU
    cdef uint64_t low, high
    cdef int i
    for i in range(STATE_WORDS):
        low = scrambled(pool[2 * i % size], &factor, 0x58F38DEDU)
        high = scrambled(pool[(2 * i + 1) % size], &factor, 0x58F38DEDU)
        engine.s[i % 4][i // 4] = low | high << 32
    engine.lane = engine.has_half = engine.half = 0


cdef void seed_from_words(Engine* engine, const uint32_t* words) noexcept:
    """With the pool of `SeedSequence(words)`, for POOL_SIZE words."""
    cdef uint32_t pool[POOL_SIZE]
    cdef uint32_t factor = 0x43B0D7E5U, mixed
    cdef int i, j
    for i in range(POOL_SIZE):
        pool[i] = scrambled(words[i], &factor, 0x931E8875U)
    for i in range(POOL_SIZE):
        for j in range(POOL_SIZE):
            if i != j:
                mixed = 0xCA01F9DDU * pool[j]
                mixed -= 0x4973F715U * scrambled(pool[i], &factor, 0x931E8875U)
                pool[j] = mixed ^ mixed >> 16
    seed_from_pool(engine, pool, POOL_SIZE)


cdef int seed_from_sequence(Engine* engine, object sequence) except -1:
    cdef cnp.ndarray pool
    cdef int i
    if type(sequence) is SEED_SEQUENCE:
        pool = cnp.PyArray_FROM_OTF(sequence.pool, cnp.NPY_UINT32, cnp.NPY_ARRAY_IN_ARRAY)
        seed_from_pool(engine, <uint32_t*>pool.data, cnp.PyArray_SIZE(pool))
        return 0
    words = sequence.generate_state(STATE_WORDS, np.uint64).reshape(STATE_WORDS).tolist()
    for i in range(STATE_WORDS):
        engine.s[i % 4][i // 4] = words[i]
    engine.lane = engine.has_half = engine.half = 0
    return 0
