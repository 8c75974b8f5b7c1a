# Routes for the generator's laws of numbers. Their arguments are the generator, `size`, `out`, and
# then those that each names.

from driver.law cimport (
    admits, are_related, FLOAT32_ONLY, has_relations, Law, MAX_ARITY, REAL, scopes_of, Value,
)
from engine.source cimport Supply
from libc.stdint cimport int64_t, uint64_t
from rvgen_core._compiled._driver cimport (
    draw_value, fill_by_best_means, fill_from_arrays, fill_simply,
)
# From arguments.pxi: Argument, COUNTS, DECLINED, DONE, has_shape, is_array, items_in, NOTHING,
#     read_integer, read_number, REALS, Recipe, supply_in, TRUTH
# From results.pxi: lay_like, lay_output, open_output, outcome


ctypedef struct Parameters:
    Value values[MAX_ARITY]
    const Value* arrays[MAX_ARITY]  # NULL for one that is fixed
    const Argument* model           # one of the arrays, or NULL


cdef inline bint overlap(const Argument* first, const Argument* second) noexcept nogil:
    cdef const char* a = <const char*>first.value.table
    cdef const char* b = <const char*>second.value.table
    return a < b + items_in(second) * second.itemsize and b < a + items_in(first) * first.itemsize


cdef inline bint read_parameters(
    const Law* law, const Argument* given, const Argument* out, Parameters* found
) noexcept nogil:
    """Numbers, and arrays of one shape that need no cast."""
    cdef const Argument* array
    cdef int j
    found.model = NULL
    for j in range(law.arity):
        found.arrays[j], array = NULL, &given[j]
        if read_number(array, law.rules[j].kind, &found.values[j]):
            continue
        if array.form != (REALS if law.rules[j].kind == REAL else COUNTS) or not items_in(array):
            return False
        if found.model != NULL and not has_shape(array, found.model.ndim, found.model.shape):
            return False
        if overlap(array, out):
            return False
        found.model, found.values[j] = array, (<const Value*>array.value.table)[0]
        if items_in(array) > 1:
            found.arrays[j] = <const Value*>array.value.table
    return True


cdef inline bint are_accepted(
    const Law* law, const Parameters* found, Py_ssize_t n, int scopes
) noexcept nogil:
    cdef Value row[MAX_ARITY]
    cdef Py_ssize_t i
    cdef int j
    for j in range(law.arity):
        row[j] = found.values[j]
        if not admits(&law.rules[j], row[j], False):
            return False
        if found.arrays[j] != NULL and not law.all_plain(&law.rules[j], found.arrays[j], n):
            for i in range(n):
                if not admits(&law.rules[j], found.arrays[j][i], False):
                    return False
    for i in range((1 if found.model == NULL else n) if has_relations(law, scopes) else 0):
        for j in range(law.arity):
            row[j] = row[j] if found.arrays[j] == NULL else found.arrays[j][i]
        if not are_related(law, row, scopes):
            return False
    return True


cdef int fill_numbers(
    const Law* law, const Argument* given, const Value* values, Argument* result, Py_ssize_t n
) noexcept nogil:
    """From fixed parameters, as the generator's methods do."""
    cdef Supply supply = supply_in(&given[0])
    cdef bint is_one = result.form != NOTHING and not is_array(result)
    cdef float narrow
    if is_one and (result.itemsize == 8 or law.result != REAL):
        return outcome(draw_value(law, &supply, values, &result.value))
    if is_one:
        if not fill_simply(law, supply, values, 1, 1, &narrow, 4):
            return DECLINED
        result.value.real = narrow
        return DONE
    cdef bint may_tabulate = law.tabulate != NULL and n >= law.table_min_draws
    if result.itemsize != 8 and may_tabulate and law.block32 == NULL:
        return DECLINED
    cdef void* out = open_output(result, &given[2], n)
    if out != NULL and result.itemsize == 8:
        return outcome(fill_by_best_means(law, supply, values, n, out))
    return outcome(out != NULL and fill_simply(law, supply, values, n, 1, out, result.itemsize))


cdef int draw_numbers(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    """The parameters of the recipe's law."""
    cdef int scopes = scopes_of(False) | (FLOAT32_ONLY if result.itemsize == 4 else 0)
    cdef Parameters found
    cdef Py_ssize_t n
    if not read_parameters(how.law, given + 3, &given[2], &found):
        return DECLINED
    if found.model != NULL and given[1].form == given[2].form == NOTHING:
        n = lay_like(result, found.model) or -1
    else:
        n = lay_output(result, &given[1], &given[2])
    if n < 0 or found.model != NULL and not has_shape(found.model, result.ndim, result.shape):
        return DECLINED
    if not are_accepted(how.law, &found, n, scopes):
        return DECLINED
    if found.model == NULL or n == 1:
        return fill_numbers(how.law, given, found.values, result, n)
    cdef void* out = open_output(result, &given[2], n)
    return outcome(out != NULL and fill_from_arrays(
        how.law, supply_in(&given[0]), found.values, found.arrays, n, 1, out, result.itemsize
    ))


cdef inline bint read_range(const Argument* given, Value* values) noexcept nogil:
    """From `low`, `high` and `endpoint` to the kernel's start and span."""
    cdef bint is_open = not given[2].value.integer
    cdef int64_t first, last
    if not (read_integer(&given[0], &first) and read_integer(&given[1], &last)):
        return False
    values[0].integer, values[1].integer = first, <uint64_t>last - first - is_open
    return given[2].form == TRUTH and (first < last or first == last and not is_open)


cdef int draw_integers(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    """`low`, `high`, `endpoint`, and the least and the greatest value of the dtype."""
    cdef Value values[2]
    cdef Py_ssize_t n = lay_output(result, &given[1], &given[2])
    if n < 0 or not read_range(given + 3, values):
        return DECLINED
    cdef int64_t last = <uint64_t>values[0].integer + values[1].integer
    if values[0].integer < given[6].value.integer or last > given[7].value.integer:
        return DECLINED
    return fill_numbers(how.law, given, values, result, n)
