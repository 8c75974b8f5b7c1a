# The array to fill: `size`, `dtype` and `out`, all checked before anything is drawn.

from cpython.number cimport PyNumber_Index
from driver.law cimport Kind, REAL
# From operands.pxi: MAX_DIMS
# From parameters.pxi: NUMPY_REALS

import numpy as np


cdef cnp.dtype FLOAT64 = np.dtype("f8"), FLOAT32 = np.dtype("f4"), INT64 = np.dtype(np.int64)
cdef object NUMPY_FLOAT64 = np.float64, NUMPY_FLOAT32 = np.float32


cdef inline bint are_ints(tuple items) noexcept:
    for item in items:
        if type(item) is not int:
            return False
    return True


cpdef tuple shape_of(object size):
    """`size` as a tuple of ints."""
    cdef tuple shape
    if type(size) is int:
        shape = (size,)
    elif type(size) is tuple and are_ints(size):
        shape = size
    else:
        try:
            is_number = type(size) in NUMPY_REALS or not (isinstance(size, tuple) or np.ndim(size))
            sizes = (size,) if is_number else size
            if any([isinstance(length, bool) for length in sizes]):
                raise TypeError
            shape = tuple([PyNumber_Index(length) for length in sizes])
        except TypeError:
            raise TypeError(
                f"size must be an integer or a tuple of integers, got {size!r}"
            ) from None
    for length in shape:
        if length < 0:
            raise ValueError(f"size must not be negative, got {size!r}")
    return shape


cdef inline bint is_swapped(cnp.dtype dtype) noexcept:
    return not cnp.PyArray_ISNBO(dtype.byteorder)


cdef inline cnp.dtype as_dtype(object dtype):
    if dtype is NUMPY_FLOAT64 or dtype is NUMPY_FLOAT32:
        return FLOAT64 if dtype is NUMPY_FLOAT64 else FLOAT32
    return dtype if isinstance(dtype, cnp.dtype) else np.dtype(dtype)


cdef cnp.dtype output_dtype(Kind kind, object dtype, object out):
    cdef cnp.dtype wanted
    if dtype is None:
        if kind == REAL and isinstance(out, cnp.ndarray) and out.dtype == np.float32:
            return out.dtype
        return FLOAT64 if kind == REAL else INT64
    wanted = as_dtype(dtype)
    if kind == REAL:
        if wanted.type_num not in (cnp.NPY_DOUBLE, cnp.NPY_FLOAT) or is_swapped(wanted):
            raise TypeError(f"dtype must be float32 or float64, got {wanted!r}")
    elif wanted.kind not in b"iub" or is_swapped(wanted):
        raise TypeError(f"dtype must be a native integer type or bool, got {wanted!r}")
    return wanted


cpdef tuple broadcast(tuple a, tuple b):
    """The shape to which two broadcast. NumPy takes microseconds to find it."""
    if len(a) < len(b):
        a, b = b, a
    if not b or a == b:
        return a
    cdef list lengths = list(a)
    cdef Py_ssize_t axis = len(a) - len(b)
    for length in b:
        if lengths[axis] == 1:
            lengths[axis] = length
        elif length != 1 and length != lengths[axis]:
            raise ValueError(f"cannot broadcast the shapes {a} and {b}")
        axis += 1
    return tuple(lengths)


cpdef tuple draws_shape(object size, object out, tuple batch, tuple event):
    """The shape of the draws, without the event's own axes."""
    cdef tuple shape = batch if size is None else shape_of(size)
    cdef Py_ssize_t axis
    if out is not None:
        if not isinstance(out, cnp.ndarray):
            raise TypeError(f"out must be a NumPy array, got {type(out).__name__}")
        if size is None and out.ndim >= len(event):
            shape = out.shape[:out.ndim - len(event)]
        if out.shape != shape + event:
            raise ValueError(f"out must have shape {shape + event}, got {out.shape}")
    for axis in range(1, len(batch) + 1):
        if axis > len(shape) or batch[len(batch) - axis] not in (1, shape[len(shape) - axis]):
            raise ValueError(
                f"Output size {shape} is not compatible with the parameters' shape {batch}"
            )
    return shape


cpdef check_out(cnp.ndarray out, cnp.dtype dtype, bint any_order=False):
    """Refuse an array that cannot be filled as one run of memory."""
    if not (cnp.PyArray_ISCARRAY(out) or any_order and cnp.PyArray_ISFARRAY(out)):
        fault = (
            "read-only" if not cnp.PyArray_ISWRITEABLE(out)
            else "byte-swapped" if not cnp.PyArray_ISNOTSWAPPED(out)
            else "unaligned" if not cnp.PyArray_ISALIGNED(out)
            else "not C-contiguous"
        )
        raise ValueError(
            "Supplied output array must be writable, C-contiguous, aligned and in native byte "
            f"order, but out is {fault}"
        )
    if out.descr != dtype:
        raise TypeError(f"Supplied output array must have dtype {dtype}, but out has {out.descr}")


cdef cnp.ndarray allocate(tuple shape, cnp.dtype dtype):
    cdef cnp.npy_intp lengths[MAX_DIMS]
    cdef Py_ssize_t axis
    try:
        if len(shape) > MAX_DIMS:
            raise ValueError
        for axis in range(len(shape)):
            lengths[axis] = shape[axis]
        return cnp.PyArray_EMPTY(len(shape), lengths, dtype.type_num, False)
    except (ValueError, OverflowError):
        raise ValueError(f"size is too large for an array, got {shape}") from None
