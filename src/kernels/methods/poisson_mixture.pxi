# Gammas or betas whose first shape grows with a Poisson count: the noncentral laws, and Tweedie's.
#
# Only the counts near the largest term matter, as in Benton and Krishnamoorthy, "Computing discrete
# mixtures of continuous distributions", Comput. Statist. Data Anal. 43 (2003). Unlike the paper, no
# recurrence here subtracts, and a wide range of counts is integrated, so the time is bounded.

from driver.law cimport RealsOut
from engine.source cimport BUFFER_BYTES, new_buffers, new_positions, new_reals, Positions, Source
from libc.float cimport DBL_MAX
from libc.math cimport copysign, fabs, NAN, sqrt
from libc.stdint cimport int32_t
from vecmath.elementary cimport at_least, at_most, exp, log, LOG_TINY, SMALLEST
from vecmath.special cimport deviance, scaled_log_peak
from vecmath.wide cimport ceil, floor, nearest_whole
# From core/functions.pxi: new_rows, put, put_tail, ROW, Tail
# From methods/tails.pxi: size_of
# From special/expansions.pxi: Cases, GROUP
# From special/incomplete.pxi: beta_exponents, beta_shapes, gamma_exponents, gamma_shapes,
#     incomplete_betas, incomplete_gammas, new_cases


cdef const double REACH = 9.5           # in standard deviations: the terms beyond are below 1e-19
cdef const double RECURRENCE_MAX = 2000  # measured: about here the integral is as quick
cdef const double INTEGRAL_MIN = 120    # validity: the terms must end well before the count 0
cdef const double INTEGRAL_MIN_WIDTH = 3  # validity: the sum and the integral then agree to 1e-60
# A beta with so small a first shape may outweigh all the other components, whatever its mass.
cdef const double TINY_SHAPE = 1e-20

# One point of one law. The count j has the first shape a + j step.
ctypedef struct Terms:
    double mean       # of the count
    double centre     # about where the terms are largest
    double excess     # mean - centre
    double a, step
    double b          # 0 for gammas
    double x, y, log_least  # as in `Cases`. For gammas y is 1
    double offset     # as in `Cases`, at the centre
    double side       # -1 for the upper tail, else 1


