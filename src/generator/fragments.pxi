# Written by tools/fragments.py. Do not edit.

include "calls.pxi"
include "docstrings.pxi"
include "integers.pxi"
include "ready.pxi"
include "shared_laws.pxi"
include "shuffles.pxi"
include "short.pxi"
include "generator_laws.pxi"
include "choice.pxi"
include "generator_vectors.pxi"
include "generator_population.pxi"
include "legacy.pxi"
