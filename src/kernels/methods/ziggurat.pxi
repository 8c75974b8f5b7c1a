# Standard normals and exponentials.
#
# McFarland, "A modified ziggurat algorithm for generating exponentially and normally distributed
# pseudorandom numbers", J. Stat. Comput. Simul. 86 (2016). The layers lie wholly under the density
# f, so the common case is one table load and one product. Unlike the paper, the rest of the area
# is sampled by one rejection step over all its boxes, which needs no integral of f.

from driver.law cimport FloatsOut, RealsOut
from engine.source cimport (
    BLOCK, interrupted, new_positions, new_words, next_word, Positions, Source, Words,
)
from libc.math cimport copysign, INFINITY, sqrt
from libc.stdint cimport int32_t, int64_t, uint16_t, uint32_t, uint64_t
from vecmath.bits cimport from_bits, likely, look_up_float_tile, TILE, to_bits, two_to
from vecmath.elementary cimport at_least, at_most, exp, log_ordinary, PI
# From core/registry.pxi: DRAWS
# From core/words.pxi: fill_words, midpoint_unit, next_uniform, open_unit
# From methods/alias.pxi: alias_lookup, build_alias
# From methods/layers.pxi: list_bits, through_layers


cdef enum:
    LAYERS = 2048  # measured: the slow path is rare, and the table leaves room in the L1 cache

ctypedef struct Ziggurat:
    bint normal             # f(x) = exp(-x^2 / 2), else exp(-x)
    Py_ssize_t inside       # the layers that fit under f
    double width[LAYERS]    # zero from `inside` on
    float width32[LAYERS]
    double top[LAYERS]
    uint64_t boxes[LAYERS]  # alias table: 0 is the tail, i the box beside layer i

cdef Ziggurat NORMAL_LAYERS, EXPONENTIAL_LAYERS


cdef double tail_rate(const Ziggurat* z) noexcept nogil:
    """The tail lies under the exponential curve that touches f at the widest layer's corner."""
    return z.width[0] if z.normal else 1


cdef inline bint is_convex(const Ziggurat* z, Py_ssize_t i) noexcept nogil:
    """Whether f stays under the diagonal of box i, so that half of the box will do."""
    return not z.normal or z.width[i] >= 1


cdef build_ziggurat(Ziggurat* z, bint normal):
    cdef double area = (sqrt(PI / 2) if normal else 1.0) / LAYERS
    cdef double x = 20, previous, floor = 0
    cdef cnp.ndarray space = cnp.PyArray_SimpleNew(1, [2 * LAYERS], cnp.NPY_DOUBLE)
    cdef double* areas = <double*>space.data
    cdef Py_ssize_t i = 0
    z.normal = normal
    while True:
        previous = INFINITY
        while x < previous and floor + area / x < 1:  # falls to the largest root of x (f - floor)
            previous, x = x, -log_ordinary(floor + area / x)
            x = sqrt(2 * x) if normal else x
        if floor + area / x >= 1:
            break
        floor += area / x
        z.width[i], z.width32[i], z.top[i] = x, <float>x, floor
        i += 1
    z.inside, z.top[i] = i, 1
    areas[0] = z.top[0] / tail_rate(z)
    for i in range(1, z.inside + 1):
        areas[i] = (z.width[i - 1] - z.width[i]) * (z.top[i] - z.top[i - 1])
        areas[i] *= 0.5 if is_convex(z, i) else 1
    build_alias(areas, z.inside + 1, <uint64_t*>(areas + LAYERS), z.boxes)


if DRAWS:
    build_ziggurat(&NORMAL_LAYERS, True)
    build_ziggurat(&EXPONENTIAL_LAYERS, False)


cdef double outside_layers(const Ziggurat* z, Source source) noexcept nogil:
    """The abscissa of a uniform point under f and outside every layer."""
    cdef double x, y, s, excess, across, rise, sag
    cdef int64_t i
    while True:
        i = alias_lookup(z.boxes, LAYERS - 1, next_word(source))
        y = next_uniform(source)
        if i == 0:
            excess = next_exponential(source) / tail_rate(z)
            if not z.normal or y < exp(-0.5 * excess * excess):
                return z.width[0] + excess
            continue
        s, sag = next_uniform(source), INFINITY
        across, rise = z.width[i - 1] - z.width[i], z.top[i] - z.top[i - 1]
        if is_convex(z, i):  # fold the box; f is at most max(f'') across^2 / 8 under its diagonal
            s, y = at_most(s, y), 1 - at_least(s, y)
            sag = 0.125 * across * across * z.top[i]
            sag *= z.width[i - 1] * z.width[i - 1] if z.normal else 1
        x = z.width[i] + across * at_least(s, two_to(-54))
        if (1 - s - y) * rise > sag:
            return x
        if z.top[i - 1] + y * rise < exp(-0.5 * x * x if z.normal else -x):
            return x