cdef inline Terms* new_terms(Source* source) noexcept nogil:
    return <Terms*>new_buffers(source, sizeof(Terms) * ROW // BUFFER_BYTES)


cdef inline double largest_term(double half, double root) noexcept nogil:
    """The positive j with j^2 + 2 half j = root^2, without overflow."""
    cdef double most = at_least(at_least(fabs(half), root), SMALLEST)
    cdef double h = half / most, r = root / most, size = sqrt(h * h + r * r)
    return at_most(root * (r / (h + size)) if h > 0 else most * (size - h), DBL_MAX)


cdef inline Terms about_centre(Terms m, double offset_at_mean) noexcept nogil:
    """Complete the terms of a noncentral law, given its centre and the offset there.

    A count whose spread is below an ulp needs the centre's distance from the mean more exactly.
    """
    cdef double shift = offset_at_mean * (m.mean / (m.a + m.centre + m.mean * m.y))
    cdef bint near = (m.centre > RECURRENCE_MAX) & (fabs(shift) < 0.5 * m.mean)
    m.side, m.excess = -1.0 if offset_at_mean > 0 else 1.0, -shift if near else m.mean - m.centre
    m.offset = offset_at_mean - shift * m.y if near else m.offset
    return m


cdef inline double log_poisson(double j, double excess, double mean) noexcept nogil:
    """For any real count j >= 1 or for 0, where `excess` is mean - j."""
    cdef double logs = scaled_log_peak(j) - log(j) - deviance(j, excess, mean, 1, 0)
    return logs if j > 0 else -mean


cdef inline void put_term(
    Cases* c, Py_ssize_t i, const Terms* m, double j, double shift
) noexcept nogil:
    """The count j is the centre plus `shift`, which may have more digits."""
    c.a[i], c.b[i] = at_most(at_least(m.a + j * m.step, SMALLEST), DBL_MAX), m.b
    c.x[i], c.y[i], c.log_least[i] = m.x, m.y, m.log_least
    c.offset[i] = m.offset - shift * m.step * m.y


cdef void evaluate_terms(
    Source source, Cases* c, Py_ssize_t n, bint betas, bint with_tails
) noexcept nogil:
    (beta_shapes if betas else gamma_shapes)(c, n, True)
    if with_tails:
        (incomplete_betas if betas else incomplete_gammas)(source, c, n)
    else:
        (beta_exponents if betas else gamma_exponents)(c, n)


cdef inline Tail on_side(double side, double factor, double exponent) noexcept nogil:
    """That tail, with a positive factor."""
    cdef double other = 1 - size_of(factor, exponent)
    cdef bint same = copysign(1.0, factor) == side
    return Tail(fabs(factor) if same else other, exponent if same else 0.0)


# Steps of 1, and few terms: recurrences, for a group of points at once.
#
# With w for a count's mass, and d for the fall of the lower tail from one shape to the next, a term
# of the density is w d times the shape. The upper tails of the components grow by d. The lower tail
# is the sum of d times the mass up to that count (Ding, Appl. Statist. 41, 1992).

cdef void sum_by_recurrence(
    Source source, const Terms* terms, const int32_t* where, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Cases* c = new_cases(&source)
    cdef double* rows = new_rows(&source, 1)
    cdef double* first = rows
    cdef double* count = rows + GROUP
    cdef double* mean = rows + 2 * GROUP
    cdef double* top = rows + 3 * GROUP    # d grows by (top + k slope) / (shape + k + 1)
    cdef double* slope = rows + 4 * GROUP
    cdef double* shape = rows + 5 * GROUP
    cdef double* lower = rows + 6 * GROUP  # 1 or 0
    cdef double* term = rows + 7 * GROUP   # w d, in units of the first
    cdef double* part = rows + 8 * GROUP   # a term of the tail
    cdef double* tail = rows + 9 * GROUP
    cdef double* density = rows + 10 * GROUP
    cdef double* unit = rows + 11 * GROUP  # the logarithm of the first w d
    cdef double* edge = rows + 12 * GROUP  # a component's tail over d, where the sum ends
    cdef double* moment = rows + 13 * GROUP  # of the shape, over the terms of the density
    cdef bint betas = terms[where[0]].b > 0, going
    cdef const Terms* m
    cdef double longest = 0, k = 0
    for i in range(n):
        m = terms + where[i]
        reach = REACH * sqrt(m.centre)
        first[i] = at_least(floor(m.centre - reach), 0)
        count[i] = ceil(m.centre + reach + 15) - first[i]
        mean[i], shape[i], lower[i] = m.mean, m.a + first[i], 1.0 if m.side > 0 else 0.0
        top[i], slope[i] = m.x * (shape[i] + m.b) if betas else m.x, m.x if betas else 0.0
        longest = at_least(longest, count[i])
        put_term(c, i, m, first[i], first[i] - m.centre)
    evaluate_terms(source, c, n, betas, False)
    for i in range(n):
        logs = log_poisson(first[i], mean[i] - first[i], mean[i])
        unit[i] = logs + c.exponent[i] + log(c.scale[i] / c.a[i])
    for i in range(n):
        j = first[i] + lower[i] * count[i]
        put_term(c, i, terms + where[i], j, j - terms[where[i]].centre)
    evaluate_terms(source, c, n, betas, True)
    for i in range(n):
        own = on_side(2 * lower[i] - 1, c.factor[i], c.exponent[i])
        rise = exp(own.exponent - c.exponent[i]) if own.exponent != c.exponent[i] else 1.0
        edge[i] = own.factor * rise * (c.a[i] / c.scale[i])
        term[i], part[i] = 1, 1.0 if lower[i] > 0 else edge[i]
        tail[i] = density[i] = moment[i] = 0
    while k < longest:
        for i in range(n):
            going = k < count[i]
            by_mass = mean[i] / (first[i] + (k + 1))
            by_fall = (top[i] + k * slope[i]) / (shape[i] + (k + 1))
            following = term[i] * (by_mass * by_fall)
            grown = part[i] * by_fall + following if lower[i] > 0 else (part[i] + term[i]) * by_mass
            tail[i] += part[i] if going else 0.0
            density[i] += term[i] * (shape[i] + k)
            moment[i] += term[i] * (shape[i] + k) * (shape[i] + k)
            term[i] = following if (k + 1 < count[i]) & (following > 1e-280) else 0.0
            part[i] = grown if going else part[i]
        k += 1
    for i in range(n):
        tail[i] = tail[i] + part[i] * edge[i] if lower[i] > 0 else -tail[i]
        moment[i], density[i] = moment[i] / density[i], unit[i] + log(density[i])
    for i in range(n):
        m = terms + where[i]
        put(out, where[i], tail[i], unit[i])
        put(out + 2 * ROW, where[i], density[i], moment[i] * m.y - (m.b if betas else 1) * m.x)


# Any other case: each term on its own, for one point at a time.

cdef Py_ssize_t smooth_counts(const Terms* m, double width, RealsOut rows) noexcept nogil:
    """The trapezoid rule in asinh(shift / 3 width). Rows of counts, shifts and their weights.

    The components change over a `width`, which may be far less than the spread of the count.
    """
    cdef double reach = 10 * sqrt(m.centre) / (3 * width)
    cdef double before = floor(8 * log(reach + sqrt(1 + reach * reach)))
    cdef Py_ssize_t n = <Py_ssize_t>(2 * before) + 3
    for i in range(n):
        grown = exp(0.125 * (<int>i - before))
        shift = 1.5 * width * (grown - 1 / grown)
        put(rows, i, m.centre + shift, shift)
        rows[2 * ROW + i] = 0.1875 * width * (grown + 1 / grown)
    return n


cdef Py_ssize_t whole_counts(const Terms* m, RealsOut rows) noexcept nogil:
    """With a first shape of its own, a component may hardly change from count to count."""
    cdef double middle = nearest_whole(m.centre), narrowing = 1.0 if m.a > 0 else 1 + m.step
    cdef double reach = ceil(REACH * sqrt(m.centre / narrowing)) + 2
    cdef double before = at_most(reach, middle)
    cdef Py_ssize_t n = <Py_ssize_t>(before + reach + 15 / narrowing) + 2
    for i in range(n):
        put(rows, i, middle + (<int>i - before), (middle - m.centre) + (<int>i - before))
        rows[2 * ROW + i] = 1
    return n


cdef double log_poisson_tail(
    Source source, const Terms* m, double j, double shift
) noexcept nogil:
    """Of the counts up to j for a lower tail, or from j on for an upper."""
    cdef Cases* c = new_cases(&source)
    cdef double more = 1.0 if m.side > 0 else 0.0
    c.a[0], c.x[0], c.offset[0] = j + more, m.mean, m.excess - shift - more
    c.log_least[0] = log(m.mean)
    evaluate_terms(source, c, 1, False, True)
    cdef Tail tail = on_side(-m.side, c.factor[0], c.exponent[0])
    return log(tail.factor) + tail.exponent


cdef Tail sum_of_terms(const double* factors, RealsOut exponents, Py_ssize_t n) noexcept nogil:
    """The exponents are used up."""
    cdef double most = -DBL_MAX, total = 0
    for i in range(n):
        most = exponents[i] if (exponents[i] > most) & (factors[i] > 0) else most
    for i in range(n):
        exponents[i] = factors[i] * exp(at_most(exponents[i] - most, 0))
    for i in range(n):
        total += exponents[i]
    return Tail(total, most)


cdef void sum_by_terms(Source source, const Terms* m, double* out) noexcept nogil:
    cdef Cases* c = new_cases(&source)
    cdef double* rows = new_rows(&source, 3)
    cdef double* masses = new_reals(&source)
    cdef double* exponents = new_reals(&source)
    cdef double width = sqrt(m.centre / (1 + m.step))
    cdef bint smooth = m.centre >= INTEGRAL_MIN and width >= INTEGRAL_MIN_WIDTH
    cdef Py_ssize_t n = smooth_counts(m, width, rows) if smooth else whole_counts(m, rows)
    cdef Py_ssize_t edge = 0 if m.side > 0 else n - 1
    cdef bint is_atom
    if m.b > 0 and m.a < TINY_SHAPE and rows[0] > 0 and m.mean < -2 * LOG_TINY:
        put(rows, n, 0, -m.centre)
        rows[2 * ROW + n], n = 1, n + 1
    for i in range(n):
        put_term(c, i, m, rows[i], rows[ROW + i])
    for i in range(n):
        masses[i] = log_poisson(rows[i], m.excess - rows[ROW + i], m.mean)
    evaluate_terms(source, c, n, m.b > 0, True)
    for i in range(n):  # a shape of 0 is an atom, and adds nothing to the density
        c.scale[i] *= rows[2 * ROW + i] if m.a + rows[i] > 0 else 0.0
        exponents[i] = masses[i] + c.exponent[i]
    total = sum_of_terms(c.scale, exponents, n)
    put(out + 2 * ROW, 0, log(total.factor) + total.exponent, NAN)
    if not smooth:  # beyond the edge, the components lie wholly in the tail or do not matter
        masses[edge] = log_poisson_tail(source, m, rows[edge], rows[ROW + edge])
    for i in range(n):
        is_atom = m.a + rows[i] == 0
        own = on_side(m.side, -0.0 if is_atom else c.factor[i], 0.0 if is_atom else c.exponent[i])
        c.factor[i], exponents[i] = own.factor * rows[2 * ROW + i], masses[i] + own.exponent
    put_tail(out, 0, sum_of_terms(c.factor, exponents, n), m.side)


cdef inline bint suits_recurrence(const Terms* m) noexcept nogil:
    """With shapes that are further out, its sums could overflow."""
    cdef bint is_mild = 0 < m.a < 1e50 and (m.b == 0 or m.b > 1e-50 and m.a >= TINY_SHAPE)
    return m.step == 1 and m.centre <= RECURRENCE_MAX and is_mild


cdef void sum_mixtures(
    Source source, const Terms* terms, const int32_t* where, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Positions group = new_positions(&source)
    cdef Py_ssize_t m = 0
    for j in range(n):
        i = where[j]
        if suits_recurrence(terms + i):
            group[m], m = i, m + 1
        else:
            sum_by_terms(source, terms + i, out + i)
        if m == GROUP or m and j == n - 1:
            sum_by_recurrence(source, terms, group, m, out)
            m = 0


cdef void poisson_mixtures(Source source, Terms* terms, Py_ssize_t n, RealsOut out) noexcept nogil:
    """Rows of tails, of the log density of log x or of the log odds, and of its slope or NaN.

    Each `side` is a guess at the smaller tail. With tiny shapes it may prove nearly 1.
    """
    cdef Positions where = new_positions(&source)
    cdef double* sizes = new_reals(&source)
    cdef Py_ssize_t m = 0
    for i in range(n):
        where[i] = i
    sum_mixtures(source, terms, where, n, out)
    for i in range(n):
        sizes[i] = size_of(out[i], out[ROW + i])
    for i in range(n):
        if sizes[i] > 0.9:
            terms[i].side, where[m], m = -terms[i].side, i, m + 1
    sum_mixtures(source, terms, where, m, out)
