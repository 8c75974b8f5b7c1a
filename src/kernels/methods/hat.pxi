# Transformed rejection with a squeeze, shared by Poisson and binomial. A uniform goes through a
# function whose inverse's slope is the envelope, or hat; the squeeze accepts most candidates
# without the pmf.
#
# Hoermann, "The transformed rejection method for generating Poisson random variables", Insurance
# Math. Econom. 12 (1993), and "The generation of binomial random variates", J. Stat. Comput.
# Simul. 46 (1993). Unlike the papers, a candidate is an offset from a whole number near the mean,
# added to it as an integer, so counts above 2^53 keep their low bits.

from driver.law cimport Column, CountsOut
from libc.math cimport fabs
from libc.stdint cimport int64_t, uint64_t
from vecmath.bits cimport two_to
from vecmath.elementary cimport as_integer, round_down, whole_part
# From core/columns.pxi: any_above
# From core/words.pxi: midpoint_unit, open_unit
# From methods/rejection.pxi: unless


cdef const double HAT_MIN_MEAN = 10.0  # validity: the hats hold from here up
cdef const double SQUEEZE_MIN_MARGIN = 0.07  # the squeeze covers |u| <= 0.43

ctypedef struct Hat:
    double a
    double b
    double shift
    double squeeze
    double height

ctypedef struct Proposal:
    double offset
    double level   # accepted if the probability is at least this
    bint doubtful  # outside the squeeze


cdef inline Proposal propose(Hat hat, uint64_t first, uint64_t second) noexcept nogil:
    cdef double u = midpoint_unit(first) - 0.5, v = open_unit(second)
    cdef double margin = 0.5 - fabs(u), square = margin * margin
    cdef Proposal proposal
    proposal.offset = round_down((2 * hat.a / margin + hat.b) * u + hat.shift)
    proposal.level = v * hat.height * square / (hat.a + hat.b * square)
    proposal.doubtful = (margin < SQUEEZE_MIN_MARGIN) | (v > hat.squeeze)
    return proposal


cdef inline void record(
    Proposal proposal, Py_ssize_t i, double* offset, double* level, double* out
) noexcept nogil:
    offset[i], level[i] = proposal.offset, proposal.level
    out[i] = unless(proposal.doubtful, proposal.offset)


cdef void add_offsets(
    Column centre, const double* offset, Py_ssize_t n, CountsOut out
) noexcept nogil:
    """To the centres' whole parts. The first form vectorises on every CPU."""
    if not any_above(centre, two_to(50), n):
        for i in range(n):
            out[i] = as_integer(whole_part(centre.real[i]) + offset[i])
    else:
        for i in range(n):
            out[i] = <int64_t>centre.real[i] + as_integer(offset[i])
