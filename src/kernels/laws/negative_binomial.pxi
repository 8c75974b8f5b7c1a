# Negative binomial (failures before the n-th success): a table, or a Poisson whose mean is a
# gamma. Values that do not fit in an int64 become its maximum.

from driver.law cimport Column, column, CountsOut, INTEGER, integer_value, Kernel, real_value, Value
from engine.source cimport new_reals, Reals, Source
from libc.math cimport sqrt
from libc.stdint cimport INT64_MAX, int64_t
from vecmath.elementary cimport at_least, at_most, SMALLEST
# From core/registry.pxi: define, DRAWS, in_c, law, POSITIVE_PROBABILITY, relate, rule
# From laws/gamma.pxi: gammas, next_gamma
# From laws/poisson.pxi: poisson_block, POISSON_MAX_MEAN, poisson_single
# From methods/recurrence.pxi: count_table, COUNT_TABLE, Recurrence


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


if DRAWS:
    law = define(
        "negative_binomial", INTEGER, <Kernel>negative_binomial_block,
        {"n": rule("> 0", SMALLEST), "p": POSITIVE_PROBABILITY},
    )
    law.single = negative_binomial_single
    law.tabulate, law.tabulated = negative_binomial_table, COUNT_TABLE
    relate(law, negative_binomial_fits, "(n + 10 sqrt(n)) (1 - p) / p must fit in an int64")
    in_c(law, "negative_binomial")
