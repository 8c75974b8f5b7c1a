# A sampler's plan, lent to code that has no Python.

from driver.law cimport Value
from driver.prepared cimport free_large, offer_large, planned, Prepared, published

cimport cython

from math import prod
import numpy as np


@cython.final
cdef class Lent:
    """Lent(sampler)

    It keeps alive all that its `Prepared` points to, but not the sampler, which may so keep it.
    """

    def __cinit__(self, sampler):
        cdef Prepared* prepared = &self.prepared
        plan, values = sampler._for_handle()
        if plan is None or plan.batch_shape or len(plan.event_shape) > 2:
            return
        self.dtype = sampler.dtype
        if self.dtype.kind not in b"biuf" or plan.event_shape != sampler.event_shape:
            return
        self.plan, prepared.plain = plan, planned(plan)
        prepared.large_from, prepared.is_deferred = plan.large_from, plan.is_deferred
        prepared.event_axes, prepared.width = len(plan.event_shape), prod(plan.event_shape)
        for axis, length in enumerate(plan.event_shape):
            prepared.event[axis] = length
        prepared.counts, self.flows = self.dtype.kind != c"f", not plan.event_shape
        if values is not None:
            self.outcomes = values.astype(np.int64 if prepared.counts else np.float64, order="C")
            prepared.outcomes = <const Value*>self.outcomes.data
            self.flows = np.can_cast(values.dtype, self.outcomes.descr)

    def __dealloc__(self):
        free_large(self.prepared.large)

    cdef int make_large(self) except -1:
        """The plan for large fills, if there is one. The sampler shares it."""
        cdef Prepared* prepared = &self.prepared
        if prepared.large_from and published(&prepared.large) == NULL:
            offer_large(prepared, planned(self.plan.for_fill(prepared.large_from)), NULL)
            if published(&prepared.large) == NULL:
                raise MemoryError
        return 0
