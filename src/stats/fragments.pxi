# Written by tools/fragments.py. Do not edit.

include "numbers.pxi"
include "arithmetic.pxi"
include "forms.pxi"
include "functions.pxi"
include "normal.pxi"
include "draws.pxi"
include "methods.pxi"
