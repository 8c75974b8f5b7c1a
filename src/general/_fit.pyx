"""Polynomial pieces of a quantile function, from values of a density or a cdf.

Derflinger, Hoermann and Leydold, "Random variate generation by numerical inversion when only the
density is known", ACM TOMACS 20 (2010). Unlike the paper, each piece first gets a Chebyshev series
of its cdf, so that fitting and testing the inverse need no further values of the density. Within
a piece, s runs over [0, 1] with x, and t with the probability.
"""

from libc.math cimport INFINITY, fabs, nextafter, sqrt

import numpy as np

cdef enum:
    ORDER = 16  # of the series
    DEGREE = 5  # of the inverse; the kernel's rows have room for this
    TESTS = 3   # between two neighbouring nodes of the inverse

cdef const double TEST_MARGIN = 1.1  # the largest error falls between two tests


cdef double COSINES[2 * ORDER]  # of pi k / ORDER, by halving angles: the same on every machine
cdef double KNOTS[DEGREE + 1]   # (1 - cos(pi k / DEGREE)) / 2


cdef void tabulate_nodes() noexcept:
    cdef int k, step = ORDER // 2
    cdef double half = 0, root = sqrt(5.0)
    COSINES[0], COSINES[ORDER // 2], COSINES[ORDER] = 1, 0, -1
    while step > 1:
        step, half = step // 2, sqrt(0.5 + 0.5 * half)
        for k in range(step, ORDER, 2 * step):
            COSINES[k] = (COSINES[k - step] + COSINES[k + step]) / (2 * half)
    for k in range(1, ORDER):
        COSINES[ORDER + k] = -COSINES[k]
    KNOTS[:] = [0, (3 - root) / 8, (5 - root) / 8, (3 + root) / 8, (5 + root) / 8, 1]


tabulate_nodes()
NODES = np.array([0.5 - 0.5 * COSINES[k] for k in range(ORDER + 1)])


cdef void resample(const double* s, const double* y, double* at_nodes) noexcept nogil:
    """Rounding has moved the nodes to s. The barycentric formula moves the values back."""
    cdef double weight[ORDER + 1]
    cdef double node, top, bottom, term
    cdef int j, k
    for j in range(ORDER + 1):
        term = 1
        for k in range(ORDER + 1):
            term *= s[j] - s[k] if k != j else 1.0
        weight[j] = 1 / term
    for k in range(ORDER + 1):
        node, top, bottom = 0.5 - 0.5 * COSINES[k], 0, 0
        for j in range(ORDER + 1):
            if s[j] == node:
                top, bottom = y[j] - y[k], 1
                break
            term = weight[j] / (node - s[j])
            top, bottom = top + term * (y[j] - y[k]), bottom + term
        at_nodes[k] = y[k] + top / bottom


cdef void expand(const double* y, double* series) noexcept nogil:
    """Chebyshev coefficients in the variable 1 - 2 s."""
    cdef int j, k
    for k in range(ORDER + 1):
        series[k] = 0.5 * (y[0] + y[ORDER] * COSINES[k * ORDER % (2 * ORDER)])
        for j in range(1, ORDER):
            series[k] += y[j] * COSINES[j * k % (2 * ORDER)]
        series[k] *= (2.0 if 0 < k < ORDER else 1.0) / ORDER
    series[ORDER + 1] = series[ORDER + 2] = 0


cdef void integrate(double* series) noexcept nogil:
    """Over s, up to a constant."""
    cdef double before = 2 * series[0]
    cdef int k
    for k in range(1, ORDER + 2):
        before, series[k] = series[k], (series[k + 1] - before) / (4 * k)


cdef double series_at(const double* series, double s) noexcept nogil:
    cdef double z = 1 - 2 * s, last = 0, before = 0
    cdef int k
    for k in range(ORDER + 1, 0, -1):
        last, before = series[k] + 2 * z * last - before, last
    return z * last - before


cdef void interpolate(const double* t, double* c) noexcept nogil:
    """The powers of the polynomial that takes each t to its knot, by Newton's differences."""
    cdef int j, k
    for k in range(DEGREE + 1):
        c[k] = KNOTS[k]
    for j in range(1, DEGREE + 1):
        for k in range(DEGREE, j - 1, -1):
            c[k] = (c[k] - c[k - 1]) / (t[k] - t[k - j])
    for j in range(DEGREE - 1, -1, -1):
        for k in range(j, DEGREE):
            c[k] -= t[j] * c[k + 1]


cdef bint rises(const double* c) noexcept nogil:
    """Whether every Bernstein coefficient of the derivative is positive."""
    cdef double b[DEGREE]
    cdef double choose = 1
    cdef int j, k
    for k in range(DEGREE):
        b[k] = (k + 1) * c[k + 1] / choose
        choose *= (DEGREE - 1.0 - k) / (k + 1)
    for j in range(1, DEGREE):
        for k in range(DEGREE - 1, j - 1, -1):
            b[k] += b[k - 1]
    for k in range(DEGREE):
        if not b[k] > 0:
            return False
    return True


cdef double invert_series(const double* series, double mass, double* c) noexcept nogil:
    """Fits s as a polynomial in t. Returns the largest error in probability, or inf."""
    cdef double t[DEGREE + 1]
    cdef double start = series_at(series, 0), worst = 0, test, s
    cdef int i, j, k
    for k in range(DEGREE + 1):
        t[k] = (series_at(series, KNOTS[k]) - start) / mass
        if k and not t[k] > t[k - 1]:
            return INFINITY
    interpolate(t, c)
    if not rises(c):
        return INFINITY
    for k in range(DEGREE):
        for i in range(1, TESTS + 1):
            test, s = t[k] + (t[k + 1] - t[k]) * i / (TESTS + 1), 0
            for j in range(DEGREE, -1, -1):
                s = s * test + c[j]
            worst = max(worst, fabs(series_at(series, s) - start - test * mass))
    return TEST_MARGIN * worst


ctypedef struct Piece:
    double mass
    double mass_error
    double error  # of the inverse
    double c[DEGREE + 1]


cdef void fit_piece(
    double low, double high, const double* x, const double* values, bint cumulative, Piece* piece
) noexcept nogil:
    cdef double s[ORDER + 1]
    cdef double y[ORDER + 1]
    cdef double at_nodes[ORDER + 1]
    cdef double series[ORDER + 3]
    cdef double width = high - low, least = INFINITY, most = 0, total = 0, doubt
    cdef bint distinct = True
    cdef int k
    for k in range(ORDER + 1):
        s[k] = (x[k] - low) / width
        y[k] = values[k] - values[0] if cumulative else values[k] * width
        least, most, total = min(least, y[k]), max(most, y[k]), total + y[k]
        distinct &= k == 0 or s[k] > s[k - 1]
    piece.mass, piece.error = y[ORDER] if cumulative else total / (ORDER + 1), INFINITY
    doubt = most - least
    if distinct:
        resample(s, y, at_nodes)
        expand(at_nodes, series)
        doubt = fabs(series[ORDER - 2]) + fabs(series[ORDER - 1]) + fabs(series[ORDER])
        if not cumulative:
            integrate(series)
            piece.mass = max(series_at(series, 1) - series_at(series, 0), 0)
        piece.error = invert_series(series, piece.mass, piece.c) + 2 * doubt * cumulative
    piece.mass_error = 0 if cumulative else doubt
    if not piece.error < piece.mass:  # a straight line cannot be further off than the mass
        piece.error = most - least if cumulative or not distinct else piece.mass
        for k in range(DEGREE + 1):
            piece.c[k] = k == 1
    if nextafter(low, INFINITY) >= high:  # what is left is rounding to doubles
        piece.error = piece.mass_error = 0
    for k in range(1, DEGREE + 1):
        piece.c[k] *= width
    piece.c[0] = low
    if cumulative and nextafter(low, INFINITY) >= high:  # a jump: its mass is at the upper float
        piece.c[0], piece.c[1] = high, 0


def fit(
    const double[::1] low, const double[::1] high, const double[:, ::1] x,
    const double[:, ::1] values, bint cumulative,
):
    """A row for each piece: its mass, that mass's error, its inverse's error, and x in powers of t.

    Each row of `x` holds points near ``low + (high - low) * NODES``.
    """
    result = np.empty((low.shape[0], sizeof(Piece) // sizeof(double)))
    cdef double[:, ::1] rows = result
    cdef Py_ssize_t i
    with nogil:
        for i in range(low.shape[0]):
            fit_piece(low[i], high[i], &x[i, 0], &values[i, 0], cumulative, <Piece*>&rows[i, 0])
    return result
