# Recognising the built-in engine behind a `bitgen_t`.

from engine.lanes cimport BitGen, Engine
from engine.source cimport Supply, prepare_workspaces, supply_from

from rvgen_core._engine import NEXT_WORD_ADDRESS

cdef size_t BUILT_IN = NEXT_WORD_ADDRESS

if not prepare_workspaces():
    raise MemoryError("no thread-local storage is left")


cdef inline Supply supply_of(BitGen* bitgen) noexcept nogil:
    cdef bint built_in = <size_t>bitgen.next_uint64 == BUILT_IN
    return supply_from(bitgen, <Engine*>(bitgen.state if built_in else NULL))
