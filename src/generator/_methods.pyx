"""The methods of the generator and of `RandomState`, as mixins for an object with a `_feed`.

They are compiled because a Python frame would be most of the time of a single draw.
"""

cimport numpy as cnp

cnp.import_array()

include "fragments.pxi"
