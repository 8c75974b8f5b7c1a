"""Numerical inversion on every continuous law in SciPy, from the density alone."""

import pytest
from support.inversion import CATALOGUE, catalogue_error


@pytest.mark.parametrize(("name", "shapes"), CATALOGUE, ids=str)
def test_bound(name, shapes):
    assert catalogue_error(name, shapes) <= 1e-10
