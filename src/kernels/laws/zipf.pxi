# Zipf, conditioned on fitting in an int64.
#
# Devroye, "Non-uniform random variate generation" (1986), X.6.1: rejection from the floor of a
# Pareto with exponent b = a - 1. Unlike there, the Pareto is cut at 2^63 so that b near zero does
# not loop, and differences of powers go through expm1.

from driver.law cimport Column, CountsOut, INTEGER, integer_value, Kernel, RealsOut, Value
from engine.source cimport new_reals, next_word, Reals, Source
from libc.math cimport fabs
from libc.stdint cimport int64_t
from vecmath.bits cimport to_bits, two_to
from vecmath.elementary cimport (
    at_least, at_most, exp, expm1, LN2, log, log1p, log1p_minus, whole_part,
)
from vecmath.series cimport BERNOULLI_TERMS
from vecmath.wide cimport difference, Wide
# From core/columns.pxi: set_all
# From core/functions.pxi: count_at, describe, functions, hazard_at, new_rows, put, put_ends, Query,
#     real_at, ROW, spread
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, rule
# From core/words.pxi: next_uniform, uniforms
# From methods/rejection.pxi: unless, until_accepted
# From methods/ziggurat.pxi: next_exponential


# Resolution: from here up a candidate only chooses a cell, its leading 25 bits.
cdef const double ZIPF_MAX_RESOLVED = 2.0 ** 25


ctypedef struct Pareto:
    double b
    double kept   # its mass below 2^63
    double first  # and below 2


cdef inline Pareto zipf_hat(double a) noexcept nogil:
    cdef double b = at_most(a - 1, 1e300)
    return Pareto(b, -expm1(-63 * LN2 * b), -expm1(-LN2 * b))


cdef inline double zipf_candidate(double b, double kept, double u) noexcept nogil:
    return whole_part(exp(-log1p_minus(-u * kept, 0) / b))


cdef inline bint zipf_test_fails(double b, double first, double x, double v) noexcept nogil:
    return (x >= two_to(63)) | ((x > 1) & (v * (-x * expm1(-b * log1p_minus(1 / x, 0))) > first))


