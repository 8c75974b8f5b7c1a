# The tails and the density of X = 4 PG(h, 2c), by inverting its Laplace transform.
#
# With s = w^2 / 2, the transform is M = (cosh c / cosh w)^h at s - c^2 / 2. Its first singularity
# is at v = 0, where v^2 = w^2 + pi^2 / 4. The contour is the line v = v0 (1 + i eta) through the
# saddle point: a parabola in s, along which the integrand falls as exp(-K eta^2), where
# K = X v0^2 / 2. There the trapezoid rule converges geometrically (Weideman and Trefethen, Math.
# Comp. 76, 2007).

from engine.source cimport Source
from libc.math cimport copysign, fabs, sqrt
from vecmath.complex cimport (
    added, Complex, complex_expm1, complex_log1p, complex_sqrt, moved, over, squared_size,
    stretched, times,
)
from vecmath.elementary cimport at_least, Direction, exp, expm1, log, PI, sincospi
from vecmath.wide cimport product_minus, Wide
# From core/functions.pxi: new_rows, put, ROW


# Cancellation: with a smaller K at the saddle point, M hardly changes along the contour. The
# contour then keeps this K, and M at its vertex, whose integral is known, is taken out.
cdef const double CONTOUR_MIN_DECAY = 1.5

# The vertex of the contour. Its w is real or imaginary.
ctypedef struct Vertex:
    double v
    double square   # (w / v)^2
    Complex ratio   # w / v
    Complex tanh    # of w
    Complex weight  # (1 - tanh w) / 2


cdef Vertex vertex_at(double v) noexcept nogil:
    cdef double square = (1 - 0.5 * PI / v) * (1 + 0.5 * PI / v), root = sqrt(fabs(square))
    cdef double w = root * v, grown, tan
    cdef Direction turn
    if square >= 0:
        grown = expm1(2 * w)
        weight = 1 / (2 + grown)
        return Vertex(v, square, Complex(root, 0), Complex(grown * weight, 0), Complex(weight, 0))
    turn = sincospi((w if w < 0.25 * PI else v * v / (0.5 * PI + w)) / PI)
    tan = turn.sin / turn.cos if w < 0.25 * PI else turn.cos / turn.sin
    return Vertex(v, square, Complex(0, root), Complex(0, tan), Complex(0.5, -0.5 * tan))


cdef double saddle_point(double share) noexcept nogil:
    """The v at which tanh(w) / w is the share X / h. Each step at least halves the error."""
    cdef double v = at_least(sqrt(2 / share), 1 / share)
    for _ in range(18):
        at = vertex_at(v)
        w = v * (at.ratio.re + at.ratio.im)
        v *= sqrt(((at.tanh.re + at.tanh.im) / w if w > 0 else 1.0) / share)
    return v


cdef inline Complex log_cosh_rise(Vertex at, Complex ratio, Complex rise) noexcept nogil:
    """log(cosh w / cosh w0), for w = ratio v0, whose square is that of w0 plus rise v0^2."""
    cdef Complex step = stretched(over(rise, added(ratio, at.ratio)), at.v)
    cdef Complex e = complex_expm1(stretched(step, -1)), twice = times(e, moved(e, 2))
    cdef Complex top = added(times(e, e), times(stretched(at.tanh, -1), twice))
    cdef Complex near = over(top, stretched(moved(e, 1), 2)), far = times(at.weight, twice)
    cdef bint is_near = (squared_size(step) < 1) & (squared_size(near) < 0.25)
    cdef Complex rest = Complex(near.re if is_near else far.re, near.im if is_near else far.im)
    return added(complex_log1p(rest), stretched(step, 0.0 if is_near else 1.0))


cdef void polya_gamma_contour(
    Source source, double h, double c, double x, double* out
) noexcept nogil:
    """Rows of the tail and the log density."""
    cdef double* rows = new_rows(&source, 2)
    cdef double pole = sqrt(c * c + 0.25 * PI * PI), lead = c * (h - 0.5 * c * x) - PI * PI / 8 * x
    if not lead > -1e21:  # the rest of either logarithm is lost in rounding
        put(out, 0, -1, lead)
        out[2 * ROW] = lead
        return
    cdef double least = sqrt(2 * CONTOUR_MIN_DECAY / x)
    cdef double v = saddle_point(x / h) if h > 1e-3 else least
    cdef bint flat = v <= least
    v = at_least(v, least)
    cdef double gap = 0.3 / sqrt(0.5 * x * v * v)  # the tails' integrand has a pole to keep from
    if fabs(pole / v - 1) < gap:
        v = pole / (1 + gap if flat or pole > v else 1 - gap)
    cdef Vertex at = vertex_at(v)
    cdef double decay = 0.5 * x * v * v, step = gap / 6
    cdef double rise = product_minus(Wide(c / v, 0), c / v, Wide(at.square, 0))  # at the pole
    cdef double log_transform = h * log_cosh_rise(at, Complex(c / v, 0), Complex(rise, 0)).re
    cdef Py_ssize_t n = <Py_ssize_t>(sqrt(44 / decay) / step) + 1
    cdef double density = 0, tail = 0, inside = 0.0 if flat else 1.0
    for i in range(n):
        eta = (<int>i + 0.5) * step
        zeta = Complex(-eta * eta, 2 * eta)
        fall = stretched(log_cosh_rise(at, complex_sqrt(moved(zeta, at.square)), zeta), -h)
        put(rows, i, fall.re, fall.im)
    for i in range(n):
        eta, fall = (<int>i + 0.5) * step, Complex(rows[i], rows[ROW + i])
        zeta, change = Complex(-eta * eta, 2 * eta), complex_expm1(stretched(fall, 1 - inside))
        f = moved(complex_expm1(added(stretched(zeta, decay), stretched(fall, inside))), 1)
        f = times(times(f, moved(change, inside)), Complex(1, eta))
        put(rows, i, f.re, over(f, moved(zeta, -rise)).re)
    for i in range(n):
        density, tail = density + rows[i], tail + rows[ROW + i]
    cdef double exponent = log_transform - decay * rise
    put(out, 0, copysign(tail * (2 / PI * step), -rise), exponent)
    if flat and rise < 0:
        put(out, 0, expm1(log_transform) + tail * (2 / PI * step) * exp(exponent), 0)
    out[2 * ROW] = exponent + log(density * (step / PI)) + 2 * log(v)
