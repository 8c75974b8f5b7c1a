# The shape of a route's result, and the memory that it goes to.
#
# The caller has set the result's form, item size and number of axes, and has room for its shape.

from libc.stdint cimport int64_t
from libc.string cimport memcpy
# From arguments.pxi: Argument, COUNTS, DECLINED, DONE, has_shape, is_array, items_in, MOST_ITEMS,
#     NOTHING, read_integer
# From runtime.pxi: nrt


cdef inline Py_ssize_t lay_draws(
    Argument* result, const Argument* size, int event_axes, const Py_ssize_t* event
) noexcept nogil:
    """Set the shape for a `size`. Returns the number of draws, or -1 if Python must see to it."""
    cdef Py_ssize_t axes = result.ndim - event_axes, draws = 1, items = 1, axis
    cdef int64_t length = 1
    for axis in range(result.ndim):
        if axis >= axes:
            length = event[axis - axes]
        elif size.form == COUNTS:
            length = (<const int64_t*>size.value.table)[axis]
        elif not read_integer(size, &length):
            return -1
        if not 0 <= length <= MOST_ITEMS or items * length > MOST_ITEMS:
            return -1
        result.shape[axis], items = length, items * length
        draws = items if axis < axes else draws
    return draws


cdef inline Py_ssize_t lay_like(Argument* result, const Argument* array) noexcept nogil:
    """Give the result the array's shape. Returns its number of items, or 0 to decline."""
    cdef Py_ssize_t items = items_in(array)
    if array.ndim != result.ndim or items > MOST_ITEMS:
        return 0
    memcpy(result.shape, array.shape, array.ndim * sizeof(Py_ssize_t))
    return items


cdef inline void* open_result(Argument* result, Py_ssize_t items) noexcept nogil:
    """Where the items go, or NULL if memory has run out. `call` frees it unless all is done."""
    if not is_array(result):
        return &result.value
    result.owner = nrt.allocate(items * result.itemsize)
    result.value.table = NULL if result.owner == NULL else nrt.get_data(result.owner)
    return <void*>result.value.table


cdef inline Py_ssize_t lay_output(
    Argument* result, const Argument* size, const Argument* out
) noexcept nogil:
    """As `lay_draws` for single numbers. With `out`, the result has only its axes and item size."""
    if out.form == NOTHING:
        return lay_draws(result, size, 0, NULL)
    if size.form == NOTHING:
        return lay_like(result, out) or -1
    cdef Py_ssize_t n = lay_draws(result, size, 0, NULL)
    return n if 0 < n == items_in(out) and has_shape(out, result.ndim, result.shape) else -1


cdef inline void* open_output(Argument* result, const Argument* out, Py_ssize_t n) noexcept nogil:
    return open_result(result, n) if out.form == NOTHING else <void*>out.value.table


cdef inline int outcome(bint is_done) noexcept nogil:
    """A fill that returns False has found no memory, and has drawn nothing."""
    return DONE if is_done else DECLINED
