# Fills for callers that may not hold the GIL: the C API, streams and Numba.
#
# They take no lock and use one thread. Each returns whether it drew.

from driver.law cimport draw_single, Law, MAX_ARITY, REAL, table_for, Value
from driver.prepared cimport Evaluator, look_up_outcomes, Planned, planned_for, Prepared
from engine.lanes cimport Engine
from engine.source cimport close_workspace, open_workspace, Source, Supply, supply_from, Workspace
from libc.stdint cimport uint64_t
from libc.stdlib cimport free
from libc.string cimport memset
# From chunks.pxi: lay_out, take_key, Task, work
# From operands.pxi: fix_parameters, Operand


cdef bint draw_value(
    const Law* law, Supply* supply, const Value* values, Value* value
) noexcept nogil:
    """One number of a law that holds no plans."""
    cdef Workspace* space = open_workspace()
    if space == NULL:
        return False
    value[0] = draw_single(law, Source(supply, space.start), values)
    close_workspace(space)
    return True


cdef bint fill_from_arrays(
    const Law* law, Supply supply, const Value* values, const Value** arrays, Py_ssize_t n,
    Py_ssize_t width, void* out, int itemsize,
) noexcept nogil:
    """A parameter takes its n values from its entry in `arrays`, unless either is NULL."""
    cdef Task task
    cdef Operand* operand
    cdef int j
    fix_parameters(&task.given, law, values)
    for j in range(0 if arrays == NULL else law.arity):
        operand = &task.given.operands[j]
        operand.data, operand.is_place, operand.in_order = <const char*>arrays[j], False, True
    lay_out(&task, &supply, n, width, out, c"f" if law.result == REAL else c"i", itemsize)
    if task.chunked:
        take_key(&supply, &task.key)
    work(&task, supply)
    return not task.stopped


cdef bint fill_simply(
    const Law* law, Supply supply, const Value* values, Py_ssize_t n, Py_ssize_t width, void* out,
    int itemsize,
) noexcept nogil:
    """From fixed parameters. Items of fewer than 8 bytes are float32, or counts that must fit."""
    return fill_from_arrays(law, supply, values, NULL, n, width, out, itemsize)


cdef bint fill_by_best_means(
    const Law* law, Supply supply, const Value* values, Py_ssize_t n, void* out
) noexcept nogil:
    """64-bit items, by a table if that repays itself."""
    cdef Value table
    cdef bint filled
    table.table = table_for(law, values, n)
    if table.table == NULL:
        return fill_simply(law, supply, values, n, 1, out, 8)
    filled = fill_simply(law.tabulated, supply, &table, n, 1, out, 8)
    free(<void*>table.table)
    return filled


cdef bint fill_chunks(
    Planned plan, Supply supply, const Engine* key, uint64_t first, Py_ssize_t rows, Py_ssize_t n,
    Value* out,
) noexcept nogil:
    """n numbers, in chunks of at most a block, with the engines of the key from `first` on."""
    cdef Task task
    fix_parameters(&task.given, plan.law, plan.values)
    lay_out(&task, &supply, n, 1, out, c"f", 8)
    task.chunked, task.key, task.first_chunk = True, key[0], first
    task.block_rows = task.chunk_rows = rows
    work(&task, supply)
    return not task.stopped


cdef bint draw_prepared(Prepared* prepared, Supply* supply, Value* value) noexcept nogil:
    """What `sample` gives without a size, for a law of numbers."""
    cdef const Planned* plan = planned_for(prepared, 1)
    if plan == NULL or not (
        fill_simply(plan.law, supply[0], plan.values, 1, 1, value, 8) if plan.law.takes_long
        else draw_value(plan.law, supply, plan.values, value)
    ):
        return False
    look_up_outcomes(prepared, 1, value)
    return True


cdef bint fill_prepared(Prepared* prepared, Supply supply, Py_ssize_t n, Value* out) noexcept nogil:
    cdef const Planned* plan = planned_for(prepared, n)
    if plan == NULL or not fill_simply(plan.law, supply, plan.values, n, prepared.width, out, 8):
        return False
    look_up_outcomes(prepared, n, out)
    return True


cdef bint evaluate(
    const Evaluator* function, const Value* parameters, bint whole, const Value* x, Py_ssize_t n,
    Value* out,
) noexcept nogil:
    """At n > 0 points, which are int64 if they are `whole`."""
    cdef Supply supply = supply_from(NULL, NULL)
    cdef Value values[MAX_ARITY]
    cdef const Value* arrays[MAX_ARITY]
    cdef int j
    values[0].table, values[1] = function.for_integers if whole else function.for_reals, x[0]
    for j in range(2, function.law.arity):
        values[j] = parameters[j - 2]
    if n == 1:
        return draw_value(function.law, &supply, values, out)
    memset(arrays, 0, sizeof(arrays))
    arrays[1] = x
    return fill_from_arrays(function.law, supply, values, arrays, n, 1, out, 8)