cdef inline double with_sign(double x, uint64_t word) noexcept nogil:
    """From the highest bit that `midpoint_unit` leaves."""
    return from_bits(to_bits(x) | word >> 11 << 63)


cdef inline double normal_in_layer(const void* _, uint64_t width, uint64_t word) noexcept nogil:
    return with_sign(from_bits(width) * midpoint_unit(word), word)


cdef inline double exponential_in_layer(
    const void* _, uint64_t width, uint64_t word
) noexcept nogil:
    return from_bits(width) * open_unit(word)


cdef inline double next_normal(Source source) noexcept nogil:
    cdef uint64_t word = next_word(source)
    cdef double width = NORMAL_LAYERS.width[word & (LAYERS - 1)]
    if likely(to_bits(width) != 0):
        return normal_in_layer(NULL, to_bits(width), word)
    return with_sign(outside_layers(&NORMAL_LAYERS, source), word)


cdef inline double next_exponential(Source source) noexcept nogil:
    cdef uint64_t word = next_word(source)
    cdef double width = EXPONENTIAL_LAYERS.width[word & (LAYERS - 1)]
    if likely(to_bits(width) != 0):
        return exponential_in_layer(NULL, to_bits(width), word)
    return outside_layers(&EXPONENTIAL_LAYERS, source)


cdef void normals(Source source, Py_ssize_t n, RealsOut out) noexcept nogil:
    """Never zero."""
    cdef Words words = new_words(&source)
    cdef Positions missed = new_positions(&source)
    cdef Py_ssize_t i
    fill_words(source, n, words)
    for i in range(
        through_layers(normal_in_layer, NULL, NORMAL_LAYERS.width, LAYERS, words, n, out, missed)
    ):
        out[missed[i]] = with_sign(outside_layers(&NORMAL_LAYERS, source), words[missed[i]])


cdef void many_normals(Source source, Py_ssize_t n, RealsOut out) noexcept nogil:
    """Any number of them."""
    cdef Py_ssize_t done = 0
    while done < n and not (done and interrupted(source)):
        normals(source, min(n - done, <Py_ssize_t>BLOCK), out + done)
        done += BLOCK


cdef void exponentials(Source source, Py_ssize_t n, RealsOut out) noexcept nogil:
    """Never zero."""
    cdef const Ziggurat* z = &EXPONENTIAL_LAYERS
    cdef Words words = new_words(&source)
    cdef Positions missed = new_positions(&source)
    cdef Py_ssize_t i
    fill_words(source, n, words)
    for i in range(
        through_layers(exponential_in_layer, NULL, z.width, LAYERS, words, n, out, missed)
    ):
        out[missed[i]] = outside_layers(z, source)


cdef inline float odd_fraction(uint32_t bits) noexcept nogil:
    """In [-1, 1] with the sign of the top bit, and never zero."""
    return <float>(<int32_t>bits | 1) * <float>two_to(-31)


cdef inline float next_float(const Ziggurat* z, Source source) noexcept nogil:
    """What `ziggurat_floats` gives for one value."""
    cdef uint64_t word = next_word(source)
    cdef uint32_t kept = 0xFFFFFFFFU if z.normal else 0x7FFFFFFFU
    cdef float x = z.width32[word >> 32 & (LAYERS - 1)] * odd_fraction(<uint32_t>word & kept)
    return x if likely(x != 0) else <float>copysign(outside_layers(z, source), x)


cdef void ziggurat_floats(
    const Ziggurat* z, Source source, Py_ssize_t n, FloatsOut out
) noexcept nogil:
    """Float32 variates: 16 bits choose the layer, and another 32 the value and its sign."""
    cdef Words words = new_words(&source)
    cdef Positions missed = new_positions(&source)
    cdef const uint32_t* values = <const uint32_t*>words
    cdef uint16_t* layers = <uint16_t*>(values + n)
    cdef float widths[TILE]
    cdef uint32_t kept = 0xFFFFFFFFU if z.normal else 0x7FFFFFFFU, empty
    cdef Py_ssize_t i = 0, count = 0, j
    fill_words(source, (3 * n + 3) // 4, words)
    for j in range(n):
        layers[j] &= LAYERS - 1
    while i + TILE <= n:
        empty = look_up_float_tile(z.width32, layers + i, widths)
        for j in range(TILE):
            out[i + j] = widths[j] * odd_fraction(values[i + j] & kept)
        count, i = list_bits(empty, i, missed, count), i + TILE
    for j in range(i, n):
        out[j], missed[count] = z.width32[layers[j]] * odd_fraction(values[j] & kept), j
        count += out[j] == 0
    for j in range(count):
        out[missed[j]] = <float>copysign(outside_layers(z, source), out[missed[j]])
