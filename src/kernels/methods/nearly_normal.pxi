# One count of a wide law, Poisson or binomial, by rejection from a bent normal.
#
# The candidate is the whole number nearest to
#     mean + (sigma + 1/4) z + skew (z^2 - 1) / 6,
# the expansion of Cornish and Fisher (1938) with a little more spread. `skew` is the third cumulant
# over the variance. To first order, the logarithm of the pmf over the candidate's density is then
# -(z^2 / 4 + e z) / sigma, for the rounding e in [-1/2, 1/2]. That lies between
# -(z^2 + 2 |z|) / (4 sigma) and 1 / (4 sigma), which give the squeeze and the hat. Their constants
# leave room for the higher orders, as a test checks. About 1 candidate in 2 sigma is rejected.

from engine.source cimport Source
from libc.math cimport fabs
from libc.stdint cimport int64_t
from vecmath.bits cimport likely
from vecmath.elementary cimport as_integer, nearest
# From core/columns.pxi: scalar_exp
# From core/words.pxi: next_uniform
# From methods/ziggurat.pxi: next_normal


cdef const double BENT_MIN_VARIANCE = 64.0  # validity: the hat and the squeeze hold from here up
cdef const double BENT_SPREAD = 0.25
cdef const double BENT_HEIGHT = 0.3
cdef const double BENT_SQUEEZE = 0.35

ctypedef struct Bent:
    double sigma
    double skew
    double shift  # from the whole number that offsets are counted from, to the mean


cdef inline double bent_offset(Bent law, double z) noexcept nogil:
    return (law.sigma + BENT_SPREAD) * z + (law.shift + law.skew * (1.0 / 6) * (z * z - 1))


cdef inline double bent_doubt(double z) noexcept nogil:
    """Over sigma, this is more than the chance that the candidate is rejected."""
    return BENT_SQUEEZE * (fabs(z) + 1) * (fabs(z) + 1)


cdef inline double bent_hat(Bent law, double z) noexcept nogil:
    """Above the candidate's probability, as a share of the mode's or of 1 / (sigma sqrt(2 pi))."""
    cdef double slope = 1 + law.skew * z / (3 * (law.sigma + BENT_SPREAD))
    return (1 + BENT_HEIGHT / law.sigma) * scalar_exp(-0.5 * z * z) / slope


# Whether a level, in the hat's units, is above the probability at an offset.
ctypedef bint (*Exceeds)(double a, double b, double offset, double level) noexcept nogil


cdef inline int64_t next_bent_offset(
    Source source, Bent law, Exceeds exceeds, double a, double b
) noexcept nogil:
    """`a` and `b` are the parameters that `exceeds` takes."""
    cdef double z, u, offset
    while True:
        z = next_normal(source)
        u, offset = next_uniform(source), nearest(bent_offset(law, z))
        if likely(law.sigma * u >= bent_doubt(z)):
            return as_integer(offset)
        if not exceeds(a, b, offset, (1 - u) * bent_hat(law, z)):
            return as_integer(offset)
