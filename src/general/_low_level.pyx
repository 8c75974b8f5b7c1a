"""Calling a `scipy.LowLevelCallable` on an array, without the GIL."""

from cpython.exc cimport PyErr_CheckSignals
from cpython.pycapsule cimport PyCapsule_GetContext, PyCapsule_GetName, PyCapsule_GetPointer

import numpy as np

# Those of scipy.integrate.quad.
SIGNATURES = (
    "double (double)",
    "double (double, void *)",
    "double (int, double *)",
    "double (int, double *, void *)",
)

cdef enum:
    CALLS_BETWEEN_SIGNALS = 2048


cdef inline double call(void* function, int form, double x, void* data) noexcept nogil:
    if form == 0:
        return (<double (*)(double) noexcept nogil>function)(x)
    if form == 1:
        return (<double (*)(double, void*) noexcept nogil>function)(x, data)
    if form == 2:
        return (<double (*)(int, double*) noexcept nogil>function)(1, &x)
    return (<double (*)(int, double*, void*) noexcept nogil>function)(1, &x, data)


def evaluate(capsule, const double[::1] x):
    """The capsule is named by its signature, and its context is the user's data."""
    cdef const char* signature = PyCapsule_GetName(capsule)
    cdef int form = SIGNATURES.index(signature.decode())
    cdef void* function = PyCapsule_GetPointer(capsule, signature)
    cdef void* data = PyCapsule_GetContext(capsule)
    cdef Py_ssize_t n = x.shape[0], start, i
    result = np.empty(n)
    cdef double[::1] y = result
    for start in range(0, n, CALLS_BETWEEN_SIGNALS):
        with nogil:
            for i in range(start, min(start + CALLS_BETWEEN_SIGNALS, n)):
                y[i] = call(function, form, x[i], data)
        PyErr_CheckSignals()
    return result
