# The inverses of the incomplete gamma and beta functions.
#
# The unknown t is log x for a gamma, and the log odds for a beta. The density of t is log-concave,
# so the logarithm of either tail is concave, and Newton's method on it converges from anywhere.
# All its derivatives follow from the first, so a step of fifth order costs little more.

from driver.law cimport RealsOut
from engine.source cimport (
    BUFFER_BYTES, new_buffers, new_positions, new_reals, Positions, Reals, Source,
)
from libc.float cimport DBL_MAX
from libc.math cimport copysign, fabs, INFINITY, sqrt
from libc.stdint cimport int32_t
from vecmath.bits cimport find, to_bits, two_to
from vecmath.elementary cimport (
    at_least, at_most, exp, expm1, LN2, log, log1p, log1p_minus, LOG_TINY, TINY,
)
from vecmath.special cimport log_gamma_1p, log_rising
from vecmath.wide cimport log_ratio
# From core/columns.pxi: gather, scatter
# From core/functions.pxi: is_ordinary, is_upper, Query, ROW
# From special/expansions.pxi: Cases
# From special/incomplete.pxi: incomplete_betas, incomplete_gammas, put_gamma_point, put_odds
# From special/normal_integral.pxi: normal_scores


cdef enum:
    MAX_STEPS = 100

# The last step leaves about the fifth power of this, in units of the law's local width.
cdef const double LAST_STEP = 0.002

ctypedef struct Roots:
    double value[ROW]   # exp(t), which has more digits than t unless it has left the range
    double t[ROW]
    double level[ROW]
    double excess[ROW]  # log(level / TINY) where that is negative, else 0
    double pending[ROW]


