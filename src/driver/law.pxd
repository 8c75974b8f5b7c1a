# What a law is: the whole interface between the kernels and the driver.

from libc.math cimport INFINITY, fabs, signbit
from libc.stdint cimport int64_t

from engine.source cimport Source


cdef extern from "driver/block.h" nogil:
    # Results. Nothing else that the function touches overlaps them.
    ctypedef double* RealsOut "rv_reals_out"
    ctypedef float* FloatsOut "rv_floats_out"
    ctypedef int64_t* CountsOut "rv_counts_out"

    ctypedef void Apart "rv_apart"  # the result of a function that is never inlined

    # One parameter over one block. It has an entry for every value to be drawn even when it does
    # not vary, so a kernel needs a loop for fixed parameters only where that is faster.
    ctypedef struct Column "rv_column":
        const double* real  # these three are a union
        const int64_t* integer
        const void* table
        bint varies


cdef enum:
    MAX_ARITY = 8
    MAX_RELATIONS = 3


ctypedef union Value:
    double real
    int64_t integer
    const void* table


ctypedef enum Kind:
    REAL
    INTEGER
    TABLE  # a contiguous array that the kernel sees whole
    PLACE  # which item of an array of a given shape each variate belongs to, in C order
    PARTS  # the plans that a composition holds, as an array of `Part`


# The values that one parameter may take. Checks are either strict, for samplers and C callers, or
# NumPy's, for Generator methods, which let infinities and some NaNs through.
ctypedef struct Rule:
    const char* name
    const char* text
    Kind kind
    double low
    double high
    double plain_low  # between these, a real needs no closer look
    double plain_high
    bint may_be_infinite  # even in a strict check
    bint numpy_takes_nan
    bint refuses_minus_zero


# Where a relation applies. A check names its scopes as a sum of these.
cdef enum:
    EVERYWHERE = 1
    NUMPY_ONLY = 2
    NUMPY_ONLY_OVERFLOW = 4  # as NUMPY_ONLY, but raises OverflowError
    FLOAT32_ONLY = 8


ctypedef bint (*Predicate)(const Column* args, Py_ssize_t i) noexcept nogil

ctypedef bint (*Screen)(const Rule* rule, const Value* values, Py_ssize_t n) noexcept nogil

# A rule that ties several parameters together.
ctypedef struct Relation:
    Predicate holds
    Predicate all_hold  # or NULL: a vectorised test of the first i rows, which may fail in error
    const char* text
    int scope


