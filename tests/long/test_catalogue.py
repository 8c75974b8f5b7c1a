"""Numerical inversion on every continuous law in SciPy, from the density alone."""

import pytest
from support.inversion import CATALOGUE, catalogue_error


@pytest.mark.parametrize(("name", "shapes"), CATALOGUE, ids=str)
def test_bound(name, shapes):
    if name == "kstwo":
        pytest.skip("SciPy's pdf is a noisy numerical derivative, at a millisecond a point")
    assert catalogue_error(name, shapes) <= 1e-10
