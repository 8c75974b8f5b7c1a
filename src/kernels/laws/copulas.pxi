# What the copulas share, and the Gaussian one and Student's.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport BLOCK, new_reals, Reals, Source
from libc.math cimport fabs, sqrt
from vecmath.bits cimport two_to
from vecmath.elementary cimport (
    at_least, at_most, exp_ordinary, log1p_minus, ROOT_TWO_PI, SMALLEST_NORMAL,
)
from vecmath.special cimport mills_ratio
# From core/registry.pxi: ARRAY, COUNT, define, DEGREES, DRAWS, find_law, variant
# From laws/multivariate_normal.pxi: multivariate_normal_block
# From laws/student_t.pxi: t_stretch_block
# From methods/rows.pxi: scale_rows


cdef inline double inside_unit(double u) noexcept nogil:
    return at_most(at_least(u, SMALLEST_NORMAL), 1 - two_to(-53))


cdef void normal_levels(Py_ssize_t n, RealsOut z) noexcept nogil:
    """The normal cdf, in place."""
    for i in range(n):
        size = at_most(fabs(z[i]), 37)
        tail = mills_ratio(size) * exp_ordinary(-0.5 * size * size) * (1 / ROOT_TWO_PI)
        z[i] = inside_unit(tail if z[i] < 0 else 1 - tail)


cdef void gaussian_copula_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    multivariate_normal_block(source, args, n, out)
    normal_levels(n * args[2].integer[0], out)


# The t law's tail beyond x is (1 + x^2 / df)^(-df / 2) v g(v). With s = x / sqrt(df + x^2) and
# v = 1 / (1 + bend s), g is so smooth that one polynomial gives it to rounding.
cdef enum:
    T_TERMS = 24

ctypedef struct StudentFit:
    double df, bend
    double least_v, middle, stretch  # the polynomial is in (v - middle) stretch
    double terms[T_TERMS]


cdef void student_levels(
    Source source, const StudentFit* fit, Py_ssize_t n, RealsOut x
) noexcept nogil:
    cdef Reals v = new_reals(&source), tail = new_reals(&source)
    cdef StudentFit f = fit[0]
    for i in range(n):
        tail[i] = at_most(x[i] * x[i], 1e300) * (1 / f.df)
        root = sqrt(1 + tail[i])
        v[i] = at_least(root / (root + f.bend / sqrt(f.df) * at_most(fabs(x[i]), 1e150)), f.least_v)
    for i in range(n):
        tail[i] = at_least(-0.5 * f.df * log1p_minus(tail[i], 0), -700)
    for i in range(n):
        tail[i] = exp_ordinary(tail[i]) * v[i]
    for i in range(n):
        y, even, odd = (v[i] - f.middle) * f.stretch, 0.0, 0.0
        for k in range(T_TERMS // 2):
            even = even * (y * y) + f.terms[T_TERMS - 2 - 2 * k]
            odd = odd * (y * y) + f.terms[T_TERMS - 1 - 2 * k]
        mass = tail[i] * (even + y * odd)
        x[i] = inside_unit(mass if x[i] < 0 else 1 - mass)


cdef void student_copula_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals stretch = new_reals(&source)
    cdef Py_ssize_t dim = args[2].integer[0], done = 0
    multivariate_normal_block(source, args, n, out)
    t_stretch_block(source, args + 3, n, stretch)
    scale_rows(stretch, n, dim, out)
    while done < n * dim:
        m = min(n * dim - done, <Py_ssize_t>BLOCK)
        student_levels(source, <const StudentFit*>args[4].table, m, out + done)
        done += m


if DRAWS:
    define(
        "student_copula", REAL, <Kernel>student_copula_block,
        {"mean": ARRAY, "factor": ARRAY, "dim": COUNT, "df": DEGREES, "fit": ARRAY},
    )
    variant("gaussian_copula", find_law("multivariate_normal"), NULL, <Kernel>gaussian_copula_block)
