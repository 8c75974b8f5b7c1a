"""The harness must reject samplers that are slightly wrong."""

import numpy as np
import pytest
from scipy import stats
from support.harness import Tally, assert_law

N = 400_000


def repeated_at(lag):
    def spoil(rng):
        x = rng.normal(size=N)
        x[lag::25] = x[:-lag:25]
        return x

    return spoil


@pytest.mark.parametrize(
    ("draw", "law"),
    [
        (lambda rng: rng.normal(0, 1.01, N), stats.norm()),
        (lambda rng: rng.normal(0.015, 1, N), stats.norm()),
        (lambda rng: rng.normal(size=N).clip(max=3.6), stats.norm()),
        (lambda rng: rng.normal(size=N).clip(min=-3.6), stats.norm()),
        (lambda rng: rng.poisson(7.04, N), stats.poisson(7)),
        (lambda rng: rng.normal(100, 10, N).round().astype(int), stats.poisson(100)),
        (lambda rng: np.append(rng.poisson(7, N), -1), stats.poisson(7)),
        (repeated_at(8), stats.norm()),
        (repeated_at(512), stats.norm()),
    ],
)
def test_rejects(draw, law):
    with pytest.raises(AssertionError):
        assert_law(draw(np.random.default_rng(0)), law)


def test_pvalues_are_not_too_small():
    rng, small = np.random.default_rng(0), 0
    for _ in range(300):
        tally = Tally(stats.uniform(), 5000, np.float64)
        tally.add(rng.random(5000))
        small += tally.pvalue() < 0.05
    assert small <= stats.binom.isf(1e-4, 300, 0.05)
