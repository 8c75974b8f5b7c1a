# How a kernel file declares its laws. The driver finds them in `laws`.
#
# The kernels are translated to C once, and compiled as more than one module. Each module declares
# its own part of every law, under a constant flag, and the C compiler drops the rest unseen.

from cpython.pycapsule cimport PyCapsule_GetPointer, PyCapsule_New
from driver.law cimport (
    Column, EVERYWHERE, INTEGER, Kernel, Kind, Law, MAX_ARITY, MAX_RELATIONS, Noise, PLACE,
    Predicate, REAL, Relation, Rule, TABLE, Value,
)
from libc.float cimport DBL_MAX
from libc.math cimport INFINITY
from libc.stdint cimport uint64_t
from libc.stdlib cimport calloc
from vecmath.bits cimport to_bits
from vecmath.elementary cimport at_least, at_most, SMALLEST


cdef extern from *:
    const bint DRAWS "RV_DRAWS"
    const bint FUNCTIONS "RV_FUNCTIONS"

laws = {}
constants = {}  # the limits and codes that the Python layer needs too
c_functions = {}  # for tools/c_api.py
cdef list lasting_texts = []
cdef Law* law  # the one being declared


cdef const char* lasting(str text) except NULL:
    lasting_texts.append(text.encode())
    return <bytes>lasting_texts[len(lasting_texts) - 1]


def rule(
    text, low=-INFINITY, high=INFINITY, *, kind=REAL,
    may_be_infinite=False, numpy_takes_nan=False, refuses_minus_zero=False,
):
    """The fields of a `Rule`. Both limits are included."""
    return text, kind, low, high, may_be_infinite, numpy_takes_nan, refuses_minus_zero


ANY_REAL = rule("a real number", numpy_takes_nan=True)
BOUND = rule("a number or an infinity", may_be_infinite=True)
POSITIVE = rule("> 0", SMALLEST, numpy_takes_nan=True)
NON_NEGATIVE = rule(">= 0", 0, numpy_takes_nan=True, refuses_minus_zero=True)
DEGREES = rule("> 0", SMALLEST, may_be_infinite=True, numpy_takes_nan=True)
PROBABILITY = rule("in [0, 1]", 0, 1)
POSITIVE_PROBABILITY = rule("in (0, 1]", SMALLEST, 1)
ANY_INTEGER = rule("an integer", kind=INTEGER)
COUNT = rule(">= 0", 0, kind=INTEGER)
POSITIVE_COUNT = rule(">= 1", 1, kind=INTEGER)
ARRAY = rule("an array", kind=TABLE)
PLACES = rule("a shape", kind=PLACE)
LOCATION_AND_SCALE = {"loc": ANY_REAL, "scale": NON_NEGATIVE}


cdef bint all_plain(const Rule* rule, const Value* values, Py_ssize_t n) noexcept nogil:
    cdef double low = rule.plain_low, high = rule.plain_high
    cdef uint64_t seen = 0
    if rule.kind == INTEGER:
        for i in range(n):
            seen |= values[i].integer
        return rule.high == INFINITY and (rule.low == -INFINITY or rule.low <= 0 and not seen >> 63)
    for i in range(n):
        x = (<const double*>values)[i]
        seen |= to_bits(0.0 if (x >= low) & (x <= high) else 1.0)
    return seen == 0


cdef inline bint at_every_row(Predicate holds, const Column* args, Py_ssize_t n) noexcept nogil:
    """It vectorises if the predicate is inline, and has no jump."""
    cdef uint64_t seen = 0
    for i in range(n):
        seen |= to_bits(0.0 if holds(args, i) else 1.0)
    return seen == 0


cdef Law* define(str name, Kind result, Kernel block, dict parameters) except NULL:
    """Declare a law from its block kernel and its parameters' rules, in order."""
    cdef Law* new = <Law*>calloc(1, sizeof(Law))
    cdef Rule* slot
    if new == NULL:
        raise MemoryError
    assert len(parameters) <= MAX_ARITY
    new.result, new.block, new.all_plain = result, block, all_plain
    for parameter, fields in parameters.items():
        slot = &new.rules[new.arity]
        slot.name, slot.text = lasting(parameter), lasting(fields[0])
        slot.kind, slot.low, slot.high = fields[1:4]
        slot.may_be_infinite, slot.numpy_takes_nan, slot.refuses_minus_zero = fields[4:]
        largest = INFINITY if slot.may_be_infinite else DBL_MAX
        slot.plain_low = at_least(slot.low, SMALLEST if slot.refuses_minus_zero else -largest)
        slot.plain_high = at_most(slot.high, largest)
        new.arity += 1
    laws[name] = PyCapsule_New(new, "rvgen_core.Law", NULL)
    return new


cdef Law* find_law(str name) except NULL:
    return <Law*>PyCapsule_GetPointer(laws[name], "rvgen_core.Law")


cdef Law* variant(str name, const Law* base, Noise noise, Kernel block) except NULL:
    """Declare another algorithm for `base`, with the same parameters."""
    cdef Law* new = define(name, base.result, block, {})
    new[0] = base[0]
    new.noise, new.block = noise, block
    new.block32, new.single, new.step, new.tabulate = NULL, NULL, NULL, NULL
    return new


cdef int relate(
    Law* target, Predicate holds, str text, int scope=EVERYWHERE, Predicate all_hold=NULL
) except -1:
    """Add a rule that ties parameters together."""
    cdef int i = 0
    while target.relations[i].holds != NULL:
        i += 1
        assert i < MAX_RELATIONS
    target.relations[i] = Relation(holds, all_hold, lasting(text), scope)
    return 0


cdef in_c(const Law* target, str name, bint quick=False, dict fixed=None):
    """Give the C API the functions `name` and `name_fill`, with some parameters `fixed`.

    A `quick` law has a `single` that takes no buffer. If the law has a step, set that first.
    """
    family = next(key for key in reversed(laws) if find_law(key) == target)
    way = "step" if target.step != NULL else "quick" if quick else "block"
    c_functions[name] = {"family": family, "fixed": fixed or {}, "way": way}
