# Elementary functions without branches, tables or fused operations: they vectorise, and give the
# same bits on every machine. Each is within 2 ulp.

from libc.math cimport copysign, fabs, INFINITY, NAN
from libc.stdint cimport int64_t, uint64_t
from vecmath.bits cimport from_bits, to_bits, two_to
from vecmath.series cimport (
    atan_series, cos_series, exp_series, LN2_HEAD, LN2_TAIL, LOG2_E, log_series, PI_HEAD, PI_TAIL,
    sin_series,
)


cdef extern from *:
    """
    #define RV_PI 3.141592653589793
    #define RV_LN2 0.6931471805599453
    #define RV_ROOT_TWO_PI 2.5066282746310007
    #define RV_LOG_ROOT_TWO_PI 0.9189385332046728
    #define RV_TINY 0x1p-1000
    #define RV_LOG_TINY (-693.1471805599453)
    #define RV_SMALLEST 0x1p-1074
    #define RV_SMALLEST_NORMAL 0x1p-1022
    #define RV_ROUNDER 0x1.8p52
    """
    const double PI "RV_PI"
    const double LN2 "RV_LN2"
    const double ROOT_TWO_PI "RV_ROOT_TWO_PI"
    const double LOG_ROOT_TWO_PI "RV_LOG_ROOT_TWO_PI"
    const double TINY "RV_TINY"  # a number below this is close to losing digits to underflow
    const double LOG_TINY "RV_LOG_TINY"
    const double SMALLEST "RV_SMALLEST"
    const double SMALLEST_NORMAL "RV_SMALLEST_NORMAL"
    const double ROUNDER "RV_ROUNDER"  # adding it leaves a whole number in the low bits


cdef inline double at_least(double x, double low) noexcept nogil:
    """The larger of the two. NaN in x passes."""
    return low if x < low else x


cdef inline double at_most(double x, double high) noexcept nogil:
    """The smaller of the two. NaN in x passes."""
    return high if x > high else x


cdef inline double nearest(double x) noexcept nogil:
    """The nearest whole number, for |x| < 2^51."""
    return (x + ROUNDER) - ROUNDER


cdef inline double round_down(double x) noexcept nogil:
    """floor(x), for |x| < 2^51."""
    cdef double k = nearest(x)
    return k - (1.0 if k > x else 0.0)


cdef inline double whole_part(double x) noexcept nogil:
    """floor(x), for any x >= 0."""
    cdef double k = (x + two_to(52)) - two_to(52)
    return k - (1.0 if k > x else 0.0) if x < two_to(52) else x


cdef inline int64_t as_integer(double k) noexcept nogil:
    """A whole number of magnitude below 2^51 as an integer."""
    return <int64_t>(to_bits(k + ROUNDER) - to_bits(ROUNDER))


cdef inline double power_of_two(double k) noexcept nogil:
    """2^k, for whole k in [-1022, 1023]."""
    return from_bits(to_bits(k + (ROUNDER + 1023)) << 52)


cdef inline double exp(double x) noexcept nogil:
    x = at_most(at_least(x, -746), 710)
    cdef double k = nearest(x * LOG2_E)
    cdef double r = (x - k * LN2_HEAD) - k * LN2_TAIL
    cdef double half = nearest(0.5 * k)  # two factors reach the subnormals with one rounding
    return (1 + (r + r * r * exp_series(r))) * power_of_two(half) * power_of_two(k - half)


cdef inline double exp_ordinary(double x) noexcept nogil:
    """The same bits, for |x| <= 700."""
    cdef double shifted = x * LOG2_E + ROUNDER, k = shifted - ROUNDER
    cdef double r = (x - k * LN2_HEAD) - k * LN2_TAIL
    return from_bits(to_bits(1 + (r + r * r * exp_series(r))) + (to_bits(shifted) << 52))


