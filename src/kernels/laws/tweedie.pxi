# Tweedie, for a power in [1, 2]: a Poisson number of gammas, which add up to one gamma.
#
# Jorgensen, "Exponential dispersion models", JRSS B 49 (1987). The count has the mean
# mean^(2 - power) / (dispersion (2 - power)), and each gamma the shape (2 - power) / (power - 1).

from driver.law cimport Column, column, Kernel, REAL, RealsOut
from engine.source cimport new_positions, new_reals, Positions, Reals, Source
from libc.float cimport DBL_MAX
from libc.math cimport copysign, fabs, INFINITY
from vecmath.bits cimport two_to
from vecmath.elementary cimport at_least, at_most, exp, expm1, log, SMALLEST, TINY
from vecmath.wide cimport log_ratio, nearest_whole
# From core/columns.pxi: any_below, any_varies, scatter
# From core/functions.pxi: density_of_values, describe, described, ends_unless_zero, Functions,
#     functions, is_upper, log_at_zero, new_rows, positive_point, put, put_tail, Query, real_at,
#     ROW, spread, Tail, tail_of_hazard, tails_of_values
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, NON_NEGATIVE, POSITIVE, rule
# From laws/f.pxi: times_ratio
# From laws/gamma.pxi: gammas
# From laws/poisson.pxi: real_poissons
# From methods/newton.pxi: search_positive
# From methods/poisson_mixture.pxi: log_poisson, new_terms, poisson_mixtures, Terms
# From methods/quantiles.pxi: compare_tails, quantiles_at, subset
# From methods/tails.pxi: tails_at
# From special/expansions.pxi: Cases
# From special/incomplete.pxi: gamma_shapes, new_cases
# From special/inverses.pxi: gamma_starts, new_roots, Roots


cdef const double TWEEDIE_MAX_COUNT = 1e250  # beyond this mean, the law is narrower than rounding


cdef void tweedie_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals lam = new_reals(&source), counts = new_reals(&source)
    cdef Reals shape = new_reals(&source), scale = new_reals(&source)
    cdef bint varies = any_varies(args, 3), drawn
    cdef Py_ssize_t m = n if varies else 1
    for i in range(m):
        lam[i] = (2 - args[1].real[i]) * log(args[0].real[i])
    for i in range(m):
        mean, power, dispersion = args[0].real[i], args[1].real[i], args[2].real[i]
        rate = (mean if power == 1 else exp(lam[i])) / dispersion / (2 - power)
        lam[i] = at_most(rate, TWEEDIE_MAX_COUNT) if power < 2 else 0.0
    spread(m, n, lam)
    real_poissons(source, column(lam, varies), n, counts)
    for i in range(n):
        mean, power, dispersion = args[0].real[i], args[1].real[i], args[2].real[i]
        each, whole = (2 - power) / (power - 1), at_most(1 / dispersion, TWEEDIE_MAX_COUNT)
        drawn = (power == 2) | (power > 1) & (counts[i] > 0)
        shape[i] = (whole if power == 2 else counts[i] * each) if drawn else 1.0
        expected = whole if power == 2 else lam[i] * each
        scale[i] = at_most(mean / expected, DBL_MAX) if drawn else 0.0
    gammas(source, column(shape, True), column(scale, True), n, out)
    for i in range(n):
        lattice = counts[i] * args[2].real[i] if lam[i] < TWEEDIE_MAX_COUNT else args[0].real[i]
        out[i] = lattice if args[1].real[i] == 1 else out[i]


cdef const Functions* poisson_functions  # a power of 1 gives that law's multiples


cdef inline double distance_from_two(double power) noexcept nogil:
    """A gamma is taken just beside 2, which changes no digit."""
    return 1e-100 if power == 2 else 2 - power


cdef void tweedie_counts(Query q, RealsOut out) noexcept nogil:
    """The means of the Poisson counts."""
    cdef Py_ssize_t m = q.n if any_varies(q.args, 3) else 1
    for i in range(m):
        mean, power = at_least(real_at(q, 0, i), SMALLEST), real_at(q, 1, i)
        lam = (mean if power == 1 else exp((2 - power) * log(mean))) / real_at(q, 2, i)
        out[i] = at_most(at_least(lam / distance_from_two(power), SMALLEST), TWEEDIE_MAX_COUNT)
    spread(m, q.n, out)


cdef inline Tail tweedie_atom(double lam) noexcept nogil:
    cdef Tail other = tail_of_hazard(lam, log(lam))
    return Tail(-other.factor, other.exponent)


cdef void lattice_tails(Query q, const double* lam, double* out) noexcept nogil:
    """Mend the rows whose power is 1. Their values are counts times the dispersion, as rounded."""
    cdef double* counts = new_rows(&q.source, 2)
    cdef double* tails = new_rows(&q.source, 3)
    cdef Column mean = column(lam, True)
    for i in range(q.n):
        k = nearest_whole(at_most(q.x[i] / real_at(q, 2, i), DBL_MAX))
        put(counts, i, k - (1.0 if k * real_at(q, 2, i) > q.x[i] else 0.0), 0)
    tails_at(poisson_functions, Query(q.source, &mean, counts, counts + ROW, q.n, 0), tails)
    for i in range(q.n):
        if real_at(q, 1, i) == 1 and lam[i] < TWEEDIE_MAX_COUNT:
            put(out, i, tails[i], tails[ROW + i])
            ratio = q.x[i] / real_at(q, 2, i)
            k = nearest_whole(ratio)  # data may be rounded otherwise than draws are
            logs = log_poisson(k, lam[i] - k, lam[i])
            out[2 * ROW + i] = logs if fabs(ratio - k) <= two_to(-50) * k else -INFINITY


