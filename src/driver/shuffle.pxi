# Shuffling memory in place.
#
# Durstenfeld, "Algorithm 235: Random permutation", CACM 7 (1964). A block of partners is drawn
# first, so that each can be fetched into the cache before its swap.

from cpython.pystate cimport PyThreadState
from cpython.sequence cimport PySequence_Fast_ITEMS
from driver.law cimport Column, column, Law
from engine.bounded cimport at_most_span, is_surplus
from engine.source cimport (
    BLOCK, close_workspace, Counts, interrupted, new_counts, next_word, open_workspace, Source,
    Supply, Workspace,
)
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset
from vecmath.bits cimport prefetch
# From chunks.pxi: CHUNK
# From feed.pxi: Feed
# From operands.pxi: MAX_DIMS
# From scratch.pxi: borrow_workspace
# From watch.pxi: Watch


cdef extern from "Python.h":
    PyThreadState* PyEval_SaveThread()
    void PyEval_RestoreThread(PyThreadState* state)

cdef enum:
    PREFETCH_DISTANCE = 24  # measured
    SHORT_LINE = 14  # up to this length, the kernel too would take its words one at a time


cdef inline void swap_items(char* a, char* b, Py_ssize_t size) noexcept nogil:
    cdef char first[8]
    cdef char second[8]
    cdef Py_ssize_t i
    for i in range(0, size - 7, 8):
        memcpy(first, a + i, 8)
        memcpy(second, b + i, 8)
        memcpy(a + i, second, 8)
        memcpy(b + i, first, 8)
    if size & 4:
        memcpy(first, a + (size & -8), 4)
        memcpy(second, b + (size & -8), 4)
        memcpy(a + (size & -8), second, 4)
        memcpy(b + (size & -8), first, 4)
    for i in range(size & -4, size):
        a[i], b[i] = b[i], a[i]


