# A bit generator as the driver sees it: its words, its lock, and how many threads may share it.

from cpython.pycapsule cimport PyCapsule_GetPointer
from engine.lanes cimport BitGen, Engine
from engine.source cimport Supply
# From chunks.pxi: take_key

cimport cython


@cython.final
cdef class Feed:
    """Feed(bit_generator, workers=1)"""

    def __cinit__(self, bit_generator, Py_ssize_t workers=1):
        cdef void* bitgen = PyCapsule_GetPointer(bit_generator.capsule, "BitGenerator")
        self.supply = supply_of(<BitGen*>bitgen)
        self.lock = bit_generator.lock
        self.holders = <Py_ssize_t*><size_t>getattr(self.lock, "holders_address", 0)
        self.bit_generator, self.workers = bit_generator, workers

    cdef inline Supply* words(self) noexcept:
        """A new state may have given the built-in engine a guest, or sent it away."""
        self.supply.engine = supply_of(self.supply.bitgen).engine
        return &self.supply

    cdef inline int enter(self) except -1:
        """Begin work that keeps the GIL throughout. Pass the result to `leave`."""
        if self.holders != NULL and self.holders[0] == 0:
            return False
        self.lock.acquire()
        return True

    cdef inline int leave(self, bint locked) except -1:
        if locked:
            self.lock.release()
        return 0

    cdef int give_key(self, Engine* key) except -1:
        cdef bint locked = self.enter()
        take_key(self.words(), key)
        return self.leave(locked)

    @property
    def splits(self):
        """Whether a fill can be cut into independent chunks."""
        return self.words().engine != NULL
