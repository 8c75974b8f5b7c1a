# Beta-binomial. The rarer of the two outcomes is counted, since its chance has all its digits.

from driver.law cimport Column, column, CountsOut, INTEGER, Kernel
from engine.source cimport new_reals, Reals, Source
from vecmath.elementary cimport at_least, at_most, TINY
# From core/columns.pxi: times_exp
# From core/registry.pxi: COUNT, define, DRAWS, in_c, law, POSITIVE
# From laws/binomial.pxi: binomial_block
# From laws/gamma.pxi: gamma_pair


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


if DRAWS:
    law = define(
        "beta_binomial", INTEGER, <Kernel>beta_binomial_block,
        {"n": COUNT, "a": POSITIVE, "b": POSITIVE},
    )
    in_c(law, "beta_binomial")
