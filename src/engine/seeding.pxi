# The engine's first state, from a seed sequence.

from engine.lanes cimport Engine
from engine.seeds cimport pool_of, POOL_SIZE, seed_from_pool, STATE_WORDS, stir_in
from libc.stdint cimport uint32_t, uint64_t
from numpy.random.bit_generator cimport SeedSequence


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
    cdef uint64_t low = entropy & 0xFFFFFFFFFFFFFFFF, high = entropy >> 64
    cdef uint32_t[POOL_SIZE] words = [<uint32_t>low, low >> 32, <uint32_t>high, high >> 32]
    cdef uint32_t factor = pool_of(words, <uint32_t*>pool.data), part
    for part in key:
        stir_in(<uint32_t*>pool.data, part, &factor)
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
