# Many quantiles of one law, from polynomials that are fitted to a thousand of them.
#
# A piece is a quarter of a binade of the level, so the level's leading bits name it. Its polynomial
# interpolates at Chebyshev's extrema, and is exact at the piece's inner end, which for a symmetric
# law keeps the digits of quantiles next to the median. A piece that misses the tolerance is left to
# the law's own method, as are the rare levels beyond all the pieces.

from driver.law cimport RealsOut
from engine.source cimport new_positions, Positions
from libc.math cimport fabs, INFINITY, NAN
from libc.stdint cimport uint64_t
from vecmath.bits cimport find, from_bits, to_bits, two_to
from vecmath.elementary cimport at_most, sincospi, TINY
# From core/columns.pxi: gather, scatter
# From core/functions.pxi: Functions, is_upper, new_rows, Query, ROW
# From methods/quantiles.pxi: quantiles_at


cdef enum:
    FIT_PIECES = 36  # on each side: down to a level of 2^-10
    FIT_TERMS = 12

cdef const double FIT_TOLERANCE = 1e-13  # for the last term, which is some 18 times the error


cdef inline double fit_node(int j) noexcept nogil:
    """From 0 at the inner end of a piece to 1 at the outer."""
    return 0.5 + 0.5 * sincospi(j / (FIT_TERMS - 1.0) - 0.5).sin


cdef inline uint64_t piece_of(double level) noexcept nogil:
    return (to_bits(0.5) - 1 - to_bits(level)) >> 50


cdef inline double inner_end(uint64_t piece) noexcept nogil:
    return from_bits(to_bits(0.5) - (piece << 50))


def levels_to_fit():
    return [
        inner_end(piece) + (inner_end(piece + 1) - inner_end(piece)) * fit_node(j)
        for piece in range(<uint64_t>FIT_PIECES) for j in range(<int>FIT_TERMS)
    ]


cdef void fit_piece(const double* levels, const double* x, double* terms) noexcept nogil:
    """Coefficients of powers of the distance from the inner end; or NaN."""
    cdef double smallest = INFINITY, width = levels[0] - levels[FIT_TERMS - 1]
    cdef int j, k
    for j in range(FIT_TERMS):
        terms[j] = x[j]
        if j or x[0] != 0:
            smallest = at_most(x[j] if x[1] > 0 else -x[j], smallest)
    for k in range(1, FIT_TERMS):  # Newton's divided differences
        for j in range(FIT_TERMS - 1, k - 1, -1):
            terms[j] = (terms[j] - terms[j - 1]) / ((levels[j - k] - levels[j]) / width)
    last = fabs(terms[FIT_TERMS - 1]) * two_to(3 - 2 * FIT_TERMS)
    smallest = smallest / fit_node(1) if x[0] == 0 else smallest
    for k in range(FIT_TERMS - 2, -1, -1):
        for j in range(k, FIT_TERMS - 1):
            terms[j] -= terms[j + 1] * ((levels[0] - levels[k]) / width)
    if not (last <= FIT_TOLERANCE * smallest and smallest > TINY):
        terms[0] = NAN


def fit_quantiles(cnp.ndarray levels, cnp.ndarray quantiles):
    """From the lower quantiles at `levels_to_fit` and then the upper, a table to end a request."""
    cdef double table[2 * FIT_PIECES * FIT_TERMS]
    cdef int start
    for piece in range(2 * FIT_PIECES):
        start = piece * FIT_TERMS
        fit_piece(
            <double*>levels.data + start % (FIT_PIECES * FIT_TERMS),
            <double*>quantiles.data + start, table + start,
        )
    return (<char*>table)[:sizeof(table)]


cdef Py_ssize_t try_fitted(
    const double* table, const double* levels, Py_ssize_t n, Positions where, RealsOut out
) noexcept nogil:
    """Lists the positions that the table does not serve, and returns their number."""
    cdef const double* c
    cdef uint64_t piece
    for i in range(n):
        p = fabs(levels[i])
        piece = min(piece_of(p), <uint64_t>FIT_PIECES - 1)
        s = (inner_end(piece) - p) / (inner_end(piece) - inner_end(piece + 1))
        c = table + (piece + FIT_PIECES * is_upper(levels[i])) * FIT_TERMS
        s2 = s * s
        high = (c[8] + s * c[9]) + s2 * (c[10] + s * c[11])
        middle = (c[4] + s * c[5]) + s2 * (c[6] + s * c[7]) + s2 * s2 * high
        x = c[0] + s * (c[1] + s * (c[2] + s * c[3] + s2 * middle))
        out[i] = x if piece == piece_of(p) and x == x else INFINITY
    return find(out, n, to_bits(INFINITY), where)


cdef void fitted_quantiles(
    const Functions* f, Query q, const double* table, RealsOut out
) noexcept nogil:
    cdef Positions where = new_positions(&q.source)
    cdef double* rest = new_rows(&q.source, 3)
    cdef Py_ssize_t m = try_fitted(table, q.x, q.n, where, out)
    if m:
        gather(q.x, where, m, m, rest + 2 * ROW)
        q.x, q.n = rest + 2 * ROW, m
        quantiles_at(f, q, rest)
        scatter(rest, where, m, out)
