"""The methods of `rvgen_core.stats`, for ordinary arguments. All others are left to SciPy."""

cimport numpy as cnp

cnp.import_array()

include "fragments.pxi"
