# Von Mises, on [-pi, pi].
#
# Best and Fisher, "Efficient simulation of the von Mises distribution", Appl. Statist. 28 (1979).
# Unlike the paper, the wrapped Cauchy candidate is carried as t = tan(angle / 2) and not as a
# cosine, which is 1 for a huge kappa. The same formulas then hold from kappa = 0 up.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport new_reals, Reals, Source
from libc.float cimport DBL_MAX
from libc.math cimport copysign, fabs, remainder, sqrt
from vecmath.elementary cimport at_least, at_most, atan, exp, log, PI, sincospi, TINY
from vecmath.series cimport PI_TAIL
# From core/columns.pxi: set_all
# From core/functions.pxi: describe, new_rows, put, Query, real_at, ROW, spread, Tail
# From core/registry.pxi: ANY_REAL, define, DRAWS, FUNCTIONS, in_c, law, NON_NEGATIVE
# From core/words.pxi: next_open_uniform, open_uniforms
# From laws/cauchy.pxi: cauchy_quantile
# From methods/newton.pxi: search_reals
# From methods/rejection.pxi: unless, until_accepted
# From methods/tails.pxi: size_of
# From special/normal_integral.pxi: normal_scores, normal_tail
# From special/quadrature.pxi: Integral, NODES, outwards, Pair


cdef inline double vonmises_floor(double kappa) noexcept nogil:
    """kappa (r - 1), in the paper's symbols."""
    return 0.5 + 0.25 / (sqrt(0.25 + kappa * kappa) + kappa)


cdef inline double vonmises_spread(double kappa, double floor) noexcept nogil:
    """(1 - rho) / (1 + rho)."""
    return sqrt(0.5 * floor / (0.5 * floor + kappa))


cdef inline bint vonmises_test_fails(double kappa, double floor, double t, double v) noexcept nogil:
    cdef double c = floor + 2 * (kappa * t * t) / (1 + t * t)
    return v > c * exp(1 - c)


