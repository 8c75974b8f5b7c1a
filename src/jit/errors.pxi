# How an exception gets out of jitted code.
#
# Jitted code can raise only what was known when it was compiled. So the exception is left here, and
# jitted code raises `Refusal`. Making one of those raises the exception in its place.
#
# Numba loses an exception in a parallel loop or ufunc. So one that uses this module ends with a
# look for it. A thread of Numba's cannot tell whose loop it runs, so each open loop raises it.

from driver.prepared cimport add_to_count
from libc.stdint cimport int64_t
# From arguments.pxi: DONE, FAILED

from copy import copy
from threading import get_ident


cdef extern from "Python.h":
    void* PyEval_GetFrame()
    void PyErr_Clear()

cdef dict WAITING = {}  # by the thread that is to raise it
cdef dict LOST = {}     # a number and an error, by the thread; None stands for all of Numba's
cdef int64_t open_loops = 0, errors_in_loops = 0


class Refusal(ValueError):
    def __new__(cls, *arguments):
        PyErr_Clear()  # a ufunc goes on after an error
        error = WAITING.pop(get_ident(), None)
        if error is None:
            return ValueError.__new__(cls, *arguments)
        if add_to_count(&open_loops, 0):
            thread = get_ident() if PyEval_GetFrame() != NULL else None
            LOST[thread] = add_to_count(&errors_in_loops, 1), copy(error)
        raise error


cdef int report(error) except -1:
    WAITING[get_ident()] = error
    return FAILED


cdef int64_t open_loop() noexcept nogil:
    add_to_count(&open_loops, 1)
    return add_to_count(&errors_in_loops, 0)


cdef int recover_error(int64_t first) noexcept with gil:
    PyErr_Clear()
    for thread in (get_ident(), None):
        number, error = LOST.get(thread, (-1, None))
        if number >= first:
            return report(copy(error))
    return DONE


cdef int close_loop(int64_t first) noexcept nogil:
    """Takes what `open_loop` has returned."""
    add_to_count(&open_loops, -1)
    return DONE if add_to_count(&errors_in_loops, 0) == first else recover_error(first)


cdef int close_ufunc(int64_t first) except -1 nogil:
    """As `close_loop`, for a caller that is NumPy and so looks for Python's error."""
    if close_loop(first) == FAILED:
        with gil:
            raise WAITING.pop(get_ident())
    return 0
