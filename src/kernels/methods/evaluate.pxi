# The functions that users call, as one kernel for the driver.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport Source
from libc.math cimport fabs, INFINITY, NAN
from libc.stdint cimport int64_t
from libc.string cimport memcpy
from vecmath.bits cimport from_bits, to_bits
from vecmath.elementary cimport at_most, exp, expm1, LN2, log
from vecmath.wide cimport floor, wide_integer
# From core/functions.pxi: described, Functions, new_rows, put, Query, ROW
# From core/registry.pxi: ANY_REAL, ARRAY, define, FUNCTIONS
# From methods/fitted_quantiles.pxi: fitted_quantiles
# From methods/quantiles.pxi: quantiles_at
# From methods/tails.pxi: count_tail_on, densities_at, log_tail_on, tail_on, tails_at


cdef enum:
    DENSITY, LOG_DENSITY, TAIL, LOG_TAIL, QUANTILE, QUANTILE_OF_LOG

ctypedef struct Request:
    const Functions* functions
    int64_t what
    int64_t side
    int64_t whole  # the arguments are int64
    int64_t fitted  # a table of fitted quantiles follows

REQUESTS = {
    "pdf": (DENSITY, 0), "logpdf": (LOG_DENSITY, 0), "cdf": (TAIL, 1), "sf": (TAIL, -1),
    "logcdf": (LOG_TAIL, 1), "logsf": (LOG_TAIL, -1), "ppf": (QUANTILE, 1), "isf": (QUANTILE, -1),
    "ppf_of_log": (QUANTILE_OF_LOG, 1), "isf_of_log": (QUANTILE_OF_LOG, -1),
}


def request(str law_name, str function, bint whole, bytes table=b""):
    """The table that is the kernel's first argument."""
    what, side = REQUESTS[function]
    cdef const Functions* f = <Functions*><size_t>described[law_name]
    cdef Request made = Request(f, what, side, whole, len(table) > 0)
    return (<char*>&made)[:sizeof(Request)] + table


cdef Query as_counts(Query q, bint whole, RealsOut rows) noexcept nogil:
    if whole:
        for i in range(q.n):
            k = wide_integer((<const int64_t*>q.x)[i])
            put(rows, i, k.head, k.tail)
    else:
        for i in range(q.n):
            put(rows, i, floor(q.x[i]), 0)
    q.x, q.more = rows, rows + ROW
    return q


cdef void evaluate_density(const Request* asked, Query q, RealsOut out) noexcept nogil:
    cdef const Functions* f = asked.functions
    cdef bint logs = asked.what == LOG_DENSITY
    cdef double* rows = new_rows(&q.source, 2)
    cdef double nothing = -INFINITY if logs else 0.0
    if f.kind == REAL:
        densities_at(f, q, logs, out)
        return
    densities_at(f, as_counts(q, asked.whole, rows), logs, out)
    for i in range(0 if asked.whole else q.n):
        out[i] = nothing if rows[i] < q.x[i] else out[i]


cdef void evaluate_tail(const Request* asked, Query q, RealsOut out) noexcept nogil:
    cdef const Functions* f = asked.functions
    cdef double* rows = new_rows(&q.source, 2)
    cdef double* tails = new_rows(&q.source, 3)
    cdef double side = asked.side
    q.side = asked.side if asked.what == TAIL else 0
    tails_at(f, q if f.kind == REAL else as_counts(q, asked.whole, rows), tails)
    if asked.what == LOG_TAIL:
        for i in range(q.n):
            out[i] = log_tail_on(side, tails[i], tails[ROW + i])
    elif f.kind == REAL and not f.has_atoms:
        for i in range(q.n):
            out[i] = tail_on(side, tails[i], tails[ROW + i])
    else:
        for i in range(q.n):
            out[i] = count_tail_on(side, tails[i], tails[ROW + i])


cdef void evaluate_quantile(const Request* asked, Query q, RealsOut out) noexcept nogil:
    cdef double* levels = new_rows(&q.source, 2)
    cdef double* found = new_rows(&q.source, 2)
    cdef double side = asked.side
    if asked.what == QUANTILE:
        for i in range(q.n):
            u = q.x[i]
            level = side * fabs(u) if u <= 0.5 else -side * (1 - u)
            levels[i] = level if (u >= 0) & (u <= 1) else NAN
        q.side = asked.side
    else:
        for i in range(q.n):
            logs, other = q.x[i], fabs(expm1(q.x[i])) if q.x[i] <= 0 else NAN
            level, log_other = side * exp(logs), log(other)
            put(levels, i, level if logs < -LN2 else -side * other, at_most(log_other, logs))
        q.more = levels + ROW
    q.x = levels
    if asked.fitted:
        fitted_quantiles(asked.functions, q, <const double*>(asked + 1), out)
        return
    quantiles_at(asked.functions, q, found)
    if asked.functions.kind == REAL:
        memcpy(out, found, 8 * q.n)
        return
    for i in range(q.n):  # a count that is no double gives the next double up
        k = found[i]
        out[i] = from_bits(to_bits(k) + (1 if k > 0 else -1)) if found[ROW + i] > 0 else k


cdef void evaluate_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const Request* asked = <const Request*>args[0].table
    cdef Query q = Query(source, args + 2, args[1].real, NULL, n, 0)
    if asked.what >= QUANTILE:
        evaluate_quantile(asked, q, out)
    elif asked.what == TAIL or asked.what == LOG_TAIL:
        evaluate_tail(asked, q, out)
    else:
        evaluate_density(asked, q, out)


if FUNCTIONS:
    define("evaluate", REAL, <Kernel>evaluate_block, {"request": ARRAY, "x": ANY_REAL})