# `out` holds doubles or int64 counts, as the law says; floats for `block32`.
ctypedef void (*Kernel)(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil
ctypedef void (*Noise)(Source source, Py_ssize_t n, RealsOut out) noexcept nogil
ctypedef Value (*Single)(Source source, const Value* args) noexcept nogil
ctypedef void* (*Tabulate)(const Value* args, Py_ssize_t count) noexcept nogil


cdef struct Law:
    Kind result
    int arity
    Rule rules[MAX_ARITY]
    Relation relations[MAX_RELATIONS]
    Screen all_plain      # a vectorised test of one parameter, which most blocks pass
    Kernel block          # draws up to BLOCK variates
    # The rest may be NULL.
    Noise noise           # runs first; `block` then transforms its values in place
    Kernel block32        # draws float32, where rounding the doubles is slow or leaves the support
    Single single         # draws one variate faster than a block of one
    const void* step      # the same for C and Numba: see `kernels/core/steps.pxi`
    Tabulate tabulate     # a malloc'ed table if `count` draws repay it, else NULL
    const Law* tabulated  # draws from that table
    bint takes_long       # one variate may take any time, so even a small fill must hear Ctrl-C
    Py_ssize_t table_min_draws  # if not 0, the table is costly and `tabulate` ignores `count`


# One term of an item's index in an array that is broadcast: (row / inner % length) stride.
ctypedef struct Stretch:
    int64_t inner
    int64_t length  # 0 if the remainder need not be taken
    int64_t stride

# A parameter of a plan that is held by another, and how to find its item for a row of the holder.
ctypedef struct Slot:
    const int64_t* items  # NULL for a PLACE, whose items are their own indices
    const Stretch* stretches
    int count             # of stretches: 0 if the parameter does not vary

ctypedef struct Part:
    const Law* law
    Value values[MAX_ARITY]
    Slot slots[MAX_ARITY]


cdef inline Py_ssize_t cheap_table_from(const Law* law) noexcept nogil:
    """The least fill that a kept law draws from a cheap table. A step is as quick for one value."""
    return 1 if law.step == NULL else 2


cdef inline bint is_pointer(Kind kind) noexcept nogil:
    return kind == TABLE or kind == PARTS


cdef inline bint holds_plans(const Law* law) noexcept nogil:
    return law.rules[1].kind == PARTS


cdef inline Value real_value(double x) noexcept nogil:
    cdef Value value
    value.real = x
    return value


cdef inline Value integer_value(int64_t k) noexcept nogil:
    cdef Value value
    value.integer = k
    return value


cdef inline Column column(const void* values, bint varies) noexcept nogil:
    cdef Column result
    result.table, result.varies = values, varies
    return result


cdef inline bint admits(const Rule* rule, Value value, bint strict) noexcept nogil:
    cdef double x = value.real
    if rule.kind == REAL and rule.plain_low <= x <= rule.plain_high:
        return True
    if rule.kind != REAL:
        return rule.kind != INTEGER or rule.low <= value.integer <= rule.high
    if not rule.low <= x <= rule.high:
        return x != x and rule.numpy_takes_nan and not strict
    if x == 0:
        return not (rule.refuses_minus_zero and signbit(x))
    return fabs(x) < INFINITY or rule.may_be_infinite or not strict


cdef inline int scopes_of(bint strict) noexcept nogil:
    return EVERYWHERE if strict else EVERYWHERE | NUMPY_ONLY | NUMPY_ONLY_OVERFLOW


cdef inline bint has_relations(const Law* law, int scopes) noexcept nogil:
    cdef int j, found = 0
    for j in range(MAX_RELATIONS):
        found |= law.relations[j].scope
    return found & scopes != 0


cdef inline const Relation* broken_relation(
    const Law* law, const Column* args, Py_ssize_t i, int scopes
) noexcept nogil:
    cdef const Relation* relation
    cdef int j
    for j in range(MAX_RELATIONS):
        relation = &law.relations[j]
        if relation.scope & scopes and not relation.holds(args, i):
            return relation
    return NULL


cdef inline void point_at(const Law* law, const Value* values, Column* args) noexcept nogil:
    """Make columns of length one."""
    cdef int j
    for j in range(law.arity):
        args[j].table = values[j].table if is_pointer(law.rules[j].kind) else &values[j]
        args[j].varies = False


cdef inline bint are_related(const Law* law, const Value* values, int scopes) noexcept nogil:
    cdef Column args[MAX_ARITY]
    if law.relations[0].holds == NULL:
        return True
    point_at(law, values, args)
    return broken_relation(law, args, 0, scopes) == NULL


cdef inline bint is_valid(const Law* law, const Value* values) noexcept nogil:
    """By the strict rules."""
    cdef int j
    for j in range(law.arity):
        if not admits(&law.rules[j], values[j], True):
            return False
    return are_related(law, values, EVERYWHERE)


cdef inline void* table_for(const Law* law, const Value* values, Py_ssize_t count) noexcept nogil:
    """A table that `count` draws repay, or NULL."""
    if law.tabulate == NULL or count < law.table_min_draws:
        return NULL
    return law.tabulate(values, count)


cdef inline void run_block(
    const Law* law, Source source, const Column* args, Py_ssize_t n, void* out
) noexcept nogil:
    if law.noise != NULL:
        law.noise(source, n, <double*>out)
    law.block(source, args, n, out)


cdef inline Value draw_single(const Law* law, Source source, const Value* values) noexcept nogil:
    cdef Column args[MAX_ARITY]
    cdef Value result
    if law.single != NULL:
        return law.single(source, values)
    point_at(law, values, args)
    run_block(law, source, args, 1, &result)
    return result
