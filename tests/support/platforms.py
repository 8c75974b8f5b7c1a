"""Marks for the tests that need something which Windows lacks."""

import os
import signal
import sys

import numpy as np
import pytest

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork here")
needs_timer = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="no timer sends signals")
needs_posix = pytest.mark.skipif(sys.platform == "win32", reason="it uses a tool of POSIX")

# Then NumPy's legacy counts have 32 bits, and ours still have 64.
LONG_IS_SHORT = np.dtype(np.long).itemsize == 4
