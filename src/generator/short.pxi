# Small draws from short vectors of parameters, whose set-up in Python would take most of the time.
#
# Each function returns None, and has drawn nothing, unless all is ordinary.

from cpython.long cimport PyLong_AsLongLongAndOverflow
from engine.source cimport BLOCK
from libc.stdint cimport int64_t
from libc.stdlib cimport free
from rvgen_core._compiled._driver cimport draw_if_small, Feed
from vectors.doubles cimport doubles
# From integers.pxi: NUMPY_INT64
# From ready.pxi: ready_choice, ready_dirichlet, ready_multinomial, ready_normal_vectors

import numpy as np


cdef extern from "Python.h":
    double PyFloat_AS_DOUBLE(object number)

cdef object NUMPY_FLOAT64 = np.float64
cdef tuple USUAL_NUMBERS = (float, int, np.float64, np.int64)


cdef bint is_plain_list(given, int depth) except -1:
    """Whether it holds Python's or NumPy's usual numbers, and so no mask."""
    if type(given) is not list:
        return False
    for item in <list>given:
        if not (is_plain_list(item, depth - 1) if depth > 1 else type(item) in USUAL_NUMBERS):
            return False
    return True


cdef inline cnp.ndarray plain_reals(given, int ndim):
    """As float64 in C order, or None."""
    cdef cnp.ndarray array
    if type(given) is not cnp.ndarray and not is_plain_list(given, ndim):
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


cdef enum:
    LISTED_MAX = 64  # items of a list that are read in place

ctypedef struct Vector:
    const double* items
    Py_ssize_t length
    double room[LISTED_MAX]


cdef inline bint read_vector(given, Vector* vector) except -1:
    """Whether it is a short vector of floats. That of an array is not copied."""
    cdef Py_ssize_t n = 0
    if type(given) is cnp.ndarray:
        array = <cnp.ndarray>given
        if array.ndim != 1 or array.descr.type_num != cnp.NPY_DOUBLE:
            return False
        vector.items, vector.length = <double*>array.data, array.shape[0]
        return cnp.PyArray_ISCARRAY_RO(array) and 0 < vector.length <= BLOCK
    if type(given) is not list and type(given) is not tuple:
        return False
    for item in given:
        if n == LISTED_MAX or type(item) is not float and type(item) is not NUMPY_FLOAT64:
            return False
        vector.room[n], n = PyFloat_AS_DOUBLE(item), n + 1
    vector.items, vector.length = &vector.room[0], n
    return n > 0


cdef object short_choice(Feed feed, given, population, size, count):
    cdef Vector p
    cdef Ready plan
    if not (read_vector(given, &p) and p.length == population and 0 < count <= BLOCK):
        return None
    return draw_ready(ready_choice(&plan, p.items, p.length, count), &plan, feed, size, 0)


cdef object short_multinomial(Feed feed, n, given, size):
    cdef Vector p
    cdef Ready plan
    cdef int overflow
    if not (type(n) is int or type(n) is NUMPY_INT64) or not read_vector(given, &p):
        return None
    cdef int64_t trials = PyLong_AsLongLongAndOverflow(n, &overflow)  # -1 if it does not fit
    cdef bint is_ready = ready_multinomial(&plan, trials, p.items, p.length)
    return draw_ready(is_ready, &plan, feed, size, p.length)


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
