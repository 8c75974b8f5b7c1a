# The functions of the stable laws, in S1 and in S0, which is `centred`.
#
# They work in the caller's units, since with a small alpha the standard point may overflow.

from driver.law cimport REAL, RealsOut
from libc.float cimport DBL_MAX
from libc.math cimport copysign, fabs, INFINITY, sqrt
from vecmath.bits cimport two_to
from vecmath.elementary cimport (
    at_least, at_most, exp, expm1, LN2, log, log1p, LOG_ROOT_TWO_PI, PI, TINY,
)
from vecmath.special cimport log_gamma
from vecmath.wide cimport log_ratio
# From core/columns.pxi: any_varies
# From core/functions.pxi: density_of_values, describe, functions, is_ordinary, Map, new_rows, put,
#     Query, real_at, ROW
# From core/registry.pxi: FUNCTIONS
# From methods/newton.pxi: search_reals
# From special/normal_integral.pxi: normal_scores, normal_tail
# From special/zolotarev.pxi: half_turn, stable_point, stable_shift, stable_side, StableSide


# Below this alpha the tails no longer change, and the density is in proportion to it.
cdef const double LEAST_INDEX = 1e-18


cdef inline double unit_index_shift(bint centred, Query q, Py_ssize_t i) noexcept nogil:
    """At alpha = 1 the scale also moves S1."""
    if centred or real_at(q, 0, i) != 1:
        return 0
    return 2 / PI * real_at(q, 1, i) * log(real_at(q, 3, i))


cdef void stable_values(bint centred, Query q, RealsOut out) noexcept nogil:
    cdef StableSide sides[2]
    for i in range(q.n):
        alpha, beta = at_least(real_at(q, 0, i), LEAST_INDEX), real_at(q, 1, i)
        if i == 0 or any_varies(q.args, 2):
            sides[0], sides[1] = stable_side(alpha, beta), stable_side(alpha, -beta)
        offset, scale = q.x[i] - real_at(q, 2, i), real_at(q, 3, i)
        offset = at_most(at_least(offset, -DBL_MAX), DBL_MAX) if offset == offset else 1.0
        z = offset / scale - unit_index_shift(centred, q, i)
        x, centre = z, z - sides[0].zeta
        if centred or alpha == 1:
            x, centre = z + sides[0].zeta, z
        log_x, sign = log(fabs(x)), copysign(1.0, x)
        if not is_ordinary(fabs(x)) and (fabs(x) > 1 or fabs(x - offset / scale) < TINY):
            log_x, sign = log_ratio(fabs(offset), scale), copysign(1.0, offset)
        if log_x == -INFINITY:  # 0 goes with a side that has mass
            sign = 1.0 if sides[0].length > 0 else -1.0
        if alpha == 2:
            put(out, i, normal_tail(z / sqrt(2.0)).factor, -0.25 * z * z)
            out[2 * ROW + i] = out[ROW + i] - (LOG_ROOT_TWO_PI + 0.5 * LN2)
        else:
            stable_point(q.source, sides[sign < 0], fabs(x), log_x, sign * centre, out + i)
            out[i] *= sign
        out[2 * ROW + i] += log(real_at(q, 0, i) / alpha) - log(scale)


cdef void stable_quantiles_in(bint centred, Query q, RealsOut out) noexcept nogil:
    """The guess is from the tail's first term. The quantile lies beyond its origin."""
    cdef double* ends = new_rows(&q.source, 2)
    normal_scores(q, out)
    for i in range(q.n):
        alpha, beta, p = at_least(real_at(q, 0, i), LEAST_INDEX), real_at(q, 1, i), fabs(q.x[i])
        sign, loc, scale = -copysign(1.0, q.x[i]), real_at(q, 2, i), real_at(q, 3, i)
        side, zeta = stable_side(alpha, sign * beta), stable_shift(alpha, beta)
        weight = exp(log_gamma(alpha)) * half_turn(alpha).sin / PI
        if alpha < 0.75:  # the law crowds towards the 0 of S1
            origin = loc - scale * zeta if centred else loc
            mass, hazard = side.length, -log1p(-p / side.length)
            if not p < side.length:
                sign, mass, hazard = -sign, side.before, -log((p - side.length) / side.before)
            reach = exp(log(weight * (1 + sign * beta) / mass / hazard) / alpha + log(scale))
        else:  # the median of S0 is within 2 of 0
            shift = (0.0 if centred or alpha == 1 else zeta) + unit_index_shift(centred, q, i)
            origin = loc + scale * (shift - 2 * sign)
            origin -= sign * two_to(-50) * at_most(fabs(loc) + fabs(scale * shift), DBL_MAX)
            heavy = exp(log(2 * weight * (1 + sign * beta)) / alpha) * expm1(-log(2 * p) / alpha)
            reach = scale * (2 + sign * 0.6 * beta * (2 - alpha) / alpha + heavy + fabs(out[i]))
        origin = at_most(at_least(origin, -DBL_MAX), DBL_MAX)
        put(ends, i, origin if sign > 0 else -INFINITY, INFINITY if sign > 0 else origin)
        if alpha < 0.75 and p == side.length:
            put(ends, i, origin, origin)
        out[i] = at_most(at_least(origin + sign * reach, -DBL_MAX), DBL_MAX)
    cdef Map values = stable_s0_values if centred else stable_s1_values
    search_reals(q, 4, values, NULL, ends, ends + ROW, True, out)


cdef void stable_ends_in(bint centred, Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        alpha, beta = real_at(q, 0, i), real_at(q, 1, i)
        end = real_at(q, 2, i) - (real_at(q, 3, i) * stable_shift(alpha, beta) if centred else 0.0)
        side = beta if alpha < 1 else 0.0
        put(out, i, end if side == 1 else -INFINITY, end if side == -1 else INFINITY)


cdef void stable_s1_values(Query q, RealsOut out) noexcept nogil:
    stable_values(False, q, out)


cdef void stable_s0_values(Query q, RealsOut out) noexcept nogil:
    stable_values(True, q, out)


cdef void stable_s1_log_density(Query q, RealsOut out) noexcept nogil:
    density_of_values(stable_s1_values, q, out)


cdef void stable_s0_log_density(Query q, RealsOut out) noexcept nogil:
    density_of_values(stable_s0_values, q, out)


cdef void stable_s1_quantiles(Query q, RealsOut out) noexcept nogil:
    stable_quantiles_in(False, q, out)


cdef void stable_s0_quantiles(Query q, RealsOut out) noexcept nogil:
    stable_quantiles_in(True, q, out)


cdef void stable_s1_ends(Query q, RealsOut out) noexcept nogil:
    stable_ends_in(False, q, out)


cdef void stable_s0_ends(Query q, RealsOut out) noexcept nogil:
    stable_ends_in(True, q, out)


if FUNCTIONS:
    functions = describe(
        "stable", REAL, 4, stable_s1_log_density, stable_s1_values, stable_s1_quantiles
    )
    functions.ends = stable_s1_ends
    functions = describe(
        "stable_s0", REAL, 4, stable_s0_log_density, stable_s0_values, stable_s0_quantiles
    )
    functions.ends = stable_s0_ends
