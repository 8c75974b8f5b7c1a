# From a method to the driver.

from driver.law cimport Law
from rvgen_core._compiled._driver cimport draw, Family, Stream

from rvgen_core._compiled._registry import FAMILIES


cdef const Law* find_law(str name) except NULL:
    return (<Family?>FAMILIES[name]).law


cdef inline Stream stream_of(owner):
    return <Stream?>owner._stream


cdef inline object draws(
    const Law* law, owner, size, dtype, out, a=None, b=None, c=None, d=None
):
    return draw(law, stream_of(owner), size, dtype, out, a, b, c, d, 0)
