# Laws from data: the first part chooses a piece, and the value is drawn within it.

from driver.law cimport Column, INTEGER, Kernel, REAL, RealsOut
from engine.source cimport Counts, new_counts, new_reals, Reals, Source
from libc.math cimport sqrt
# From compositions/parts.pxi: compose, draw_part, parts_in
# From core/registry.pxi: ARRAY, COUNT, DRAWS
# From core/words.pxi: above_zero, uniforms


cdef inline double below_edge(double x, double low, double high) noexcept nogil:
    """A bin does not hold its upper edge."""
    return x if x < high else low


cdef void segments_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """Arguments: the edges, and whether the density is sloped.

    If it is, a third gives its height at each segment's start, as a share of that at both ends.
    """
    cdef const double* edges = args[2].real
    cdef Counts piece = new_counts(&source)
    cdef Reals tilt = new_reals(&source)
    draw_part(parts_in(args), source, args[0].integer, n, INTEGER, piece)
    uniforms(source, n, out)
    if args[3].integer[0]:
        for i in range(n):
            tilt[i] = args[4].real[piece[i]]
        for i in range(n):
            r, u = tilt[i], above_zero(out[i])
            out[i] = u / (r + sqrt(r * r * (1 - u) + (1 - r) * (1 - r) * u))
    for i in range(n):
        low, high = edges[piece[i]], edges[piece[i] + 1]
        out[i] = below_edge(low + out[i] * (high - low), low, high)


cdef void cells_block(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    """Arguments: the edges of every axis from the last to the first, their bins, and the axes."""
    cdef const double* edges = args[2].real
    cdef Py_ssize_t dim = args[4].integer[0]
    cdef Counts cell = new_counts(&source)
    cdef Reals u = new_reals(&source)
    draw_part(parts_in(args), source, args[0].integer, n, INTEGER, cell)
    for axis in range(dim - 1, -1, -1):
        bins = args[3].integer[axis]
        uniforms(source, n, u)
        for i in range(n):
            low, high = edges[cell[i] % bins], edges[cell[i] % bins + 1]
            out[i * dim + axis] = below_edge(low + u[i] * (high - low), low, high)
            cell[i] //= bins
        edges += bins + 1


cdef void jittered_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """A point of the data plus a vector from the second part. Arguments: the points and dim."""
    cdef Py_ssize_t dim = args[3].integer[0]
    cdef Counts point = new_counts(&source)
    draw_part(parts_in(args), source, args[0].integer, n, INTEGER, point)
    draw_part(parts_in(args) + 1, source, args[0].integer, n, REAL, out)
    for i in range(n):
        for j in range(dim):
            out[i * dim + j] += args[2].real[point[i] * dim + j]


if DRAWS:
    compose(
        "segments", REAL, <Kernel>segments_block, {"edges": ARRAY, "sloped": COUNT, "tilts": ARRAY}
    )
    compose("cells", REAL, <Kernel>cells_block, {"edges": ARRAY, "bins": ARRAY, "dim": COUNT})
    compose("jittered", REAL, <Kernel>jittered_block, {"points": ARRAY, "dim": COUNT})
