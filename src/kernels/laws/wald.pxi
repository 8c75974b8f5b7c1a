# Wald (inverse Gaussian).
#
# Michael, Schucany and Haas, "Generating random variates using transformations with multiple
# roots", Amer. Statist. 30 (1976). Unlike the paper, the two roots are mean / w and mean w, with w
# a sum of positive terms: the usual smaller root cancels to nothing when mean / scale is large.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport new_reals, Reals, Source
from libc.math cimport fabs, INFINITY, sqrt
from vecmath.elementary cimport at_least, at_most, log, LOG_ROOT_TWO_PI, ROOT_TWO_PI
from vecmath.special cimport mills_drop, mills_ratio
from vecmath.wide cimport log_ratio
# From core/functions.pxi: describe, is_upper, new_rows, put, put_tail, Query, real_at, ROW, Tail
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, POSITIVE
# From core/words.pxi: next_uniform, uniforms
# From methods/newton.pxi: search_reals
# From methods/ziggurat.pxi: next_normal, normals
# From special/normal_integral.pxi: normal_scores


# Overflow: from here up w = 2 y to the last bit, and the larger root is never taken.
cdef const double WALD_MAX_Y = 1e150


cdef inline double wald_root(double z, double u, double mean, double scale) noexcept nogil:
    cdef double square = z * z, y = 0.5 * square * (mean / scale), w = 1 + y + sqrt(y * (y + 2))
    cdef double smaller = (scale if y > WALD_MAX_Y else mean) / (square if y > WALD_MAX_Y else w)
    return mean * w if u * (1 + w) > w else smaller


cdef void wald_block(Source source, const Column* args, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Reals u = new_reals(&source)
    cdef Py_ssize_t i
    uniforms(source, n, u)
    for i in range(n):
        out[i] = wald_root(out[i], u[i], args[0].real[i], args[1].real[i])


cdef Value wald_single(Source source, const Value* args) noexcept nogil:
    cdef double z = next_normal(source)
    return real_value(wald_root(z, next_uniform(source), args[0].real, args[1].real))


ctypedef struct WaldScore:
    double z  # r (x / mean - 1)
    double r  # sqrt(scale / x)


cdef inline WaldScore wald_score(Query q, Py_ssize_t i) noexcept nogil:
    cdef double x = q.x[i], mean = real_at(q, 0, i), root = sqrt(real_at(q, 1, i))
    cdef double r = root / sqrt(x), excess = (x - mean) / mean
    cdef double z = r * excess if excess < INFINITY else sqrt(x) * root / mean
    return WaldScore(0.0 if x == mean else z, r)


cdef void wald_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        z = wald_score(q, i).z
        logs = 0.5 * log_ratio(real_at(q, 1, i), q.x[i]) - log(q.x[i]) - LOG_ROOT_TWO_PI
        out[i] = logs - 0.5 * z * z if q.x[i] > 0 else -INFINITY


cdef inline Tail wald_tail(WaldScore score) noexcept nogil:
    """A sum or a difference of two normal tails, whose large factors have cancelled on paper."""
    cdef double z = score.z, r = score.r
    cdef double lower = mills_ratio(fabs(z)) + mills_ratio(fabs(z + 2 * r) if r < INFINITY else r)
    cdef double upper = mills_drop(at_least(z, -0.6), 2 * r)
    return Tail((lower if z < -0.6 else -upper) / ROOT_TWO_PI, -0.5 * z * z)


cdef void wald_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_tail(out, i, wald_tail(wald_score(q, i)), 1)


cdef inline double wald_guess(double mean, double scale, double z, double level) noexcept nogil:
    """It leaves out the second normal tail. An infinite mean gives a bound on it."""
    cdef double h = 0.5 * (z - 0.5 / sqrt(1 + scale / mean)) * (sqrt(mean) / sqrt(scale))
    cdef double root = fabs(h) + sqrt(1 + h * h)
    cdef double bound = scale / (level * level) if is_upper(level) else INFINITY
    return at_most(mean * root * root if h > 0 else mean / root / root, bound)


cdef void wald_quantiles(Query q, RealsOut out) noexcept nogil:
    cdef double* ends = new_rows(&q.source, 2)
    normal_scores(q, out)
    for i in range(q.n):
        out[i] = wald_guess(real_at(q, 0, i), real_at(q, 1, i), out[i], q.x[i])
        put(ends, i, 0, INFINITY)
    search_reals(q, 2, wald_tails, wald_log_density, ends, ends + ROW, False, out)


if DRAWS:
    law = define("wald", REAL, <Kernel>wald_block, {"mean": POSITIVE, "scale": POSITIVE})
    law.noise, law.single = normals, wald_single
    in_c(law, "wald", quick=True)

if FUNCTIONS:
    describe("wald", REAL, 2, wald_log_density, wald_tails, wald_quantiles, 0)
