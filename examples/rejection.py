"""Acceptance-rejection: beta laws from uniform proposals."""

import numpy as np
from _answers import N, expect, rng
from matplotlib import pyplot as plt

import rvgen_core as rv
from rvgen_core import plot

figure, axes = plt.subplots(2, 2, figsize=(11, 7), layout="constrained")

for c, ax in zip((6, 1.5), axes[0], strict=True):
    law = rv.AcceptReject(lambda x: 6 * x * (1 - x), proposal=rv.Uniform(), c=c)
    x, trials = law.sample_with_trials(N, rng=rng)
    expect(f"trials per 1,000 with c = {c}", 1000 * trials / N, 1000 * c, 10 * c)
    deciles = np.quantile(x, [0.1, 0.2, 0.3, 0.4, 0.5])
    expect("deciles of Beta(2, 2)", deciles, [0.196, 0.287, 0.363, 0.433, 0.5], 0.005)
    plot.accept_reject(law, rng=rng, ax=ax)

for target, c, ax in zip((rv.Beta(3, 2), rv.Beta(5, 3)), (16 / 9, 2.304527), axes[1], strict=True):
    law = rv.AcceptReject(target.pdf, proposal=rv.Uniform())
    expect(f"best c for {target}", law.c, c, 1e-6)
    assert rv.check(law, target, rng=rng).pvalue > 1e-6
    plot.accept_reject(law, rng=rng, ax=ax)

figure.savefig("rejection.png", dpi=70)
