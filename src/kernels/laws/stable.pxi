# Stable laws.
#
# Chambers, Mallows and Stuck, "A method for simulating stable random variables", JASA 71 (1976).
# With V uniform in (-pi/2, pi/2), W exponential, e = 1 - alpha and zeta = beta tan(pi alpha / 2),
#
#     S1 = (sin(alpha V) + zeta cos(alpha V)) / cos V  D,
#     D = ((cos(e V) + zeta sin(e V)) / (W cos V))^(e / alpha).
#
# S0 is S1 - zeta. Near alpha = 1 both terms are huge, and the difference is taken on paper.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport new_reals, new_words, Reals, Source, Words
from libc.float cimport DBL_MAX
from libc.math cimport copysign, fabs, INFINITY, sqrt
from vecmath.bits cimport two_to
from vecmath.elementary cimport (
    at_least, at_most, Direction, exp, expm1, LN2, log, log1p, log_ordinary, LOG_ROOT_TWO_PI, PI,
    sincospi, SMALLEST,
)
from vecmath.series cimport exp_series
from vecmath.special cimport log_gamma
# From core/columns.pxi: any_varies, scale_and_shift
# From core/functions.pxi: density_of_values, describe, functions, new_rows, put, put_tail, Query,
#     real_at, ROW, spread
# From core/registry.pxi: ANY_REAL, define, DRAWS, FUNCTIONS, in_c, POSITIVE, rule
# From core/words.pxi: fill_words, midpoint_unit
# From methods/quantiles.pxi: search_reals
# From methods/ziggurat.pxi: exponentials
# From special/normal_integral.pxi: normal_scores, normal_tail
# From special/zolotarev.pxi: distance_from_one, half_turn, stable_point, stable_shift, stable_side,
#     StableSide


