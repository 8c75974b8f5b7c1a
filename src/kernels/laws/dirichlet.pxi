# Dirichlet: gammas over their sum. If all of a row's gammas could underflow, or their sum
# overflow, the Python layer asks for the kernel that works with their logarithms.

from driver.law cimport Column, column, Kernel, REAL, RealsOut
from engine.lanes cimport LANES
from engine.source cimport BLOCK, interrupted, new_reals, Reals, Source
from libc.float cimport DBL_MAX
from libc.stdint cimport int64_t
from vecmath.elementary cimport at_least, exp, log, SMALLEST_NORMAL
# From core/columns.pxi: divide, set_all, times_exp
# From core/registry.pxi: ARRAY, COUNT, define, DRAWS, law, variant
# From laws/gamma.pxi: EXPONENT_UNIT, gamma_parts
# From methods/rows.pxi: row_sums, scale_rows, write_coordinate


cdef void gamma_terms(
    Source source, Column shape, bint as_logs, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """Standard gammas, or their logarithms over EXPONENT_UNIT."""
    cdef Reals e = new_reals(&source)
    cdef bint small = gamma_parts(source, shape, n, out, e)
    cdef Py_ssize_t i
    if as_logs:
        for i in range(n):
            out[i] = log(out[i]) / EXPONENT_UNIT
    if small and as_logs:
        for i in range(n):
            out[i] -= e[i] / EXPONENT_UNIT / shape.real[i]
    elif small:
        divide(shape, n, e)
        times_exp(e, -1, n, out)


cdef void gamma_rows(
    Source source, const Column* args, bint as_logs, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const int64_t* row = args[0].integer
    cdef const double* alpha = args[1].real
    cdef Py_ssize_t dim = args[2].integer[0], done = 0, i = 0, j = 0, k, m
    cdef Reals shape = new_reals(&source), terms = new_reals(&source)
    if not args[0].varies and n >= 8 * LANES:  # one coordinate at a time has a fixed shape
        for j in range(dim):
            set_all(alpha[row[0] * dim + j], n, shape)
            gamma_terms(source, column(shape, False), as_logs, n, terms)
            write_coordinate(terms, n, dim, out + j)
        return
    while done < n * dim and not (done and interrupted(source)):
        m = min(n * dim - done, <Py_ssize_t>BLOCK)
        for k in range(m):
            shape[k] = alpha[row[i] * dim + j]
            j += 1
            if j == dim:
                i, j = i + 1, 0
        gamma_terms(source, column(shape, True), as_logs, m, out + done)
        done += m


cdef void normalise_rows(Source source, Py_ssize_t n, Py_ssize_t dim, RealsOut x) noexcept nogil:
    cdef Reals sums = new_reals(&source)
    cdef Py_ssize_t i
    row_sums(x, n, dim, False, sums)
    for i in range(n):
        sums[i] = 1 / at_least(sums[i], SMALLEST_NORMAL)  # NumPy gives zeros if every alpha is zero
    scale_rows(sums, n, dim, x)


cdef void dirichlet_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    gamma_rows(source, args, False, n, out)
    normalise_rows(source, n, args[2].integer[0], out)


cdef void dirichlet_logs_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Py_ssize_t dim = args[2].integer[0], i, j
    cdef double largest
    gamma_rows(source, args, True, n, out)
    for i in range(n):
        largest = -DBL_MAX
        for j in range(dim):
            largest = at_least(largest, out[i * dim + j])
        for j in range(dim):
            out[i * dim + j] -= largest
    for i in range((n * dim - 1) // BLOCK + 1):
        for j in range(i * BLOCK, min((i + 1) * BLOCK, n * dim)):
            out[j] = exp(out[j] * EXPONENT_UNIT)
        if interrupted(source):
            return
    normalise_rows(source, n, dim, out)


if DRAWS:
    law = define(
        "dirichlet", REAL, <Kernel>dirichlet_block, {"row": COUNT, "alpha": ARRAY, "dim": COUNT}
    )
    variant("dirichlet/logs", law, NULL, <Kernel>dirichlet_logs_block)
