# The insides of kernels, so that tests can prove their hats and tables.

from cpython.pyport cimport PY_SSIZE_T_MAX
from driver.law cimport Column, Kernel, Law, RealsOut, Value
from engine.source cimport Source
from libc.stdlib cimport free
from libc.string cimport memcpy
from vecmath.bits cimport two_to
from vecmath.elementary cimport nearest
from vectors.doubles cimport doubles
# From arrays.pxi: empty
# From core/registry.pxi: DRAWS, find_law, variant
# From laws/binomial.pxi: binomial_hat
# From laws/poisson.pxi: poisson_hat
# From methods/layer_table.pxi: LAYER_TABLE, outside_outline
# From methods/nearly_normal.pxi: Bent, bent_doubt, bent_hat, bent_offset
# From methods/normal_score.pxi: count_by_score
# From methods/outline.pxi: cap_box, Layers, left_box, left_of, OUTLINE_LAYERS, right_box, right_of
# From methods/poisson_digits.pxi: BY_ONES, BY_SIXTEENS, BY_SIXTEENTHS


def rounds_each_step(double tiny=two_to(-30)):
    """Whether a product is rounded before it is added, and a sum before it is subtracted from."""
    return (1 + tiny) * (1 - tiny) - 1 == 0 and nearest(tiny) == 0


def hat(str name, double first, double second=0):
    """The constants of a transformed rejection."""
    return poisson_hat(first) if name == "poisson" else binomial_hat(first, second)


def bent_normal(double sigma, double skew, double shift, double z):
    """A bent normal's offset before it is rounded, its hat, and its squeeze's share of the hat."""
    cdef Bent law = Bent(sigma, skew, shift)
    return bent_offset(law, z), bent_hat(law, z), 1 - bent_doubt(z) / sigma


def counts_by_score(double mean, double variance, double skew, scores):
    """The count for each normal score, or a negative number where it is in doubt."""
    cdef cnp.ndarray z = doubles(scores), counts = empty((len(scores),), cnp.NPY_INT64)
    cdef Py_ssize_t i
    for i in range(len(z)):
        (<double*>counts.data)[i] = count_by_score(mean, variance, skew, (<double*>z.data)[i])
    return counts


def digit_tables():
    """The alias table of each mean that is one digit."""
    cdef int digit
    tables = {}
    for digit in range(16):
        tables[digit / 16.0], tables[digit] = BY_SIXTEENTHS[digit], BY_ONES[digit]
        tables[16 * digit] = BY_SIXTEENS[digit]
    return tables


def layers(str name, parameters):
    """A law's layers in a dict, with the whole table as "table"; or None if it has none."""
    cdef const Law* owner = find_law(name)
    cdef cnp.ndarray values = doubles(parameters)
    cdef cnp.ndarray table = empty((sizeof(Layers) // 8,), cnp.NPY_UINT64)
    cdef Layers* z = <Layers*>owner.tabulate(<Value*>values.data, PY_SSIZE_T_MAX)
    cdef Py_ssize_t i
    if z == NULL:
        return None
    memcpy(table.data, z, sizeof(Layers))
    free(z)
    z = <Layers*>table.data
    return {
        "table": table,
        "area": 1.0 / OUTLINE_LAYERS,
        "units": (z.law.origin, z.law.stride, z.law.mirrored),
        "edges": [(left_of(z.edges[i]), right_of(z.edges[i])) for i in range(z.inside)],
        "ledges": [z.ledges[i] for i in range(z.inside + 1)],
        "boxes": [left_box(z, i) for i in range(z.inside)]
        + [right_box(z, i) for i in range(z.tail.power != 0, z.inside)]
        + ([] if z.law.has_pole else [cap_box(z)]),
        "tail": z.tail,
        "pole": z.pole,
    }


cdef void outside_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """The rare path of a table of layers, by itself and in standard units."""
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = outside_outline(<const Layers*>args[0].table, source)


if DRAWS:
    variant("layer_table/outside", LAYER_TABLE, NULL, <Kernel>outside_block)
