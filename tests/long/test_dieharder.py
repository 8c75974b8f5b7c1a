"""The engine's words through dieharder, alone and with derived streams interleaved; keyed draws."""

import re
import subprocess
from contextlib import suppress
from itertools import count

import numpy as np
import pytest

import rvgen_core as rv

CHUNK = 65536
# Every test that dieharder rates as good, less the four that sweep over many tuple sizes or lags.
TESTS = (*range(5), *range(8, 14), 15, 16, 17, 100, 101, 102, *range(204, 210))


def words(rng, n):
    return np.frombuffer(rng.bytes(8 * n), np.uint64)


def engine(rng):
    while True:
        yield words(rng, CHUNK)


def chunks(rng):
    while True:
        yield words(rng, 8 * CHUNK).reshape(8, CHUNK).T.copy()


def spawned(rng):
    children = rng.spawn(16)
    while True:
        yield np.column_stack([words(child, CHUNK // 8) for child in children])


def leading_bits(u):
    return (u * 2**32).astype(np.uint32)


def keyed_along_ids(rng):
    key = rv.Keyed(rng.integers(2**63))
    for start in count(0, CHUNK):
        yield leading_bits(key.random(np.arange(start, start + CHUNK)))


def keyed_along_days(rng):
    """Each of 2,048 ids in turn, through 256 days."""
    key, ids = rv.Keyed(rng.integers(2**63)), np.arange(2048)
    for start in count(0, 256):
        days = [leading_bits(key.child(start + day).random(ids)) for day in range(256)]
        yield np.array(days).T.copy()


@pytest.mark.parametrize("stream", [engine, chunks, spawned, keyed_along_ids, keyed_along_days])
@pytest.mark.parametrize("test", TESTS)
def test_dieharder(stream, test):
    """Dieharder says FAILED for a p-value within 1e-6 of 0 or 1."""
    command = ["dieharder", "-g", "200", "-d", str(test)]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0
    ) as child:
        with suppress(BrokenPipeError):
            for block in stream(rv.default_rng(test)):
                child.stdin.write(block)
        report = child.stdout.read().decode()
    verdicts = re.findall(r"PASSED|WEAK|FAILED", report)
    print(*verdicts)
    assert verdicts and "FAILED" not in verdicts, report
