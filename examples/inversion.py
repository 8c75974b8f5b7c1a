"""Finite populations, and the inverse transform for continuous and discrete laws."""

import numpy as np
from _answers import N, compare, expect, frequencies, rng
from scipy import stats

import rvgen_core as rv

expect("heads", rng.choice([0, 1], N).mean(), 0.5, 0.01)
tickets = np.array([rng.choice(100, 6, replace=False) for _ in range(20_000)])
expect("a number's chance in 6 of 100", (tickets == 0).any(axis=1).mean(), 0.06, 0.01)
firsts = np.array([rng.permutation(list("abcde"))[0] for _ in range(20_000)])
expect("first letters", frequencies(firsts, "abcde"), 0.2, 0.015)
expect("weights", frequencies(rng.choice(3, N, p=[0.2, 0.3, 0.5]), range(3)), [0.2, 0.3, 0.5], 0.01)

expect("Bernoulli variance", rv.Bernoulli(0.4).sample(N, rng=rng).var(), 0.24, 0.002)
for weights in ([1, 2, 3, 4, 5], [0.1, 0.2, 0.2, 0.2, 0.3]):
    x = rv.Discrete(weights, method="inversion").sample(N, rng=rng)
    expect("discrete inversion", frequencies(x, range(5)), np.divide(weights, sum(weights)), 0.01)

LOGARITHMIC = [0.721, 0.180, 0.060, 0.023, 0.009, 0.004, 0.002]
two_uniforms = rv.Transform(
    lambda u, v: np.floor(1 + np.log(v) / np.log(1 - 0.5**u)), rv.Uniform(), rv.Uniform()
)
for law in (rv.Logarithmic(0.5, method="table"), rv.Logarithmic(0.5, method="kemp"), two_uniforms):
    expect("logarithmic", frequencies(law.sample(N, rng=rng), range(1, 8)), LOGARITHMIC, 0.006)

rayleigh, grid = rv.InverseTransform(lambda u: 2 * np.sqrt(-2 * np.log1p(-u))), np.arange(600) / 100
expect("Rayleigh's mode", grid[np.gradient(rayleigh.cdf(grid)).argmax()], 2, 0.01)

failures = rv.InverseTransform(lambda u: (np.log1p(-u) // np.log(0.75)).astype(int))
compare(
    {
        "density 3x²": (rv.InverseTransform(lambda u: u ** (1 / 3)), rv.Beta(3, 1)),
        "exponential": (rv.InverseTransform(lambda u: -np.log1p(-u) / 2), rv.Exponential(rate=2)),
        "shifted": (rv.Exponential(loc=3, method="inversion"), stats.expon(3)),
        "Laplace": (rv.Laplace(method="inversion"), stats.laplace()),
        "Pareto(2, 2)": (rv.InverseTransform(lambda u: 2 / np.sqrt(1 - u)), rv.Pareto(2, 2)),
        "Rayleigh": (rayleigh, rv.Rayleigh(2)),
        "Beta(5, 3)": (rv.Beta(5, 3, method="inversion"), stats.beta(5, 3)),
        "failures, p = 1/4": (failures, stats.geom(0.25, loc=-1)),
        "Poisson by recursion": (rv.Poisson(3, method="inversion"), stats.poisson(3)),
    },
    "inversion.png",
)
