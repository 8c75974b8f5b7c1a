# Generalised inverse Gaussian.
#
# Devroye, "Random variate generation for the generalized inverse Gaussian distribution", Statist.
# Comput. 24 (2014). The logarithm t, measured from its mode, has the concave log density
# -A g(t) - B g(-t), with g(t) = exp(t) - t - 1. The envelope is flat between two tangents. Unlike
# the paper, A and B come with their logarithms, so that a b may underflow, and one formula places
# the tangents for all parameters.

from driver.law cimport Column, column, Kernel, REAL, RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.float cimport DBL_MAX
from libc.math cimport fabs, sqrt
from vecmath.elementary cimport at_least, at_most, exp, LN2, log, log1p_minus, SMALLEST, TINY
from vecmath.series cimport exp_series
from vecmath.wide cimport log_ratio
# From core/columns.pxi: any_varies
# From core/functions.pxi: is_ordinary, new_rows, put, ROW, spread
# From core/registry.pxi: ANY_REAL, define, DRAWS, in_c, law, NON_NEGATIVE, relate
# From core/words.pxi: uniforms
# From methods/rejection.pxi: unless, until_accepted
# From methods/ziggurat.pxi: exponentials


ctypedef struct Weight:
    double value
    double logs

ctypedef struct Tangent:
    double drop   # of the log density
    double slope


cdef inline Tangent weighted_excess(Weight w, double t) noexcept nogil:
    """w g(t) and its derivative."""
    cdef double series = w.value * t * t * exp_series(t), grown = exp(w.logs + t) - w.value
    cdef bint near = fabs(t) < 0.34
    return Tangent(series if near else grown - w.value * t, series + w.value * t if near else grown)


cdef inline Tangent tangent_at(Weight steep, Weight other, double t) noexcept nogil:
    cdef Tangent a = weighted_excess(steep, t), b = weighted_excess(other, -t)
    return Tangent(a.drop + b.drop, a.slope - b.slope)


cdef inline double unit_drop(Weight steep, Weight other) noexcept nogil:
    """Roughly where the log density has fallen by 1, on the side where `steep` grows."""
    cdef double y = 0.7 / at_least(steep.value, TINY), z = 0.7 / at_least(other.value, TINY)
    cdef double t = log1p_minus(y + sqrt(2 * y), 0)
    return at_most(-steep.logs if steep.value < TINY else t, z + sqrt(2 * z))


cdef void envelope_side(
    const Column* steep, const Column* other, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """Rows of where the envelope's flat top ends, and of the scale of its tail."""
    for i in range(n):
        out[i] = unit_drop(Weight(steep[0].real[i], steep[1].real[i]), Weight(other[0].real[i], 0))
    for i in range(n):
        a = Weight(steep[0].real[i], steep[1].real[i])
        line = tangent_at(a, Weight(other[0].real[i], other[1].real[i]), out[i])
        put(out, i, out[i] - line.drop / line.slope, 1 / line.slope)


cdef void gig_trial(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    """Arguments: A, log A, B and log B."""
    cdef double* right = new_rows(&source, 2)
    cdef double* left = new_rows(&source, 2)
    cdef Reals e = new_reals(&source), level = new_reals(&source)
    cdef Py_ssize_t m = n if args[0].varies else 1
    envelope_side(args, args + 2, m, right)
    envelope_side(args + 2, args, m, left)
    for row in range(2):
        spread(m, n, right + row * ROW)
        spread(m, n, left + row * ROW)
    uniforms(source, n, out)
    exponentials(source, n, e)
    exponentials(source, n, level)
    for i in range(n):
        top = left[i] + right[i]
        u = out[i] * (top + right[ROW + i] + left[ROW + i])
        tail = right[i] + e[i] * right[ROW + i]
        tail = tail if u < top + right[ROW + i] else -left[i] - e[i] * left[ROW + i]
        out[i], level[i] = u - left[i] if u < top else tail, level[i] + (0.0 if u < top else e[i])
    for i in range(n):
        a, b = Weight(args[0].real[i], args[1].real[i]), Weight(args[2].real[i], args[3].real[i])
        out[i] = unless(tangent_at(a, b, out[i]).drop > level[i], out[i])


cdef void gig_block(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef double* rows = new_rows(&source, 4)
    cdef bint varies = any_varies(args, 3)
    cdef Py_ssize_t m = n if varies else 1
    cdef Column weights[4]
    cdef bint plain
    for i in range(m):
        half = 0.5 * fabs(args[0].real[i])
        root = 0.5 * sqrt(args[1].real[i]) * sqrt(args[2].real[i])
        most = at_least(at_least(half, root), TINY)
        x, y = half / most, root / most
        size = at_most(half + most * sqrt(x * x + y * y), DBL_MAX)
        size = at_least(size, TINY if root == 0 else SMALLEST)
        put(rows, i, size, log(size))
        put(rows + 2 * ROW, i, root * (root / size), root)
    for i in range(m):
        rows[3 * ROW + i] = 2 * log(rows[3 * ROW + i]) - rows[ROW + i]
    for row in range(4):
        spread(m, n, rows + row * ROW)
        weights[row] = column(rows + row * ROW, varies)
    until_accepted(<Kernel>gig_trial, source, weights, 4, n, out)
    for i in range(n):  # the mode is 2A / a; or for a negative p, b / 2A and t is reversed
        p, size, t = args[0].real[i], rows[i], out[i]
        own = args[2].real[i] if p < 0 else args[1].real[i]
        mode = 0.5 * own / size if p < 0 else 2 * (size / own)
        logs = log_ratio(size, own) + LN2 + t
        plain = is_ordinary(mode) & (fabs(t) < 700)
        out[i] = exp((t if plain else logs) * (-1.0 if p < 0 else 1.0)) * (mode if plain else 1.0)


cdef bint gig_is_a_law(const Column* args, Py_ssize_t i) noexcept nogil:
    cdef double p = args[0].real[i]
    return (args[1].real[i] > 0 or p < 0) and (args[2].real[i] > 0 or p > 0)


if DRAWS:
    law = define(
        "generalized_inverse_gaussian", REAL, <Kernel>gig_block,
        {"p": ANY_REAL, "a": NON_NEGATIVE, "b": NON_NEGATIVE},
    )
    relate(law, gig_is_a_law, "a may be 0 only if p < 0, and b only if p > 0")
    in_c(law, "generalized_inverse_gaussian")
