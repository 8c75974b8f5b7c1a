"""The C API. Cython code cimports this module; Python code needs only `Handle` from it."""

cimport numpy as cnp
from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.math cimport NAN
from libc.stdint cimport INT64_MIN, int64_t, uint64_t
from numpy.random cimport bitgen_t

from driver.law cimport *
from engine.lanes cimport BitGen
from engine.source cimport *

from math import prod

import numpy as np

from rvgen_core import _driver
from rvgen_core._config import kernels

__all__ = ["Handle"]

cnp.import_array()

include "driver/source.pxi"
include "driver/operands.pxi"
include "driver/store.pxi"
include "driver/chunks.pxi"

include "calls.pxi"
include "handle.pxi"
include "continuous.pxi"
include "discrete.pxi"
