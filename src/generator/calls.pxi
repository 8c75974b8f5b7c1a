# From a method to the driver.

from driver.law cimport Law
from rvgen_core._compiled._driver cimport draw, Family, Feed

from rvgen_core._compiled._registry import FAMILIES


cdef const Law* find_law(str name) except NULL:
    return (<Family?>FAMILIES[name]).law


cdef inline Feed feed_of(owner):
    return <Feed?>owner._feed


cdef inline object draws(
    const Law* law, owner, size, dtype, out, a=None, b=None, c=None, d=None
):
    return draw(law, feed_of(owner), size, dtype, out, a, b, c, d, 0)
