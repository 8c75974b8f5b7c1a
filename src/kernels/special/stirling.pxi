# Stirling's error over a block. A table look-up would keep a whole loop from vectorising.

from driver.law cimport column, RealsOut
from engine.source cimport BLOCK, Counts, new_counts, new_reals, Reals, Source
from vecmath.elementary cimport as_integer, at_most
from vecmath.series cimport STIRLING_ERRORS
from vecmath.special cimport log_rising_excess, STIRLING_MIN, stirling_series
# From core/columns.pxi: any_below


cdef void stirling_errors(
    Source source, const double* x, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """As `stirling_error_whole`."""
    cdef Counts rows = new_counts(&source)
    if not any_below(column(x, True), STIRLING_MIN + 1, n):
        for i in range(n):
            out[i] = stirling_series(x[i])
        return
    for i in range(n):
        rows[i] = as_integer(at_most(x[i] if x[i] > 1 else 1.0, STIRLING_MIN)) - 1
    for i in range(n):
        out[i] = STIRLING_ERRORS[rows[i]]
    for i in range(n):
        series = stirling_series(x[i])
        out[i] = series if x[i] > STIRLING_MIN else out[i]


cdef void log_rising_excesses(
    Source source, const double* x, const double* j, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """`log_rising_excess`, from whole x. A caller lays several factorials' cases end to end."""
    cdef Reals y = new_reals(&source), start = new_reals(&source)
    cdef Py_ssize_t m
    while n:
        m = min(n, <Py_ssize_t>BLOCK)
        for i in range(m):
            y[i] = x[i] + j[i]
        stirling_errors(source, x, m, start)
        stirling_errors(source, y, m, out)
        for i in range(m):
            out[i] = log_rising_excess(x[i], j[i], out[i] - start[i])
        x, j, out, n = x + m, j + m, out + m, n - m
