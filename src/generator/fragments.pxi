# Written by tools/fragments.py. Do not edit.

include "calls.pxi"
include "docstrings.pxi"
include "integers.pxi"
include "ready.pxi"
include "choice.pxi"
include "shared_laws.pxi"
include "shuffles.pxi"
include "generator_vectors.pxi"
include "generator_laws.pxi"
include "generator_population.pxi"
include "legacy.pxi"
