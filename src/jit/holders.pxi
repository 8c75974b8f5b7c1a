# Objects that are made in jitted code. Each gets its Python object only when that is needed.

from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF
from driver.prepared cimport publish, published
from libc.stdlib cimport free, malloc
# From arguments.pxi: Argument
# From runtime.pxi: Destructor, let_go, MemInfo, nrt


ctypedef object (*Realise)(Holder* holder)

cdef struct Holder:
    PyObject* object  # owned, or NULL. Jitted code reads this field and the next
    PyObject* inner   # a generator's bit generator
    Realise realise


cdef inline Holder* new_holder(
    size_t size, Realise realise, Destructor destroy, Argument* result
) noexcept nogil:
    """For a struct that begins with a holder. It is NULL if memory has run out."""
    cdef Holder* holder = <Holder*>malloc(size)
    result.owner = NULL if holder == NULL else nrt.manage_memory(holder, destroy)
    if result.owner == NULL:
        free(holder)
        return NULL
    holder.object, holder.inner, holder.realise = NULL, NULL, realise
    return holder


cdef void free_holder(void* data) noexcept nogil:
    if (<Holder*>data).object != NULL:
        let_go((<Holder*>data).object)
    free(data)


cdef inline bint settle(Holder* holder, object item) noexcept:
    """Returns False if another thread has made the object meanwhile."""
    if not publish(&holder.object, <void*>item):
        return False
    Py_INCREF(item)
    return True


cdef Holder* realised(MemInfo* owner) except NULL:
    cdef Holder* holder = <Holder*>nrt.get_data(owner)
    if published(&holder.object) == NULL:
        holder.realise(holder)
    return holder


cdef inline object object_in(const Argument* given):
    return <object>(given.parent if given.parent != NULL else realised(given.owner).object)
