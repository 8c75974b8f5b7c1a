# Samplers that were built in Python.

from driver.law cimport Value
from driver.prepared cimport Prepared
from engine.lanes cimport BitGen
from engine.source cimport Supply
from libc.math cimport NAN
from libc.stdint cimport INT64_MIN, int64_t
from numpy.random cimport bitgen_t
from rvgen_core._compiled._driver cimport draw_prepared, fill_prepared, supply_of
from rvgen_core._interface._streams cimport Lent

from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._sampler import Sampler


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

    cdef Lent lent
    cdef readonly object sampler

    def __cinit__(self, sampler):
        part = as_part(sampler) if isinstance(sampler, Sampler) else None
        if part is None or part._for_handle()[0] is None or sampler.dtype.kind not in "biuf":
            raise TypeError(f"sampler must draw numbers without Python, got {sampler!r}")
        self.sampler, self.lent = sampler, part._lent
        if self.lent.prepared.plain.law == NULL:
            raise ValueError(f"sampler must be one law, without array parameters, got {sampler!r}")
        self.lent.make_large()

    @property
    def address(self):
        return <size_t>&self.lent.prepared

    def __reduce__(self):
        return Handle, (self.sampler,)


cdef inline bint prepared_one(bitgen_t* bitgen, Prepared* prepared, Value* value) noexcept nogil:
    """Returns whether it drew, as the next does."""
    cdef Supply supply = supply_of(<BitGen*>bitgen)
    return prepared != NULL and prepared.width == 1 and draw_prepared(prepared, &supply, value)


cdef inline bint prepared_many(
    bitgen_t* bitgen, Prepared* prepared, Py_ssize_t n, Value* out
) noexcept nogil:
    cdef Supply supply = supply_of(<BitGen*>bitgen)
    return prepared != NULL and n >= 0 and fill_prepared(prepared, supply, n, out)


cdef void counts_as_reals(Py_ssize_t n, Value* values) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        values[i].real = <double>values[i].integer


cdef double sample(bitgen_t* bitgen, const void* sampler) noexcept nogil:
    cdef Prepared* prepared = <Prepared*>sampler
    cdef Value value
    if not prepared_one(bitgen, prepared, &value):
        return NAN
    return <double>value.integer if prepared.counts else value.real


cdef int64_t sample_int(bitgen_t* bitgen, const void* sampler) noexcept nogil:
    cdef Prepared* prepared = <Prepared*>sampler
    cdef Value value
    if prepared != NULL and prepared.counts and prepared_one(bitgen, prepared, &value):
        return value.integer
    return INT64_MIN


cdef int sample_fill(
    bitgen_t* bitgen, const void* sampler, Py_ssize_t n, double* out
) noexcept nogil:
    cdef Prepared* prepared = <Prepared*>sampler
    if not prepared_many(bitgen, prepared, n, <Value*>out):
        return -1
    counts_as_reals(n * prepared.width if prepared.counts else 0, <Value*>out)
    return 0


cdef int sample_int_fill(
    bitgen_t* bitgen, const void* sampler, Py_ssize_t n, int64_t* out
) noexcept nogil:
    cdef Prepared* prepared = <Prepared*>sampler
    if prepared != NULL and prepared.counts and prepared_many(bitgen, prepared, n, <Value*>out):
        return 0
    return -1
