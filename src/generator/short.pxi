# Small draws from short vectors of parameters, whose set-up in Python would take most of the time.
#
# Each function returns None, and has drawn nothing, unless all is ordinary.

from engine.source cimport BLOCK
from libc.stdlib cimport free
from rvgen_core._compiled._driver cimport draw_if_small, Feed
from vectors.doubles cimport doubles
# From ready.pxi: ready_choice, ready_dirichlet, ready_normal_vectors


cdef inline cnp.ndarray plain_reals(given, int ndim):
    """As float64 in C order, or None."""
    cdef cnp.ndarray array
    if type(given) is not cnp.ndarray and type(given) is not list:
        return None
    try:
        array = cnp.PyArray_FROM_O(given)
    except (TypeError, ValueError):
        return None
    if array.ndim != ndim or array.descr.type_num not in (cnp.NPY_DOUBLE, cnp.NPY_INT64):
        return None
    return doubles(array)


cdef object draw_ready(bint is_ready, Ready* plan, Feed feed, size, Py_ssize_t width):
    try:
        return draw_if_small(plan.law, feed, plan.values, size, width) if is_ready else None
    finally:
        free(plan.heap)


cdef object short_choice(Feed feed, cnp.ndarray weights, size, count):
    cdef cnp.ndarray p = doubles(weights)
    cdef Ready plan
    if count > BLOCK or p.shape[0] > BLOCK:
        return None
    return draw_ready(ready_choice(&plan, <double*>p.data, p.shape[0], count), &plan, feed, size, 0)


cdef object short_dirichlet(Feed feed, given, size):
    cdef cnp.ndarray alpha = plain_reals(given, 1)
    cdef Ready plan
    if alpha is None or alpha.shape[0] > BLOCK:
        return None
    cdef bint is_ready = ready_dirichlet(&plan, <double*>alpha.data, alpha.shape[0])
    return draw_ready(is_ready, &plan, feed, size, alpha.shape[0])


cdef object short_normal_vectors(Feed feed, given_mean, given_cov, size):
    cdef cnp.ndarray mean = plain_reals(given_mean, 1), cov = plain_reals(given_cov, 2)
    cdef Ready plan
    if mean is None or cov is None or not mean.shape[0] == cov.shape[0] == cov.shape[1]:
        return None
    cdef Py_ssize_t dim = mean.shape[0]
    cdef bint is_ready = ready_normal_vectors(&plan, <double*>mean.data, <double*>cov.data, dim)
    return draw_ready(is_ready, &plan, feed, size, dim)
