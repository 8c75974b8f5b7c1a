"""Histograms and tables with a law in each row."""

import copy
import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from support.contracts import peak_beyond_result
from support.harness import assert_law, seeded

import rvgen_core as rv

MODES = np.array([0.1, 0.5, 0.9])
GRID = np.column_stack([np.zeros(3), MODES, np.ones(3)])
TRIANGLES = stats.triang(MODES)
# fmt: off
CASES = {
    "rows of points": (rv.Tabulated(GRID, pdf=[0, 7, 0]), TRIANGLES),
    "some rows fall": (rv.Tabulated([GRID[0], *GRID[1:, ::-1]], pdf=[0, 1, 0]), TRIANGLES),
    "rows of densities": (
        rv.Tabulated([0, 0.1, 0.5, 0.9, 1], pdf=TRIANGLES.pdf([[0], [0.1], [0.5], [0.9], [1]]).T),
        TRIANGLES,
    ),
    "rows of cdfs": (
        rv.Tabulated([3, 2, 1, 0], cdf=[[5, 5, 5, 0], [2, 2, 1, 0], [3, 2, 1, 0]]),
        stats.uniform(0, [1, 2, 3]),
    ),
    "rows of counts": (
        rv.Histogram.from_rows([[1e300, 0, 0], [1, 2, 0], [0, 2e-300, 1e-300]], [0, 1, 3, 4]),
        stats.uniform([0, 0, 1], [1, 3, 3]),
    ),
    "rows of edges": (
        rv.Histogram.from_rows([1, 1], [[0, 1, 5], [9, 2, 1], [-3, -2, -1]], density=True),
        stats.uniform([0, 1, -3], [5, 8, 2]),
    ),
}
# fmt: on
every_case = pytest.mark.parametrize(("law", "exact"), CASES.values(), ids=CASES)


def assert_rows_follow(x, cdf):
    for column in cdf(x).T:
        assert_law(column, stats.uniform())


@every_case
def test_each_row_has_its_own_functions(law, exact):
    x, u = np.linspace(-4.01, 10, 141)[:, None], np.linspace(0, 1, 21)[:, None]
    for name in ("pdf", "cdf", "sf"):
        assert_allclose(getattr(law, name)(x), getattr(exact, name)(x), atol=1e-14)
    for name in ("ppf", "isf"):
        assert_allclose(getattr(law, name)(u), getattr(exact, name)(u), atol=1e-14)
    assert_allclose(law.moments(), np.broadcast_arrays(*exact.stats("mvsk")), atol=1e-14)


@every_case
def test_each_row_draws_its_own_law(law, exact):
    assert_rows_follow(law.sample((20_000, 3), rng=seeded("rows")), exact.cdf)
    for twin in (pickle.loads(pickle.dumps(law)), copy.deepcopy(law), eval("rv." + repr(law))):
        assert_array_equal(twin.sample((9, 3), rng=1), law.sample((9, 3), rng=1))


@every_case
@pytest.mark.parametrize("levels", [(0.2, 0.9), (0.97, 0.98)])
def test_rows_are_truncated_each_by_its_own_bounds(law, exact, levels):
    cut = rv.Truncated(law, *map(exact.ppf, levels))
    x = cut.sample((5000, 3), rng=seeded("cut rows"))

    def cdf(x):
        return (exact.cdf(x) - levels[0]) / (levels[1] - levels[0])

    assert_rows_follow(x, cdf)
    assert_allclose(cut.cdf(x[:9]), cdf(x[:9]), atol=1e-12)


def test_rows_serve_as_components_margins_and_keyed_laws():
    law = CASES["rows of points"][0]
    x = rv.Mixture(law, [1, 2, 1]).sample(20_000, rng=seeded("stack"))
    assert_law(TRIANGLES.cdf(x[:, None]) @ [0.25, 0.5, 0.25], stats.uniform())
    pairs = rv.Joint([2 * law, rv.Gumbel()], rv.FrankCopula(3)).sample((9000, 3), rng=seeded("j"))
    assert_rows_follow(pairs[..., 0] / 2, TRIANGLES.cdf)
    key = rv.Keyed(1)
    assert_allclose(key.sample(law, [4, 8, 9]), TRIANGLES.ppf(key.random([4, 8, 9])))


