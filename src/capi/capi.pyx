"""The C API. Cython code cimports this module; Python code needs only `Handle` from it."""

cimport numpy as cnp

__all__ = ["Handle"]

cnp.import_array()

include "fragments.pxi"
