"""The engine's words through dieharder, alone and with derived streams interleaved."""

import re
import subprocess
from contextlib import suppress

import numpy as np
import pytest

import rvgen_core as rv

CHUNK = 65536
# Every test that dieharder rates as good, less the four that sweep over many tuple sizes or lags.
TESTS = (
    0,
    1,
    2,
    3,
    4,
    8,
    9,
    10,
    11,
    12,
    13,
    15,
    16,
    17,
    100,
    101,
    102,
    204,
    205,
    206,
    207,
    208,
    209,
)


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


@pytest.mark.parametrize("stream", [engine, chunks, spawned])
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
