"""R's parameters as this library's laws."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._laws._beta import Beta
from rvgen_core._laws._binomial import Binomial
from rvgen_core._laws._exponential import Exponential
from rvgen_core._laws._f import F
from rvgen_core._laws._gamma import Gamma
from rvgen_core._laws._geometric import Geometric
from rvgen_core._laws._inverse_gamma import InverseGamma
from rvgen_core._laws._lognormal import LogNormal
from rvgen_core._laws._negative_binomial import NegativeBinomial
from rvgen_core._laws._noncentral_chisquare import NoncentralChiSquare
from rvgen_core._laws._noncentral_f import NoncentralF
from rvgen_core._laws._normal import Normal
from rvgen_core._laws._poisson import Poisson
from rvgen_core._laws._student_t import StudentT
from rvgen_core._laws._uniform import Uniform

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array
    from rvgen_core._generator import Generator


class Failures:
    """The geometric law, counted from 0."""

    def __init__(self, prob: Array) -> None:
        self.trials = Geometric(prob)

    def sample(self, n: int, *, rng: Generator) -> Array:
        return self.trials.sample(n, rng=rng) - 1

    def logpmf(self, k: Array) -> Array:
        return self.trials.logpmf(k + 1)

    def cdf(self, k: Array) -> Array:
        return self.trials.cdf(np.floor(k) + 1)

    def sf(self, k: Array) -> Array:
        return self.trials.sf(np.floor(k) + 1)


class NoncentralBeta:
    """X / (X + Y), for chi-squares of which X is noncentral: a function of the noncentral F."""

    def __init__(self, a: Array, b: Array, ncp: Array) -> None:
        self.f, self.odds = NoncentralF(2 * a, 2 * b, ncp), b / a

    def _from_f(self, f: Array) -> Array:
        with np.errstate(divide="ignore", over="ignore"):
            return 1 / (1 + self.odds / f)

    def _to_f(self, x: Array) -> Array:
        return np.where(x < 0, -1, self.odds * x / np.maximum(1 - x, 0))

    def sample(self, n: int, *, rng: Generator) -> Array:
        return self._from_f(self.f.sample(n, rng=rng))

    def logpdf(self, x: Array) -> Array:
        logs = self.f.logpdf(self._to_f(x)) + np.log(self.odds) - 2 * np.log1p(-x)
        return np.where(x >= 1, -inf, logs)

    def cdf(self, x: Array) -> Array:
        return self.f.cdf(self._to_f(x))

    def sf(self, x: Array) -> Array:
        return self.f.sf(self._to_f(x))

    def ppf(self, u: Array) -> Array:
        return self._from_f(self.f.ppf(u))

    def isf(self, u: Array) -> Array:
        return self._from_f(self.f.isf(u))


class NoncentralT:
    """(Z + ncp) / sqrt(V / df), for a normal Z and a chi-square V."""

    def __init__(self, df: Array, ncp: Array) -> None:
        from scipy import stats

        self.normal, self.squares = Normal(ncp), Gamma(df / 2, 2 / df)
        law = stats.nct(df, ncp)
        self.logpdf, self.cdf, self.sf = law.logpdf, law.cdf, law.sf
        self.ppf, self.isf = law.ppf, law.isf

    def sample(self, n: int, *, rng: Generator) -> Array:
        with np.errstate(divide="ignore"):
            return self.normal.sample(n, rng=rng) / np.sqrt(self.squares.sample(n, rng=rng))


def beta(shape1: Array, shape2: Array, ncp: Array) -> Any:
    central = Beta(shape1, shape2)
    return NoncentralBeta(shape1, shape2, ncp) if ncp.any() else central


def binom(size: Array, prob: Array) -> Any:
    return Binomial(size, prob)


def chisq(df: Array, ncp: Array) -> Any:
    return NoncentralChiSquare(df, ncp) if ncp.any() else Gamma(df / 2, 2)


def exp(rate: Array) -> Any:
    return Exponential(rate=rate)


def f(df1: Array, df2: Array, ncp: Array | None) -> Any:
    if ncp is not None and ncp.any():
        return NoncentralF(df1, df2, ncp)
    if np.isposinf(df2).all():
        return Gamma(df1 / 2, 2 / df1)
    return InverseGamma(df2 / 2, df2 / 2) if np.isposinf(df1).all() else F(df1, df2)


def gamma(shape: Array, rate: Array | None, scale: Array | None) -> Any:
    return Gamma(shape, scale, rate=rate)


def geom(prob: Array) -> Any:
    return Failures(prob)


def lnorm(meanlog: Array, sdlog: Array) -> Any:
    return LogNormal(meanlog, sdlog)


def nbinom(size: Array, prob: Array | None, mu: Array | None) -> Any:
    if prob is not None and mu is None:
        return NegativeBinomial(size, prob)
    if prob is not None or mu is None:
        raise TypeError("give either prob or mu")
    _inputs.require("mu", "finite and >= 0", mu, (mu >= 0) & (mu < inf))
    _inputs.require("size", "> 0", size, size > 0)
    # Rounding: prob = size / (size + mu) loses the mean as size grows, and the law turns Poisson.
    if (size >= 1e8 * np.maximum(mu, 1)).all():
        return Poisson(mu)
    size = np.minimum(size, 1e8 * np.maximum(mu, 1))
    return NegativeBinomial(size, size / (size + mu))


def norm(mean: Array, sd: Array) -> Any:
    return Normal(mean, sd)


def pois(lambda_: Array) -> Any:
    return Poisson(lambda_)


def t(df: Array, ncp: Array | None) -> Any:
    central = StudentT(df)
    if ncp is None or not ncp.any():
        return central
    return Normal(ncp) if np.isposinf(df).all() else NoncentralT(df, ncp)


def unif(low: Array, high: Array) -> Any:
    return Uniform(low, high)
