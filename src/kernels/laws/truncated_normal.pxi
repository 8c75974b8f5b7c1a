# The normal law restricted to [low, high].
#
# Robert, "Simulation of truncated normal variables", Statist. Comput. 5 (1995). In standard units,
# mirrored if need be, the interval is [a, b] with |a| <= b. Unlike the paper, the exponential
# proposal is cut at b, so it also serves narrow intervals. Its draws are offsets from the bound,
# which keeps their digits however far away the mean is.

from driver.law cimport (
    Column, column, EVERYWHERE, FLOAT32_ONLY, FloatsOut, Kernel, REAL, RealsOut, Value,
)
from engine.source cimport new_buffers, new_positions, new_reals, Positions, Reals, Source
from libc.float cimport DBL_MAX
from libc.math cimport copysign, fabs, INFINITY, sqrt
from vecmath.bits cimport find
from vecmath.elementary cimport (
    at_least, at_most, exp, expm1, LN2, log, log1p_minus, LOG_ROOT_TWO_PI, SMALLEST, TINY,
)
from vecmath.special cimport mills_ratio, normal_mass_beyond
from vecmath.wide cimport Wide
# From core/columns.pxi: any_below, any_varies, fits_float32, float_within, scale_and_shift, set_all
# From core/functions.pxi: describe, functions, is_upper, new_rows, put, put_ends, Query, real_at,
#     ROW, spread
# From core/registry.pxi: at_every_row, BOUND, define, DRAWS, FUNCTIONS, in_c, law, relate, rule,
#     variant
# From core/words.pxi: uniforms
# From methods/layer_table.pxi: offer_layers
# From methods/newton.pxi: search_reals
# From methods/outline.pxi: layer_table, Outline, outline, OUTLINE_MAX_SHAPE
# From methods/rejection.pxi: by_threshold, REJECTED, run_at, unless, until_accepted
# From methods/ziggurat.pxi: exponentials, normals
# From special/normal_integral.pxi: normal_scores, normal_strip


# Measured: below this a, plain normals are cheaper. Either way about half are accepted, or more.
cdef const double TRUNCATED_MIN_START = -0.6
# Underflow: a narrower interval is stretched to this. Only the product a (b - a) shapes its law.
cdef const double TRUNCATED_MIN_WIDTH = 1e-150


cdef inline double in_scales(double x, double origin, double scale) noexcept nogil:
    """(x - origin) / scale, even if the difference overflows."""
    cdef bint huge = fabs(x - origin) == INFINITY
    return (0.5 * x - 0.5 * origin if huge else x - origin) / (0.5 * scale if huge else scale)


cdef void all_in_scales(
    const double* x, const double* origin, Column scale, Py_ssize_t n, RealsOut out
) noexcept nogil:
    if not scale.varies and scale.real[0] == 1:
        for i in range(n):
            out[i] = x[i] - origin[i]
    else:
        for i in range(n):
            out[i] = in_scales(x[i], origin[i], scale.real[i])


