# Complex arithmetic, and angles of any size. Like the elementary functions, these vectorise and
# give the same bits on every machine. They do not guard against overflow.

from libc.math cimport copysign, fabs, sqrt
from vecmath.elementary cimport atan, Direction, expm1, log, log1p_minus, nearest, PI, sincospi


ctypedef struct Complex:
    double re
    double im


cdef inline double angle_of(double y, double x) noexcept nogil:
    """Of the point (x, y), which is not the origin, in [-pi, pi]."""
    return atan(y / x) + (copysign(PI, y) if copysign(1.0, x) < 0 else 0.0)


cdef inline Direction sincos(double angle) noexcept nogil:
    """The error is that of rounding the angle once more."""
    cdef double turns = angle * (1 / PI), whole = nearest(turns)
    cdef double sign = 1.0 if 2 * nearest(0.5 * whole) == whole else -1.0
    cdef Direction near = sincospi(turns - whole)
    return Direction(sign * near.sin, sign * near.cos)


cdef inline Complex moved(Complex z, double shift) noexcept nogil:
    return Complex(z.re + shift, z.im)


cdef inline Complex stretched(Complex z, double factor) noexcept nogil:
    return Complex(z.re * factor, z.im * factor)


cdef inline Complex added(Complex z, Complex w) noexcept nogil:
    return Complex(z.re + w.re, z.im + w.im)


cdef inline Complex times(Complex z, Complex w) noexcept nogil:
    return Complex(z.re * w.re - z.im * w.im, z.re * w.im + z.im * w.re)


cdef inline double squared_size(Complex z) noexcept nogil:
    return z.re * z.re + z.im * z.im


cdef inline Complex over(Complex z, Complex w) noexcept nogil:
    return stretched(times(z, Complex(w.re, -w.im)), 1 / squared_size(w))


cdef inline Complex complex_sqrt(Complex z) noexcept nogil:
    """For z in the upper half plane, other than 0."""
    cdef double larger = sqrt(0.5 * (sqrt(squared_size(z)) + fabs(z.re)))
    cdef double smaller = 0.5 * z.im / larger
    return Complex(larger if z.re > 0 else smaller, smaller if z.re > 0 else larger)


cdef inline Complex complex_expm1(Complex z) noexcept nogil:
    cdef Direction half = sincos(0.5 * z.im)
    cdef double grown = expm1(z.re), twice = 2 * (1 + grown) * half.sin
    return Complex(grown - twice * half.sin, twice * half.cos)


cdef inline Complex complex_log1p(Complex z) noexcept nogil:
    cdef double excess = z.re * (2 + z.re) + z.im * z.im
    cdef double near = log1p_minus(excess, 0), far = log(squared_size(moved(z, 1)))
    return Complex(0.5 * (near if fabs(excess) < 0.5 else far), angle_of(z.im, 1 + z.re))
