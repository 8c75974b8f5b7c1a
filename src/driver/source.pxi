# Recognising the built-in engine behind a `bitgen_t`.

from engine.lanes cimport BitGen, Engine, Source

from rvgen_core._engine import NEXT_WORD_ADDRESS

cdef size_t BUILT_IN = NEXT_WORD_ADDRESS


cdef inline Source source_of(BitGen* bitgen) noexcept nogil:
    cdef bint built_in = <size_t>bitgen.next_uint64 == BUILT_IN
    return Source(bitgen, <Engine*>(bitgen.state if built_in else NULL), NULL)
