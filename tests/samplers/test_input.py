"""Input as people have it: masks, units, narrow types, falling axes, and changing arrays."""

import pickle
from collections import deque

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import rvgen_core as rv

MASKED = np.ma.masked_less([2.0, -9999], 0)


class Metres(np.ndarray):
    unit = "m"


PLACES = {
    "a parameter": lambda x: rv.Normal(x),
    "a row of a list": lambda x: rv.Normal([[1, 2], x]),
    "a list of lists": lambda x: rv.Normal([[x]]),
    "a deque": lambda x: rv.Normal(deque([x])),
    "the values": lambda x: rv.Discrete([1, 1], x),
    "a compound": lambda x: rv.Compound(rv.Laplace, loc=x, scale=rv.Uniform(1, 2)),
    "a bound": lambda x: rv.Truncated(rv.Normal(), high=x),
    "a shift": lambda x: rv.Normal() + x,
    "a term": lambda x: rv.Sum([rv.UniformBall(2), x]),
    "a point": lambda x: rv.Mixture([0, rv.Normal()]).cdf(x),
    "a vector": lambda x: rv.MultivariateHypergeometric([5, 5], 2).pmf(x),
    "SciPy's": lambda x: rv.from_scipy(stats.rice(1, loc=x)),
    "a sample": lambda x: rv.check(x, rv.Normal()),
}


@pytest.mark.parametrize("place", PLACES)
def test_a_mask_or_a_unit_is_never_dropped(place):
    with pytest.raises(ValueError, match="masked"):
        PLACES[place](MASKED)
    with pytest.raises(TypeError, match="no units"):
        PLACES[place](np.ones(2).view(Metres))


def test_a_masked_weight_is_zero_in_a_list_and_in_a_compound_too():
    assert rv.Discrete([MASKED]).pmf(0).tolist() == [1]
    law = rv.Compound(rv.Multinomial, n=rv.Poisson(3), pvals=np.array([1.0, 0]))
    assert not law.sample(99, rng=1)[:, 1].any()


def test_a_compound_checks_every_row_at_once():
    with pytest.raises(ValueError, match=r"p must be in \[0, 1\], got 1.5 at index 1"):
        rv.Compound(rv.Binomial, n=rv.Poisson(5), p=[0.5, 1.5])


def test_a_compound_copies_every_fixed_argument():
    values, table = np.array([1.0, 2.0]), {"shift": np.array([5])}
    law = rv.Compound(rv.Discrete, weights=rv.Dirichlet([1, 1]), values=values)
    own = rv.Compound(lambda x, t: rv.Normal(x + t["shift"][0], 0), x=rv.Integers(1), t=table)
    values += 100
    table["shift"] += 1
    assert set(law.sample(99, rng=1)) == {1, 2} and own.sample() == 5


def test_one_of_scipys_newer_objects_is_copied_whole():
    sigma = np.array([1.0, 2.0])
    law = rv.from_scipy(stats.Normal(sigma=sigma) + 1)
    sigma += 100
    for twin in (law, pickle.loads(pickle.dumps(law))):
        assert_allclose(twin.cdf(3), stats.norm.cdf([2, 1]))
    used = rv.from_scipy(stats.Normal(mu=10, sigma=2) + 1)
    assert pickle.loads(pickle.dumps(used)).cdf(11) == 0.5


def test_float32_matrices_need_be_symmetric_only_to_their_own_precision():
    corr = np.corrcoef(np.float32([[1, 2, 6], [3, 1, 4]]), dtype="f4")
    corr[0, 1] = np.nextafter(corr[1, 0], 1)
    makers = [
        rv.GaussianCopula,
        lambda c: rv.Wishart(3, c),
        lambda c: rv.MultivariateT([0, 0], c, 3),
    ]
    for make in (*makers, lambda c: rv.Joint([rv.Normal()] * 2, rank_corr=pd.DataFrame(c))):
        assert make(corr).event_shape[0] == 2
        with pytest.raises(ValueError, match="symmetric"):
            make(np.float32([[1, 0.5], [0.501, 1]]))


def test_axes_may_fall():
    assert rv.Histogram([3, 1], [900, 600, 300]).ppf(0.25) == 600
    assert rv.Tabulated([700, 550, 400], pdf=[1, 1, 1]).ppf(0.5) == 550
    assert rv.Tabulated([9, 5, 1], cdf=[100, 80, 0]).ppf(0.4) == 3
    assert rv.Histogram([[3], [1]], [2, 1, 0], [0, 1]).pdf([1.5, 0.5]) == 0.75
    with pytest.raises(ValueError, match="falling order"):
        rv.Histogram([1, 1, 1], [9, 5, 6, 1])


def test_numpys_histogram_of_pairs():
    found = np.histogram2d([1, 1, 1, 3], [10, 10, 30, 30], [[0, 2, 4], [0, 20, 40]])
    assert_allclose(rv.Histogram(*found).sample(10**5, rng=3).mean(axis=0), [1.5, 20], rtol=0.01)


def test_bins_that_are_sorted_by_their_counts_give_a_warning():
    counts = pd.Series(pd.cut([1, 3, 3, 5, 5, 5], [0, 2, 4, 6])).value_counts()
    with pytest.warns(UserWarning, match="out of order"):
        rv.Histogram(counts, [0, 2, 4, 6])
    assert rv.Histogram(counts.sort_index(), [0, 2, 4, 6]).cdf(2) == pytest.approx(1 / 6)


def test_levels_that_stop_short_of_one_give_a_warning_but_counts_and_percentages_do_not():
    with pytest.warns(UserWarning, match="cdf ends at 0.9"):
        assert rv.Tabulated([20, 35, 80], cdf=[0.1, 0.5, 0.9]).ppf(0.5) == pytest.approx(33.125)
    for levels in ([10, 50, 100], [1, 5, 10], [0.1, 0.5, 1 - 1e-7]):
        assert rv.Tabulated([20, 35, 80], cdf=levels).ppf(0.5) == pytest.approx(35)


@pytest.mark.parametrize("value", [b"id\0", "id\0"])
def test_a_value_that_ends_in_zero_is_drawn_whole(value):
    assert rv.Discrete([1], [value]).sample() == rv.Discrete({value: 1}).sample(2)[0] == value


def test_a_list_of_parts_is_no_batch_of_a_compound():
    total = rv.Compound(rv.Sum, terms=[rv.Uniform()], count=rv.Poisson(3))
    mixed = rv.Compound(rv.Mixture, components=[0, rv.Normal(9)], weights=rv.Dirichlet([1, 2]))
    assert_allclose(
        [law.sample(10**5, rng=1).mean() for law in (total, mixed)], [1.5, 6], rtol=0.02
    )
