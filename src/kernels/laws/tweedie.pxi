# Tweedie, for a power in [1, 2]: a Poisson number of gammas, which add up to one gamma.
#
# Jorgensen, "Exponential dispersion models", JRSS B 49 (1987). The count has the mean
# mean^(2 - power) / (dispersion (2 - power)), and each gamma the shape (2 - power) / (power - 1).

from driver.law cimport Column, column, Kernel, REAL, RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.float cimport DBL_MAX
from vecmath.elementary cimport at_most, exp, log
# From core/columns.pxi: any_varies
# From core/functions.pxi: spread
# From core/registry.pxi: define, DRAWS, in_c, law, NON_NEGATIVE, POSITIVE, rule
# From laws/gamma.pxi: gammas
# From laws/poisson.pxi: real_poissons


cdef void tweedie_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals lam = new_reals(&source), counts = new_reals(&source)
    cdef Reals shape = new_reals(&source), scale = new_reals(&source)
    cdef bint varies = any_varies(args, 3), drawn
    cdef Py_ssize_t m = n if varies else 1
    for i in range(m):
        lam[i] = (2 - args[1].real[i]) * log(args[0].real[i])
    for i in range(m):  # beyond the bound, the law is narrower than rounding
        mean, power, dispersion = args[0].real[i], args[1].real[i], args[2].real[i]
        rate = (mean if power == 1 else exp(lam[i])) / dispersion / (2 - power)
        lam[i] = at_most(rate, 1e250) if power < 2 else 0.0
    spread(m, n, lam)
    real_poissons(source, column(lam, varies), n, counts)
    for i in range(n):
        mean, power, dispersion = args[0].real[i], args[1].real[i], args[2].real[i]
        each, whole = (2 - power) / (power - 1), at_most(1 / dispersion, 1e250)
        drawn = (power == 2) | (power > 1) & (counts[i] > 0)
        shape[i] = (whole if power == 2 else counts[i] * each) if drawn else 1.0
        expected = whole if power == 2 else lam[i] * each
        scale[i] = at_most(mean / expected, DBL_MAX) if drawn else 0.0
    gammas(source, column(shape, True), column(scale, True), n, out)
    for i in range(n):
        lattice = counts[i] * args[2].real[i] if lam[i] < 1e250 else args[0].real[i]
        out[i] = lattice if args[1].real[i] == 1 else out[i]


if DRAWS:
    law = define(
        "tweedie", REAL, <Kernel>tweedie_block,
        {"mean": NON_NEGATIVE, "power": rule("in [1, 2]", 1, 2), "dispersion": POSITIVE},
    )
    in_c(law, "tweedie")
