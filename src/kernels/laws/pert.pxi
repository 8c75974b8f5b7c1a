# PERT: a beta on [left, right], with 1 plus the weight's share on each side of the mode as shapes.

from driver.law cimport Column, column, EVERYWHERE, FLOAT32_ONLY, Kernel, REAL, RealsOut
from engine.source cimport new_reals, Reals, Source
from libc.math cimport fabs
from vecmath.elementary cimport at_least, at_most, exp, log, LOG_TINY, TINY
from vecmath.wide cimport log_ratio
# From core/columns.pxi: any_varies
# From core/functions.pxi: describe, functions, Query, real_at, ROW
# From core/registry.pxi: ANY_REAL, define, DRAWS, FUNCTIONS, in_c, law, relate, rule
# From laws/beta.pxi: beta_densities
# From laws/gamma.pxi: gamma_pair
# From laws/triangular.pxi: are_triangles, is_triangle, triangle_fits_float32, triangular_ends
# From laws/uniform.pxi: part_way, share_of
# From special/expansions.pxi: Cases
# From special/incomplete.pxi: beta_shapes, copy_tails, incomplete_betas, new_cases
# From special/inverses.pxi: inverse_betas


cdef void pert_shapes(const Column* args, Py_ssize_t n, RealsOut a, RealsOut b) noexcept nogil:
    for i in range(n):
        left, mode, right = args[0].real[i], args[1].real[i], args[2].real[i]
        a[i] = 1 + args[3].real[i] * share_of(left, mode, left, right)
        b[i] = 1 + args[3].real[i] * share_of(mode, right, left, right)


cdef void place_odds(const Column* args, Py_ssize_t n, RealsOut x) noexcept nogil:
    """From the nearer end."""
    for i in range(n):
        left, right, odds = args[0].real[i], args[2].real[i], x[i]
        share = at_most(odds, 1) / (1 + odds)
        x[i] = part_way(left, right, share) if odds < 1 else part_way(right, left, share)


cdef void pert_block(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Reals a = new_reals(&source), b = new_reals(&source), y = new_reals(&source)
    cdef bint varies = any_varies(args, 4)
    pert_shapes(args, n, a, b)
    gamma_pair(source, column(a, varies), column(b, varies), n, out, y, NULL)
    for i in range(n):
        out[i] /= at_least(y[i], TINY)
    place_odds(args, n, out)


cdef inline double log_width(Query q, Py_ssize_t i) noexcept nogil:
    return log_ratio(0.5 * real_at(q, 2, i) - 0.5 * real_at(q, 0, i), 0.5)


cdef Cases* pert_cases(Query* given) noexcept nogil:
    cdef Cases* c = new_cases(&given.source)
    cdef Query q = given[0]
    pert_shapes(q.args, q.n, c.a, c.b)
    beta_shapes(c, q.n, any_varies(q.args, 4))
    for i in range(q.n):
        left, right = real_at(q, 0, i), real_at(q, 2, i)
        x, y = share_of(left, q.x[i], left, right), share_of(q.x[i], right, left, right)
        c.x[i], c.y[i], c.offset[i] = x, y, c.b[i] * x - c.a[i] * y
        room = at_most(q.x[i] - left, right - q.x[i])
        c.log_least[i] = log(room) - log_width(q, i)  # read only where the share underflows
    return c


cdef void pert_log_density(Query q, RealsOut out) noexcept nogil:
    beta_densities(pert_cases(&q), q.n, any_varies(q.args, 4), out)
    for i in range(q.n):
        out[i] -= log_width(q, i)


cdef void pert_tails(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = pert_cases(&q)
    incomplete_betas(q.source, c, q.n)
    copy_tails(c, 1, q.n, out)


cdef void pert_quantiles(Query q, RealsOut out) noexcept nogil:
    cdef Cases* c = pert_cases(&q)
    inverse_betas(q, c, out)
    place_odds(q.args, q.n, out)
    for i in range(q.n):
        log_odds = out[ROW + i]
        if LOG_TINY > -fabs(log_odds):
            room = exp(log_width(q, i) - fabs(log_odds))
            out[i] = real_at(q, 0, i) + room if log_odds < 0 else real_at(q, 2, i) - room


if DRAWS:
    law = define(
        "pert", REAL, <Kernel>pert_block,
        {
            "left": ANY_REAL, "mode": ANY_REAL, "right": ANY_REAL,
            "weight": rule("in [0, 1e300]", 0, 1e300),
        },
    )
    relate(
        law, is_triangle, "left <= mode <= right and left < right must hold", EVERYWHERE,
        are_triangles,
    )
    relate(
        law, triangle_fits_float32, "both ends must be within the range of float32", FLOAT32_ONLY
    )
    in_c(law, "pert")

if FUNCTIONS:
    functions = describe("pert", REAL, 4, pert_log_density, pert_tails, pert_quantiles)
    functions.ends = triangular_ends
