# Beta-binomial. The rarer of the two outcomes is counted, since its chance has all its digits.

from driver.law cimport Column, column, CountsOut, INTEGER, Kernel, RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.float cimport DBL_MAX
from libc.math cimport fabs, INFINITY, sqrt
from libc.stdint cimport int64_t
from vecmath.bits cimport two_to
from vecmath.elementary cimport at_least, at_most, exp, expm1, LN2, log, power_of_two, TINY
from vecmath.special cimport deviance, scaled_log_peak
from vecmath.wide cimport (
    log_ratio, nearest_integer, plus, product_minus, Scaled, scaled, Wide, wide_integer,
    wide_product,
)
# From core/columns.pxi: any_varies, times_exp
# From core/functions.pxi: count_at, describe, functions, put_ends, put_tail, Query, real_at, Tail
# From core/registry.pxi: COUNT, define, DRAWS, FUNCTIONS, in_c, law, POSITIVE
# From laws/binomial.pxi: binomial_block
# From laws/gamma.pxi: gamma_pair
# From methods/tails.pxi: log_tail_on, size_of
# From special/expansions.pxi: Cases
# From special/incomplete.pxi: beta_exponents, beta_shapes, incomplete_betas, new_cases, put_odds
# From special/inverses.pxi: inverse_betas
# From special/quadrature.pxi: Integral, NODES, outwards, Pair, rest_of_log_concave


cdef void beta_binomial_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Reals odds = new_reals(&source), p = new_reals(&source), log_factor = new_reals(&source)
    cdef Column own[2]
    cdef bint is_small = gamma_pair(source, args[1], args[2], n, odds, p, log_factor)
    for i in range(n):
        odds[i] /= at_least(p[i], TINY)
    if is_small:
        times_exp(log_factor, 1, n, odds)
    for i in range(n):
        p[i] = at_most(odds[i], 1) / (1 + odds[i])
    own[0], own[1] = args[0], column(p, True)
    binomial_block(source, own, n, out)
    for i in range(n):
        out[i] = args[0].integer[i] - out[i] if odds[i] > 1 else out[i]


# Its functions come from Bayes' rule at the chance p = (a + k) / (a + b + n), where the posterior
# peaks and the prior and the binomial are both known by their deviances.

cdef const double BETA_BINOMIAL_MAX_TERMS = 2000  # measured: about here the integral is as quick

ctypedef struct Posterior:
    double a, b
    double k, rest  # the successes and the failures
    double p, q
    double offset   # (k + rest) p - k, which is also a - (a + b) p


cdef Posterior posterior_of(double a, double b, Wide k, Wide rest) noexcept nogil:
    cdef double unit = power_of_two(at_most(200 - scaled(at_most(a, b)).power, 0))
    a, b = unit * a, unit * b  # from 2^200 up, the prior is a point
    unit = 1.0 if a + b < 1e280 else two_to(-70)
    cdef double total = (a + k.head) + (b + rest.head)
    cdef Wide other = wide_product(k.head, unit * b)
    other.tail += k.tail * (unit * b)
    cdef double top = product_minus(rest, unit * a, other)
    return Posterior(
        a, b, k.head, rest.head, (a + k.head) / total, (b + rest.head) / total, top / (unit * total)
    )


cdef inline double log_peak(double a) noexcept nogil:
    return scaled_log_peak(a) + log(at_most(a, 1))


cdef inline double count_part(
    double k, double offset, double n, double p, double log_p
) noexcept nogil:
    """What one outcome adds to a binomial's log mass."""
    return log_peak(k) - log(k) - deviance(k, offset, n, p, log_p) if k > 0 else -offset


cdef double posterior_log_mass(Posterior s) noexcept nogil:
    cdef double n = s.k + s.rest, prior = s.a + s.b, total = prior + n
    cdef double log_p = log_ratio(s.a + s.k, total), log_q = log_ratio(s.b + s.rest, total)
    cdef double binomial = count_part(s.k, s.offset, n, s.p, log_p) - (log_peak(n) - log(n))
    binomial += count_part(s.rest, -s.offset, n, s.q, log_q)
    cdef double peaks = (log_peak(s.a) - log_peak(s.a + s.k)) + (log_peak(total) - log_peak(prior))
    peaks += log_peak(s.b) - log_peak(s.b + s.rest)
    return binomial + peaks - (
        deviance(s.a, -s.offset, prior, s.p, log_p) + deviance(s.b, s.offset, prior, s.q, log_q)
    )


cdef Tail lower_by_terms(Posterior s) noexcept nogil:
    """From k down. With a >= 1 the terms go on falling once they have begun to."""
    cdef double term = two_to(-100), total = term, j = s.k, rest = s.rest
    while j > 0 and (s.a < 1 or term > two_to(-62) * total):
        term *= j / (rest + 1) * ((s.b + rest) / (s.a + (j - 1)))
        total, j, rest = total + term, j - 1, rest + 1
    cdef Scaled parts = scaled(at_most(total, DBL_MAX))
    return Tail(parts.mantissa, posterior_log_mass(s) + (parts.power + 100) * LN2)


# X <= k if the chance is below the next order statistic of n uniforms, a Beta(k + 1, n - k).
# So a lower tail is the integral of the prior's over that density, in the log odds t from p.
ctypedef struct OrderStatistic:
    Posterior s
    double direction
    double unit  # the logarithm of the integrand at t = 0


