# Variates, and the source that a `random_state` stands for.

from driver.law cimport Value
from rvgen_core._compiled._driver cimport draw_unchecked, Feed
# From forms.pxi: ABSENT, Form, Parameters, Standard
# From functions.pxi: in_data_units, put_back, QUANTILE
# From numbers.pxi: Domain, EXACT_BELOW, numpy_float, within

import numpy as np
from _rvgen_core_startup.workers import settings
from rvgen_core._adapters._frozen import FrozenState
from rvgen_core._compiled._driver import LARGE_FILL
from rvgen_core._generator import default_rng, Generator
from rvgen_core._generator._global_state import Follower, GLOBAL
from rvgen_core._generator._random_state import RandomState
from rvgen_core._generator._stand_in import NumpyGenerator, NumpyRandomState


cdef enum:
    TABLES_FROM = 64  # estimate: fewer draws do not repay the table of a new law of counts
    PIECE = 4096  # estimate: a link's intermediate arrays of this length stay in the cache

cdef frozenset OURS = frozenset([Generator, RandomState, Follower, type(GLOBAL)])
cdef object LARGE = LARGE_FILL
cdef object LEGACY = np.random.mtrand
cdef list last_feed = [None]


cdef bint is_frozen() except -1:
    """Whether a patch is in force, and none has been told otherwise."""
    return bool(settings) and all([keywords["frozen"] for keywords in settings.values()])


cdef Feed feed_for(source):
    """None for one that keeps SciPy's values, or may have methods of its own."""
    kind = type(source)
    if kind in OURS:
        return source._feed
    if kind is NumpyGenerator:
        bit_generator = source.bit_generator
    elif source is np.random:
        return feed_for(LEGACY._rand)
    elif kind is int or isinstance(source, cnp.integer):
        return None if is_frozen() or not 0 <= source < 2 ** 32 else RandomState(source)._feed
    elif kind is not NumpyRandomState and kind is not FrozenState:
        return None
    elif is_frozen() and source is not LEGACY._rand and source not in GLOBAL.followers:
        return None
    else:
        bit_generator = source._bit_generator
    cdef Feed feed = last_feed[0]
    if feed is None or feed.bit_generator is not bit_generator:
        feed = last_feed[0] = Feed(bit_generator)
    return feed


cpdef Feed feed_of(random_state, own_state, items):
    """`own_state` is the law's, or None for the global one.

    NumPy's engines would make a large sample slow, so one of those only seeds ours.
    """
    if random_state is None or random_state is ABSENT:
        random_state = LEGACY._rand if own_state is None else own_state
    cdef Feed feed = feed_for(random_state)
    if feed is None or items < LARGE or feed.splits:
        return feed
    return default_rng(feed.bit_generator.random_raw(8))._feed


cpdef tuple lengths(size):
    """None unless it is an integer or a tuple or a list of them, and none is below 1."""
    cdef list found = []
    for length in size if type(size) in (tuple, list) else (size,):
        if not (type(length) is int or isinstance(length, cnp.integer)) or length < 1:
            return None
        found.append(int(length))
    return tuple(found)


cdef tuple shape_of_sample(Parameters at, size):
    cdef bint has_size = size is not None and size is not ABSENT
    cdef tuple shape = lengths(size) if has_size else ()
    if at.arrays is None or shape is None:
        return shape
    try:
        common = np.broadcast(*at.arrays).shape
        if common[0] == 1 or has_size and np.broadcast_shapes(common, shape) != shape:
            return None  # SciPy drops such an axis, or refuses
    except ValueError:
        return None
    return shape if has_size else common


cdef object variates(Form form, Parameters at, size, random_state, own_state):
    """Or None, before anything is drawn."""
    cdef tuple shape = shape_of_sample(at, size) if at is not None and at.may_draw else None
    if shape is None:
        return None
    loc = within(Domain(-EXACT_BELOW, EXACT_BELOW, True), at.loc) if form.counts else at.loc
    items = 1
    for length in shape:
        items *= length
    cdef Feed feed = None if loc is None else feed_of(random_state, own_state, items)
    if feed is None:
        return None
    cdef Standard standard = at.standard
    cdef Value one
    if not shape and standard.planned.law != NULL:
        one = draw_unchecked(standard.planned.law, feed, standard.planned.values)
        if form.counts:
            return loc + one.integer
        if standard.link is not None:
            one.real = standard.link.variates(one.real)
        return numpy_float(put_back(QUANTILE, one.real, loc, at.scale))
    plan = standard.plain if items < TABLES_FROM else standard.law._plan
    y = plan.draw(feed, shape or None)
    if standard.link is not None and at.arrays is None and items > PIECE:
        flat = y.reshape(-1)
        for start in range(0, items, PIECE):
            flat[start:start + PIECE] = standard.link.variates(flat[start:start + PIECE])
    elif standard.link is not None:
        y = standard.link.variates(y)
    if not form.counts:
        return in_data_units(QUANTILE, y, loc, at.scale)
    if type(loc) is not int or loc:
        y += loc
    return y