cdef void zipf_trial(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Reals b = new_reals(&source), kept = new_reals(&source), first = new_reals(&source)
    cdef Reals u = new_reals(&source), v = new_reals(&source)
    cdef Pareto hat
    cdef Py_ssize_t i
    for i in range(n if args[0].varies else 1):
        hat = zipf_hat(args[0].real[i])
        b[i], kept[i], first[i] = hat.b, hat.kept, hat.first
    if not args[0].varies:
        set_all(b[0], n, b)
        set_all(kept[0], n, kept)
        set_all(first[0], n, first)
    uniforms(source, n, u)
    uniforms(source, n, v)
    for i in range(n):
        out[i] = zipf_candidate(b[i], kept[i], u[i])
    for i in range(n):
        out[i] = unless(zipf_test_fails(b[i], first[i], out[i], v[i]), out[i])


cdef int64_t zipf_within_cell(Source source, double a, double candidate) noexcept nogil:
    cdef int low_bits = <int>(to_bits(candidate) >> 52) - 1023 - 24
    cdef int64_t start = <int64_t>candidate >> low_bits << low_bits, offset
    while True:
        offset = next_word(source) >> (64 - low_bits)
        if next_exponential(source) >= a * log1p(<double>offset / start):
            return start + offset


cdef inline int64_t zipf_count(Source source, double a, double x) noexcept nogil:
    return <int64_t>x if x < ZIPF_MAX_RESOLVED else zipf_within_cell(source, a, x)


cdef void zipf_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Reals x = new_reals(&source)
    cdef Py_ssize_t i
    until_accepted(<Kernel>zipf_trial, source, args, 1, n, x)
    for i in range(n):
        out[i] = zipf_count(source, args[0].real[i], x[i])


cdef Value zipf_single(Source source, const Value* args) noexcept nogil:
    cdef Pareto hat = zipf_hat(args[0].real)
    cdef double x
    while True:
        x = zipf_candidate(hat.b, hat.kept, next_uniform(source))
        if x == 1 or not zipf_test_fails(hat.b, hat.first, x, next_uniform(source)):
            return integer_value(zipf_count(source, args[0].real, x))


cdef inline double euler_maclaurin(double a, double m) noexcept nogil:
    """The sum of (k / m)^-a from k = m on, less its integral."""
    cdef double term = a / m, total = 0.5
    cdef int j
    for j in range(10):
        total += BERNOULLI_TERMS[j] * term
        term *= (a + (2 * j + 1)) * (a + (2 * j + 2)) / (m * m)
    return total


cdef void zipf_sums(
    const double* a, const double* first, const double* count, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """The sums of (k / first)^-a over `count` terms from `first`, leaving out the first term."""
    set_all(0, n, out)
    for j in range(1, 12):
        for i in range(n):
            term = exp(-a[i] * log1p_minus(j / first[i], 0))
            out[i] += term if j < count[i] else 0.0
    for i in range(n):
        s, m, rest = a[i], first[i] + 12, at_least(count[i] - 12, 0)
        height, span = exp(-s * log1p_minus(12 / first[i], 0)), log1p_minus(rest / m, 0)
        total = m * -expm1((1 - s) * span) / (s - 1) + (
            euler_maclaurin(s, m) - exp(-s * span) * euler_maclaurin(s, m + rest)
        )
        out[i] += height * total if height > 1e-20 else 0.0


cdef void zipf_totals(Query q, RealsOut out) noexcept nogil:
    """The normalising constant, less 1."""
    cdef double* rows = new_rows(&q.source, 2)
    cdef Py_ssize_t m = q.n if q.args[0].varies else 1
    for i in range(m):
        put(rows, i, 1, two_to(63))
    zipf_sums(q.args[0].real, rows, rows + ROW, m, out)
    spread(m, q.n, out)


cdef void zipf_log_density(Query q, RealsOut out) noexcept nogil:
    zipf_totals(q, out)
    for i in range(q.n):
        out[i] = -real_at(q, 0, i) * log(q.x[i]) - log1p(out[i])


cdef void zipf_tails(Query q, RealsOut out) noexcept nogil:
    cdef double* rows = new_rows(&q.source, 2)
    cdef Reals totals = new_reals(&q.source)
    zipf_totals(q, totals)
    for i in range(q.n):
        put(rows, i, q.x[i] + 1, difference(Wide(two_to(63), -1), count_at(q, i)))
    zipf_sums(q.args[0].real, rows, rows + ROW, q.n, out)
    for i in range(q.n):
        put(out, i, -(1 + out[i]) / (1 + totals[i]), -real_at(q, 0, i) * log(rows[i]))


cdef void zipf_quantiles(Query q, RealsOut out) noexcept nogil:
    """The guess takes the sum from k + 1 on as the integral from k + 1/2."""
    zipf_totals(q, out)
    for i in range(q.n):
        b = real_at(q, 0, i) - 1
        logs = log(b * (1 + out[i])) - hazard_at(q.x[i], q.more[i])
        cut = -63 * LN2 * b
        logs = at_least(logs, cut) + log1p(exp(-fabs(logs - cut)))
        out[i] = exp(-logs / b) - 0.5


cdef void zipf_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_ends(out, i, Wide(1, 0), Wide(two_to(63), -1))


if DRAWS:
    law = define("zipf", INTEGER, <Kernel>zipf_block, {"a": rule("> 1", 1 + two_to(-52))})
    law.single = zipf_single
    in_c(law, "zipf", quick=True)

if FUNCTIONS:
    functions = describe("zipf", INTEGER, 1, zipf_log_density, zipf_tails, zipf_quantiles)
    functions.ends = zipf_ends
