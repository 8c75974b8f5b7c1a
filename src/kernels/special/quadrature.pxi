# Integrals from 0 outwards, by Gauss's rule on panels that widen for as long as they are resolved.
#
# A panel is resolved if the last two coefficients of its Legendre series are small. The rule is
# exact to twice that degree, so its error is about their square.

from driver.law cimport RealsOut
from engine.source cimport interrupted, new_reals, Reals, Source
from libc.math cimport fabs
from vecmath.elementary cimport at_most
from vecmath.series cimport GAUSS_EVEN_CHECK, GAUSS_NODES, GAUSS_ODD_CHECK, GAUSS_WEIGHTS


cdef enum:
    NODES = 32
    MAX_PANELS = 800    # they reach 1e300 in 500 steps
    MAX_NARROWINGS = 60  # only rounding noise asks for more

cdef const double RESOLVED = 1e-10    # of the panel's own integral
cdef const double NEGLIGIBLE = 1e-17  # of the total

ctypedef struct Pair:
    double first
    double second

# It gives one or two functions at the NODES points t, end to end, and returns a bound on the
# integral of each beyond the last point.
ctypedef Pair (*Integrand)(Source, const void* shape, const double* t, RealsOut f) noexcept nogil

ctypedef struct Integral:
    Integrand integrand
    const void* shape
    int count     # of functions
    double noise  # their relative error, where that may be above 1e-14


cdef inline double weighted(const double* weights, const double* f) noexcept nogil:
    """Eight running sums vectorise, and are added in the same order at every CPU level."""
    cdef double s[8]
    cdef int j
    for j in range(8):
        s[j] = (weights[j] * f[j] + weights[j + 8] * f[j + 8]) + (
            weights[j + 16] * f[j + 16] + weights[j + 24] * f[j + 24]
        )
    return ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]))


cdef Pair outwards(Source source, Integral of, double width, double limit) noexcept nogil:
    """From 0 to `limit`, or until the rest is negligible. `width` is that of the first panel."""
    cdef Reals t = new_reals(&source), f = new_reals(&source)
    cdef double total[2]
    cdef double value[2]
    cdef double start = 0, growth = 2, noise = 1e-14 + 30 * of.noise
    cdef int narrowings = 0, j, k
    cdef bint resolved, smooth
    total[0] = total[1] = value[1] = 0
    for panel in range(<int>MAX_PANELS):
        width = at_most(width, limit - start)
        for j in range(NODES):
            t[j] = start + width * GAUSS_NODES[j]
        rest = of.integrand(source, of.shape, t, f)
        resolved = smooth = True
        for k in range(of.count):
            own = f + k * NODES
            value[k] = width * weighted(GAUSS_WEIGHTS, own)
            error = fabs(weighted(GAUSS_EVEN_CHECK, own)) + fabs(weighted(GAUSS_ODD_CHECK, own))
            allowed = RESOLVED * fabs(value[k]) + noise * fabs(total[k] + value[k])
            resolved &= not width * error > allowed
            smooth &= width * error < 1e-3 * allowed
        if not resolved and narrowings < MAX_NARROWINGS:
            width, growth, narrowings = 0.5 * width, 1, narrowings + 1
            continue
        total[0], total[1] = total[0] + value[0], total[1] + value[1]
        if not width < limit - start:
            break
        if not (rest.first > NEGLIGIBLE * total[0] or rest.second > NEGLIGIBLE * total[1]):
            break
        start += width
        width, growth = width * growth * (2 if smooth and panel > 3 else 1), 2
        if panel % 32 == 31 and interrupted(source):
            break
    return Pair(total[0], total[1])


cdef inline Pair rest_of_log_concave(const double* t, const double* f) noexcept nogil:
    """For one function whose logarithm is concave, and which is largest near 0."""
    return Pair(f[NODES - 1] * t[NODES - 1], 0)
