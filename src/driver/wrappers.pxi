# Wrappers for the samplers' commonest calls. Written in Python, they would slow every one.

from cpython.object cimport PyObject_GenericGetAttr
# From family.pxi: Family
# From feed.pxi: Feed
# From plan.pxi: Plan


def explained(function, explain):
    """`function`, but with `explain(error, args, keywords)` called on a TypeError."""

    def call(*args, **keywords):
        try:
            return function(*args, **keywords)
        except TypeError as error:
            explain(error, args, keywords)
            raise

    return call


def with_quick_draws(general, stock_draw, generator_type, resolve):
    """`BuiltIn.sample`, which goes straight to the plan if nothing else is asked for.

    The three arguments after `size` are mistakes, which `general` explains.
    """
    absent = object()

    def sample(self, size=None, a=absent, b=absent, c=absent, *, rng=None, dtype=None, out=None):
        if a is not absent:
            return general(self, size, a)
        plan = PyObject_GenericGetAttr(self, "_plan")
        if dtype is None and out is None and plan is not None and type(self).draw is stock_draw:
            feed = (rng if type(rng) is generator_type else resolve(rng))._feed
            return (<Plan?>plan).variates(<Feed?>feed, size, None, None)
        return general(self, size, rng=rng, dtype=dtype, out=out)

    return sample


def with_quick_set_up(general, dict families):
    """`Named._set_up`, which needs nothing of `general` if the parameters are plain."""

    def set_up(self, method, **given):
        kind = type(self)
        cdef Family family = families[kind._family]
        attributes = PyObject_GenericGetAttr(self, "__dict__")
        if method != "auto" or not family.adopt(attributes, given, "table" in kind._methods):
            general(self, method, **given)

    return set_up


def with_quick_init(general, Family family not None, dict defaults, bint prefer_table):
    """The constructor of a law whose arguments are its kernel's parameters, with these defaults.

    It needs nothing of `general` if they are plain, and no option is given.
    """
    cdef tuple names = tuple(defaults)

    def __init__(self, *args, **keywords):
        cdef dict given = defaults.copy()
        cdef Py_ssize_t j
        for j in range(min(len(args), len(names))):
            given[names[j]] = args[j]
        cdef bint fits = len(args) <= len(names)
        for name in keywords:
            fits = fits and name in names[len(args):]
            given[name] = keywords[name]
        attributes = PyObject_GenericGetAttr(self, "__dict__")
        if not (fits and family.adopt(attributes, given, prefer_table)):
            general(self, *args, **keywords)

    return __init__
