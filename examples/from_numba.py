"""In Numba: the Gibbs sampler of gibbs_cython/, as many chains in parallel, with no build step."""

import numba
import numpy as np

import rvgen_core as rv


@numba.njit(parallel=True)
def beta_binomial(seed: int, n: int, a: float, b: float, chains: int) -> np.ndarray:
    ends = np.empty(chains)
    for chain in numba.prange(chains):
        rng, p = rv.default_rng((seed, chain)), 0.5
        for _ in range(100):
            k = rng.binomial(n, p)
            p = rng.beta(a + k, b + n - k)
        ends[chain] = p
    return ends


ends = beta_binomial(1, 16, 2.0, 4.0, 20_000)
print(f"mean {ends.mean():.3f}, expected {2 / 6:.3f}")
assert rv.check(ends, rv.Beta(2, 4))
