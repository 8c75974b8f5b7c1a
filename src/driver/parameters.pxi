# From what people pass to checked parameters.

from cpython.exc cimport PyErr_CheckSignals
from cpython.float cimport PyFloat_AsDouble
from cpython.long cimport PyLong_AsLongLongAndOverflow
from driver.law cimport (
    admits, broken_relation, Column, INTEGER, Kind, Law, MAX_ARITY, MAX_RELATIONS,
    NUMPY_ONLY_OVERFLOW, point_at, Predicate, REAL, Relation, Rule, scopes_of, TABLE, Value,
)
from engine.source cimport BLOCK, new_words, Source, Words
from libc.math cimport fabs, INFINITY
from libc.stdint cimport int64_t
# From operands.pxi: describe, fetch, Operand

import numpy as np


# The types of NumPy's scalars that cast safely to int64, and to float64.
cdef frozenset NUMPY_INTEGERS = frozenset([np.dtype(code).type for code in "bhilqBHI"])
cdef frozenset NUMPY_REALS = NUMPY_INTEGERS | {np.dtype(code).type for code in "LQef"}


cdef inline bint read_plain(const Rule* rule, object given, Value* value) except -1:
    """The quick way for a number of Python or NumPy, or a table. Else it returns False."""
    cdef int overflow
    if rule.kind == REAL and (
        isinstance(given, float) or type(given) is int or type(given) in NUMPY_REALS
    ):
        value.real = given
    elif rule.kind == INTEGER and (type(given) is int or type(given) in NUMPY_INTEGERS):
        value.integer = PyLong_AsLongLongAndOverflow(given, &overflow)
        return not overflow
    elif rule.kind == TABLE:
        assert cnp.PyArray_IS_C_CONTIGUOUS(<cnp.ndarray?>given)
        value.table = cnp.PyArray_DATA(given)
    else:
        return False
    return True


cdef object read_parameter(const Rule* rule, object given, Value* value):
    """Sets `value`, and returns the array that it comes from, or None for a scalar.

    NumPy's casting rules apply, so that Generator methods refuse what NumPy's refuse.
    """
    cdef int type_number = cnp.NPY_DOUBLE if rule.kind == REAL else cnp.NPY_INT64
    cdef cnp.ndarray array
    try:
        if read_plain(rule, given, value):
            return given if rule.kind == TABLE else None
        array = cnp.PyArray_FROM_OTF(given, type_number, cnp.NPY_ARRAY_ALIGNED)
        if array.ndim == 0:
            if rule.kind == REAL:
                value.real = PyFloat_AsDouble(given)
            else:
                value.integer = int(given)
            return None
    except (TypeError, ValueError, OverflowError) as error:
        wanted = "real numbers" if rule.kind == REAL else "integers that fit in an int64"
        kind = next(k for k in (TypeError, OverflowError, ValueError) if isinstance(error, k))
        raise kind(f"{rule.name.decode()} must hold {wanted}: {error}") from None
    if cnp.PyArray_SIZE(array) == 1:
        value.integer = (<int64_t*>array.data)[0]
    return array


cdef inline object as_python(Kind kind, Value value):
    if kind == REAL:
        return value.real
    return value.integer


cdef str at_index(Py_ssize_t position, tuple shape):
    if not shape:
        return ""
    index = tuple([int(i) for i in np.unravel_index(position, shape)])
    return f" at index {index[0] if len(index) == 1 else index}"


cdef int refuse_value(const Rule* rule, Value value, str place) except -1:
    text = rule.text.decode()
    if admits(rule, value, False) and fabs(value.real) == INFINITY:
        text = "finite"
    raise ValueError(
        f"{rule.name.decode()} must be {text}, got {as_python(rule.kind, value)}{place}"
    )


cdef int refuse_row(
    const Law* law, const Relation* relation, const Column* args, Py_ssize_t i, str place
) except -1:
    cdef int j
    values = [
        f"{law.rules[j].name.decode()}={as_python(law.rules[j].kind, (<Value*>args[j].table)[i])}"
        for j in range(law.arity)
    ]
    error = OverflowError if relation.scope == NUMPY_ONLY_OVERFLOW else ValueError
    raise error(f"{relation.text.decode()}, got {', '.join(values)}{place}")


cdef inline int check_scalars(const Law* law, const Value* values, bint strict) except -1:
    cdef Column args[MAX_ARITY]
    cdef const Relation* relation
    cdef int j
    for j in range(law.arity):
        if not admits(&law.rules[j], values[j], strict):
            refuse_value(&law.rules[j], values[j], "")
    if law.relations[0].holds != NULL:
        point_at(law, values, args)
        relation = broken_relation(law, args, 0, scopes_of(strict))
        if relation != NULL:
            refuse_row(law, relation, args, 0, "")
    return 0


cdef bint all_related(const Law* law, const Column* args, Py_ssize_t n, int scopes) noexcept:
    cdef Predicate holds, all_hold, passed = NULL  # relations may share one vectorised test
    cdef Py_ssize_t i
    cdef int j
    for j in range(MAX_RELATIONS):
        holds, all_hold = law.relations[j].holds, law.relations[j].all_hold
        if not law.relations[j].scope & scopes:
            continue
        if all_hold != NULL and (all_hold == passed or all_hold(args, n)):
            passed = all_hold
            continue
        for i in range(n):
            if not holds(args, i):
                return False
    return True


cdef int check_array(
    const Law* law, int j, cnp.ndarray array, bint strict, Source source
) except -1:
    cdef const Rule* rule = &law.rules[j]
    cdef Operand operand
    cdef Words buffer = new_words(&source)
    cdef const Value* values
    cdef Py_ssize_t start = 0, size = cnp.PyArray_SIZE(array), n, i
    describe(&operand, array, array.ndim, array.shape)
    while start < size:
        n = min(size - start, <Py_ssize_t>BLOCK)
        values = <const Value*>fetch(&operand, start, n, buffer)
        for i in range(0 if law.all_plain(rule, values, n) else n):
            if not admits(rule, values[i], strict):
                refuse_value(rule, values[i], at_index(start + i, (<object>array).shape))
        start += n
        PyErr_CheckSignals()
    return 0
