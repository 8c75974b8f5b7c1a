"""General and multivariate samplers, beside the best way that NumPy or SciPy offers."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from scipy import special, stats
from scipy.stats import sampling
from timing import Call, best_times, table
from workloads import WEIGHTS, Density, N, density

import rvgen_core as rv

numpy_rng, rng = np.random.default_rng(1), rv.default_rng(1)


def row(name: str, per: float, own: Call, *others: Call) -> list[Any]:
    mine, *rest = best_times([own, *others], per)
    return [name, mine, min(rest), min(rest) / mine]


def drawing(law: rv.Sampler, size: int) -> Call:
    return partial(law.sample, size, rng=rng)


def general() -> None:
    set_up = partial(rv.NumericalInversion, density, support=(0, 1))
    scipy_set_up = partial(
        sampling.NumericalInversePolynomial, Density(), domain=(0, 1), random_state=numpy_rng
    )
    urn = sampling.DiscreteAliasUrn(WEIGHTS, random_state=numpy_rng)
    guide = sampling.DiscreteGuideTable(WEIGHTS, random_state=numpy_rng)
    rates, shares = 1 / np.arange(1.0, 6), np.arange(1, 6) / 15
    mixture = rv.Mixture([rv.Gamma(3, rate=rate) for rate in rates], shares)
    rows = [
        row("numerical inversion, set-up in us", 1e3, set_up, scipy_set_up),
        row("numerical inversion", N, drawing(set_up(), N), partial(scipy_set_up().rvs, N)),
        row(
            "Discrete, 1,000 weights", N, drawing(rv.Discrete(WEIGHTS), N),
            partial(urn.rvs, N), partial(guide.rvs, N),
        ),
        row(
            "mixture of five gammas", N, drawing(mixture, N),
            lambda: numpy_rng.gamma(3, numpy_rng.choice(1 / rates, N, p=shares)),
            lambda: numpy_rng.standard_gamma(3, N) / numpy_rng.choice(rates, N, p=shares),
        ),
        row(
            "normal on [2, inf), beside truncnorm", N, drawing(rv.TruncatedNormal(low=2), N),
            lambda: stats.truncnorm.rvs(2, np.inf, size=N, random_state=numpy_rng),
        ),
        row(
            "the same, beside ndtri by hand", N, drawing(rv.TruncatedNormal(low=2), N),
            lambda: -special.ndtri(numpy_rng.random(N) * special.ndtr(-2)),
        ),
    ]  # fmt: skip
    table("Any law", ["ns per value", "ours", "NumPy or SciPy", "ratio"], rows)


def beta_by_rejection(n: int) -> Any:
    kept = np.empty(0)
    while len(kept) < n:
        x, u = numpy_rng.random((2, int(2.4 * (n - len(kept))) + 10))
        kept = np.append(kept, x[2.304527 * u <= 105 * (x * x * (1 - x)) ** 2])
    return kept[:n]


def classic(n: int = 5000) -> None:
    others = {
        "inversion": lambda: special.betaincinv(5, 3, numpy_rng.random(n)),
        "rejection": partial(beta_by_rejection, n),
        "auto": partial(numpy_rng.beta, 5, 3, n),
    }
    rows = (row(m, n, drawing(rv.Beta(5, 3, method=m), n), other) for m, other in others.items())
    table(
        "Beta(5, 3) by each method",
        ["ns per value, of 5,000", "ours", "NumPy or SciPy", "ratio"],
        rows,
    )


def multivariate(n: int = 10**5) -> None:
    mean, cov, alpha, p = np.zeros(4), np.eye(4) + 0.5, [1, 2, 3, 4, 5], [0.15, 0.2, 0.65]

    def directions() -> Any:
        z = numpy_rng.standard_normal((n, 4))
        return z / np.sqrt(np.einsum("ij,ij->i", z, z))[:, None]

    rows = [
        row(
            "normal, d = 4", n, drawing(rv.MultivariateNormal(mean, cov), n),
            partial(numpy_rng.multivariate_normal, mean, cov, n, method="cholesky"),
        ),
        row(
            "Dirichlet, d = 5", n, drawing(rv.Dirichlet(alpha), n),
            partial(numpy_rng.dirichlet, alpha, n),
        ),
        row(
            "trinomial", n, drawing(rv.Multinomial(100, p), n),
            partial(numpy_rng.multinomial, 100, p, n),
        ),
        row(
            "sphere, d = 4", n, drawing(rv.UniformSphere(4), n),
            partial(stats.uniform_direction(4).rvs, n, numpy_rng), directions,
        ),
        row(
            "Wishart, 4 x 4", n, drawing(rv.Wishart(14, cov), n),
            partial(stats.wishart(14, cov).rvs, n, numpy_rng),
        ),
    ]  # fmt: skip
    table(
        "Vectors and matrices", ["ns per row, of 100,000", "ours", "NumPy or SciPy", "ratio"], rows
    )


def factorisations(dim: int = 30, n: int = 100) -> None:
    mean, cov = np.zeros(dim), np.cov(numpy_rng.standard_normal((dim, n)))
    rows = []
    for method in ("cholesky", "eigh", "svd"):
        make = partial(rv.MultivariateNormal, mean, cov, method=method)
        calls = [
            partial(numpy_rng.multivariate_normal, mean, cov, n, method=method),
            lambda make=make: make().sample(n, rng=rng),
            drawing(make(), n),
        ]
        numpy, new, fixed = best_times(calls, 1e3)
        rows.append([method, numpy, new, numpy / new, fixed, numpy / fixed])
    header = ["us per call", "NumPy", "new covariance", "ratio", "fixed", "ratio"]
    table("100 normal vectors in 30 dimensions", header, rows)
