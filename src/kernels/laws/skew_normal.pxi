# Skew normal: (a |Y| + Z) / sqrt(1 + a^2), for standard normals Y and Z.
#
# Henze, "A probabilistic representation of the skew-normal distribution", Scand. J. Statist. 13
# (1986).

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.float cimport DBL_MAX
from libc.math cimport copysign, fabs, INFINITY, sqrt
from vecmath.elementary cimport (
    at_least, at_most, exp, exp_ordinary, LN2, LOG_ROOT_TWO_PI, PI, ROOT_TWO_PI,
)
from vecmath.series cimport GAUSS_NODES, GAUSS_WEIGHTS
from vecmath.special cimport mills_ratio
# From core/columns.pxi: scale_and_shift
# From core/functions.pxi: describe, functions, new_rows, put, Query, real_at, ROW
# From core/registry.pxi: ANY_REAL, define, DRAWS, FUNCTIONS, in_c, law, POSITIVE
# From methods/newton.pxi: search_reals
# From methods/tails.pxi: log_tail_on
# From methods/ziggurat.pxi: normals
# From special/normal_integral.pxi: normal_scores, normal_strip, normal_tail
# From special/quadrature.pxi: NODES


cdef void skew_normal_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals y = new_reals(&source)
    normals(source, n, y)
    for i in range(n):
        a = at_most(at_least(args[0].real[i], -1e150), 1e150)
        out[i] = (a * fabs(y[i]) + out[i]) / sqrt(1 + a * a)
    scale_and_shift(args[1], args[2], n, out)


# Its tails follow from Owen's (1956) wedge, for h >= 0, a >= 0 and k = a h:
#
#     W = P(X <= -h) = the integral from a up of exp(-h^2 (1 + t^2) / 2) / (pi (1 + t^2)).

cdef const double WEDGE_MIN_SQUARE = 4  # accuracy: of h^2 + k^2, the distance of the poles
cdef const double FAR_OUT = 1e100       # overflow: from here only the exponent counts


cdef inline double half_normal_mass(double h) noexcept nogil:
    return 2 / ROOT_TWO_PI * normal_strip(0, h)


cdef void wedges(
    Source source, const double* h, const double* a, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """W exp((h^2 + k^2) / 2). Near the origin it is found from Owen's T, over min(a, 1 / a)."""
    cdef Reals start = new_reals(&source), bend = new_reals(&source)
    cdef Reals height = new_reals(&source), reach = new_reals(&source)
    cdef bint far
    cdef int j
    for i in range(n):
        k = at_most(a[i] * h[i], FAR_OUT)
        far, most = h[i] * h[i] + k * k >= WEDGE_MIN_SQUARE, at_least(h[i], k)
        start[i], bend[i] = k if far else 0.0, 0.5 if far else 0.5 * most * most
        height[i] = at_most(h[i], FAR_OUT) if far else 1.0
        reach[i] = 76 / (k + sqrt(k * k + 76)) if far else at_most(a[i], 1 / a[i])
        out[i] = 0
    for j in range(NODES):
        for i in range(n):
            t = reach[i] * GAUSS_NODES[j]
            fall = exp_ordinary(-t * (start[i] + bend[i] * t))
            t += start[i]
            out[i] += GAUSS_WEIGHTS[j] * fall / (height[i] * height[i] + t * t)
    for i in range(n):
        k, integral = a[i] * h[i], out[i] * reach[i] * height[i] / PI
        far, most = h[i] * h[i] + k * k >= WEDGE_MIN_SQUARE, at_least(h[i], k)
        least = at_most(at_most(h[i], k), 2)
        beyond = mills_ratio(most) / ROOT_TWO_PI
        near = integral - beyond * half_normal_mass(least) if a[i] > 1 else beyond - integral
        out[i] = integral if far else near * exp_ordinary(0.5 * least * least)


cdef void skew_normal_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        tail = normal_tail(real_at(q, 0, i) * q.x[i])
        logs = log_tail_on(1, tail.factor, tail.exponent)
        out[i] = (LN2 - LOG_ROOT_TWO_PI) + logs - 0.5 * q.x[i] * q.x[i]


cdef void skew_normal_tails(Query q, RealsOut out) noexcept nogil:
    cdef Reals h = new_reals(&q.source), a = new_reals(&q.source), wedge = new_reals(&q.source)
    for i in range(q.n):
        h[i], a[i] = at_most(fabs(q.x[i]), DBL_MAX), fabs(real_at(q, 0, i))
    wedges(q.source, h, a, q.n, wedge)
    for i in range(q.n):  # for a >= 0; any other law is mirrored
        side, k, own = copysign(1.0, real_at(q, 0, i)), a[i] * h[i], -0.5 * h[i] * h[i]
        part = wedge[i] * exp(-0.5 * k * k)
        lower = half_normal_mass(at_most(h[i], 1)) + part * exp(own)
        upper = 2 / ROOT_TWO_PI * mills_ratio(at_most(h[i], FAR_OUT)) - part
        factor = lower if lower < 0.5 else -upper
        exponent = own - 0.5 * k * k if side * q.x[i] <= 0 else 0.0 if lower < 0.5 else own
        put(out, i, side * (wedge[i] if side * q.x[i] <= 0 else factor), exponent)


cdef void skew_normal_quantiles(Query q, RealsOut out) noexcept nogil:
    """The guess adds the distances of |Y| and Z from their medians in quadrature."""
    cdef double* ends = new_rows(&q.source, 2)
    cdef Reals levels = new_reals(&q.source), folded = new_reals(&q.source)
    cdef Query part = q
    normal_scores(q, out)
    for i in range(q.n):
        p = fabs(q.x[i])
        levels[i] = -0.5 * (p if real_at(q, 0, i) * out[i] > 0 else 1 - p)
    part.x, part.more = levels, NULL
    normal_scores(part, folded)
    for i in range(q.n):
        a = at_most(at_least(real_at(q, 0, i), -1e150), 1e150)
        rest = 1 / sqrt(1 + a * a)
        share, own = a * rest, at_most(folded[i], at_least(fabs(out[i]), 39)) - 0.6745
        square, z = share * share, rest * out[i]
        median = share * (0.7979 - square * (0.0363 + 0.0871 * square * square))
        out[i] = median + copysign(sqrt(square * own * own + z * z), z)
        put(ends, i, -INFINITY, INFINITY)
    search_reals(q, 1, skew_normal_tails, skew_normal_log_density, ends, ends + ROW, False, out)


if DRAWS:
    law = define(
        "skew_normal", REAL, <Kernel>skew_normal_block,
        {"a": ANY_REAL, "loc": ANY_REAL, "scale": POSITIVE},
    )
    law.noise = normals
    in_c(law, "skew_normal")

if FUNCTIONS:
    functions = describe(
        "skew_normal", REAL, 3, skew_normal_log_density, skew_normal_tails, skew_normal_quantiles
    )
    functions.loc, functions.scale = 1, 2
