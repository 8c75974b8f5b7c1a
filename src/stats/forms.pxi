# One of SciPy's laws in our terms, and the parameters of one call of it.

from driver.law cimport real_value, Value
from driver.prepared cimport Evaluator, find_functions, Planned, planned
from engine.source cimport BLOCK
from libc.float cimport DBL_MAX
from rvgen_core._compiled._driver cimport evaluate
from vectors.doubles cimport like
# From numbers.pxi: Domain, has_integer_type, is_narrow, items_of, numpy_float, size_of, within

cimport cython

import numpy as np
from rvgen_core._compiled._registry import FUNCTIONS


cdef enum:
    MOST_SHAPES = 3
    REMEMBERED = 16  # standard laws, for each of SciPy's

cdef Domain ANY_FINITE = Domain(-DBL_MAX, DBL_MAX, False)
cdef Domain POSITIVE = Domain(5e-324, DBL_MAX, False)
cdef object ABSENT = object()
cdef dict PLACES = {name: place for place, name in enumerate(FUNCTIONS)}
PLACES.update(pmf=PLACES["pdf"], logpmf=PLACES["logpdf"])
cdef tuple FORMULAS = (
    "_pdf", "_logpdf", "_pmf", "_logpmf", "_cdf", "_logcdf", "_sf", "_logsf", "_ppf", "_isf",
    "_rvs", "_argcheck", "_get_support",
)


@cython.final
cdef class Standard:
    """The law with `loc` 0 and `scale` 1: a named law, or a function of one."""

    cdef object law, link
    cdef object plain     # its plan without a table, which a few draws would not repay
    cdef Planned planned  # the same; its law is NULL if it has arrays
    cdef const Evaluator** functions  # NULL until they are needed

    def __init__(self, made):
        self.law, self.link = made if type(made) is tuple else (made, None)
        self.plain = self.law._plan.copy()
        if not self.plain.batch_shape:
            self.planned = planned(self.plain)

    def __call__(self, str name, z):
        """A function of the named law, for its link."""
        return self.function_at(name, PLACES[name], z)

    cdef object function_at(self, str name, int place, z):
        """At a float or an array. A few points need no call in Python."""
        cdef bint is_one = type(z) is not cnp.ndarray
        if self.planned.law == NULL or not (is_one or size_of(z) <= BLOCK):
            return self.law._call(name, z)
        if self.functions == NULL:
            self.functions = find_functions(self.law._family)
        cdef Value point = real_value(z if is_one else 0), value
        y = None if is_one else like(z)
        if not evaluate(
            self.functions[place], self.planned.values, False,
            &point if is_one else <Value*>items_of(z), 1 if is_one else size_of(z),
            &value if is_one else <Value*>items_of(y),
        ):
            raise MemoryError
        return numpy_float(value.real) if is_one else y


@cython.final
cdef class Parameters:
    cdef Standard standard
    cdef object loc, scale
    cdef list arrays  # those that are not numbers, or None
    cdef tuple args    # for a frozen law: those from which they were read
    cdef dict keywords
    cdef tuple narrow  # `loc` and `scale` as given, if `loc` is a float32 or a float16
    cdef bint may_draw

    def __reduce__(self):
        """A copy of a frozen law's attributes reads its parameters again."""
        return type(None), ()


@cython.final
cdef class Form:
    """Form(names, domains, make, counts, ends)

    `make` takes the shapes, which lie in their domains, and may raise ValueError.
    """

    cdef tuple names  # of all that `rvs` takes, in its order
    cdef Domain domains[MOST_SHAPES]
    cdef Py_ssize_t shapes
    cdef object make
    cdef bint counts
    cdef tuple ends
    cdef double low, high
    cdef dict known
    cdef public object kind  # the class

    def __init__(self, names, domains, make, bint counts, tuple ends):
        self.names = *names, "loc", *(() if counts else ("scale",)), "size", "random_state"
        self.shapes, self.make, self.counts, self.known = len(names), make, counts, {}
        self.ends = ends
        self.low, self.high = ends
        for j, (least, most, is_whole) in zip(range(MOST_SHAPES), domains):
            self.domains[j] = Domain(least, most, is_whole)

    cdef inline bint owns(self, law) except -1:
        """A subclass may override anything, and an instance may have another support or formula."""
        if type(law) is not self.kind or law.a != self.ends[0] or law.b != self.ends[1]:
            return False
        cdef dict own = law.__dict__
        for name in FORMULAS:
            if name in own:
                return False
        return True

    cdef list bind(self, tuple args, Py_ssize_t skipped, dict keywords, bint draws):
        """The arguments by `names`; or None if SciPy would refuse them."""
        cdef Py_ssize_t count = len(self.names) - (0 if draws else 2), found = 0, j
        cdef Py_ssize_t given = len(args) - skipped
        cdef list values = [ABSENT] * len(self.names)
        if given > count - draws:
            return None
        for j in range(given):
            values[j] = args[skipped + j]
        for j in range(given, count if keywords else 0):
            values[j] = keywords.get(self.names[j], ABSENT)
            found += values[j] is not ABSENT
        for j in range(self.shapes):
            if values[j] is ABSENT:
                return None
        return values if found == len(keywords) else None

    cdef Parameters read(self, list values):
        """None unless all are ordinary and valid."""
        cdef Parameters found = Parameters.__new__(Parameters)
        cdef Py_ssize_t j
        if values is None:
            return None
        found.may_draw = True
        for j in range(self.shapes):  # SciPy draws with a float for a count, or else refuses to
            found.may_draw &= not self.domains[j].is_whole or has_integer_type(values[j])
        loc, scale = values[self.shapes], ABSENT if self.counts else values[self.shapes + 1]
        found.loc = 0.0 if loc is ABSENT else within(ANY_FINITE, loc)
        found.scale = 1.0 if scale is ABSENT else within(POSITIVE, scale)
        shapes = tuple([within(self.domains[j], values[j]) for j in range(self.shapes)])
        for j in range(-2, self.shapes):
            value = shapes[j] if j >= 0 else found.loc if j == -2 else found.scale
            if value is None:
                return None
            if type(value) is cnp.ndarray:
                found.arrays = [value] if found.arrays is None else [*found.arrays, value]
        if is_narrow(loc):
            found.narrow = np.asarray(loc), np.asarray(1 if scale is ABSENT else scale)
        found.standard = self.standard(shapes)
        return None if found.standard is None else found

    cdef Standard standard(self, tuple shapes):
        cdef dict known = self.known
        for value in shapes:
            if type(value) is cnp.ndarray:
                with np.errstate(all="ignore"):
                    return self.new_standard(shapes)
        standard = known.get(shapes)
        if standard is None:
            if len(known) >= REMEMBERED:
                known.clear()
            standard = known[shapes] = self.new_standard(shapes)
        return standard

    cdef Standard new_standard(self, tuple shapes):
        try:
            return Standard(self.make(*shapes))
        except (ArithmeticError, ValueError):  # SciPy's domain is wider, or it will say so itself
            return None
