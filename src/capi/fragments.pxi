# Written by tools/fragments.py. Do not edit.

include "calls.pxi"
include "handle.pxi"
include "integers.pxi"
include "laws.pxi"
