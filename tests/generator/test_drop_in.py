"""The generator in NumPy's place: its interface, its state, and real clients."""

import copy
import inspect
import pickle

import numba
import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support.harness import assert_frequencies, assert_law, seeded

import rvgen_core as rv

METHODS = [n for n in dir(np.random.Generator) if not n.startswith("_") and n != "bit_generator"]


def test_no_method_is_inherited():
    assert len(METHODS) == 44
    assert all(
        getattr(rv.Generator, name) is not getattr(np.random.Generator, name) for name in METHODS
    )


@pytest.mark.parametrize("name", METHODS)
def test_signatures_are_numpys(name):
    try:
        theirs = inspect.signature(getattr(np.random.Generator, name)).parameters
    except ValueError:
        pytest.skip("this NumPy does not expose the signature")
    ours = inspect.signature(getattr(rv.Generator, name)).parameters
    assert [(p.name, p.default) for p in ours.values()][: len(theirs)] == [
        (p.name, p.default) for p in theirs.values()
    ]
    assert all(ours[extra].kind == ours[extra].KEYWORD_ONLY for extra in set(ours) - set(theirs))


@pytest.mark.parametrize(
    "call",
    [
        lambda g: g.random(),
        lambda g: g.random(dtype=np.float32),
        lambda g: g.normal(size=()),
        lambda g: g.poisson(3),
        lambda g: g.binomial([3], 0.5),
        lambda g: g.integers(5),
        lambda g: g.integers(5, dtype=np.uint8),
        lambda g: g.integers(2, dtype=bool),
        lambda g: g.choice(5),
        lambda g: g.choice(["a", "b"]),
        lambda g: g.choice(5, p=[0.2] * 5),
        lambda g: g.permutation([1, 2]),
        lambda g: g.multinomial(3, [0.5, 0.5]),
    ],
)
def test_return_types_are_numpys(call):
    ours, theirs = call(rv.default_rng(0)), call(np.random.default_rng(0))
    assert type(ours) is type(theirs)
    assert np.asarray(ours).dtype == np.asarray(theirs).dtype


def test_what_default_rng_takes():
    for seed in (None, 5, [1, 2], np.random.SeedSequence(5)):
        assert isinstance(rv.default_rng(seed).bit_generator, rv.Xoshiro256x8)
    numpys = np.random.default_rng(5)
    assert rv.default_rng(numpys).bit_generator is numpys.bit_generator
    ours = rv.default_rng(5)
    assert rv.default_rng(ours) is ours
    with pytest.raises(ValueError, match="negative"):
        rv.default_rng(-1)


@pytest.mark.parametrize("engine", [rv.Xoshiro256x8, np.random.PCG64, np.random.MT19937])
def test_all_state_is_in_the_bit_generator(engine):
    def draws():
        return [rng.normal(), *rng.poisson(7, 999), *rng.random(3, np.float32), rng.integers(9)]

    rng = rv.Generator(engine(1))
    draws()
    state = rng.bit_generator.state
    first = draws()
    rng.bit_generator.state = state
    assert draws() == first


class Custom(rv.Generator):
    pass


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda g: pickle.loads(pickle.dumps(g))])
@pytest.mark.parametrize("kind", [rv.Generator, Custom])
def test_duplicates(kind, duplicate):
    rng = kind(rv.Xoshiro256x8(1), workers=2)
    rng.spawn(1), rng.random()
    twin = duplicate(rng)
    assert (type(twin), twin.workers, twin.random()) == (kind, 2, rng.random())
    child = twin.spawn(1)[0]
    assert (type(child), child.random()) == (kind, rng.spawn(1)[0].random())


def test_scipy():
    rng = seeded("scipy")
    assert_law(stats.maxwell.rvs(size=50_000, random_state=rng), stats.maxwell())
    assert_law(stats.nbinom.rvs(4, 0.3, size=50_000, random_state=rng), stats.nbinom(4, 0.3))
    x = np.arange(100.0)
    error = stats.bootstrap((x,), np.mean, random_state=rng).standard_error
    assert error == pytest.approx(x.std() / 10, rel=0.04)
    samples = ([1, 2, 3, 4, 5, 7, 9, 11], [6, 8, 10, 12, 13, 14, 15, 0])
    found, exact = (
        stats.permutation_test(samples, lambda a, b: sum(a), n_resamples=n, random_state=rng).pvalue
        for n in (9999, np.inf)
    )
    assert found == pytest.approx(exact, abs=0.02)


def test_pandas():
    frame = pd.DataFrame({"k": [0, 1, 2], "w": [2, 3, 5]})
    drawn = frame.sample(50_000, replace=True, weights="w", random_state=seeded("pandas"))
    assert_frequencies(drawn["k"].to_numpy(), [2, 3, 5])


def test_numba_and_numpy_on_our_engine():
    draw = numba.njit(lambda rng: rng.standard_normal(50_000))
    assert_law(draw(seeded("numba")), stats.norm())
    numpys = np.random.Generator(rv.Xoshiro256x8(1))
    assert_law(numpys.gamma(2.5, size=50_000), stats.gamma(2.5))
    assert_law(numpys.integers(10, size=50_000, dtype=np.int32), stats.randint(0, 10))
