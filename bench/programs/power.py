"""A power study in which each trial has its own generator: how often a t-test finds an effect."""

import numpy as np
from scipy import stats

TRIALS, ARM, EFFECT = 2000, 30, 0.6
DF = 2 * ARM - 2
CRITICAL = stats.t.isf(0.025, DF)
ANSWER, TOLERANCE = stats.nct.sf(CRITICAL, DF, EFFECT * (ARM / 2) ** 0.5), 0.055


def is_significant(rng: np.random.Generator) -> bool:
    control, treated = rng.normal(0, 1, ARM), rng.normal(EFFECT, 1, ARM)
    a, b = control.sum() / ARM, treated.sum() / ARM
    variance = (control @ control + treated @ treated - ARM * (a * a + b * b)) / DF
    return (b - a) / (2 * variance / ARM) ** 0.5 > CRITICAL


def with_numpy(rng: np.random.Generator) -> float:
    return np.mean([is_significant(child) for child in rng.spawn(TRIALS)])


with_samplers = with_numpy  # the generator's methods are all that it needs
