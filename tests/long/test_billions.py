"""A billion draws for each regime of the main laws, and a hundred million for the rest."""

import numpy as np
import pytest
from scipy import stats
from support.batches import BATCH, QuickTally, assert_law_in_batches
from support.catalogue import CONTINUOUS, ROWS, takes
from support.harness import Tally, finite_law, seeded

import rvgen_core as rv

MAIN = """
    Uniform Normal Exponential Gamma Beta ChiSquare StudentT F LogNormal Bernoulli Binomial
    Geometric NegativeBinomial Poisson Logarithmic
"""


def test_the_quick_tally_is_the_plain_one():
    x = seeded("tally").standard_cauchy(BATCH)
    quick, plain = (
        QuickTally(stats.cauchy(), BATCH, x.dtype),
        Tally(stats.cauchy(), BATCH, x.dtype, 1000),
    )
    quick.add(x), plain.add(x)
    assert quick.pvalues() == pytest.approx(plain.pvalues(), rel=1e-3)


def cases(rows, methods):
    return [
        pytest.param(row, parameters, method, id=f"{row.name}{parameters}-{method}")
        for row in rows
        for parameters in row.regimes
        for method in methods(row)
        if takes(row, parameters, method)
    ]


@pytest.mark.parametrize(("row", "parameters", "method"), cases(ROWS, lambda row: ["auto"]))
def test_default_method(row, parameters, method):
    total = 10**9 if row.name in MAIN.split() else 10**8
    assert_law_in_batches(
        row.cls(*parameters), row.exact(*parameters), total, (row.name, parameters)
    )


def quick_methods(row):
    """These inversions search for each value, at up to a microsecond."""
    slow = row.name in ("Beta", "Poisson", "Binomial")
    return [method for method in row.methods if not (slow and method == "inversion")]


@pytest.mark.parametrize(("row", "parameters", "method"), cases(ROWS, quick_methods))
def test_named_method(row, parameters, method):
    law, name = row.cls(*parameters, method=method), (row.name, parameters, method)
    # A continuous law's first method is its default for every fill that is too small for a table.
    is_default = row in CONTINUOUS and method == row.methods[0] and "table" in law._methods
    total = 10**9 if is_default and row.name in MAIN.split() else 10**8
    assert_law_in_batches(law, row.exact(*parameters), total, name)


VARYING = [row for row in ROWS if row.name in ("Gamma", "Beta", "Poisson", "Binomial")]


@pytest.mark.parametrize(("row", "parameters", "method"), cases(VARYING, lambda row: ["auto"]))
def test_array_parameters(row, parameters, method):
    law = row.cls(*(np.full(BATCH, value) for value in parameters))
    assert_law_in_batches(law, row.exact(*parameters), 10**9, (row.name, parameters, "arrays"))


@pytest.mark.parametrize("row", CONTINUOUS[:4], ids=lambda row: row.name)
def test_float32(row):
    parameters = row.regimes[0]
    law, exact = row.cls(*parameters), row.exact(*parameters)
    if row.name == "Uniform":  # on a grid of 2**-24, whose points are their cells' lower ends
        exact = finite_law(np.arange(2**24) / 2**24, np.ones(2**24))
    assert_law_in_batches(law, exact, 10**9, (row.name, 32), np.float32)


@pytest.mark.parametrize("method", ["alias", "inversion"])
def test_weights(method):
    weights = 0.98 ** np.arange(1000)
    exact = finite_law(np.arange(1000), weights)
    assert_law_in_batches(rv.Discrete(weights, method=method), exact, 10**9, method)


def test_numerical_inversion():
    law = rv.NumericalInversion(lambda x: (1 + x * x / 3) ** -2)
    assert_law_in_batches(law, stats.t(3), 10**9, "inversion")
