# Reading array parameters a block at a time, broadcast to the output's shape and never expanded.

from driver.law cimport Column, is_pointer, Law, MAX_ARITY, point_at, Value
from engine.source cimport new_words, Source, Words
from libc.stdint cimport uint64_t


cdef enum:
    MAX_DIMS = 64

ctypedef struct Operand:
    const char* data  # of 64-bit items; NULL for a parameter that does not vary
    bint is_place     # each item is its own index, and `data` is not read
    bint in_order     # contiguous, with one item for each variate
    int ndim
    const cnp.npy_intp* shape
    cnp.npy_intp strides[MAX_DIMS]


cdef inline void describe(
    Operand* operand, cnp.ndarray array, int ndim, const cnp.npy_intp* shape
) noexcept:
    cdef int axis, own
    operand.data, operand.ndim, operand.shape, operand.is_place = array.data, ndim, shape, False
    operand.in_order = cnp.PyArray_IS_C_CONTIGUOUS(array)
    for axis in range(ndim):
        own = axis - (ndim - array.ndim)
        if own >= 0 and array.shape[own] == shape[axis]:
            operand.strides[axis] = array.strides[own]
        else:
            operand.strides[axis] = 0
            operand.in_order &= shape[axis] == 1


cdef void describe_places(
    Operand* operand, tuple places, int ndim, const cnp.npy_intp* shape
) noexcept:
    cdef Py_ssize_t stride = 1, length
    cdef int axis
    operand.data, operand.ndim, operand.shape, operand.is_place = b"", ndim, shape, True
    operand.in_order = True
    for axis in range(ndim - 1, -1, -1):
        length = places[len(places) - ndim + axis] if ndim - axis <= len(places) else 1
        operand.strides[axis] = stride if length > 1 else 0
        operand.in_order &= length == shape[axis]
        stride *= length


cdef const void* fetch(
    const Operand* operand, Py_ssize_t start, Py_ssize_t n, uint64_t* buffer
) noexcept nogil:
    """Items start to start + n in C order, copied to `buffer` only if need be."""
    cdef cnp.npy_intp index[MAX_DIMS]
    cdef Py_ssize_t offset = 0, done = 0, run, stride, i
    cdef uint64_t item
    cdef int last = operand.ndim - 1, axis
    if operand.in_order and operand.is_place:
        for i in range(n):
            buffer[i] = start + i
        return buffer
    if operand.in_order:
        return operand.data + 8 * start
    for axis in range(last, -1, -1):
        index[axis], start = start % operand.shape[axis], start // operand.shape[axis]
        offset += index[axis] * operand.strides[axis]
    while done < n:
        run = min(n - done, operand.shape[last] - index[last])
        stride = operand.strides[last]
        if operand.is_place:
            for i in range(run):
                buffer[done + i] = offset + i * stride
        elif stride == 0:
            item = (<const uint64_t*>(operand.data + offset))[0]
            for i in range(run):
                buffer[done + i] = item
        else:
            for i in range(run):
                buffer[done + i] = (<const uint64_t*>(operand.data + offset + i * stride))[0]
        done += run
        offset += run * stride
        index[last] += run
        axis = last
        while axis > 0 and index[axis] == operand.shape[axis]:
            offset += operand.strides[axis - 1] - index[axis] * operand.strides[axis]
            index[axis] = 0
            axis -= 1
            index[axis] += 1
    return buffer


# All of a law's parameters, and the columns that hold one block of them.

ctypedef struct Arguments:
    const Law* law
    const Value* values
    Operand operands[MAX_ARITY]


cdef inline void fix_parameters(
    Arguments* given, const Law* law, const Value* values
) noexcept nogil:
    cdef int j
    given.law, given.values = law, values
    for j in range(law.arity):
        given.operands[j].data = NULL


cdef void open_columns(
    const Arguments* given, Py_ssize_t n, Source* source, Words* buffers, Column* args
) noexcept nogil:
    """Takes a buffer for each parameter from the caller's source."""
    cdef Py_ssize_t i
    cdef Words buffer
    cdef int j
    point_at(given.law, given.values, args)
    for j in range(given.law.arity):
        buffers[j] = buffer = new_words(source)
        args[j].varies = given.operands[j].data != NULL
        if not args[j].varies and not is_pointer(given.law.rules[j].kind):
            for i in range(n):
                buffer[i] = given.values[j].integer
            args[j].table = buffer


cdef inline void load_columns(
    const Arguments* given, Py_ssize_t start, Py_ssize_t n, Words* buffers, Column* args
) noexcept nogil:
    cdef int j
    for j in range(given.law.arity):
        if args[j].varies:
            args[j].table = fetch(&given.operands[j], start, n, buffers[j])
