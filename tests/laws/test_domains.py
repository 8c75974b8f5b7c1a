"""Over each whole domain, and for the rarest words: in the support, no NaN, no hang."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from support.catalogue import ROWS, admits, takes
from support.scripted import ONES, scripted

import rvgen_core as rv

every_row = pytest.mark.parametrize("row", ROWS, ids=lambda row: row.name)


def assert_in_support(x, row, parameters):
    low, high = row.support(*parameters)
    assert low <= np.min(x).item() and np.max(x).item() <= high


@every_row
@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(data=st.data())
def test_whole_domain(row, data):
    parameters = data.draw(row.domain)
    assume(admits(row, parameters))
    rng, law = rv.default_rng(0), row.cls(*parameters)
    assert_in_support(law.sample(600, rng=rng), row, parameters)
    assert_in_support([law.sample(rng=rng) for _ in range(10)], row, parameters)
    arrays = [np.full(100, value) for value in parameters]
    assert_in_support(row.cls(*arrays).sample(rng=rng), row, parameters)


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.floats(-6, 6), st.floats(-6, 6))
def test_beta_inversion_is_the_quantile(log_a, log_b):
    a, b = 10**log_a, 10**log_b
    u, x = rv.default_rng(0).random(40), rv.Beta(a, b, method="inversion").sample(40, rng=0)
    law, room = rv.Beta(a, b), np.maximum(2 * np.spacing(x), 1e-300)
    assert np.all((law.cdf(x - room) <= u + 1e-9) & (u - 1e-9 <= law.cdf(x + room)))


@every_row
@pytest.mark.parametrize("script", [[0], [ONES], [0, ONES], [ONES, 0], [2**63], [1023]], ids=str)
def test_extreme_words(row, script):
    for parameters in row.regimes:
        for method in ("auto", *row.methods):
            if takes(row, parameters, method):
                law = row.cls(*parameters, method=method)
                for n in (None, 9):
                    x = law.sample(n, rng=scripted(script * 40))
                    assert np.isfinite(x).all()
                    assert_in_support(x, row, parameters)


@every_row
def test_inversion_is_the_quantile_of_one_uniform(row):
    parameters = row.regimes[0]
    if "inversion" in (*row.methods, row.cls(*parameters).method):
        law = row.cls(*parameters, method="inversion")
        x, u = law.sample(512, rng=5), rv.default_rng(5).random(512)
        np.testing.assert_allclose(x, law.ppf(u), rtol=1e-9, atol=1e-12)
    else:
        with pytest.raises(ValueError, match="method must be one of 'auto'"):
            row.cls(*parameters, method="inversion")
