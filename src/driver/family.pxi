# A law before it has parameters.

from cpython.pycapsule cimport PyCapsule_GetPointer
from driver.law cimport FLOAT32_ONLY, has_relations, INTEGER, Kind, Law, REAL, Rule, Value
from libc.stdint cimport INT64_MAX, INT64_MIN
# From feed.pxi: Feed
# From output.pxi: NUMPY_FLOAT32, NUMPY_FLOAT64, output_dtype
# From parameters.pxi: as_python, check_scalars, read_plain
# From plan.pxi: Plan
# From rows.pxi: draw_short_rows
# From small.pxi: draw_small, is_small, next_value, Small

cimport cython

import numpy as np
from rvgen_core._compiled._vectors import frozen_copy


@cython.final
cdef class Family:
    """A compiled law, whatever its parameters."""

    def __cinit__(self, capsule):
        self.law = <const Law*>PyCapsule_GetPointer(capsule, "rvgen_core.Law")

    @property
    def discrete(self):
        return self.law.result == INTEGER

    @property
    def parameters(self):
        """Each parameter's name, and whether it is an integer."""
        cdef int j
        return {
            self.law.rules[j].name.decode(): self.law.rules[j].kind == INTEGER
            for j in range(self.law.arity)
        }

    def greatest(self, str name):
        """The upper limit of an integer parameter."""
        return int(self.law.rules[<int>list(self.parameters).index(name)].high)

    def plan(self, *parameters, tuple event=()):
        """Check the parameters once, for many draws."""
        cdef Plan plan = Plan.__new__(Plan)
        plan.read(self.law, parameters, event, True)
        return plan

    def plan_like(self, Plan other not None):
        """With the parameters of a plan whose kernel takes the same ones."""
        cdef Plan plan = other.copy()
        plan.law = self.law
        return plan

    def unchecked_plan(self, *parameters):
        """For a law whose parameters a composition replaces and checks."""
        cdef Plan plan = Plan.__new__(Plan)
        plan.take(self.law, parameters, ())
        return plan

    cpdef bint adopt(self, dict attributes, dict given, bint prefer_table) except -1:
        """Set a named law up, if its parameters are plain numbers or arrays of 64-bit items.

        Returns whether they were.
        """
        cdef Plan plan = Plan.__new__(Plan)
        cdef const Rule* rule = &self.law.rules[0]
        cdef bint has_arrays = False
        cdef int j = 0
        for name, value in given.items():
            if type(value) is cnp.ndarray:
                value, has_arrays = own_copy(rule[j].kind, value), True
                if value is None:
                    return False
            elif type(value) is int and not INT64_MIN <= value <= INT64_MAX:
                return False
            elif read_plain(&rule[j], value, &plan.values[j]):
                if rule[j].kind == REAL:
                    plan.values[j].real += 0.0
                value = as_python(rule[j].kind, plan.values[j])
            else:
                return False
            attributes[name] = given[name] = value
            j += 1
        if has_arrays:
            plan.read(self.law, tuple(given.values()), (), True)
            attributes["batch_shape"] = plan.batch_shape
        else:
            check_scalars(self.law, plan.values, True)
            plan.law, plan.batch_shape, plan.event_shape = self.law, (), ()
        if prefer_table:
            plan.prefer_table()
        attributes["_plan"], attributes["_arguments"] = plan, given
        return True

    def draw(
        self, Feed feed not None, size, dtype, out, a=None, b=None, c=None, d=None,
        Py_ssize_t width=0,
    ):
        """Check the parameters as NumPy does, and draw numbers, or vectors of a given width."""
        return draw(self.law, feed, size, dtype, out, a, b, c, d, width)


cdef object own_copy(Kind kind, cnp.ndarray array):
    """Read-only, or None for an array that needs a closer look."""
    cdef int number = array.descr.type_num
    if array.ndim == 0 or number != cnp.NPY_INT64 and (number != cnp.NPY_DOUBLE or kind != REAL):
        return None
    if kind == REAL:
        return frozen_copy(array)
    array = array.astype(np.int64, order="C")
    cnp.PyArray_CLEARFLAGS(array, cnp.NPY_ARRAY_WRITEABLE)
    return array


cdef object draw(
    const Law* law, Feed feed, size, dtype, out, a, b, c, d, Py_ssize_t width
):
    cdef Value values[4]
    cdef Plan plan
    cdef Small small
    cdef bint narrow = dtype is NUMPY_FLOAT32 and not has_relations(law, FLOAT32_ONLY)
    if (
        is_small(size, width, &small) and out is None
        and (dtype is None or (dtype is NUMPY_FLOAT64 or narrow) and law.result == REAL)
        and (law.arity < 1 or read_plain(&law.rules[0], a, &values[0]))
        and (law.arity < 2 or read_plain(&law.rules[1], b, &values[1]))
        and (law.arity < 3 or read_plain(&law.rules[2], c, &values[2]))
        and (law.arity < 4 or law.arity == 4 and read_plain(&law.rules[3], d, &values[3]))
    ):
        check_scalars(law, values, False)
        return draw_small(law, feed, values, &small, narrow, True)
    given = (a, b, c, d)
    if size is None and dtype is None and out is None and not width:
        if (found := draw_short_rows(law, feed, given)) is not None:
            return found
    plan = Plan.__new__(Plan)
    plan.read(law, given, (width,) if width else (), False)
    if size is None and out is None and not plan.batch_shape and not width:
        if output_dtype(law.result, dtype, None).itemsize == 8:
            return as_python(law.result, next_value(law, feed, plan.values))
    return plan.fill(feed, size, dtype, out, True)


cdef Value draw_unchecked(const Law* law, Feed feed, const Value* values) except *:
    return next_value(law, feed, values)
