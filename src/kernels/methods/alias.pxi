# Alias tables, in integer arithmetic.
#
# Walker, "An efficient method for generating discrete random variables with general
# distributions", ACM TOMS 3 (1977); built in one sweep as in Huebschle-Schneider and Sanders,
# "Parallel weighted random sampling", ACM TOMS 48 (2022).
#
# A table has 2^b rows. A row is one word: a threshold above the b bits of its alias. Every
# probability is a whole multiple of 2^-63, which is zero only for a weight of zero.

from driver.law cimport CountsOut
from engine.source cimport new_positions, new_words, next_word, Positions, Source, Words
from libc.stdint cimport int64_t, uint32_t, uint64_t
from vecmath.bits cimport look_up_halves, two_to
# From core/words.pxi: fill_words


cdef inline Py_ssize_t alias_rows(Py_ssize_t outcomes) noexcept nogil:
    cdef Py_ssize_t rows = 2
    while rows < outcomes:
        rows *= 2
    return rows


# The set-up of a table, whose passes can be made a stretch at a time.
ctypedef struct Apportioning:
    double total  # of the weights
    double lost   # by rounding in that sum
    uint64_t given
    Py_ssize_t heaviest


cdef void add_weights(
    Apportioning* a, const double* weights, Py_ssize_t start, Py_ssize_t stop
) noexcept nogil:
    """Kahan's compensated sum."""
    cdef double total = a.total, lost = a.lost, term, updated
    cdef Py_ssize_t i
    for i in range(start, stop):
        term = weights[i] - lost
        updated = total + term
        lost = (updated - total) - term
        total = updated
    a.total, a.lost = total, lost


cdef double accurate_sum(const double* x, Py_ssize_t n) noexcept nogil:
    cdef Apportioning a = Apportioning(0, 0, 0, 0)
    add_weights(&a, x, 0, n)
    return a.total


cdef void apportion(
    Apportioning* a, const double* weights, Py_ssize_t n, Py_ssize_t start, Py_ssize_t stop,
    uint64_t* masses, uint64_t* table,
) noexcept nogil:
    """Whole masses in proportion to the n weights, for the rows from `start` to `stop`.

    After the last row they sum to exactly 2^63. Each row starts as its own alias.
    """
    cdef double scale = two_to(63) / a.total, most = weights[a.heaviest]
    cdef uint64_t given = a.given
    cdef Py_ssize_t i, heaviest = a.heaviest
    for i in range(start, min(stop, n)):
        masses[i] = max(<uint64_t>(weights[i] * scale), <uint64_t>(weights[i] > 0))
        given += masses[i]
        if weights[i] > most:
            heaviest, most = i, weights[i]
    for i in range(max(start, n), stop):
        masses[i] = 0
    for i in range(start, stop):
        table[i] = i
    a.given, a.heaviest = given, heaviest
    if stop == alias_rows(n):
        masses[heaviest] += (<uint64_t>1 << 63) - given


cdef Py_ssize_t sweep_alias(
    uint64_t* masses, uint64_t* table, Py_ssize_t rows, Py_ssize_t start, Py_ssize_t stop,
    Py_ssize_t heavy,
) noexcept nogil:
    """Fill rows from `start` to `stop`. Takes and returns the position of the donor."""
    cdef uint64_t capacity = (<uint64_t>1 << 63) // rows
    cdef Py_ssize_t i, light
    for i in range(start, stop):
        light = i
        while masses[light] < capacity:
            while masses[heavy] <= capacity:
                heavy += 1
            table[light] = masses[light] * rows + heavy
            masses[heavy] -= capacity - masses[light]
            masses[light] = capacity
            if heavy < i:  # the sweep has passed the donor, which may have become light
                light = heavy
    return heavy


cdef void build_alias(
    const double* weights, Py_ssize_t n, uint64_t* masses, uint64_t* table
) noexcept nogil:
    """`masses` is work space. Both it and `table` have `alias_rows(n)` entries."""
    cdef Apportioning a = Apportioning(0, 0, 0, 0)
    add_weights(&a, weights, 0, n)
    apportion(&a, weights, n, 0, alias_rows(n), masses, table)
    sweep_alias(masses, table, alias_rows(n), 0, alias_rows(n), 0)


cdef inline int64_t alias_lookup(
    const uint64_t* table, uint64_t last_row, uint64_t word
) noexcept nogil:
    """The word's low bits choose a row, and its high bits meet the threshold."""
    cdef uint64_t entry = table[word & last_row]
    cdef uint64_t keep = -(((word >> 1 | last_row) - entry) >> 63)
    return ((word & keep) | (entry & ~keep)) & last_row


# The first 32 bits of a word nearly always decide between a row and its alias.
# So a table may be followed by its heads: 32 bits for each row,
# the leading bits of the threshold above the alias. Only a tie needs the rest.

cdef enum:
    HEADS_MAX_ROWS = 65536  # estimate: with more, ties are too common


cdef inline Py_ssize_t size_with_heads(Py_ssize_t rows) noexcept nogil:
    return rows + rows // 2 if rows <= HEADS_MAX_ROWS else rows


cdef void append_heads(uint64_t* table, Py_ssize_t rows) noexcept nogil:
    cdef uint32_t* heads = <uint32_t*>(table + rows)
    cdef Py_ssize_t i
    for i in range(rows if rows <= HEADS_MAX_ROWS else 0):
        heads[i] = <uint32_t>((table[i] >> 31 & -rows) | (table[i] & (rows - 1)))


cdef bint alias_pass(
    Source source, const uint64_t* table, uint32_t rows, int64_t first, uint32_t ordinary,
    Py_ssize_t n, CountsOut out,
) noexcept nogil:
    """Outcomes counted from `first`, by the heads. Returns False only if all are `ordinary`."""
    cdef Words words = new_words(&source)
    cdef Positions found = new_positions(&source)
    cdef const uint32_t* halves = <const uint32_t*>words
    cdef uint32_t* heads = <uint32_t*>found
    cdef uint32_t last = rows - 1, outcome, beyond = 0, tied = 0
    cdef uint64_t word
    cdef Py_ssize_t i
    fill_words(source, (n + 1) // 2, words)
    look_up_halves(<const uint32_t*>(table + rows), rows, halves, n, heads)
    for i in range(n):
        outcome = (halves[i] if (halves[i] | last) < heads[i] else heads[i]) & last
        out[i] = first + outcome
        beyond |= ordinary - 1 - outcome
        tied |= (halves[i] | last) == (heads[i] | last)
    for i in range(n if tied else 0):
        if (halves[i] | last) == (heads[i] | last):
            word = <uint64_t>(halves[i] & ~last) << 32 | (halves[i] & last)
            word |= (next_word(source) >> 32) * rows
            out[i] = first + alias_lookup(table, last, word)
    return beyond >> 31 | tied
