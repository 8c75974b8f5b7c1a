"""Many more random compositions, with more draws each."""

import pytest
from support.trees import assert_tree


@pytest.mark.parametrize("seed", range(1000, 1600))
def test_random_tree(seed):
    assert_tree(seed, 200_000)
