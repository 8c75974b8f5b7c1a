# The methods themselves. Each is made from SciPy's, which it calls if it cannot answer.

from cpython.object cimport PyObject_GenericGetAttr
# From draws.pxi: is_frozen, variates
# From forms.pxi: ABSENT, Form, Parameters
# From functions.pxi: answer, Asked, completed, has_nan, PPF
# From numbers.pxi: number

import numpy as np


cdef inline dict attributes_of(frozen):
    return PyObject_GenericGetAttr(frozen, "__dict__")


cdef inline Parameters of_law(Form form, law, tuple args, dict keywords):
    """The first argument is a function's own."""
    return form.read(form.bind(args, 1, keywords, False)) if form.owns(law) else None


cdef bint are_numbers(tuple args, dict keywords) except -1:
    for value in (*args, *keywords.values()):
        if type(value) is not float and number(value) is None:
            return False
    return True


cdef Parameters of_frozen(Form form, frozen):
    """They are kept while its arguments are the same numbers. A program may change those."""
    cdef dict own = attributes_of(frozen)
    cdef Parameters at = own.get("_parameters")
    args, keywords, law = own["args"], own["kwds"], own.get("dist")
    if type(args) is not tuple or type(keywords) is not dict or not (law is None or form.owns(law)):
        return None
    if at is not None and at.args is args and are_same(at.keywords, keywords):
        return at
    at = form.read(form.bind(args, 0, keywords, False))
    if at is not None and are_numbers(args, keywords):
        at.args, at.keywords, own["_parameters"] = args, dict(keywords), at
    return at


cdef inline bint are_same(dict kept, dict keywords) except -1:
    for name, value in kept.items():
        if keywords.get(name) is not value:
            return False
    return len(kept) == len(keywords)


def function(Form form, str name, str point, scipys, bint is_frozen):
    """`point` is the name of its first parameter."""
    cdef Asked asked = Asked(name)

    def method(self, *args, **keywords):
        cdef Parameters at = None
        if not args and point in keywords:
            args = (keywords.pop(point),)
        if not args:
            return scipys(self, **keywords)
        if not is_frozen:
            at = of_law(form, self, args, keywords)
        elif len(args) == 1 and not keywords:
            at = of_frozen(form, self)
        return completed(answer(form, asked, args[0], at), at, scipys, self, args, keywords)

    return method


def interval(Form form, scipys, bint is_frozen):
    def method(self, *args, **keywords):
        cdef Parameters at = None
        if args and type(args[0]) is float and 0 < args[0] < 1:
            if not is_frozen:
                at = of_law(form, self, args, keywords)
            elif len(args) == 1 and not keywords:
                at = of_frozen(form, self)
        if at is not None:
            low = answer(form, PPF, (1.0 - args[0]) / 2, at)
            high = answer(form, PPF, (1.0 + args[0]) / 2, at)
            if low is not None and high is not None and not (has_nan(low) or has_nan(high)):
                return low, high
        return scipys(self, *args, **keywords)

    return method


def rvs(Form form, scipys):
    def method(self, *args, **keywords):
        cdef list values = form.bind(args, 0, keywords, True) if form.owns(self) else None
        found = None
        if values is not None:
            random_state, size = values.pop(), values.pop()
            is_given = random_state is not None and random_state is not ABSENT
            own_state = None if is_given else self.random_state
            found = variates(form, form.read(values), size, random_state, own_state)
        return scipys(self, *args, **keywords) if found is None else found

    return method


def frozen_rvs(Form form, scipys):
    def method(self, size=None, random_state=None):
        law = attributes_of(self).get("dist")
        own_state = None if law is None else law.random_state
        found = variates(form, of_frozen(form, self), size, random_state, own_state)
        return scipys(self, size, random_state) if found is None else found

    return method


cdef bint are_valid_arrays(Form form, list values) except -1:
    for value in values:
        if not (value is ABSENT or type(value) is cnp.ndarray or number(value) is not None):
            return False
    return form.read(values) is not None


def freeze(Form form, frozen_kind, scipys):
    """SciPy makes a new law for each frozen one, which takes long. Ours does so on demand."""

    def method(self, *args, **keywords):
        is_ours = self is form.kind._public and form.owns(self)  # another may pass on its seed
        cdef list values = form.bind(args, 0, keywords, False) if is_ours else None
        if values is None or not (are_numbers(args, keywords) or are_valid_arrays(form, values)):
            return scipys(self, *args, **keywords)  # it may refuse them now
        frozen = object.__new__(frozen_kind)
        attributes_of(frozen).update(args=args, kwds=keywords, _parent=self)
        return frozen

    return method
