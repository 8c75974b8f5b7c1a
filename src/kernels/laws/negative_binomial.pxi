# Negative binomial (failures before the n-th success): a table, or a Poisson whose mean is a
# gamma. Values that do not fit in an int64 become its maximum.

from driver.law cimport (
    Column, column, CountsOut, EVERYWHERE, INTEGER, integer_value, Kernel, real_value, RealsOut,
    Value,
)
from engine.source cimport new_reals, Reals, Source
from libc.math cimport INFINITY, sqrt
from libc.stdint cimport INT64_MAX, int64_t
from vecmath.elementary cimport at_least, at_most, log, SMALLEST
from vecmath.wide cimport log_ratio, plus, Wide
# From core/functions.pxi: count_at, describe, functions, put_ends, Query, real_at, ROW
# From core/registry.pxi: at_every_row, define, DRAWS, FUNCTIONS, in_c, law, POSITIVE_PROBABILITY,
#     relate, rule
# From laws/gamma.pxi: gammas, next_gamma
# From laws/poisson.pxi: poisson_block, POISSON_MAX_MEAN, poisson_single
# From methods/recurrence.pxi: COUNT_TABLE, count_table, Recurrence
# From special/expansions.pxi: Cases
# From special/incomplete.pxi: beta_exponents, beta_shapes, copy_tails, incomplete_betas, new_cases,
#     put_share
# From special/normal_integral.pxi: normal_scores


cdef void negative_binomial_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Reals odds = new_reals(&source), means = new_reals(&source)
    cdef Column mean = column(means, True)
    cdef Py_ssize_t i
    for i in range(n):
        odds[i] = (1 - args[1].real[i]) / args[1].real[i]
    gammas(source, args[0], column(odds, args[1].varies), n, means)
    for i in range(n):
        means[i] = at_most(means[i], POISSON_MAX_MEAN)
    poisson_block(source, &mean, n, out)
    for i in range(n):
        out[i] = INT64_MAX if means[i] == POISSON_MAX_MEAN else out[i]


cdef Value negative_binomial_single(Source source, const Value* args) noexcept nogil:
    cdef double odds = (1 - args[1].real) / args[1].real
    cdef Value mean = real_value(next_gamma(source, args[0].real, odds))
    if mean.real < POISSON_MAX_MEAN:
        return poisson_single(source, &mean)
    return integer_value(INT64_MAX)


cdef double negative_binomial_ratio(const Value* args, int64_t k) noexcept nogil:
    return (args[0].real + k) * (1 - args[1].real) / (k + 1)


cdef void* negative_binomial_table(const Value* args, Py_ssize_t count) noexcept nogil:
    cdef double n = args[0].real, p = args[1].real
    cdef int64_t mode = <int64_t>(at_least(n - 1, 0) * (1 - p) / p)
    cdef Recurrence recurrence = Recurrence(negative_binomial_ratio, args, 0, INT64_MAX, mode)
    return count_table(recurrence, 2, (10 * sqrt(n * (1 - p)) + 12) / p, count)


cdef bint negative_binomial_fits(const Column* args, Py_ssize_t i) noexcept nogil:
    cdef double n = args[0].real[i], p = args[1].real[i]
    return (1 - p) / p * (n + 10 * sqrt(n)) <= POISSON_MAX_MEAN


cdef inline bint is_far_from_overflow(const Column* args, Py_ssize_t i) noexcept nogil:
    return args[0].real[i] + 25 < 1e18 * args[1].real[i]


cdef bint are_far_from_overflow(const Column* args, Py_ssize_t n) noexcept nogil:
    return at_every_row(is_far_from_overflow, args, n)


cdef Cases* negative_binomial_cases(Query* given) noexcept nogil:
    """P(X <= k) is the lower tail of a Beta(n, k + 1) at p."""
    cdef Cases* c = new_cases(&given.source)
    cdef Query q = given[0]
    for i in range(q.n):
        size = real_at(q, 0, i)
        c.a[i], c.b[i] = size, q.x[i] + 1
        put_share(c, i, real_at(q, 1, i), Wide(size, 0), plus(plus(count_at(q, i), 1), size))
    beta_shapes(c, q.n, True)
    return c


cdef void negative_binomial_log_density(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = negative_binomial_cases(&q)
    beta_exponents(c, q.n)
    for i in range(q.n):
        logs = c.exponent[i] + log_ratio(c.scale[i], c.y[i] * (c.a[i] + q.x[i]))
        out[i] = logs if q.x[i] > 0 else c.a[i] * log(c.x[i])


cdef void negative_binomial_tails(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = negative_binomial_cases(&q)
    incomplete_betas(q.source, c, q.n)
    copy_tails(c, 1, q.n, out)
    for i in range(q.n):
        out[2 * ROW + i] = c.scale[i] / (c.y[i] * (c.a[i] + q.x[i]))


cdef void negative_binomial_quantiles(Query q, RealsOut out) noexcept nogil:
    """The guess is the cube-root normal approximation to a gamma with the same three moments."""
    normal_scores(q, out)
    for i in range(q.n):
        size, p = real_at(q, 0, i), real_at(q, 1, i)
        root = sqrt(size * (1 - p))
        g = (2 - p) / (6 * root)
        y = at_least(out[i] - g, -1 / g)
        out[i] = root / p * (root + y * (1 + g * y * (1 + g * y / 3))) - 0.5


cdef void negative_binomial_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_ends(out, i, Wide(0, 0), Wide(INFINITY if real_at(q, 1, i) < 1 else 0.0, 0))


if DRAWS:
    law = define(
        "negative_binomial", INTEGER, <Kernel>negative_binomial_block,
        {"n": rule("> 0", SMALLEST), "p": POSITIVE_PROBABILITY},
    )
    law.single = negative_binomial_single
    law.tabulate, law.tabulated = negative_binomial_table, COUNT_TABLE
    relate(
        law, negative_binomial_fits, "(n + 10 sqrt(n)) (1 - p) / p must fit in an int64",
        EVERYWHERE, are_far_from_overflow,
    )
    in_c(law, "negative_binomial", quick=True)

if FUNCTIONS:
    functions = describe(
        "negative_binomial", INTEGER, 2, negative_binomial_log_density, negative_binomial_tails,
        negative_binomial_quantiles,
    )
    functions.ends, functions.gives_atoms = negative_binomial_ends, True
