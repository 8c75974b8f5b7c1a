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
    CHECKS = 3
    VALUES = 2
    POWERS = VALUES + TERMS
    WIDTH = POWERS + TERMS
    GROUP = 32
    FIRST_STEPS = 3  # measured: from a straight line between nodes, these nearly always do
    MORE_STEPS = 4

cdef const double TOLERANCE = 1e-14  # of the last two terms, relative to the least value
cdef const double ROUNDING = 3e-16   # of a value or a node
cdef const double LAST_STEP = 1e-8   # in t. It leaves about its square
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
# Equal jumps can cancel in the last terms, so the polynomial is also tried between its nodes.
cdef double CHECKED[CHECKS]
CHECKED[:] = [-0.7236067977, 0.0381966011, 0.5854101966]
NODES = 0.5 + 0.5 * np.append(T, CHECKED)
END = LAST  # the place of the panel's upper end among them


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
        error = fabs(series[LAST]) + fabs(series[LAST - 1])
        for j in range(CHECKS):
            rise = 0.0
            for k in range(LAST, -1, -1):
                rise = rise * CHECKED[j] + rows[i, POWERS + k]
            error = at_least(0.25 * fabs(rise - (values[i, TERMS + j] - least)), error)
        errors[i] = error / allowed if size < 1e9 else NAN
    return np.asarray(rows), np.asarray(errors)


# One level on its way to its point.
ctypedef struct Root:
    const double* row
    double level
    double t
    double step
    double slope


cdef inline void newton_step(Root* root) noexcept nogil:
    """The even and the odd powers are summed apart, which halves the chain of dependent steps."""
    cdef const double* c = root.row + POWERS
    cdef double t = root.t, square = t * t, even = c[LAST - 1], odd = c[LAST], d_even = 0, d_odd = 0
    cdef int k
    for k in range(LAST - 3, -1, -2):
        d_even, d_odd = d_even * square + even, d_odd * square + odd
        even, odd = even * square + c[k], odd * square + c[k + 1]
    root.slope = odd + 2 * t * (d_even + t * d_odd)
    root.step = ((root.level - root.row[VALUES]) - even - t * odd) / root.slope
    root.t = t + root.step


cdef inline double point_of(Root* root) noexcept nogil:
    cdef const double* row = root.row
    cdef double least = row[VALUES], most = row[VALUES + LAST]
    if not least * (1 + MARGIN) + ROUNDING < root.level < most * (1 - MARGIN) - ROUNDING:
        return NAN
    for _ in range(<int>MORE_STEPS):
        if fabs(root.step) < LAST_STEP:
            if fabs(root.t) < 1 and root.slope > 1e-3 * (most - least):  # else it is too flat
                return row[0] + (0.5 + 0.5 * root.t) * (row[1] - row[0])
            break
        newton_step(root)
    return NAN


cdef void solve_group(
    const double* rows, Py_ssize_t count, const double* levels, Py_ssize_t n, double* out
) noexcept nogil:
    """Each pass is over the whole group, since the steps for one level wait for each other."""
    cdef Root roots[GROUP]
    cdef Py_ssize_t half, j
    for i in range(n):
        roots[i].row, roots[i].level = rows, levels[i]
    while count > 1:
        half = count >> 1
        for i in range(n):
            roots[i].row += half * WIDTH * (roots[i].row[half * WIDTH + VALUES] < levels[i])
        count -= half
    for i in range(n):
        values, j = roots[i].row + VALUES, 0
        for half in range(4):
            j += (8 >> half) * (values[j + (8 >> half)] < levels[i])
        j = min(j, <Py_ssize_t>LAST - 1)
        share = (levels[i] - values[j]) / (values[j + 1] - values[j])
        roots[i].t = T[j] + (T[j + 1] - T[j]) * share
    for _ in range(<int>FIRST_STEPS):
        for i in range(n):
            newton_step(roots + i)
    for i in range(n):
        out[i] = point_of(roots + i)


def solve(const double[:, ::1] rows, const double[::1] levels):
    """The rows are in order. NaN where no panel serves a level."""
    cdef double[::1] x = np.full(len(levels), NAN)
    cdef Py_ssize_t count = len(rows), n = len(levels), start = 0
    with nogil:
        while count and start < n:
            solve_group(&rows[0, 0], count, &levels[start], min(n - start, GROUP), &x[start])
            start += GROUP
    return np.asarray(x)
