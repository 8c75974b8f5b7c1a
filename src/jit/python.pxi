# A call made in Python: whatever has no route, or is unusual or wrong.

from cpython.object cimport PyObject, PyTypeObject
from cpython.ref cimport Py_INCREF
from engine.source cimport Fault
from libc.stdint cimport uint64_t
from libc.string cimport memcpy
from rvgen_core._compiled._driver cimport raise_fault
from vectors.doubles cimport like
# From arguments.pxi: Argument, DONE, FLOAT, HELD, is_array, NOTHING, REALS, Recipe, SIGNED, TEXT,
#     TRUTH, UNSIGNED
# From errors.pxi: report
# From holders.pxi: object_in
# From objects.pxi: catch_up, hold_object
# From runtime.pxi: owner_of, share_in

import numpy as np
from rvgen_core._generator import default_rng
from rvgen_core._generator._stand_in import NumpyGenerator
from rvgen_core._numba._recipes import Items, ReadOnly


cdef extern from "Python.h":
    object PyUnicode_FromKindAndData(int kind, const void* data, Py_ssize_t length)
    void PyErr_Fetch(PyObject** kind, PyObject** value, PyObject** traceback)
    void PyErr_Restore(PyObject* kind, PyObject* value, PyObject* traceback)

cdef extern from "numpy/arrayobject.h":
    # Both take over a reference to the dtype.
    object PyArray_FromAny(object given, cnp.dtype dtype, int least, int most, int flags, void* _)
    object PyArray_NewFromDescr(
        PyTypeObject* kind, cnp.dtype dtype, int ndim, const Py_ssize_t* shape,
        const Py_ssize_t* strides, void* data, int flags, void* like,
    )


cdef object view_of(const Argument* given, detail):
    """`detail` is a dtype, perhaps marked as read-only, or `list`."""
    cdef bint is_fixed = detail is list or type(detail) is ReadOnly
    dtype = detail.dtype if type(detail) is ReadOnly else detail
    if detail is list:
        dtype = np.dtype(np.float64 if given.form == REALS else np.int64)
    Py_INCREF(dtype)
    array = PyArray_NewFromDescr(
        <PyTypeObject*>cnp.ndarray, dtype, given.ndim, given.shape, given.shape + given.ndim,
        <void*>given.value.table, 0 if is_fixed else cnp.NPY_ARRAY_WRITEABLE, NULL,
    )
    if detail is list:
        return array.tolist()
    cnp.set_array_base(array, share_in(given.owner))
    return array


cdef object as_object(const Argument* given, detail):
    cdef Py_ssize_t i
    cdef const Argument* items = <const Argument*>given.parent
    if given.form == NOTHING:
        return None
    if type(detail) is Items:
        found = [as_object(&items[i], x) for i, x in enumerate(detail.details)]
        return tuple([x if kind is None else kind(x) for x, kind in zip(found, detail.narrow)])
    if given.form == FLOAT:
        return given.value.real
    if given.form == SIGNED:
        return given.value.integer
    if given.form == UNSIGNED:
        return <uint64_t>given.value.integer
    if given.form == TRUTH:
        return given.value.integer != 0
    if given.form == TEXT:
        return PyUnicode_FromKindAndData(given.itemsize, given.value.table, given.ndim)
    if given.form == HELD:
        return object_in(given)
    return view_of(given, detail) if is_array(given) else detail


cdef int hand_array(value, dtype, Argument* result) except -1:
    cdef int flags = cnp.NPY_ARRAY_CARRAY | cnp.NPY_ARRAY_ENSUREARRAY
    is_a_time = dtype.kind in "mM" and not isinstance(value, np.ndarray)  # as one of Python's
    value = np.asarray(value, dtype if is_a_time else None)
    if not np.can_cast(value.dtype, dtype):
        raise TypeError(f"jitted code expects {dtype} here, got {value.dtype}")
    Py_INCREF(dtype)
    cdef cnp.ndarray array = PyArray_FromAny(value, dtype, 0, 0, flags, NULL)
    if array.ndim != result.ndim:
        raise TypeError(f"jitted code expects {result.ndim} axes here, got shape {np.shape(array)}")
    memcpy(result.shape, array.shape, array.ndim * sizeof(Py_ssize_t))
    result.value.table, result.owner = array.data, owner_of(array)
    return 0


cdef int hand_over(value, dtype, Argument* result) except -1:
    if result.form == FLOAT:
        result.value.real = value
    elif SIGNED <= result.form <= TRUTH:
        if int(value) != value:
            raise TypeError(f"jitted code expects an integer here, got {value!r}")
        result.value.integer = <uint64_t>(int(value) & 0xFFFFFFFFFFFFFFFF)
    elif result.form == HELD:
        hold_object(value, result)
    elif is_array(result):
        hand_array(value, dtype, result)
    return 0


cdef class Call:
    """A recipe, both as Python has it and as the routes do. None is ever freed."""

    cdef Recipe how
    cdef object recipe, target, result
    cdef tuple details
    cdef list positional  # which of the bridge's arguments each one is
    cdef dict keywords
    cdef Argument constant  # if it gives a global variable
    cdef readonly Py_ssize_t made  # times, in Python

    def __init__(self, recipe):
        slots = {place: i for i, place in enumerate(recipe.places) if place is not None}
        self.recipe, self.how.call = recipe, <PyObject*>self
        self.target, self.details, self.result = recipe.target, recipe.details, recipe.result
        self.keywords = {name: i for name, i in slots.items() if isinstance(name, str)}
        self.positional = [slots[k] for k in range(len(slots) - len(self.keywords))]

    cdef object make(self, const Argument* given):
        cdef Py_ssize_t i
        self.made += 1
        arguments = [as_object(&given[i], self.details[i]) for i in self.positional]
        keywords = {x: as_object(&given[i], self.details[i]) for x, i in self.keywords.items()}
        if not isinstance(self.target, str):
            return self.target(*arguments, **keywords)
        owner = arguments.pop(0)
        if type(owner) is NumpyGenerator:  # a signature has taken it for ours
            owner = default_rng(owner)
        value = getattr(owner, self.target)(*arguments, **keywords)
        if self.target == "sample":
            catch_up(owner)
        return value

    cdef int attempt(self, const Argument* given, Argument* result) noexcept:
        try:
            hand_over(self.make(given), self.result, result)
        except BaseException as error:
            return report(error)
        return DONE


cdef int in_python(const Recipe* how, const Argument* given, Argument* result) noexcept with gil:
    """A ufunc goes on after an error, which is then still set."""
    cdef PyObject* earlier[3]
    PyErr_Fetch(&earlier[0], &earlier[1], &earlier[2])
    cdef int status = (<Call>how.call).attempt(given, result)
    PyErr_Restore(earlier[0], earlier[1], earlier[2])
    return status


cdef int report_fault(const Fault* fault) noexcept with gil:
    try:
        raise_fault(fault)
        raise MemoryError
    except BaseException as error:
        return report(error)