cdef void stables(
    Source source, const Column* args, bint centred, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Words words = new_words(&source)
    cdef Reals zeta = new_reals(&source), power = new_reals(&source)
    cdef Reals first = new_reals(&source), near = new_reals(&source), k = new_reals(&source)
    cdef Py_ssize_t m = n if any_varies(args, 2) else 1
    cdef bint small
    fill_words(source, n, words)
    exponentials(source, n, power)
    for i in range(m):
        half = sincospi(0.5 * distance_from_one(args[0].real[i]))
        zeta[i] = args[1].real[i] * (half.cos / half.sin)
    spread(m, n, zeta)
    for i in range(n):
        alpha, v = args[0].real[i], midpoint_unit(words[i]) - 0.5
        small = alpha < 0.5
        whole, part = sincospi(v), sincospi((alpha if small else distance_from_one(alpha)) * v)
        rest = Direction(
            whole.sin * part.cos - whole.cos * part.sin, whole.cos * part.cos + whole.sin * part.sin
        )
        sin_a, cos_a = part.sin if small else rest.sin, part.cos if small else rest.cos
        sin_e, cos_e = rest.sin if small else part.sin, rest.cos if small else part.cos
        secant = 1 / whole.cos
        first[i], near[i] = (sin_a + zeta[i] * cos_a) * secant, sin_a * secant
        k[i] = sin_e * (whole.sin * secant - sin_e / (1 + cos_e))  # cos(alpha V) / cos V - 1
        power[i] = at_least(cos_e + zeta[i] * sin_e, 1e-17) * secant / at_least(power[i], 1e-30)
    for i in range(n):
        alpha = args[0].real[i]
        power[i] = log_ordinary(power[i]) * distance_from_one(alpha) / alpha
    for i in range(n):
        alpha, beta, x = args[0].real[i], args[1].real[i], power[i]
        d = exp(x)
        s1 = first[i] * d if first[i] != 0 else 0.0
        s1 = 0.0 if (alpha < 1) & (fabs(beta) == 1) & (s1 * beta < 0) else s1
        grown = x + x * x * exp_series(x) if fabs(x) < 0.34 else d - 1
        s0 = near[i] * d + zeta[i] * (grown * (1 + k[i]) + k[i])
        s0 = s0 if fabs(1 - alpha) < 0.1 else s1 - zeta[i]
        out[i] = s0 if centred | (alpha == 1) else s1


cdef void stable_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    stables(source, args, False, n, out)
    for i in range(n):
        if args[0].real[i] == 1:
            out[i] += 2 / PI * args[1].real[i] * log(args[3].real[i])
    scale_and_shift(args[2], args[3], n, out)


cdef void stable_s0_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    stables(source, args, True, n, out)
    scale_and_shift(args[2], args[3], n, out)


# Below this alpha the tails no longer change, and the density is in proportion to it.
cdef const double LEAST_INDEX = 1e-18


cdef inline double unit_index_shift(bint centred, Query q, Py_ssize_t i) noexcept nogil:
    """At alpha = 1 the scale also moves S1."""
    if centred or real_at(q, 0, i) != 1:
        return 0
    return 2 / PI * real_at(q, 1, i) * log(real_at(q, 3, i))


cdef void stable_tails_in(bint centred, Query q, RealsOut out) noexcept nogil:
    """With the log density as a third row."""
    cdef StableSide sides[2]
    for i in range(q.n):
        alpha, beta = at_least(real_at(q, 0, i), LEAST_INDEX), real_at(q, 1, i)
        if i == 0 or any_varies(q.args, 2):
            sides[0], sides[1] = stable_side(alpha, beta), stable_side(alpha, -beta)
        z = (q.x[i] if fabs(q.x[i]) < INFINITY else 1.0) - unit_index_shift(centred, q, i)
        x, centre = z, z - sides[0].zeta
        if centred or alpha == 1:
            x, centre = z + sides[0].zeta, z
        # 0 goes with the side that has mass.
        sign = -1.0 if x < 0 or x == 0 and sides[0].length == 0 else 1.0
        if alpha == 2:
            put_tail(out, i, normal_tail(z / sqrt(2.0)), 1)
            out[ROW + i] = -0.25 * z * z
            out[2 * ROW + i] = out[ROW + i] - (LOG_ROOT_TWO_PI + 0.5 * LN2)
        else:
            stable_point(q.source, sides[sign < 0], fabs(x), sign * centre, out + i)
            out[i] *= sign
            out[2 * ROW + i] += log(real_at(q, 0, i) / alpha)


cdef void stable_quantiles_in(bint centred, Query q, RealsOut out) noexcept nogil:
    """The guess is from the tail's first term. It also fixes a point that the quantile is beyond."""
    cdef double* ends = new_rows(&q.source, 2)
    normal_scores(q, out)
    for i in range(q.n):
        alpha, p = at_least(real_at(q, 0, i), LEAST_INDEX), fabs(q.x[i])
        sign, beta = -copysign(1.0, q.x[i]), real_at(q, 1, i)
        side, zeta = stable_side(alpha, sign * beta), stable_shift(alpha, beta)
        weight = exp(log_gamma(alpha)) * half_turn(alpha).sin / PI
        if alpha < 0.75:  # the law crowds towards the 0 of S1
            origin, share = -zeta if centred else 0.0, p / side.length
            if not p < side.length:
                sign, share = -sign, (p - side.length) / side.before
            mass = side.length if p < side.length else side.before
            hazard = -log1p(-share) if p < side.length else -log(share)
            out[i] = origin + sign * exp(log(weight * (1 + sign * beta) / mass / hazard) / alpha)
        else:  # the median of S0 is within 2 of 0
            origin = (0.0 if centred or alpha == 1 else zeta) + unit_index_shift(centred, q, i)
            heavy = exp(log(2 * weight * (1 + sign * beta)) / alpha) * expm1(-log(2 * p) / alpha)
            out[i] = origin + 0.6 * beta * (2 - alpha) / alpha + sign * (heavy + fabs(out[i]))
            origin -= sign * (2 + two_to(-50) * fabs(origin))
        put(ends, i, origin if sign > 0 else -INFINITY, INFINITY if sign > 0 else origin)
        out[i] = at_most(at_least(out[i], -DBL_MAX), DBL_MAX)
    search_reals(q, 4, stable_s0_tails if centred else stable_tails, NULL, ends, ends + ROW, True, out)


cdef void stable_ends_in(bint centred, Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        alpha, beta = real_at(q, 0, i), real_at(q, 1, i)
        end, side = -stable_shift(alpha, beta) if centred else 0.0, beta if alpha < 1 else 0.0
        put(out, i, end if side == 1 else -INFINITY, end if side == -1 else INFINITY)


cdef void stable_tails(Query q, RealsOut out) noexcept nogil:
    stable_tails_in(False, q, out)


cdef void stable_s0_tails(Query q, RealsOut out) noexcept nogil:
    stable_tails_in(True, q, out)


cdef void stable_log_density(Query q, RealsOut out) noexcept nogil:
    density_of_values(stable_tails, q, out)


cdef void stable_s0_log_density(Query q, RealsOut out) noexcept nogil:
    density_of_values(stable_s0_tails, q, out)


cdef void stable_quantiles(Query q, RealsOut out) noexcept nogil:
    stable_quantiles_in(False, q, out)


cdef void stable_s0_quantiles(Query q, RealsOut out) noexcept nogil:
    stable_quantiles_in(True, q, out)


cdef void stable_ends(Query q, RealsOut out) noexcept nogil:
    stable_ends_in(False, q, out)


cdef void stable_s0_ends(Query q, RealsOut out) noexcept nogil:
    stable_ends_in(True, q, out)


if DRAWS:
    STABLE = {
        "alpha": rule("in (0, 2]", SMALLEST, 2), "beta": rule("in [-1, 1]", -1, 1),
        "loc": ANY_REAL, "scale": POSITIVE,
    }
    in_c(define("stable", REAL, <Kernel>stable_block, STABLE), "stable")
    in_c(define("stable_s0", REAL, <Kernel>stable_s0_block, STABLE), "stable_s0")

if FUNCTIONS:
    functions = describe("stable", REAL, 4, stable_log_density, stable_tails, stable_quantiles)
    functions.ends, functions.loc, functions.scale = stable_ends, 2, 3
    functions = describe(
        "stable_s0", REAL, 4, stable_s0_log_density, stable_s0_tails, stable_s0_quantiles
    )
    functions.ends, functions.loc, functions.scale = stable_s0_ends, 2, 3
