# A bit generator as the driver sees it: its words, its lock, and how many threads may share it.

@cython.final
cdef class Stream:
    """Stream(bit_generator, workers=1)"""

    cdef Source source
    cdef object acquire, release
    cdef readonly object bit_generator
    cdef readonly Py_ssize_t workers

    def __cinit__(self, bit_generator, Py_ssize_t workers=1):
        self.source = source_of(<BitGen*>PyCapsule_GetPointer(bit_generator.capsule, "BitGenerator"))
        self.acquire, self.release = bit_generator.lock.acquire, bit_generator.lock.release
        self.bit_generator, self.workers = bit_generator, workers

    @property
    def splits(self):
        """Whether a fill can be cut into independent chunks."""
        return self.source.engine != NULL
