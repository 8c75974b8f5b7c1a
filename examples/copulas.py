"""Five copulas with the same Kendall's tau, and normal margins. Their tails differ."""

import numpy as np
from _answers import expect, rng
from matplotlib import pyplot as plt
from scipy import stats

import rvgen_core as rv

TAU = 0.6
r = np.sin(np.pi * TAU / 2)
COPULAS = {
    "Gaussian": rv.GaussianCopula([[1, r], [r, 1]]),
    "Student, df = 2": rv.StudentCopula([[1, r], [r, 1]], 2),
    "Clayton": rv.ClaytonCopula.from_tau(TAU),
    "Gumbel": rv.GumbelCopula.from_tau(TAU),
    "Frank": rv.FrankCopula.from_tau(TAU),
}

figure, axes = plt.subplots(2, 5, figsize=(11, 4.7), sharey="row", layout="constrained")
for (name, copula), (above, below) in zip(COPULAS.items(), axes.T, strict=True):
    u = copula.sample(3000, rng=rng)
    x = rv.Joint([rv.Normal(), rv.Normal()], copula).sample(3000, rng=rng)
    expect(f"tau of {name}", stats.kendalltau(*x.T).statistic, TAU, within=0.04)
    above.plot(*u.T, ".", markersize=1.5)
    above.set(title=name, xlim=(0, 1), ylim=(0, 1), xticks=[0, 1], yticks=[0, 1])
    below.plot(*x.T, ".", markersize=1.5)
    below.set(xlim=(-4, 4), ylim=(-4, 4), xticks=[-3, 0, 3], yticks=[-3, 0, 3])
axes[0, 0].set_ylabel("the copula")
axes[1, 0].set_ylabel("with normal margins")
figure.savefig("copulas.png", dpi=80)
