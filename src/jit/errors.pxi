# How an exception gets out of jitted code.
#
# Jitted code can raise only what was known when it was compiled. So the exception is left here, and
# jitted code raises `Refusal`. Making one of those raises the exception in its place.
#
# Numba loses an exception in a parallel loop. So a loop that uses this module is followed by a look
# for one. A thread of Numba's cannot tell whose loop it runs, so every open loop raises its error.

from cpython.object cimport PyObject
from driver.prepared cimport add_to_count
from libc.stdint cimport int64_t
# From arguments.pxi: DONE, FAILED

from copy import copy
from threading import get_ident, main_thread


cdef extern from "Python.h":
    void* PyEval_GetFrame()
    int PyThreadState_SetAsyncExc(unsigned long thread, PyObject* kind)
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
        thread = get_ident() if PyEval_GetFrame() != NULL else None
        if add_to_count(&open_loops, 0):
            LOST[thread] = add_to_count(&errors_in_loops, 1), copy(error)
        elif thread is None:  # in a parallel ufunc
            WAITING[main_thread().ident] = copy(error)
            PyThreadState_SetAsyncExc(main_thread().ident, <PyObject*>Refusal)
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
