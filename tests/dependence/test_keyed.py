"""Draws that are addressed by key."""

import enum
import hashlib
import pickle
import struct
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support.catalogue import ROWS
from support.harness import assert_law
from support.process import run
from support.samplers import around_scipy, every_sampler

import rvgen_core as rv
from rvgen_core._compiled._cpu import SUPPORTED
from rvgen_core._compiled._registry import FAMILIES

KEY = rv.Keyed(2026).child("infection", 7)
PINNED = [0.14762308654098633, 0.9240906209435357, 0.338000620451984, 0.7024904541705612]
# Counter, key and output, as published with Random123.
KNOWN = [
    ([0] * 4, [0] * 2, [0x6627E8D5, 0xE169C58D, 0xBC57AC4C, 0x9B00DBD8]),
    ([2**32 - 1] * 4, [2**32 - 1] * 2, [0x408F276D, 0x41C83B0E, 0xA20BC7C6, 0x6D5451FD]),
    (
        [0x243F6A88, 0x85A308D3, 0x13198A2E, 0x03707344],
        [0xA4093822, 0x299F31D0],
        [0xD16CFE09, 0x94FDCCEB, 0x5001E420, 0x24126EA1],
    ),
]


def philox(counter, key):
    (a, b, c, d), (k, j) = counter, key
    for _ in range(10):
        (p, rest_p), (q, rest_q) = divmod(a * 0xD2511F53, 2**32), divmod(c * 0xCD9E8D57, 2**32)
        a, b, c, d = q ^ b ^ k, rest_q, p ^ d ^ j, rest_p
        k, j = (k + 0x9E3779B9) % 2**32, (j + 0xBB67AE85) % 2**32
    return [a, b, c, d]


def as_uniform(words):
    return ((words[0] << 32 | words[1]) >> 11) / 2**53


@pytest.mark.parametrize(("counter", "key", "output"), KNOWN)
def test_the_published_answers(counter, key, output):
    assert philox(counter, key) == output
    table = np.array(key + counter[2:], np.uint32).view(np.int64)
    ids = np.full(21, counter[1] << 32 | counter[0], np.uint64).view(np.int64)
    found = FAMILIES["keyed"].plan(table, ids).draw(rv.default_rng()._feed)
    assert found.tolist() == [as_uniform(output)] * 21


def test_the_format_is_the_manuals():
    digest = hashlib.sha256(b"rvgen-core keyed 1").digest()
    for part in (b"i-1f", "s\xe9".encode(), b"i0"):
        digest = hashlib.sha256(digest + part).digest()
    k, ids = struct.unpack("<4I", digest[:16]), [0, 5, 2**32, 2**64 - 1, *range(90, 120)]
    expected = [as_uniform(philox([i % 2**32, i >> 32, *k[2:]], k[:2])) for i in ids]
    assert rv.Keyed(-31).child("\xe9", 0).random(ids).tolist() == expected


@pytest.mark.parametrize("level", SUPPORTED)
def test_pinned_values_in_another_process(level):
    code = "print(rv.Keyed(2026).child('infection', 7).random(np.arange(-1, 99))[::33].tolist())"
    assert run(code, RVGEN_CPU=level).stdout.strip() == str(PINNED)


def test_a_stored_pickle():
    stored = (Path(__file__).parents[1] / "stored" / "keyed-format-1.pickle").read_bytes()
    assert pickle.loads(stored) == KEY == pickle.loads(pickle.dumps(KEY))
    assert pickle.loads(stored).random(5) == KEY.random(5)


def test_uniform_along_ids_and_along_days():
    for ids in (np.arange(10**6), np.arange(10**6) << 40):
        assert_law(KEY.random(ids), stats.uniform())
    assert_law([KEY.child(day).random(1) for day in range(20_000)], stats.uniform())


def test_subsets_order_and_threads():
    ids = rv.default_rng(1).integers(-(2**63), 2**63, 300_001)
    u, order = KEY.random(ids), rv.default_rng(2).permutation(len(ids))
    for part in (order, order[:7], slice(None, None, -3), order[:12].reshape(3, 4).T, order[:0]):
        np.testing.assert_array_equal(KEY.random(ids[part]), u[part])
    np.testing.assert_array_equal(KEY.random(ids, workers=3), u)
    np.testing.assert_array_equal(KEY.random(ids.view(np.uint64)), u)
    assert KEY.random(int(ids[4])) == u[4] and KEY.random([]).shape == (0,)
    for same in (np.int8([1, 2]), np.array([1, 2], ">u8"), pd.Series([1, 2]), range(1, 3)):
        assert KEY.random(same).tolist() == [KEY.random(1), KEY.random(2)]
    assert KEY.random([-1, 2**63 + 1]).tolist() == KEY.random([2**64 - 1, 1 - 2**63]).tolist()


def test_keys_are_not_ambiguous():
    paths = [(), ("",), ("", ""), (1,), ("1",), ("i1",), (-1,), (2**64 + 1,), (1, 1), (17,),
             ("ab", "c"), ("a", "bc"), ("abc",), ("a\0",), ("a",), (1, 2), (2, 1)]  # fmt: skip
    assert len({KEY.child(*path).random(0) for path in paths}) == len(paths)
    name = enum.Enum("Event", {"BIRTH": "birth"}, type=str).BIRTH
    assert KEY.child(name, np.uint8(3)) == KEY.child("birth").child(3)
    assert KEY.child(name).random(0) == KEY.child(np.str_("birth")).random(0)


@pytest.mark.parametrize(
    "call",
    [
        lambda: rv.Keyed(None), lambda: KEY.child(1.0), lambda: KEY.child(True),
        lambda: KEY.child((1, 2)), lambda: KEY.random([1.5]), lambda: KEY.random([True]),
        lambda: KEY.random(np.arange(3.0)), lambda: KEY.random(2**64), lambda: KEY.random("a"),
        lambda: KEY.sample(rv.Sum(rv.Gumbel(), 2), 1),
        lambda: KEY.sample(rv.Gamma([1, 2]), [1, 2, 3]),
        lambda: KEY.sample(rv.Poisson(1e18), 1),
    ],
)  # fmt: skip
def test_refusals(call):
    with pytest.raises((TypeError, ValueError), match=r"must|broadcast"):
        call()


@pytest.mark.parametrize(
    "law",
    [x for x in every_sampler() + around_scipy() if hasattr(x, "ppf") and not x.batch_shape],
    ids=lambda law: type(law).__name__,
)
def test_a_value_does_not_depend_on_the_batch(law):
    x = KEY.sample(law, np.arange(2500))
    assert x.dtype == law.dtype
    np.testing.assert_array_equal(KEY.sample(law, np.arange(5, 2500, 9)), x[5::9])
    assert [KEY.sample(law, i) for i in range(20)] == x[:20].tolist()


@pytest.mark.parametrize("row", ROWS, ids=lambda r: r.name)
def test_a_value_does_not_depend_on_others_parameters(row):
    ids = np.arange(50 * len(row.regimes)).reshape(50, -1)
    together = KEY.sample(row.cls(*zip(*row.regimes, strict=True)), ids)
    for k, parameters in enumerate(row.regimes):
        np.testing.assert_array_equal(KEY.sample(row.cls(*parameters), ids[:, k]), together[:, k])


def test_samples_have_their_law():
    ids = np.arange(10**5)
    assert_law(KEY.sample(2 * rv.Gamma(0.5), ids), stats.gamma(0.5, scale=2))
    assert_law(KEY.sample(stats.poisson(4), ids), stats.poisson(4))
