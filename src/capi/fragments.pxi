# Written by tools/fragments.py. Do not edit.

include "bitgen.pxi"
include "calls.pxi"
include "handle.pxi"
include "integers.pxi"
include "laws.pxi"
include "streams.pxi"
