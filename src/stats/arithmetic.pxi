# Arithmetic on floats and on arrays of float64 in C order, which broadcast.
#
# For a few numbers NumPy's set-up, and silencing its warnings, would be most of the time.

from libc.math cimport NAN, sqrt
from vecmath.elementary cimport exp, expm1, log, log1p
from vectors.doubles cimport doubles, like
# From numbers.pxi: items_of, size_of

import numpy as np
from rvgen_core._compiled._registry import kernels


cdef enum:
    SUM
    DIFFERENCE
    PRODUCT
    QUOTIENT
    AT_LEAST
    AT_MOST
    IF_ABOVE
    IF_BELOW

cdef object apply = kernels.apply


cdef inline double operate(int operation, double x, double y) noexcept:
    if operation == SUM or operation == DIFFERENCE:
        return x + y if operation == SUM else x - y
    if operation == PRODUCT or operation == QUOTIENT:
        return x * y if operation == PRODUCT else x / y
    if operation == AT_LEAST or operation == AT_MOST:
        return y if (x < y if operation == AT_LEAST else x > y) else x
    return x if (x > y if operation == IF_ABOVE else x < y) else NAN


cdef inline object pairwise(int operation, x, y):
    """A float or a new array. It is inlined, so that each operation has loops of its own."""
    cdef bint x_varies = type(x) is cnp.ndarray, y_varies = type(y) is cnp.ndarray
    cdef double first = 0 if x_varies else x, second = 0 if y_varies else y
    cdef Py_ssize_t i
    if not (x_varies or y_varies):
        return operate(operation, first, second)
    if x_varies and y_varies and not cnp.PyArray_SAMESHAPE(x, y):
        x, y = np.broadcast_arrays(x, y)
    x, y = doubles(x) if x_varies else None, doubles(y) if y_varies else None
    result = like(x if x_varies else y)
    cdef double* out = items_of(result)
    cdef const double* xs = items_of(x) if x_varies else NULL
    cdef const double* ys = items_of(y) if y_varies else NULL
    if x_varies and y_varies:
        for i in range(size_of(result)):
            out[i] = operate(operation, xs[i], ys[i])
    elif x_varies:
        for i in range(size_of(result)):
            out[i] = operate(operation, xs[i], second)
    else:
        for i in range(size_of(result)):
            out[i] = operate(operation, first, ys[i])
    return result


cpdef plus(x, y):
    return pairwise(SUM, x, y)


cpdef minus(x, y):
    return pairwise(DIFFERENCE, x, y)


cpdef times(x, y):
    return pairwise(PRODUCT, x, y)


cpdef over(x, y):
    return pairwise(QUOTIENT, x, y)


def clipped(x, low, high):
    return pairwise(AT_MOST, pairwise(AT_LEAST, x, low), high)


def if_between(x, low, high):
    """NaN unless it lies strictly between them."""
    return pairwise(IF_BELOW, pairwise(IF_ABOVE, x, low), high)


def root(x):
    """Of numbers that are not negative."""
    return np.sqrt(x) if type(x) is cnp.ndarray else sqrt(x)


cpdef elementary(str name, x):
    """`exp`, `expm1`, `log` or `log1p`."""
    if type(x) is cnp.ndarray:
        return apply(name, x)
    if name == "exp" or name == "expm1":
        return exp(x) if name == "exp" else expm1(x)
    return log(x) if name == "log" else log1p(x)
