# Routes for `Keyed`. Their arguments are the key, the ids, and perhaps a law.

from driver.law cimport Value
from driver.prepared cimport Evaluator, Prepared
from libc.math cimport fabs
from libc.stdint cimport int64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy
from rvgen_core._compiled._driver cimport evaluate
from vecmath.bits cimport two_to
# From arguments.pxi: Argument, COUNTS, DECLINED, is_array, Recipe, SIGNED, UNSIGNED
# From laws.pxi: PPF
# From results.pxi: lay_like, open_result, outcome


cdef inline Py_ssize_t keyed_uniforms(const Argument* given, Argument* result) noexcept nogil:
    """Put them in the result. Returns how many, or 0 to decline."""
    cdef const Evaluator* key = <const Evaluator*>given[0].value.table
    cdef const Argument* ids = &given[1]
    cdef const Value* x = &ids.value
    cdef Py_ssize_t n = SIGNED <= ids.form <= UNSIGNED
    if is_array(result):
        n, x = lay_like(result, ids) if ids.form == COUNTS else 0, <const Value*>ids.value.table
    cdef Value* out = <Value*>open_result(result, n) if n and key != NULL else NULL
    return n if out != NULL and evaluate(key, NULL, True, x, n, out) else 0


cdef int draw_keyed(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    return outcome(keyed_uniforms(given, result) != 0)


cdef int invert_keyed(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    cdef const Prepared* law = <const Prepared*>given[2].value.table
    cdef Py_ssize_t n = 0 if law.functions == NULL else keyed_uniforms(given, result), i
    cdef Value* out = <Value*>result.value.table if is_array(result) else &result.value
    cdef Value one = result.value
    cdef Value* u = <Value*>malloc(n * sizeof(Value)) if n > 1 else &one
    if n == 0 or u == NULL:
        return DECLINED
    memcpy(u, out, n * sizeof(Value))
    cdef bint is_done = evaluate(law.functions[PPF], law.plain.values, False, u, n, out)
    if n > 1:
        free(u)
    for i in range(n if is_done and law.counts else 0):
        if not fabs(out[i].real) < two_to(53):
            return DECLINED
        out[i].integer = <int64_t>out[i].real
    return outcome(is_done)
