"""Every kernel, as one translation unit that is compiled once for each CPU level."""

cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from cpython.pycapsule cimport PyCapsule_GetPointer, PyCapsule_New
from cpython.pyport cimport PY_SSIZE_T_MAX
from libc.float cimport DBL_MAX, FLT_MAX
from libc.math cimport INFINITY, copysign, fabs, nextafter, nextafterf, remainder, signbit, sqrt
from libc.stdint cimport INT64_MAX, int32_t, int64_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memcpy, memset

from driver.law cimport *
from engine.bounded cimport at_most_span, is_surplus
from engine.lanes cimport LANES, BitGen, engine_fill, engine_next
from engine.source cimport *
from vecmath.bits cimport *

cnp.import_array()

include "vecmath/series.pxi"
include "vecmath/elementary.pxi"
include "vecmath/special.pxi"

include "core/registry.pxi"
include "core/words.pxi"
include "core/columns.pxi"
include "core/rejection.pxi"
include "core/alias.pxi"
include "core/layers.pxi"
include "core/ziggurat.pxi"
include "core/outline.pxi"
include "core/layer_table.pxi"
include "core/inversion.pxi"

include "continuous/uniform.pxi"
include "continuous/normal.pxi"
include "continuous/exponential.pxi"
include "continuous/gamma.pxi"
include "continuous/beta.pxi"
include "continuous/beta_classic.pxi"
include "continuous/student_t.pxi"
include "continuous/f.pxi"
include "continuous/noncentral.pxi"
include "continuous/from_exponential.pxi"
include "continuous/from_uniform.pxi"
include "continuous/triangular.pxi"
include "continuous/epanechnikov.pxi"
include "continuous/vonmises.pxi"
include "continuous/wald.pxi"
include "continuous/truncated_normal.pxi"
include "continuous/outlines.pxi"
include "continuous/polynomial_inverse.pxi"

include "discrete/recurrence.pxi"
include "discrete/search.pxi"
include "discrete/hat.pxi"
include "discrete/poisson.pxi"
include "discrete/binomial.pxi"
include "discrete/bernoulli.pxi"
include "discrete/geometric.pxi"
include "discrete/logarithmic.pxi"
include "discrete/negative_binomial.pxi"
include "discrete/hypergeometric.pxi"
include "discrete/zipf.pxi"
include "discrete/integers.pxi"
include "discrete/categorical.pxi"

include "multivariate/rows.pxi"
include "multivariate/dirichlet.pxi"
include "multivariate/multinomial.pxi"
include "multivariate/hypergeometric.pxi"
include "multivariate/normal.pxi"
include "multivariate/sphere.pxi"
include "multivariate/wishart.pxi"

include "vectors/doubles.pxi"
include "arrays.pxi"
include "probes.pxi"
