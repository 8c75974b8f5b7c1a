# Small passes over a block that many kernels share.

from driver.law cimport Apart, Column, column, FloatsOut, Kernel, MAX_ARITY, RealsOut, Value
from engine.source cimport Source
from libc.float cimport FLT_MAX
from libc.math cimport fabs, INFINITY, nextafterf
from libc.stdint cimport int32_t, uint64_t
from vecmath.bits cimport to_bits
from vecmath.elementary cimport at_least, exp, exp_ordinary, SMALLEST, SMALLEST_NORMAL


cdef inline bint any_varies(const Column* args, int arity) noexcept nogil:
    cdef int j
    for j in range(arity):
        if args[j].varies:
            return True
    return False


cdef double block_of_one(
    Kernel block, Source source, const Value* values, int arity
) noexcept nogil:
    """For a `single` that leaves unusual parameters to the law's block kernel."""
    cdef Column args[MAX_ARITY]
    cdef double x
    cdef int j
    for j in range(arity):
        args[j] = column(&values[j], False)
    block(source, args, 1, &x)
    return x


cdef void set_all(double value, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = value


cdef Apart gather(
    const void* items, const int32_t* where, Py_ssize_t m, Py_ssize_t padded, void* out
) noexcept nogil:
    """Collect m 64-bit items, and repeat the first until there are `padded`."""
    cdef Py_ssize_t j
    for j in range(m):
        (<uint64_t*>out)[j] = (<const uint64_t*>items)[where[j]]
    for j in range(m, padded):
        (<uint64_t*>out)[j] = (<uint64_t*>out)[0]


cdef Apart scatter(
    const void* items, const int32_t* where, Py_ssize_t m, void* out
) noexcept nogil:
    cdef Py_ssize_t j
    for j in range(m):
        (<uint64_t*>out)[where[j]] = (<const uint64_t*>items)[j]


cdef bint any_below(Column values, double limit, Py_ssize_t n) noexcept nogil:
    cdef uint64_t seen = 0
    cdef Py_ssize_t i
    for i in range(n if values.varies else 1):
        seen |= to_bits(1.0 if values.real[i] < limit else 0.0)
    return seen != 0


cdef bint any_above(Column values, double limit, Py_ssize_t n) noexcept nogil:
    cdef uint64_t seen = 0
    for i in range(n if values.varies else 1):
        seen |= to_bits(1.0 if values.real[i] > limit else 0.0)
    return seen != 0


cdef Column halved(Column df, Py_ssize_t n, RealsOut buffer) noexcept nogil:
    """The gamma shape that goes with some degrees of freedom. It never underflows to zero."""
    cdef Py_ssize_t i
    for i in range(n):
        buffer[i] = at_least(0.5 * df.real[i], SMALLEST)
    return column(buffer, df.varies)


cdef void multiply(Column factor, Py_ssize_t n, RealsOut x) noexcept nogil:
    cdef Py_ssize_t i
    if factor.varies or factor.real[0] != 1:
        for i in range(n):
            x[i] *= factor.real[i]


cdef inline double quotient(double x, double divisor) noexcept nogil:
    """What `divide` gives for one value."""
    cdef double reciprocal = 1 / divisor
    return x * reciprocal if SMALLEST_NORMAL < reciprocal < INFINITY else x / divisor


cdef void divide(Column divisor, Py_ssize_t n, RealsOut x) noexcept nogil:
    cdef double reciprocal = 1 / divisor.real[0]
    cdef Py_ssize_t i
    if not divisor.varies and SMALLEST_NORMAL < reciprocal < INFINITY:
        for i in range(n):
            x[i] *= reciprocal
    else:
        for i in range(n):
            x[i] /= divisor.real[i]


cdef void scale_and_shift(Column loc, Column scale, Py_ssize_t n, RealsOut x) noexcept nogil:
    cdef double shift = loc.real[0], factor = scale.real[0]
    cdef Py_ssize_t i
    if loc.varies or scale.varies:
        for i in range(n):
            x[i] = loc.real[i] + scale.real[i] * x[i]
    elif shift != 0 or factor != 1:
        for i in range(n):
            x[i] = shift + factor * x[i]


cdef void scale_and_shift_floats(
    Column loc, Column scale, Py_ssize_t n, FloatsOut x
) noexcept nogil:
    cdef Py_ssize_t i
    if loc.varies or scale.varies or loc.real[0] != 0 or scale.real[0] != 1:
        for i in range(n):
            x[i] = <float>(loc.real[i] + scale.real[i] * x[i])


cdef inline double scalar_exp(double x) noexcept nogil:
    """What `exp` gives, in the form that is quickest outside a vector."""
    if fabs(x) <= 700:
        return exp_ordinary(x)
    return exp(x)


cdef void exponentiate(double factor, Py_ssize_t n, RealsOut x) noexcept nogil:
    """exp(factor x), for |factor| <= 1."""
    cdef uint64_t beyond = 0
    cdef Py_ssize_t i
    for i in range(n):
        beyond |= to_bits(700.0) - to_bits(fabs(x[i]))
    if beyond >> 63:
        for i in range(n):
            x[i] = exp(factor * x[i])
    else:
        for i in range(n):
            x[i] = exp_ordinary(factor * x[i])


cdef void times_exp(RealsOut exponents, double sign, Py_ssize_t n, RealsOut x) noexcept nogil:
    """x e^(sign exponent), in two steps so that it underflows or overflows only if it must.

    The exponents are used up.
    """
    cdef Py_ssize_t i
    exponentiate(0.5 * sign, n, exponents)
    for i in range(n):
        x[i] = x[i] * exponents[i] * exponents[i]


cdef void keep_noise(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    """The kernel of a law that is its `noise`: the standard variates that are drawn first."""


cdef void location_scale_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    scale_and_shift(args[0], args[1], n, out)


cdef inline bint fits_float32(double x) noexcept nogil:
    """NaN does."""
    return not fabs(<float>x) > FLT_MAX


cdef float float_within(double x, double low, double high) noexcept nogil:
    """The float32 in [low, high] nearest to x. If there is none, the one below."""
    cdef float y = <float>x
    if y < low:
        y = nextafterf(y, INFINITY)
    return nextafterf(y, -INFINITY) if y > high else y
