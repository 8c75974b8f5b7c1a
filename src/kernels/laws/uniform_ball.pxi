# Uniform points in the unit ball: a uniform direction, and a radius of U^(1 / dim).

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport new_reals, Reals, Source
# From core/columns.pxi: exponentiate
# From core/registry.pxi: define, DRAWS, POSITIVE_COUNT
# From laws/uniform_sphere.pxi: at_radii
# From methods/ziggurat.pxi: exponentials


cdef void ball_block(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Reals radius = new_reals(&source)
    exponentials(source, n, radius)
    exponentiate(-1.0 / args[0].integer[0], n, radius)
    at_radii(source, radius, args[0].integer[0], n, out)


if DRAWS:
    define("uniform_ball", REAL, <Kernel>ball_block, {"dim": POSITIVE_COUNT})
