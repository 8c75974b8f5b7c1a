"""`rvgen_core.random` and `RandomState`: NumPy's legacy conventions, on our kernels."""

import copy
import inspect
import pickle

import numpy as np
import pytest
from scipy import stats
from support.harness import assert_law
from support.method_calls import LAWS
from support.platforms import LONG_IS_SHORT

import rvgen_core as rv
from rvgen_core import random

METHODS = [name for name in dir(np.random.RandomState) if not name.startswith("_")]


def test_every_public_name_is_there():
    assert {*np.random.__all__, "get_bit_generator", "set_bit_generator"} <= set(random.__all__)
    assert isinstance(rv.RandomState(0), np.random.RandomState)


@pytest.mark.parametrize("name", METHODS)
def test_signatures_are_numpys(name):
    assert getattr(rv.RandomState, name) is not getattr(np.random.RandomState, name)
    try:
        theirs = inspect.signature(getattr(np.random.RandomState, name)).parameters
    except ValueError:
        pytest.skip("this NumPy does not expose the signature")
    ours = inspect.signature(getattr(rv.RandomState, name)).parameters.values()
    assert [(p.name, p.default) for p in ours if p.kind != p.KEYWORD_ONLY] == [
        (p.name, p.default) for p in theirs.values()
    ]


@pytest.mark.parametrize("name", [name for name in LAWS if name in METHODS])
@pytest.mark.parametrize("size", [None, 5, 2000])
def test_a_law_is_the_generators(name, size):
    legacy, modern = rv.RandomState(rv.Xoshiro256x8(1)), rv.default_rng(1)
    found, expected = (getattr(x, name)(*LAWS[name], size=size) for x in (legacy, modern))
    assert type(found) is type(getattr(np.random.RandomState(1), name)(*LAWS[name], size=size))
    np.testing.assert_array_equal(found, expected)


def test_uniform_takes_its_ends_in_either_order():
    state = rv.RandomState(1)
    assert_law(state.uniform(5, 2, 50_000), stats.uniform(2, 3))
    assert_law([state.uniform(5, 2) for _ in range(20_000)], stats.uniform(2, 3))
    for column in state.uniform([5, 2], [2, 5], (50_000, 2)).T:
        assert_law(column, stats.uniform(2, 3))


@pytest.mark.parametrize(
    "call",
    [
        lambda s: s.hypergeometric(5, 5, 0),
        lambda s: s.hypergeometric(10**10, 10**10, 5),
        lambda s: s.dirichlet([0, 1]),
        lambda s: s.choice([[1, 2], [3, 4]]),
        lambda s: s.choice(5),
        lambda s: s.choice(5, p=[0.2] * 5),
        lambda s: s.choice([1.5, 2.5]),
        lambda s: s.multinomial(5.5, [0.5, 0.5]),
        lambda s: s.multinomial([5, 6], [0.5, 0.5]),
        lambda s: s.multinomial(5, [[0.5, 0.5]]),
        lambda s: s.randint(5),
        lambda s: s.randint(5.5),
        lambda s: s.randint([5, 6], dtype=np.uint8),
        lambda s: s.randint(2, dtype=bool),
        lambda s: s.rand(np.int8(2), 3),
        lambda s: s.rand((2, 3)),
        lambda s: s.randn(2.0),
        lambda s: s.randn(0),
        lambda s: s.tomaxint(),
        lambda s: s.seed(2**32),
        lambda s: s.seed("1"),
        lambda s: s.seed(np.array([[3]])),
    ],
)
def test_results_and_refusals_are_of_numpys_types(call):
    def outcome(state):
        try:
            result = call(state)
        except (TypeError, ValueError) as error:
            return type(error)
        return type(result), np.shape(result), np.asarray(result).dtype

    ours, numpys = outcome(rv.RandomState(0)), outcome(np.random.RandomState(0))
    if LONG_IS_SHORT and type(ours) is tuple and ours[2] == np.int64 and ours != numpys:
        assert numpys in (ValueError, (*ours[:2], np.int32))  # it may refuse what overflows
    else:
        assert ours == numpys


@pytest.mark.parametrize("seed", [0, 2**32 - 1, [1, 2], range(9), np.uint32(7)])
def test_seeding_again_is_as_starting_anew(seed):
    state = rv.RandomState()
    state.seed(seed)
    random.seed(seed)
    assert state.rand() == rv.RandomState(seed).rand() == random.rand()


def test_seeds_that_numpy_keeps_apart_stay_apart():
    streams = [rv.default_rng(7), *map(rv.RandomState, (7, [7, 0], [7, 0, 0], None, None))]
    assert len({stream.random() for stream in streams}) == len(streams)


@pytest.mark.parametrize("legacy", [True, False])
def test_a_state_from_numpy_is_taken_until_the_next_seed(legacy):
    state, own = rv.RandomState(1), rv.RandomState(1).get_state(legacy)
    state.set_state(np.random.RandomState(5).get_state(legacy))
    assert state.get_state()[0] == "MT19937"
    assert state.rand() == rv.RandomState(np.random.RandomState(5)._bit_generator).rand()
    state.seed(1)
    first = state.rand()
    state.set_state(own)
    assert state.rand() == first == rv.RandomState(1).rand()


def test_the_state_is_whole_and_its_first_word_varies():
    state = rv.RandomState(1)
    np.random.Generator(state._bit_generator).random(3, np.float32)  # leaves half a word
    twin = rv.RandomState(2)
    assert twin.get_state()[1][0] != state.get_state()[1][0]  # programs seed workers with it
    twin.set_state(state.get_state())
    assert twin.get_state(legacy=False) == state.get_state(legacy=False)
    name, words, *rest = state.get_state()
    for damaged in (words[:-1], 0 * words, np.append(words[:-1], 2)):
        with pytest.raises(ValueError, match="packed state"):
            twin.set_state((name, damaged, *rest))


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_duplicates(duplicate):
    state = rv.RandomState(1)
    state.seed(2)
    twin = duplicate(state)
    assert (type(twin), twin.rand()) == (rv.RandomState, state.rand())
    twin.seed(3)
    assert twin.rand() == rv.RandomState(3).rand()
    assert pickle.loads(pickle.dumps(random.rand))() == random.rand()
