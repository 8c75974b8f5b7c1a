# A ziggurat made for one law. An outline is the law's density in standard units. The area under it
# is cut into rectangles of equal area, the layers. What they leave is covered by an envelope: boxes
# beside the layers, and a power of t, called a hat, over the tail and over a pole.
#
# The layers lie wholly under the density, as in McFarland's ziggurat. Unlike there, the density may
# be any with one mode, so a layer has two edges. They are kept to 21 bits, and share one word.

from libc.math cimport copysign, fabs, INFINITY
from libc.stdint cimport uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memset
from vecmath.bits cimport from_bits, to_bits, two_to
from vecmath.elementary cimport at_least, at_most, exp, log
# From core/registry.pxi: law
# From methods/alias.pxi: accurate_sum, build_alias


cdef enum:
    OUTLINE_LAYERS = 2048

# Accuracy: up to this shape, or its like, rounding leaves a density ten digits.
cdef const double OUTLINE_MAX_SHAPE = 1e5


# A law as origin + stride t, with a random sign on t if it is mirrored. The density of t lives on
# (0, end) and has one mode. From the mode on, its logarithm is concave in log(t).
cdef struct Outline:
    double (*log_shape)(const Outline* law, double t) noexcept nogil
    double a  # the parameters of `log_shape`
    double b
    double log_factor  # makes the mass exactly 1
    double mode
    double end
    bint has_pole  # at a mode of 0
    bint mirrored
    double origin
    double stride
    double least  # the ends of the support, to which a rounded value is brought back
    double greatest


ctypedef double (*LogShape)(const Outline* law, double t) noexcept nogil


cdef inline Outline outline(
    LogShape log_shape, double a, double b, double log_factor, double mode, double stride
) noexcept nogil:
    """That of a law on the positive numbers."""
    return Outline(
        log_shape, a, b, log_factor, mode if mode > 0 else 0, INFINITY, False, False,
        0, stride, -INFINITY, INFINITY,
    )


cdef inline double height_at(const Outline* law, double t) noexcept nogil:
    return exp(law.log_factor + law.log_shape(law, t))


cdef inline double left_of(uint64_t edges) noexcept nogil:
    return from_bits(edges >> 32 << 32)


cdef inline double right_of(uint64_t edges) noexcept nogil:
    return from_bits(edges << 32)


cdef inline double as_edge(double t) noexcept nogil:
    return left_of(to_bits(t))


cdef inline bint is_between(double t, double a, double b) noexcept nogil:
    return a < t < b or b < t < a


# A point on the density, which moves towards the mode as the layers are stacked.
ctypedef struct Edge:
    double t
    double height
    double run  # of t for each unit of height, over the last move


