"""The one driver: arguments, checked parameters, plan, kernel, output."""

cimport cython
cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from cpython.float cimport PyFloat_AsDouble
from cpython.long cimport PyLong_AsLongLongAndOverflow
from cpython.number cimport PyNumber_Index
from cpython.pycapsule cimport PyCapsule_GetPointer
from cpython.pyport cimport PY_SSIZE_T_MAX
from cpython.pystate cimport PyThreadState
from cpython.pythread cimport PyThread_allocate_lock, PyThread_free_lock
from cpython.sequence cimport PySequence_Fast_ITEMS
from libc.math cimport INFINITY, fabs
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcpy, memset

from driver.law cimport *
from engine.bounded cimport at_most_span, is_surplus
from engine.lanes cimport BitGen
from engine.source cimport *
from vecmath.bits cimport prefetch, to_bits

from _thread import allocate_lock, start_new_thread
from math import prod

import numpy as np

cnp.import_array()

include "source.pxi"
include "scratch.pxi"
include "stream.pxi"
include "operands.pxi"
include "parameters.pxi"
include "output.pxi"
include "store.pxi"
include "chunks.pxi"
include "watch.pxi"
include "threads.pxi"
include "small.pxi"
include "plan.pxi"
include "family.pxi"
include "shuffle.pxi"
include "distinct.pxi"
