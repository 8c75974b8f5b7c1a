# Geometric (trials up to the first success): a table, or 1 + floor(E / rate) with
# rate = -log(1 - p). Values that do not fit in an int64 become its maximum.

from driver.law cimport (
    Column, column, CountsOut, INTEGER, integer_value, Kernel, Noise, RealsOut, Value,
)
from engine.source cimport new_reals, Reals, Source
from libc.math cimport INFINITY
from libc.stdint cimport INT64_MAX, int64_t
from libc.string cimport memcpy
from vecmath.bits cimport two_to
from vecmath.elementary cimport as_integer, at_most, expm1, log, log1p, round_down, whole_part
from vecmath.wide cimport Wide
# From core/columns.pxi: any_below, divide, set_all
# From core/functions.pxi: describe, functions, hazard_at, put, put_ends, Query, real_at,
#     tail_of_hazard
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, POSITIVE_PROBABILITY, variant
# From core/words.pxi: next_uniform
# From methods/inversion.pxi: rising_exponentials
# From methods/recurrence.pxi: COUNT_TABLE, count_table, Recurrence
# From methods/ziggurat.pxi: exponentials, next_exponential


# Resolution: below this rate one exponential has too few bits for a whole count. The quotient and
# the remainder by 2^24 are independent, so the remainder gets a uniform of its own.
cdef const double GEOMETRIC_MIN_RATE = 2.0 ** -24


cdef int64_t long_geometric(Source source, double rate, double e) noexcept nogil:
    cdef double stride = 1 / GEOMETRIC_MIN_RATE, quotient = whole_part(e / (rate * stride))
    if quotient * stride >= two_to(63):
        return INT64_MAX
    cdef double rest = -log1p(next_uniform(source) * expm1(-rate * stride)) / rate
    cdef int64_t failures = <int64_t>(quotient * stride) + <int64_t>at_most(rest, stride - 1)
    return failures + (failures < INT64_MAX)


cdef void geometrics(
    Source source, Noise noise, Column rate, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Reals e = new_reals(&source), failures = new_reals(&source)
    cdef Py_ssize_t i
    noise(source, n, e)
    memcpy(failures, e, n * sizeof(double))
    divide(rate, n, failures)
    for i in range(n):
        out[i] = as_integer(round_down(at_most(failures[i], two_to(50))) + 1)
    if any_below(rate, GEOMETRIC_MIN_RATE, n):
        for i in range(n):
            if rate.real[i] < GEOMETRIC_MIN_RATE:
                out[i] = long_geometric(source, rate.real[i], e[i])


cdef Column failure_rates(Column p, Py_ssize_t n, RealsOut rate) noexcept nogil:
    cdef Py_ssize_t i
    if p.varies:
        for i in range(n):
            rate[i] = -log1p(-p.real[i])
    else:
        set_all(-log1p(-p.real[0]), n, rate)
    return column(rate, p.varies)


cdef void geometric_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Reals rate = new_reals(&source)
    geometrics(source, exponentials, failure_rates(args[0], n, rate), n, out)


cdef void geometric_inversion_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Reals rate = new_reals(&source)
    geometrics(source, rising_exponentials, failure_rates(args[0], n, rate), n, out)


cdef inline int64_t trials_within(Source source, double rate, double e) noexcept nogil:
    """The geometric that goes with a standard exponential."""
    return long_geometric(source, rate, e) if rate < GEOMETRIC_MIN_RATE else 1 + <int64_t>(e / rate)


cdef Value geometric_single(Source source, const Value* args) noexcept nogil:
    return integer_value(trials_within(source, -log1p(-args[0].real), next_exponential(source)))


cdef double geometric_ratio(const Value* args, int64_t k) noexcept nogil:
    return 1 - args[0].real


cdef void* geometric_table(const Value* args, Py_ssize_t count) noexcept nogil:
    # The direct kernel is nearly as fast, so the table needs many more draws to repay itself.
    cdef Recurrence recurrence = Recurrence(geometric_ratio, args, 1, INT64_MAX, 1)
    return count_table(recurrence, 1, 12 / args[0].real, count // 16)


cdef void geometric_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = log(real_at(q, 0, i)) + (q.x[i] - 1) * log1p(-real_at(q, 0, i))


cdef void geometric_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        k, p = q.x[i], real_at(q, 0, i)
        rate = -log1p(-p)
        tail = tail_of_hazard(k * rate, log(k) + log(rate))
        first = p if p < 0.5 else p - 1
        put(out, i, first if k == 1 else tail.factor, 0.0 if k == 1 else tail.exponent)


cdef void geometric_quantiles(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = hazard_at(q.x[i], q.more[i]) / -log1p(-real_at(q, 0, i))


cdef void geometric_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_ends(out, i, Wide(1, 0), Wide(INFINITY if real_at(q, 0, i) < 1 else 1.0, 0))


if DRAWS:
    law = define("geometric", INTEGER, <Kernel>geometric_block, {"p": POSITIVE_PROBABILITY})
    law.single, law.tabulate, law.tabulated = geometric_single, geometric_table, COUNT_TABLE
    variant("geometric/inversion", law, NULL, <Kernel>geometric_inversion_block)
    in_c(law, "geometric", quick=True)

if FUNCTIONS:
    functions = describe(
        "geometric", INTEGER, 1, geometric_log_density, geometric_tails, geometric_quantiles
    )
    functions.ends = geometric_ends
