# The copulas of Clayton, Gumbel and Frank.
#
# Marshall and Olkin, "Families of multivariate distributions", JASA 83 (1988). The coordinates of
# a variate share one positive V, the frailty. Each is psi(E / V), for an exponential E of its own,
# where psi is the Laplace transform of V. Under strong dependence V leaves the range of a double,
# so it is kept in logarithms or rescaled.

from driver.law cimport Column, column, INTEGER, Kernel, REAL, RealsOut
from engine.source cimport interrupted, new_reals, new_words, Reals, Source, Words
from libc.math cimport fabs
from vecmath.elementary cimport (
    at_least, at_most, exp, exp_ordinary, expm1, log, log1p_minus, log_ordinary, sincospi, TINY,
    whole_part,
)
# From core/columns.pxi: any_above, any_below, set_all
# From core/functions.pxi: new_rows, put, ROW, spread
# From core/registry.pxi: define, DRAWS, relate, rule
# From core/words.pxi: above_zero, fill_words, midpoint_unit, open_uniforms
# From laws/copulas.pxi: inside_unit
# From laws/gamma.pxi: gamma_parts
# From laws/logarithmic.pxi: kemp_rate
# From methods/rows.pxi: write_coordinate
# From methods/ziggurat.pxi: exponentials


# Rounding: a weaker dependence changes no digit of any probability.
cdef const double THETA_MIN = 1e-20
# Underflow: up to here Clayton's frailty is an ordinary number.
cdef const double CLAYTON_MAX_PLAIN = 10
# Overflow: Frank's frailty is rescaled to about the exponential of this, where psi is already
# linear in log V.
cdef const double FRANK_MAX_LOG = 300

# Turns exponentials into one coordinate, in place. `shared` has what the frailties left in it.
ctypedef void (*Coordinate)(const double* shared, Py_ssize_t n, RealsOut e) noexcept nogil


cdef void each_coordinate(
    Source source, Coordinate coordinate, const double* shared, Py_ssize_t dim, Py_ssize_t n,
    double* out,
) noexcept nogil:
    cdef Reals u = new_reals(&source)
    for j in range(dim):
        exponentials(source, n, u)
        coordinate(shared, n, u)
        write_coordinate(u, n, dim, out + j)
        if j % 64 == 63 and interrupted(source):
            break


cdef void clayton_coordinate(const double* shared, Py_ssize_t n, RealsOut e) noexcept nogil:
    """Shared: 1 / theta, and 1 / V."""
    for i in range(n):
        e[i] = log1p_minus(e[i] * shared[ROW + i], 0)
    for i in range(n):
        e[i] = inside_unit(exp_ordinary(-at_most(e[i] * shared[i], 700)))


cdef void strong_clayton_coordinate(const double* shared, Py_ssize_t n, RealsOut e) noexcept nogil:
    """Shared: 1 / theta, g, and f, where V = g exp(-f theta)."""
    for i in range(n):
        e[i] = log(e[i] / shared[ROW + i]) * shared[i] + shared[2 * ROW + i]
    for i in range(n):
        e[i] = at_least(e[i], 0) + shared[i] * log1p_minus(exp(-fabs(e[i]) / shared[i]), 0)
    for i in range(n):
        e[i] = inside_unit(exp(-e[i]))


