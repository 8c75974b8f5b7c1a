# From a generator in Python to the pointer that the functions take.

from cpython.pycapsule cimport PyCapsule_GetPointer
from numpy.random cimport bitgen_t
from rvgen_core._compiled._driver cimport BUILT_IN

from rvgen_core._generator._stand_in import NumpyGenerator, NumpyRandomState
import numpy as np


_ENGINE_1 = <void*>BUILT_IN


cdef bitgen_t* bitgen_of(object rng) except NULL:
    if isinstance(rng, NumpyGenerator):
        rng = rng.bit_generator
    elif isinstance(rng, NumpyRandomState):
        rng = rng._bit_generator
    elif not isinstance(rng, np.random.BitGenerator):
        raise TypeError(
            f"rng must be a generator or a bit generator, got {rng!r}. For a seed, call "
            "default_rng first, and keep its result for as long as you use the pointer"
        )
    return <bitgen_t*>PyCapsule_GetPointer(rng.capsule, "BitGenerator")
