# Numbers with more digits or more range than a double has.

from libc.math cimport copysign, fabs
from libc.stdint cimport INT64_MAX, INT64_MIN, int64_t, uint64_t
from vecmath.bits cimport from_bits, to_bits, two_to
from vecmath.elementary cimport (
    at_least, at_most, log1p_minus, log_limits, log_remainder, power_of_two, reduce_for_log,
    Reduced, SMALLEST_NORMAL,
)
from vecmath.series cimport LN2_HEAD, LN2_TAIL


# head + tail, where the tail is what rounding to a double has lost.
ctypedef struct Wide:
    double head
    double tail

# mantissa 2^power, with the mantissa in [sqrt(1/2), sqrt(2)).
ctypedef struct Scaled:
    double mantissa
    double power


cdef inline Wide wide_sum(double a, double b) noexcept nogil:
    """Knuth's exact sum, for finite terms."""
    cdef double head = a + b, share = head - a
    return Wide(head, (a - (head - share)) + (b - share))


cdef inline double upper_half(double x) noexcept nogil:
    return from_bits(to_bits(x) >> 27 << 27)


cdef inline Wide wide_product(double a, double b) noexcept nogil:
    """Dekker's product. Splitting by a mask cannot overflow, and leaves an error of 2^-103."""
    cdef double a1 = upper_half(a), a2 = a - a1, b1 = upper_half(b), b2 = b - b1, head = a * b
    return Wide(head, (((a1 * b1 - head) + a1 * b2) + a2 * b1) + a2 * b2)


cdef inline Wide plus(Wide a, double b) noexcept nogil:
    cdef Wide total = wide_sum(a.head, b)
    return Wide(total.head, total.tail + a.tail)


cdef inline double difference(Wide a, Wide b) noexcept nogil:
    return (a.head - b.head) + (a.tail - b.tail)


cdef inline double product_minus(Wide a, double factor, Wide b) noexcept nogil:
    """a factor - b, with all its digits even if the two nearly cancel."""
    cdef Wide product = wide_product(a.head, factor)
    return difference(Wide(product.head, product.tail + a.tail * factor), b)


cdef inline double half_word(uint64_t k) noexcept nogil:
    return from_bits(to_bits(two_to(52)) | k) - two_to(52)


cdef inline Wide wide_unsigned(uint64_t k) noexcept nogil:
    return wide_sum(half_word(k >> 32) * two_to(32), half_word(k & 0xFFFFFFFFULL))


cdef inline Wide wide_integer(int64_t k) noexcept nogil:
    """Without a conversion instruction, which vectors lack before AVX-512."""
    cdef double high = half_word((<uint64_t>k >> 32) ^ 0x80000000ULL) - two_to(31)
    return wide_sum(high * two_to(32), half_word(<uint64_t>k & 0xFFFFFFFFULL))


cdef inline int64_t nearest_integer(Wide k) noexcept nogil:
    """A whole number as an int64. One beyond that range gives its nearer end."""
    if not difference(k, wide_integer(INT64_MAX)) < 0:
        return INT64_MAX
    if k.head < -two_to(63):
        return INT64_MIN
    cdef double half = nearest_whole(0.5 * k.head)
    return <int64_t>(2 * <uint64_t><int64_t>half + <uint64_t><int64_t>(k.head - 2 * half + k.tail))


cdef inline double nearest_whole(double x) noexcept nogil:
    return x if fabs(x) >= two_to(52) else copysign((fabs(x) + two_to(52)) - two_to(52), x)


cdef inline double floor(double x) noexcept nogil:
    cdef double k = nearest_whole(x)
    return k - (1.0 if k > x else 0.0)


cdef inline double ceil(double x) noexcept nogil:
    return 0 - floor(-x)


cdef inline Scaled scaled(double x) noexcept nogil:
    """For x that is positive and finite."""
    cdef Reduced r = reduce_for_log(x * (two_to(54) if x < SMALLEST_NORMAL else 1.0))
    return Scaled(1 + r.f, r.k - (54.0 if x < SMALLEST_NORMAL else 0.0))


cdef inline double log_ratio(double x, double y) noexcept nogil:
    """log(x / y) for finite y > 0. It keeps its digits near 1, and where x / y would overflow."""
    cdef Scaled top = scaled(x), bottom = scaled(y)
    cdef double power = top.power - bottom.power, near = at_most(at_least(power, -1), 1)
    cdef double t = (top.mantissa * power_of_two(near) - bottom.mantissa) / bottom.mantissa
    power -= near
    return log_limits(x, power * LN2_HEAD + (log1p_minus(t, 0) + power * LN2_TAIL))


cdef inline double log_minus(double x, double y) noexcept nogil:
    """log(x) - y, without rounding the logarithm first."""
    cdef Scaled parts = scaled(x)
    cdef Reduced r = Reduced(parts.power, parts.mantissa - 1)
    return log_limits(x, ((r.k * LN2_HEAD - y) + r.f) + log_remainder(r))
