# Written by tools/fragments.py. Do not edit.

include "jump.pxi"
include "lock.pxi"
include "seeding.pxi"
include "words.pxi"
include "spawning.pxi"
