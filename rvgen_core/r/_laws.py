"""R's parameters as this library's laws.

A family yields its cases in order: where each applies, and what makes its law from the parameters
there. The last takes all the rest, and refuses what is wrong. Its parameters have R's names.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import inf
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._laws._beta import Beta
from rvgen_core._laws._binomial import Binomial
from rvgen_core._laws._cauchy import Cauchy
from rvgen_core._laws._exponential import Exponential
from rvgen_core._laws._f import F
from rvgen_core._laws._gamma import Gamma
from rvgen_core._laws._hypergeometric import Hypergeometric
from rvgen_core._laws._inverse_gamma import InverseGamma
from rvgen_core._laws._logistic import Logistic
from rvgen_core._laws._lognormal import LogNormal
from rvgen_core._laws._negative_binomial import NegativeBinomial
from rvgen_core._laws._noncentral_chisquare import NoncentralChiSquare
from rvgen_core._laws._noncentral_f import NoncentralF
from rvgen_core._laws._normal import Normal
from rvgen_core._laws._poisson import Poisson
from rvgen_core._laws._student_t import StudentT
from rvgen_core._laws._uniform import Uniform
from rvgen_core._laws._weibull import Weibull
from rvgen_core.r._by_mean import ByMean
from rvgen_core.r._other_laws import (
    Failures,
    Limit,
    NoncentralBeta,
    NoncentralT,
    Scaled,
    ZeroDegrees,
)

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array

Cases = Iterator[tuple[Any, Callable[..., Any]]]
LINE, UNIT = (-inf, inf), (0, 1)
FUZZ = 1e-7  # R takes a number this close to a whole one, relatively, to be it


def whole(x: Array) -> Array:
    with np.errstate(invalid="ignore"):
        return np.where(abs(x - np.round(x)) <= FUZZ * np.maximum(abs(x), 1), np.round(x), x)


def location_scale(make: Callable[..., Any], loc: Array, scale: Array) -> Cases:
    yield (scale == inf) & np.isfinite(loc), lambda *_: Limit(-inf, inf, LINE)
    yield (scale == 0) | (np.isinf(loc) & (scale > 0)), lambda loc, _: Limit(loc, ends=LINE)
    yield True, make


def beta(shape1: Array, shape2: Array, ncp: Array) -> Cases:
    a, b = shape1, shape2
    yield (ncp != 0) & (a > 0) & (b > 0), NoncentralBeta
    for name, shape in (("shape1", a), ("shape2", b)):
        _inputs.require(name, "> 0 unless ncp is 0", shape, (shape > 0) | (ncp == 0))
    yield (a == 0) & (b == 0), lambda *_: Limit(0, 1, UNIT)
    yield (a == inf) & (b == inf), lambda *_: Limit(0.5, ends=UNIT)
    yield (a >= 0) & (b >= 0) & ((a == 0) | (b == inf)), lambda *_: Limit(0, ends=UNIT)
    yield (a >= 0) & (b >= 0) & ((b == 0) | (a == inf)), lambda *_: Limit(1, ends=UNIT)
    yield True, lambda a, b, _: Beta(a, b)


def binom(size: Array, prob: Array) -> Cases:
    yield True, lambda size, prob: Binomial(whole(size), prob)


def cauchy(location: Array, scale: Array) -> Cases:
    yield scale == 0, lambda location, _: Limit(location, ends=(location, location))
    yield from location_scale(Cauchy, location, scale)


def chisq(df: Array, ncp: Array) -> Cases:
    yield (df == 0) & (ncp > 0) & (ncp < inf), lambda _, ncp: ZeroDegrees(ncp)
    yield ncp != 0, NoncentralChiSquare
    yield (df == 0) | (df == inf), lambda df, _: Limit(df)
    _inputs.require("df", ">= 0", df, df >= 0)
    yield True, lambda df, _: Gamma(df / 2, 2)


def exp(rate: Array) -> Cases:
    yield (rate == 0) | (rate == inf), lambda rate: Limit(np.where(rate == 0, inf, 0))
    yield True, lambda rate: Exponential(rate=rate)


def f(df1: Array, df2: Array, ncp: Array | None) -> Cases:
    if ncp is not None:
        yield (ncp != 0) & (df2 == inf), lambda m, _, ncp: Scaled(NoncentralChiSquare(m, ncp), m)
        yield ncp != 0, NoncentralF
    yield (df1 == inf) & (df2 == inf), lambda *_: Limit(1)
    yield (df2 == inf) & (df1 > 0), lambda m, *_: Gamma(m / 2, 2 / m)
    yield (df1 == inf) & (df2 > 0), lambda _, n, __: InverseGamma(n / 2, n / 2)
    yield True, lambda m, n, _: F(m, n)


def gamma(shape: Array, rate: Array | None, scale: Array | None) -> Cases:
    if rate is None or scale is None:
        with np.errstate(divide="ignore"):
            size = 1 / rate if rate is not None else 1.0 if scale is None else scale
        valid = (shape >= 0) & (size >= 0)
        yield valid & ((shape == 0) | (size == 0)), lambda *_: Limit(0)
        yield valid & ((shape == inf) | (size == inf)), lambda *_: Limit(inf)
    yield True, lambda shape, rate, scale: Gamma(shape, scale, rate=rate)


def geom(prob: Array) -> Cases:
    yield True, Failures


def hyper(m: Array, n: Array, k: Array) -> Cases:
    yield True, lambda *counts: Hypergeometric(*map(whole, counts))


def lnorm(meanlog: Array, sdlog: Array) -> Cases:
    yield (sdlog == inf) & np.isfinite(meanlog), lambda *_: Limit(0, inf)
    yield (sdlog == 0) | (np.isinf(meanlog) & (sdlog > 0)), lambda mean, _: Limit(np.exp(mean))
    yield True, LogNormal


def logis(location: Array, scale: Array) -> Cases:
    return location_scale(Logistic, location, scale)


def nbinom(size: Array, prob: Array | None, mu: Array | None) -> Cases:
    if prob is None and mu is not None:
        yield (size > 0) & (size < inf) & (mu > 0) & (mu < inf), lambda n, _, mu: ByMean(n, mu)
    yield from nbinom_draws(size, prob, mu)


def nbinom_draws(size: Array, prob: Array | None, mu: Array | None) -> Cases:
    if prob is not None and mu is None:
        yield (size == 0) & (prob >= 0) & (prob <= 1), lambda size, *_: Poisson(size)
        yield True, lambda size, prob, _: NegativeBinomial(size, prob)
        return
    if prob is not None or mu is None:
        raise TypeError("give either prob or mu")
    _inputs.require("mu", "finite and >= 0", mu, (mu >= 0) & (mu < inf))
    yield size == 0, lambda size, *_: Poisson(size)
    # Rounding: prob = size / (size + mu) loses the mean as size grows, and the law turns Poisson.
    # Either is within 1e-8 of the law at this threshold, which it takes 1e16 draws to see.
    yield size >= 1e8 * np.maximum(mu, 1), lambda _, __, mu: Poisson(mu)
    _inputs.require("size", ">= 0", size, size >= 0)
    yield True, lambda size, _, mu: NegativeBinomial(size, size / (size + mu))


def norm(mean: Array, sd: Array) -> Cases:
    return location_scale(Normal, mean, sd)


def pois(lambda_: Array) -> Cases:
    yield lambda_ == inf, Limit
    yield True, Poisson


def t(df: Array, ncp: Array | None) -> Cases:
    if ncp is not None:
        yield df == inf, lambda _, ncp: Normal(ncp)
        yield (ncp != 0) & (df > 0), NoncentralT
    yield True, lambda df, _: StudentT(df)


def unif(min: Array, max: Array) -> Cases:
    yield True, Uniform


def weibull(shape: Array, scale: Array) -> Cases:
    yield (shape > 0) & ((scale == 0) | (scale == inf)), lambda _, scale: Limit(scale)
    _inputs.require("shape", "> 0", shape, shape > 0)
    yield True, Weibull


COUNTS = {binom, geom, hyper, nbinom, pois}
# The library's names for a family's parameters, where they are not R's.
SPELLINGS: dict[Callable[..., Cases], dict[str, str]] = {
    beta: {"a": "shape1", "b": "shape2", "dfnum": "2 shape1", "dfden": "2 shape2", "nonc": "ncp"},
    binom: {"n": "size", "p": "prob"},
    cauchy: {"loc": "location"},
    chisq: {"nonc": "ncp"},
    f: {"dfnum": "df1", "dfden": "df2", "df": "df1", "nonc": "ncp"},
    geom: {"p": "prob"},
    hyper: {"ngood": "m", "nbad": "n", "nsample": "k"},
    lnorm: {"mean": "meanlog", "sigma": "sdlog"},
    logis: {"loc": "location"},
    nbinom: {"n": "size", "p": "prob", "lam": "mu"},
    nbinom_draws: {"n": "size", "p": "prob", "lam": "mu"},
    norm: {"loc": "mean", "scale": "sd"},
    pois: {"lam": "lambda_"},
    t: {"loc": "ncp"},
    unif: {"low": "min", "high": "max"},
    weibull: {"a": "shape"},
}
