"""A hundred million values of each stream, and a billion of each kind of single count."""

from types import SimpleNamespace

import numba
import numpy as np
import pytest
from scipy import stats
from support.batches import assert_law_in_batches
from support.catalogue import ROWS

import rvgen_core as rv


def filling(dtype, fill):
    return SimpleNamespace(dtype=np.dtype(dtype), sample=lambda rng, out: fill(rng, out))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.name)
def test_a_long_stream(row):
    law, streams = row.cls(*row.regimes[0]), []

    def fill(rng, out):
        streams[:] = streams or [law.stream(rng)]
        return streams[0].take(len(out))

    assert_law_in_batches(filling(law.dtype, fill), row.exact(*row.regimes[0]), 10**8, row.name)


@numba.njit
def first_values(rng, out, law):
    for i in range(len(out)):
        out[i] = next(law.stream(rng))
    return out


def test_the_first_values_of_many_streams():
    law = filling(float, lambda rng, out: first_values(rng, out, rv.Uniform()))
    assert_law_in_batches(law, stats.uniform(), 10**8, "first values")


@numba.njit
def counts(rng, out, n, p):
    for i in range(len(out)):
        out[i] = rng.binomial(n, p) if n else rng.poisson(p)
    return out


@pytest.mark.parametrize(
    ("n", "p"),
    [
        *((0, lam) for lam in (0.249, 0.25, 3.3, 15.99, 99.9, 255.99, 256.0, 777.7, 1e6)),
        (1, 0.25), (3, 0.5), (24, 0.01), (20, 0.3), (255, 0.5), (256, 0.5), (6465, 0.99),
        (10**9, 0.37),
    ],
)  # fmt: skip
def test_single_counts(n, p):
    exact = stats.binom(n, p) if n else stats.poisson(p)
    law = filling(int, lambda rng, out: counts(rng, out, n, p))
    assert_law_in_batches(law, exact, 10**9, ("single", n, p))
