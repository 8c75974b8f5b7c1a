# Samplers that were built in Python.

from driver.law cimport holds_plans, Law, Value
from engine.lanes cimport BitGen
from engine.source cimport Supply
from libc.math cimport NAN
from libc.stdint cimport INT64_MIN, int64_t
from numpy.random cimport bitgen_t
from rvgen_core._compiled._driver cimport draw_value, fill_simply, supply_of

from math import prod
import numpy as np
from rvgen_core._compiled import _driver
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._sampler import Sampler


ctypedef struct Planned:
    const Law* law
    const Value* values

ctypedef struct Prepared:
    Planned small
    Planned large  # for fills of LARGE_FILL or more
    Py_ssize_t width
    const Value* outcomes  # what a Discrete's indices stand for, or NULL
    bint counts            # whether the results are integers


cdef Py_ssize_t LARGE_FILL = _driver.LARGE_FILL


cdef Planned planned(plan):
    cdef size_t law, values
    law, values = plan.addresses
    return Planned(<const Law*>law, <const Value*>values)


cdef class Handle:
    """Handle(sampler)

    Lends a sampler to compiled code, and keeps it alive for as long as the handle lives.

    Parameters
    ----------
    sampler : Sampler
        One that draws without Python and has no batch of parameters: a named law, a `Discrete`
        of numbers, a `NumericalInversion`, a composition of these, or a multivariate law that has
        a kernel.

    Attributes
    ----------
    address : int
        The opaque pointer that the C API's ``sample`` functions take.

    Examples
    --------
    >>> from rvgen_core.capi import Handle
    >>> Handle(rv.Discrete([0.2, 0.3, 0.5])).address != 0
    True
    """

    cdef Prepared prepared
    cdef cnp.ndarray outcomes
    cdef object plan
    cdef readonly object sampler

    def __cinit__(self, sampler):
        self.sampler, values = sampler, None
        if isinstance(sampler, Sampler):
            self.plan, values = as_part(sampler)._for_handle()
        if self.plan is None or sampler.dtype.kind not in "biuf":
            raise TypeError(f"sampler must draw numbers without Python, got {sampler!r}")
        if self.plan.batch_shape or self.plan.event_shape != sampler.event_shape:
            raise ValueError(f"sampler must be one law, without array parameters, got {sampler!r}")
        self.prepared = Prepared(
            planned(self.plan.for_fill(1)), planned(self.plan.for_fill(LARGE_FILL)),
            prod(self.plan.event_shape), NULL, sampler.dtype.kind != "f",
        )
        if values is not None:
            dtype = np.int64 if self.prepared.counts else np.float64
            self.outcomes = values.astype(dtype, order="C")
            self.prepared.outcomes = <const Value*>self.outcomes.data

    @property
    def address(self):
        return <size_t>&self.prepared

    def __reduce__(self):
        return Handle, (self.sampler,)


cdef inline bint prepared_one(
    bitgen_t* bitgen, const Prepared* prepared, Value* value
) noexcept nogil:
    """Returns whether it drew, as the next does."""
    cdef Supply supply = supply_of(<BitGen*>bitgen)
    if prepared == NULL or prepared.width != 1:
        return False
    if holds_plans(prepared.small.law):
        return fill_simply(prepared.small.law, supply, prepared.small.values, 1, 1, value, 8)
    if not draw_value(prepared.small.law, &supply, prepared.small.values, value):
        return False
    if prepared.outcomes != NULL:
        value[0] = prepared.outcomes[value.integer]
    return True


cdef bint prepared_many(
    bitgen_t* bitgen, const Prepared* prepared, Py_ssize_t n, Value* out
) noexcept nogil:
    if prepared == NULL or n < 0:
        return False
    cdef Py_ssize_t i
    cdef Planned plan = prepared.small if n < LARGE_FILL else prepared.large
    cdef Supply supply = supply_of(<BitGen*>bitgen)
    if not fill_simply(plan.law, supply, plan.values, n, prepared.width, out, 8):
        return False
    if prepared.outcomes != NULL:
        for i in range(n):
            out[i] = prepared.outcomes[out[i].integer]
    return True


cdef double sample(bitgen_t* bitgen, const void* sampler) noexcept nogil:
    cdef const Prepared* prepared = <const Prepared*>sampler
    cdef Value value
    if not prepared_one(bitgen, prepared, &value):
        return NAN
    return <double>value.integer if prepared.counts else value.real


cdef int64_t sample_int(bitgen_t* bitgen, const void* sampler) noexcept nogil:
    cdef const Prepared* prepared = <const Prepared*>sampler
    cdef Value value
    if prepared != NULL and prepared.counts and prepared_one(bitgen, prepared, &value):
        return value.integer
    return INT64_MIN


cdef int sample_fill(
    bitgen_t* bitgen, const void* sampler, Py_ssize_t n, double* out
) noexcept nogil:
    cdef const Prepared* prepared = <const Prepared*>sampler
    cdef Value* values = <Value*>out
    cdef Py_ssize_t i
    if not prepared_many(bitgen, prepared, n, values):
        return -1
    if prepared.counts:
        for i in range(n * prepared.width):
            values[i].real = <double>values[i].integer
    return 0


cdef int sample_int_fill(
    bitgen_t* bitgen, const void* sampler, Py_ssize_t n, int64_t* out
) noexcept nogil:
    cdef const Prepared* prepared = <const Prepared*>sampler
    if prepared != NULL and prepared.counts and prepared_many(bitgen, prepared, n, <Value*>out):
        return 0
    return -1
