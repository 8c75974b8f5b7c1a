import copy
import pickle

import numpy as np
import pytest
from scipy import stats
from support.harness import assert_law

import rvgen_core as rv

MASK = 2**64 - 1


def rotate(x, k):
    return (x << k | x >> 64 - k) & MASK


def step(s):
    """xoshiro256++, as a function from one state to an output and the next state."""
    a, b, c, d = s
    word = (rotate((a + d) & MASK, 23) + a) & MASK
    return word, [a ^ b ^ d, a ^ b ^ c, (a ^ c ^ b << 17) & MASK, rotate(b ^ d, 45)]


def words_of(lane, count):
    words = []
    for _ in range(count):
        word, lane = step(lane)
        words.append(word)
    return words


def lanes_for(seed):
    return np.random.SeedSequence(seed).generate_state(32, np.uint64).reshape(8, 4).tolist()


def test_reference_step():
    assert words_of([1, 2, 3, 4], 3) == [41943041, 58720359, 3588806011781223]


def test_each_lane_is_xoshiro():
    raw = rv.Xoshiro256x8(7).random_raw(8 * 50).reshape(50, 8)
    assert raw.T.tolist() == [words_of(lane, 50) for lane in lanes_for(7)]


def test_vector_code_gives_the_same_words():
    raw = rv.Xoshiro256x8(7).random_raw(4096)
    np.testing.assert_array_equal(rv.default_rng(7).random(4096), (raw >> 11) * 2.0**-53)


