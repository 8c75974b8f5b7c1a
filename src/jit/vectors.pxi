# Routes for the generator's laws of vectors. Their arguments begin with the generator and `size`.

from driver.law cimport INTEGER, Value
from libc.stdlib cimport free
from rvgen_core._compiled._driver cimport fill_simply
from rvgen_core._generator._methods cimport (
    Ready, ready_dirichlet, ready_multinomial, ready_normal_vectors,
)
# From arguments.pxi: Argument, DECLINED, has_shape, items_in, length_of_reals, read_number, REALS,
#     Recipe, supply_in
# From results.pxi: lay_draws, open_result, outcome


cdef int draw_vectors(
    bint is_ready, Ready* plan, Py_ssize_t dim, const Argument* given, Argument* result
) noexcept nogil:
    cdef Py_ssize_t n = lay_draws(result, &given[1], 1, &dim) if is_ready else -1
    cdef void* out = open_result(result, n * dim) if n >= 0 else NULL
    cdef bint is_drawn = out != NULL and fill_simply(
        plan.law, supply_in(given), plan.values, n, dim, out, 8
    )
    free(plan.heap)
    return outcome(is_drawn)


cdef int draw_dirichlet(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    cdef Py_ssize_t dim = length_of_reals(&given[2])
    cdef Ready plan
    cdef bint is_ready = ready_dirichlet(&plan, <double*>given[2].value.table, dim)
    return draw_vectors(is_ready, &plan, dim, given, result)


cdef int draw_multinomial(
    const Recipe* how, const Argument* given, Argument* result
) noexcept nogil:
    cdef Py_ssize_t dim = length_of_reals(&given[3])
    cdef Value n
    cdef Ready plan
    if not read_number(&given[2], INTEGER, &n):
        return DECLINED
    cdef bint is_ready = ready_multinomial(&plan, n.integer, <double*>given[3].value.table, dim)
    return draw_vectors(is_ready, &plan, dim, given, result)


cdef int draw_normal_vectors(
    const Recipe* how, const Argument* given, Argument* result
) noexcept nogil:
    cdef const Argument* cov = &given[3]
    cdef Py_ssize_t dim = length_of_reals(&given[2])
    cdef Py_ssize_t[2] square = [dim, dim]
    cdef Ready plan
    if cov.form != REALS or not (has_shape(cov, 2, square) and items_in(cov)):
        return DECLINED
    cdef bint is_ready = ready_normal_vectors(
        &plan, <double*>given[2].value.table, <double*>cov.value.table, dim
    )
    return draw_vectors(is_ready, &plan, dim, given, result)
