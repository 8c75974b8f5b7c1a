# Values as they pass between jitted code and this module. Cached functions hold this layout.

from cpython.object cimport PyObject
from driver.law cimport Kind, Law, REAL, Value
from driver.prepared cimport Evaluator
from engine.lanes cimport BitGen
from engine.source cimport Supply
from libc.math cimport fabs
from libc.stdint cimport int64_t
from rvgen_core._compiled._driver cimport supply_of
from vecmath.bits cimport two_to
# From runtime.pxi: MemInfo

from rvgen_core._compiled._driver import LARGE_FILL


cdef enum:
    NOTHING   # None
    CONSTANT  # its recipe has it; or a tuple that is no array of either kind below
    FLOAT
    SIGNED
    UNSIGNED
    TRUTH
    TEXT
    REALS     # an aligned array of float64
    COUNTS    # of int64
    ITEMS     # any other
    HELD      # a generator, a law, a stream or a key

FORMS = {
    "nothing": NOTHING, "constant": CONSTANT, "float": FLOAT, "signed": SIGNED,
    "unsigned": UNSIGNED, "truth": TRUTH, "text": TEXT, "reals": REALS, "counts": COUNTS,
    "items": ITEMS, "held": HELD,
}

ctypedef struct Argument:
    Py_ssize_t form
    Value value          # a number; an array's data; or what compiled code uses of an object
    MemInfo* owner       # or NULL
    PyObject* parent     # the object, unless jitted code has made it; or a tuple's items
    Py_ssize_t itemsize
    Py_ssize_t ndim      # of a text, its length
    Py_ssize_t* shape    # followed by an argument's strides

cdef enum:
    DONE
    FAILED    # its exception has been reported
    DECLINED  # nothing was drawn, and Python is to make the call

ctypedef int (*Route)(const Recipe* how, const Argument* given, Argument* result) noexcept nogil

# What is fixed about one call in the source of a jitted function.
cdef struct Recipe:
    Route route      # or NULL
    const Law* law
    const Evaluator** functions
    Py_ssize_t option
    PyObject* call   # its `Call`

# Fills of more items go through Python, which gives them tables, threads and Ctrl-C.
cdef Py_ssize_t MOST_ITEMS = LARGE_FILL - 1


cdef inline bint is_array(const Argument* given) noexcept nogil:
    return REALS <= given.form <= ITEMS


cdef inline Py_ssize_t items_in(const Argument* array) noexcept nogil:
    """Or 0, unless it is an array in C order."""
    cdef Py_ssize_t items = 1, axis
    if not is_array(array):
        return 0
    for axis in range(array.ndim - 1, -1, -1):
        if array.shape[axis] != 1 and array.shape[array.ndim + axis] != items * array.itemsize:
            return 0
        items *= array.shape[axis]
    return items


cdef inline Py_ssize_t length_of_reals(const Argument* vector) noexcept nogil:
    """Or 0, unless it is a contiguous vector of float64."""
    return items_in(vector) if vector.form == REALS and vector.ndim == 1 else 0


cdef inline bint has_shape(
    const Argument* array, Py_ssize_t ndim, const Py_ssize_t* shape
) noexcept nogil:
    cdef Py_ssize_t axis
    for axis in range(ndim if array.ndim == ndim else 0):
        if array.shape[axis] != shape[axis]:
            return False
    return array.ndim == ndim


cdef inline bint read_integer(const Argument* given, int64_t* k) noexcept nogil:
    k[0] = given.value.integer
    return given.form == SIGNED or given.form == UNSIGNED and k[0] >= 0


cdef inline bint read_number(const Argument* given, Kind kind, Value* value) noexcept nogil:
    """Returns whether it is a number that a parameter of that kind holds exactly."""
    cdef double x = given.value.real
    if given.form == FLOAT and kind == REAL:
        value.real = x
    elif given.form == FLOAT:
        value.integer = <int64_t>x if fabs(x) < two_to(62) else 0
        return value.integer == x
    elif not read_integer(given, &value.integer):
        return False
    elif kind == REAL:
        value.real = <double>value.integer
    return True


cdef inline Supply supply_in(const Argument* rng) noexcept nogil:
    return supply_of(<BitGen*>rng.value.table)
