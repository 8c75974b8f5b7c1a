# Densities, tails and quantiles.
#
# SciPy has its own conventions at NaN, at the ends of a support and at the levels 0 and 1. Such a
# point is made NaN here, and whatever then comes out as NaN is asked of SciPy.

from libc.math cimport INFINITY, NAN
from libc.stdint cimport uint64_t
from vecmath.bits cimport to_bits
from vecmath.elementary cimport log
from vectors.doubles cimport like
# From arithmetic.pxi: elementary, minus, over, plus, times
# From forms.pxi: Form, Parameters, PLACES, Standard
# From numbers.pxi: items_of, numbers, numpy_float, points, size_of

cimport cython

import numpy as np


cdef enum:
    DENSITY
    LOG_DENSITY
    TAIL
    QUANTILE

cdef dict KINDS = {
    "pdf": DENSITY, "pmf": DENSITY, "logpdf": LOG_DENSITY, "logpmf": LOG_DENSITY, "cdf": TAIL,
    "sf": TAIL, "logcdf": TAIL, "logsf": TAIL, "ppf": QUANTILE, "isf": QUANTILE,
}


@cython.final
cdef class Asked:
    """One of a law's functions."""

    cdef str name
    cdef int kind
    cdef int place  # in `FUNCTIONS`

    def __init__(self, str name):
        self.name, self.kind, self.place = name, KINDS[name], PLACES[name]


cdef Asked PPF = Asked("ppf")


# The points that are ours to answer lie strictly between two limits, and are not an end.
ctypedef struct Ordinary:
    double above, below
    double low, high


cdef inline Ordinary ordinary_for(Form form, int kind) noexcept:
    if kind == QUANTILE:
        return Ordinary(0, 1, NAN, NAN)
    if kind == TAIL:
        return Ordinary(NAN, NAN, NAN, NAN)
    if form.counts:
        return Ordinary(-INFINITY, INFINITY, NAN, NAN)
    return Ordinary(-INFINITY, INFINITY, form.low, form.high)


cdef inline bint is_odd(Ordinary usual, double z) noexcept:
    return (z <= usual.above) | (z >= usual.below) | (z == usual.low) | (z == usual.high)


cdef bint any_odd(Ordinary usual, const double* z, Py_ssize_t n) noexcept:
    cdef uint64_t seen = 0
    cdef Py_ssize_t i
    for i in range(n):
        seen |= to_bits(1.0 if is_odd(usual, z[i]) else 0.0)
    return seen != 0


cdef object standard_points(Form form, int kind, x, loc, scale):
    """An array, which may be `x`, or a float."""
    cdef Ordinary usual = ordinary_for(form, kind)
    cdef Py_ssize_t i
    if type(loc) is not float or type(scale) is not float:
        x, loc, scale = over(minus(x, loc), scale), 0.0, 1.0
    cdef double shift = loc, divisor = scale, point
    if type(x) is float:
        point = (<double>x - shift) / divisor
        return NAN if is_odd(usual, point) else point
    cdef const double* given = items_of(x)
    cdef Py_ssize_t n = size_of(x)
    if shift == 0 and divisor == 1 and not any_odd(usual, given, n):
        return x
    z = like(x)
    cdef double* out = items_of(z)
    for i in range(n):
        point = (given[i] - shift) / divisor
        out[i] = NAN if is_odd(usual, point) else point
    return z


cdef inline double put_back(int kind, double y, double loc, double scale) noexcept:
    """For a log density, `loc` is the logarithm of the scale."""
    if kind == QUANTILE:
        return y * scale + loc
    return y / scale if kind == DENSITY else y - loc if kind == LOG_DENSITY else y


cdef object in_data_units(int kind, y, loc, scale):
    """`y` is a new array, or a float."""
    cdef Py_ssize_t i
    if kind == TAIL:
        return numpy_float(y) if type(y) is float else y
    if type(scale) is not float or type(loc) is not float and kind == QUANTILE:
        if kind == QUANTILE:
            return plus(times(y, scale), loc)
        return over(y, scale) if kind == DENSITY else minus(y, elementary("log", scale))
    cdef double factor = scale
    cdef double shift = loc if kind == QUANTILE else 0 if factor == 1 else log(factor)
    if type(y) is not cnp.ndarray:
        return numpy_float(put_back(kind, y, shift, factor))
    cdef double* out = items_of(y)
    for i in range(0 if factor == 1 and shift == 0 else size_of(y)):
        out[i] = put_back(kind, out[i], shift, factor)
    return y


cpdef bint has_nan(y) except -1:
    cdef Py_ssize_t i
    cdef uint64_t seen = 0
    if type(y) is not cnp.ndarray:
        return y != y
    cdef const double* items = items_of(y)
    for i in range(size_of(y)):
        seen |= to_bits(1.0 if items[i] != items[i] else 0.0)
    return seen != 0


cdef object answer(Form form, Asked asked, given, Parameters at):
    """It may hold NaN, or be None."""
    x = None if at is None else points(given)
    if x is None:
        return None
    cdef Standard standard = at.standard
    cdef int kind = asked.kind
    try:
        if kind == QUANTILE:
            z = standard_points(form, kind, x, 0.0, 1.0)
        elif at.narrow is None:
            z = standard_points(form, kind, x, at.loc, at.scale)
        else:  # SciPy's rounding keeps the greatest of float32 data within a fitted support
            with np.errstate(all="ignore"):
                x = numbers(np.asarray((np.asarray(given) - at.narrow[0]) / at.narrow[1]))
            z = standard_points(form, kind, x, 0.0, 1.0)
        if standard.link is None:
            y = standard.function_at(asked.name, asked.place, z)
        else:
            y = standard.link.evaluate(standard, asked.name, z)
        y = in_data_units(kind, y, at.loc, at.scale)
    except ValueError:  # the shapes do not broadcast
        return None
    return np.ascontiguousarray(y) if at.arrays and type(y) is cnp.ndarray else y


cdef object completed(y, Parameters at, scipys, owner, tuple args, dict keywords):
    """`scipys(owner, *args, **keywords)`, given what we have found of it."""
    if y is not None and not has_nan(y):
        return y
    if type(y) is not cnp.ndarray:
        return scipys(owner, *args, **keywords)
    odd = np.isnan(y)
    if at.arrays:
        y[odd] = scipys(owner, *args, **keywords)[odd]
    else:
        y[odd] = scipys(owner, np.asarray(args[0])[odd], *args[1:], **keywords)
    return y
