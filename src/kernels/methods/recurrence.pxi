# Unimodal count laws given by the ratio of neighbouring probabilities. That ratio is enough for a
# table with exact tails, and for inversion. No normalising constant is ever needed.

from driver.law cimport Column, CountsOut, INTEGER, Kernel, Law, MAX_ARITY, Value
from engine.source cimport new_positions, new_reals, Positions, Reals, Source
from libc.math cimport INFINITY
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy
from vecmath.bits cimport find
from vecmath.elementary cimport SMALLEST_NORMAL
# From core/columns.pxi: any_varies
# From core/registry.pxi: ARRAY, define, DRAWS
# From core/words.pxi: next_uniform, open_uniforms
# From methods/alias.pxi: alias_pass, alias_rows, append_heads, build_alias, HEADS_MAX_ROWS,
#     size_with_heads


ctypedef double (*Ratio)(const Value* args, int64_t k) noexcept nogil  # p(k + 1) / p(k)

ctypedef struct Recurrence:
    Ratio ratio
    const Value* args
    int64_t first  # the support
    int64_t last
    int64_t mode

cdef const double TABLE_CUT = 2.0 ** -16  # measured: rarer outcomes are quicker left to the tail
cdef const double TABLE_MAX_SPAN = 60000  # memory: keeps a table near 1 MB at most
cdef const double TABLE_DRAWS_PER_CELL = 3  # measured: with the next, where a table repays itself
cdef const double TABLE_MIN_DRAWS = 32
cdef const double INVERSION_MAX_VARIANCE = 1e6  # time: a draw walks about one standard deviation


cdef inline double step_weight(const Recurrence* law, int64_t k, int direction) noexcept nogil:
    """p(k + direction) / p(k)."""
    return law.ratio(law.args, k) if direction > 0 else 1 / law.ratio(law.args, k - 1)


cdef double walk(const Recurrence* law, int64_t* k, int direction, double goal) noexcept nogil:
    """Move k outwards until the mass passed, in units of the first p(k), exceeds `goal`.

    Returns that mass. It also stops where further terms no longer change the sum.
    """
    cdef int64_t end = law.last if direction > 0 else law.first
    cdef double term = 1, total = 0
    while k[0] != end and total <= goal:
        term *= step_weight(law, k[0], direction)
        if total + term == total or term < SMALLEST_NORMAL:  # a subnormal may never shrink
            break
        total += term
        k[0] += direction
    return total


cdef double mass_beyond(const Recurrence* law, int64_t k, int direction) noexcept nogil:
    return walk(law, &k, direction, INFINITY)


ctypedef struct Remainder:
    int64_t edge  # the last outcome inside the table
    double mass   # beyond the edge, over p(edge)
    double weight  # the same mass, over p(mode)

ctypedef struct CountTable:
    Recurrence law
    Value args[MAX_ARITY]
    Remainder lower
    Remainder upper
    Py_ssize_t rows
    uint64_t* alias  # one outcome for each count between the edges, then one for both tails


cdef Remainder spread_weights(
    const Recurrence* law, int direction, Py_ssize_t room, double* weights
) noexcept nogil:
    """Write weights outwards from the mode's, which `weights` points at."""
    cdef int64_t end = law.last if direction > 0 else law.first
    cdef double term
    cdef Remainder tail
    cdef Py_ssize_t _
    tail.edge = law.mode
    for _ in range(room):
        if tail.edge == end:
            break
        term = weights[0] * step_weight(law, tail.edge, direction)
        if term < TABLE_CUT:
            break
        weights += direction
        weights[0] = term
        tail.edge += direction
    tail.mass = mass_beyond(law, tail.edge, direction)
    tail.weight = tail.mass * weights[0]
    return tail