cdef inline Roots* new_roots(Source* source) noexcept nogil:
    return <Roots*>new_buffers(source, sizeof(Roots) // BUFFER_BYTES)


cdef inline double log_share(double level, double log_level, bint upper) noexcept nogil:
    """The logarithm of the upper or the lower tail at a level."""
    cdef double other = log1p_minus(-fabs(level), 0)
    return log_level if is_upper(level) == upper else other


cdef inline double near_an_end(double t, double ratio) noexcept nogil:
    """Improve the root t of the series' first term, whose second is `ratio` times as large."""
    return t + ratio * (1 + ratio)


cdef void gamma_starts(Query q, const Cases* c, Roots* roots) noexcept nogil:
    """The series' first terms, the fraction's, or Wilson and Hilferty's cube root (1931)."""
    cdef Reals z = new_reals(&q.source), log_a = new_reals(&q.source)
    cdef Reals least = new_reals(&q.source), ratio = new_reals(&q.source)
    normal_scores(q, z)
    for i in range(q.n):
        log_a[i] = log(c.a[i])
    for i in range(q.n):
        logs = log_share(q.x[i], q.more[i], False) - c.peak[i] + at_least(log_a[i], 0)
        least[i] = logs / c.a[i] + log_a[i] - 1
    for i in range(q.n):
        ratio[i] = exp(least[i]) / (c.a[i] + 1)
    for i in range(q.n):
        a, depth = c.a[i], -q.more[i] if is_upper(q.x[i]) else LN2
        r = 1 / (3 * sqrt(a))
        cube = 1 + r * (z[i] - r)
        x = at_most(a * cube * cube * cube, a + (fabs(z[i]) + 3) * sqrt(a) + depth)
        far = at_least(depth + log_a[i], 0.5)
        roots.value[i] = at_least(x, 0) if a > 0.3 else far * (1 - 0.5 / (1 + 0.2 * far))
    for i in range(q.n):
        t = at_least(log(roots.value[i]), least[i])
        roots.t[i] = near_an_end(least[i], ratio[i]) if ratio[i] < 0.15 else t
    for i in range(q.n):  # a narrow law needs the digits that a logarithm has lost
        x = exp(roots.t[i])
        roots.value[i] = roots.value[i] if fabs(z[i]) + 1 < 1e-3 * sqrt(c.a[i]) else x


cdef double log_scaled_beta(double s, double other) noexcept nogil:
    """log(s B(s, other)), for s <= 1."""
    return log_gamma_1p(s) - at_least(log_rising(other, s), -DBL_MAX) - s * log(other + 8)


cdef void beta_starts(Query q, const Cases* c, Roots* roots) noexcept nogil:
    """The series' first terms at either end, or Paulson's ratio of cube roots (1942)."""
    cdef Reals z = new_reals(&q.source), lows = new_reals(&q.source), highs = new_reals(&q.source)
    normal_scores(q, z)
    for i in range(q.n):
        a, b = c.a[i], c.b[i]
        log_p = -log1p(at_most(b / a, DBL_MAX))
        log_q = -log1p(at_most(a / b, DBL_MAX))
        log_beta = a * log_p + b * log_q - c.peak[i]
        lows[i], highs[i] = log_beta + log(a / c.scale[i]), log_beta + log(b / c.scale[i])
    for i in range(q.n):  # these are divided by a shape, so a tiny one needs all their digits
        if c.a[i] < 1e-3:
            lows[i] = log_scaled_beta(c.a[i], c.b[i])
        if c.b[i] < 1e-3:
            highs[i] = log_scaled_beta(c.b[i], c.a[i])
    for i in range(q.n):
        lows[i] = (log_share(q.x[i], q.more[i], False) + lows[i]) / c.a[i]
        highs[i] = -(log_share(q.x[i], q.more[i], True) + highs[i]) / c.b[i]
    for i in range(q.n):
        a, b, low, high = c.a[i], c.b[i], lows[i], highs[i]
        u, v = 1 / (9 * at_least(a, 0.3)), 1 / (9 * at_least(b, 0.3))
        room = u * (1 - v) * (1 - v) + v * (1 - u) * (1 - u) - z[i] * z[i] * u * v
        cube = ((1 - u) * (1 - v) + z[i] * sqrt(room)) / ((1 - v) * (1 - v) - z[i] * z[i] * v)
        centre = at_least(a, 0.3) / at_least(b, 0.3)
        odds = centre * (cube * cube * cube if cube > 0 else 1 + z[i] * z[i] if z[i] > 0 else 0.1)
        t = at_most(at_least(log(at_most(at_least(odds, TINY), DBL_MAX)), low), high)
        below, above = exp(low) * ((a + b) / (a + 1)), exp(-high) * ((a + b) / (b + 1))
        t = -near_an_end(-high, above) if above < 0.15 else t
        roots.t[i] = near_an_end(low, below) if below < at_most(above, 0.15) else t
        roots.value[i] = odds if (u + v < 1e-6) & (fabs(cube - 1) < 0.1) else exp(roots.t[i])


cdef void step_towards(Roots* roots, Cases* c, Py_ssize_t n, bint is_beta) noexcept nogil:
    """One step for each root, on whichever tail was computed. Of the cases, the shapes stay."""
    cdef bint same, close
    for i in range(n):
        level, factor = roots.level[i], c.factor[i]
        same = copysign(1.0, level) * factor > 0
        target = at_least(fabs(level), TINY) if same else 1 - fabs(level)
        roots.pending[i] = (
            log_ratio(target, fabs(factor)) + (roots.excess[i] if same else 0.0) - c.exponent[i]
        )
    for i in range(n):
        gap = roots.pending[i]
        d = gap * (c.factor[i] / c.scale[i])  # Newton's step
        bend = (c.a[i] + c.b[i]) * c.x[i] * c.y[i] if is_beta else c.x[i]
        turn = c.y[i] - c.x[i] if is_beta else 1.0
        # The second, third and fourth terms of the log tail's Taylor series, over the first.
        # Far out the first cancels, and its limit serves.
        c1 = bend * (d / c.offset[i]) if c.exponent[i] < -1e6 else -c.offset[i] * d - gap
        least = -0.9999 if c.exponent[i] < -1e6 else -0.5
        rate = -bend * d * d - gap * c1
        c2 = c1 * c1 + rate
        c3 = c1 * (c2 + 2 * rate) - bend * d * d * d * turn - gap * c2
        size = at_least(c1 * c1, fabs(rate)) + at_most(bend, 1) * d * d
        series = 1 - 0.5 * c1 + (0.5 * c1 * c1 - c2 * (1.0 / 6)) + (
            c1 * (c2 * (5.0 / 12) - 0.625 * c1 * c1) - c3 * (1.0 / 24)
        )
        roots.pending[i], c.factor[i] = gap, d * series if size < 0.1 else d
        c.exponent[i], c.offset[i] = size, at_least(c1, least) if size >= 0.1 else 0.0
    for i in range(n):
        if fabs(c.offset[i]) > 1e-3:  # far from the root, take the slope as exponential in t
            c.factor[i] *= log1p(c.offset[i]) / c.offset[i]
    for i in range(n):
        gap, d, size = roots.pending[i], c.factor[i], c.exponent[i]
        d = d if fabs(d) < INFINITY else 0.0
        t = roots.t[i]  # from a flat stretch, a step inwards could overshoot by far
        d = copysign(at_most(fabs(d), 2 + 0.5 * fabs(t)), d) if d * t < 0 else d
        close = (size < LAST_STEP * LAST_STEP) & (fabs(d) < 0.01) | (fabs(d) < two_to(-51))
        close |= (fabs(gap) < two_to(-50)) | (fabs(d) < two_to(-50) * (fabs(t) - 690))
        roots.pending[i], c.factor[i] = 0.0 if close else 1.0, d
    for i in range(n):
        d, value = c.factor[i], roots.value[i]
        roots.t[i] += d
        close = is_ordinary(value) & (fabs(d) < 0.5)
        change = expm1(d) if close else exp(roots.t[i])
        roots.value[i] = value + value * change if close else change


cdef void keep_rows(void* rows, int count, const int32_t* where, Py_ssize_t m) noexcept nogil:
    """Move m items of each row to its front."""
    for row in range(count):
        gather(<double*>rows + row * ROW, where, m, m, <double*>rows + row * ROW)


cdef void refine_roots(Query q, Cases* c, Roots* roots, bint is_beta, RealsOut out) noexcept nogil:
    """Gives rows of exp(t) and of t. The cases are used up."""
    cdef Positions where = new_positions(&q.source), places = new_positions(&q.source)
    cdef Py_ssize_t n = q.n, i
    for i in range(n):
        roots.level[i], roots.excess[i], places[i] = q.x[i], at_most(q.more[i] - LOG_TINY, 0), i
    for _ in range(MAX_STEPS):
        if is_beta:
            for i in range(n):
                put_odds(c, i, roots.value[i], roots.t[i])
            incomplete_betas(q.source, c, n)
        else:
            for i in range(n):
                put_gamma_point(c, i, roots.value[i], roots.t[i])
            incomplete_gammas(q.source, c, n)
        step_towards(roots, c, n, is_beta)
        scatter(roots.value, places, n, out)
        scatter(roots.t, places, n, out + ROW)
        n = find(roots.pending, n, to_bits(1.0), where)
        if n == 0:
            break
        keep_rows(c, 4, where, n)
        keep_rows(roots, 4, where, n)
        for i in range(n):
            places[i] = places[where[i]]


cdef void inverse_gammas(Query q, Cases* c, RealsOut out) noexcept nogil:
    cdef Roots* roots = new_roots(&q.source)
    gamma_starts(q, c, roots)
    refine_roots(q, c, roots, False, out)


cdef void inverse_betas(Query q, Cases* c, RealsOut out) noexcept nogil:
    """Gives the odds and their logarithms."""
    cdef Roots* roots = new_roots(&q.source)
    beta_starts(q, c, roots)
    refine_roots(q, c, roots, True, out)
