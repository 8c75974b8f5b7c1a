"""The C API. Cython code cimports this module; Python code needs only `Handle` from it."""

cimport numpy as cnp
from cpython.pycapsule cimport PyCapsule_GetPointer
from cpython.pythread cimport (
    WAIT_LOCK,
    PyThread_acquire_lock,
    PyThread_release_lock,
    PyThread_type_lock,
)
from libc.math cimport NAN
from libc.stdint cimport INT64_MIN, int8_t, int16_t, int32_t, int64_t, uint64_t
from libc.stdlib cimport free, malloc
from numpy.random cimport bitgen_t

from driver.law cimport *
from engine.lanes cimport LANES, BitGen, Engine, Source, engine_fill

from math import prod

import numpy as np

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