cdef void* count_table(Recurrence law, int arity, double span, Py_ssize_t count) noexcept nogil:
    """A table if `count` draws repay it. `span` estimates how many outcomes matter."""
    if not (span <= TABLE_MAX_SPAN and count >= TABLE_DRAWS_PER_CELL * span + TABLE_MIN_DRAWS):
        return NULL
    cdef Py_ssize_t room = <Py_ssize_t>span, size = 2 * room + 2
    cdef double* space = <double*>malloc((size + alias_rows(size)) * sizeof(double))
    if space == NULL:
        return NULL
    space[room] = 1
    cdef Remainder lower = spread_weights(&law, -1, room, space + room)
    cdef Remainder upper = spread_weights(&law, +1, room, space + room)
    cdef double* weights = space + room - (law.mode - lower.edge)
    cdef Py_ssize_t outcomes = upper.edge - lower.edge + 2, rows = alias_rows(outcomes)
    cdef CountTable* table = NULL
    if rows <= HEADS_MAX_ROWS:
        table = <CountTable*>malloc(sizeof(CountTable) + size_with_heads(rows) * sizeof(uint64_t))
    if table != NULL:
        memcpy(table.args, law.args, arity * sizeof(Value))
        law.args = table.args
        table.law, table.lower, table.upper, table.rows = law, lower, upper, rows
        table.alias = <uint64_t*>(table + 1)
        weights[outcomes - 1] = lower.weight + upper.weight
        build_alias(weights, outcomes, <uint64_t*>(space + size), table.alias)
        append_heads(table.alias, rows)
    free(space)
    return table


cdef int64_t draw_from_tails(const CountTable* table, Source source) noexcept nogil:
    cdef double both = table.lower.weight + table.upper.weight
    cdef bint is_lower = next_uniform(source) * both < table.lower.weight
    cdef Remainder tail = table.lower if is_lower else table.upper
    walk(&table.law, &tail.edge, -1 if is_lower else +1, next_uniform(source) * tail.mass)
    return tail.edge


cdef void count_table_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef const CountTable* table = <const CountTable*>args[0].table
    cdef uint64_t first = table.lower.edge, ordinary = table.upper.edge - table.lower.edge + 1
    cdef Positions where = new_positions(&source)
    cdef Py_ssize_t i
    if alias_pass(source, table.alias, table.rows, first, ordinary, n, out):
        for i in range(find(out, n, first + ordinary, where)):
            out[where[i]] = draw_from_tails(table, source)


cdef const Law* COUNT_TABLE
if DRAWS:
    COUNT_TABLE = define("count_table", INTEGER, <Kernel>count_table_block, {"table": ARRAY})


ctypedef struct Masses:  # over the mode's
    double below
    double total


cdef Masses masses_of(const Recurrence* law) noexcept nogil:
    cdef double below = mass_beyond(law, law.mode, -1)
    return Masses(below, below + 1 + mass_beyond(law, law.mode, +1))


cdef int64_t quantile_from_mode(const Recurrence* law, Masses masses, double u) noexcept nogil:
    cdef double excess = u * masses.total - masses.below
    cdef int64_t k = law.mode
    if excess < 0:
        walk(law, &k, -1, -excess)
    elif excess >= 1:
        walk(law, &k, +1, excess - 1)
    return k


ctypedef Recurrence (*MakeRecurrence)(const Value* args) noexcept nogil


cdef void invert_from_mode(
    MakeRecurrence make, Source source, const Column* args, int arity, Py_ssize_t n, CountsOut out
) noexcept nogil:
    """The quantile of one uniform for each value, by searching outwards from the mode."""
    cdef Reals u = new_reals(&source)
    cdef Value values[MAX_ARITY]
    cdef Recurrence law
    cdef Masses masses = Masses(0, 0)
    cdef Py_ssize_t i
    cdef int j
    open_uniforms(source, n, u)
    for i in range(n):
        if i == 0 or any_varies(args, arity):
            for j in range(arity):
                values[j].integer = args[j].integer[i]
            law = make(values)
            masses = masses_of(&law)
        out[i] = quantile_from_mode(&law, masses, u[i])
