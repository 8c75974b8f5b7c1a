# Von Mises, on [-pi, pi].
#
# Best and Fisher, "Efficient simulation of the von Mises distribution", Appl. Statist. 28 (1979).
# Unlike the paper, the wrapped Cauchy candidate is carried as t = tan(angle / 2) and not as a
# cosine, which is 1 for a huge kappa. The same formulas then hold from kappa = 0 up.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.math cimport copysign, fabs, remainder, sqrt
from vecmath.elementary cimport atan, exp, PI
# From core/columns.pxi: set_all
# From core/registry.pxi: ANY_REAL, define, DRAWS, in_c, law, NON_NEGATIVE
# From core/words.pxi: open_uniforms
# From laws/cauchy.pxi: cauchy_quantile
# From methods/rejection.pxi: unless, until_accepted


cdef inline double vonmises_floor(double kappa) noexcept nogil:
    """kappa (r - 1), in the paper's symbols."""
    return 0.5 + 0.25 / (sqrt(0.25 + kappa * kappa) + kappa)


cdef inline double vonmises_spread(double kappa, double floor) noexcept nogil:
    """(1 - rho) / (1 + rho)."""
    return sqrt(0.5 * floor / (0.5 * floor + kappa))


cdef void vonmises_trial(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* kappa = args[0].real
    cdef Reals floor = new_reals(&source), spread = new_reals(&source), t = new_reals(&source)
    cdef Reals v = new_reals(&source)
    cdef double c
    cdef Py_ssize_t i
    for i in range(n if args[0].varies else 1):
        floor[i] = vonmises_floor(kappa[i])
        spread[i] = vonmises_spread(kappa[i], floor[i])
    if not args[0].varies:
        set_all(floor[0], n, floor)
        set_all(spread[0], n, spread)
    open_uniforms(source, n, t)
    open_uniforms(source, n, v)
    for i in range(n):
        t[i] = spread[i] * cauchy_quantile(t[i])
    for i in range(n):
        c = floor[i] + 2 * (kappa[i] * t[i] * t[i]) / (1 + t[i] * t[i])
        out[i] = unless(v[i] > c * exp(1 - c), t[i])


cdef void vonmises_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* mu = args[0].real
    cdef Reals centre = new_reals(&source)
    cdef double x
    cdef Py_ssize_t i
    until_accepted(<Kernel>vonmises_trial, source, args + 1, 1, n, out)
    for i in range(n if args[0].varies else 1):
        centre[i] = remainder(mu[i], 2 * PI) if fabs(mu[i]) > PI else mu[i]
    if not args[0].varies:
        set_all(centre[0], n, centre)
    for i in range(n):
        x = centre[i] + 2 * atan(out[i])
        out[i] = x - (copysign(2 * PI, x) if fabs(x) > PI else 0.0)


if DRAWS:
    law = define("vonmises", REAL, <Kernel>vonmises_block, {"mu": ANY_REAL, "kappa": NON_NEGATIVE})
    in_c(law, "vonmises")
