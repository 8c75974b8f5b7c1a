# The plans that a composition holds, as its kernel sees them.

from driver.law cimport Slot, Stretch
from libc.stdint cimport int64_t

import numpy as np


cdef list stretches_of(tuple shape, tuple batch):
    """The terms of an item's index in a C-ordered array of `shape`, from its row in `batch`."""
    cdef list terms = []
    cdef Py_ssize_t inner = 1, stride = 1, axis, length
    cdef bint joined = False
    for axis in range(1, len(batch) + 1):
        length = batch[len(batch) - axis]
        if length == 1:
            continue
        if axis <= len(shape) and shape[len(shape) - axis] == length:
            if joined:
                terms[len(terms) - 1][1] *= length
            else:
                terms.append([inner, length, stride])
            stride, joined = stride * length, True
        else:
            joined = False
        inner *= length
    if joined:
        terms[len(terms) - 1][1] = 0
    return terms


cdef int fill_slot(Slot* slot, object given, tuple batch, list owned) except -1:
    """`given` is an array, or the shape of a PLACE."""
    cdef cnp.ndarray items, stretches
    if type(given) is not tuple:
        given = items = np.ascontiguousarray(given)
        slot.items = <const int64_t*>items.data
    terms = stretches_of(given if type(given) is tuple else given.shape, batch)
    stretches = np.array(terms, np.int64)
    slot.stretches, slot.count = <const Stretch*>stretches.data, len(terms)
    owned += [given, stretches]
    return 0
