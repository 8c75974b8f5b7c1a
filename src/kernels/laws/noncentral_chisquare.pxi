# Noncentral chi-square: the gamma's shape df / 2 grows by a Poisson count of mean nonc / 2.

from driver.law cimport Column, column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport new_reals, Reals, Source
from libc.math cimport sqrt
from vecmath.elementary cimport at_least, at_most, exp, LN2, log, log1p_minus, SMALLEST
from vecmath.special cimport log_gamma
from vecmath.wide cimport difference, Wide, wide_sum
# From core/columns.pxi: any_below, block_of_one, halved
# From core/functions.pxi: density_of_values, describe, log_at_zero, positive_point, Query, real_at,
#     ROW, tails_of_values
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, NON_NEGATIVE, POSITIVE
# From laws/chisquare.pxi: twice_gammas
# From laws/gamma.pxi: next_gamma
# From laws/poisson.pxi: real_poissons
# From methods/newton.pxi: search_positive
# From methods/poisson_mixture.pxi: about_centre, largest_term, new_terms, poisson_mixtures, Terms
# From methods/ziggurat.pxi: next_normal, normals
# From special/inverses.pxi: log_share
# From special/normal_integral.pxi: normal_scores


cdef Column noncentral_shapes(
    Source source, Column df, Column nonc, Py_ssize_t n, RealsOut shape
) noexcept nogil:
    cdef Reals means = new_reals(&source), counts = new_reals(&source)
    for i in range(n):
        means[i] = 0.5 * nonc.real[i]
    real_poissons(source, column(means, nonc.varies), n, counts)
    halved(df, n, shape)
    for i in range(n):
        shape[i] += counts[i]
    return column(shape, True)


cdef void noncentral_chisquare_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals shape = new_reals(&source), z = new_reals(&source)
    cdef Py_ssize_t i
    if any_below(args[0], 1, n):
        twice_gammas(source, noncentral_shapes(source, args[0], args[1], n, shape), n, out)
        return
    for i in range(n):  # one degree of freedom can carry all the noncentrality
        shape[i] = 0.5 * (args[0].real[i] - 1)
    twice_gammas(source, column(shape, args[0].varies), n, out)
    normals(source, n, z)
    for i in range(n):
        z[i] += sqrt(args[1].real[i])
        out[i] += z[i] * z[i]


cdef double next_noncentral(Source source, double df, double nonc) noexcept nogil:
    """For df >= 1."""
    cdef double z = next_normal(source) + sqrt(nonc)
    return z * z + next_gamma(source, 0.5 * (df - 1), 2)


cdef Value noncentral_chisquare_single(Source source, const Value* args) noexcept nogil:
    if args[0].real >= 1:
        return real_value(next_noncentral(source, args[0].real, args[1].real))
    return real_value(block_of_one(<Kernel>noncentral_chisquare_block, source, args, 2))


cdef void noncentral_chisquare_values(Query q, RealsOut out) noexcept nogil:
    cdef Terms* terms = new_terms(&q.source)
    cdef Reals log_x = new_reals(&q.source)
    for i in range(q.n):
        log_x[i] = log(positive_point(q.x[i]))
    for i in range(q.n):
        a, mean = at_least(0.5 * real_at(q, 0, i), SMALLEST), 0.5 * real_at(q, 1, i)
        x = 0.5 * positive_point(q.x[i])
        centre = largest_term(0.5 * a, sqrt(mean) * sqrt(x))
        own = wide_sum(x, -a)
        offset, at_mean = difference(own, Wide(centre, 0)), difference(own, Wide(mean, 0))
        terms[i] = Terms(mean, centre, 0, a, 1, 0, x, 1, log_x[i] - LN2, offset, 0)
        terms[i] = about_centre(terms[i], at_mean)
    poisson_mixtures(q.source, terms, q.n, out)
    for i in range(q.n):
        at_zero = log_at_zero(terms[i].a, -LN2 - terms[i].mean)
        out[2 * ROW + i] = out[2 * ROW + i] - log_x[i] if q.x[i] > 0 else at_zero


cdef void noncentral_chisquare_tails(Query q, RealsOut out) noexcept nogil:
    tails_of_values(noncentral_chisquare_values, q, out)


cdef void noncentral_chisquare_log_density(Query q, RealsOut out) noexcept nogil:
    density_of_values(noncentral_chisquare_values, q, out)


cdef void noncentral_chisquare_quantiles(Query q, RealsOut out) noexcept nogil:
    """The guess is Sankaran's (1963) power of a normal, or near 0 the series' first term."""
    cdef Reals least = new_reals(&q.source)
    normal_scores(q, out)
    for i in range(q.n):
        a, logs = 0.5 * real_at(q, 0, i), log_share(q.x[i], q.more[i], False)
        least[i] = 2 * exp((logs + 0.5 * real_at(q, 1, i) + log_gamma(a + 1)) / a)
    for i in range(q.n):
        mean = real_at(q, 0, i) + real_at(q, 1, i)
        share = real_at(q, 1, i) / mean
        h = 1 - 2.0 / 3 * (1 + 2 * share) / ((1 + share) * (1 + share))
        p, m = at_most((1 + share) / mean, 4), (h - 1) * (1 - 3 * h)
        rise = h * (p * (h - 1 - (1 - 0.5 * h) * m * p) + out[i] * sqrt(2 * p) * (1 + 0.5 * m * p))
        x = at_least(mean, 0.5) * exp(log1p_minus(at_least(rise, -0.8), 0) / h)
        out[i] = at_most(x, least[i]) if least[i] < 0.5 * real_at(q, 0, i) + 0.1 else x
    search_positive(q, 2, noncentral_chisquare_values, out)


if DRAWS:
    law = define(
        "noncentral_chisquare", REAL, <Kernel>noncentral_chisquare_block,
        {"df": POSITIVE, "nonc": NON_NEGATIVE},
    )
    law.single = noncentral_chisquare_single
    in_c(law, "noncentral_chisquare")

if FUNCTIONS:
    describe(
        "noncentral_chisquare", REAL, 2, noncentral_chisquare_log_density,
        noncentral_chisquare_tails, noncentral_chisquare_quantiles, 0,
    )
