# The tails and the density of a standard stable law, by Zolotarev's integral.
#
# Nolan, "Numerical calculation of stable densities and distribution functions", Stochastic Models
# 13 (1997). Let x > 0 in S1, e = 1 - alpha, zeta = beta tan(pi alpha / 2), C = cos(atan(zeta)). The
# angle has a range of length L, and lies u from its start and v from its end. Then alpha u, v and a
# third angle psi add up to pi, and with rho = sin(alpha u) / sin v,
#
#     y = log g = log(sin psi / (C sin v)) - (alpha / e) log(x C / rho).
#
# The upper tail is the integral of exp(-g) / pi for alpha > 1, and else of (1 - exp(-g)) / pi. The
# density is that of g exp(-g), times alpha / (pi |e| x). Unlike the paper, every angle is a sum of
# positive terms, and x C - rho is taken on paper, so nothing is lost near alpha = 1 or |beta| = 1.

from driver.law cimport RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.math cimport copysign, fabs, INFINITY, sqrt
from vecmath.complex cimport angle_of
from vecmath.elementary cimport (
    at_least, at_most, Direction, exp, expm1, log, log1p_minus, log_ordinary, PI, sincospi,
)
from vecmath.series cimport GUMBEL_NODES, GUMBEL_WEIGHTS
from vecmath.special cimport log_gamma
# From core/functions.pxi: new_rows, put, ROW
# From special/quadrature.pxi: Integral, NODES, outwards, Pair


cdef enum:
    SECTIONS = 16
    GUMBEL_COUNT = 8

cdef const double MAX_LOG_ODDS = 560  # underflow: the angles' products must stay normal
cdef const double STEEP = 100         # accuracy: from this slope of y the Gumbel rule gives 1e-16
cdef const double LAPLACE_MIN = 1e9   # accuracy: its error, 1 / g, is then lost in the log tail
cdef const double LOG_FIRST_TERM = 41  # a series' second term is below exp(-this) of its first

# A law, on the side of 0 where the point is. Angles are in units of pi.
ctypedef struct StableSide:
    double alpha, e, zeta
    double cos        # C
    double length     # L: the mass on this side
    double before     # 1 - L, which is psi where u = 0
    double after      # 1 - alpha L, which is psi where v = 0

ctypedef struct Zolotarev:
    StableSide law
    double point      # x C, kept from the ends of the range of doubles
    double log_rest   # the logarithm of the factor by which that has changed it
    double excess     # x C - 1, or inf where that is of no use
    double least      # of g. It is 0 but in the light tail of a wholly skewed law
    double odds       # where the integral is split: u / v or v / u, whichever rises with g
    double direction  # 1 or -1: from there towards larger or smaller g


cdef inline double distance_from_one(double alpha) noexcept nogil:
    """At 1 itself the formulas for S0 are taken just beside it, which changes no digit."""
    return 1e-100 if alpha == 1 else 1 - alpha


cdef inline Direction half_turn(double alpha) noexcept nogil:
    """Of pi alpha / 2."""
    cdef Direction near = sincospi(0.5 * (alpha if alpha < 0.5 else distance_from_one(alpha)))
    return near if alpha < 0.5 else Direction(near.cos, near.sin)


cdef inline double stable_shift(double alpha, double beta) noexcept nogil:
    """zeta, by which S1 exceeds S0."""
    cdef Direction half = half_turn(alpha)
    return 0.0 if alpha == 2 else beta * (half.sin / half.cos)


cdef StableSide stable_side(double alpha, double beta) noexcept nogil:
    cdef Direction half = half_turn(alpha)
    cdef double zeta = stable_shift(alpha, beta), rise = half.sin * (1 + beta)
    cdef double run = half.cos - half.sin * zeta, unit = 1 / (PI * alpha)
    if fabs(zeta) < 1e-17 * alpha:  # so that the median is exactly 0
        return StableSide(alpha, distance_from_one(alpha), zeta, 1, 0.5, 0.5, 1 - 0.5 * alpha)
    return StableSide(
        alpha, distance_from_one(alpha), zeta, 1 / sqrt(1 + zeta * zeta),
        unit * angle_of(rise, run),
        unit * angle_of(half.sin * (1 - beta), half.cos + half.sin * zeta),
        angle_of(rise, -run) / PI,
    )


cdef inline Direction corner(double angle, double supplement) noexcept nogil:
    cdef Direction near = sincospi(at_most(at_most(angle, supplement), 0.5))
    return Direction(near.sin, near.cos if angle < supplement else -near.cos)


cdef inline void put_corner(double* rows, Py_ssize_t i, double angle, double other) noexcept nogil:
    cdef Direction both = corner(angle, other)
    put(rows, i, both.sin, both.cos)


