"""Each quick path for a small call gives what the general one gives."""

import inspect
import pickle

import numpy as np
import pytest
from scipy import stats
from support.catalogue import ROWS
from support.harness import assert_law, seeded

import rvgen_core as rv

P = [0.125, 0.5, 0.375]


@pytest.mark.parametrize(
    "items",
    [[3, 1, -(2**63)], [0.5, -0.0, np.inf], ["a", "bc", ""], ["a\0", "b\0", "c\0"], [1, 2.5, 3],
     [True, False, True], [1, 2, 2**63], [1, 2, 2**70], [(1, 2), (3, 4), (5, 6)], [b""] * 3],
)  # fmt: skip
@pytest.mark.parametrize("p", [None, P, tuple(P), np.array(P), [0, 1, 0], np.float32(P)])
def test_a_choice_from_a_list_is_that_from_its_array(items, p):
    from_list, from_array = seeded("choice"), seeded("choice")
    for _ in range(9):
        found, expected = from_list.choice(items, p=p), from_array.choice(np.array(items), p=p)
        assert (type(found), repr(found)) == (type(expected), repr(expected))


@pytest.mark.parametrize("p", [[0.5, 0.5], [0.5, 0.6, -0.1], [0.5, 0.25, np.nan], [0.3] * 3])
def test_a_choice_refuses_bad_probabilities_in_a_list(p):
    with pytest.raises(ValueError, match=r"same size|non-negative|sum to 1"):
        seeded("refused").choice([1, 2, 3], p=p)


@pytest.mark.parametrize("n", [0, 1, 20, np.int64(1000), 2**62])
@pytest.mark.parametrize("size", [None, 3, (2, 5)])
def test_a_short_multinomial_is_the_one_that_fills_an_array(n, size):
    found = seeded("multinomial").multinomial(n, P, size)
    expected = seeded("multinomial").multinomial(n, P, size, out=np.empty_like(found))
    np.testing.assert_array_equal(found, expected, strict=True)


@pytest.mark.parametrize("n", [-1, 2**63, -(2**70)])
def test_a_short_multinomial_refuses_trials_out_of_range(n):
    with pytest.raises((ValueError, OverflowError, TypeError), match="n must"):
        seeded("refused").multinomial(n, P)


@pytest.mark.parametrize("n", [1, 20, 300, 10**6])
def test_multinomials_drawn_one_by_one_have_binomial_margins(n):
    rng, p = seeded("margins", n), [0.001, 0.7, 0.0, 0.099, 0.2]
    x = np.array([rng.multinomial(n, p) for _ in range(30_000)])
    assert (x.sum(axis=1) == n).all() and not x[:, 2].any()
    for j in (0, 1, 3, 4):
        assert_law(x[:, j], stats.binom(n, p[j]))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.name)
def test_a_law_is_the_same_however_its_arguments_are_spelled(row):
    parameters = inspect.signature(row.cls).parameters
    given = dict(zip(parameters, row.regimes[0], strict=False))
    needed = {x: given[x] for x in given if parameters[x].default is inspect.Parameter.empty}
    for named in (given,) if row.name == "Integers" else (given, needed):  # its one is `high`
        general = row.cls(**named, method="auto")
        for law in (row.cls(*named.values()), row.cls(**dict(reversed(named.items())))):
            assert (repr(law), vars(law).keys()) == (repr(general), vars(general).keys())
            assert pickle.dumps(law) == pickle.dumps(general)


def test_an_argument_that_is_given_twice_is_refused():
    with pytest.raises(TypeError, match="multiple values"):
        rv.Normal(1.0, loc=2.0)


def test_one_count_of_a_new_law_builds_no_table():
    law = rv.Poisson(1e6)
    assert law.sample(rng=1) == rv.default_rng(1).poisson(1e6)
    assert not law._plan.has_made_large


def test_a_table_that_is_asked_for_serves_one_count_too():
    law = rv.Poisson(30, method="table")
    assert law.sample(rng=1) == 36  # as in 0.2
    assert law._plan.has_made_large
