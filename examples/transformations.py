"""Laws as functions and sums of other laws."""

import numpy as np
from _answers import N, compare, expect, rng

from rvgen_core import (
    Bernoulli,
    Beta,
    Binomial,
    ChiSquare,
    Epanechnikov,
    Exponential,
    F,
    Gamma,
    Geometric,
    InverseGamma,
    Laplace,
    LogNormal,
    NegativeBinomial,
    Normal,
    StudentT,
    Sum,
    Transform,
    Uniform,
    Weibull,
)  # fmt: skip


def box_muller(u: np.ndarray, v: np.ndarray) -> np.ndarray:
    return np.sqrt(-2 * np.log1p(-u)) * np.cos(2 * np.pi * v)


def share(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return x / (x + y)


Z, U, E = Normal(), Uniform(), Exponential()
compare(
    {
        "Z²": (Transform(np.square, Z), ChiSquare(1)),
        "t": (Transform(lambda z, v: z / np.sqrt(v / 5), Z, ChiSquare(5)), StudentT(5)),
        "F": (Transform(lambda x, y: (x / 4) / (y / 9), ChiSquare(4), ChiSquare(9)), F(4, 9)),
        "Box-Muller": (Transform(box_muller, U, U), Z),
        "beta from gammas": (Transform(share, Gamma(3), Gamma(2)), Beta(3, 2)),
        "lognormal": (Transform(np.exp, Z), LogNormal()),
        "Laplace": (Transform(np.subtract, E, E), Laplace()),
        "inverse gamma": (Transform(np.reciprocal, Gamma(3)), InverseGamma(3)),
        "Weibull": (Transform(lambda e: e ** (1 / 1.5), E), Weibull(1.5)),
        "Epanechnikov": (Epanechnikov(method="three-uniforms"), Epanechnikov()),
    },
    "transformations.png",
)

squares, logs = Transform(np.square, Z), Transform(lambda u: -np.log1p(-u), U)
expect("E X² for χ²(2)", (Sum(squares, count=2).sample(N, rng=rng) ** 2).mean(), 8, 0.2)
compare(
    {
        "χ²(5) from normals": (Sum(squares, count=5), ChiSquare(5)),
        "gamma from uniforms": (Sum(logs, count=3), Gamma(3)),
        "beta from uniforms": (Transform(share, Sum(logs, 3), Sum(logs, 2)), Beta(3, 2)),
        "binomial": (Sum(Bernoulli(0.3), count=12), Binomial(12, 0.3)),
        "negative binomial": (Sum([Geometric(0.4), -1], count=4), NegativeBinomial(4, 0.4)),
    },
    "sums.png",
)
