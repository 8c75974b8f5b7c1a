"""Repairing a matrix of correlations."""

import numpy as np
import pandas as pd
import polars as pl
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from support.harness import seeded

import rvgen_core as rv

BAD = np.array([[1, 0.9, 0.7], [0.9, 1, -0.2], [0.7, -0.2, 1]])
RANKS = stats.spearmanr([[1, 1, 2], [2, 3, 1], [3, 2, 4], [4, 4, 3]]).statistic


def rough(*shape):
    upper = np.triu(seeded("rough", *shape).uniform(-1, 1, (*shape, shape[-1])), 1)
    return upper + upper.mT + np.eye(shape[-1])


def equal(dim, r):
    return np.where(np.eye(dim), 1, r)


@pytest.mark.parametrize(
    "given", [BAD, rough(30), rough(200), rough(500, 4), 2 * rough(9) - np.eye(9)]
)
def test_the_result_meets_the_conditions_for_the_least_distance(given):
    """The change is a diagonal plus a semi-definite matrix that is orthogonal to the result."""
    found, identity = rv.nearest_correlation(given), np.eye(given.shape[-1])
    assert_array_equal(found, found.mT)
    assert_array_equal(found.diagonal(0, -2, -1), 1)
    floored, change = found - 1e-10 * identity, found - given
    dual = change - identity * (change @ floored) / (1 - 1e-10)
    assert min(np.linalg.eigvalsh(floored).min(), np.linalg.eigvalsh(dual).min()) > -1e-12
    assert abs(dual @ floored).max() < 1e-12 * len(identity)


@pytest.mark.parametrize(("dim", "r", "nearest"), [(2, 1.3, 1), (3, -1, -0.5), (60, -0.2, -1 / 59)])
def test_equal_correlations_move_to_the_end_of_their_range(dim, r, nearest):
    assert_allclose(rv.nearest_correlation(equal(dim, r)), equal(dim, nearest), rtol=2e-10)


@pytest.mark.parametrize("rank", [False, True])
def test_a_valid_matrix_is_unchanged(rank):
    repaired = rv.nearest_correlation(rough(20), rank=rank)
    for valid in (np.eye(1), np.ones((7, 7)), equal(3, 0.3), repaired, np.zeros((0, 2, 2))):
        found = rv.nearest_correlation(valid, rank=rank)
        assert_array_equal(found, valid)
        assert found.flags.writeable and not np.shares_memory(found, valid)
    assert_array_equal(rv.nearest_correlation([BAD, equal(3, 0.3)], rank=rank)[1], equal(3, 0.3))


@pytest.mark.parametrize("given", [BAD.astype("f4"), rough(80), equal(4, 1.01), rough(50, 5)])
def test_the_laws_accept_the_result_and_have_densities(given):
    dim = given.shape[-1]
    laws = [rv.Joint([rv.Uniform()] * dim, rank_corr=rv.nearest_correlation(given, rank=True))]
    corr = rv.nearest_correlation(given)
    laws += [rv.GaussianCopula(corr), rv.StudentCopula(corr, 3)]
    for law in (*laws, rv.MultivariateNormal(np.zeros(dim), corr)):
        assert np.isfinite(law.logpdf(law.sample(rng=1))).all()


def test_observed_ranks_move_little():
    law = rv.Joint([rv.Gumbel()] * 3, rank_corr=rv.nearest_correlation(RANKS, rank=True))
    assert 0 < abs(law.rank_corr - RANKS).max() < 0.02


def test_a_table_keeps_its_labels_and_its_order():
    names, order = ["wind", "rain", "hail"], ["hail", "wind", "rain"]
    given, expected = (pd.DataFrame(x, names, names) for x in (BAD, rv.nearest_correlation(BAD)))
    pd.testing.assert_frame_equal(rv.nearest_correlation(given[order]), expected[order])
    assert rv.nearest_correlation(given.to_dict()) == expected.to_dict()
    stacks = [xr.DataArray(x[order]).expand_dims(year=[2001, 2002]) for x in (given, expected)]
    xr.testing.assert_allclose(rv.nearest_correlation(stacks[0]), stacks[1])
    frames = [pl.DataFrame(x.to_dict("list")) for x in (given, expected)]
    assert rv.nearest_correlation(frames[0]).equals(frames[1])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (equal(2, np.nan), r"finite, got nan at index \(0, 1\)"),
        (np.ones((2, 3)), "square"),
        (np.tril(BAD), r"symmetric.*\(0, 1\)"),
        (4 * BAD, "diagonal.*covariance"),
        (equal(2, 80), r"in or near \[-1, 1\]"),
        (np.ma.masked_less(BAD, 0), "masked"),
        (pd.DataFrame(BAD, list("abc"), list("abd")), "labels must match"),
    ],
)
def test_bad_input_is_refused_with_its_cause(given, message):
    with pytest.raises(ValueError, match=message):
        rv.nearest_correlation(given)


def test_a_refusal_points_to_the_repair_only_where_that_would_help():
    makers = {
        r"\(corr\)": rv.GaussianCopula,
        r"\(corr\) ": lambda corr: rv.StudentCopula(corr, 3),
        r"\(rank_corr, rank=True\)": lambda x: rv.Joint([rv.Normal()] * 3, rank_corr=x),
    }
    for call, make in makers.items():
        for given in (BAD, equal(3, 1.01), np.eye(3) + np.tri(3, k=-1) / 1000):
            with pytest.raises(ValueError, match="nearest_correlation" + call):
                make(given)
        with pytest.raises(ValueError, match="diagonal") as refusal:
            make(4 * BAD)
        assert "nearest" not in str(refusal.value)
    with pytest.raises(ValueError, match=r"no Gaussian.*rank=True"):
        rv.Joint([rv.Normal()] * 3, rank_corr=RANKS)
