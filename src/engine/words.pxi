# The functions of the engine's `bitgen_t`.
#
# An engine that is given a state of one of NumPy's bit generators takes one of those as its guest,
# and passes on its words. Others may have copied these pointers, so each serves either way.

from engine.lanes cimport Engine, engine_next
from libc.stdint cimport uint32_t, uint64_t
from numpy.random cimport bitgen_t
from vecmath.bits cimport two_to


cdef uint64_t next_uint64(void* state) noexcept nogil:
    cdef bitgen_t* guest = <bitgen_t*>(<Engine*>state).guest
    return engine_next(<Engine*>state) if guest == NULL else guest.next_uint64(guest.state)


ctypedef uint64_t (*NextWord)(void* state) noexcept nogil

cdef volatile size_t NEXT_WORD = <size_t>next_uint64


cdef uint64_t next_of_guest(void* state) noexcept nogil:
    """It stands in the place of `next_uint64`, so that nothing steps the lanes itself.

    The pointer is volatile, or a linker that merges equal functions would give both one address.
    """
    return (<NextWord>NEXT_WORD)(state)


cdef uint64_t next_raw(void* state) noexcept nogil:
    cdef bitgen_t* guest = <bitgen_t*>(<Engine*>state).guest
    return engine_next(<Engine*>state) if guest == NULL else guest.next_raw(guest.state)


cdef uint32_t next_uint32(void* state) noexcept nogil:
    cdef Engine* engine = <Engine*>state
    cdef bitgen_t* guest = <bitgen_t*>engine.guest
    cdef uint64_t word
    if guest != NULL:
        return guest.next_uint32(guest.state)
    if engine.has_half:
        engine.has_half = False
        return engine.half
    word = engine_next(engine)
    engine.has_half = True
    engine.half = word >> 32
    return <uint32_t>word


cdef double next_double(void* state) noexcept nogil:
    cdef bitgen_t* guest = <bitgen_t*>(<Engine*>state).guest
    if guest != NULL:
        return guest.next_double(guest.state)
    return (engine_next(<Engine*>state) >> 11) * two_to(-53)


# The lanes of a `bitgen_t` may be stepped directly if its `next_uint64` has this address.
NEXT_WORD_ADDRESS = <size_t>next_uint64
