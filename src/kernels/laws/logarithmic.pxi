# Logarithmic series: a table, or a geometric whose chance of failure is 1 - (1 - p)^U.
#
# Kemp, "Efficient generation of logarithmically distributed pseudo-random variables", Appl.
# Statist. 30 (1981).

from driver.law cimport Column, column, CountsOut, INTEGER, integer_value, Kernel, RealsOut, Value
from engine.source cimport new_reals, next_word, Reals, Source
from libc.math cimport fabs, INFINITY
from libc.stdint cimport INT64_MAX, int64_t
from vecmath.bits cimport two_to
from vecmath.elementary cimport at_least, exp, exp_ordinary, expm1, log, log1p, log1p_minus
from vecmath.wide cimport Wide
# From core/functions.pxi: describe, functions, hazard_at, put, put_ends, Query, real_at
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, rule
# From core/words.pxi: open_uniforms, open_unit
# From laws/geometric.pxi: failure_rates, geometrics, trials_within
# From methods/recurrence.pxi: COUNT_TABLE, count_table, Recurrence
# From methods/ziggurat.pxi: exponentials, next_exponential
# From special/expansions.pxi: Cases
# From special/incomplete.pxi: beta_shapes, incomplete_betas, new_cases, put_share


cdef inline double kemp_rate(double u, double rate) noexcept nogil:
    """-log(failure). Each of the two forms keeps its digits where the other loses them."""
    cdef double success = exp_ordinary(-u * rate), failure = fabs(expm1(-u * rate))
    cdef double small = -log1p_minus(-success, 0), large = -log(failure)
    return small if success < 0.5 else large


cdef void kemp_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Reals rate = new_reals(&source), u = new_reals(&source)
    cdef Py_ssize_t i
    failure_rates(args[0], n, rate)
    open_uniforms(source, n, u)
    for i in range(n):
        rate[i] = kemp_rate(u[i], rate[i])
    geometrics(source, exponentials, column(rate, True), n, out)


cdef Value kemp_single(Source source, const Value* args) noexcept nogil:
    cdef double p = args[0].real, e = next_exponential(source)
    if e < 1 - p:  # under every rate, which is at least -log(p)
        return integer_value(1)
    cdef double rate = kemp_rate(open_unit(next_word(source)), -log1p(-p))
    return integer_value(trials_within(source, rate, e))


cdef double logarithmic_ratio(const Value* args, int64_t k) noexcept nogil:
    return args[0].real * k / (k + 1)


cdef void* logarithmic_table(const Value* args, Py_ssize_t count) noexcept nogil:
    cdef Recurrence recurrence = Recurrence(logarithmic_ratio, args, 1, INT64_MAX, 1)
    return count_table(recurrence, 1, 12 / (1 - args[0].real), count)


cdef void logarithmic_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        k, p = q.x[i], real_at(q, 0, i)
        excess = -log1p_minus(-p, -p) / p if p > 1e-17 else 0.5 * p  # -log(1 - p) / p - 1
        out[i] = (k - 1) * log(p) - log(k) - log1p(excess)


cdef void logarithmic_tails(Query q, RealsOut out) noexcept nogil:
    """The series from k + 1 on is the limit of I_p(k + 1, b) / b as b falls to zero."""
    cdef Cases* c = new_cases(&q.source)
    for i in range(q.n):
        c.a[i], c.b[i] = q.x[i] + 1, two_to(-80)
        put_share(c, i, real_at(q, 0, i), Wide(c.a[i], 0), Wide(c.a[i], c.b[i]))
    beta_shapes(c, q.n, True)
    incomplete_betas(q.source, c, q.n)
    for i in range(q.n):
        put(out, i, -c.factor[i] / c.b[i], c.exponent[i] - log(-log1p(-c.x[i])))


cdef void logarithmic_quantiles(Query q, RealsOut out) noexcept nogil:
    """The guess takes the law as uniform in log k up to 1 / (1 - p), and geometric beyond."""
    for i in range(q.n):
        p = real_at(q, 0, i)
        hazard, total = hazard_at(q.x[i], q.more[i]), -log1p(-p)
        far = (hazard - log(at_least(total * hazard, 1))) / -log(p)
        out[i] = at_least(0.56 * exp(-total * expm1(-hazard)), far) - 0.5


cdef void logarithmic_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_ends(out, i, Wide(1, 0), Wide(INFINITY if real_at(q, 0, i) > 0 else 1.0, 0))


if DRAWS:
    law = define(
        "logarithmic", INTEGER, <Kernel>kemp_block, {"p": rule("in [0, 1)", 0, 1 - two_to(-53))}
    )
    law.single, law.tabulate, law.tabulated = kemp_single, logarithmic_table, COUNT_TABLE
    in_c(law, "logseries", quick=True)

if FUNCTIONS:
    functions = describe(
        "logarithmic", INTEGER, 1, logarithmic_log_density, logarithmic_tails, logarithmic_quantiles
    )
    functions.ends = logarithmic_ends
