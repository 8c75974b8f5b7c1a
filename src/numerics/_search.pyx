# cython: infer_types=True
"""The least float at which a tail reaches a level, for many levels and any function.

A search gallops out from 0 and bisects the floats by their rank, so it lands exactly on jumps and
takes few steps at any scale. Those probes are round numbers, which neighbouring levels share.
Where the logarithm of the tail proves smooth, it interpolates as in Chandrupatla, "A new hybrid
quadratic/bisection algorithm", Adv. Eng. Softw. 28 (1997). A level's probes depend on no other.
"""

from libc.float cimport DBL_MAX
from libc.math cimport INFINITY, NAN, fabs
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport free, malloc

from vecmath.bits cimport from_bits, to_bits, two_to
from vecmath.elementary cimport at_least, at_most, log

import numpy as np

cdef enum:
    JUMP_STREAK = 5      # after so many probes that all fall short, the jump may be at the far end
    MAX_NUDGES = 8       # rounding does not explain a longer flat stretch
    MAX_INTERPOLATIONS = 40


# A probe, with the logarithm of its tail over the level, signed so that it rises.
ctypedef struct Point:
    double x
    double gap

ctypedef struct Bracket:
    int64_t low      # the rank of a float that falls short
    int64_t high     # and of one that has reached the level
    double level
    double span      # of the gaps, within which it interpolates
    double probe
    double gaps[2]   # at `low` and at `high`
    Point replaced   # the end that the last probe took the place of
    int streak       # of probes on one side: positive if they have reached the level
    int interpolations
    int known        # bit 0 is set once a tail has fallen short, and bit 1 once one has not
    Py_ssize_t row
    Py_ssize_t slot  # of its probe among those that were asked for


cdef inline int64_t rank_of(double x) noexcept nogil:
    return <int64_t>to_bits(x) if x > 0 else -<int64_t>to_bits(fabs(x))


cdef inline double float_at(int64_t rank) noexcept nogil:
    return from_bits(rank) if rank >= 0 else -from_bits(-rank)


cdef inline int64_t roundest(int64_t low, int64_t high) noexcept nogil:
    """The rank strictly between two that are not negative, with the most trailing zeros."""
    cdef uint64_t differ = low ^ (high - 1)
    cdef int shift
    for shift in range(6):
        differ |= differ >> (1 << shift)
    return (high - 1) & ~(differ >> 1)


cdef inline int64_t split_sizes(int64_t near, int64_t far) noexcept nogil:
    """From 0 or towards infinity, each step doubles the exponent."""
    cdef double x
    if far >= rank_of(INFINITY) > near + 1:
        x = at_least(float_at(near), 0.5)
        return rank_of(at_most(at_least(2 * x * x, 1), DBL_MAX)) if x < 1e150 else rank_of(DBL_MAX)
    if near == 0 and far > rank_of(1e-150):
        x = at_most(float_at(far), 1)
        return rank_of(0.5 * x * x)
    return roundest(near, far)


cdef inline int64_t split(const Bracket* b) noexcept nogil:
    if b.low < 0 < b.high:
        return 0
    if b.streak == -JUMP_STREAK and b.high < rank_of(INFINITY):
        return b.high - 1
    cdef int64_t x = split_sizes(b.low, b.high) if b.high > 0 else -split_sizes(-b.high, -b.low)
    return min(max(x, b.low + 1), b.high - 1)


cdef inline double interpolated(Point new, Point other, Point old, int streak) noexcept nogil:
    """The share of the way from the newest end to the other, or NaN if nothing suggests one."""
    cdef double xi = (new.x - other.x) / (old.x - other.x), whole = other.gap - new.gap
    cdef double phi = -whole / (old.gap - other.gap), share
    if fabs(new.gap) < two_to(-48):  # only rounding is left, so step across it
        share = (fabs(new.gap) + two_to(-53)) / fabs(whole) * (1 << 2 * min(streak - 1, MAX_NUDGES))
        return share if share < 0.5 and streak <= MAX_NUDGES else NAN
    if not (phi * phi < xi and (1 - phi) * (1 - phi) < 1 - xi):
        return NAN
    return new.gap / (old.gap - other.gap) * (
        (old.x - new.x) / (other.x - new.x) * other.gap / (old.gap - new.gap) - old.gap / whole
    )