cdef inline double expm1(double x) noexcept nogil:
    x = at_most(at_least(x, -40), 710)
    cdef double k = nearest(x * LOG2_E)
    cdef double head = x - k * LN2_HEAD, tail = k * LN2_TAIL, r = head - tail
    cdef double spare = 1.0 if k > 1000 else 0.0  # 2^1024 is not a double
    cdef double scale = power_of_two(k - spare)
    cdef double y = ((scale - 1) + scale * head) + scale * (r * r * exp_series(r) - tail)
    return copysign(y + (y if k > 1000 else 0.0), x)


# x = 2^k (1 + f), with 1 + f in [sqrt(1/2), sqrt(2)).
ctypedef struct Reduced:
    double k
    double f


cdef inline Reduced reduce_for_log(double x) noexcept nogil:
    cdef uint64_t root_half = to_bits(0.7071067811865476)
    cdef uint64_t moved = to_bits(x) + (to_bits(1.0) - root_half)
    cdef Reduced reduced
    reduced.k = from_bits(to_bits(ROUNDER) | moved >> 52) - (ROUNDER + 1023)
    reduced.f = from_bits((moved & (to_bits(SMALLEST_NORMAL) - 1)) + root_half) - 1
    return reduced


cdef inline double log_remainder(Reduced x) noexcept nogil:
    """log(x) - (k LN2_HEAD + f), from log(1 + f) = 2 atanh(f / (2 + f))."""
    cdef double s = x.f / (2 + x.f), square = s * s, parabola = 0.5 * x.f * x.f
    return (s * (parabola + square * log_series(square)) + x.k * LN2_TAIL) - parabola


cdef inline double log_limits(double x, double y) noexcept nogil:
    """y if x is positive and finite, else what log(x) must be."""
    y = y if x < INFINITY else x
    y = NAN if x < 0 else y
    return -INFINITY if x == 0 else y


cdef inline double log_ordinary(double x) noexcept nogil:
    """log(x), for x that is positive, finite and not subnormal."""
    cdef Reduced r = reduce_for_log(x)
    return r.k * LN2_HEAD + (r.f + log_remainder(r))


cdef inline double log(double x) noexcept nogil:
    cdef Reduced r = reduce_for_log(x * (two_to(54) if x < SMALLEST_NORMAL else 1.0))
    r.k -= 54.0 if x < SMALLEST_NORMAL else 0.0
    return log_limits(x, r.k * LN2_HEAD + (r.f + log_remainder(r)))


cdef inline double log1p_minus(double x, double y) noexcept nogil:
    """log(1 + x) - y for finite x > -1. With y = x nothing cancels near zero."""
    cdef double rounded = 1 + x
    cdef Reduced r = reduce_for_log(rounded)
    cdef double lost = (x - (rounded - 1)) / rounded
    r.f = x if r.k == 0 else r.f
    lost = 0.0 if r.k == 0 else lost
    return ((r.k * LN2_HEAD + r.f) - y) + (log_remainder(r) + lost)


cdef inline double log1p(double x) noexcept nogil:
    return log_limits(1 + x, copysign(log1p_minus(x, 0), x))


ctypedef struct Direction:
    double sin
    double cos


cdef inline Direction sincospi(double v) noexcept nogil:
    """The sine and cosine of pi v, for |v| <= 1/2."""
    cdef double size = fabs(v), r = at_most(size, 0.5 - size), square = r * r
    cdef double sin = r * PI_HEAD + r * (PI_TAIL + square * sin_series(square))
    cdef double cos = 1 + square * cos_series(square)
    cdef Direction direction
    direction.sin = copysign(cos if size > 0.25 else sin, v)
    direction.cos = sin if size > 0.25 else cos
    return direction


cdef inline double atan(double x) noexcept nogil:
    cdef double size = fabs(x)
    cdef double middle = 1.0 if size > 0.5 else 0.0
    cdef double top = -1.0 if size > 2 else size - middle
    cdef double bottom = size if size > 2 else 1 + size * middle
    cdef double turn = 0.5 if size > 2 else 0.25 * middle
    cdef double t = top / bottom, square = t * t
    return copysign((turn * PI_HEAD + t) + (t * square * atan_series(square) + turn * PI_TAIL), x)
