# Small draws from fixed parameters, where a fill's own set-up would take most of the time.

cdef inline cnp.ndarray new_vector(Kind kind, cnp.npy_intp n):
    return cnp.PyArray_SimpleNew(1, &n, cnp.NPY_DOUBLE if kind == REAL else cnp.NPY_INT64)


cdef inline object draw_one(const Law* law, Stream stream, const Value* values):
    cdef bint locked = stream.enter()
    cdef Value value = draw_single(law, &stream.source, values)
    if locked:
        stream.release()
    return as_python(law.result, value)


cdef inline bint is_few(object size) noexcept:
    return type(size) is int and 0 < size <= BLOCK


cdef object draw_few(
    const Law* law, Stream stream, const Value* values, cnp.npy_intp n, bint may_tabulate
):
    """What `Plan.fill` gives for at most a block of scalars, without its overhead."""
    cdef cnp.ndarray result = new_vector(law.result, n)
    cdef bint locked = stream.enter()
    if may_tabulate:
        fill_by_best_means(law, stream.source, values, n, result.data)
    else:
        fill_simply(law, stream.source, values, n, 1, result.data)
    if locked:
        stream.release()
    return result


cdef object draw_vector(const Law* law, Stream stream, const Value* values, cnp.npy_intp width):
    """The same for one short vector."""
    cdef cnp.ndarray result = new_vector(law.result, width)
    cdef bint locked = stream.enter()
    fill_simply(law, stream.source, values, 1, width, result.data)
    if locked:
        stream.release()
    return result
