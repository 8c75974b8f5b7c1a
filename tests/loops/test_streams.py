"""A stream is one sequence, however it is read, and that sequence has the law."""

import copy
import pickle
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import numpy as np
import pytest
from scipy import stats
from support.catalogue import ROWS
from support.harness import assert_law, seeded
from support.specimens import SPECIMENS

import rvgen_core as rv

# They end on each side of the places where blocks grow, and where a table takes over.
PIECES = 1, 6, 1, 1, 23, 1, 222, 2, 1790, 1, 1, 700, 33_000, 1, 40


@pytest.mark.parametrize("specimen", SPECIMENS, ids=lambda x: x.name)
def test_any_mix_of_next_take_copies_and_pickles_gives_one_sequence(specimen):
    law = specimen.make()
    pieces = PIECES[: 11 if specimen.name.startswith("Truncated") or law.event_shape else None]
    whole, values, found = law.stream(1).take(sum(pieces)), law.stream(1), []
    assert whole.shape == (sum(pieces), *law.batch_shape, *law.event_shape)
    assert whole.dtype == law.dtype
    for turn, n in enumerate(pieces):
        found += list(islice(values, n)) if n < 300 and turn % 3 else list(values.take(n))
        values = (copy.copy, copy.deepcopy, lambda x: x)[turn % 3](values)
        if turn == 4 and specimen.name != "from_pmf":
            values = pickle.loads(pickle.dumps(values))
        assert values.position == len(found)
    np.testing.assert_array_equal(found, whole)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.name)
def test_a_stream_follows_the_exact_cdf_alone_and_side_by_side(row):
    for parameters in row.regimes[0], row.regimes[-1]:
        law, exact, rng = row.cls(*parameters), row.exact(*parameters), seeded(row.name, parameters)
        values = law.stream(rng)
        first = [next(values) for _ in range(3000)]
        assert type(first[0]) is (int if law.dtype.kind == "i" else float)
        assert_law(np.concatenate([first, values.take(100_000)]), exact)
        rows = np.array([law.stream(rng).take(12) for _ in range(2500)])
        assert_law(rows.T, exact)  # neighbours here come from neighbouring streams


@pytest.mark.parametrize("engine", ["builtin", "pcg64"])
def test_streams_and_their_blocks_are_independent(engine):
    rng = seeded("independent streams", engine=engine)
    z = np.array([rv.Normal().stream(rng).take(640) for _ in range(1000)])
    for pairs in (z[1:], z[:-1]), (z[:, 8:], z[:, :-8]), (z[:, 128:], z[:, :-128]):
        assert_law((pairs[0][::2, :8] + pairs[1][::2, :8]) / 2**0.5, stats.norm())
    assert_law(z.sum(axis=0) / 1000**0.5, stats.norm())
    assert_law(z.sum(axis=1) / 640**0.5, stats.norm())


def test_compositions_and_laws_in_python_have_their_law():
    for law, exact in [
        (rv.Mixture([rv.Uniform(0, 1), rv.Uniform(1, 2)]), stats.uniform(0, 2)),
        (rv.Truncated(rv.Normal(), 1), stats.truncnorm(1, np.inf)),
        (rv.Transform(np.exp, rv.Normal()), stats.lognorm(1)),
        (stats.rice(2), stats.rice(2)),
    ]:
        assert_law(
            rv.Stream(law, seeded("composed stream", repr(exact.dist.name))).take(200_000), exact
        )


def test_it_takes_a_key_once_whatever_the_law():
    rngs = [rv.default_rng(1) for _ in range(3)]
    values = rv.Gamma(2).stream(rngs[0])
    rv.InverseTransform(np.sqrt).stream(rngs[1]).take(99)
    rngs[2].bit_generator.random_raw(32)
    first = values.take(50)
    assert len({rng.random() for rng in rngs}) == 1
    np.testing.assert_array_equal(np.append(first, values.take(9)), rv.Gamma(2).stream(1).take(59))


def test_a_value_is_the_callers_own():
    values = rv.Dirichlet([1, 2]).stream(1)
    same = copy.copy(values)
    next(values)[:] = values.take(2)[:] = 0
    assert same.take(3).all()
    assert values.take((2, 0)).shape == (2, 0, 2)


def test_a_failure_leaves_the_stream_where_it_was():
    values = rv.Compound(rv.Poisson, lam=rv.Normal(3)).stream(1)
    with pytest.raises(ValueError, match="lam must be"):
        values.take(100_000)
    assert values.position == 0


@pytest.mark.parametrize(
    ("use", "error"),
    [
        (lambda x: x.take(-1), ValueError),
        (lambda x: x.take(None), TypeError),
        (lambda x: x.take(2.5), TypeError),
        (lambda x: x.take(2**62), ValueError),
        (lambda x: x.__init__(rv.Normal()), TypeError),
        (lambda x: next(rv.Stream.__new__(rv.Stream)), TypeError),
        (lambda x: rv.Stream(rv.Normal), TypeError),
        (lambda x: rv.Stream.__new__(rv.Stream).__setstate__({"format": 2}), ValueError),
    ],
)
def test_misuse_raises(use, error):
    with pytest.raises(error):
        use(rv.Normal().stream(1))


@pytest.mark.parametrize("law", [rv.Uniform(), rv.InverseTransform(np.sqrt)], ids=repr)
def test_threads_that_share_one_get_each_value_once(law):
    values = law.stream(1)

    def use(n):
        return [x for _ in range(200) for x in (next(values), *values.take(n))]

    with ThreadPoolExecutor(4) as pool:
        found = np.concatenate(list(pool.map(use, [0, 3, 100, 700])))
    np.testing.assert_array_equal(np.sort(found), np.sort(law.stream(1).take(len(found))))


def test_a_subclass_may_keep_an_attribute_called_stream():
    class Source(rv.Normal):
        def __init__(self):
            super().__init__()
            self.stream, self.median = "north", 3

    assert (Source().stream, Source().median) == ("north", 3)
