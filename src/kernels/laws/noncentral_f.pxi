# Noncentral F: an F whose numerator is a noncentral chi-square.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport new_reals, Reals, Source
from libc.math cimport fabs, INFINITY, sqrt
from vecmath.elementary cimport at_least, log, SMALLEST, TINY
from vecmath.wide cimport log_ratio, product_minus, Wide, wide_sum
# From core/columns.pxi: any_varies, block_of_one, halved
# From core/functions.pxi: density_of_values, describe, log_at_zero, new_rows, positive_point, put,
#     Query, real_at, ROW, tails_of_values
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, NON_NEGATIVE, POSITIVE
# From laws/chisquare.pxi: is_ordinary_df, next_mean_square
# From laws/f.pxi: f_points, f_ratios, times_ratio
# From laws/noncentral_chisquare.pxi: next_noncentral, noncentral_shapes
# From methods/newton.pxi: search_positive
# From methods/poisson_mixture.pxi: about_centre, largest_term, new_terms, poisson_mixtures, Terms
# From special/expansions.pxi: Cases
# From special/incomplete.pxi: beta_shapes, new_cases
# From special/inverses.pxi: beta_starts, new_roots, Roots


cdef void noncentral_f_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals shape = new_reals(&source), a = new_reals(&source), b = new_reals(&source)
    cdef Column top = noncentral_shapes(source, args[0], args[2], n, shape)
    f_ratios(source, top, halved(args[0], n, a), halved(args[1], n, b), n, out)


cdef Value noncentral_f_single(Source source, const Value* args) noexcept nogil:
    if not (is_ordinary_df(args[0].real) and is_ordinary_df(args[1].real) and args[2].real < 1e300):
        return real_value(block_of_one(<Kernel>noncentral_f_block, source, args, 3))
    cdef double top = next_noncentral(source, args[0].real, args[2].real) / args[0].real
    return real_value(top / next_mean_square(source, args[1].real))


cdef inline double f_offset(const Cases* c, Py_ssize_t i, double f, double count) noexcept nogil:
    """Of the beta whose first shape has grown by a count."""
    cdef double exact = c.y[i] * product_minus(Wide(c.a[i], 0), f, wide_sum(c.a[i], count))
    return exact if (c.y[i] >= TINY) & (fabs(exact) < INFINITY) else c.offset[i] - count * c.y[i]


cdef void noncentral_f_values(Query q, RealsOut out) noexcept nogil:
    cdef Terms* terms = new_terms(&q.source)
    cdef double* points = new_rows(&q.source, 2)
    cdef Query part = q
    for i in range(q.n):
        put(points, i, positive_point(q.x[i]), log(positive_point(q.x[i])))
    part.x, part.more = points, points + ROW
    cdef Cases* c = f_points(&part)
    for i in range(q.n):
        a, b, x, y, mean = c.a[i], c.b[i], c.x[i], c.y[i], 0.5 * real_at(q, 2, i)
        root = sqrt(mean) * (sqrt(x) * sqrt(a + b) if x >= TINY else sqrt(a * points[i]))
        centre = largest_term(0.5 * a - 0.5 * mean * x, root)
        offset, at_mean = f_offset(c, i, points[i], centre), f_offset(c, i, points[i], mean)
        terms[i] = Terms(mean, centre, 0, a, 1, b, x, y, c.log_least[i], offset, 0)
        terms[i] = about_centre(terms[i], at_mean)
    poisson_mixtures(q.source, terms, q.n, out)
    for i in range(q.n):
        at_zero = log_at_zero(terms[i].a, -terms[i].mean)
        out[2 * ROW + i] = out[2 * ROW + i] - points[ROW + i] if q.x[i] > 0 else at_zero


cdef void noncentral_f_tails(Query q, RealsOut out) noexcept nogil:
    tails_of_values(noncentral_f_values, q, out)


cdef void noncentral_f_log_density(Query q, RealsOut out) noexcept nogil:
    density_of_values(noncentral_f_values, q, out)


cdef void noncentral_f_quantiles(Query q, RealsOut out) noexcept nogil:
    """The guess is Patnaik's (1949): a central F whose numerator has the same two moments."""
    cdef Cases* c = new_cases(&q.source)
    cdef Roots* roots = new_roots(&q.source)
    halved(q.args[1], q.n, c.b)
    for i in range(q.n):
        mean = at_least(0.5 * real_at(q, 0, i) + 0.5 * real_at(q, 2, i), SMALLEST)
        out[i] = 1 + 0.5 * real_at(q, 2, i) / mean
        c.a[i] = mean / out[i]
    beta_shapes(c, q.n, any_varies(q.args, 3))
    beta_starts(q, c, roots)
    for i in range(q.n):
        top, bottom = real_at(q, 1, i), real_at(q, 0, i)
        out[i] *= times_ratio(roots.value[i], roots.t[i] + log_ratio(top, bottom), top, bottom)
    search_positive(q, 3, noncentral_f_values, out)


if DRAWS:
    law = define(
        "noncentral_f", REAL, <Kernel>noncentral_f_block,
        {"dfnum": POSITIVE, "dfden": POSITIVE, "nonc": NON_NEGATIVE},
    )
    law.single = noncentral_f_single
    in_c(law, "noncentral_f")

if FUNCTIONS:
    describe(
        "noncentral_f", REAL, 3, noncentral_f_log_density, noncentral_f_tails,
        noncentral_f_quantiles, 0,
    )
