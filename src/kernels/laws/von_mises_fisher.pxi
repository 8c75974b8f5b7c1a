# Von Mises-Fisher: the cosine W of the angle to mu by rejection, and a uniform tangent.
#
# Wood, "Simulation of the von Mises Fisher distribution", Comm. Statist. Simulation Comput. 23
# (1994). Unlike the paper, all is written in the odds q of the beta proposal, so that nothing
# cancels at a large kappa: W = (1 - b q) / (1 + b q), accepted with probability
# ((1 + t) exp(-t))^(dim - 1), where t = (1 - b) (q - 1) / (2 (1 + b q)).

from driver.law cimport Column, column, Kernel, REAL, RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.math cimport copysign, fabs, sqrt
from vecmath.elementary cimport at_least, log1p_minus
# From core/columns.pxi: set_all
# From core/functions.pxi: spread
# From core/registry.pxi: ARRAY, COUNT, define, DRAWS, PLACES, rule
# From laws/gamma.pxi: gammas
# From methods/rejection.pxi: unless, until_accepted
# From methods/ziggurat.pxi: exponentials, many_normals


cdef void wood_trial(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    """Arguments: b, (dim - 1) / 2, and 1. Gives q."""
    cdef Reals q = new_reals(&source), below = new_reals(&source), e = new_reals(&source)
    gammas(source, args[1], args[2], n, q)
    gammas(source, args[1], args[2], n, below)
    exponentials(source, n, e)
    for i in range(n):
        b, other = args[0].real[i], at_least(below[i], 1e-100)
        q[i], below[i] = q[i] / other, (1 - b) * (q[i] - other) / (2 * (other + b * q[i]))
    for i in range(n):
        t = below[i]
        out[i] = unless(2 * args[1].real[i] * log1p_minus(t, t) < -e[i], q[i])


cdef inline void turn_towards(
    const double* mu, double cosine, double sine, Py_ssize_t dim, RealsOut x
) noexcept nogil:
    """From normals in x[1:]. A reflection takes the first axis to mu, and them to a tangent."""
    cdef double squares = 0, along = 0
    for j in range(1, dim):
        squares += x[j] * x[j]
        along += mu[j] * x[j]
    cdef double scale = sine / sqrt(squares)
    cdef double weight = cosine - scale * along / (1 + fabs(mu[0]))
    for j in range(dim):
        x[j] = weight * mu[j] + scale * x[j]
    x[0] = cosine * mu[0] - copysign(1.0, mu[0]) * (scale * along)


cdef void von_mises_fisher_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Py_ssize_t dim = args[3].integer[0], m = n if args[2].varies else 1
    cdef double half = 0.5 * (dim - 1)
    cdef Reals b = new_reals(&source), shape = new_reals(&source), one = new_reals(&source)
    cdef Reals cosine = new_reals(&source), sine = new_reals(&source)
    cdef Column proposal[3]
    for i in range(m):
        k = args[2].real[i] / half
        b[i] = 1 / (k + sqrt(k * k + 1)) if k < 1e150 else 0.5 / k
    spread(m, n, b)
    set_all(half, n, shape)
    set_all(1, n, one)
    proposal[:] = [column(b, args[2].varies), column(shape, False), column(one, False)]
    until_accepted(<Kernel>wood_trial, source, proposal, 3, n, sine)
    for i in range(n):
        y = b[i] * sine[i]
        cosine[i], sine[i] = (1 - y) / (1 + y), 2 * sqrt(y) / (1 + y)
    many_normals(source, n * dim, out)
    for i in range(n):
        mu = args[1].real + args[0].integer[i] * dim
        turn_towards(mu, cosine[i], sine[i], dim, out + i * dim)


if DRAWS:
    define(
        "von_mises_fisher", REAL, <Kernel>von_mises_fisher_block,
        {"row": PLACES, "mu": ARRAY, "kappa": rule("in [0, 1e300]", 0, 1e300), "dim": COUNT},
    )
