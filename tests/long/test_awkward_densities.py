"""Many more awkward densities, and every law in SciPy's catalogue."""

import warnings

import numpy as np
import pytest
from scipy import stats
from scipy.stats._distr_params import distcont, distdiscrete
from support.awkward import outcome
from support.harness import ALPHA, seeded

import rvgen_core as rv

CATALOGUE = [law for law in distcont + distdiscrete if isinstance(law[0], str)]
# SciPy draws these slowly.
SIZES = {"ksone": 100, "kstwo": 100, "rel_breitwigner": 100, "studentized_range": 20}


@pytest.mark.parametrize("first", range(1000, 2000, 100))
def test_the_reported_bound_is_true(first):
    found = {seed: outcome(seed) for seed in range(first, first + 100)}
    assert {seed: ratio for seed, ratio in found.items() if ratio and ratio > 1} == {}


@pytest.mark.parametrize("as_arrays", [False, True])
@pytest.mark.parametrize(("name", "shapes"), CATALOGUE)
def test_the_law_is_that_of_scipys_own_draws(name, shapes, as_arrays):
    family, size = getattr(stats, name), SIZES.get(name, 2000)
    place = {"loc": 2, "scale": 3} if isinstance(family, stats.rv_continuous) else {"loc": 2}
    given = [np.array([x, x]) for x in shapes] if as_arrays else shapes
    with warnings.catch_warnings(action="ignore"):
        law = rv.from_scipy(family(*given, **place))
        ours = law.sample((size // 2, 2), rng=seeded(name))
        theirs = family(*shapes, **place).rvs(size, random_state=np.random.default_rng(1))
        if name == "vonmises_line":  # SciPy's draws leave its own support
            theirs = 2 + 3 * np.random.default_rng(1).vonmises(0, *shapes, size)
        assert stats.ks_2samp(ours.ravel(), theirs).pvalue > ALPHA
