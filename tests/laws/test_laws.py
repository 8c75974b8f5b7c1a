"""Every regime of every named law, by every way of calling it."""

import numpy as np
import pytest
from support.catalogue import CONTINUOUS, ROWS, call, has_generator_method, takes
from support.harness import assert_law, seeded

BULK = 400_000


def regimes(rows, keep=lambda row, parameters: True):
    return pytest.mark.parametrize(
        ("row", "parameters"),
        [
            pytest.param(row, parameters, id=f"{row.name}{parameters}")
            for row in rows
            for parameters in row.regimes
            if keep(row, parameters)
        ],
    )


@regimes(ROWS)
@pytest.mark.parametrize("engine", ["builtin", "pcg64", "mt19937"])
def test_bulk(row, parameters, engine):
    x = row.cls(*parameters).sample(BULK, rng=seeded(row.name, parameters, engine=engine))
    assert_law(x, row.exact(*parameters))


@regimes(ROWS, lambda row, parameters: row.methods)
def test_named_methods(row, parameters):
    for method in row.methods:
        if takes(row, parameters, method):
            law = row.cls(*parameters, method=method)
            assert law.method == method
            x = law.sample(BULK // 2, rng=seeded(row.name, parameters, method))
            assert_law(x, row.exact(*parameters))


@regimes(CONTINUOUS)
def test_float32(row, parameters):
    x = row.cls(*parameters).sample(BULK, rng=seeded(row.name, parameters, 32), dtype=np.float32)
    assert x.dtype == np.float32
    assert_law(x, row.exact(*parameters))


@regimes(ROWS, has_generator_method)
@pytest.mark.parametrize(("size", "calls"), [(None, 30_000), (13, 4000), (50_000, 2), (200_000, 1)])
def test_generator(row, parameters, size, calls):
    rng = seeded(row.name, parameters, size)
    x = np.array([call(rng, row, parameters, size=size) for _ in range(calls)])
    assert_law(x, row.exact(*parameters))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.name)
def test_array_parameters_mix_all_regimes(row):
    for method in ("auto", *row.methods):
        chosen = [parameters for parameters in row.regimes if takes(row, parameters, method)]
        law = row.cls(*zip(*chosen, strict=True), method=method)
        count = 5000 if method == "inversion" else 100_000
        x = law.sample((count, len(chosen)), rng=seeded(row.name, method, "arrays"))
        for column, parameters in zip(x.T, chosen, strict=True):
            assert_law(column, row.exact(*parameters))


# SciPy integrates the last two numerically, too coarsely and slowly for this.
WITHOUT_FUNCTIONS = ("PolyaGamma", "Tweedie", "Stable", "GeneralizedInverseGaussian")


@regimes(ROWS, lambda row, _: row.name not in WITHOUT_FUNCTIONS)
def test_functions_of_the_law(row, parameters):
    law, exact = row.cls(*parameters), row.exact(*parameters)
    u = np.array([0.0123, 0.3123, 0.6123, 0.9123])
    x = law.ppf(u)
    np.testing.assert_allclose(law.cdf(x), exact.cdf(x), rtol=1e-8)
    np.testing.assert_allclose(law.sf(x), 1 - exact.cdf(x), atol=1e-8)
    np.testing.assert_allclose(law.isf(1 - u), x, rtol=1e-7, atol=1e-12)
    if row in CONTINUOUS:
        step = 1e-5 * np.minimum(x[2] - x[1], abs(x) + 1e-300)
        slope = (exact.cdf(x + step) - exact.cdf(x - step)) / (2 * step)
        np.testing.assert_allclose(law.cdf(x), u, rtol=1e-8)
        np.testing.assert_allclose(law.pdf(x), slope, rtol=1e-4)
    else:
        assert np.all((exact.cdf(x - 1) < u) & (u <= exact.cdf(x)))
        np.testing.assert_allclose(law.pmf(x), exact.cdf(x) - exact.cdf(x - 1), atol=1e-9)
