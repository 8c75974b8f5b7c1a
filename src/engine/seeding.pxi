# The engine's first state, from a seed sequence.
#
# NumPy's `SeedSequence` takes longer over 32 words than all else that makes a generator. So its
# hashes, which NumPy keeps fixed, are computed here: O'Neill, "Developing a seed_seq alternative"
# (2015).

from engine.lanes cimport Engine, LANES
from libc.stdint cimport uint32_t, uint64_t
from numpy.random.bit_generator cimport SeedSequence


cdef const uint32_t FIRST_FACTOR = 0x43B0D7E5U
cdef const uint32_t GROWTH = 0x931E8875U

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


cdef inline uint32_t stirred(uint32_t into, uint32_t word, uint32_t* factor) noexcept:
    cdef uint32_t mixed = 0xCA01F9DDU * into - 0x4973F715U * scrambled(word, factor, GROWTH)
    return mixed ^ mixed >> 16


cdef void pool_of(const uint32_t* words, uint32_t* pool) noexcept:
    """That of `SeedSequence(words)`, for POOL_SIZE words."""
    cdef uint32_t factor = FIRST_FACTOR
    cdef int i, j
    for i in range(POOL_SIZE):
        pool[i] = scrambled(words[i], &factor, GROWTH)
    for i in range(POOL_SIZE):
        for j in range(POOL_SIZE):
            if i != j:
                pool[j] = stirred(pool[j], pool[i], &factor)


cdef bint is_plain(entropy, tuple key) noexcept:
    """Whether a sequence hashes POOL_SIZE words of entropy, and one for each part of its key."""
    for part in key:
        if type(part) is not int or not 0 <= part <= 0xFFFFFFFF:
            return False
    return type(entropy) is int and entropy >= 0 and not entropy >> 32 * POOL_SIZE


cdef SeedSequence plain_sequence(entropy, tuple key):
    """`SeedSequence(entropy, spawn_key=key)`, for plain arguments."""
    cdef SeedSequence new = SeedSequence.__new__(SeedSequence)
    cdef cnp.ndarray pool = cnp.PyArray_SimpleNew(1, [POOL_SIZE], cnp.NPY_UINT32)
    cdef uint32_t* mixer = <uint32_t*>pool.data
    cdef uint64_t low = entropy & 0xFFFFFFFFFFFFFFFF, high = entropy >> 64
    cdef uint32_t[POOL_SIZE] words = [<uint32_t>low, low >> 32, <uint32_t>high, high >> 32]
    cdef uint32_t factor = FIRST_FACTOR, part
    cdef int j
    pool_of(words, mixer)
    for j in range(POOL_SIZE * POOL_SIZE):
        factor *= GROWTH
    for part in key:
        for j in range(POOL_SIZE):
            mixer[j] = stirred(mixer[j], part, &factor)
    new.entropy, new.spawn_key, new.pool_size, new.pool = entropy, key, POOL_SIZE, pool
    return new


cdef list child_sequences(sequence, Py_ssize_t count):
    """`sequence.spawn(count)`, or None for an unusual sequence. The caller holds a lock."""
    if type(sequence) is not SeedSequence:
        return None
    cdef SeedSequence parent = sequence
    cdef uint64_t first = parent.n_children_spawned, i
    if parent.pool_size != POOL_SIZE or (first + count) >> 32:
        return None
    if not is_plain(parent.entropy, parent.spawn_key):
        return None
    parent.n_children_spawned += count
    return [
        plain_sequence(parent.entropy, parent.spawn_key + (i,)) for i in range(first, first + count)
    ]


cdef int seed_from_sequence(Engine* engine, object sequence) except -1:
    cdef cnp.ndarray pool
    cdef int i
    if type(sequence) is SeedSequence:
        pool = cnp.PyArray_FROM_OTF(sequence.pool, cnp.NPY_UINT32, cnp.NPY_ARRAY_IN_ARRAY)
        seed_from_pool(engine, <uint32_t*>pool.data, cnp.PyArray_SIZE(pool))
        return 0
    words = sequence.generate_state(STATE_WORDS, np.uint64).reshape(STATE_WORDS).tolist()
    for i in range(STATE_WORDS):
        engine.s[i % 4][i // 4] = words[i]
    engine.lane = engine.has_half = engine.half = 0
    return 0
