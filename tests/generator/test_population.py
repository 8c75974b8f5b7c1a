"""Integers, choices and shuffles."""

from collections import deque
from itertools import permutations

import numpy as np
import pytest
from scipy import stats
from support.harness import Law, assert_chance, assert_frequencies, assert_law, finite_law, seeded
from support.scripted import ONES, scripted

import rvgen_core as rv


def assert_orders(rows, weights):
    """Each row is the first k draws without replacement, in order."""
    weights, rows = np.asarray(weights, float), np.asarray(rows)
    digits, chances = (
        len(weights) ** np.arange(rows.shape[1]),
        np.zeros(len(weights) ** rows.shape[1]),
    )
    for order in permutations(np.flatnonzero(weights), rows.shape[1]):
        taken = weights[list(order)]
        chances[order @ digits] = np.prod(taken / (weights.sum() - taken.cumsum() + taken))
    assert_frequencies(rows @ digits, chances)


@pytest.mark.parametrize("dtype", ["?", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8"])
def test_every_bit_of_a_full_range(dtype):
    low, high = (0, 1) if dtype == "?" else (np.iinfo(dtype).min, np.iinfo(dtype).max)
    x = seeded(dtype).integers(low, high, 20_000, dtype, endpoint=True)
    assert x.dtype == dtype
    bits = np.unpackbits(x.view(np.uint8)).reshape(len(x), -1)
    for column in bits.T[-1 if dtype == "?" else 0 :]:
        assert_chance(column, 0.5)


def test_bytes():
    assert_frequencies(np.frombuffer(seeded("bytes").bytes(100_003), np.uint8), np.ones(256))


@pytest.mark.parametrize(
    "shuffled",
    [
        lambda g: g.permutation(4),
        lambda g: g.permutation([0, 1, 2, 3]),
        lambda g: g.permutation(np.arange(4)[None].repeat(2, 0), axis=1)[1],
        lambda g: g.permuted(np.arange(4, dtype=np.int8)),
        lambda g: g.choice(4, 4, replace=False),
        lambda g: g.choice(4, 2, replace=False),
    ],
)
def test_all_orders_are_equally_likely(shuffled):
    rng = seeded("orders")
    assert_orders([shuffled(rng) for _ in range(12_000)], np.ones(4))


def test_long_shuffles_and_sparse_choices():
    rng = seeded("long")
    rows = rng.permuted(np.tile(np.arange(1100), (3000, 1)), axis=1)
    for position in (0, 511, 512, 1099):
        assert_law(rows[:, position], stats.randint(0, 1100))
    assert_orders([rng.choice(16, 2, replace=False) for _ in range(30_000)], np.ones(16))
    huge = rng.choice(2**62, 50_000, replace=False)
    assert len(set(huge)) == len(huge)
    assert_law(huge / 2**62, stats.uniform())


@pytest.mark.parametrize(("weights", "k"), [([2, 3, 5, 0], 3), ([3, 4, 4, 5, 5, 6], 2)])
def test_weighted_draws_come_in_order(weights, k):
    rng, p = seeded("weighted", k), np.divide(weights, sum(weights))
    assert_orders([rng.choice(len(p), k, False, p) for _ in range(8000)], weights)
    with np.errstate(divide="ignore"):
        laws = [rv.Discrete(weights), rv.Discrete.from_logits(np.log(p) + 900)]
    for law in laws:
        assert_orders(law.sample_without_replacement(k, 100_000, rng=rng), weights)
    both = rv.Discrete([weights, weights[::-1]]).sample_without_replacement(k, (50_000, 2), rng=rng)
    assert_orders(both[:, 1], weights[::-1])


def test_too_few_possible_items():
    with pytest.raises(ValueError, match="Fewer non-zero entries"):
        rv.default_rng(0).choice(4, 3, replace=False, p=[0, 10 / 13, 3 / 13, 0])
    with pytest.raises(ValueError, match="number of positive weights must be >= k = 3"):
        rv.Discrete([0, 10, 3, 0]).sample_without_replacement(3)


@pytest.mark.parametrize("method", ["alias", "inversion"])
@pytest.mark.parametrize("outcomes", [1, 5, 32, 33, 64, 65, 5000, 65_536, 65_537])
@pytest.mark.parametrize("scale", [1e-320, 1, 1e307])
def test_discrete(method, outcomes, scale):
    weights, rng = (np.arange(outcomes) * 7 + 1) % 11, seeded(method, outcomes, scale)
    assert_frequencies(
        rv.Discrete(weights * scale, method=method).sample(100_000, rng=rng), weights
    )


@pytest.mark.parametrize("method", ["alias", "inversion"])
def test_discrete_rows_and_zero_weights(method):
    weights = np.array([[0, 10, 3, 0], [1, 0, 0, 9]])
    x = rv.Discrete(weights, method=method).sample((50_000, 2), rng=seeded(method))
    for column, row in zip(x.T, weights, strict=True):
        assert_frequencies(column, row)
    for word in (0, ONES, 3, ONES - 3):
        x = rv.Discrete(weights[0], method=method).sample(99, rng=scripted([word] * 99))
        assert set(x) <= {1, 2}


def test_discrete_functions():
    law = rv.Discrete([1, 0, 2, 1], values=[30, 15, 10, 30])
    assert law.pmf([10, 15, 30, 31]).tolist() == [0.5, 0, 0.5, 0]
    assert law.cdf([9, 10, 29, 30]).tolist() == [0, 0.5, 0.5, 1]
    assert law.ppf([0, 0.5, 0.51, 1]).tolist() == [10, 10, 30, 30]


def test_shuffling_keeps_every_item(tmp_path):
    mapped = np.memmap(tmp_path / "items", np.int32, "w+", shape=(50, 3))
    mapped[:] = np.arange(150).reshape(50, 3)
    k = np.arange(50)
    for items in (
        np.array([(i, str(i), i / 2) for i in k], "i2,U3,f8"),
        np.array([(i, [i]) for i in k], "i2,O"),
        np.ma.masked_array(k, k % 3 == 0, copy=True),
        np.array([{i} for i in k]),
        k.astype("U"),
        k.astype(np.dtypes.StringDType()),
        np.arange(300).reshape(50, 6)[:, ::2],
        mapped,
        k.tolist(),
        deque(k),
    ):
        before = [str(item) for item in items]
        rv.default_rng(0).shuffle(items)
        after = [str(item) for item in items]
        assert after != before
        assert sorted(after) == sorted(before)


def test_a_tie_in_half_a_word_is_settled_by_another():
    law = rv.Discrete([2.0**-40, 1])  # row 0 keeps its outcome with chance 2**-39
    for rest, outcome in ((0, 0), (2**24 - 4, 0), (2**24 + 1, 1), (2**32 - 1, 1)):
        assert law.sample(rng=scripted([0, rest << 32])) == outcome


@pytest.mark.parametrize("shape", [(40_000, 2), (3, 20_000), (100, 3, 200)])
@pytest.mark.parametrize("dtype", ["i1", "i4", "i8", "c16"])
def test_short_lines_are_shuffled_each_by_itself(shape, dtype):
    axis = np.argmin(shape)
    lines = np.indices(shape)[axis].astype(dtype)
    rows = np.moveaxis(seeded(shape, dtype).permuted(lines, axis=axis), axis, -1)
    assert_orders(rows.real.astype(int).reshape(-1, shape[axis]), np.ones(shape[axis]))


def test_array_bounds_at_the_ends_of_int64():
    rng, (least, most) = rv.default_rng(0), (-(2**63), 2**63 - 1)
    assert rng.integers([least, most], [least, most], endpoint=True).tolist() == [least, most]
    for low, high in ([most, least], [0, least], [most, 0], [5, 5], [least, least]):
        with pytest.raises(ValueError, match=r"range is empty|out of bounds"):
            rng.integers([0, low], [1, high])


@pytest.mark.parametrize("count", [64, 100, 513, 1500])
@pytest.mark.parametrize("each", [1, 30, 10**9])
def test_one_vector_of_many_categories(count, each):
    """Each count, and each run of them, has its own exact law."""
    rng, weights = seeded(count, each), np.arange(count) % 5 * (np.arange(count) < count - 2)
    total, n = weights.sum(), count * each
    counts = np.array([rng.multinomial(n, weights / total) for _ in range(3000)])
    scale = min(each, 1000)
    urn = rv.MultivariateHypergeometric(weights * scale, count * scale)
    balls = np.array([urn.sample(rng=rng) for _ in range(3000)])
    for x, size in ((counts, n), (balls, urn.nsample)):
        assert (x.sum(axis=1) == size).all()
        assert not x[:, weights == 0].any()
    for part in (np.s_[1:2], np.s_[31:34], np.s_[-6:], np.s_[::2], np.s_[: count // 3]):
        mass = weights[part].sum()
        exact = stats.binom(n, mass / total)
        rough = stats.norm(exact.mean(), exact.std()).ppf
        assert_law(counts[:, part].sum(axis=1), Law(exact.cdf, rough))
        exact = stats.hypergeom(total * scale, mass * scale, urn.nsample)
        k = np.arange(
            max(0, exact.mean() - 12 * exact.std() - 9), exact.mean() + 12 * exact.std() + 9
        ).astype(int)
        assert_law(balls[:, part].sum(axis=1), finite_law(k, np.exp(exact.logpmf(k))))


@pytest.mark.parametrize("dim", [1, 2, 5, 32])
@pytest.mark.parametrize("size", [None, 3, (2, 2)])
def test_short_vectors_give_the_values_of_the_general_way(dim, size):
    """A tuple takes that way."""
    alpha, cov = (1 + np.arange(dim)) / 3, np.eye(dim) + 0.5
    for name, given in [
        ("dirichlet", [alpha / 99]),
        ("dirichlet", [alpha]),
        ("multivariate_normal", [alpha, cov]),
    ]:
        short, general = (
            getattr(rv.default_rng(1), name)(*map(form, given), size) for form in (np.array, tuple)
        )
        np.testing.assert_array_equal(short, general, strict=True)
