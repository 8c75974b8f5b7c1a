"""Finite and continuous mixtures, and how a mixture differs from a sum."""

import numpy as np
from _answers import N, compare, expect, frequencies, rng

import rvgen_core as rv

gammas = [rv.Gamma(2, rate=2), rv.Gamma(2, rate=4)]
expect("sum of gammas, mean", rv.Sum(gammas).sample(N, rng=rng).mean(), 1.5, 0.01)
expect("their mixture, mean", rv.Mixture(gammas).sample(N, rng=rng).mean(), 0.75, 0.01)

normals = [rv.Normal(0, 1), rv.Normal(3, 1)]
density = rv.Mixture(normals).pdf(np.linspace(-3, 6, 91))
expect("modes of the normal mixture", (np.diff(np.sign(np.diff(density))) < 0).sum(), 2, 0)

heights = rv.Mixture([rv.Normal(175, 7), rv.Normal(160, 7)])
x = heights.sample(N, rng=rng)
expect("heights, mean and sd", [x.mean(), x.std()], [167.5, 10.259], 0.12)

counts = rv.Compound(rv.Poisson, lam=rv.Gamma(4, rate=3))
found = frequencies(counts.sample(N, rng=rng), range(5))
expect("Poisson-gamma", found, [0.316, 0.316, 0.198, 0.099, 0.043], 0.006)

mixtures = {
    "mixture of normals": rv.Mixture(normals),
    "mixture of gammas": rv.Mixture(gammas),
    "five gammas": rv.Mixture([rv.Gamma(3, rate=1 / k) for k in range(1, 6)], range(1, 6)),
    "contaminated normal": rv.Mixture([rv.Normal(), rv.Normal(0, 3)], [0.9, 0.1]),
    "zero-inflated Poisson": rv.Mixture([0, rv.Poisson(4)], [0.3, 0.7]),
    "heights": heights,
}
waits = rv.Compound(rv.Exponential, rate=rv.Gamma(4, rate=2))
compare(
    {"sum of normals": (rv.Sum(normals), rv.Normal(3, 2**0.5))}
    | {name: (law, law) for name, law in mixtures.items()}
    | {"Poisson-gamma": (counts, rv.NegativeBinomial(4, 0.75)), "Lomax": (waits, rv.Lomax(4, 2))},
    "mixtures.png",
)
