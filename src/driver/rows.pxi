# Short arrays of parameters, where a plan's set-up would take most of the time.

from driver.law cimport admits, has_relations, INTEGER, Law, MAX_ARITY, REAL, Rule, scopes_of, Value
from engine.source cimport BLOCK
from libc.stdint cimport INT64_MAX, INT64_MIN
# From direct.pxi: fill_from_arrays
# From feed.pxi: Feed
# From parameters.pxi: read_plain


cdef inline bint is_ready_row(const Rule* rule, given) except -1:
    if type(given) is not cnp.ndarray or rule.kind > INTEGER:
        return False
    cdef cnp.ndarray array = given
    cdef int wanted = cnp.NPY_DOUBLE if rule.kind == REAL else cnp.NPY_INT64
    cdef Py_ssize_t n = cnp.PyArray_SIZE(array)
    return 1 < n <= BLOCK and array.descr.type_num == wanted and cnp.PyArray_ISCARRAY_RO(array)


cdef inline bint is_small_number(given) except -1:
    """Any other may raise as it is read, which a plan explains."""
    return isinstance(given, float) or type(given) is int and INT64_MIN <= given <= INT64_MAX


cdef object draw_short_rows(const Law* law, Feed feed, tuple given):
    """What a plan gives, for numbers and plain arrays of one shape. Else None, with no draw."""
    cdef Value values[MAX_ARITY]
    cdef const Value* arrays[MAX_ARITY]
    cdef const Rule* rule
    cdef cnp.ndarray first = None, array
    cdef int j
    if law.takes_long or has_relations(law, scopes_of(False)):
        return None
    for j in range(law.arity):
        rule = &law.rules[j]
        arrays[j] = NULL
        if is_ready_row(rule, given[j]):
            array = given[j]
            first, arrays[j] = array if first is None else first, <const Value*>array.data
            if not cnp.PyArray_SAMESHAPE(array, first):
                return None
            if not law.all_plain(rule, arrays[j], cnp.PyArray_SIZE(array)):
                return None
        elif not (is_small_number(given[j]) and read_plain(rule, given[j], &values[j])):
            return None
        elif not admits(rule, values[j], False):
            return None
    if first is None:
        return None
    cdef int type_number = cnp.NPY_DOUBLE if law.result == REAL else cnp.NPY_INT64
    array = cnp.PyArray_SimpleNew(first.ndim, first.shape, type_number)
    cdef bint locked = feed.enter()
    cdef bint filled = fill_from_arrays(
        law, feed.words()[0], values, arrays, cnp.PyArray_SIZE(array), 1, array.data, 8
    )
    feed.leave(locked)
    if not filled:
        raise MemoryError
    return array
