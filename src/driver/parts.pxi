# The plans that a composition holds, as its kernel sees them.

from driver.law cimport Slot, Stretch
from libc.stdint cimport int64_t


cdef int find_stretches(tuple shape, tuple batch, Stretch* terms) except -1:
    """The terms of an item's index in a C-ordered array of `shape`, from its row in `batch`."""
    cdef Py_ssize_t inner = 1, stride = 1, axis, length
    cdef bint joined = False
    cdef int count = 0
    for axis in range(1, len(batch) + 1):
        length = batch[len(batch) - axis]
        if length == 1:
            continue
        if axis <= len(shape) and shape[len(shape) - axis] == length:
            if joined:
                terms[count - 1].length *= length
            else:
                terms[count], count = Stretch(inner, length, stride), count + 1
            stride, joined = stride * length, True
        else:
            joined = False
        inner *= length
    if joined:
        terms[count - 1].length = 0
    return count


cdef inline cnp.ndarray zeroed(cnp.npy_intp size):
    """So many bytes, for items of 64 bits."""
    size //= 8
    return cnp.PyArray_ZEROS(1, &size, cnp.NPY_INT64, False)


cdef int fill_slot(Slot* slot, object given, tuple batch, list owned) except -1:
    """`given` is an array, or the shape of a PLACE."""
    cdef cnp.ndarray stretches = zeroed(len(batch) * sizeof(Stretch))
    if type(given) is not tuple:
        given = cnp.PyArray_GETCONTIGUOUS(given)
        slot.items = <const int64_t*>cnp.PyArray_DATA(given)
    shape = given if type(given) is tuple else given.shape
    slot.stretches = <const Stretch*>stretches.data
    slot.count = find_stretches(shape, batch, <Stretch*>stretches.data)
    owned += [given, stretches]
    return 0
