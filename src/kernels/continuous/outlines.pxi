# The laws whose large fills come from layers of their own, and their densities in standard units.
# A parameter outside the limits, or NaN, leaves the fill to the law's own kernel.

# Time: beside a pole or in a tail, mass that falls with a smaller power of t needs too many layers.
cdef const double OUTLINE_MIN_POWER = 0.2
# Measured: about this many draws repay the layers of the laws whose own kernel is quickest.
cdef const Py_ssize_t LAYERS_MIN_DRAWS = 200000


cdef inline bint suits_layers(double shape) noexcept nogil:
    return OUTLINE_MIN_POWER <= shape <= OUTLINE_MAX_SHAPE


cdef double gamma_log_shape(const Outline* law, double t) noexcept nogil:
    return times_log(law.a - 1, t / law.a) - (t - law.a)


cdef void* gamma_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double a = args[0].real, scale = args[1].real
    if not suits_layers(a) or a == 1:  # the exponential has its layers already
        return NULL
    cdef Outline law = outline(gamma_log_shape, a, 0, gamma_log_peak(a) - log(a), a - 1, scale)
    law.has_pole = a < 1
    return layer_table(law)


cdef void* chisquare_layers(const Value* args, Py_ssize_t count) noexcept nogil:
    return gamma_layers([real_value(0.5 * args[0].real), real_value(2)], count)


cdef double inverse_gamma_log_shape(const Outline* law, double t) noexcept nogil:
    return -(law.a + 1) * log(law.a * t) - (1 / t - law.a)


cdef void* inverse_gamma_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double a = args[0].real, scale = args[1].real
    if not suits_layers(a):
        return NULL
    return layer_table(
        outline(inverse_gamma_log_shape, a, 0, gamma_log_peak(a) + log(a), 1 / (a + 1), scale)
    )


cdef double beta_log_shape(const Outline* law, double t) noexcept nogil:
    cdef double a = law.a, b = law.b
    return times_log(a - 1, t * ((a + b) / a)) + times_log(b - 1, (1 - t) * ((a + b) / b))


cdef Outline beta_outline(double a, double b) noexcept nogil:
    cdef double log_factor = beta_log_peak(a, b) - log(a / (a + b) * (b / (a + b)))
    cdef double mode = (a - 1) / ((a - 1) + (b - 1)) if a > 1 else 0
    cdef Outline law = outline(beta_log_shape, a, b, log_factor, mode, 1)
    law.end, law.has_pole = 1, a < 1
    return law


cdef void* beta_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double a = args[0].real, b = args[1].real
    if not (suits_layers(a) and suits_layers(b) and b >= 1):  # a pole can only be at 0
        return NULL
    cdef void* table = layer_table(beta_outline(a, b))
    if table != NULL or a < b:
        return table
    cdef Outline law = beta_outline(b, a)  # a narrow law near 1 fits as the distance from 1
    law.origin, law.stride = 1, -1
    return layer_table(law)


cdef double f_log_shape(const Outline* law, double t) noexcept nogil:
    cdef double a = law.a, b = law.b
    return times_log(a - 1, t) - (a + b) * log((b + a * t) / (a + b))


cdef void* f_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double a = 0.5 * args[0].real, b = 0.5 * args[1].real
    if not (suits_layers(a) and suits_layers(b)):
        return NULL
    cdef Outline law = outline(f_log_shape, a, b, beta_log_peak(a, b), (a - 1) / a * b / (b + 1), 1)
    law.has_pole = a < 1
    return layer_table(law)


cdef double student_t_log_shape(const Outline* law, double t) noexcept nogil:
    return -0.5 * (law.a + 1) * log((law.a + t * t) / (law.a + 1))


cdef void* student_t_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double df = args[0].real
    if not suits_layers(df):
        return NULL
    cdef double log_factor = log(2) + beta_log_peak(0.5, 0.5 * df)
    cdef Outline law = outline(student_t_log_shape, df, 0, log_factor, 0, args[2].real)
    law.origin, law.mirrored = args[1].real, True
    return layer_table(law)


cdef double lognormal_log_shape(const Outline* law, double t) noexcept nogil:
    cdef double s = log(t)
    return -s - 0.5 * (s / law.a) * (s / law.a)


cdef void* lognormal_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    cdef double mean = args[0].real, sigma = args[1].real, variance = sigma * sigma
    if not (suits_layers(1 / variance) and fabs(mean) < 700):  # overflow
        return NULL
    cdef double log_factor = -0.5 * log(2 * PI * variance)
    return layer_table(
        outline(lognormal_log_shape, sigma, 0, log_factor, exp(-variance), exp(mean))
    )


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


cdef double truncated_log_shape(const Outline* law, double t) noexcept nogil:
    return -t * (law.a + 0.5 * t)


cdef void* truncated_normal_layers(const Value* args, Py_ssize_t _) noexcept nogil:
    """t is the offset from the bound that is nearer to the mean."""
    cdef double loc = args[0].real, scale = args[1].real, low = args[2].real, high = args[3].real
    cdef double lower = in_scales(low, loc, scale), upper = in_scales(high, loc, scale)
    cdef double a = at_least(lower, -upper), width = in_scales(high, low, scale)
    # Accuracy: an offset from a bound far below the mean would lose digits.
    if not (-4 <= a <= OUTLINE_MAX_SHAPE and width * OUTLINE_MAX_SHAPE >= 1 and scale < 1e300):
        return NULL
    cdef double log_factor = -log(normal_mass_beyond(a, width))
    cdef Outline law = outline(truncated_log_shape, a, 0, log_factor, -a, scale)
    law.end, law.least, law.greatest = width, low, high
    law.origin, law.stride = (high, -scale) if lower < -upper else (low, scale)
    return layer_table(law)


cdef offer_layers(str name, Tabulate layers):
    cdef Law* target = find_law(name)
    target.tabulate, target.tabulated = layers, LAYER_TABLE
    target.table_min_draws = LAYERS_MIN_DRAWS


offer_layers("gamma", gamma_layers)
offer_layers("chisquare", chisquare_layers)
offer_layers("inverse_gamma", inverse_gamma_layers)
offer_layers("beta", beta_layers)
offer_layers("f", f_layers)
offer_layers("student_t", student_t_layers)
offer_layers("lognormal", lognormal_layers)
offer_layers("weibull", weibull_layers)
offer_layers("truncated_normal", truncated_normal_layers)
