# Ordinary arguments: numbers, and arrays of them that NumPy or pandas holds.
#
# Each function gives a float or an array of float64 in C order; or None for anything else.

from libc.math cimport fabs
from libc.stdint cimport int64_t

import numpy as np


cdef extern from "numpy/arrayobject.h":
    object PyArray_Scalar(void* data, cnp.dtype dtype, object base)

cdef cnp.dtype FLOAT64 = np.dtype(np.float64)
cdef frozenset SCALARS = frozenset([np.dtype(code).type for code in "bhilqBHILQefd"])
cdef tuple NARROW = (np.dtypes.Float32DType, np.dtypes.Float16DType)
cdef const double EXACT_BELOW = 9007199254740992.0  # 2^53: a larger integer may not be a float


cdef inline object numpy_float(double x):
    return PyArray_Scalar(&x, FLOAT64, None)


cdef inline double* items_of(object array) noexcept:
    return <double*>cnp.PyArray_DATA(<cnp.ndarray>array)


cdef inline Py_ssize_t size_of(object array) noexcept:
    return cnp.PyArray_SIZE(<cnp.ndarray>array)


cdef inline object whole_number(given):
    return float(given) if -EXACT_BELOW < given < EXACT_BELOW else None


cdef inline object number(given):
    if type(given) is float:
        return given
    if type(given) is int:
        return whole_number(given)
    if type(given) in SCALARS:
        return float(given) if isinstance(given, cnp.floating) else whole_number(int(given))
    return None


cdef object as_floats(cnp.ndarray array):
    cdef char kind = array.descr.kind
    cdef Py_ssize_t i
    if kind not in b"fiu" or cnp.PyArray_ITEMSIZE(array) > 8 or size_of(array) == 0:
        return None
    array = cnp.PyArray_FROM_OTF(array, cnp.NPY_DOUBLE, cnp.NPY_ARRAY_IN_ARRAY)
    for i in range(0 if kind == c"f" else size_of(array)):
        if fabs(items_of(array)[i]) >= EXACT_BELOW:
            return None
    return array if array.ndim else items_of(array)[0]


cpdef object numbers(given):
    kind = type(given)
    if kind is cnp.ndarray:
        return as_floats(given)
    if kind not in (list, tuple, range) and not (
        kind.__name__ == "Series" and kind.__module__.startswith("pandas")
    ):
        return number(given)
    try:
        return as_floats(np.asarray(given))
    except (TypeError, ValueError):
        return None


cdef inline bint has_integer_type(given) except -1:
    return type(given) is int or numbers(given) is not None and np.asarray(given).dtype.kind == "i"


cdef inline bint is_narrow(given) except -1:
    if type(given) is float or type(given) is int:
        return False
    dtype = getattr(given, "dtype", None)
    return type(dtype) in NARROW


cdef inline object points(given):
    """As `numbers`, and outcomes that are True or False."""
    if type(given) is cnp.ndarray and (<cnp.ndarray>given).descr.type_num == cnp.NPY_BOOL:
        return as_floats(given.astype(np.float64))
    return given if type(given) is float else numbers(given)


ctypedef struct Domain:
    double least
    double most
    bint is_whole


cdef inline bint holds(Domain domain, double x) noexcept:
    return domain.least <= x <= domain.most and not (domain.is_whole and x != <int64_t>x)


cdef object within(Domain domain, given):
    """As `numbers`, if all are in the domain. Whole ones become integers."""
    cdef Py_ssize_t i
    values = given if type(given) is float else numbers(given)
    if type(values) is float:
        if not holds(domain, values):
            return None
        return <int64_t><double>values if domain.is_whole else values
    for i in range(0 if values is None else size_of(values)):
        if not holds(domain, items_of(values)[i]):
            return None
    return values.astype(np.int64) if domain.is_whole and values is not None else values
