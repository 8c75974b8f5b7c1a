"""Faults hide where two right parts meet."""

import numpy as np
import pytest
from support.process import run
from support.trees import assert_tree, random_tree

import rvgen_core as rv
from rvgen_core._compiled._cpu import SUPPORTED


@pytest.mark.parametrize("seed", range(80))
def test_random_tree(seed):
    assert_tree(seed, 20_000 if seed % 2 else 3000)


@pytest.mark.parametrize("seed", range(12))
def test_threads_change_no_value(seed):
    law = random_tree(seed)[0]
    alone, shared = (law.sample((40_000, 2), rng=rv.default_rng(1, workers=n)) for n in (1, 3))
    np.testing.assert_array_equal(alone, shared)


def test_every_cpu_level_gives_the_same_bits():
    code = """
        import zlib
        from support.trees import random_tree
        for seed in range(12):
            print(zlib.crc32(random_tree(seed)[0].sample((20_000, 2), rng=1)))
    """
    assert len({run(code, RVGEN_CPU=level).stdout for level in SUPPORTED}) == 1
