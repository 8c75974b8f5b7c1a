"""Numerical inversion on every continuous law in SciPy, from the density alone."""

import pytest
from support.inversion import CATALOGUE, catalogue_error

EXCEPTIONS = {
    "kstwo": "SciPy's pdf is noisy, and costs a millisecond a point",
    "levy_stable": "neither SciPy's cdf nor a quadrature of its pdf is known to be exact enough",
}


@pytest.mark.parametrize(("name", "shapes"), CATALOGUE, ids=str)
def test_bound(name, shapes):
    if name in EXCEPTIONS:
        pytest.skip(EXCEPTIONS[name])
    assert catalogue_error(name, shapes) <= 1e-10
