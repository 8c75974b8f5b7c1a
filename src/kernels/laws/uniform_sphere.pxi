# Uniform points on the unit sphere.
#
# Muller, "A note on a method for generating points uniformly on n-dimensional spheres", CACM 2
# (1959): a normal vector has a uniform direction. Ours have no zero coordinate, so no zero norm.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.math cimport copysign, sqrt
# From core/columns.pxi: set_all
# From core/registry.pxi: define, DRAWS, POSITIVE_COUNT
# From methods/rows.pxi: row_sums, scale_rows
# From methods/ziggurat.pxi: many_normals


cdef void at_radii(
    Source source, RealsOut radius, Py_ssize_t dim, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals squares = new_reals(&source)
    cdef Py_ssize_t i
    many_normals(source, n * dim, out)
    if dim == 1:  # exactly the radius, which a rounded quotient would not be
        for i in range(n):
            out[i] = copysign(radius[i], out[i])
        return
    row_sums(out, n, dim, True, squares)
    for i in range(n):
        radius[i] /= sqrt(squares[i])
    scale_rows(radius, n, dim, out)


cdef void sphere_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals radius = new_reals(&source)
    set_all(1, n, radius)
    at_radii(source, radius, args[0].integer[0], n, out)


if DRAWS:
    define("uniform_sphere", REAL, <Kernel>sphere_block, {"dim": POSITIVE_COUNT})
