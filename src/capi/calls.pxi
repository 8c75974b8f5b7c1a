# Checking and drawing without Python, as the driver does with it.

from cpython.pycapsule cimport PyCapsule_SetPointer
from driver.law cimport (
    are_related, EVERYWHERE, integer_value, is_valid, Law, REAL, real_value, Value,
)
from driver.prepared cimport Evaluator
from engine.lanes cimport BitGen
from engine.source cimport Source, Supply
from libc.math cimport NAN
from libc.stdint cimport INT64_MIN
from numpy.random cimport bitgen_t
from rvgen_core._compiled._driver cimport (
    draw_value, evaluate, Family, fill_by_best_means, supply_of,
)

from rvgen_core._compiled._registry import FAMILIES, FUNCTIONS


cdef int LOG_DENSITY = FUNCTIONS.index("logpdf"), CDF = FUNCTIONS.index("cdf")
cdef int SF = FUNCTIONS.index("sf"), PPF = FUNCTIONS.index("ppf")


cdef const Law* find_law(str name) except NULL:
    return (<Family?>FAMILIES[name]).law


cdef int lead_to_step(str name, const Law* law) except -1:
    """Have callers go straight to the law's step. Measured: a jump is a sixth of a uniform."""
    exports = globals()["__pyx_capi__"]
    if name not in exports:  # it is inline, but older modules and Numba's users still call it
        exports[name] = exports["_" + name]
    return PyCapsule_SetPointer(exports[name], <void*>law.step)


cdef inline Value real(double x) noexcept nogil:
    return real_value(x + 0.0)  # the sum turns -0 into 0


cdef Value one(const Law* law, bitgen_t* bitgen, const Value* values) noexcept nogil:
    cdef Supply supply = supply_of(<BitGen*>bitgen)
    cdef Value value
    if is_valid(law, values) and draw_value(law, &supply, values, &value):
        return value
    return real(NAN) if law.result == REAL else integer_value(INT64_MIN)


cdef inline Value quick_one(
    const Law* law, bitgen_t* bitgen, int reals, const Value* values
) noexcept nogil:
    """For a law whose `single` takes no buffer. Only its first `reals` values can be wrong."""
    cdef Supply supply = supply_of(<BitGen*>bitgen)
    cdef int j
    for j in range(reals):
        if not law.rules[j].plain_low <= values[j].real <= law.rules[j].plain_high:
            return one(law, bitgen, values)
    if not are_related(law, values, EVERYWHERE):
        return one(law, bitgen, values)
    return law.single(Source(&supply, NULL), values)


cdef int many(
    const Law* law, bitgen_t* bitgen, const Value* values, Py_ssize_t n, void* out
) noexcept nogil:
    if n < 0 or not is_valid(law, values):
        return -1
    return 0 if fill_by_best_means(law, supply_of(<BitGen*>bitgen), values, n, out) else -1


cdef double value_at(
    const Law* law, const Evaluator* function, double x, const Value* values
) noexcept nogil:
    cdef Value point = real_value(x), found
    if is_valid(law, values) and evaluate(function, values, False, &point, 1, &found):
        return found.real
    return NAN
