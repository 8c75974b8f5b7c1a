# The methods themselves. Each is made from SciPy's, which it calls if it cannot answer.

from cpython.object cimport PyObject_GenericGetAttr
# From draws.pxi: is_frozen, variates
# From forms.pxi: Form, Parameters
# From functions.pxi: completed, evaluate, has_nan, KINDS, QUANTILE
# From numbers.pxi: number

import numpy as np


cdef inline dict attributes_of(frozen):
    return PyObject_GenericGetAttr(frozen, "__dict__")


cdef Parameters of_law(Form form, law, tuple args, Py_ssize_t skipped, dict keywords, bint draws):
    if not form.owns(law):
        return None
    return form.read(form.bind(args, skipped, keywords, draws), form.known, draws)


cdef Parameters of_frozen(Form form, frozen, bint draws):
    """Its arguments are read each time, since a program may change them."""
    cdef dict own = attributes_of(frozen)
    args, keywords, law = own["args"], own["kwds"], own.get("dist")
    if type(args) is not tuple or type(keywords) is not dict or not (law is None or form.owns(law)):
        return None
    return form.read(form.bind(args, 0, keywords, False), own.get("_known", form.known), draws)


def function(Form form, str name, str point, scipys, bint is_frozen):
    """`point` is the name of its first parameter."""
    cdef int kind = KINDS[name]

    def method(self, *args, **keywords):
        cdef Parameters at = None
        if not args and point in keywords:
            args = (keywords.pop(point),)
        if not args:
            return scipys(self, **keywords)
        if not is_frozen:
            at = of_law(form, self, args, 1, keywords, False)
        elif len(args) == 1 and not keywords:
            at = of_frozen(form, self, False)
        return completed(evaluate(form, name, kind, args[0], at), at, scipys, self, args, keywords)

    return method


def interval(Form form, scipys, bint is_frozen):
    def method(self, *args, **keywords):
        cdef Parameters at = None
        if args and type(args[0]) is float and 0 < args[0] < 1:
            if not is_frozen:
                at = of_law(form, self, args, 1, keywords, False)
            elif len(args) == 1 and not keywords:
                at = of_frozen(form, self, False)
        if at is not None:
            low = evaluate(form, "ppf", QUANTILE, (1.0 - args[0]) / 2, at)
            high = evaluate(form, "ppf", QUANTILE, (1.0 + args[0]) / 2, at)
            if low is not None and high is not None and not (has_nan(low) or has_nan(high)):
                return low, high
        return scipys(self, *args, **keywords)

    return method


def rvs(Form form, scipys):
    def method(self, *args, **keywords):
        found = variates(form, of_law(form, self, args, 0, keywords, True), self.random_state)
        return scipys(self, *args, **keywords) if found is None else found

    return method


def frozen_rvs(Form form, scipys):
    def method(self, size=None, random_state=None):
        cdef Parameters at = of_frozen(form, self, True)
        if at is not None:
            at.size, at.random_state = size, random_state
        law = attributes_of(self).get("dist")
        found = variates(form, at, None if law is None else law.random_state)
        return scipys(self, size, random_state) if found is None else found

    return method


def freeze(Form form, frozen_kind, scipys):
    """SciPy makes a new law for each frozen one, which takes long. Ours waits until it is needed."""

    def method(self, *args, **keywords):
        if not form.owns(self) or form.bind(args, 0, keywords, False) is None:
            return scipys(self, *args, **keywords)
        for value in (*args, *keywords.values()):
            if type(value) is not float and number(value) is None:  # SciPy may refuse it now
                return scipys(self, *args, **keywords)
        frozen = object.__new__(frozen_kind)
        attributes_of(frozen).update(args=args, kwds=keywords, _known={}, _parent=self)
        return frozen

    return method
