"""Wherever two labelled things meet, they are paired by their labels."""

import pickle

import numpy as np
import pandas as pd
import polars as pl
import pytest
import xarray as xr
from numpy.testing import assert_allclose
from scipy import stats
from support.process import run

import rvgen_core as rv

a, b = pd.Series({"oslo": 10, "rome": 30}), pd.Series({"rome": 20, "oslo": 4})
NAMES = ["wind", "rain", "hail"]
C = pd.DataFrame([[1, 0.8, 0.1], [0.8, 1, 0.3], [0.1, 0.3, 1]], NAMES, NAMES)
M = {name: rv.Gumbel() for name in ["hail", "wind", "rain"]}
CONTAINERS = {"pandas": lambda x: x, "xarray": xr.DataArray, "dict": pd.Series.to_dict}


def mean(law):
    return law.sample((10**5, *law.batch_shape), rng=3).mean(axis=0)


MEETINGS = {
    "parameters": (lambda a, b: rv.Normal(a, b).ppf(stats.norm.cdf(1)), [14, 50]),
    "a rate": (lambda a, b: rv.Gamma(a, rate=b).moments().mean, [2.5, 1.5]),
    "bounds": (lambda a, b: rv.Truncated(rv.Uniform(0, a), high=b).ppf(0.5), [2, 10]),
    "an argument": (lambda a, b: rv.Uniform(0, a).cdf(b), [0.4, 2 / 3]),
    "a factor": (lambda a, b: (rv.Laplace(a) * b).ppf(0.5), [40, 600]),
    "a shift": (lambda a, b: (rv.Laplace(a) + b).ppf(0.5), [14, 50]),
    "two operands": (lambda a, b: (rv.Laplace(1) * a + b).ppf(0.5), [14, 50]),
    "terms": (lambda a, b: mean(rv.Sum([rv.Laplace(a), rv.Logistic(b)])), [14, 50]),
    "counts": (lambda a, b: mean(rv.Sum(rv.Laplace(a), count=b)), [40, 600]),
    "weights": (lambda a, b: rv.Mixture(rv.Laplace(a), weights=b).cdf(20), 1 / 6),
    "components": (lambda a, b: mean(rv.Mixture([rv.Laplace(a), rv.Logistic(b)])), [7, 25]),
    "compound": (lambda a, b: mean(rv.Compound(rv.Gamma, shape=rv.Gamma(a), scale=b)), [40, 600]),
    "rows of a list": (lambda a, b: rv.Normal([a, b]).ppf(0.5), [[10, 30], [4, 20]]),
    "coordinates": (lambda a, b: mean(rv.Sum([rv.MultivariateNormal(a, np.eye(2)), b])), [14, 50]),
    "a box": (lambda a, b: rv.Truncated(rv.MultivariateNormal(a, np.eye(2)), b).low, [4, 20]),
    "outcomes": (
        lambda a, b: mean(rv.Compound(rv.Multinomial, n=40, pvals=rv.Dirichlet(a)) + b), [14, 50]
    ),
}  # fmt: skip


@pytest.mark.parametrize("container", CONTAINERS)
@pytest.mark.parametrize("meeting", MEETINGS)
def test_the_second_follows_the_first_and_a_conflict_raises(meeting, container):
    (result, right), convert = MEETINGS[meeting], CONTAINERS[container]
    assert_allclose(result(convert(a), convert(b)), right, rtol=0.01)
    with pytest.raises(ValueError, match=r"labels must match.*kiev"):
        result(convert(a), convert(b.rename({"oslo": "kiev"})))


@pytest.mark.parametrize("convert", [CONTAINERS["pandas"], CONTAINERS["dict"]])
def test_labels_on_the_left_come_first(convert):
    assert (convert(b) * rv.Laplace(5)).ppf(0.5).tolist() == [100, 20]
    assert (convert(b) - rv.Laplace(a)).ppf(0.5).tolist() == [-10, -6]