def test_leading_axes_broadcast():
    edges = np.array([0, 10, 20]) * np.array([1, 2, 4])[:, None, None]
    law = rv.Histogram.from_rows([[3, 1], [1, 3]], edges)
    expected = np.array([[0.75, 0.25], [0.375, 0.125], [0.1875, 0.0625]])
    assert_array_equal(law.cdf(10), expected)
    below = (law.sample((10**4, 3, 2), rng=seeded("axes")) < 10).mean(axis=0)
    assert_allclose(below, expected, atol=0.03)  # Hoeffding: a chance of 3e-8 for each


def test_a_cdf_may_start_with_an_atom_in_some_rows():
    law = rv.Tabulated([1, 2], cdf=[[0.4, 1], [0, 1]])
    assert law.cdf(1).tolist() == [0.4, 0] and not hasattr(law, "pdf")
    assert_allclose(law.moments().mean, [1.3, 1.5])


def test_rows_are_paired_by_their_labels():
    counts = pd.DataFrame([[3, 1], [1, 3]], ["oslo", "rome"])
    edges = pd.DataFrame([[0, 2, 4], [0, 10, 20]], ["rome", "oslo"])
    law = pickle.loads(pickle.dumps(rv.Histogram.from_rows(counts, edges)))
    at = pd.Series({"rome": 2, "oslo": 10})
    assert law.cdf(at).tolist() == [0.75, 0.25]
    assert (at + law).ppf([0.25, 0.75]).tolist() == [4, 20]
    table = rv.Tabulated(edges, cdf=pd.DataFrame([[0, 3, 4], [0, 1, 4]], counts.index))
    assert table.ppf([0.25, 0.75]).tolist() == [2, 10]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: rv.Histogram.from_rows([[1, 1], [0, 0]], [0, 1, 2]), "> 0, got 0.0 at index 1"),
        (lambda: rv.Histogram.from_rows([[1, 1], [1, -1]], [0, 1, 2]), r"at index \(1, 1\)"),
        (lambda: rv.Histogram.from_rows([1, 1], [[0, 1, 2], [2, 3, 1]]), r"falling.*\(1, 1\)"),
        (lambda: rv.Histogram.from_rows([[1, 1, 1]], [0, 1, 2]), "2 bins on its last axis"),
        (lambda: rv.Histogram.from_rows(np.ones((2, 1)), [[0, 1]] * 3), "must broadcast"),
        (lambda: rv.Histogram([[1, 1], [1, 1]], [0, 1, 2]), "use Histogram.from_rows"),
        (lambda: rv.Tabulated([0, 1], pdf=[[1, 1], [0, 0]]), "area.* at index 1"),
        (lambda: rv.Tabulated([0, 1], cdf=[[0, 1], [2, 1]]), r"rising or level.*\(1, 1\)"),
    ],
)
def test_a_bad_row_is_named(make, message):
    with pytest.raises(ValueError, match=message):
        make()


def test_a_row_that_stops_short_is_named():
    with pytest.warns(UserWarning, match="ends at 0.9 at index 1"):
        rv.Tabulated([0, 1], cdf=[[0, 1], [0, 0.9]])


def test_many_rows_take_little_memory_beyond_their_tables():
    law = rv.Histogram.from_rows(np.ones((2000, 1000)), np.arange(1001))
    in_python = rv.Transform(np.negative, law)
    for call in (
        lambda: law.sample((200, 2000), rng=1),
        lambda: in_python.sample((50, 2000), rng=1),
        lambda: law.ppf(np.full((50, 1), 0.3)),
        law.moments,
    ):
        assert peak_beyond_result(call) < 2**23
