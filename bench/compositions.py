"""Samplers beside the few lines of NumPy that they replace. Set-up counts unless a call is kept."""

from collections.abc import Iterator

import numpy as np
from scipy import special
from timing import Race

import rvgen_core as rv

N = 100_000
rng, numpy_rng, data = rv.default_rng(1), np.random.default_rng(1), np.random.default_rng(2)


def truncations() -> Iterator[Race]:
    lam, low, mean = data.uniform(0.1, 5, N), data.uniform(0, 5, N), data.normal(size=N)

    def u() -> np.ndarray:
        return numpy_rng.random(N)

    yield (
        "zero-truncated Poisson, array of means",
        3,
        lambda: rv.Truncated(rv.Poisson(lam), 1).sample(rng=rng),
        lambda: 1 + numpy_rng.poisson(lam + np.log(numpy_rng.uniform(np.exp(-lam), 1))),
    )
    yield (
        "truncated gamma, array of bounds",
        10,
        lambda: rv.Truncated(rv.Gamma(2.5), low).sample(rng=rng),
        lambda: special.gammainccinv(2.5, u() * special.gammaincc(2.5, low)),
    )
    yield (
        "truncated Weibull, array of bounds",
        2,
        lambda: rv.Truncated(rv.Weibull(1.5, 3), low).sample(rng=rng),
        lambda: 3 * ((low / 3) ** 1.5 - np.log(u())) ** (1 / 1.5),
    )
    yield (
        "truncated lognormal, arrays",
        2,
        lambda: rv.Truncated(rv.LogNormal(mean), low).sample(rng=rng),
        lambda: np.exp(mean - special.ndtri(u() * special.ndtr(mean - np.log(low)))),
    )
    yield (
        "truncated normal, array of means",
        3,
        lambda: rv.Truncated(rv.Normal(mean), 0).sample(rng=rng),
        lambda: mean - special.ndtri(u() * special.ndtr(mean)),
    )


def mixtures_and_sums() -> Iterator[Race]:
    yield (
        "a Poisson sum of gammas",
        5,
        lambda: rv.Sum(rv.Gamma(2.5), count=rv.Poisson(3)).sample(N, rng=rng),
        lambda: numpy_rng.gamma(2.5 * numpy_rng.poisson(3, N)),
    )
    yield (
        "a mixture of two normals",
        5,
        lambda: rv.Mixture([rv.Normal(), rv.Normal(3, 2)], [0.3, 0.7]).sample(N, rng=rng),
        lambda: np.where(
            numpy_rng.random(N) < 0.3, numpy_rng.normal(0, 1, N), numpy_rng.normal(3, 2, N)
        ),
    )
    means, scales, shares = data.normal(size=5000), data.random(5000), data.dirichlet([1] * 5000)

    def by_index() -> np.ndarray:
        k = numpy_rng.choice(5000, N, p=shares)
        return numpy_rng.normal(means[k], scales[k])

    yield (
        "a mixture of 5,000 normals",
        3,
        lambda: rv.Mixture(rv.Normal(means, scales), shares).sample(N, rng=rng),
        by_index,
    )


def single_draws() -> Iterator[Race]:
    mixture, cut = rv.Mixture([rv.Normal(), rv.Normal(3, 2)]), rv.Truncated(rv.Gamma(2.5), 2)

    def loop() -> float:
        while (x := numpy_rng.gamma(2.5)) < 2:
            pass
        return x

    yield (
        "one draw of a mixture",
        2,
        lambda: mixture.sample(rng=rng),
        lambda: numpy_rng.normal(0, 1) if numpy_rng.random() < 0.5 else numpy_rng.normal(3, 2),
    )
    yield "one draw of a truncated law", 3, lambda: cut.sample(rng=rng), loop


def rows() -> Iterator[Race]:
    weights, logits = data.random((N, 5)), data.normal(size=(64, 50_000)).astype(np.float32)
    cov, mean = rv.Wishart(5, np.eye(3)).sample(N // 5, rng=1), data.normal(size=(N // 5, 3))

    def compare(w: np.ndarray) -> np.ndarray:
        sums = w.cumsum(axis=1)
        return (sums < numpy_rng.random((len(w), 1), w.dtype) * sums[:, -1:]).sum(axis=1)

    yield (
        "a short row of weights for each draw",
        3,
        lambda: rv.Discrete(weights).sample(rng=rng),
        lambda: compare(weights),
    )
    yield (
        "long rows of float32 logits",
        2,
        lambda: rv.Discrete.from_logits(logits).sample(rng=rng),
        lambda: compare(np.exp(logits - logits.max(axis=1, keepdims=True))),
    )
    yield (
        "a small covariance for each draw",
        2,
        lambda: rv.MultivariateNormal(mean, cov).sample(rng=rng),
        lambda: mean + (np.linalg.cholesky(cov) @ numpy_rng.normal(size=(N // 5, 3, 1)))[..., 0],
    )


def races() -> Iterator[Race]:
    for group in (truncations, mixtures_and_sums, single_draws, rows):
        yield from group()
