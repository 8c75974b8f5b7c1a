# Drawing from the plans that a composition holds.
#
# A composition's first two parameters are always its rows, the places of its variates in its batch
# of parameters, and its parts. A part finds its own parameters from the rows.

from driver.law cimport (
    admits, Apart, broken_relation, Column, CountsOut, EVERYWHERE, FLOAT32_ONLY, has_relations,
    INTEGER, is_pointer, Kernel, Kind, Law, MAX_ARITY, Part, PARTS, point_at, REAL, RealsOut,
    Relation, Rule, run_block, Slot, Stretch, Value,
)
from engine.source cimport (
    close_workspace, Counts, fail, MAX_NESTING, new_buffers, new_counts, open_workspace,
    prepare_workspaces, Source, Workspace,
)
from libc.math cimport fabs, INFINITY
from libc.stdint cimport int64_t
from libc.string cimport memcpy, memset
from vecmath.bits cimport to_bits
from vecmath.wide cimport wide_integer
# From core/columns.pxi: any_varies
# From core/registry.pxi: all_plain, ANY_INTEGER, ARRAY, BOUND, constants, COUNT, define, DRAWS,
#     PLACES, rule


cdef const char* OVERFLOW = "a count does not fit in an int64"
cdef const char* FINITE = "finite"


cdef Law* compose(str name, Kind result, Kernel block, dict parameters) except NULL:
    """Declare a composition whose values are of one kind."""
    held = {"row": PLACES, "parts": rule("plans", kind=PARTS)}
    name += "/real" if result == REAL else "/count"
    cdef Law* new = define(name, result, block, held | parameters)
    new.takes_long = True
    return new


cdef inline const Part* parts_in(const Column* args) noexcept nogil:
    return <const Part*>args[1].table


cdef void look_up_slot(
    const Slot* slot, const int64_t* rows, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Stretch s = slot.stretches[0]
    if slot.count == 1 and s.inner == 1 and s.length == 0:
        if slot.items == NULL:
            memcpy(out, rows, 8 * n)
        for i in range(n if slot.items != NULL else 0):
            out[i] = slot.items[rows[i]]
        return
    memset(out, 0, 8 * n)
    for j in range(slot.count):
        s = slot.stretches[j]
        for i in range(n):
            index = rows[i] if s.inner == 1 else rows[i] // s.inner
            out[i] += (index % s.length if s.length else index) * s.stride
    for i in range(n if slot.items != NULL else 0):
        out[i] = slot.items[out[i]]


cdef void set_counts(int64_t value, Py_ssize_t n, CountsOut out) noexcept nogil:
    for i in range(n):
        out[i] = value


cdef Apart load_part(
    const Part* part, Source* source, const int64_t* rows, Py_ssize_t n, Column* args
) noexcept nogil:
    """The part's parameters at some rows, in buffers that are taken from the caller's source."""
    cdef Counts items
    point_at(part.law, part.values, args)
    for j in range(part.law.arity):
        if part.slots[j].count:
            args[j].table = items = new_counts(source)
            args[j].varies = True
            look_up_slot(&part.slots[j], rows, n, items)
        elif n > 1 and not is_pointer(part.law.rules[j].kind):
            args[j].table = items = new_counts(source)
            set_counts(part.values[j].integer, n, items)


cdef void note_float32_rule(
    const Law* law, Source source, const Column* args, Py_ssize_t n
) noexcept nogil:
    """A broken rule fails the fill only if a value then overflows: it may yet be scaled down."""
    cdef const Relation* relation
    for i in range(n if any_varies(args, law.arity) else 1):
        relation = broken_relation(law, args, i, FLOAT32_ONLY)
        if relation != NULL:
            source.supply.unfit = relation.text
            return


cdef void run_law(
    const Law* law, Source source, const Column* args, Py_ssize_t n, void* out
) noexcept nogil:
    cdef Value values[MAX_ARITY]
    if source.supply.narrow and has_relations(law, FLOAT32_ONLY):
        note_float32_rule(law, source, args, n)
    if n > 1 or law.single == NULL:
        run_block(law, source, args, n, out)
        return
    for j in range(law.arity):
        if is_pointer(law.rules[j].kind):
            values[j].table = args[j].table
        else:
            values[j].integer = args[j].integer[0]
    (<Value*>out)[0] = law.single(source, values)


cdef Apart counts_to_reals(Py_ssize_t n, RealsOut x) noexcept nogil:
    for i in range(n):
        x[i] = wide_integer(<int64_t>to_bits(x[i])).head


cdef void draw_part(
    const Part* part, Source source, const int64_t* rows, Py_ssize_t n, Kind kind, void* out
) noexcept nogil:
    """Counts become reals if that is the kind wanted. After a failure the values are zeros."""
    cdef Column* args = <Column*>new_buffers(&source, 1)  # a deep nest must fit in a small stack
    if not source.supply.stopped[0]:
        load_part(part, &source, rows, n, args)
        run_law(part.law, source, args, n, out)
    if source.supply.stopped[0]:
        memset(out, 0, 8 * n)
    elif kind != part.law.result:
        counts_to_reals(n, <double*>out)


cdef bint are_admitted(
    const Law* law, Source source, const Column* args, Py_ssize_t n
) noexcept nogil:
    """Check parameters that have been drawn, and fail the fill at the first that is bad."""
    cdef const Rule* rule
    cdef const Relation* relation
    cdef const Value* values
    for j in range(law.arity):
        rule = &law.rules[j]
        values = <const Value*>args[j].table
        m = n if args[j].varies else 1
        for i in range(0 if all_plain(rule, values, m) else m):
            if not admits(rule, values[i], True):
                x = values[i].real if rule.kind == REAL else <double>values[i].integer
                fail(source, rule.name, FINITE if fabs(x) == INFINITY else rule.text, x)
                return False
    for i in range(n if has_relations(law, EVERYWHERE) else 0):
        relation = broken_relation(law, args, i, EVERYWHERE)
        if relation != NULL:
            fail(source, b"", relation.text, -1)
            return False
    return True


cdef void constant_block(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    memcpy(out, args[0].table, 8 * n)


cdef void outcome_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    """Arguments: a part that draws indices, and the 64-bit items that they stand for."""
    draw_part(parts_in(args), source, args[0].integer, n, INTEGER, out)
    for i in range(n):
        out[i] = args[2].integer[out[i]]


cdef void selected_block(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    """Arguments: a part, and which row of its parameters each variate takes."""
    draw_part(parts_in(args), source, args[2].integer, n, parts_in(args).law.result, out)


cdef void deeper_block(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    """A part that takes its buffers from another workspace, so that a deep nest has room."""
    cdef const Part* part = parts_in(args)
    cdef Workspace* space = open_workspace()
    if space == NULL:
        fail(source, b"", b"there is no memory left for so deep a composition", -1)
        return
    draw_part(part, Source(source.supply, space.start), args[0].integer, n, part.law.result, out)
    close_workspace(space)


if DRAWS:
    if not prepare_workspaces():
        raise MemoryError("no thread-local storage is left")
    constants["MAX_NESTING"] = MAX_NESTING
    for result in (REAL, INTEGER):
        compose("selected", result, selected_block, {"chosen": COUNT})
        compose("deeper", result, deeper_block, {})
    define("constant/real", REAL, constant_block, {"value": BOUND})
    define("constant/count", INTEGER, constant_block, {"value": ANY_INTEGER})
    compose("outcome", REAL, <Kernel>outcome_block, {"values": ARRAY})
    compose("outcome", INTEGER, <Kernel>outcome_block, {"values": ARRAY})
