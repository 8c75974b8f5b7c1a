# From Python's objects to what jitted code holds of them.

from cpython.object cimport PyObject
from cpython.pycapsule cimport PyCapsule_GetPointer
from driver.prepared cimport find_functions, Prepared
from numpy.random cimport bitgen_t
from rvgen_core._interface._streams cimport Lent, Stream
# From arguments.pxi: Argument
# From runtime.pxi: owner_of

from rvgen_core._dependence._keyed import Keyed
from rvgen_core._generator._stand_in import NumpyGenerator


# A generator's result has these words in the place of a shape. They are what Numba keeps of one.
ctypedef struct Exposed:
    PyObject* bit_generator
    void* state
    void* next_uint64
    void* next_uint32
    void* next_double

cdef Prepared IN_PYTHON  # all zeros, and so no plan and no functions


cdef inline void expose(const bitgen_t* bitgen, PyObject* parent, Argument* result) noexcept nogil:
    (<Exposed*>result.shape)[0] = Exposed(
        parent, bitgen.state, bitgen.next_uint64, bitgen.next_uint32, bitgen.next_double
    )


cdef inline bitgen_t* bitgen_in(bit_generator) except NULL:
    return <bitgen_t*>PyCapsule_GetPointer(bit_generator.capsule, "BitGenerator")


cdef Prepared* prepared_in(law) except NULL:
    """A user's class may override anything, so all its calls go through Python."""
    if not type(law)._is_stock:
        return &IN_PYTHON
    cdef Prepared* prepared = &(<Lent?>law._lent).prepared
    if prepared.functions == NULL and prepared.plain.law != NULL:
        if family := law._family_of_functions():
            prepared.functions = find_functions(family)
    return prepared


cdef int hold_object(object item, Argument* result) except -1:
    """Numba's unboxing calls it too."""
    if isinstance(item, NumpyGenerator):
        bit_generator = item.bit_generator
        result.value.table = bitgen_in(bit_generator)
        expose(<bitgen_t*>result.value.table, <PyObject*>bit_generator, result)
    elif isinstance(item, Stream):
        result.value.table = (<Stream>item).opened()
    elif isinstance(item, Keyed):
        result.value.integer = item._uniforms.address if type(item) is Keyed else 0
    else:
        result.value.table = prepared_in(item)
    result.parent, result.owner = <PyObject*>item, owner_of(item)
    return 0


cdef int catch_up(object item) except -1:
    """If Python has made a law's plan for large fills, let compiled code use it from now on."""
    lent = vars(item).get("_lent") if hasattr(item, "_is_stock") else None
    if lent is not None and (<Lent>lent).plan is not None and (<Lent>lent).plan.has_made_large:
        (<Lent>lent).make_large()
    return 0