cdef inline double log_g(
    Zolotarev z, double over_rho, double rho_excess, double sines
) noexcept nogil:
    cdef double t = (z.excess - rho_excess) * over_rho
    cdef double ratio = 1 + t if fabs(t) < 0.5 else z.point * over_rho
    cdef double logs = log_ordinary(ratio) + (t - (ratio - 1) if fabs(t) < 0.5 else z.log_rest)
    return log(sines * (1 / z.law.cos)) - z.law.alpha / z.law.e * logs


cdef void trace(
    Source source, Zolotarev z, const double* odds, Py_ssize_t n, bint with_slopes, RealsOut rows
) noexcept nogil:
    """Rows of y, of its slope in the log odds, and of the lengths with a smaller and a larger y.

    Short passes are quicker than one long one, whose steps would all wait for each other.
    """
    cdef double* a = new_rows(&source, 2)  # the sines and cosines of alpha u, of v and of psi
    cdef double* b = new_rows(&source, 2)
    cdef double* c = new_rows(&source, 2)
    cdef Reals u = new_reals(&source), v = new_reals(&source), psi = new_reals(&source)
    cdef double alpha = z.law.alpha, e = z.law.e, length = z.law.length
    cdef double rising = 1.0 if e > 0 else 0.0, least = z.law.before if e > 0 else z.law.after
    for i in range(n):
        larger = length / (1 + odds[i])
        smaller = odds[i] * larger
        u[i], psi[i] = rising * smaller + (1 - rising) * larger, least + fabs(e) * smaller
        v[i] = rising * larger + (1 - rising) * smaller
        put(rows + 2 * ROW, i, smaller, larger)
    for i in range(n):
        put_corner(a, i, alpha * u[i], v[i] + psi[i])
    for i in range(n):
        put_corner(b, i, v[i], z.law.before + u[i])
    for i in range(n):
        put_corner(c, i, psi[i], alpha * u[i] + v[i])
    for i in range(n if with_slopes else 0):
        slope = alpha * (c[i] / b[i] * (1 / e) - a[ROW + i]) * (u[i] / a[i])
        slope += u[i] * (b[ROW + i] / b[i] + e * c[ROW + i] / c[i])
        rows[ROW + i] = fabs(slope) * (v[i] * (PI / length))
    for i in range(n):  # 1 / rho, rho - 1, and sin psi / sin v
        over_b = 1 / b[i]
        acute = c[i] * (b[ROW + i] * over_b - c[i] / (1 + fabs(c[ROW + i])))
        u[i], v[i] = b[i] / a[i], acute if c[ROW + i] > 0 else a[i] * over_b - 1
        psi[i] = c[i] * over_b
    for i in range(n):
        rows[i] = log_g(z, u[i], v[i], psi[i])


cdef Pair zolotarev_integrand(
    Source source, const void* shape, const double* t, RealsOut f
) noexcept nogil:
    """exp(-G) towards larger g, and else 1 - exp(-G); and g exp(-G). G is g above its least."""
    cdef Zolotarev z = (<const Zolotarev*>shape)[0]
    cdef double* rows = new_rows(&source, 4)
    cdef Reals odds = new_reals(&source)
    cdef int i, last = NODES - 1
    for i in range(NODES):
        odds[i] = at_most(at_least(z.odds * exp(z.direction * t[i]), 1e-265), 1e265)
    trace(source, z, odds, NODES, False, rows)
    for i in range(NODES):
        rows[i] = exp(at_most(rows[i], 50))
    for i in range(NODES):
        jacobian = rows[2 * ROW + i] * (rows[3 * ROW + i] * (1 / z.law.length))
        if z.direction > 0:
            kept = share = exp(z.least - rows[i])
        else:
            share = -expm1(z.least - rows[i])
            kept = 1 - share
        f[i], f[NODES + i] = share * jacobian, rows[i] * kept * jacobian
    # What is left of the range, over the Jacobian.
    beyond = 1 + (1 / odds[last] if z.direction > 0 else odds[last])
    return Pair(fabs(f[last]) * beyond, f[NODES + last] * beyond)


cdef double split_at(Source source, Zolotarev* z, double goal) noexcept nogil:
    """Set the odds at which y is near the goal, and return the slope there."""
    cdef double* rows = new_rows(&source, 4)
    cdef Reals odds = new_reals(&source)
    cdef double low = -MAX_LOG_ODDS, step = 2 * MAX_LOG_ODDS, slope = 0
    cdef int i, below
    while step > 1e-3:
        step /= <double>SECTIONS
        for i in range(SECTIONS):
            odds[i] = exp(low + (i + 1) * step)
        trace(source, z[0], odds, SECTIONS, True, rows)
        below = 0
        while below < SECTIONS - 1 and rows[below] < goal:
            below += 1
        low, z.odds, slope = low + below * step, odds[below], rows[ROW + below]
        if step < 0.5 and step * slope < 0.5:
            break
    return slope


# The integrals of exp(-g), of 1 - exp(-g) and of g exp(-g). All but the second times exp(least).
ctypedef struct Shares:
    double kept
    double lost
    double density


