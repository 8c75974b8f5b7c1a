# cython: infer_types=True
"""Every kernel, as one translation unit that is compiled once for each CPU level."""

cimport numpy as cnp

cnp.import_array()

include "fragments.pxi"