def test_vector_uniforms_are_exact_at_the_ends_and_around_a_half():
    half, cell = 2**63, 2**11
    words = [1, cell, half // 2, half - 1, half, half + cell, MASK - cell, MASK]
    rng = rv.default_rng(0)
    state = rng.bit_generator.state
    state["state"]["lanes"] = [[0, 0, 0, rotate(word, 64 - 23)] for word in words]
    rng.bit_generator.state = state
    assert rng.random(64)[:8].tolist() == [(word >> 11) / 2**53 for word in words]


def test_no_word_is_used_twice_across_kinds_of_call():
    rng = rv.default_rng(3)
    x = np.concatenate([rng.random(n) for n in [1, 8, 3, 17, 512, 5, 70_000, 2, 70_000, 9]])
    assert len(np.unique(x)) == len(x)


def test_jump_is_two_to_the_128_steps():
    def as_bits(lane):
        return [word >> i & 1 for word in lane for i in range(64)]

    basis = [[1 << i % 64 if i // 64 == j else 0 for j in range(4)] for i in range(256)]
    matrix = np.array([as_bits(step(lane)[1]) for lane in basis], np.float32)
    for _ in range(128):
        matrix = matrix @ matrix % 2
    jumped = rv.Xoshiro256x8(7).jumped().state["state"]["lanes"]
    expected = np.array([as_bits(lane) for lane in lanes_for(7)]) @ matrix % 2
    assert [as_bits(lane) for lane in jumped] == expected.tolist()


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_copies_keep_state_and_children(clone):
    engine = rv.Xoshiro256x8(1)
    np.random.Generator(engine).random(3, dtype=np.float32)  # leaves half a word
    engine.spawn(2)
    twin = clone(engine)
    assert twin.state == engine.state
    assert twin.spawn(1)[0].state == engine.spawn(1)[0].state


@pytest.mark.parametrize(
    "damage",
    [
        {"format": 2},
        {"bit_generator": "PCG64"},
        {"uinteger": -1},
        {"state": {"lanes": [[0] * 4] * 8, "next_lane": 0}},
        {"state": {"lanes": [[1] * 4] * 7, "next_lane": 0}},
        {"state": {"lanes": [[1] * 4] * 8, "next_lane": 8}},
        {"state": {}},
    ],
)
def test_bad_state_changes_nothing(damage):
    engine = rv.Xoshiro256x8(1)
    before = engine.state
    with pytest.raises(ValueError):
        engine.state = before | damage
    assert engine.state == before


def test_ctypes_interface():
    engine = rv.Xoshiro256x8(1)
    assert engine.ctypes.next_uint64(engine.ctypes.state) == rv.Xoshiro256x8(1).random_raw()


def test_drives_numpys_own_generator():
    rng = np.random.Generator(rv.Xoshiro256x8(1))
    assert_law(rng.normal(size=100_000), stats.norm())
    assert_law(rng.random(100_000, dtype=np.float32), stats.uniform())


@pytest.mark.parametrize("jumps", [2, 7, 1000, -1, 2**127, 2**200 + 5])
def test_jumps_add_up(jumps):
    engine = rv.Xoshiro256x8(7)
    assert engine.jumped(jumps - 1).jumped().state == engine.jumped(jumps).state


@pytest.mark.parametrize("pool_size", [4, 5, 64])
def test_any_seed_sequence_gives_its_own_words(pool_size):
    class Subclass(np.random.SeedSequence):
        pass

    for kind in (np.random.SeedSequence, Subclass):
        sequence = kind([1, 2**80], pool_size=pool_size)
        lanes = rv.Xoshiro256x8(sequence).state["state"]["lanes"]
        assert lanes == sequence.generate_state(32, np.uint64).reshape(8, 4).tolist()


@pytest.mark.parametrize("seed", [0, 7, 2**32, 2**64 + 5, 2**128 - 1, 2**128, [1, 2], np.int8(3)])
def test_seed_sequences_are_numpys(seed):
    ours, theirs = rv.default_rng(seed), np.random.SeedSequence(seed)
    for _ in range(3):
        ours.spawn(2), theirs.spawn(2)
        found = ours.bit_generator.seed_seq
        assert found.state == theirs.state and found.pool.tolist() == theirs.pool.tolist()
        ours, theirs = ours.spawn(3)[1], theirs.spawn(3)[1]


@pytest.mark.parametrize("start", [0, 3])
@pytest.mark.parametrize("delta", [0, 1, 5, 8, 13, 1000, 4099])
def test_advancing_skips_so_many_words(start, delta):
    words, engine = rv.Xoshiro256x8(1).random_raw(start + delta + 20), rv.Xoshiro256x8(1)
    engine.random_raw(start)
    assert engine.advance(delta) is engine
    np.testing.assert_array_equal(engine.random_raw(20), words[-20:])
    assert engine.advance(-delta - 20).random_raw() == words[start]


def test_a_long_advance_is_a_jump():
    assert rv.Xoshiro256x8(1).advance(3 * 2**131).state == rv.Xoshiro256x8(1).jumped(3).state


@pytest.mark.parametrize("name", ["PCG64", "PCG64DXSM", "MT19937", "Philox", "SFC64"])
def test_a_generator_goes_on_from_a_state_that_numpy_saved(name):
    def values(rng):
        law = rv.Gamma(2)
        draws = rng.normal(), rng.random(70_000), rng.permutation(9), law.sample(600, rng=rng)
        return *draws, next(law.stream(rng)), rng.bit_generator.random_raw()

    theirs, rng = getattr(np.random, name)(5), rv.default_rng(1, workers=2)
    own, numpys = rng.bit_generator.state, np.random.Generator(rng.bit_generator)
    rng.bit_generator.state = theirs.state
    np.testing.assert_equal(values(rng), values(rv.Generator(theirs)))
    np.testing.assert_equal(numpys.random(3, "f"), np.random.Generator(theirs).random(3, "f"))
    twin = pickle.loads(pickle.dumps(rng))
    np.testing.assert_equal([x.bit_generator.state for x in (rng, twin)], [theirs.state] * 2)
    if name != "SFC64":
        assert rng.bit_generator.jumped(2).random_raw() == theirs.jumped(2).random_raw()
    if hasattr(theirs, "advance"):
        assert rng.bit_generator.advance(9).random_raw() == theirs.advance(9).random_raw()
    with pytest.raises(ValueError):
        twin.bit_generator.state = {"bit_generator": name}
    rng.bit_generator.state = own
    np.testing.assert_equal(values(rng), values(rv.default_rng(1)))
