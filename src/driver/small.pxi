# Small draws from fixed parameters, where a fill's own set-up would take most of the time.

cdef inline object draw_one(const Law* law, Stream stream, const Value* values):
    cdef bint locked = stream.enter()
    cdef Value value = draw_single(law, &stream.source, values)
    if locked:
        stream.release()
    return as_python(law.result, value)


cdef inline bint is_small(object size, Py_ssize_t width) noexcept:
    """Whether `size` asks for one axis or none, and at most a block of items."""
    if size is None:
        return width <= BLOCK
    return type(size) is int and 0 < size <= BLOCK and <Py_ssize_t>size * width <= BLOCK


cdef object draw_small(
    const Law* law, Stream stream, const Value* values, object size, Py_ssize_t width,
    bint may_tabulate,
):
    """What `Plan.fill` gives, without its overhead. `width` is 0 for a law of numbers."""
    if size is None and width == 0:
        return draw_one(law, stream, values)
    cdef cnp.npy_intp[2] shape = [1 if size is None else size, width]
    cdef cnp.ndarray result = cnp.PyArray_SimpleNew(
        (size is not None) + (width != 0), &shape[1 if size is None else 0],
        cnp.NPY_DOUBLE if law.result == REAL else cnp.NPY_INT64,
    )
    cdef bint locked = stream.enter()
    if may_tabulate and width == 0:
        fill_by_best_means(law, stream.source, values, shape[0], result.data)
    else:
        fill_simply(law, stream.source, values, shape[0], max(width, 1), result.data)
    if locked:
        stream.release()
    return result
