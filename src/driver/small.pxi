# Small draws from fixed parameters, where a fill's own set-up would take most of the time.

from cpython.exc cimport PyErr_CheckSignals
from cpython.long cimport PyLong_AsLongLongAndOverflow
from driver.law cimport Law, REAL, Value
from engine.source cimport BLOCK, Fault, Supply
from libc.math cimport fabs
# From direct.pxi: draw_value, fill_by_best_means, fill_simply
# From feed.pxi: Feed
# From parameters.pxi: as_python


cdef inline Value next_value(const Law* law, Feed feed, const Value* values) except *:
    cdef Value value
    cdef bint locked = feed.enter()
    cdef bint drawn = draw_value(law, feed.words(), values, &value)
    feed.leave(locked)
    if not drawn:
        raise MemoryError
    return value


cdef enum:
    SMALL_MAX_DIMS = 4

# The shape of at most a block of items.
ctypedef struct Small:
    int ndim
    cnp.npy_intp shape[SMALL_MAX_DIMS + 1]
    Py_ssize_t rows
    Py_ssize_t width  # 0 for a law of numbers


cdef inline bint add_axis(Small* small, object length) except -1:
    cdef int overflow
    cdef long long n = PyLong_AsLongLongAndOverflow(length, &overflow) if type(length) is int else 0
    if not 0 < n <= BLOCK:
        return False
    small.shape[small.ndim] = n
    small.ndim, small.rows = small.ndim + 1, small.rows * n
    return True


cdef inline bint is_small(object size, Py_ssize_t width, Small* small) except -1:
    small.ndim, small.rows, small.width = 0, 1, width
    if type(size) is tuple:
        if not 0 < len(<tuple>size) <= SMALL_MAX_DIMS:
            return False
        for length in <tuple>size:
            if not add_axis(small, length):
                return False
    elif size is not None and not add_axis(small, size):
        return False
    if width:
        small.shape[small.ndim] = width
        small.ndim += 1
    return width <= BLOCK and small.rows * max(width, 1) <= BLOCK


cdef object fill_small(
    const Law* law, Feed feed, const Value* values, const Small* small, bint narrow,
    bint may_tabulate,
):
    cdef int type_number = cnp.NPY_DOUBLE if law.result == REAL else cnp.NPY_INT64
    cdef cnp.ndarray result = None
    cdef float number
    cdef void* out = &number
    if small.ndim:
        result = cnp.PyArray_SimpleNew(
            small.ndim, <cnp.npy_intp*>small.shape, cnp.NPY_FLOAT if narrow else type_number
        )
        out = result.data
    cdef bint locked = feed.enter(), filled
    if may_tabulate and not (small.width or narrow):
        filled = fill_by_best_means(law, feed.words()[0], values, small.rows, out)
    else:
        filled = fill_simply(
            law, feed.words()[0], values, small.rows, max(small.width, 1), out, 4 if narrow else 8
        )
    feed.leave(locked)
    if not filled:
        raise MemoryError
    return result if small.ndim else number


cdef inline object draw_small(
    const Law* law, Feed feed, const Value* values, const Small* small, bint narrow,
    bint may_tabulate,
):
    """What `Plan.fill` gives, without its overhead: in float32 if it is `narrow`."""
    if small.ndim or narrow:
        return fill_small(law, feed, values, small, narrow, may_tabulate)
    return as_python(law.result, next_value(law, feed, values))


cdef object draw_if_small(const Law* law, Feed feed, const Value* values, size, Py_ssize_t width):
    """From checked parameters. None if the size is not small, and nothing is drawn."""
    cdef Small small
    if is_small(size, width, &small):
        return draw_small(law, feed, values, &small, False, False)


cdef int raise_fault(const Fault* fault) except -1:
    if fault.text == NULL:
        return 0
    if fault.name == NULL:
        raise OverflowError(fault.text.decode())
    value = int(fault.value) if fabs(fault.value) < 1e15 and fault.value % 1 == 0 else fault.value
    if not fault.name[0]:
        raise ValueError(fault.text.decode() + (f" at flat index {value}" if value >= 0 else ""))
    raise ValueError(f"{fault.name.decode()} must be {fault.text.decode()}, got {value}")


ctypedef struct Patience:
    Py_ssize_t blocks
    bint locked  # whether the draw holds the feed's lock, which may not be taken twice
    void* feed
    void* errors  # a list


cdef bint let_others_run(Patience* patience) noexcept with gil:
    """Run signal handlers, which may draw. Then let other threads run, with the lock held."""
    cdef Feed feed = <Feed>patience.feed
    try:
        feed.leave(patience.locked)
        patience.locked = False
        PyErr_CheckSignals()
        feed.lock.acquire()
        patience.locked = True
    except BaseException as error:
        (<list>patience.errors).append(error)
        return True
    with nogil:
        pass
    return False


cdef bint poll_now_and_then(void* watcher) noexcept nogil:
    cdef Patience* patience = <Patience*>watcher
    patience.blocks += 1
    return patience.blocks % 32 == 0 and let_others_run(patience)


cdef object draw_patiently(
    const Law* law, Feed feed, const Value* values, const Small* small
):
    """As `draw_small`, for a kernel that may fail, or may run long enough to need Ctrl-C."""
    cdef int type_number = cnp.NPY_DOUBLE if law.result == REAL else cnp.NPY_INT64
    cdef cnp.ndarray result = None
    cdef list errors = []
    cdef Patience patience = Patience(0, False, <void*>feed, <void*>errors)
    cdef Fault fault = Fault(NULL, NULL, 0)
    cdef Supply supply = feed.words()[0]
    cdef Value number
    cdef void* out = &number
    supply.poll, supply.watcher, supply.fault = poll_now_and_then, &patience, &fault
    if small.ndim:
        result = cnp.PyArray_SimpleNew(small.ndim, <cnp.npy_intp*>small.shape, type_number)
        out = result.data
    patience.locked = feed.enter()
    cdef bint filled = fill_simply(law, supply, values, small.rows, max(small.width, 1), out, 8)
    feed.leave(patience.locked)
    if not filled:
        raise_fault(&fault)
        raise errors[0] if errors else MemoryError
    return result if small.ndim else as_python(law.result, number)