cdef bint climb(const Outline* law, Edge* edge, double low, double high, double gap) noexcept nogil:
    """Move towards the mode until the height is at least `low`. Returns False if it cannot.

    It stops short of `high`, or within `gap` of a point that is too low.
    """
    cdef double inner = law.mode, t, height
    cdef int secants = 3  # then bisection, on the order of the floats
    while edge.height < low:
        t = at_least(fabs((0.5 * (low + high) - edge.height) * edge.run), 0.5 * gap)
        t, secants = as_edge(edge.t + copysign(t, inner - edge.t)), secants - 1
        if secants < 0 or not is_between(t, edge.t, inner):
            t = left_of((to_bits(edge.t) + to_bits(inner)) // 2)
        if not is_between(t, edge.t, inner):
            if inner == law.mode:
                return False
            t, high = inner, INFINITY
        height = height_at(law, t)
        if height > high and fabs(t - edge.t) > gap:
            inner, secants = t, 0
        else:
            edge[0] = Edge(t, height, (t - edge.t) / (height - edge.height))
    return True


# A hat that is a power of t, and meets the density at `t`. The mass beyond that point falls with
# the given power of it: a negative one outwards, a positive one towards a pole.
ctypedef struct PowerHat:
    double t
    double height
    double power


cdef PowerHat power_hat(const Outline* law, double t, double inner) noexcept nogil:
    """A concave function lies under its chord from `inner` to t, once past t."""
    cdef double slope = (law.log_shape(law, t) - law.log_shape(law, inner)) / log(t / inner)
    return PowerHat(t, height_at(law, t), 0.999 * (slope + 1))  # 0.999: a margin for rounding


cdef inline double hat_area(PowerHat hat) noexcept nogil:
    return hat.t * hat.height / fabs(hat.power)


# What the envelope needs to know of one layer.
ctypedef struct Ledge:
    double floor  # where the layer rests
    double left   # the density at its two edges
    double right

ctypedef struct Layers:
    uint64_t edges[OUTLINE_LAYERS]  # zero from `inside` on
    Ledge ledges[OUTLINE_LAYERS]
    uint64_t regions[OUTLINE_LAYERS]  # alias table: i is what lies beside layer i, `inside` the cap
    Py_ssize_t inside
    Outline law
    double peak    # the density at the mode
    PowerHat tail  # each has a power of zero if a box does its work
    PowerHat pole


cdef void stack_layers(Layers* z, double start) noexcept nogil:
    """The search for the widest layer's right edge begins at `start`."""
    cdef const Outline* law = &z.law
    cdef double floor = 0, width, rise
    while start < law.end and start * height_at(law, start) > 1e-3 / OUTLINE_LAYERS:
        start *= 2
    # Layers stop short of the end, so that a change of units cannot round their values past it.
    cdef Edge right = Edge(as_edge(at_most(start, law.end * (1 - two_to(-30)))), 0, INFINITY)
    cdef Edge left = Edge(as_edge(law.mode * two_to(-20)), INFINITY, INFINITY)
    right.height = height_at(law, right.t)
    if not law.has_pole:
        left.height = height_at(law, left.t)
    while z.inside < OUTLINE_LAYERS - 1:
        width = right.t - left.t
        rise = 1 / (OUTLINE_LAYERS * width)
        if at_most(left.height, right.height) >= floor + rise:
            z.edges[z.inside] = to_bits(left.t) | to_bits(right.t) >> 32
            z.ledges[z.inside] = Ledge(floor, left.height, right.height)
            z.inside, floor = z.inside + 1, floor + rise
        elif not (
            climb(law, &left, floor + 1.02 * rise, floor + 1.2 * rise, two_to(-14) * width)
            and climb(law, &right, floor + 1.02 * rise, floor + 1.2 * rise, two_to(-14) * width)
        ):
            break
    z.ledges[z.inside].floor = floor


# The part of the area that stands above [start, start + width], and is covered up to `roof`.
ctypedef struct Box:
    double start
    double width
    double floor
    double roof


cdef inline double box_area(Box box) noexcept nogil:
    return box.width * (box.roof - box.floor)


cdef inline Box left_box(const Layers* z, Py_ssize_t i) noexcept nogil:
    cdef double start = left_of(z.edges[i - 1]) if i else 0, stop = left_of(z.edges[i])
    cdef Ledge ledge = z.ledges[i]
    return Box(start, stop - start, ledge.floor, ledge.left if stop > start else ledge.floor)


cdef inline Box right_box(const Layers* z, Py_ssize_t i) noexcept nogil:
    cdef double start = right_of(z.edges[i]), stop = right_of(z.edges[i - 1]) if i else z.law.end
    # A mode at the very end lies beyond every layer, and the density still rises in the box.
    cdef double roof = z.peak if start < z.law.mode else z.ledges[i].right
    return Box(start, stop - start, z.ledges[i].floor, roof)


cdef inline Box cap_box(const Layers* z) noexcept nogil:
    cdef double start = left_of(z.edges[z.inside - 1]), stop = right_of(z.edges[z.inside - 1])
    return Box(start, stop - start, z.ledges[z.inside].floor, z.peak)


cdef inline double right_area(const Layers* z, Py_ssize_t i) noexcept nogil:
    return hat_area(z.tail) if i == 0 and z.tail.power else box_area(right_box(z, i))


cdef bint cover_the_rest(Layers* z, double* areas, uint64_t* masses) noexcept nogil:
    """Returns whether the cover is tight enough to be quick. The arrays are work space."""
    cdef double widest = right_of(z.edges[0]), narrowest = right_of(z.edges[z.inside - 1])
    cdef Py_ssize_t i
    z.peak = height_at(&z.law, z.law.mode)
    z.tail = power_hat(&z.law, widest, widest - (widest - z.law.mode) / 256)
    cdef bint falls = widest > z.law.mode and z.tail.power < 0
    if not (falls and hat_area(z.tail) < box_area(right_box(z, 0))):
        z.tail.power = 0
    if z.law.has_pole:
        z.pole = power_hat(&z.law, narrowest, narrowest * (1 + 1.0 / 256))
        areas[z.inside] = hat_area(z.pole) if z.pole.power > 0 else INFINITY
    else:
        areas[z.inside] = box_area(cap_box(z))
    for i in range(z.inside):
        areas[i] = box_area(left_box(z, i)) + right_area(z, i)
    if not 0 < accurate_sum(areas, z.inside + 1) < 0.05:
        return False
    build_alias(areas, z.inside + 1, masses, z.regions)
    return True


cdef bint build_layers(Layers* z, Outline law, double start, double* space) noexcept nogil:
    memset(z, 0, sizeof(Layers))
    z.law = law
    stack_layers(z, start)
    if z.inside <= OUTLINE_LAYERS // 2:
        return False
    return cover_the_rest(z, space, <uint64_t*>(space + OUTLINE_LAYERS))


cdef void* layer_table(Outline law) noexcept nogil:
    """NULL for a law that layers fit badly."""
    cdef Layers* z = <Layers*>malloc(sizeof(Layers))
    cdef double* space = <double*>malloc(2 * OUTLINE_LAYERS * sizeof(double))
    # From a start of 1, the first steps may jump over a law that is all close to 0.
    cdef bint fits = z != NULL and space != NULL and (
        build_layers(z, law, at_least(2 * law.mode, 1), space)
        or 0 < law.mode < 0.5 and build_layers(z, law, 2 * law.mode, space)
    )
    free(space)
    if fits:
        return z
    free(z)
    return NULL
