"""What functions that Numba has compiled call: see `rvgen_core._numba`."""

cimport numpy as cnp

cnp.import_array()

include "fragments.pxi"
