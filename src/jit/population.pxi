# Routes for choices and shuffles. The first argument is the generator, and the law is `integers`.

from driver.law cimport integer_value, Law, Value
from driver.prepared cimport Planned
from engine.source cimport Supply
from libc.stdint cimport int64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy
from rvgen_core._compiled._driver cimport (
    distinct_simply, draw_value, fill_by_best_means, fill_simply, shuffle_simply,
)
from rvgen_core._generator._methods cimport Ready, ready_choice, SPARSE_SHARE
from vectors.weights cimport greatest_of
# From arguments.pxi: Argument, DECLINED, is_array, items_in, length_of_reals, MOST_ITEMS, NOTHING,
#     read_integer, Recipe, supply_in, TRUTH
# From results.pxi: lay_draws, lay_like, open_result, outcome


cdef bint shuffled_range(
    const Law* integers, Supply supply, Py_ssize_t n, Py_ssize_t k, int64_t* out
) noexcept nogil:
    """The last k of the numbers below n, after as many steps of a shuffle."""
    cdef int64_t* order = out if k == n else <int64_t*>malloc(n * sizeof(int64_t))
    cdef Py_ssize_t i
    if order == NULL:
        return False
    for i in range(n):
        order[i] = i
    cdef bint is_drawn = shuffle_simply(integers, supply, order, n, 8, 8, k)
    if k != n:
        memcpy(out, order + n - k, k * sizeof(int64_t))
        free(order)
    return is_drawn


cdef bint choose_evenly(
    const Law* integers, Supply supply, int64_t n, Py_ssize_t k, bint is_distinct, int64_t* out
) noexcept nogil:
    cdef Value[2] values = [integer_value(0), integer_value(n - 1)]
    if not is_distinct:
        return fill_by_best_means(integers, supply, values, k, out)
    if k * SPARSE_SHARE <= n:
        return distinct_simply(Planned(integers, &values[0]), supply, k, out)
    return k <= n and shuffled_range(integers, supply, n, k, out)


cdef bint choose_by_weights(
    Supply supply, const double* p, Py_ssize_t n, Py_ssize_t k, bint is_distinct, int64_t* out
) noexcept nogil:
    """Python skips repeats up to a chance of 1/2, and must decide where rounding could."""
    cdef Ready plan
    cdef bint is_drawn = ready_choice(&plan, p, n, k)
    if is_drawn and is_distinct:
        is_drawn = k * greatest_of(p, n, 1) < 0.4999 and distinct_simply(
            Planned(plan.law, &plan.values[0]), supply, k, out
        )
    elif is_drawn:
        is_drawn = fill_simply(plan.law, supply, plan.values, k, 1, out, 8)
    free(plan.heap)
    return is_drawn


cdef inline void look_up(
    const Argument* items, const int64_t* index, Py_ssize_t k, char* out
) noexcept nogil:
    cdef Py_ssize_t size = items.itemsize, i
    for i in range(k):
        memcpy(out + i * size, <const char*>items.value.table + index[i] * items.shape[1], size)


cdef int choose(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    """`size`; the population, as a number or a vector; `replace` and `p`."""
    cdef Supply supply = supply_in(&given[0])
    cdef const Argument* items = &given[2] if is_array(&given[2]) else NULL
    cdef const Argument* p = &given[4]
    cdef Py_ssize_t k = lay_draws(result, &given[1], 0, NULL)
    cdef bint is_distinct = k > 1 and not given[3].value.integer, is_drawn
    cdef int64_t n = 0
    if items != NULL:
        n = items.shape[0] if items.ndim == 1 else 0
    elif not read_integer(&given[2], &n):
        return DECLINED
    if n <= 0 or k < 0 or given[3].form != TRUTH or p.form != NOTHING and length_of_reals(p) != n:
        return DECLINED
    cdef Value[2] values = [integer_value(0), integer_value(n - 1)]
    if p.form == NOTHING and not is_array(result):
        return outcome(draw_value(how.law, &supply, values, &result.value))
    cdef void* out = open_result(result, k)
    cdef int64_t* index = <int64_t*>(out if items == NULL or out == NULL else malloc(8 * k))
    if index == NULL:
        return DECLINED
    if p.form == NOTHING:
        is_drawn = choose_evenly(how.law, supply, n, k, is_distinct, index)
    else:
        is_drawn = choose_by_weights(supply, <double*>p.value.table, n, k, is_distinct, index)
    if items != NULL:
        look_up(items, index, k if is_drawn else 0, <char*>out)
        free(index)
    return outcome(is_drawn)


cdef int shuffle(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    """An array, whose first axis is shuffled: in place, unless a result is wanted."""
    cdef const Argument* x = &given[1]
    cdef Py_ssize_t items = items_in(x)
    cdef void* data = <void*>x.value.table
    if not 0 < items <= MOST_ITEMS or x.ndim == 0:
        return DECLINED
    if result.form != NOTHING:
        data = open_result(result, lay_like(result, x))
        if data == NULL:
            return DECLINED
        memcpy(data, x.value.table, items * x.itemsize)
    cdef Py_ssize_t length = x.shape[0], size = items // length * x.itemsize
    return outcome(shuffle_simply(how.law, supply_in(given), data, length, size, size, length))


cdef int permute_range(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    """Its length."""
    cdef Py_ssize_t n = lay_draws(result, &given[1], 0, NULL)
    cdef int64_t* out = <int64_t*>open_result(result, n) if n >= 0 else NULL
    return outcome(out != NULL and shuffled_range(how.law, supply_in(given), n, n, out))
