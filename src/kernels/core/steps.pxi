# What the steps share. A step draws one value of a common law, straight from a bit generator.
#
# The C API and Numba call it with its parameters in registers. It checks them as the law's class
# does, and for a bad one returns NaN or INT64_MIN and draws nothing. The law's `single`, which the
# generator calls, inlines the same algorithm.

from engine.lanes cimport BitGen, Engine
from engine.source cimport Source, Supply
from libc.float cimport DBL_MAX
from libc.math cimport fabs
from vecmath.bits cimport likely

from rvgen_core._compiled._engine import NEXT_WORD_ADDRESS


cdef size_t BUILT_IN = NEXT_WORD_ADDRESS

float32_steps = {}  # for Numba, by the generator's method: each gives a float32 in a double


cdef inline Source words_of(BitGen* bitgen, Supply* supply) noexcept nogil:
    """A step takes no buffer and is never stopped, so the rest of the supply stays unset."""
    cdef bint is_built_in = likely(<size_t>bitgen.next_uint64 == BUILT_IN)
    supply.bitgen, supply.engine = bitgen, <Engine*>bitgen.state if is_built_in else NULL
    return Source(supply, NULL)


cdef inline bint is_finite(double x) noexcept nogil:
    return likely(fabs(x) <= DBL_MAX)


cdef inline bint is_size(double x) noexcept nogil:
    """Whether it is finite and at least zero."""
    return likely(x >= 0) and likely(x <= DBL_MAX)


cdef inline bint is_positive(double x) noexcept nogil:
    return likely(x > 0) and likely(x <= DBL_MAX)
