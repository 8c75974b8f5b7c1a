# Noncentral chi-square: the gamma's shape df / 2 grows by a Poisson count of mean nonc / 2.

from driver.law cimport Column, column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport new_reals, Reals, Source
from libc.math cimport sqrt
# From core/columns.pxi: any_below, block_of_one, halved
# From core/registry.pxi: define, DRAWS, in_c, law, NON_NEGATIVE, POSITIVE
# From laws/chisquare.pxi: twice_gammas
# From laws/gamma.pxi: next_gamma
# From laws/poisson.pxi: real_poissons
# From methods/ziggurat.pxi: next_normal, normals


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


if DRAWS:
    law = define(
        "noncentral_chisquare", REAL, <Kernel>noncentral_chisquare_block,
        {"df": POSITIVE, "nonc": NON_NEGATIVE},
    )
    law.single = noncentral_chisquare_single
    in_c(law, "noncentral_chisquare")