cdef void truncated_centre_trial(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """Arguments: a, b - a and b. Gives the standard normal itself."""
    cdef Py_ssize_t i
    normals(source, n, out)
    for i in range(n):
        out[i] = unless((out[i] < args[0].real[i]) | (out[i] > args[2].real[i]), out[i])


cdef void truncated_tail_trial(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """Arguments: a and b - a. Gives the offset from a."""
    cdef const double* a = args[0].real
    cdef const double* width = args[1].real
    cdef bint varies = any_varies(args, 2)
    # peak = 1 / rate is also the offset that is always accepted.
    cdef Reals peak = new_reals(&source), mass = new_reals(&source), e = new_reals(&source)
    cdef double x, best
    cdef Py_ssize_t i
    for i in range(n if varies else 1):
        peak[i] = 1 / a[i] if a[i] > 1e150 else 2 / (a[i] + sqrt(a[i] * a[i] + 4))
        mass[i] = 1
    for i in range((n if varies else 1) if any_below(args[1], INFINITY, n) else 0):
        mass[i] = -expm1(-width[i] / at_least(peak[i], SMALLEST))
    if not varies:
        set_all(peak[0], n, peak)
        set_all(mass[0], n, mass)
    if not varies and width[0] == INFINITY:
        exponentials(source, n, out)
    else:
        uniforms(source, n, out)
        for i in range(n):
            out[i] = -log1p_minus(-out[i] * mass[i], 0)
    exponentials(source, n, e)
    for i in range(n):
        x, best = out[i] * peak[i], at_most(peak[i], width[i])
        out[i] = unless(2 * e[i] < (x - best) * (x + best - 2 * peak[i]), x)


cdef void truncated_centre(
    Source source, const Column* args, Py_ssize_t n, void* out
) noexcept nogil:
    until_accepted(<Kernel>truncated_centre_trial, source, args, 3, n, out)


cdef void truncated_tail(
    Source source, const Column* args, Py_ssize_t n, void* out
) noexcept nogil:
    until_accepted(<Kernel>truncated_tail_trial, source, args, 2, n, out)


cdef void truncated_normal_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const double* loc = args[0].real
    cdef const double* scale = args[1].real
    cdef const double* low = args[2].real
    cdef const double* high = args[3].real
    cdef bint varies = any_varies(args, 4)
    cdef Reals a = new_reals(&source), b = new_reals(&source), width = new_reals(&source)
    cdef Reals origin = new_reals(&source), stride = new_reals(&source)
    cdef Column standard[3]
    cdef Py_ssize_t i
    cdef Py_ssize_t m = n if varies else 1
    all_in_scales(low, loc, args[1], m, a)
    all_in_scales(high, loc, args[1], m, b)
    all_in_scales(high, low, args[1], m, width)
    for i in range(m):
        lower, upper, first, last = a[i], b[i], low[i], high[i]
        a[i], b[i] = at_least(lower, -upper), at_least(upper, -lower)
        centre, bound = loc[i], last if lower < -upper else first
        origin[i] = centre if a[i] < TRUNCATED_MIN_START else bound
        step, stretched = scale[i], (last - first) * (1 / TRUNCATED_MIN_WIDTH)
        step = stretched if width[i] < TRUNCATED_MIN_WIDTH else step
        stride[i] = -step if lower < -upper else step
    for i in range(m if any_below(column(width, varies), TRUNCATED_MIN_WIDTH, n) else 0):
        if width[i] < TRUNCATED_MIN_WIDTH:
            a[i] *= at_least(width[i], SMALLEST) * (1 / TRUNCATED_MIN_WIDTH)
            width[i] = TRUNCATED_MIN_WIDTH
    if not varies:
        set_all(a[0], n, a)
        set_all(b[0], n, b)
        set_all(width[0], n, width)
        set_all(origin[0], n, origin)
        set_all(stride[0], n, stride)
    standard[:] = [column(a, varies), column(width, varies), column(b, varies)]
    by_threshold(
        standard[0], TRUNCATED_MIN_START, truncated_centre, truncated_tail,
        source, standard, 3, n, out,
    )
    scale_and_shift(column(origin, varies), column(stride, varies), n, out)
    for i in range(n):
        out[i] = at_most(at_least(out[i], low[i]), high[i])
    if any_below(args[1], SMALLEST, n):
        for i in range(n):
            out[i] = loc[i] if scale[i] == 0 else out[i]


cdef void hopeful_normal_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """The same law, where each row first tries one plain normal. With arrays that is quicker."""
    cdef Positions where = new_positions(&source)
    normals(source, n, out)
    for i in range(n):
        loc, low, high, step = args[0].real[i], args[2].real[i], args[3].real[i], args[1].real[i]
        step *= out[i]
        x = at_most(at_least(loc + step, low), high)
        out[i] = unless((step <= low - loc) | (step >= high - loc), x)
    m = find(out, n, REJECTED, where)
    run_at(where, m, <Kernel>truncated_normal_block, source, args, 4, n, out)


cdef void truncated_normal_block32(
    Source source, const Column* args, Py_ssize_t n, FloatsOut out
) noexcept nogil:
    cdef Reals wide = new_reals(&source)
    cdef Py_ssize_t i
    truncated_normal_block(source, args, n, wide)
    for i in range(n):
        out[i] = float_within(wide[i], args[2].real[i], args[3].real[i])


cdef bint ordered_bounds(const Column* args, Py_ssize_t i) noexcept nogil:
    return args[2].real[i] < args[3].real[i]


cdef bint has_mass_within(const Column* args, Py_ssize_t i) noexcept nogil:
    return args[1].real[i] > 0 or args[2].real[i] <= args[0].real[i] <= args[3].real[i]


cdef inline bint is_plain_window(const Column* args, Py_ssize_t i) noexcept nogil:
    return (args[1].real[i] > 0) & (args[2].real[i] < args[3].real[i])


cdef bint are_plain_windows(const Column* args, Py_ssize_t n) noexcept nogil:
    return at_every_row(is_plain_window, args, n)


cdef bint truncated_fits_float32(const Column* args, Py_ssize_t i) noexcept nogil:
    """A bound may be beyond float32 if no value can come near it, or if it is infinite."""
    cdef double low = args[2].real[i], high = args[3].real[i], reach = 40 * args[1].real[i]
    cdef double mode = at_most(at_least(args[0].real[i], low), high)
    return (
        fits_float32(mode)
        and (low == -INFINITY or fits_float32(at_least(mode - reach, low)))
        and (high == INFINITY or fits_float32(at_most(mode + reach, high)))
    )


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


# Masses are in units of the density at the mode, so that they keep their digits at any distance.

ctypedef struct Window:
    double mode
    double scale
    double z      # the mode's distance from `loc`, in scales
    double left   # the mass on either side of the mode
    double right


cdef inline Window window_at(Query q, Py_ssize_t i) noexcept nogil:
    cdef double loc = real_at(q, 0, i), scale = real_at(q, 1, i)
    cdef double low = real_at(q, 2, i), high = real_at(q, 3, i)
    cdef double mode = at_most(at_least(loc, low), high), z = fabs(mode - loc) / scale
    scale = at_most(scale, (high - low) * 1e200)  # so narrow a window is flat at any scale
    cdef double left = normal_strip(z, (mode - low) / scale)
    return Window(mode, scale, z, left, normal_strip(z, (high - mode) / scale))


cdef void find_windows(Query q, Window* windows) noexcept nogil:
    cdef Py_ssize_t m = q.n if any_varies(q.args, 4) else 1
    for i in range(m):
        windows[i] = window_at(q, i)
    for i in range(m, q.n):
        windows[i] = windows[0]


cdef void truncated_normal_log_density(Query q, RealsOut out) noexcept nogil:
    cdef Window* windows = <Window*>new_buffers(&q.source, 5)
    cdef Py_ssize_t m = q.n if any_varies(q.args, 4) else 1
    find_windows(q, windows)
    for i in range(m):
        out[i] = log(windows[i].left + windows[i].right) + log(windows[i].scale)
    spread(m, q.n, out)
    for i in range(q.n):
        w = windows[i]
        d = fabs(q.x[i] - w.mode) / w.scale
        out[i] = -d * (w.z + 0.5 * d) - out[i]


cdef void truncated_normal_tails(Query q, RealsOut out) noexcept nogil:
    cdef Window* windows = <Window*>new_buffers(&q.source, 5)
    find_windows(q, windows)
    for i in range(q.n):
        w, x = windows[i], q.x[i]
        sign, d = 1.0 if x < w.mode else -1.0, fabs(x - w.mode) / w.scale
        room = x - real_at(q, 2, i) if x < w.mode else real_at(q, 3, i) - x
        inner = (normal_strip(w.z, d) + (w.right if x < w.mode else w.left)) / (w.left + w.right)
        outer = normal_strip(w.z + d, room / w.scale) / (w.left + w.right)
        exponent = 0.0 if inner < 0.5 else -d * (w.z + 0.5 * d)
        put(out, i, sign * (-inner if inner < 0.5 else outer), exponent)


cdef void truncated_normal_quantiles(Query q, RealsOut out) noexcept nogil:
    """The guess inverts the whole normal, or next to an end takes the density as flat."""
    cdef Window* windows = <Window*>new_buffers(&q.source, 5)
    cdef double* levels = new_rows(&q.source, 2)
    cdef Query whole = q
    find_windows(q, windows)
    for i in range(q.n):
        w, sign = windows[i], copysign(1.0, q.x[i])
        own = w.left if sign > 0 else w.right
        rest = (w.left + w.right) * fabs(q.x[i])
        uncut = mills_ratio(w.z)
        if rest < own and own >= uncut:
            logs = q.more[i] + log(w.left + w.right)
        else:
            logs, sign = log(uncut - fabs(rest - own)), sign if rest < own else -sign
        logs = at_most(logs - 0.5 * w.z * w.z - LOG_ROOT_TWO_PI, -LN2)
        put(levels, i, sign * exp(logs), logs)
    whole.x, whole.more = levels, levels + ROW
    normal_scores(whole, out)
    for i in range(q.n):
        x, w = real_at(q, 0, i) + real_at(q, 1, i) * out[i], windows[i]
        end = real_at(q, 3, i) if is_upper(q.x[i]) else real_at(q, 2, i)
        d = fabs(end - w.mode) / w.scale
        step = exp(q.more[i] + d * (w.z + 0.5 * d)) * (w.left + w.right)
        out[i] = end + copysign(step * w.scale, q.x[i]) if step * (1 + w.z + d) < 1e-3 else x
    search_reals(
        q, 4, truncated_normal_tails, truncated_normal_log_density, q.args[2].real, q.args[3].real,
        False, out,
    )


cdef void truncated_normal_ends(Query q, RealsOut out) noexcept nogil:
    """A law too narrow for its distance from `loc` to be a double is its mode alone."""
    cdef bint wide
    for i in range(q.n):
        loc, scale = real_at(q, 0, i), real_at(q, 1, i)
        low, high = real_at(q, 2, i), real_at(q, 3, i)
        mode = at_most(at_least(loc, low), high)
        wide = TINY * fabs(mode - loc) < scale
        put_ends(out, i, Wide(low if wide else mode, 0), Wide(high if wide else mode, 0))


if DRAWS:
    law = define(
        "truncated_normal", REAL, <Kernel>truncated_normal_block,
        {
            "loc": rule("finite", -DBL_MAX, DBL_MAX),
            "scale": rule("finite and >= 0", 0, DBL_MAX, refuses_minus_zero=True),
            "low": BOUND,
            "high": BOUND,
        },
    )
    law.block32 = <Kernel>truncated_normal_block32
    relate(law, ordered_bounds, "low must be < high", EVERYWHERE, are_plain_windows)
    relate(
        law, has_mass_within, "loc must be in [low, high] where scale is 0", EVERYWHERE,
        are_plain_windows,
    )
    relate(law, truncated_fits_float32, "the law must be within the range of float32", FLOAT32_ONLY)
    offer_layers(law, truncated_normal_layers)
    in_c(law, "truncated_normal")
    variant("hopeful_normal", law, NULL, <Kernel>hopeful_normal_block).block32 = law.block32

if FUNCTIONS:
    functions = describe(
        "truncated_normal", REAL, 4, truncated_normal_log_density, truncated_normal_tails,
        truncated_normal_quantiles,
    )
    functions.ends = truncated_normal_ends