cdef Shares by_gumbel_rule(Source source, Zolotarev z) noexcept nogil:
    """Where y is steep, each is the mean of a smooth function of y, for the weight g exp(-g)."""
    cdef double* rows = new_rows(&source, 4)
    cdef Reals odds = new_reals(&source)
    cdef Shares total = Shares(0, 0, 0)
    cdef int i
    for i in range(GUMBEL_COUNT):
        odds[i] = z.odds
    for _ in range(6):  # Newton's method
        trace(source, z, odds, GUMBEL_COUNT, True, rows)
        for i in range(GUMBEL_COUNT):
            odds[i] *= exp((GUMBEL_NODES[i] - rows[i]) / rows[ROW + i])
    for i in range(GUMBEL_COUNT):
        smaller, larger = rows[2 * ROW + i], rows[3 * ROW + i]
        total.kept += GUMBEL_WEIGHTS[i] * smaller
        total.lost += GUMBEL_WEIGHTS[i] * larger
        total.density += GUMBEL_WEIGHTS[i] * smaller * (larger / z.law.length) / rows[ROW + i]
    return total


cdef Shares stable_shares(Source source, Zolotarev z) noexcept nogil:
    cdef Integral integral = Integral(zolotarev_integrand, &z, 2, 1e-14 * z.least)
    cdef double kept
    if z.least > LAPLACE_MIN:
        kept = 1 / sqrt(2 * PI * z.law.alpha * z.least)
        return Shares(kept, z.law.length, kept * z.least)
    cdef double slope = split_at(source, &z, log1p_minus(z.least, 0))
    if slope > STEEP:
        return by_gumbel_rule(source, z)
    cdef double larger = z.law.length / (1 + z.odds), width = 1 / at_least(slope, 1)
    z.direction = 1
    cdef Pair above = outwards(source, integral, 3.8 * width, INFINITY)
    z.direction = -1
    cdef Pair below = outwards(source, integral, 7 * width, INFINITY)
    cdef double shift = above.first - below.first
    return Shares(
        z.odds * larger + shift, (larger - shift) * exp(-z.least) - z.law.length * expm1(-z.least),
        above.second + below.second,
    )


cdef inline void put_smaller(double* out, double lower, double upper) noexcept nogil:
    put(out, 0, lower if lower < upper else -upper, 0)


cdef bint by_first_term(StableSide law, double log_x, double* out) noexcept nogil:
    """Of the series at infinity or at zero, if that is all that counts."""
    cdef double log_cos = log(law.cos), far = law.alpha * log_x + log_cos, factor
    if far > LOG_FIRST_TERM and law.after > 0:
        factor = corner(law.alpha * law.length, law.after).sin / PI
        put(out, 0, -factor, log_gamma(law.alpha) - far)
        out[2 * ROW] = log(factor * law.alpha) + out[ROW] - log_x
        return True
    if not (log_x + log_cos < -39 and law.before > 0):
        return False
    cdef double peak = log_gamma(1 + 1 / law.alpha) + log_cos / law.alpha
    cdef double ratio = log_gamma(2 / law.alpha) - log_gamma(1 / law.alpha) + log_cos / law.alpha
    if log_x + ratio > -LOG_FIRST_TERM:
        return False
    put_smaller(out, law.before, law.length)
    out[2 * ROW] = peak + log(corner(law.length, law.before).sin / PI)
    return True


cdef void stable_point(
    Source source, StableSide law, double x, double log_x, double centred, double* out
) noexcept nogil:
    """Rows of the tail and the log density, at x >= 0 in S1, which is `centred` in S0.

    x may have left the range of doubles.
    """
    cdef double point = at_most(at_least(x * law.cos, 1e-20), 1e20), sin = law.zeta * law.cos
    cdef double log_rest = 0.0 if point == x * law.cos else log_x + log(law.cos / point)
    cdef Zolotarev z = Zolotarev(law, point, log_rest, INFINITY, 0, 1, 1)
    if sin > 0.7 and fabs(z.point - 1) < 0.5:
        z.excess = law.cos * (centred - law.cos / (1 + sin))
    if (law.before if law.e > 0 else law.after) == 0:
        z.least = exp(log_g(z, 1 / law.alpha, -law.e, fabs(law.e)))
    if law.length == 0 or z.least == INFINITY:
        put(out, 0, 0.0 if law.length > 0 and law.e > 0 else -0.0, 0)
        out[2 * ROW] = -INFINITY
        return
    if by_first_term(law, log_x, out):
        return
    cdef Shares shares = stable_shares(source, z)
    cdef double kept = shares.kept * exp(-z.least)
    if z.least > 1:
        put(out, 0, copysign(shares.kept, law.e), -z.least)
    elif law.e > 0:
        put_smaller(out, law.before + kept, shares.lost)
    else:
        put_smaller(out, law.before + shares.lost, kept)
    out[2 * ROW] = log(shares.density * (law.alpha / fabs(law.e))) - log_x - z.least
