# How an exception gets out of jitted code.
#
# Jitted code can raise only what was known when it was compiled. So the exception is left here, and
# jitted code raises `Refusal`. Making one of those raises the exception in its place.
#
# Numba loses an exception in a parallel loop. One from there is sent to a thread of Python instead,
# which raises it as soon as it next runs Python. So nothing here may be written in Python.

from cpython.object cimport PyObject
# From arguments.pxi: FAILED

from threading import get_ident, main_thread


cdef extern from "Python.h":
    void* PyEval_GetFrame()
    int PyThreadState_SetAsyncExc(unsigned long thread, PyObject* kind)

cdef dict WAITING = {}  # by the thread that is to raise it


cdef int send(error) except -1:
    """A thread of Numba's own cannot tell who has started its loop, and takes the main thread."""
    thread = get_ident() if PyEval_GetFrame() != NULL else main_thread().ident
    WAITING[thread] = error
    PyThreadState_SetAsyncExc(thread, <PyObject*>Refusal)
    return 0


class Refusal(ValueError):
    def __new__(cls, *arguments):
        error = WAITING.pop(get_ident(), None)
        if error is None:
            return ValueError.__new__(cls, *arguments)
        PyThreadState_SetAsyncExc(get_ident(), NULL)
        if PyEval_GetFrame() == NULL:
            send(error)
        raise error


cdef int report(error, bint in_prange) except -1:
    if in_prange:
        send(error)
    else:
        WAITING[get_ident()] = error
    return FAILED
