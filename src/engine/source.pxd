# What every kernel is given: random words, and memory for its buffers.

from libc.stdint cimport int32_t, int64_t, uint64_t

from engine.lanes cimport BitGen, Engine, engine_next
from vecmath.bits cimport likely


cdef extern from "engine/workspace.h" nogil:
    enum:
        BLOCK "RV_BLOCK"
        BUFFER_BYTES "RV_BUFFER_BYTES"
        MAX_NESTING "RV_MAX_NESTING"
        WORKSPACE_BYTES "RV_WORKSPACE_BYTES"

    ctypedef struct Workspace "rv_workspace":
        char* start

    bint prepare_workspaces "rv_prepare_workspaces" ()  # once, in each module that opens any
    Workspace* open_workspace "rv_open_workspace" ()
    void close_workspace "rv_close_workspace" (Workspace* space)
    void* as_new "rv_as_new" (void* buffer)


ctypedef bint (*Poll)(void* watcher) noexcept nogil  # returns whether to stop

# Why a fill has failed: "`name` must be `text`, got `value`". With an empty name it is
# the text alone, and the value is a row or -1. With none, it is an overflow.
ctypedef struct Fault:
    const char* name
    const char* text  # NULL while all is well
    double value

# Where one thread's random words come from, and how it hears that it should stop.
ctypedef struct Supply:
    BitGen* bitgen
    Engine* engine     # the built-in engine's state, or NULL for any other bit generator
    const void* ahead  # output that is soon to be written, or NULL
    bint* stopped      # shared by the threads of a fill; NULL for work that is too short to stop
    Poll poll          # NULL on a thread that runs no signal handlers
    void* watcher
    Fault* fault       # NULL for kernels that cannot fail
    bint narrow        # a composition's values are to be rounded to float32
    const char* unfit  # then the rule for float32 that one of its parts has broken, or NULL

# Always passed by value. A function takes buffers by advancing its own copy of `spare`, so they are
# free again when it returns, and there is nothing to release.
ctypedef struct Source:
    Supply* supply
    char* spare

# Buffers of one block.
ctypedef double* Reals
ctypedef int64_t* Counts
ctypedef uint64_t* Words
ctypedef int32_t* Positions


cdef inline Supply supply_from(BitGen* bitgen, Engine* engine) noexcept nogil:
    return Supply(bitgen, engine, NULL, NULL, NULL, NULL, NULL, False, NULL)


cdef inline uint64_t next_word(Source source) noexcept nogil:
    if likely(source.supply.engine != NULL):
        return engine_next(source.supply.engine)
    return source.supply.bitgen.next_uint64(source.supply.bitgen.state)


cdef inline bint interrupted(Source source) noexcept nogil:
    """Call after each block's worth of work. Once it is true, the output no longer matters."""
    cdef Supply* supply = source.supply
    if supply.stopped == NULL:
        return False
    if not supply.stopped[0] and supply.poll != NULL and supply.poll(supply.watcher):
        supply.stopped[0] = True
    return supply.stopped[0]


cdef inline void fail(Source source, const char* name, const char* text, double x) noexcept nogil:
    """Stop the fill. Only compositions can fail, since they draw their own parameters."""
    if not source.supply.stopped[0]:
        source.supply.stopped[0] = True
        source.supply.fault[0] = Fault(name, text, x)


cdef inline void* new_buffers(Source* source, int count) noexcept nogil:
    """One run of memory, with room for `count` blocks of 64-bit items."""
    source.spare += count * BUFFER_BYTES
    return as_new(source.spare - count * BUFFER_BYTES)


cdef inline Reals new_reals(Source* source) noexcept nogil:
    return <Reals>new_buffers(source, 1)


cdef inline Counts new_counts(Source* source) noexcept nogil:
    return <Counts>new_buffers(source, 1)


cdef inline Words new_words(Source* source) noexcept nogil:
    return <Words>new_buffers(source, 1)


cdef inline Positions new_positions(Source* source) noexcept nogil:
    return <Positions>new_buffers(source, 1)