@pytest.mark.parametrize(
    "make",
    [
        lambda: rv.Joint(M, rank_corr=C),
        lambda: rv.Joint(M, pickle.loads(pickle.dumps(rv.GaussianCopula(C)))),
        lambda: rv.Joint(M, rv.StudentCopula(C.iloc[::-1], 50)),
        lambda: rv.Joint(pd.Series(M), rank_corr=C),
        lambda: rv.Joint(M, rank_corr=xr.DataArray(C)),
        lambda: rv.Joint(M, rank_corr=pl.DataFrame(C.to_dict("list"))),
        lambda: rv.Joint(M, rank_corr=C.reset_index(drop=True)),
        lambda: rv.Joint(M, rank_corr=C.to_dict()),
        lambda: pd.Series(0, list(M)) + rv.Joint([rv.Gumbel()] * 3, rank_corr=C),
    ],
)
def test_named_margins_find_their_correlations(make):
    ranks = stats.spearmanr(make().sample(20_000, rng=3)).statistic
    assert_allclose(ranks, C.loc[list(M), list(M)], atol=0.04)


def test_dimensions_are_paired_by_name():
    grid = xr.DataArray([[1.0, 2], [3, 4]], {"year": [2001, 2002], "city": ["oslo", "rome"]})
    law = rv.Normal(grid)
    assert (law + 10 * grid.T).ppf(0.5).tolist() == [[11, 22], [33, 44]]
    assert (law * xr.DataArray([0, 1], {"year": [2002, 2001]})).ppf(0.5).tolist() == [
        [1, 2],
        [0, 0],
    ]
    assert_allclose(law.cdf(grid.T[::-1]), 0.5)
    with pytest.warns(UserWarning, match="'day' of scale is paired with 'city'"):
        rv.Normal(grid, xr.DataArray([1, 2], dims="day"))


def test_times_are_labels_in_any_unit():
    days = pd.date_range("2020-01-01", periods=3)
    loc, scale = (
        pd.Series([1, 2, 3], days.as_unit("ns")),
        pd.Series([6, 5, 4], days.as_unit("s")[::-1]),
    )
    assert (
        rv.Normal(loc, scale).scale.tolist()
        == rv.Normal(loc, scale.to_dict()).scale.tolist()
        == [4, 5, 6]
    )


def test_default_numbers_are_paired_by_label_if_they_can_be_and_else_by_position():
    plain = pd.Series([1, 2])
    assert rv.Normal(plain, plain[::-1]).scale.tolist() == [1, 2]
    assert rv.Normal(a, plain).scale.tolist() == [1, 2]
    assert (rv.Normal(plain, a) * b).ppf(0.5).tolist() == [4, 40]
    with pytest.warns(UserWarning, match="paired by position") as caught:
        assert rv.Normal(plain, pd.Series([5, 6], [7, 3])).scale.tolist() == [5, 6]
    assert caught[0].filename == __file__


def test_repeated_labels_pair_only_in_the_same_order():
    twice = pd.Series([1, 2, 3], ["a", "a", "b"])
    assert rv.Normal(twice, twice).scale.tolist() == [1, 2, 3]
    with pytest.raises(ValueError, match="each once"):
        rv.Normal(twice, twice[::-1])


def test_mappings_of_laws():
    assert mean(rv.Sum({1: rv.Laplace(40), 2: rv.Laplace(60)})) == pytest.approx(100, abs=0.1)
    assert rv.Mixture({rv.Laplace(0): 9, rv.Laplace(100): 1}).cdf(50) == pytest.approx(0.9)
    assert rv.Mixture({"x": 0, "y": rv.Laplace(99)}, {"y": 1, "x": 3}).cdf(5) == pytest.approx(0.75)
    with pytest.raises(TypeError, match="not its keys"):
        rv.Sum({rv.Laplace(): 2})


def test_discrete_warns_that_it_draws_the_positions_of_a_series():
    counts = pd.Series([4, 6, 6, 8]).value_counts()
    with pytest.warns(UserWarning, match="from_mapping"):
        assert rv.Discrete(counts).support == (0, 2)
    assert rv.Discrete.from_mapping(counts).support == rv.Discrete(counts, counts.index).support
    assert rv.Discrete(pd.Series([1, 2])).support == (0, 1)


