"""A topic model's Gibbs sampler, with known topics: the share of words from the first one."""

import numpy as np

import rvgen_core as rv

DOCUMENTS, LENGTH, TOPICS, WORDS, ALPHA, SWEEPS = 200, 100, 20, 1000, 0.3, 25
data = np.random.default_rng(0)
PHI = data.dirichlet(np.full(WORDS, 0.02), TOPICS)
mixes = data.dirichlet(np.full(TOPICS, ALPHA), DOCUMENTS)
truth = np.array([data.choice(TOPICS, LENGTH, p=mix) for mix in mixes])
text = (PHI.cumsum(axis=1)[truth] < data.random(truth.shape)[..., None]).sum(axis=-1)
LIKELIHOODS = PHI.T[text]  # document, position, topic
OFFSETS = TOPICS * np.arange(DOCUMENTS)[:, None]
ANSWER, TOLERANCE = (truth == 0).mean(), 0.005


def tally(z: np.ndarray) -> np.ndarray:
    return np.bincount((OFFSETS + z).ravel(), minlength=DOCUMENTS * TOPICS).reshape(-1, TOPICS)


def with_numpy(rng: np.random.Generator) -> float:
    theta = np.ones((DOCUMENTS, TOPICS))
    for _ in range(SWEEPS):
        sums = (LIKELIHOODS * theta[:, None]).cumsum(axis=-1)
        z = (sums > rng.random((DOCUMENTS, LENGTH, 1)) * sums[..., -1:]).argmax(axis=-1)
        theta = rng.standard_gamma(ALPHA + tally(z))
    return (z == 0).mean()


def with_samplers(rng: np.random.Generator) -> float:
    theta = np.ones((DOCUMENTS, TOPICS))
    for _ in range(SWEEPS):
        z = rv.Discrete(LIKELIHOODS * theta[:, None]).sample(rng=rng)
        theta = rng.standard_gamma(ALPHA + tally(z))
    return (z == 0).mean()
