# The engine's lock. Taking a Python lock costs more than a single draw, and a draw that never lets
# go of the GIL need only know that nobody holds it. Without a GIL, every draw takes the lock.

cimport cython

from threading import RLock


cdef extern from *:
    """
    #ifdef Py_GIL_DISABLED
    #define RV_HAS_GIL 0
    #else
    #define RV_HAS_GIL 1
    #endif
    """
    const bint HAS_GIL "RV_HAS_GIL"


@cython.final
cdef class CountedLock:
    """A `threading.RLock` whose number of holders compiled code can read, at `holders_address`."""

    cdef object lock
    cdef Py_ssize_t holders  # changes only while the lock is held

    def __cinit__(self):
        self.lock = RLock()

    @property
    def holders_address(self):
        return <size_t>&self.holders if HAS_GIL else 0

    def acquire(self, blocking=True, timeout=-1):
        cdef bint acquired = self.lock.acquire(blocking, timeout)
        if acquired:
            self.holders += 1
        return acquired

    def release(self):
        if self.lock._is_owned():  # else the release raises
            self.holders -= 1
        self.lock.release()

    def locked(self):
        return self.holders > 0

    def __enter__(self):
        return self.acquire()

    def __exit__(self, *exception):
        self.release()