cdef inline void swap_block(
    char* data, Py_ssize_t stride, Py_ssize_t size, Py_ssize_t top, const int64_t* partner,
    Py_ssize_t n,
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        prefetch(data + partner[min(i + PREFETCH_DISTANCE, n - 1)] * stride)
        swap_items(data + (top - i) * stride, data + partner[i] * stride, size)


# Items of one size at a constant stride.
ctypedef struct Line:
    char* data
    Py_ssize_t length
    Py_ssize_t stride
    Py_ssize_t size
    Py_ssize_t settle  # only so many items, at the end, need end up random


cdef inline void short_partners(
    Source source, Py_ssize_t top, Py_ssize_t n, int64_t* partner
) noexcept nogil:
    """What the kernel of integers gives for so few, without its overhead."""
    cdef uint32_t halves[SHORT_LINE]
    cdef uint64_t word
    cdef Py_ssize_t i
    for i in range((n + 1) // 2):
        word = next_word(source)
        halves[2 * i], halves[2 * i + 1] = <uint32_t>word, word >> 32
    for i in range(n):
        partner[i] = <uint64_t>halves[i] * (top - i + 1) >> 32
        if is_surplus(halves[i], top - i + 1):
            partner[i] = at_most_span(source, next_word(source), top - i)


cdef inline void shuffle_short_lines(
    Source source, Line line, Py_ssize_t swaps, Py_ssize_t size, Py_ssize_t count, Py_ssize_t step
) noexcept nogil:
    cdef int64_t partner[SHORT_LINE]
    cdef Py_ssize_t top = line.length - 1, i, _
    for _ in range(count):
        short_partners(source, top, swaps, partner)
        for i in range(swaps):
            swap_items(
                line.data + (top - i) * line.stride, line.data + partner[i] * line.stride, size
            )
        line.data += step


cdef inline void shuffle_short_items(
    Source source, Line line, Py_ssize_t size, Py_ssize_t count, Py_ssize_t step
) noexcept nogil:
    """Constants let the compiler unroll the loops over pairs and triples."""
    cdef Py_ssize_t swaps = min(line.length - 1, line.settle)
    if swaps == 1:
        shuffle_short_lines(source, line, 1, size, count, step)
    elif swaps == 2:
        shuffle_short_lines(source, line, 2, size, count, step)
    else:
        shuffle_short_lines(source, line, swaps, size, count, step)


cdef void shuffle_line(const Law* integers, Source source, Line line) noexcept nogil:
    """If it is interrupted, the items are still all there."""
    cdef Counts zeros = new_counts(&source), span = new_counts(&source)
    cdef Counts partner = new_counts(&source)
    cdef Column[2] args = [column(zeros, False), column(span, True)]
    cdef Py_ssize_t top = line.length - 1, bottom = max(top - line.settle, 0), n, i
    cdef Py_ssize_t most = swaps_at_once(line)
    while top > bottom and not interrupted(source):
        n = min(top - bottom, most)
        for i in range(n):
            zeros[i], span[i] = 0, top - i
        integers.block(source, args, n, partner)
        if line.size == 8:  # a constant lets the compiler reduce the swap to four moves
            swap_block(line.data, line.stride, 8, top, partner, n)
        else:
            swap_block(line.data, line.stride, line.size, top, partner, n)
        top -= n


cdef inline Py_ssize_t swaps_at_once(Line line) noexcept nogil:
    if line.size <= 8 * CHUNK // BLOCK:
        return BLOCK
    return max(1, 8 * CHUNK // line.size)


cdef void shuffle_each(
    const Law* integers, Source source, Line line, Py_ssize_t count, Py_ssize_t step
) noexcept nogil:
    """`count` lines that start `step` bytes apart."""
    cdef bint is_short = line.length <= SHORT_LINE and swaps_at_once(line) == BLOCK
    cdef Py_ssize_t n
    while count and not interrupted(source):
        n = min(count, <Py_ssize_t>BLOCK) if is_short else 1
        if not is_short:
            shuffle_line(integers, source, line)
        elif line.size == 8:
            shuffle_short_items(source, line, 8, n, step)
        else:
            shuffle_short_items(source, line, line.size, n, step)
        line.data, count = line.data + n * step, count - n


cdef bint shuffle_simply(
    const Law* integers, Supply supply, void* data, Py_ssize_t length, Py_ssize_t stride,
    Py_ssize_t size, Py_ssize_t settle,
) noexcept nogil:
    """One line, with no lock and no watch. Returns whether it could."""
    cdef Workspace* space = open_workspace()
    cdef Line line = Line(<char*>data, length, stride, size, settle)
    if space == NULL:
        return False
    shuffle_each(integers, Source(&supply, space.start), line, length > 0, 0)
    close_workspace(space)
    return True


cdef int shuffle_run(const Law* integers, Feed feed, Line line) except -1:
    """One line of at most a block, which is too short to be watched."""
    cdef Workspace* space = borrow_workspace()
    try:
        locked = feed.enter()
        shuffle_each(integers, Source(feed.words(), space.start), line, 1, 0)
        return feed.leave(locked)
    finally:
        close_workspace(space)


cdef int shuffle_lines(
    const Law* integers, Feed feed, cnp.ndarray array, int axis, Py_ssize_t settle
) except -1:
    """Shuffle each line along `axis` by itself, in C order of the other axes."""
    cdef Line line = Line(
        array.data, array.shape[axis], array.strides[axis], cnp.PyArray_ITEMSIZE(array), settle
    )
    if cnp.PyArray_SIZE(array) == 0:
        return 0
    if array.ndim == 1 and line.length <= BLOCK:
        return shuffle_run(integers, feed, line)
    # The last of the other axes is an inner loop. The rest are counted like an odometer.
    cdef int inner = array.ndim - 1 - (axis == array.ndim - 1), outer = 0
    cdef Py_ssize_t count = array.shape[inner] if inner >= 0 else 1
    cdef Py_ssize_t step = array.strides[inner] if inner >= 0 else 0
    cdef cnp.npy_intp index[MAX_DIMS]
    cdef Watch watch = Watch(feed)
    cdef Supply supply = watch.supply()
    # Other threads must not see a reference half moved, and short work does not repay a release.
    cdef bint keep_gil = cnp.PyArray_SIZE(array) <= BLOCK or array.descr.hasobject
    cdef PyThreadState* saved = NULL
    cdef Workspace* space = borrow_workspace()
    memset(index, 0, array.ndim * sizeof(cnp.npy_intp))
    try:
        watch.lock()
        if not keep_gil:
            saved = PyEval_SaveThread()
        while outer >= 0 and not watch.stopped:
            shuffle_each(integers, Source(&supply, space.start), line, count, step)
            outer = inner - 1
            while outer >= 0 and (outer == axis or index[outer] == array.shape[outer] - 1):
                line.data -= index[outer] * array.strides[outer]
                index[outer], outer = 0, outer - 1
            if outer >= 0:
                index[outer] += 1
                line.data += array.strides[outer]
        if not keep_gil:
            PyEval_RestoreThread(saved)
    finally:
        close_workspace(space)
    watch.finish()
    return 0


cdef int shuffle_list(const Law* integers, Feed feed, list items) except -1:
    """The list must be the caller's own: nothing else may resize it meanwhile."""
    cdef cnp.npy_intp length = len(items)
    cdef void* references = PySequence_Fast_ITEMS(items)
    if length <= BLOCK:
        return shuffle_run(
            integers, feed, Line(<char*>references, length, sizeof(void*), sizeof(void*), length)
        )
    # A view of the references as objects keeps the GIL, so the collector never sees a half swap.
    view = cnp.PyArray_SimpleNewFromData(1, &length, cnp.NPY_OBJECT, references)
    return shuffle_lines(integers, feed, view, 0, length)
