from libc.stdint cimport uint32_t, uint64_t


cdef extern from "numpy/random/bitgen.h" nogil:
    # Declared again so that kernels need not import NumPy, and know that the call cannot raise.
    ctypedef struct BitGen "bitgen_t":
        void* state
        uint64_t (*next_uint64)(void* state) noexcept nogil


cdef extern from "engine/lanes.h" nogil:
    enum:
        LANES "RV_LANES"

    ctypedef struct Engine "rv_engine":
        uint64_t s[4][8]
        uint32_t lane
        uint32_t has_half
        uint32_t half
        void* guest

    uint64_t engine_next "rv_engine_next" (Engine* engine)
    void engine_skip "rv_engine_skip" (Engine* engine, int steps)
    void engine_fill "rv_engine_fill" (
        Engine* engine, bint as_units, Py_ssize_t steps, uint64_t* words, const void* ahead
    )
