# cython: infer_types=True
"""A rising function as Chebyshev polynomials on panels, and its inverse.

Within a panel t runs over [-1, 1]. Its row holds its ends, the values at its nodes, and the
coefficients of the powers of t. Those lose no digits, since a panel is kept only if its series
falls far more quickly than the coefficients of Chebyshev's polynomials grow.
"""

from libc.math cimport NAN, fabs

from vecmath.elementary cimport at_least, sincospi

import numpy as np

cdef enum:
    TERMS = 16
    LAST = TERMS - 1
    VALUES = 2
    POWERS = VALUES + TERMS
    WIDTH = POWERS + TERMS
    MAX_STEPS = 6

cdef const double TOLERANCE = 1e-14  # of the last two terms, relative to the least value
cdef const double ROUNDING = 3e-16   # of a value or a node
cdef const double MARGIN = 1e-13     # a level so near a panel's end may belong to a jump or a gap

cdef double T[TERMS]
cdef double TO_SERIES[TERMS][TERMS]
cdef double TO_POWERS[TERMS][TERMS]  # row k is Chebyshev's polynomial of that degree


cdef void tabulate() noexcept:
    cdef int j, k
    for j in range(TERMS):
        T[j] = sincospi(j / <double>LAST - 0.5).sin
    for k in range(TERMS):
        for j in range(TERMS):
            turn = k * (LAST - j) % (2 * LAST)
            weight = (1.0 if 0 < j < LAST else 0.5) * (1.0 if 0 < k < LAST else 0.5)
            TO_SERIES[k][j] = -T[min(turn, 2 * LAST - turn)] * weight * 2 / <double>LAST
            if k < 2:
                TO_POWERS[k][j] = j == k
            else:
                TO_POWERS[k][j] = (2 * TO_POWERS[k - 1][j - 1] if j else 0) - TO_POWERS[k - 2][j]


tabulate()
NODES = np.array([0.5 + 0.5 * T[j] for j in range(TERMS)])


def fit(const double[:, ::1] x, const double[:, ::1] values, double noise):
    """Each panel's row, and its error as a multiple of what is allowed.

    `noise` is an absolute error that the values may have.
    """
    cdef double[:, ::1] rows = np.zeros((len(x), WIDTH))
    cdef double[::1] errors = np.empty(len(x))
    cdef double series[TERMS]
    cdef int j, k
    for i in range(len(x)):
        least, most = values[i, 0], values[i, LAST]
        rows[i, 0], rows[i, 1] = x[i, 0], x[i, LAST]
        for k in range(TERMS):
            rows[i, VALUES + k], series[k] = values[i, k], 0
            for j in range(TERMS):
                series[k] += TO_SERIES[k][j] * (values[i, j] - least)
        for k in range(LAST, -1, -1):
            for j in range(TERMS):
                rows[i, POWERS + j] += series[k] * TO_POWERS[k][j]
        size = at_least(fabs(x[i, 0]), fabs(x[i, LAST])) / (x[i, LAST] - x[i, 0])
        allowed = TOLERANCE * least + ROUNDING * (most + (most - least) * size) + noise
        errors[i] = (fabs(series[LAST]) + fabs(series[LAST - 1])) / allowed if size < 1e9 else NAN
    return np.asarray(rows), np.asarray(errors)


cdef inline double newton_step(
    const double* c, double t, double rise, double* slope
) noexcept nogil:
    """The even and the odd powers are summed apart, which halves the chain of dependent steps."""
    cdef double square = t * t, even = c[LAST - 1], odd = c[LAST], d_even = 0, d_odd = 0
    cdef int k
    for k in range(LAST - 3, -1, -2):
        d_even, d_odd = d_even * square + even, d_odd * square + odd
        even, odd = even * square + c[k], odd * square + c[k + 1]
    slope[0] = odd + 2 * t * (d_even + t * d_odd)
    return (rise - even - t * odd) / slope[0]


cdef inline double solve_in(const double* row, double level) noexcept nogil:
    cdef const double* values = row + VALUES
    cdef double slope, mass = values[LAST] - values[0]
    cdef int j = 0, k
    if not values[0] * (1 + MARGIN) < level < values[LAST] * (1 - MARGIN):
        return NAN
    for k in range(4):
        j += (8 >> k) * (values[j + (8 >> k)] < level)
    t = T[j] + (T[j + 1] - T[j]) * (level - values[j]) / (values[j + 1] - values[j])
    for k in range(MAX_STEPS):
        step = newton_step(row + POWERS, t, level - values[0], &slope)
        t += step
        if k > 1 and fabs(step) < 1e-8:
            break
    if fabs(step) < 1e-8 and fabs(t) < 1 and slope > 1e-3 * mass:
        return row[0] + (0.5 + 0.5 * t) * (row[1] - row[0])
    return NAN


def solve(const double[:, ::1] rows, const double[::1] levels):
    """The rows are in order. NaN where no panel serves a level."""
    cdef double[::1] x = np.full(len(levels), NAN)
    cdef const double[::1] starts = np.ascontiguousarray(np.asarray(rows)[:, VALUES])
    cdef Py_ssize_t count = len(rows), n = len(levels), first, left
    with nogil:
        for i in range(n if count else 0):
            first, left = 0, count
            while left > 1:
                first += (left >> 1) * (starts[first + (left >> 1)] < levels[i])
                left -= left >> 1
            x[i] = solve_in(&rows[first, 0], levels[i])
    return np.asarray(x)
