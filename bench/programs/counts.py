"""A matrix of overdispersed counts, of genes in single cells: the share of zeros."""

import numpy as np

data = np.random.default_rng(0)
MEANS = data.lognormal(0.5, 1.8, (2000, 1)) * data.lognormal(0, 0.4, 400)  # gene, cell
SIZES = data.uniform(0.5, 8, (2000, 1))
ANSWER, TOLERANCE = ((SIZES / (SIZES + MEANS)) ** SIZES).mean(), 0.002


def with_numpy(rng: np.random.Generator) -> float:
    counts = rng.negative_binomial(SIZES, SIZES / (SIZES + MEANS))
    return 1 - np.count_nonzero(counts) / counts.size


with_samplers = with_numpy  # the generator's methods are all that it needs
