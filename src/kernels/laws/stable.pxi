# Stable laws.
#
# Chambers, Mallows and Stuck, "A method for simulating stable random variables", JASA 71 (1976).
# With V uniform in (-pi/2, pi/2), W exponential, e = 1 - alpha and zeta = beta tan(pi alpha / 2),
#
#     S1 = (sin(alpha V) + zeta cos(alpha V)) / cos V  D,
#     D = ((cos(e V) + zeta sin(e V)) / (W cos V))^(e / alpha).
#
# S0 is S1 - zeta. Near alpha = 1 both terms are huge, and the difference is taken on paper.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport new_reals, new_words, Reals, Source, Words
from libc.math cimport fabs
from vecmath.elementary cimport at_least, Direction, exp, log, log_ordinary, PI, sincospi, SMALLEST
from vecmath.series cimport exp_series
# From core/columns.pxi: any_varies, scale_and_shift
# From core/functions.pxi: spread
# From core/registry.pxi: ANY_REAL, define, DRAWS, in_c, POSITIVE, rule
# From core/words.pxi: fill_words, midpoint_unit
# From methods/ziggurat.pxi: exponentials
# From special/zolotarev.pxi: distance_from_one


cdef void stables(
    Source source, const Column* args, bint centred, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Words words = new_words(&source)
    cdef Reals zeta = new_reals(&source), power = new_reals(&source)
    cdef Reals first = new_reals(&source), near = new_reals(&source), k = new_reals(&source)
    cdef Py_ssize_t m = n if any_varies(args, 2) else 1
    cdef bint small
    fill_words(source, n, words)
    exponentials(source, n, power)
    for i in range(m):
        half = sincospi(0.5 * distance_from_one(args[0].real[i]))
        zeta[i] = args[1].real[i] * (half.cos / half.sin)
    spread(m, n, zeta)
    for i in range(n):
        alpha, v = args[0].real[i], midpoint_unit(words[i]) - 0.5
        small = alpha < 0.5
        whole, part = sincospi(v), sincospi((alpha if small else distance_from_one(alpha)) * v)
        rest = Direction(
            whole.sin * part.cos - whole.cos * part.sin, whole.cos * part.cos + whole.sin * part.sin
        )
        sin_a, cos_a = part.sin if small else rest.sin, part.cos if small else rest.cos
        sin_e, cos_e = rest.sin if small else part.sin, rest.cos if small else part.cos
        secant = 1 / whole.cos
        first[i], near[i] = (sin_a + zeta[i] * cos_a) * secant, sin_a * secant
        k[i] = sin_e * (whole.sin * secant - sin_e / (1 + cos_e))  # cos(alpha V) / cos V - 1
        power[i] = at_least(cos_e + zeta[i] * sin_e, 1e-17) * secant / at_least(power[i], 1e-30)
    for i in range(n):
        alpha = args[0].real[i]
        power[i] = log_ordinary(power[i]) * distance_from_one(alpha) / alpha
    for i in range(n):
        alpha, beta, x = args[0].real[i], args[1].real[i], power[i]
        d = exp(x)
        s1 = first[i] * d if first[i] != 0 else 0.0
        s1 = 0.0 if (alpha < 1) & (fabs(beta) == 1) & (s1 * beta < 0) else s1
        grown = x + x * x * exp_series(x) if fabs(x) < 0.34 else d - 1
        s0 = near[i] * d + zeta[i] * (grown * (1 + k[i]) + k[i])
        s0 = s0 if fabs(1 - alpha) < 0.1 else s1 - zeta[i]
        out[i] = s0 if centred | (alpha == 1) else s1


cdef void stable_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    stables(source, args, False, n, out)
    for i in range(n):
        if args[0].real[i] == 1:
            out[i] += 2 / PI * args[1].real[i] * log(args[3].real[i])
    scale_and_shift(args[2], args[3], n, out)


cdef void stable_s0_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    stables(source, args, True, n, out)
    scale_and_shift(args[2], args[3], n, out)


if DRAWS:
    STABLE = {
        "alpha": rule("in (0, 2]", SMALLEST, 2), "beta": rule("in [-1, 1]", -1, 1),
        "loc": ANY_REAL, "scale": POSITIVE,
    }
    in_c(define("stable", REAL, <Kernel>stable_block, STABLE), "stable")
    in_c(define("stable_s0", REAL, <Kernel>stable_s0_block, STABLE), "stable_s0")
