# A sampler as code without Python sees it: the C API's handles, streams, and Numba.

from libc.stdint cimport int64_t
from libc.stdlib cimport free, malloc

from driver.law cimport Law, Value


cdef extern from "driver/publish.h" nogil:
    bint publish "rv_publish" (void* slot, void* value)
    void* published "rv_published" (const void* slot)
    int64_t add_to_count "rv_count" (int64_t* count, int64_t change)  # returns what it was

cdef extern from "Python.h":
    const Py_ssize_t ALL_DRAWS "PY_SSIZE_T_MAX"


ctypedef struct Planned:
    const Law* law
    const Value* values

ctypedef struct Large:
    Planned plan
    Value table  # one that it owns, or NULL

# One of a law's functions. Its kernel takes a request, the argument, and the law's parameters.
ctypedef struct Evaluator:
    const Law* law
    const char* for_reals
    const char* for_integers

ctypedef struct Prepared:
    Planned plain           # its law is NULL if the sampler needs Python or has array parameters
    Py_ssize_t large_from   # fills of so many draws use another plan, unless this is 0
    Large* large            # that plan, once it has been needed
    bint is_deferred        # only Python can make that plan; else it is the law's table
    int event_axes
    Py_ssize_t event[2]
    Py_ssize_t width        # items in a draw
    const Value* outcomes   # what a Discrete's indices stand for, or NULL
    bint counts             # whether the results are integers
    const Evaluator** functions  # for Numba, or NULL


cdef inline void free_large(Large* large) noexcept nogil:
    if large != NULL:
        free(<void*>large.table.table)
        free(large)


cdef inline void offer_large(Prepared* prepared, Planned plan, void* table) noexcept nogil:
    """If another thread was first, its plan stands: both draw the same values."""
    cdef Large* large = <Large*>malloc(sizeof(Large))
    if large == NULL:
        free(table)
        return
    large.plan, large.table.table = plan, table
    if table != NULL:
        large.plan = Planned(plan.law.tabulated, &large.table)
    if not publish(&prepared.large, large):
        free_large(large)


cdef inline const Planned* planned_for(Prepared* prepared, Py_ssize_t draws) noexcept nogil:
    """As `Plan.for_fill`. It is NULL if Python has yet to make it, or if memory has run out."""
    cdef Planned plain = prepared.plain
    if not 0 < prepared.large_from <= draws:
        return &prepared.plain
    if published(&prepared.large) == NULL and not prepared.is_deferred:
        offer_large(prepared, plain, plain.law.tabulate(plain.values, ALL_DRAWS))
    return <Planned*>published(&prepared.large)


cdef inline void look_up_outcomes(
    const Prepared* prepared, Py_ssize_t n, Value* out
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(0 if prepared.outcomes == NULL else n):
        out[i] = prepared.outcomes[out[i].integer]


cdef inline Planned planned(plan):
    cdef size_t law, values
    law, values = plan.addresses
    return Planned(<const Law*>law, <const Value*>values)


cdef inline const Evaluator** find_functions(str family) except NULL:
    """A law's functions, in the order of the registry's `FUNCTIONS`."""
    from rvgen_core._compiled._registry import evaluators
    return <const Evaluator**><size_t>evaluators(family).buffer_info()[0]
