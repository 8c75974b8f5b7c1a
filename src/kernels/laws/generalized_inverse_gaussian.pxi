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
from libc.math cimport copysign, fabs, INFINITY, sqrt
from libc.string cimport memcpy
from vecmath.elementary cimport at_least, at_most, exp, LN2, log, log1p_minus, SMALLEST, TINY
from vecmath.series cimport exp_series
from vecmath.special cimport deviance
from vecmath.wide cimport difference, log_ratio, plus, product_minus, Wide, wide_product, wide_sum
# From core/columns.pxi: any_varies
# From core/functions.pxi: describe, is_ordinary, log_at_zero, new_rows, positive_point, put, Query,
#     real_at, ROW, spread
# From core/registry.pxi: ANY_REAL, define, DRAWS, FUNCTIONS, in_c, law, NON_NEGATIVE, relate
# From core/words.pxi: uniforms
# From methods/newton.pxi: search_positive
# From methods/rejection.pxi: unless, until_accepted
# From methods/ziggurat.pxi: exponentials
# From special/normal_integral.pxi: normal_scores
# From special/quadrature.pxi: Integral, NODES, outwards, Pair, rest_of_log_concave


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


cdef void gig_weights(const Column* args, Py_ssize_t n, RealsOut rows) noexcept nogil:
    """Rows of A, log A, B and log B."""
    cdef Py_ssize_t m = n if any_varies(args, 3) else 1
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


