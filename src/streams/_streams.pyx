"""Streams, and the form in which a sampler is lent to compiled code."""

cimport numpy as cnp

cnp.import_array()

include "fragments.pxi"
