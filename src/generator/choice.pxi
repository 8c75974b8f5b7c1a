# Samples from a finite population.

from cpython.long cimport PyLong_AsLongLongAndOverflow
from cpython.number cimport PyNumber_Index
from driver.law cimport integer_value, real_value, Value
from libc.stdint cimport INT64_MAX, int64_t
from rvgen_core._compiled._driver cimport draw, Feed, shape_of, shuffle_lines
from vectors.weights cimport CHOICE_SLACK
# From integers.pxi: INTEGERS, PyArray_Scalar
# From short.pxi: LISTED_MAX, short_choice

import numpy as np
from rvgen_core._drawing import _categorical
from rvgen_core._arguments._inputs import require
from rvgen_core._compiled import _vectors
from rvgen_core._compiled._driver import draw_distinct
from rvgen_core._compiled._registry import FAMILIES


cdef enum:
    IN_PLACE_MIN = 1024  # measured: items
    IN_PLACE_MAX = 1 << 22  # Ctrl-C is not heard while they are looked up

cdef cnp.dtype INT64_DTYPE = np.dtype(np.int64), FLOAT64_DTYPE = np.dtype(np.float64)
cdef object NUMPY_STR = np.str_


cdef cnp.ndarray probabilities(object given, object population):
    """NumPy's rules for the `p` of `choice`."""
    coarse = isinstance(given, cnp.ndarray) and given.dtype.char in "ef"
    cdef double tolerance = float(np.finfo(given.dtype).eps) ** 0.5 if coarse else CHOICE_SLACK
    cdef cnp.ndarray p = np.asarray(given, np.float64)
    if p.ndim != 1:
        raise ValueError(f"p must be 1-dimensional, got shape {np.shape(p)}")
    if len(p) != population:
        raise ValueError(f"a and p must have same size, got {population} and {len(p)}")
    if not _vectors.is_surely_pmf(p, tolerance):
        require("p", "non-negative and not NaN", p, p >= 0)
        if not abs(p.sum() - 1) <= tolerance:
            raise ValueError(
                f"Probabilities do not sum to 1: p sums to {p.sum()}. "
                "rvgen_core.Discrete takes weights at any scale."
            )
    return p


cdef cnp.ndarray distinct(Feed feed, population, k, cnp.ndarray weights):
    if k > population:
        raise ValueError(
            "Cannot take a larger sample than population when replace is False, "
            f"got {k} of {population}"
        )
    if weights is not None:
        return _categorical.distinct(weights, k, 1, feed)
    if k * SPARSE_SHARE <= population:
        return draw_distinct(FAMILIES["integers"].plan(0, population - 1), feed, 1, k)
    order = cnp.PyArray_Arange(0, population, 1, cnp.NPY_INT64)
    shuffle_lines(INTEGERS, feed, order, 0, k)
    return order if k == population else order[population - k:].copy()


cdef bint are_words(cnp.ndarray items) noexcept:
    """Whether it is a vector of plain 64-bit items, each of which can take its index's place."""
    if items is None or items.ndim != 1 or not cnp.PyArray_ISCARRAY_RO(items):
        return False
    return items.descr.kind in b"fiuMm" and cnp.PyArray_ITEMSIZE(items) == 8


cdef cnp.ndarray chosen_words(Feed feed, cnp.ndarray items, tuple shape, Py_ssize_t count, p):
    """With no array of indices, whose fresh pages would cost more than drawing them does."""
    cdef cnp.ndarray result = np.empty(shape, items.descr)
    cdef const int64_t* table = <int64_t*>items.data
    cdef int64_t* out = <int64_t*>result.data
    cdef Py_ssize_t i
    index = result.view(np.int64)
    if p is None:
        draw(INTEGERS, feed, shape, None, index, 0, len(items) - 1, None, None, 0)
    else:
        _categorical.plan_for(p, count).draw(feed, shape, None, index)
    for i in range(count):
        out[i] = table[out[i]]
    return result


cdef inline cnp.ndarray as_array(given):
    """`np.asarray`, without a call in Python."""
    if type(given) is cnp.ndarray:
        return given
    return cnp.PyArray_FROM_OF(given, cnp.NPY_ARRAY_ENSUREARRAY)


cdef bint are_plain_items(tuple items) except -1:
    """Whether they are of one type, and an array would hold each as it is."""
    kind = type(items[0])
    for item in items:
        if type(item) is not kind or kind is int and not fits_int64(item):
            return False
        if kind is str and (<str>item).endswith("\0"):
            return False
    return kind is int or kind is float or kind is str


cdef inline bint fits_int64(number) except -1:
    cdef int overflow
    PyLong_AsLongLongAndOverflow(number, &overflow)
    return not overflow


cdef object as_numpy_scalar(item):
    cdef Value value
    if type(item) is str:
        return NUMPY_STR(item)
    value = integer_value(item) if type(item) is int else real_value(item)
    return PyArray_Scalar(&value, INT64_DTYPE if type(item) is int else FLOAT64_DTYPE, None)


cdef object chosen(cnp.ndarray items, index, size, tuple shape, axis):
    if items is None:
        return index
    if items.ndim == 1 and not shape:
        if size is not None:
            return items[index.reshape(1)].reshape(())
        if items.descr.type_num != cnp.NPY_VOID:  # a record would be a view
            return items[index]
    return items.take(index, axis)


cdef object choose(Feed feed, a, size, replace, p, axis):
    if size is None and type(a) is list and 0 < len(a) <= LISTED_MAX and type(axis) is int:
        listed = tuple(a)  # it is not worth making an array
        if axis == 0 and are_plain_items(listed):
            return as_numpy_scalar(listed[choose(feed, len(listed), None, replace, p, 0)])
    cdef tuple shape = () if size is None else shape_of(size)
    cdef cnp.ndarray items = None if type(a) is int else as_array(a)
    cdef object count = 1, population = a
    for length in shape:
        count *= length
    if items is not None and items.ndim:
        population = len(items) if axis == 0 else (<object>items).shape[axis]
    elif items is not None:
        try:
            population, items = PyNumber_Index(items.item()), None
        except TypeError:
            raise ValueError(f"a must be a sequence or an integer, not {type(a)}") from None
    if count and not 0 < population <= INT64_MAX:
        raise ValueError(
            "a cannot be empty, and must be a positive integer below 2**63 if it is a number, "
            f"unless no samples are taken; got a population of {population}"
        )
    if p is not None and (replace or count == 1):
        if (index := short_choice(feed, p, population, size, count)) is not None:
            return chosen(items, index, size, shape, axis)
    weights = None if p is None else probabilities(p, population)
    if not count:
        index = np.empty(shape, np.int64)
    elif not replace and count > 1:
        index = distinct(feed, population, count, weights).reshape(shape)
    elif IN_PLACE_MIN <= count <= IN_PLACE_MAX and axis == 0 and are_words(items):
        return chosen_words(feed, items, shape, count, weights)
    elif weights is None:
        index = draw(INTEGERS, feed, size, None, None, 0, population - 1, None, None, 0)
    elif (index := short_choice(feed, weights, population, size, count)) is None:
        index = _categorical.plan_for(weights, count).draw(feed, size)
    return chosen(items, index, size, shape, axis)
