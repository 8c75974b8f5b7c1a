# Drawing from the layers of an outline: one word for nearly every value, whatever the law.

from driver.law cimport Column, Kernel, Law, REAL, RealsOut, Tabulate
from engine.source cimport new_positions, new_words, next_word, Positions, Source, Words
from libc.stdint cimport uint64_t
from vecmath.elementary cimport at_least, at_most, exp, log
# From core/registry.pxi: ARRAY, define, DRAWS
# From core/words.pxi: fill_words, midpoint_unit, next_uniform
# From methods/alias.pxi: alias_lookup
# From methods/layers.pxi: through_layers
# From methods/outline.pxi: Box, box_area, cap_box, Layers, left_box, left_of, Outline,
#     OUTLINE_LAYERS, OUTLINE_MAX_SHAPE, PowerHat, right_area, right_box, right_of
# From methods/ziggurat.pxi: next_exponential, with_sign


# Time: beside a pole or in a tail, mass that falls with a smaller power of t needs too many layers.
cdef const double OUTLINE_MIN_POWER = 0.2
# Measured: about this many draws repay the layers of the laws whose own kernel is quickest.
cdef const Py_ssize_t LAYERS_MIN_DRAWS = 200000


cdef bint is_under(const Layers* z, double t, double height) noexcept nogil:
    return 0 < t <= z.law.end and log(height) < z.law.log_factor + z.law.log_shape(&z.law, t)


cdef double outside_outline(const Layers* z, Source source) noexcept nogil:
    """The abscissa of a uniform point under the density and outside every layer."""
    cdef double t, y, e, left
    cdef const PowerHat* hat
    cdef Box box
    cdef Py_ssize_t i
    while True:
        i, hat = alias_lookup(z.regions, OUTLINE_LAYERS - 1, next_word(source)), NULL
        if i == z.inside:
            box, hat = cap_box(z), &z.pole
        else:
            box = left_box(z, i)
            left = box_area(box)
            if left == 0 or next_uniform(source) * (left + right_area(z, i)) >= left:
                box, hat = right_box(z, i), &z.tail if i == 0 else NULL
        if hat != NULL and hat.power:
            e = next_exponential(source)
            t = hat.t * exp(-e / hat.power)
            y = next_uniform(source) * hat.height * exp(e / hat.power - e)
        else:
            t = box.start + box.width * midpoint_unit(next_word(source))
            y = box.floor + (box.roof - box.floor) * next_uniform(source)
        if y >= box.floor and is_under(z, t, y):
            return t


cdef inline double within_edges(uint64_t edges, uint64_t word) noexcept nogil:
    return left_of(edges) + (right_of(edges) - left_of(edges)) * midpoint_unit(word)


cdef inline double one_sided(const void* law, uint64_t edges, uint64_t word) noexcept nogil:
    return (<Outline*>law).origin + (<Outline*>law).stride * within_edges(edges, word)


cdef inline double two_sided(const void* law, uint64_t edges, uint64_t word) noexcept nogil:
    cdef double t = with_sign(within_edges(edges, word), word)
    return (<Outline*>law).origin + (<Outline*>law).stride * t


cdef double outside_in_units(const Layers* z, Source source, uint64_t word) noexcept nogil:
    cdef double t = outside_outline(z, source)
    cdef double x = z.law.origin + z.law.stride * (with_sign(t, word) if z.law.mirrored else t)
    return at_most(at_least(x, z.law.least), z.law.greatest)


cdef void layer_table_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef const Layers* z = <const Layers*>args[0].table
    cdef Outline law = z.law
    cdef Words words = new_words(&source)
    cdef Positions missed = new_positions(&source)
    cdef Py_ssize_t count, i
    fill_words(source, n, words)
    if law.mirrored:
        count = through_layers(two_sided, &law, z.edges, OUTLINE_LAYERS, words, n, out, missed)
    else:
        count = through_layers(one_sided, &law, z.edges, OUTLINE_LAYERS, words, n, out, missed)
    for i in range(count):
        out[missed[i]] = outside_in_units(z, source, words[missed[i]])


cdef const Law* LAYER_TABLE
if DRAWS:
    LAYER_TABLE = define("layer_table", REAL, <Kernel>layer_table_block, {"table": ARRAY})


cdef inline bint suits_layers(double shape) noexcept nogil:
    return OUTLINE_MIN_POWER <= shape <= OUTLINE_MAX_SHAPE


cdef offer_layers(Law* target, Tabulate layers):
    """Let a law's large fills use the table that `layers` builds, unless that returns NULL."""
    target.tabulate, target.tabulated = layers, LAYER_TABLE
    target.table_min_draws = LAYERS_MIN_DRAWS
