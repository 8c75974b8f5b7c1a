# Shuffling memory in place.
#
# Durstenfeld, "Algorithm 235: Random permutation", CACM 7 (1964). A block of partners is drawn
# first, so that each can be fetched into the cache before its swap.

cdef extern from "Python.h":
    PyThreadState* PyEval_SaveThread()
    void PyEval_RestoreThread(PyThreadState* state)

cdef enum:
    PREFETCH_DISTANCE = 24  # measured


cdef inline void swap_items(char* a, char* b, Py_ssize_t size) noexcept nogil:
    cdef char first[8]
    cdef char second[8]
    cdef Py_ssize_t i
    for i in range(0, size - 7, 8):
        memcpy(first, a + i, 8)
        memcpy(second, b + i, 8)
        memcpy(a + i, second, 8)
        memcpy(b + i, first, 8)
    for i in range(size & -8, size):
        a[i], b[i] = b[i], a[i]


cdef inline void swap_block(
    char* data, Py_ssize_t stride, Py_ssize_t size, Py_ssize_t top, const int64_t* partner,
    Py_ssize_t n,
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        prefetch(data + partner[min(i + PREFETCH_DISTANCE, n - 1)] * stride)
        swap_items(data + (top - i) * stride, data + partner[i] * stride, size)


cdef bint shuffle_line(
    const Law* integers, Source* source, char* data, Py_ssize_t length, Py_ssize_t stride,
    Py_ssize_t size, Py_ssize_t settle, void* watch,
) noexcept nogil:
    """Returns whether it was interrupted. The items are then still all there."""
    cdef Counts zeros, span, partner
    cdef Column args[2]
    cdef Py_ssize_t top = length - 1, bottom = max(length - 1 - settle, 0), n, i
    cdef Py_ssize_t most = max(1, min(<Py_ssize_t>BLOCK, 8 * CHUNK // max(size, 1)))
    args[0], args[1] = column(zeros, False), column(span, True)
    while top > bottom:
        n = min(top - bottom, most)
        for i in range(n):
            zeros[i], span[i] = 0, top - i
        integers.block(source, args, n, partner)
        if size == 8:  # a constant lets the compiler reduce the swap to four moves
            swap_block(data, stride, 8, top, partner, n)
        else:
            swap_block(data, stride, size, top, partner, n)
        top -= n
        if watch != NULL and poll_watch(watch):
            return True
    return False


def shuffle_lines(
    Family integers not None, Stream stream not None, cnp.ndarray array not None, int axis,
    Py_ssize_t settle=PY_SSIZE_T_MAX,
):
    """Shuffle each line along `axis` by itself. Only its last `settle` items need end up random."""
    cdef Py_ssize_t length = array.shape[axis], stride = array.strides[axis]
    cdef Py_ssize_t size = cnp.PyArray_ITEMSIZE(array)
    if array.ndim == 1 and length <= BLOCK:
        locked = stream.enter()
        shuffle_line(integers.law, &stream.source, array.data, length, stride, size, settle, NULL)
        if locked:
            stream.release()
        return
    cdef cnp.flatiter lines = cnp.PyArray_IterAllButAxis(array, &axis)
    cdef Watch watch = Watch(stream)
    # Other threads must not see a reference half moved, and short work does not repay a release.
    cdef bint keep_gil = array.descr.hasobject or cnp.PyArray_SIZE(array) <= BLOCK
    cdef PyThreadState* saved = NULL
    watch.lock()
    if not keep_gil:
        saved = PyEval_SaveThread()
    while cnp.PyArray_ITER_NOTDONE(lines) and not shuffle_line(
        integers.law, &stream.source, <char*>cnp.PyArray_ITER_DATA(lines), length, stride, size,
        settle, <void*>watch,
    ):
        cnp.PyArray_ITER_NEXT(lines)
    if not keep_gil:
        PyEval_RestoreThread(saved)
    watch.finish()