cdef void order_statistic_logs(
    Source source, const OrderStatistic* o, const double* t, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Cases* c = new_cases(&source)
    cdef Reals change = new_reals(&source)
    cdef Posterior s = o.s
    cdef double odds = s.p / s.q, log_odds = log_ratio(s.a + s.k, s.b + s.rest)
    for i in range(n):
        shift = at_most(at_least(o.direction * t[i], -600), 600)
        c.a[i], c.b[i], grown = s.k, s.rest, exp(shift)
        put_odds(c, i, odds * grown, log_odds + shift)
        change[i] = s.p * s.q * expm1(shift) / (s.q + s.p * grown)
        c.offset[i] = s.offset + (s.k + s.rest) * change[i]
    beta_shapes(c, n, False)
    beta_exponents(c, n)
    for i in range(n):
        out[i], c.a[i], c.b[i] = c.exponent[i], s.a, s.b
        c.offset[i] = (s.a + s.b) * change[i] - s.offset
    beta_shapes(c, n, False)
    incomplete_betas(source, c, n)
    for i in range(n):
        out[i] += log_tail_on(1, c.factor[i], c.exponent[i])


cdef Pair order_statistic_integrand(
    Source source, const void* shape, const double* t, RealsOut f
) noexcept nogil:
    cdef const OrderStatistic* o = <const OrderStatistic*>shape
    order_statistic_logs(source, o, t, NODES, f)
    for i in range(<int>NODES):
        f[i] = exp(at_most(f[i] - o.unit, 300))
    return rest_of_log_concave(t, f)


cdef Tail lower_by_integral(Source source, Posterior s) noexcept nogil:
    cdef OrderStatistic o = OrderStatistic(s, 1, 0)
    cdef double origin = 0, unit, bend = 1 / (s.a + s.k) + 1 / (s.b + s.rest)
    cdef double width = at_most(9 * sqrt(bend), 4)
    order_statistic_logs(source, &o, &origin, 1, &unit)
    if unit < -1e15:  # the integrand is all rounding, and its width is lost in the logarithm
        return Tail(1, unit)
    o.unit = unit
    cdef Integral integral = Integral(order_statistic_integrand, &o, 1, 1e-15 * fabs(unit))
    cdef double total = outwards(source, integral, width, INFINITY).first
    o.direction = -1
    return Tail(total + outwards(source, integral, width, INFINITY).first, unit)


cdef Tail beta_binomial_lower(Source source, double a, double b, Wide k, Wide rest) noexcept nogil:
    if k.head <= BETA_BINOMIAL_MAX_TERMS:
        return lower_by_terms(posterior_of(a, b, k, rest))
    return lower_by_integral(source, posterior_of(a, b, plus(k, 1), rest))


cdef inline int64_t count_within(Query q, Py_ssize_t i, int64_t most) noexcept nogil:
    return max(min(nearest_integer(count_at(q, i)), most), 0) if q.x[i] > 0 else 0


cdef void beta_binomial_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        n = q.args[0].integer[i]
        k, a, b = count_within(q, i, n), real_at(q, 1, i), real_at(q, 2, i)
        out[i] = posterior_log_mass(posterior_of(a, b, wide_integer(k), wide_integer(n - k)))


cdef void beta_binomial_tails(Query q, RealsOut out) noexcept nogil:
    """An upper tail is the lower tail of the failures."""
    cdef double shapes[2]
    cdef int64_t counts[2]
    cdef int64_t n
    cdef bint upper
    for i in range(q.n):
        n = max(q.args[0].integer[i], 1)
        shapes[0], shapes[1] = real_at(q, 1, i), real_at(q, 2, i)
        counts[0] = count_within(q, i, n - 1)
        counts[1] = n - 1 - counts[0]
        upper = (counts[0] + 0.5) / (counts[1] + 0.5) > shapes[0] / shapes[1]
        for _ in range(2):
            k, rest = wide_integer(counts[upper]), wide_integer(n - counts[upper])
            tail = beta_binomial_lower(q.source, shapes[upper], shapes[not upper], k, rest)
            put_tail(out, i, tail, -1.0 if upper else 1.0)
            if size_of(tail.factor, tail.exponent) < 0.9:
                break
            upper = not upper


cdef void beta_binomial_quantiles(Query q, RealsOut out) noexcept nogil:
    """The guess is from a beta with the mean and nearly the variance of X / n."""
    cdef Cases* c = new_cases(&q.source)
    for i in range(q.n):
        n, a, b = <double>q.args[0].integer[i] + 1, real_at(q, 1, i), real_at(q, 2, i)
        share = 0.5 * n / (0.5 * a + 0.5 * b + 0.5 * n)
        c.a[i], c.b[i] = at_least(share * a, TINY), at_least(share * b, TINY)
    beta_shapes(c, q.n, any_varies(q.args, 3))
    inverse_betas(q, c, out)
    for i in range(q.n):
        out[i] = (<double>q.args[0].integer[i] + 1) / (1 + 1 / out[i]) - 1


cdef void beta_binomial_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_ends(out, i, Wide(0, 0), wide_integer(q.args[0].integer[i]))


if DRAWS:
    law = define(
        "beta_binomial", INTEGER, <Kernel>beta_binomial_block,
        {"n": COUNT, "a": POSITIVE, "b": POSITIVE},
    )
    in_c(law, "beta_binomial")

if FUNCTIONS:
    functions = describe(
        "beta_binomial", INTEGER, 3, beta_binomial_log_density, beta_binomial_tails,
        beta_binomial_quantiles,
    )
    functions.ends = beta_binomial_ends
