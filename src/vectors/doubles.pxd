# Contiguous float64 arrays, as compiled set-up takes and returns them.

cimport numpy as cnp


cdef inline cnp.ndarray doubles(values):
    return cnp.PyArray_FROM_OTF(values, cnp.NPY_DOUBLE, cnp.NPY_ARRAY_IN_ARRAY)


cdef inline cnp.ndarray like(cnp.ndarray array):
    return cnp.PyArray_SimpleNew(array.ndim, array.shape, cnp.NPY_DOUBLE)


cdef enum:
    STRETCH = 1 << 18  # items between two looks for Ctrl-C: a millisecond or so