def test_other_users_of_a_law_follow_its_labels():
    assert (rv.from_scipy(stats.norm(a)) + b).ppf(0.5).tolist() == [14, 50]
    keyed, law = rv.Keyed(1), rv.Normal(a)
    assert (keyed.sample(law, b) == keyed.sample(law, [4, 20])).all()
    joint = rv.Joint({"x": rv.Uniform(0, 8), "y": rv.Uniform()})
    assert joint.from_uniforms(pd.DataFrame({"y": [0.5], "x": [0.25]})).tolist() == [[2, 0.5]]


def test_coordinates_that_cannot_be_moved_are_refused():
    fixed = rv.Histogram([[1]], [0, 1], [0, 9]) + a
    with pytest.raises(ValueError, match="cannot be put in the order"):
        b + fixed


@pytest.mark.parametrize(
    "through",
    [
        lambda law: rv.Transform(np.positive, law),
        rv.Sequential,
        lambda law: rv.Compound(lambda x: law + 0 * x[:, None], x=rv.Uniform()),
    ],
)
def test_a_function_is_taken_to_keep_its_coordinates_if_the_labels_agree(through):
    law = through(rv.MultivariateNormal(a, np.eye(2)))
    assert_allclose(mean(law + b), [14, 50], rtol=0.01)
    assert_allclose(mean(b + law), [50, 14], rtol=0.01)
    assert_allclose(mean(law + pd.Series({"x": 1, "y": 2})), [11, 32], rtol=0.01)


def test_a_compound_pairs_the_arguments_of_another_constructor():
    logits = rv.MultivariateNormal(pd.Series({"a": 100, "b": 0}), np.eye(2))
    law = rv.Compound(rv.Discrete.from_logits, logits=logits, values=pd.Series({"b": 2, "a": 1}))
    assert set(law.sample(50, rng=1)) == {1}


def test_dimensions_that_cannot_be_lined_up_are_refused():
    grid = xr.DataArray([[1.0, 2], [30, 40]], {"from": ["p", "q"], "to": ["p", "q"]})
    with pytest.raises(ValueError, match=r"dimension 'to' .* another place"):
        rv.Sum([rv.Laplace(grid), rv.Logistic(grid.T)])
    with pytest.raises(ValueError, match=r"dimension 'from' .* another place"):
        rv.Discrete(grid, xr.DataArray([5, 7], dims="from"))


def test_one_row_or_column_of_a_table_broadcasts_with_a_warning():
    table = pd.DataFrame({"x": [1, 2], "y": [3, 4]})
    with pytest.warns(UserWarning, match="broadcast"):
        assert rv.Normal(table[["x"]], table[["y"]]).scale.tolist() == [[3], [4]]
    with pytest.raises(ValueError, match="labels must match"):
        rv.Normal(a, b[:1])


def test_missing_labels_and_numpys_dates_are_labels():
    index = pd.array([None, "a"], "string")
    assert rv.Normal(pd.Series([1, 2], index), pd.Series([3, 4], index[::-1])).scale[0] == 4
    days = pd.Series([1, 2], pd.date_range("2020-01-01", periods=2))
    scale = {np.datetime64("2020-01-02"): 5, np.datetime64("2020-01-01"): 6}
    assert rv.Normal(days, scale).scale.tolist() == [6, 5]


def test_a_series_or_a_dict_means_the_same_as_the_other():
    assert rv.Mixture(pd.Series({rv.Laplace(0): 9, rv.Laplace(100): 1})).cdf(50) == pytest.approx(
        0.9
    )
    assert rv.Discrete(a, b.to_dict()).pmf(4) == pytest.approx(0.25)


def test_a_pickle_with_labels_needs_no_pandas():
    code = f"""
        import pickle, sys
        law = pickle.loads({pickle.dumps(rv.Normal(a))})
        print(law.cdf({{"rome": 30, "oslo": 99}}), {{"pandas", "xarray"}} & set(sys.modules))
    """
    assert run(code).stdout == "[1.  0.5] set()\n"


def test_a_dict_of_columns_gives_a_point_for_each_row():
    law = rv.MultivariateNormal(pd.Series({"a": 0.0, "b": 5.0}), np.eye(2))
    columns = {"b": [5.0, 7.0], "a": [0.0, 1.0]}
    for given in (columns, xr.Dataset({name: ("row", x) for name, x in columns.items()})):
        np.testing.assert_allclose(law.logpdf(given), -np.log(2 * np.pi) - np.array([0, 2.5]))
