# The engine's lock. Taking a Python lock costs more than a single draw, and a draw that never lets
# go of the GIL need only know that nobody holds it. Without a GIL, every draw takes the lock.

cimport cython

import os
from threading import get_ident, RLock


cdef extern from *:
    """
    #ifdef Py_GIL_DISABLED
    #define RV_HAS_GIL 0
    #else
    #define RV_HAS_GIL 1
    #endif
    """
    const bint HAS_GIL "RV_HAS_GIL"


cdef Py_ssize_t forks = 0  # between the first process and this one
cdef object survivor = None  # the thread that made the last of them


def _count_fork():
    global forks, survivor
    forks, survivor = forks + 1, get_ident()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_count_fork)


@cython.final
cdef class CountedLock:
    """A `threading.RLock` whose number of holders compiled code can read, at `holders_address`.

    In a forked child it is free again, unless the thread that forked was holding it.
    """

    cdef object lock
    cdef object owner        # the thread that took it last
    cdef Py_ssize_t holders  # changes only while the lock is held
    cdef Py_ssize_t forks    # when it was last taken

    def __cinit__(self):
        self.lock, self.forks = RLock(), forks

    @property
    def holders_address(self):
        return <size_t>&self.holders if HAS_GIL else 0

    cdef recover_from_fork(self):
        fresh = RLock()
        with cython.critical_section(self):
            if self.forks != forks and not (self.holders and self.owner == survivor):
                self.lock, self.holders = fresh, 0
            self.forks = forks

    cdef inline int enter(self) except -1:
        """Begin work that keeps the GIL throughout. Pass the result to `leave`."""
        return False if HAS_GIL and self.holders == 0 else self.acquire()

    cdef inline int leave(self, bint locked) except -1:
        if locked:
            self.release()
        return 0

    def acquire(self, blocking=True, timeout=-1):
        if self.forks != forks:
            self.recover_from_fork()
        cdef bint acquired = self.lock.acquire(blocking, timeout)
        if acquired:
            self.holders += 1
            self.owner = get_ident()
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
