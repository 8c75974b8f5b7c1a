# Numba's counted memory, by the table of functions in its `nrt_external.h`.

from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF, Py_XDECREF


ctypedef void MemInfo
ctypedef void (*Destructor)(void* data) noexcept nogil

ctypedef struct Runtime:
    MemInfo* (*allocate)(size_t size) noexcept nogil
    void* allocate_external
    MemInfo* (*manage_memory)(void* data, Destructor destroy) noexcept nogil
    void (*acquire)(MemInfo* owner) noexcept nogil
    void (*release)(MemInfo* owner) noexcept nogil
    void* (*get_data)(MemInfo* owner) noexcept nogil

cdef const Runtime* nrt = NULL


def use_runtime(size_t get_api):
    """Takes the address of `NRT_get_api`."""
    global nrt
    nrt = (<const Runtime* (*)() noexcept>get_api)()


cdef void let_go(void* item) noexcept with gil:
    Py_XDECREF(<PyObject*>item)


cdef MemInfo* owner_of(object item) except NULL:
    """It keeps a Python object alive."""
    cdef MemInfo* owner = nrt.manage_memory(<void*>item, <Destructor>let_go)
    if owner == NULL:
        raise MemoryError
    Py_INCREF(item)
    return owner


cdef class Share:
    """It keeps Numba's memory alive."""

    cdef MemInfo* owner

    def __dealloc__(self):
        if self.owner != NULL:
            nrt.release(self.owner)


cdef Share share_in(MemInfo* owner):
    cdef Share share = Share.__new__(Share)
    if owner != NULL:
        nrt.acquire(owner)
        share.owner = owner
    return share
