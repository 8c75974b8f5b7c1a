# How a kernel file declares a law's functions: its log density, its tails and its quantiles.
#
# A law gives the smaller of its two tails, as factor exp(exponent), with the factor negative for
# the upper tail. The cdf, the survival function and their logarithms all follow from that with no
# loss. A level, for which a quantile is wanted, is signed in the same way.

from driver.law cimport Column, Kind, RealsOut
from engine.source cimport BUFFER_BYTES, new_buffers, new_reals, Reals, Source
from libc.math cimport copysign, fabs, INFINITY
from libc.stdlib cimport calloc
from libc.string cimport memcpy
from vecmath.elementary cimport expm1, LN2, log, log1p_minus, TINY
from vecmath.wide cimport Wide
# From core/columns.pxi: set_all


cdef enum:
    ROW = BUFFER_BYTES // 8  # from one row of a result to the next
    ABSENT = -1

# One block of arguments to a function.
ctypedef struct Query:
    Source source
    const Column* args  # the law's parameters
    const double* x     # points, or levels
    const double* more  # their logarithms; or for counts, what rounding to a double has lost
    Py_ssize_t n
    int side            # 1 or -1 if only the lower or the upper tail is wanted, else 0

ctypedef void (*Map)(Query q, RealsOut out) noexcept nogil

# The maps work in standard units, and need not mind what lies outside the support.
cdef struct Functions:
    Kind kind
    int arity
    Map log_density
    Map tails          # rows of factors and of exponents
    Map quantiles      # for counts, a guess
    double low, high   # the support
    Map ends           # or NULL: rows of lows and highs, then for counts what each has lost
    Map density        # or NULL: where exp(log_density) would round a simple value
    Map between        # or NULL: a trial for a truncation, from the bounds in `x` and `more`
    int loc, scale     # which parameters these are, or ABSENT
    bint in_logs       # points come with log |x|, and so do quantiles that are not ordinary
    bint plain_levels  # `more` may be NULL for levels that have not underflowed
    bint gives_atoms   # tails have a third row: P(X = x) / exp(exponent)
    bint has_atoms     # a law of reals, whose tails count them and are rounded as those of counts

ctypedef struct Tail:
    double factor
    double exponent

described = {}
cdef Functions* functions  # those being declared


cdef Functions* describe(
    str name, Kind kind, int arity, Map log_density, Map tails, Map quantiles,
    double low=-INFINITY, double high=INFINITY,
) except NULL:
    cdef Functions* new = <Functions*>calloc(1, sizeof(Functions))
    if new == NULL:
        raise MemoryError
    new.kind, new.arity, new.low, new.high = kind, arity, low, high
    new.log_density, new.tails, new.quantiles = log_density, tails, quantiles
    new.loc = new.scale = ABSENT
    described[name] = <size_t>new
    return new


cdef inline double real_at(Query q, int j, Py_ssize_t i) noexcept nogil:
    return q.args[j].real[i]


cdef inline Wide count_at(Query q, Py_ssize_t i) noexcept nogil:
    return Wide(q.x[i], q.more[i])


cdef inline bint is_upper(double signed_tail) noexcept nogil:
    return copysign(1.0, signed_tail) < 0


cdef inline bint is_ordinary(double x) noexcept nogil:
    """Whether it is positive, and has neither overflowed nor lost digits to underflow."""
    return (x >= TINY) & (x < INFINITY)


cdef inline void put(double* out, Py_ssize_t i, double first, double second) noexcept nogil:
    out[i], out[ROW + i] = first, second


cdef inline void put_tail(double* out, Py_ssize_t i, Tail tail, double sign) noexcept nogil:
    put(out, i, sign * tail.factor, tail.exponent)


cdef inline void put_ends(double* out, Py_ssize_t i, Wide low, Wide high) noexcept nogil:
    put(out, i, low.head, high.head)
    put(out + 2 * ROW, i, low.tail, high.tail)


cdef inline double* new_rows(Source* source, int count) noexcept nogil:
    return <double*>new_buffers(source, count)


cdef inline void spread(Py_ssize_t done, Py_ssize_t n, double* row) noexcept nogil:
    """Complete a row of which only the first item was worked out, since nothing varies."""
    if done < n:
        set_all(row[0], n, row)


cdef Query mirrored_levels(Query q) noexcept nogil:
    """For a law that falls as another rises."""
    cdef Reals levels = new_reals(&q.source)
    for i in range(q.n):
        levels[i] = -q.x[i]
    q.x = levels
    return q


cdef void ends_unless_zero(Query q, RealsOut out) noexcept nogil:
    """For a law from zero up, which is all at zero if its first parameter is."""
    for i in range(q.n):
        put_ends(out, i, Wide(0, 0), Wide(INFINITY if real_at(q, 0, i) > 0 else 0.0, 0))


# Some laws find all their values in one pass: two rows of tails, one of the log density, and
# perhaps one of the derivative of log(x f(x)) by log x.

cdef void tails_of_values(Map values, Query q, RealsOut out) noexcept nogil:
    cdef double* rows = new_rows(&q.source, 4)
    values(q, rows)
    for row in range(2):
        memcpy(out + row * ROW, rows + row * ROW, 8 * q.n)


cdef void density_of_values(Map values, Query q, RealsOut out) noexcept nogil:
    cdef double* rows = new_rows(&q.source, 4)
    values(q, rows)
    memcpy(out, rows + 2 * ROW, 8 * q.n)


cdef inline double positive_point(double x) noexcept nogil:
    """x, if it is positive and finite. For any other, a point whose values will not be used."""
    return x if (x > 0) & (x < INFINITY) else 1.0


cdef inline double log_at_zero(double shape, double if_one) noexcept nogil:
    """The log density at zero, where the density goes as x^(shape - 1)."""
    return INFINITY if shape < 1 else -INFINITY if shape > 1 else if_one


cdef inline double log1p_of(double x, double log_x) noexcept nogil:
    """log(1 + x), even if x has overflowed."""
    cdef double logs = log1p_minus(x, 0)
    return logs if x < INFINITY else log_x


cdef inline Tail small_product(double a, double b) noexcept nogil:
    """A lower tail of a b, even if that underflows."""
    cdef double logs = log(b)
    return Tail(a if a * b < TINY else a * b, logs if a * b < TINY else 0.0)


# Many laws have the upper tail exp(-H), for a cumulative hazard H.

cdef inline Tail tail_of_hazard(double hazard, double log_hazard) noexcept nogil:
    cdef double lower = -expm1(-hazard)
    return Tail(
        -1.0 if hazard > LN2 else 1.0 if hazard < TINY else lower,
        -hazard if hazard > LN2 else log_hazard if hazard < TINY else 0.0,
    )


cdef inline double hazard_at(double level, double log_level) noexcept nogil:
    cdef double of_lower = -log1p_minus(-fabs(level), 0)
    return -log_level if is_upper(level) else of_lower


cdef inline double log_hazard_at(double hazard, double log_level) noexcept nogil:
    cdef double logs = log(hazard)
    return log_level if hazard < TINY else logs
