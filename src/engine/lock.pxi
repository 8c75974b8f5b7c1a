# The engine's lock. Taking a Python lock costs more than a single draw, and a draw that never lets
# go of the GIL need only know that nobody holds it.

@cython.final
cdef class CountedLock:
    """A `threading.RLock` whose number of holders compiled code can read, at `holders_address`."""

    cdef object lock
    cdef Py_ssize_t holders  # changes only under the GIL

    def __cinit__(self):
        self.lock = RLock()

    @property
    def holders_address(self):
        return <size_t>&self.holders

    def acquire(self, blocking=True, timeout=-1):
        cdef bint acquired = self.lock.acquire(blocking, timeout)
        self.holders += acquired
        return acquired

    def release(self):
        self.lock.release()
        self.holders -= 1

    def locked(self):
        return self.holders > 0

    def __enter__(self):
        return self.acquire()

    def __exit__(self, *exception):
        self.release()
