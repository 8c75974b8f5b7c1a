# Triangular, by inversion. `out` holds uniforms on entry.

from driver.law cimport Column, EVERYWHERE, FLOAT32_ONLY, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport Source
from libc.math cimport copysign, fabs, INFINITY, sqrt
from vecmath.elementary cimport at_least, at_most, exp, TINY
from vecmath.wide cimport log_ratio, Wide
# From core/columns.pxi: fits_float32
# From core/functions.pxi: describe, functions, put, put_ends, Query, real_at, small_product
# From core/registry.pxi: ANY_REAL, at_every_row, define, DRAWS, FUNCTIONS, in_c, law, relate
# From core/words.pxi: next_open_uniform, open_uniforms
# From laws/uniform.pxi: part_way, share_of


cdef inline double triangular_at(double u, double left, double mode, double right) noexcept nogil:
    cdef double shrink = 0.5 if right - left == INFINITY else 1.0
    cdef double width = shrink * right - shrink * left
    cdef double rising = (shrink * mode - shrink * left) / width
    cdef double step = width * sqrt(u * rising if u < rising else (1 - u) * (1 - rising))
    cdef double x = shrink * left + step if u < rising else shrink * right - step
    return at_most(at_least(x + (x if shrink < 1 else 0.0), left), right)


cdef void triangular_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* left = args[0].real
    cdef const double* mode = args[1].real
    cdef const double* right = args[2].real
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = triangular_at(out[i], left[i], mode[i], right[i])


cdef Value triangular_single(Source source, const Value* args) noexcept nogil:
    cdef double u = next_open_uniform(source)
    return real_value(triangular_at(u, args[0].real, args[1].real, args[2].real))


cdef inline bint is_triangle(const Column* args, Py_ssize_t i) noexcept nogil:
    cdef double left = args[0].real[i], mode = args[1].real[i], right = args[2].real[i]
    return not ((left > mode) | (mode > right) | (left == right))


cdef bint are_triangles(const Column* args, Py_ssize_t n) noexcept nogil:
    return at_every_row(is_triangle, args, n)


cdef bint triangle_fits_float32(const Column* args, Py_ssize_t i) noexcept nogil:
    return fits_float32(args[0].real[i]) and fits_float32(args[2].real[i])


cdef void triangular_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        x, left, mode, right = q.x[i], real_at(q, 0, i), real_at(q, 1, i), real_at(q, 2, i)
        height = share_of(left, x, left, mode) if x < mode else share_of(x, right, mode, right)
        out[i] = log_ratio(1.0 if x == mode else height, 0.5 * right - 0.5 * left)


cdef void triangular_tails(Query q, RealsOut out) noexcept nogil:
    cdef bint rising
    for i in range(q.n):
        rising = (q.x[i] < real_at(q, 1, i)) | (real_at(q, 1, i) == real_at(q, 2, i))
        sign = 1.0 if rising else -1.0  # mirror the falling side
        x, mode = sign * q.x[i], sign * real_at(q, 1, i)
        near = real_at(q, 0, i) if rising else -real_at(q, 2, i)
        far = real_at(q, 2, i) if rising else -real_at(q, 0, i)
        height = share_of(near, x, near, mode)
        tail = small_product(share_of(near, x, near, far), height)
        rest = share_of(mode, far, near, far) + share_of(x, mode, near, far) * (1 + height)
        put(out, i, sign * (-rest if rest < 0.5 else tail.factor), tail.exponent)


cdef void triangular_quantiles(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        sign, p = copysign(1.0, q.x[i]), fabs(q.x[i])
        near = real_at(q, 0, i) if sign > 0 else -real_at(q, 2, i)
        far = real_at(q, 2, i) if sign > 0 else -real_at(q, 0, i)
        c = share_of(near, sign * real_at(q, 1, i), near, far)
        before = exp(0.5 * q.more[i]) if p < TINY else sqrt(p)
        after = (p + c * (1 - p)) / (1 + sqrt((1 - p) * (1 - c)))
        out[i] = sign * part_way(near, far, before * sqrt(c) if p < c else after) + 0.0


cdef void triangular_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        put_ends(out, i, Wide(real_at(q, 0, i), 0), Wide(real_at(q, 2, i), 0))


if DRAWS:
    law = define(
        "triangular", REAL, <Kernel>triangular_block,
        {"left": ANY_REAL, "mode": ANY_REAL, "right": ANY_REAL},
    )
    law.noise, law.single = open_uniforms, triangular_single
    relate(
        law, is_triangle, "left <= mode <= right and left < right must hold", EVERYWHERE,
        are_triangles,
    )
    relate(
        law, triangle_fits_float32, "both ends must be within the range of float32", FLOAT32_ONLY
    )
    in_c(law, "triangular", quick=True)

if FUNCTIONS:
    functions = describe(
        "triangular", REAL, 3, triangular_log_density, triangular_tails, triangular_quantiles
    )
    functions.ends = triangular_ends
