# Checking and drawing without Python, as the driver does with it.

from driver.law cimport (
    admits, broken_relation, Column, EVERYWHERE, integer_value, Law, MAX_ARITY, point_at, REAL,
    real_value, Value,
)
from engine.lanes cimport BitGen
from engine.source cimport Source, Supply
from libc.math cimport NAN
from libc.stdint cimport INT64_MIN
from numpy.random cimport bitgen_t
from rvgen_core._compiled._driver cimport draw_value, Family, fill_by_best_means, supply_of

from rvgen_core._compiled._registry import FAMILIES


cdef const Law* find_law(str name) except NULL:
    return (<Family?>FAMILIES[name]).law


cdef inline Value real(double x) noexcept nogil:
    return real_value(x + 0.0)  # the sum turns -0 into 0


cdef bint is_valid(const Law* law, const Value* values) noexcept nogil:
    cdef Column args[MAX_ARITY]
    cdef int j
    for j in range(law.arity):
        if not admits(&law.rules[j], values[j], True):
            return False
    point_at(law, values, args)
    return broken_relation(law, args, 0, EVERYWHERE) == NULL


cdef Value one(const Law* law, bitgen_t* bitgen, const Value* values) noexcept nogil:
    cdef Supply supply = supply_of(<BitGen*>bitgen)
    cdef Value value
    if is_valid(law, values) and draw_value(law, &supply, values, &value):
        return value
    return real(NAN) if law.result == REAL else integer_value(INT64_MIN)


cdef inline Value quick_one(
    const Law* law, bitgen_t* bitgen, int reals, const Value* values
) noexcept nogil:
    """For a law with no relation, whose `single` takes no buffer.

    Only its first `reals` values can be wrong.
    """
    cdef Supply supply = supply_of(<BitGen*>bitgen)
    cdef int j
    for j in range(reals):
        if not law.rules[j].plain_low <= values[j].real <= law.rules[j].plain_high:
            return one(law, bitgen, values)
    return law.single(Source(&supply, NULL), values)


cdef int many(
    const Law* law, bitgen_t* bitgen, const Value* values, Py_ssize_t n, void* out
) noexcept nogil:
    if n < 0 or not is_valid(law, values):
        return -1
    return 0 if fill_by_best_means(law, supply_of(<BitGen*>bitgen), values, n, out) else -1
