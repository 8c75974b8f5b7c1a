# Generators that are seeded in jitted code.
#
# The holder has an engine of its own. Once Python has the generator, the state moves to that
# object's engine, and the holder's `bitgen` leads there.

from cpython.object cimport PyObject
from engine.lanes cimport BitGen, Engine
from engine.seeds cimport pool_of, POOL_SIZE, seed_from_pool, stir_in
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcpy, memset
from numpy.random cimport bitgen_t
# From arguments.pxi: Argument, COUNTS, DECLINED, DONE, items_in, Recipe, SIGNED, UNSIGNED
# From holders.pxi: free_holder, Holder, new_holder, settle
# From objects.pxi: bitgen_in, Exposed

from rvgen_core._generator import default_rng


cdef enum:
    MOST_SEED_PARTS = 8

ctypedef struct Seeded:
    Holder holder
    bitgen_t bitgen
    Engine engine
    Py_ssize_t parts  # of the seed, or 0 if it is one number
    uint64_t seed[MOST_SEED_PARTS]


# Others copy a bit generator's pointers, and must follow the state when it moves.

cdef uint64_t forward_uint64(void* state) noexcept nogil:
    return (<BitGen*>state).next_uint64((<BitGen*>state).state)


cdef uint32_t forward_uint32(void* state) noexcept nogil:
    return (<bitgen_t*>state).next_uint32((<bitgen_t*>state).state)


cdef double forward_double(void* state) noexcept nogil:
    return (<bitgen_t*>state).next_double((<bitgen_t*>state).state)


cdef object SOME_ENGINE = default_rng(0).bit_generator
cdef bitgen_t BUILT_IN_BITGEN = bitgen_in(SOME_ENGINE)[0]


cdef object realise_generator(Holder* holder):
    cdef Seeded* made = <Seeded*>holder
    rng = default_rng(tuple([made.seed[i] for i in range(made.parts)]) or made.seed[0])
    bit_generator = rng.bit_generator
    cdef bitgen_t* bitgen = bitgen_in(bit_generator)
    (<Engine*>bitgen.state)[0] = made.engine
    if settle(holder, rng):
        holder.inner, made.bitgen.state = <PyObject*>bit_generator, bitgen.state


cdef void seed_from_parts(Engine* engine, const uint64_t* parts, Py_ssize_t n) noexcept nogil:
    """As `SeedSequence` does: each part gives its 32-bit words, of which it has one at least."""
    cdef uint32_t words[2 * MOST_SEED_PARTS + 1]
    cdef uint32_t pool[POOL_SIZE]
    cdef Py_ssize_t count = 0, i
    memset(words, 0, sizeof(words))
    for i in range(n):
        words[count], words[count + 1] = <uint32_t>parts[i], parts[i] >> 32
        count += 1 + (parts[i] >> 32 != 0)
    cdef uint32_t factor = pool_of(words, pool)
    for i in range(POOL_SIZE, count):
        stir_in(pool, words[i], &factor)
    seed_from_pool(engine, pool, POOL_SIZE)


cdef inline bint read_part(const Argument* given, uint64_t* part) noexcept nogil:
    part[0] = given.value.integer
    return given.form == UNSIGNED or given.form == SIGNED and given.value.integer >= 0


cdef inline bint read_seed(const Argument* given, Py_ssize_t parts, uint64_t* seed) noexcept nogil:
    cdef const Argument* items = <const Argument*>given.parent
    cdef Py_ssize_t i
    for i in range(parts):
        if items != NULL and not read_part(&items[i], &seed[i]):
            return False
        if items == NULL:
            seed[i] = (<const uint64_t*>given.value.table)[i]
            if seed[i] >> 63:
                return False
    return parts != 0 or read_part(given, seed)


cdef int make_generator(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    """The seed: a number, or a few in a vector or a tuple. The option is a tuple's length."""
    cdef bint is_vector = given.form == COUNTS and given.ndim == 1
    cdef Py_ssize_t parts = how.option or (items_in(given) if is_vector else 0)
    cdef uint64_t seed[MOST_SEED_PARTS]
    if parts > MOST_SEED_PARTS or not read_seed(given, parts, seed):
        return DECLINED
    cdef Seeded* made = <Seeded*>new_holder(sizeof(Seeded), realise_generator, free_holder, result)
    if made == NULL:
        return DECLINED
    memcpy(made.seed, seed, max(parts, 1) * sizeof(uint64_t))
    seed_from_parts(&made.engine, made.seed, max(parts, 1))
    made.parts, made.bitgen = parts, BUILT_IN_BITGEN
    made.bitgen.state, result.value.table = &made.engine, &made.bitgen
    (<Exposed*>result.shape)[0] = Exposed(
        NULL, &made.bitgen, <void*>forward_uint64, <void*>forward_uint32, <void*>forward_double
    )
    return DONE
