# Written by tools/fragments.py. Do not edit.

include "blocks.pxi"
include "lent.pxi"
include "flow.pxi"
include "stream.pxi"