cdef class Search:
    """Search(levels, falling, logs, span, shared)

    The function is `falling` or rising, and gives `logs` or plain tails, as the levels are. Probes
    are interpolated once the log tail changes by less than `span` (1 + |log level|) across a
    bracket. If they are `shared`, the levels must be sorted, and equal probes are asked for once.
    """

    cdef Bracket* brackets
    cdef Py_ssize_t count
    cdef double sign
    cdef bint logs, shared
    cdef double[::1] found

    def __cinit__(
        self, const double[::1] levels, bint falling, bint logs, double span, bint shared
    ):
        cdef Bracket* b
        self.brackets = <Bracket*>malloc(sizeof(Bracket) * (len(levels) + 1))
        if self.brackets == NULL:
            raise MemoryError
        self.sign, self.logs, self.shared = -1 if falling else 1, logs, shared
        self.found = np.full(len(levels), NAN)
        for i in range(len(levels)):
            if levels[i] == levels[i]:
                b, self.count = self.brackets + self.count, self.count + 1
                b.low, b.high = -rank_of(INFINITY) - 1, rank_of(INFINITY)
                b.level, b.row, b.probe, b.streak, b.interpolations = levels[i], i, 0, 0, 0
                b.gaps[0], b.gaps[1], b.known = NAN, NAN, 0
                b.span = span and span * (1 + fabs(levels[i] if logs else log(levels[i])))

    def __dealloc__(self):
        free(self.brackets)

    def __len__(self):
        """The number of levels that are not yet settled."""
        return self.count

    @property
    def answers(self):
        """For a level that is not yet settled, the least probe that has reached it."""
        return np.asarray(self.found)

    def rows(self):
        """Of the levels that are not yet settled."""
        cdef Py_ssize_t[::1] rows = np.empty(self.count, np.intp)
        for i in range(self.count):
            rows[i] = self.brackets[i].row
        return np.asarray(rows)

    def suggest(self, const double[::1] hints):
        """Make these the next probes, for each level whose bracket holds its own."""
        cdef Bracket* b
        for i in range(self.count):
            b = self.brackets + i
            x = hints[b.row]
            if x == x and b.low < rank_of(x) < b.high:
                b.probe = x

    def probes(self):
        cdef double[::1] x = np.empty(self.count)
        cdef Py_ssize_t m = 0
        cdef Bracket* b
        for i in range(self.count):
            b = self.brackets + i
            m += not (self.shared and m and x[m - 1] == b.probe)
            x[m - 1], b.slot = b.probe, m - 1
        return np.asarray(x)[:m]

    def update(self, const double[::1] tails, double enough=0):
        """Take the values at the probes. A bracket ends once its log tails differ by `enough`."""
        cdef Py_ssize_t kept = 0
        cdef Bracket* b
        if self.count and len(tails) != self.brackets[self.count - 1].slot + 1:
            raise ValueError("the function must give one value for each point")
        for i in range(self.count):
            b = self.brackets + i
            self.narrow(b, tails[b.slot])
            self.found[b.row] = float_at(b.high) if b.known else NAN
            if b.low + 1 == b.high or fabs(b.gaps[1] - b.gaps[0]) < enough:
                continue
            b.probe = self.next_probe(b)
            if kept < i:
                self.brackets[kept] = b[0]
            kept += 1
        self.count = kept

    cdef inline void narrow(self, Bracket* b, double tail) noexcept:
        cdef bint reached = self.sign * tail >= self.sign * b.level
        if tail == tail:
            b.known |= 1 << reached
        else:  # a formula may overflow far out, or have no value beside its support
            reached = b.known == 1 or b.known == 3 and b.probe > 0
        b.replaced = Point(float_at(b.high if reached else b.low), b.gaps[reached])
        if b.span:
            b.gaps[reached] = self.sign * (tail - b.level if self.logs else log(tail / b.level))
        if reached:
            b.high, b.streak = rank_of(b.probe), max(b.streak, 0) + 1
        else:
            b.low, b.streak = rank_of(b.probe), min(b.streak, 0) - 1

    cdef inline double next_probe(self, Bracket* b) noexcept:
        cdef bint is_high = b.streak > 0
        cdef Point new = Point(b.probe, b.gaps[is_high])
        cdef Point other = Point(float_at(b.low if is_high else b.high), b.gaps[not is_high])
        if fabs(new.gap - other.gap) < b.span and b.interpolations < MAX_INTERPOLATIONS:
            x = new.x + interpolated(new, other, b.replaced, abs(b.streak)) * (other.x - new.x)
            if fabs(x) < INFINITY:
                b.interpolations += 1
                return float_at(min(max(rank_of(x), b.low + 1), b.high - 1))
        return float_at(split(b))
