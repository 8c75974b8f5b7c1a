# Uniform points on the unit sphere and in the unit ball.
#
# Muller, "A note on a method for generating points uniformly on n-dimensional spheres", CACM 2
# (1959): a normal vector has a uniform direction. Ours have no zero coordinate, so no zero norm.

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


cdef void ball_block(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Reals radius = new_reals(&source)
    exponentials(source, n, radius)
    exponentiate(-1.0 / args[0].integer[0], n, radius)
    at_radii(source, radius, args[0].integer[0], n, out)


law = define("sphere", REAL, <Kernel>sphere_block, {"dim": rule(">= 1", 1, kind=INTEGER)})
variant("ball", law, NULL, <Kernel>ball_block)