cdef void vonmises_trial(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* kappa = args[0].real
    cdef Reals floor = new_reals(&source), spread = new_reals(&source), t = new_reals(&source)
    cdef Reals v = new_reals(&source)
    cdef Py_ssize_t i
    for i in range(n if args[0].varies else 1):
        floor[i] = vonmises_floor(kappa[i])
        spread[i] = vonmises_spread(kappa[i], floor[i])
    if not args[0].varies:
        set_all(floor[0], n, floor)
        set_all(spread[0], n, spread)
    open_uniforms(source, n, t)
    open_uniforms(source, n, v)
    for i in range(n):
        t[i] = spread[i] * cauchy_quantile(t[i])
    for i in range(n):
        out[i] = unless(vonmises_test_fails(kappa[i], floor[i], t[i], v[i]), t[i])


cdef inline double wrapped(double mu) noexcept nogil:
    return remainder(mu, 2 * PI) if fabs(mu) > PI else mu


cdef inline double angle_from(double centre, double t) noexcept nogil:
    cdef double x = centre + 2 * atan(t)
    return x - (copysign(2 * PI, x) if fabs(x) > PI else 0.0)


cdef void vonmises_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* mu = args[0].real
    cdef Reals centre = new_reals(&source)
    cdef Py_ssize_t i
    until_accepted(<Kernel>vonmises_trial, source, args + 1, 1, n, out)
    for i in range(n if args[0].varies else 1):
        centre[i] = wrapped(mu[i])
    if not args[0].varies:
        set_all(centre[0], n, centre)
    for i in range(n):
        out[i] = angle_from(centre[i], out[i])


cdef Value vonmises_single(Source source, const Value* args) noexcept nogil:
    cdef double kappa = args[1].real, floor = vonmises_floor(kappa), t
    cdef double spread = vonmises_spread(kappa, floor)
    while True:
        t = spread * cauchy_quantile(next_open_uniform(source))
        if not vonmises_test_fails(kappa, floor, t, next_open_uniform(source)):
            return real_value(angle_from(wrapped(args[0].real), t))


# The tails are sums over arcs on which the density only falls, away from the mode.

ctypedef struct Arc:
    double kappa
    double near   # the angle from the mode to its nearer end
    double width


cdef inline double half_sine(double angle) noexcept nogil:
    """sin(angle / 2), for an angle in [0, 2 pi]."""
    cdef double turns = angle * (0.5 / PI)
    return sincospi(at_most(turns, 1 - turns)).sin


cdef inline double vonmises_drop(double kappa, double angle) noexcept nogil:
    return 2 * (kappa * half_sine(angle)) * half_sine(angle)


cdef Pair arc_integrand(Source _, const void* shape, const double* t, RealsOut f) noexcept nogil:
    cdef Arc arc = (<const Arc*>shape)[0]
    for i in range(<int>NODES):
        f[i] = exp(-2 * (arc.kappa * half_sine(2 * arc.near + t[i])) * half_sine(t[i]))
    return Pair(f[NODES - 1] * (arc.width - t[NODES - 1]), 0)


cdef Tail add_arc(Source source, Tail total, Arc arc) noexcept nogil:
    cdef double exponent = -vonmises_drop(arc.kappa, arc.near), mass
    if not (arc.width > 0 and exponent + 800 > total.exponent):
        return total
    cdef double slope = fabs(arc.kappa * half_sine(2 * arc.near))
    cdef double width = 1 / (0.25 + sqrt(arc.kappa) / 9 + slope / 40)
    cdef Integral integral = Integral(arc_integrand, &arc, 1, 1e-16 * sqrt(arc.kappa))
    mass = outwards(source, integral, width, arc.width).first
    if exponent > total.exponent:
        return Tail(mass + total.factor * exp(total.exponent - exponent), exponent)
    return Tail(total.factor + mass * exp(exponent - total.exponent), total.exponent)


cdef Tail arcs_up_to(Source source, double x, double mu, double kappa) noexcept nogil:
    """From -pi. The density falls to the antipode, rises to the mode, falls and rises again."""
    cdef Tail total = Tail(0, -DBL_MAX)
    cdef double top = at_most(x, mu), start = (x + PI) + PI_TAIL
    total = add_arc(source, total, Arc(kappa, 0, at_most(x - mu, PI)))
    total = add_arc(source, total, Arc(kappa, mu - top, (top + PI) + PI_TAIL - at_least(mu, 0)))
    total = add_arc(source, total, Arc(kappa, (PI - mu) + PI_TAIL, at_most(start, mu)))
    return add_arc(source, total, Arc(kappa, (PI - x) + (PI + mu) + 2 * PI_TAIL, (x - PI) - mu))


cdef void vonmises_masses(Query q, RealsOut out) noexcept nogil:
    cdef Py_ssize_t m = q.n if q.args[1].varies else 1
    for i in range(m):
        out[i] = 2 * add_arc(q.source, Tail(0, -DBL_MAX), Arc(real_at(q, 1, i), 0, PI)).factor
    spread(m, q.n, out)


cdef void vonmises_log_density(Query q, RealsOut out) noexcept nogil:
    cdef Reals angles = new_reals(&q.source)
    vonmises_masses(q, out)
    for i in range(q.n):
        x, mu = q.x[i], wrapped(real_at(q, 0, i))
        around = (PI - fabs(x)) + (PI - fabs(mu)) + 2 * PI_TAIL
        angles[i] = around if fabs(x - mu) > PI else fabs(x - mu)
    for i in range(q.n):
        out[i] = -log(out[i]) - vonmises_drop(real_at(q, 1, i), angles[i])


cdef void vonmises_tails(Query q, RealsOut out) noexcept nogil:
    vonmises_masses(q, out)
    for i in range(q.n):
        x = q.x[i] if fabs(q.x[i]) < PI else 0.0
        mu, kappa = wrapped(real_at(q, 0, i)), real_at(q, 1, i)
        side = 1.0 if x < mu else -1.0
        tail = arcs_up_to(q.source, side * x, side * mu, kappa)
        if tail.factor * exp(tail.exponent) > 0.75 * out[i]:
            side, tail = -side, arcs_up_to(q.source, -side * x, -side * mu, kappa)
        put(out, i, side * tail.factor / out[i], tail.exponent)


cdef void vonmises_quantiles(Query q, RealsOut out) noexcept nogil:
    """The guess takes the half angle's tangent as normal, and counts what lies beyond the cut."""
    cdef double* ends = new_rows(&q.source, 2)
    cdef Reals levels = new_reals(&q.source), centre = new_reals(&q.source)
    cdef Query part = q
    for i in range(q.n):
        centre[i] = wrapped(real_at(q, 0, i))
    for i in range(q.n):  # for lower levels; an upper one is mirrored
        mu, root = copysign(1.0, q.x[i]) * centre[i], 2 * sqrt(real_at(q, 1, i) + 0.2)
        turn = sincospi(0.5 * mu / PI)
        cut = normal_tail(root * (turn.cos / at_least(fabs(turn.sin), TINY)))
        p = fabs(q.x[i]) - copysign(size_of(cut.factor, cut.exponent), mu)
        levels[i] = p if p < 0.5 else p - 1
    part.x, part.more = levels, NULL
    normal_scores(part, out)
    for i in range(q.n):
        root = 2 * sqrt(real_at(q, 1, i) + 0.2)
        x = centre[i] + copysign(2.0, q.x[i]) * atan(out[i] / root)
        out[i] = x - (copysign(2 * PI, x) if fabs(x) > PI else 0.0)
        put(ends, i, -PI, PI)
    search_reals(q, 2, vonmises_tails, vonmises_log_density, ends, ends + ROW, True, out)


if DRAWS:
    law = define("vonmises", REAL, <Kernel>vonmises_block, {"mu": ANY_REAL, "kappa": NON_NEGATIVE})
    law.single = vonmises_single
    in_c(law, "vonmises", quick=True)

if FUNCTIONS:
    describe("vonmises", REAL, 2, vonmises_log_density, vonmises_tails, vonmises_quantiles, -PI, PI)
