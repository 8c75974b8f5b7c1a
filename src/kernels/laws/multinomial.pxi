# Multinomial: each count is a binomial share of the trials that remain.
#
# A share is a category's probability given that no earlier one came up. Above 1/2 it is stored as
# its complement with a minus sign, which keeps the digits that 1 - share would lose.

from driver.law cimport Column, column, CountsOut, INTEGER, Kernel
from engine.lanes cimport LANES
from engine.source cimport (
    BLOCK, Counts, interrupted, new_buffers, new_counts, new_reals, Reals, Source,
)
from libc.math cimport fabs, signbit
from libc.stdint cimport int64_t
from libc.string cimport memcpy, memset
from vecmath.bits cimport to_bits
from vecmath.elementary cimport at_least, at_most, SMALLEST
# From core/registry.pxi: ARRAY, COUNT, define, DRAWS
# From laws/binomial.pxi: next_binomial, rarer_outcomes
# From methods/alias.pxi: alias_rows
# From methods/in_turn.pxi: share_in_turn
# From methods/rows.pxi: HALVING_MIN_CATEGORIES


cdef inline double lesser_share(double own, double rest) noexcept nogil:
    return at_most(own, rest) / at_least(own + rest, SMALLEST)


cdef int64_t next_share(Source source, int64_t trials, double p) noexcept nogil:
    return next_binomial(source, trials, p)


cdef void binomial_shares(
    Source source, Column trials, Column p, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Py_ssize_t i
    if n >= LANES:
        rarer_outcomes(source, trials, p, False, n, out)
        return
    for i in range(n):
        out[i] = next_share(source, trials.integer[i], p.real[i])


cdef void multinomial_row(
    Source source, int64_t left, const double* shares, Py_ssize_t dim, CountsOut out
) noexcept nogil:
    cdef Py_ssize_t j = 0
    cdef int64_t k
    while j < dim - 1 and left:
        k = next_binomial(source, left, fabs(shares[j]))
        out[j] = left - k if signbit(shares[j]) else k
        left, j = left - out[j], j + 1
        if j % BLOCK == 0 and interrupted(source):
            return
    memset(out + j, 0, (dim - 1 - j) * sizeof(int64_t))
    out[dim - 1] = left


cdef inline int64_t next_part(Source source, int64_t n, double own, double rest) noexcept nogil:
    """How many of n trials fall to `own`, where the odds are `own` to `rest`."""
    cdef int64_t k = next_share(source, n, lesser_share(own, rest))
    return n - k if own > rest else k


cdef void split_level(
    Source source, const double* hit, const double* miss, const int64_t* counts, Py_ssize_t n,
    CountsOut halves,
) noexcept nogil:
    """Share each of n counts between two neighbouring groups of categories."""
    cdef Reals p = new_reals(&source)
    cdef Counts k = new_counts(&source)
    cdef Py_ssize_t i
    for i in range(n):
        p[i] = lesser_share(hit[2 * i], miss[2 * i] * hit[2 * i + 1])
    binomial_shares(source, column(counts, True), column(p, True), n, k)
    for i in range(n):
        halves[2 * i] = counts[i] - k[i] if hit[2 * i] > miss[2 * i] * hit[2 * i + 1] else k[i]
        halves[2 * i + 1] = counts[i] - halves[2 * i]


cdef int64_t multinomial_by_halves(
    Source source, int64_t left, const double* shares, Py_ssize_t n, CountsOut out
) noexcept nogil:
    """The counts of the next n <= BLOCK categories. Returns the trials that they leave.

    Group i of a binary tree has the groups 2 i and 2 i + 1 as its halves. A trial that has passed
    every earlier category falls in it with chance hit[i], and passes it with chance miss[i].
    """
    cdef Reals hit = <Reals>new_buffers(&source, 2), miss = <Reals>new_buffers(&source, 2)
    cdef Counts counts = <Counts>new_buffers(&source, 2)
    cdef Py_ssize_t leaves = alias_rows(n), level = leaves, i
    cdef double size
    for i in range(n):
        size = fabs(shares[i])
        hit[leaves + i] = 1 - size if to_bits(shares[i]) >> 63 else size
        miss[leaves + i] = size if to_bits(shares[i]) >> 63 else 1 - size
    for i in range(n, leaves):
        hit[leaves + i], miss[leaves + i] = 0, 1
    while level > 1:
        level //= 2
        for i in range(level, 2 * level):
            hit[i] = hit[2 * i] + miss[2 * i] * hit[2 * i + 1]
            miss[i] = miss[2 * i] * miss[2 * i + 1]
    counts[1] = next_part(source, left, hit[1], miss[1])
    while level < leaves:
        i = 2 * level
        split_level(source, hit + i, miss + i, counts + level, level, counts + i)
        level = i
    memcpy(out, counts + leaves, n * sizeof(int64_t))
    return left - counts[1]


cdef void one_multinomial(
    Source source, int64_t left, const double* shares, Py_ssize_t dim, int64_t* out
) noexcept nogil:
    cdef Py_ssize_t done = 0, n
    if dim < HALVING_MIN_CATEGORIES or left < dim:  # the chain is quick over zeros
        multinomial_row(source, left, shares, dim, out)
        return
    while done < dim and not interrupted(source):
        n = min(dim - done, <Py_ssize_t>BLOCK)
        left = multinomial_by_halves(source, left, shares + done, n, out + done)
        done += n


cdef void next_category(
    Source source, const Column* args, Py_ssize_t j, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef const int64_t* left = args[0].integer
    cdef const double* shares = args[2].real + j
    cdef Py_ssize_t dim = args[3].integer[0], i
    cdef Counts flipped = new_counts(&source)
    cdef Reals p = new_reals(&source)
    for i in range(n):
        p[i] = shares[args[1].integer[i] * dim]
        p[i], flipped[i] = fabs(p[i]), -<int64_t>(to_bits(p[i]) >> 63)
    binomial_shares(source, args[0], column(p, args[1].varies), n, out)
    for i in range(n):
        out[i] += (left[i] - out[i] - out[i]) & flipped[i]


cdef void multinomial_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef const int64_t* row = args[1].integer
    cdef Py_ssize_t dim = args[3].integer[0], i
    if n >= LANES:
        share_in_turn(next_category, True, source, args, n, out)
        return
    for i in range(n):
        one_multinomial(source, args[0].integer[i], args[2].real + row[i] * dim, dim, out + i * dim)


if DRAWS:
    define(
        "multinomial", INTEGER, <Kernel>multinomial_block,
        {"n": COUNT, "row": COUNT, "shares": ARRAY, "dim": COUNT},
    )
