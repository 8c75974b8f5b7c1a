# A bit generator as the driver sees it: its words, its lock, and how many threads may share it.

@cython.final
cdef class Stream:
    """Stream(bit_generator, workers=1)"""

    cdef Source source
    cdef object acquire, release
    cdef const Py_ssize_t* holders  # of the built-in engine's lock, else NULL
    cdef readonly object bit_generator
    cdef readonly Py_ssize_t workers

    def __cinit__(self, bit_generator, Py_ssize_t workers=1):
        cdef void* bitgen = PyCapsule_GetPointer(bit_generator.capsule, "BitGenerator")
        self.source = source_of(<BitGen*>bitgen)
        self.holders = <Py_ssize_t*><size_t>getattr(bit_generator.lock, "holders_address", 0)
        self.acquire, self.release = bit_generator.lock.acquire, bit_generator.lock.release
        self.bit_generator, self.workers = bit_generator, workers

    cdef inline int enter(self) except -1:
        """Begin work that keeps the GIL throughout. Returns whether `release` must end it."""
        if self.holders != NULL and self.holders[0] == 0:
            return False
        self.acquire()
        return True

    @property
    def splits(self):
        """Whether a fill can be cut into independent chunks."""
        return self.source.engine != NULL