cdef void gig_block(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef double* rows = new_rows(&source, 4)
    cdef Column weights[4]
    cdef bint plain
    gig_weights(args, n, rows)
    for row in range(4):
        weights[row] = column(rows + row * ROW, any_varies(args, 3))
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


# The log density of t, seen from some t in one direction: minus slope u + steep g(u) + other g(-u).
ctypedef struct Descent:
    double slope
    Weight steep
    Weight other


cdef Pair gig_integrand(Source _, const void* shape, const double* t, RealsOut f) noexcept nogil:
    cdef Descent d = (<const Descent*>shape)[0]
    for i in range(<int>NODES):
        f[i] = exp(-d.slope * t[i] - tangent_at(d.steep, d.other, t[i]).drop)
    return rest_of_log_concave(t, f)


cdef double gig_mass(Source source, Descent d, double limit) noexcept nogil:
    cdef double bend = sqrt(0.5 * d.steep.value + 0.5 * d.other.value)
    cdef double width = 1 / (0.25 + bend / 6 + d.slope / 36)
    return outwards(source, Integral(gig_integrand, &d, 1, 0), width, limit).first


cdef inline Weight weight_at(const double* rows, bint first, Py_ssize_t i) noexcept nogil:
    rows += 0 if first else 2 * ROW
    return Weight(rows[i], rows[ROW + i])


cdef inline double term_drop(
    Weight mode, double own, double other, double slope, double size, double share, double log_share
) noexcept nogil:
    """By one term, which is `own` or size share here. The slope has the digits of its change."""
    cdef bint near = (own > 0.5 * mode.value) & (own < 2 * mode.value)
    cdef double offset = slope / (1 + other / own) if near else own - mode.value
    return deviance(mode.value, offset, size, share, log_share) if mode.value >= TINY else own


cdef void gig_values(Query q, bint with_tails, RealsOut out) noexcept nogil:
    """Rows of tails and of the log density. The term a x / 2 is the right one, b / 2x the left."""
    cdef double* rows = new_rows(&q.source, 4)
    cdef Descent sides[2]
    cdef double masses[2]
    cdef bint upper
    gig_weights(q.args, q.n, rows)
    for i in range(q.n):
        p, a, b = real_at(q, 0, i), 0.5 * real_at(q, 1, i), 0.5 * real_at(q, 2, i)
        right, left = weight_at(rows, p >= 0, i), weight_at(rows, p < 0, i)
        x = positive_point(q.x[i])
        if i == 0 or any_varies(q.args, 3):
            sides[0], sides[1] = Descent(0, left, right), Descent(0, right, left)
            masses[0] = gig_mass(q.source, sides[0], INFINITY)
            masses[1] = gig_mass(q.source, sides[1], INFINITY)
        log_x, total = log(x), masses[0] + masses[1]
        own, other = Weight(a * x, log(a) + log_x), Weight(b / x, log(b) - log_x)
        lost = -product_minus(Wide(other.value, 0), x, Wide(b, 0)) / x
        slope = difference(wide_product(a, x), plus(wide_sum(other.value, p), lost))
        drop = term_drop(right, own.value, left.value, slope, a, x, log_x)
        drop += term_drop(left, other.value, right.value, -slope, b, 1 / x, -log_x)
        upper = slope > 0
        if not own.value + other.value < INFINITY:
            upper, drop = own.value > other.value, INFINITY
        at_zero = log_at_zero(p, log(a)) if b == 0 else -INFINITY
        out[2 * ROW + i] = -drop - log(total) - log_x if q.x[i] > 0 else at_zero
        sign, mass = -1.0 if upper else 1.0, 1.0
        if with_tails and drop < INFINITY:
            here = Descent(fabs(slope), own if upper else other, other if upper else own)
            mass = gig_mass(q.source, here, INFINITY)
        put(out, i, sign * mass / total, -drop)
        if with_tails and mass * exp(-drop) > 0.9 * total:  # the mode is near an end of the bulk
            t = fabs(own.logs - right.logs if p >= 0 else other.logs - left.logs)
            mass = masses[not upper] + gig_mass(q.source, sides[upper], t)
            put(out, i, -sign * mass / total, 0)


cdef void gig_tails(Query q, RealsOut out) noexcept nogil:
    gig_values(q, True, out)


cdef void gig_log_density(Query q, RealsOut out) noexcept nogil:
    cdef double* rows = new_rows(&q.source, 3)
    gig_values(q, False, rows)
    memcpy(out, rows + 2 * ROW, 8 * q.n)


cdef void gig_quantiles(Query q, RealsOut out) noexcept nogil:
    """The guess is where the log density of t has fallen as far as a normal's."""
    cdef double* rows = new_rows(&q.source, 4)
    gig_weights(q.args, q.n, rows)
    normal_scores(q, out)
    for i in range(q.n):
        p, z, size = real_at(q, 0, i), out[i], rows[i]
        steep = weight_at(rows, (p >= 0) == (z > 0), i)
        other, depth = weight_at(rows, (p >= 0) != (z > 0), i), at_least(0.5 * z * z, 1e-6)
        y, w = depth / at_least(steep.value, TINY), depth / at_least(other.value, TINY)
        t = log(depth) - steep.logs if steep.value < TINY else log1p_minus(y + sqrt(2 * y), 0)
        t = copysign(1 / sqrt(1 / (t * t) + 1 / (w * w + 2 * w)), z)
        own = real_at(q, 2, i) if p < 0 else real_at(q, 1, i)
        mode, log_mode = 0.5 * own / size if p < 0 else 2 * (size / own), log_ratio(size, own) + LN2
        out[i] = mode * exp(t) if is_ordinary(mode) else exp(t + (-log_mode if p < 0 else log_mode))
    search_positive(q, 3, gig_tails, out)


if DRAWS:
    law = define(
        "generalized_inverse_gaussian", REAL, <Kernel>gig_block,
        {"p": ANY_REAL, "a": NON_NEGATIVE, "b": NON_NEGATIVE},
    )
    relate(law, gig_is_a_law, "a may be 0 only if p < 0, and b only if p > 0")
    in_c(law, "generalized_inverse_gaussian")

if FUNCTIONS:
    describe("generalized_inverse_gaussian", REAL, 3, gig_log_density, gig_tails, gig_quantiles, 0)
