# Logarithmic series: a table, or a geometric whose chance of failure is 1 - (1 - p)^U.
#
# Kemp, "Efficient generation of logarithmically distributed pseudo-random variables", Appl.
# Statist. 30 (1981).

from driver.law cimport Column, column, CountsOut, INTEGER, integer_value, Kernel, Value
from engine.source cimport new_reals, next_word, Reals, Source
from libc.math cimport fabs
from libc.stdint cimport INT64_MAX, int64_t
from vecmath.bits cimport two_to
from vecmath.elementary cimport exp_ordinary, expm1, log, log1p, log1p_minus
# From core/registry.pxi: define, DRAWS, in_c, law, rule
# From core/words.pxi: open_uniforms, open_unit
# From laws/geometric.pxi: failure_rates, geometrics, trials_within
# From methods/recurrence.pxi: count_table, COUNT_TABLE, Recurrence
# From methods/ziggurat.pxi: exponentials, next_exponential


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


if DRAWS:
    law = define(
        "logarithmic", INTEGER, <Kernel>kemp_block, {"p": rule("in [0, 1)", 0, 1 - two_to(-53))}
    )
    law.single, law.tabulate, law.tabulated = kemp_single, logarithmic_table, COUNT_TABLE
    in_c(law, "logseries")