cdef void tweedie_values(Query q, RealsOut out) noexcept nogil:
    """The terms are largest at the count of Dunn and Smyth, Statist. Comput. 15 (2005).

    The density at an atom is its mass.
    """
    cdef Terms* terms = new_terms(&q.source)
    cdef Reals lam = new_reals(&q.source)
    tweedie_counts(q, lam)
    for i in range(q.n):
        x, mean = positive_point(q.x[i]), at_least(real_at(q, 0, i), SMALLEST)
        power, logs = at_least(real_at(q, 1, i), 1 + two_to(-52)), log_ratio(x, mean)
        rest = distance_from_two(power)
        step, centre = rest / (power - 1), lam[i] * exp(0.5 * rest * logs)
        centre = at_most(centre * exp(0.5 * rest * logs), 1e290)
        log_point = log(lam[i] * step) + logs
        point = times_ratio(lam[i] * step, log_point, x, mean)
        offset = step * centre * expm1((power - 1) * logs)
        offset = offset if (power - 1) * fabs(logs) < 1 else point - step * centre
        excess = -lam[i] * expm1(rest * logs) if rest * fabs(logs) < 1 else lam[i] - centre
        side = -1.0 if x > mean else 1.0
        terms[i] = Terms(lam[i], centre, excess, 0, step, 0, point, 1, log_point, offset, side)
    poisson_mixtures(q.source, terms, q.n, out)
    for i in range(q.n):
        out[2 * ROW + i] -= log(q.x[i])
        if q.x[i] == 0:
            put_tail(out, i, tweedie_atom(lam[i]), 1)
            at_zero = log_at_zero(1 / real_at(q, 2, i), -log(real_at(q, 0, i)))
            out[2 * ROW + i] = at_zero if real_at(q, 1, i) == 2 else -lam[i]
    if any_below(q.args[1], 1 + two_to(-52), q.n):
        lattice_tails(q, lam, out)


cdef void tweedie_tails(Query q, RealsOut out) noexcept nogil:
    tails_of_values(tweedie_values, q, out)


cdef void tweedie_log_density(Query q, RealsOut out) noexcept nogil:
    density_of_values(tweedie_values, q, out)


cdef void tweedie_guesses(Query q, const double* lam, RealsOut out) noexcept nogil:
    """From a gamma with the mean and the variance of the positive values."""
    cdef Cases* c = new_cases(&q.source)
    cdef Roots* roots = new_roots(&q.source)
    cdef double* levels = new_rows(&q.source, 2)
    for i in range(q.n):
        power, positive = at_least(real_at(q, 1, i), 1 + two_to(-52)), -expm1(-lam[i])
        step, count = distance_from_two(power) / (power - 1), lam[i] / positive
        c.a[i] = count * step / (1 + step * at_least(1 + (lam[i] - count), 0))
        p = (fabs(q.x[i]) - (0.0 if is_upper(q.x[i]) else exp(-lam[i]))) / positive
        p = at_most(at_least(p, TINY), 1 - two_to(-53))
        level = copysign(p, q.x[i]) if p < 0.5 else -copysign(1 - p, q.x[i])
        put(levels, i, level, log(fabs(level)))
        out[i] = real_at(q, 0, i) / positive
    gamma_shapes(c, q.n, True)
    q.x, q.more = levels, levels + ROW
    gamma_starts(q, c, roots)
    for i in range(q.n):
        out[i] *= roots.value[i] / c.a[i]


cdef void tweedie_quantiles(Query q, RealsOut out) noexcept nogil:
    cdef Reals lam = new_reals(&q.source), reached = new_reals(&q.source)
    cdef double* rows = new_rows(&q.source, 6)
    cdef double* counts = new_rows(&q.source, 2)
    cdef Positions where = new_positions(&q.source)
    cdef Column args[3]
    cdef Column mean = column(lam, True)
    cdef Py_ssize_t m = 0
    tweedie_counts(q, lam)
    tweedie_guesses(q, lam, out)
    if any_below(q.args[1], 1 + two_to(-52), q.n):
        quantiles_at(poisson_functions, Query(q.source, &mean, q.x, q.more, q.n, q.side), counts)
    for i in range(q.n):
        put_tail(rows, i, tweedie_atom(lam[i]), 1)
    compare_tails(q.x, q.more, rows, rows + ROW, q.side, q.n, reached)
    for i in range(q.n):
        if real_at(q, 1, i) == 1 and lam[i] < TWEEDIE_MAX_COUNT:
            out[i] = counts[i] * real_at(q, 2, i)
        elif reached[i] > 0:
            out[i] = 0
        else:
            put(rows + 3 * ROW, m, q.x[i], q.more[i])
            rows[5 * ROW + m], where[m], m = out[i], i, m + 1
    if m:
        q = subset(q, 3, where, m, args, rows)
        q.x, q.more = rows + 3 * ROW, rows + 4 * ROW
        search_positive(q, 3, tweedie_values, rows + 5 * ROW)
        scatter(rows + 5 * ROW, where, m, out)


if DRAWS:
    law = define(
        "tweedie", REAL, <Kernel>tweedie_block,
        {"mean": NON_NEGATIVE, "power": rule("in [1, 2]", 1, 2), "dispersion": POSITIVE},
    )
    in_c(law, "tweedie")

if FUNCTIONS:
    poisson_functions = <Functions*><size_t>described["poisson"]
    functions = describe("tweedie", REAL, 3, tweedie_log_density, tweedie_tails, tweedie_quantiles)
    functions.ends, functions.has_atoms = ends_unless_zero, True
