# A law's function, such as its cdf: a fill that takes no random words.

from driver.law cimport Law, MAX_ARITY, Value
from driver.prepared cimport Evaluator
from engine.source cimport Supply, supply_from
from libc.string cimport memcpy
# From chunks.pxi: lay_out, Task
# From direct.pxi: draw_value
# From family.pxi: Family
# From output.pxi: allocate, broadcast, FLOAT64
# From plan.pxi: Plan
# From threads.pxi: run_without_words

cimport cython


cdef extern from "numpy/arrayobject.h":
    object numpy_scalar "PyArray_Scalar" (void* data, cnp.dtype dtype, object base)


@cython.final
cdef class Function:
    """Function(family, arity, for_reals, for_integers=None)

    The family's kernel takes a request, the argument, and then the law's `arity` parameters.
    """

    cdef Law law
    cdef bytes for_reals, for_integers
    cdef Evaluator evaluator

    def __cinit__(self, Family family, int arity, bytes for_reals, bytes for_integers=None):
        self.law, self.for_reals = family.law[0], for_reals
        self.for_integers = for_integers or for_reals
        for j in range(arity):
            self.law.rules[2 + j] = self.law.rules[1]
        self.law.arity = 2 + arity
        self.evaluator = Evaluator(&self.law, self.for_reals, self.for_integers)

    @property
    def address(self):
        """Of its `Evaluator`, for compiled callers."""
        return <size_t>&self.evaluator

    def __call__(self, Plan plan not None, x, Py_ssize_t workers):
        """`x` is a float, or an aligned array of float64, or of int64 if that has a request."""
        cdef Value values[MAX_ARITY]
        cdef Supply supply = supply_from(NULL, NULL)
        cdef cnp.ndarray array = None if type(x) is float else x
        cdef bint whole = array is not None and array.descr.type_num != cnp.NPY_DOUBLE
        cdef Value result
        values[0].table = <char*>(self.for_integers if whole else self.for_reals)
        if array is None:
            values[1].real = x
        elif cnp.PyArray_SIZE(array):
            values[1] = (<Value*>array.data)[0]
        for j in range(self.law.arity - 2):
            values[2 + j] = plan.values[j]
        if plan.batch_shape or array is not None and array.ndim:
            return self.fill(plan, array, values, workers)
        if not draw_value(&self.law, &supply, values, &result):
            raise MemoryError
        return numpy_scalar(&result, FLOAT64, None)

    cdef fill(self, Plan plan, cnp.ndarray x, const Value* values, Py_ssize_t workers):
        cdef Plan whole = Plan.__new__(Plan)
        cdef Supply supply = supply_from(NULL, NULL)
        cdef cnp.ndarray result
        cdef Task task
        whole.law, whole.varies, whole.batch_shape = &self.law, plan.varies, plan.batch_shape
        whole.arrays = [None, x] + (plan.arrays or [None] * (self.law.arity - 2))
        memcpy(whole.values, values, sizeof(whole.values))
        if x is not None and x.ndim:
            shape = (<object>x).shape
            whole.varies |= cnp.PyArray_SIZE(x) != 1
            whole.batch_shape = with_parameters(shape, plan.batch_shape)
        result = allocate(whole.batch_shape, FLOAT64)
        if cnp.PyArray_SIZE(result):
            whole.expose(&task.given, result.ndim, result.shape, None)
            lay_out(&task, &supply, cnp.PyArray_SIZE(result), 1, result.data, c"f", 8)
            run_without_words(&task, workers, (self, whole, result))
        return result


cdef tuple with_parameters(tuple shape, tuple batch):
    try:
        return broadcast(shape, batch)
    except ValueError:
        raise ValueError(
            f"cannot broadcast an argument of shape {shape} with parameters of shape {batch}"
        ) from None
