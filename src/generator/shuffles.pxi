# Shuffles of arrays and of sequences.

from cpython.number cimport PyNumber_Index
from cpython.pyport cimport PY_SSIZE_T_MAX
from rvgen_core._compiled._driver cimport Feed, shuffle_lines, shuffle_list
# From integers.pxi: INTEGERS

import warnings
from collections.abc import Sequence
import numpy as np
from numpy.lib.array_utils import normalize_axis_index


cdef inline int shuffle_along(Feed feed, cnp.ndarray array, int axis) except -1:
    return shuffle_lines(INTEGERS, feed, array, axis, PY_SSIZE_T_MAX)


cdef inline int axis_of(object axis, int ndim) except -1:
    return axis if type(axis) is int and 0 <= axis < ndim else normalize_axis_index(axis, ndim)


cdef cnp.ndarray random_order(Feed feed, Py_ssize_t length):
    cdef cnp.ndarray order = cnp.PyArray_Arange(0, length, 1, cnp.NPY_INT64)
    shuffle_along(feed, order, 0)
    return order


cdef cnp.ndarray as_records(cnp.ndarray array):
    """A 1-D view with one item for each `array[i]`, if each of those is one run of memory.

    The view does not keep the array alive.
    """
    if array.ndim == 1:
        return array
    cdef cnp.ndarray first = array[0]
    cdef Py_ssize_t size = cnp.PyArray_NBYTES(first)
    if array.descr.hasobject or not cnp.PyArray_IS_C_CONTIGUOUS(first) or size >> 31:
        return None
    return cnp.PyArray_New(
        np.ndarray, 1, array.shape, cnp.NPY_VOID, array.strides, array.data, size,
        cnp.NPY_ARRAY_WRITEABLE, None,
    )


cdef int shuffle_array(Feed feed, cnp.ndarray x) except -1:
    # Other subclasses may keep more than their memory, as masked arrays do.
    records = as_records(np.asarray(x)) if type(x) in (np.ndarray, np.memmap) else None
    if records is not None:
        return shuffle_along(feed, records, 0)
    x[...] = x[random_order(feed, len(x))]
    return 0


cdef int shuffle_in_place(Feed feed, x, axis) except -1:
    cdef Py_ssize_t length = len(x), i
    cdef list items
    cdef int along
    if isinstance(x, cnp.ndarray):
        if not cnp.PyArray_ISWRITEABLE(x):
            raise ValueError("x must be writable, but the array is read-only")
        along = axis_of(axis, cnp.PyArray_NDIM(x))
        if cnp.PyArray_NDIM(x) == 1 and cnp.PyArray_CheckExact(x):
            shuffle_along(feed, x, 0)
        elif cnp.PyArray_SIZE(x):
            shuffle_array(feed, x.swapaxes(0, along) if along else x)
        return 0
    if axis != 0:
        raise NotImplementedError("Axis argument is only supported on ndarray objects")
    if type(x) is list:
        items = (<list>x)[:]
        shuffle_list(INTEGERS, feed, items)
        x[:] = items
        return 0
    if not isinstance(x, Sequence):
        warnings.warn(
            f"you are shuffling a '{type(x).__name__}' object which is not a subclass of "
            "'Sequence'; if its items are views, some will be lost and others repeated",
            UserWarning,
            stacklevel=1,  # a compiled function has no frame
        )
    items = [x[i] for i in range(length)]
    shuffle_list(INTEGERS, feed, items)
    for i in range(length):
        x[i] = items[i]
    return 0


cdef cnp.ndarray shuffled_copy(Feed feed, x, axis):
    if isinstance(x, (int, cnp.integer)):
        return random_order(feed, PyNumber_Index(x))
    cdef cnp.ndarray array = np.asarray(x)
    cdef int along = axis_of(axis, array.ndim)
    if array.ndim > 1:
        return array.take(random_order(feed, array.shape[along]), along)
    array = cnp.PyArray_NewCopy(array, cnp.NPY_CORDER)
    shuffle_along(feed, array, 0)
    return array


cdef object shuffled_lines(Feed feed, x, axis, out):
    cdef cnp.ndarray array = np.asarray(x)
    cdef int along = 0 if axis is None else axis_of(axis, array.ndim)
    if out is None:
        out = cnp.PyArray_NewCopy(array, cnp.NPY_KEEPORDER)
    else:
        if not isinstance(out, cnp.ndarray):
            raise TypeError(f"out must be a numpy array, got {type(out).__name__}")
        if not cnp.PyArray_ISWRITEABLE(out):
            raise ValueError("out must be writable, but the array is read-only")
        if not cnp.PyArray_SAMESHAPE(out, array):
            raise ValueError(
                f"out must have the same shape as x, {np.shape(array)}, got {out.shape}"
            )
        np.copyto(out, array, casting="safe")
    if axis is not None or array.ndim == 1:
        shuffle_along(feed, out, along)
    else:
        flat = np.asarray(out).reshape(-1)
        shuffle_along(feed, flat, 0)
        if not cnp.PyArray_IS_C_CONTIGUOUS(out) and not np.may_share_memory(flat, out):
            out[...] = flat.reshape(out.shape)
    return out
