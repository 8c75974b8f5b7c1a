"""NumPy's own tests of its Generator, imported from the installed NumPy and run on ours."""

import numpy as np
import pytest

import rvgen_core as rv
from generator import numpy_suite

MODULES = numpy_suite.adopt(
    globals(), "test_generator_mt19937", "test_generator_mt19937_regressions", "test_smoke"
)
endpoint = MODULES[0].endpoint
dtype = getattr(MODULES[2], "dtype", None)  # a fixture, in older releases


@pytest.fixture(autouse=True)
def on_our_generator(request, monkeypatch):
    numpy_suite.adapt(request, monkeypatch, MODULES, numpy_suite.GENERATOR)
    for module in MODULES:
        monkeypatch.setattr(module, "Generator", rv.Generator)
        if isinstance(getattr(module, "random", None), np.random.Generator):
            monkeypatch.setattr(module, "random", rv.Generator(np.random.MT19937(0)))
