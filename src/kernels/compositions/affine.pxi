# Shift and scale.

from driver.law cimport Column, CountsOut, INTEGER, Kernel, REAL, RealsOut
from engine.source cimport fail, Source
from libc.math cimport fabs
from libc.stdint cimport int64_t, uint64_t
from vecmath.bits cimport two_to
# From compositions/parts.pxi: compose, draw_part, OVERFLOW, parts_in
# From core/columns.pxi: multiply
# From core/registry.pxi: ANY_INTEGER, ANY_REAL, DRAWS
# From methods/tails.pxi: is_always


cdef inline bint product_overflows(int64_t a, int64_t b) noexcept nogil:
    """A product that has wrapped is far from the rounded one."""
    return fabs(<double>a * <double>b - <double><int64_t>(<uint64_t>a * b)) > two_to(62)


cdef inline bint add_overflows(int64_t* total, int64_t term) noexcept nogil:
    cdef int64_t before = total[0]
    total[0] = <int64_t>(<uint64_t>before + term)
    return ((before ^ total[0]) & (term ^ total[0])) < 0


cdef void affine_reals(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """In the order in which the caller wrote it, so that a count over 10 gives just 0.3."""
    draw_part(parts_in(args), source, args[0].integer, n, REAL, out)
    if args[2].varies or args[2].real[0] == 0:  # a value that has overflowed, times 0, is still 0
        for i in range(n):
            out[i] = out[i] * args[2].real[i] if args[2].real[i] != 0 else 0.0
    else:
        multiply(args[2], n, out)
    if not is_always(args[3], 1):
        for i in range(n):
            out[i] /= args[3].real[i]
    for i in range(n):
        out[i] += args[4].real[i]


cdef void affine_counts(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef bint overflowed = False
    draw_part(parts_in(args), source, args[0].integer, n, INTEGER, out)
    if args[2].varies or args[2].integer[0] != 1:
        for i in range(n):
            overflowed |= product_overflows(out[i], args[2].integer[i])
            out[i] = <int64_t>(<uint64_t>out[i] * args[2].integer[i])
    for i in range(n):
        overflowed |= add_overflows(out + i, args[3].integer[i])
    if overflowed:
        fail(source, NULL, OVERFLOW, 0)


if DRAWS:
    compose(
        "affine", REAL, <Kernel>affine_reals,
        {"factor": ANY_REAL, "divisor": ANY_REAL, "shift": ANY_REAL},
    )
    compose("affine", INTEGER, <Kernel>affine_counts, {"factor": ANY_INTEGER, "shift": ANY_INTEGER})
