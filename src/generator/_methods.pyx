"""The methods of the generator and of `RandomState`, as mixins for an object with a `_stream`.

They are compiled because a Python frame would be most of the time of a single draw.
"""

cimport numpy as cnp
from cpython.long cimport PyLong_AsLongLongAndOverflow
from cpython.number cimport PyNumber_Index
from cpython.pyport cimport PY_SSIZE_T_MAX
from libc.stdint cimport INT64_MAX, int64_t, uint64_t

from driver.law cimport Law, integer_value
from rvgen_core._driver cimport (
    Family,
    Stream,
    draw,
    draw_unchecked,
    shape_of,
    shuffle_lines,
    shuffle_list,
)

import warnings
from collections.abc import Sequence
from math import inf

import numpy as np
from numpy.lib.array_utils import normalize_axis_index

from rvgen_core import _categorical, _vectors
from rvgen_core._checks import require
from rvgen_core._config import FAMILIES
from rvgen_core._driver import draw_distinct
from rvgen_core._generator import _vector_rules
from rvgen_core._integer_range import LIMITS, integer_dtype, start_and_span

cnp.import_array()


cdef const Law* find_law(str name) except NULL:
    return (<Family?>FAMILIES[name]).law


cdef inline Stream stream_of(owner):
    return <Stream?>owner._stream


cdef inline object draws(
    const Law* law, owner, size, dtype, out, a=None, b=None, c=None, d=None
):
    return draw(law, stream_of(owner), size, dtype, out, a, b, c, d, 0)


include "docstrings.pxi"
include "integers.pxi"
include "choice.pxi"
include "shuffles.pxi"

include "shared_laws.pxi"
include "generator_laws.pxi"
include "generator_vectors.pxi"
include "generator_population.pxi"
include "legacy.pxi"
