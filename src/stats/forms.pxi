# One of SciPy's laws in our terms, and the parameters of one call of it.

from libc.float cimport DBL_MAX
# From numbers.pxi: Domain, has_integer_type, within

cimport cython

import numpy as np


cdef enum:
    MOST_SHAPES = 3
    REMEMBERED = 16  # standard laws, for each law and for each frozen one

cdef Domain ANY_FINITE = Domain(-DBL_MAX, DBL_MAX, False)
cdef Domain POSITIVE = Domain(5e-324, DBL_MAX, False)
cdef object ABSENT = object()


@cython.final
cdef class Standard:
    """The law with `loc` 0 and `scale` 1: a named law, or a function of one."""

    cdef object law, link
    cdef object plain  # its plan without a table, which a few draws would not repay

    def __init__(self, made):
        self.law, self.link = made if type(made) is tuple else (made, None)
        self.plain = self.law._plan.copy()


@cython.final
cdef class Parameters:
    cdef Standard standard
    cdef object loc, scale
    cdef list arrays  # those that are not numbers, or None
    cdef object size, random_state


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
        """A subclass may override anything, and an instance may have another support."""
        return type(law) is self.kind and (law.a, law.b) == self.ends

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

    cdef Parameters read(self, list values, dict known, bint draws):
        """None unless all are ordinary and valid."""
        cdef Parameters found = Parameters.__new__(Parameters)
        cdef Py_ssize_t j
        if values is None:
            return None
        for j in range(self.shapes if draws else 0):
            if self.domains[j].is_whole and not has_integer_type(values[j]):
                return None  # SciPy draws from some such laws, and not from others
        loc, scale = values[self.shapes], ABSENT if self.counts else values[self.shapes + 1]
        found.loc = 0.0 if loc is ABSENT else within(ANY_FINITE, loc)
        found.scale = 1.0 if scale is ABSENT else within(POSITIVE, scale)
        shapes = tuple([within(self.domains[j], values[j]) for j in range(self.shapes)])
        for value in (found.loc, found.scale, *shapes):
            if value is None:
                return None
            if type(value) is cnp.ndarray:
                found.arrays = [value] if found.arrays is None else [*found.arrays, value]
        found.standard = self.standard(shapes, known)
        found.size, found.random_state = values[len(values) - 2], values[len(values) - 1]
        return None if found.standard is None else found

    cdef Standard standard(self, tuple shapes, dict known):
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
