# Weibull, from a standard exponential E, which `out` holds on entry.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport new_reals, Reals, Source
from libc.math cimport INFINITY
from vecmath.elementary cimport at_least, at_most, exp, exp_ordinary, log, log_ordinary
from vecmath.wide cimport log_ratio
# From core/columns.pxi: divide, quotient, scalar_exp, times_exp
# From core/functions.pxi: describe, ends_unless_zero, functions, log_at_zero, put, put_tail, Query,
#     real_at, ROW, tail_of_hazard
# From core/registry.pxi: ANY_REAL, define, DRAWS, FUNCTIONS, in_c, law, NON_NEGATIVE, POSITIVE,
#     variant
# From laws/exponential.pxi: exponential_quantiles
# From methods/inversion.pxi: rising_exponentials
# From methods/layer_table.pxi: offer_layers, suits_layers
# From methods/outline.pxi: layer_table, Outline, outline
# From methods/ziggurat.pxi: exponentials, next_exponential


cdef void weibull_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """scale E^(1/a). NumPy defines a = 0 to give 0."""
    cdef Reals exponent = new_reals(&source)
    cdef Py_ssize_t i
    for i in range(n):
        exponent[i] = log_ordinary(out[i])
    divide(args[0], n, exponent)
    for i in range(n):
        exponent[i] = -INFINITY if args[0].real[i] == 0 else exponent[i]
        out[i] = args[1].real[i]
    times_exp(exponent, 1, n, out)


cdef Value weibull_single(Source source, const Value* args) noexcept nogil:
    cdef double exponent = quotient(log_ordinary(next_exponential(source)), args[0].real)
    cdef double root = 0.0 if args[0].real == 0 else scalar_exp(0.5 * exponent)
    return real_value(args[1].real * root * root)


cdef void weibull_beyond_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """Given survival to `low`, the cumulative hazard grows by an exponential."""
    cdef Reals hazard = new_reals(&source)
    cdef const double* low = args[2].real
    for i in range(n):
        hazard[i] = args[0].real[i] * log_ratio(at_least(low[i], 0), args[1].real[i])
    for i in range(n):
        out[i] += exp_ordinary(at_most(at_least(hazard[i], -700), 700))
    weibull_block(source, args, n, out)
    for i in range(n):
        out[i] = at_least(out[i], low[i])


cdef double weibull_log_shape(const Outline* law, double t) noexcept nogil:
    cdef double s = log(t)
    return (law.a - 1) * s - exp(law.a * s)


cdef void* weibull_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double a = args[0].real
    if not (suits_layers(a) and suits_layers(a * at_least(a, 1))) or a == 1:
        return NULL
    cdef double mode = exp(log((a - 1) / a) / a) if a > 1 else 0
    cdef Outline law = outline(weibull_log_shape, a, 0, log(a), mode, args[1].real)
    law.has_pole = a < 1
    return layer_table(law)


cdef void weibull_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        a, logs = real_at(q, 0, i), q.more[i]
        hazard = exp(a * logs)
        value = log(a) + (a - 1) * logs - hazard if hazard < INFINITY else -INFINITY
        out[i] = value if logs > -INFINITY else log_at_zero(a, 0)


cdef void weibull_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        log_hazard = real_at(q, 0, i) * q.more[i]
        put_tail(out, i, tail_of_hazard(exp(log_hazard), log_hazard), 1)


cdef void weibull_quantiles(Query q, RealsOut out) noexcept nogil:
    exponential_quantiles(q, out)
    for i in range(q.n):
        logs = out[ROW + i] / real_at(q, 0, i)
        put(out, i, exp(logs), logs)


if DRAWS:
    law = define("weibull", REAL, <Kernel>weibull_block, {"a": NON_NEGATIVE, "scale": POSITIVE})
    law.noise, law.single = exponentials, weibull_single
    offer_layers(law, weibull_layers)
    in_c(law, "weibull", quick=True, fixed={"scale": 1})
    variant("weibull/inversion", law, rising_exponentials, law.block)
    define(
        "weibull_beyond", REAL, <Kernel>weibull_beyond_block,
        {"a": POSITIVE, "scale": POSITIVE, "low": ANY_REAL},
    ).noise = exponentials

if FUNCTIONS:
    functions = describe("weibull", REAL, 2, weibull_log_density, weibull_tails, weibull_quantiles)
    functions.scale, functions.in_logs, functions.ends = 1, True, ends_unless_zero