cdef void opposed_claytons(
    Source source, const double* theta, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """The pairs whose theta is negative have no frailty. They invert the conditional cdf."""
    cdef Reals u = new_reals(&source), v = new_reals(&source)
    exponentials(source, n, u)
    exponentials(source, n, v)
    for i in range(n):
        a = at_least(-theta[i], THETA_MIN)
        first, second = -a * u[i], -a / at_least(1 - a, TINY) * v[i]
        drop, rest = exp(first) * expm1(second), exp(first + second) - expm1(first)
        near, far = log1p_minus(drop, 0), log(rest)
        u[i], v[i] = exp(-u[i]), exp((near if drop > -0.5 else far) / a)
    for i in range(n):
        if theta[i] < 0:
            out[2 * i], out[2 * i + 1] = inside_unit(u[i]), inside_unit(v[i])


cdef void clayton_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """V is a gamma of shape 1 / theta, and psi(t) = (1 + t)^(-1 / theta)."""
    cdef double* shared = new_rows(&source, 3)
    cdef double* g = shared + ROW
    cdef double* f = shared + 2 * ROW
    cdef bint strong = any_above(args[0], CLAYTON_MAX_PLAIN, n)
    if args[0].varies or args[0].real[0] >= 0:
        for i in range(n):
            shared[i] = 1 / at_least(args[0].real[i], THETA_MIN)
        if not gamma_parts(source, column(shared, args[0].varies), n, g, f):
            set_all(0, n, f)
        for i in range(0 if strong else n):
            g[i] = exp_ordinary(f[i] / shared[i]) / at_least(g[i], 1e-30)
        each_coordinate(
            source, strong_clayton_coordinate if strong else clayton_coordinate, shared,
            args[1].integer[0], n, out,
        )
    if any_below(args[0], 0, n):
        opposed_claytons(source, args[0].real, n, out)


cdef inline double sine_of_turn(double v) noexcept nogil:
    """sin(pi v), for v in [0, 1]."""
    return sincospi(at_most(v, 1 - v)).sin


cdef void gumbel_coordinate(const double* shared, Py_ssize_t n, RealsOut e) noexcept nogil:
    """Shared: alpha, and alpha log V."""
    for i in range(n):
        e[i] = shared[i] * log_ordinary(at_least(e[i], TINY)) - shared[ROW + i]
    for i in range(n):
        e[i] = exp_ordinary(at_least(e[i], -700))
    for i in range(n):
        e[i] = inside_unit(exp_ordinary(-at_most(e[i], 700)))


cdef void gumbel_copula_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """V is positive stable, of index alpha = 1 / theta, and psi(t) = exp(-t^alpha).

    Kanter, "Stable densities under change of scale and total variation inequalities", Ann. Probab.
    3 (1975).
    """
    cdef double* shared = new_rows(&source, 2)
    cdef Words words = new_words(&source)
    cdef Reals first = new_reals(&source), second = new_reals(&source)
    fill_words(source, n, words)
    exponentials(source, n, second)
    for i in range(n):
        shared[i] = 1 / args[0].real[i]
    for i in range(n):
        alpha, u = shared[i], midpoint_unit(words[i])
        whole = sine_of_turn(u)
        first[i] = sine_of_turn(alpha * u) / whole
        second[i] = sine_of_turn((1 - alpha) * u) / (whole * at_least(second[i], 1e-30))
    for i in range(n):
        first[i] = shared[i] * log_ordinary(at_least(first[i], TINY))
    for i in range(n):
        shared[ROW + i] = first[i] + (1 - shared[i]) * log_ordinary(at_least(second[i], TINY))
    each_coordinate(source, gumbel_coordinate, shared, args[1].integer[0], n, out)


cdef void frank_coordinate(const double* shared, Py_ssize_t n, RealsOut e) noexcept nogil:
    """Shared: 1 / theta, p, e^m / V, m, and e^m (1 - p), for a rescaling m."""
    for i in range(n):
        e[i] = -expm1(-e[i] * shared[2 * ROW + i])
    for i in range(n):
        z = shared[ROW + i] * (1 - e[i])
        rest = 1 - z if z < 0.5 else e[i] + shared[4 * ROW + i] * (1 - e[i])
        logs = log_ordinary(at_least(rest, TINY)) + ((1 - rest) - z if z < 0.5 else 0.0)
        e[i] = inside_unit(above_zero((shared[3 * ROW + i] - logs) * shared[i]))


cdef void frank_block(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    """V is logarithmic with p = 1 - exp(-theta), and psi(t) = -log(1 - p exp(-t)) / theta.

    A negative theta mirrors the second coordinate.
    """
    cdef double* shared = new_rows(&source, 5)
    cdef Reals theta = new_reals(&source), y = new_reals(&source), e = new_reals(&source)
    cdef Py_ssize_t m = n if args[0].varies else 1
    for i in range(n):
        theta[i] = at_most(at_least(fabs(args[0].real[i]), THETA_MIN), 1 / THETA_MIN)
    for i in range(m):
        put(shared, i, 1 / theta[i], -expm1(-theta[i]))
    spread(m, n, shared)
    spread(m, n, shared + ROW)
    open_uniforms(source, n, y)
    exponentials(source, n, e)
    for i in range(n):
        shared[3 * ROW + i] = at_least(theta[i] * y[i] - FRANK_MAX_LOG, 0)
        y[i] = at_most(theta[i] * y[i], FRANK_MAX_LOG)
    m = n if any_above(column(theta, args[0].varies), FRANK_MAX_LOG, n) else m
    for i in range(m):
        shared[4 * ROW + i] = exp(shared[3 * ROW + i] - theta[i])
    spread(m, n, shared + 4 * ROW)
    for i in range(n):
        y[i] = kemp_rate(1, y[i])
    for i in range(n):
        shared[2 * ROW + i] = 1 / (1 + whole_part(e[i] / y[i]))
    each_coordinate(source, frank_coordinate, shared, args[1].integer[0], n, out)
    for i in range(n if any_below(args[0], 0, n) else 0):
        if args[0].real[i] < 0:
            out[2 * i + 1] = inside_unit(1 - out[2 * i + 1])


cdef bint opposes_only_pairs(const Column* args, Py_ssize_t i) noexcept nogil:
    return args[0].real[i] >= 0 or args[1].integer[i] == 2


cdef archimedean(str name, Kernel block, theta):
    parameters = {"theta": theta, "dim": rule(">= 2", 2, kind=INTEGER)}
    relate(define(name, REAL, block, parameters), opposes_only_pairs, "theta < 0 needs dim = 2")


if DRAWS:
    archimedean("clayton_copula", <Kernel>clayton_block, rule("in [-1, 1e300]", -1, 1e300))
    archimedean("gumbel_copula", <Kernel>gumbel_copula_block, rule("in [1, 1e300]", 1, 1e300))
    archimedean("frank_copula", <Kernel>frank_block, rule("in [-1e300, 1e300]", -1e300, 1e300))
