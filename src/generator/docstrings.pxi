# The part of a docstring that many methods have in common: the last parameters, and the result.

from vectors.weights cimport complete


cdef str SIZE = """
size : int or tuple of ints, optional
    The shape of the result. By default, the shape to which the parameters broadcast."""
cdef str VECTORS_SIZE = """
size : int or tuple of ints, optional
    The shape of the result, less the last axis, along which each vector runs."""
cdef str DTYPE = """
dtype : {float64, float32}, optional
    The type of the result."""
cdef str OUT = """
out : ndarray, optional
    A writable, contiguous array of the result's shape and type, to fill and return."""
cdef str RETURNS = """

Returns
-------
"""
cdef str A_FLOAT = """float or ndarray
    One float if there is no `size`, `out` or array parameter."""
cdef str AN_INT = """int or ndarray of int64
    One int if there is no `size`, `out` or array parameter."""
cdef str SOME_VECTORS = """ndarray
    One vector, or one for each place in `size`."""

cdef str REALS = SIZE + DTYPE + OUT + RETURNS + A_FLOAT
cdef str COUNTS = SIZE + OUT + RETURNS + AN_INT
cdef str LEGACY_REALS = SIZE + RETURNS + A_FLOAT
cdef str LEGACY_COUNTS = SIZE + RETURNS + AN_INT
cdef str REAL_VECTORS = VECTORS_SIZE + DTYPE + OUT + RETURNS + SOME_VECTORS
cdef str COUNT_VECTORS = VECTORS_SIZE + OUT + RETURNS + SOME_VECTORS
cdef str LEGACY_VECTORS = VECTORS_SIZE + RETURNS + SOME_VECTORS


def documented(str common):
    """A decorator that puts the text between a method's own parameters and its examples."""
    def complete(method):
        own, indent, examples = method.__doc__.partition("\n\n        Examples")
        method.__doc__ = own + common.replace("\n", "\n        ") + indent + examples
        return method

    return complete
