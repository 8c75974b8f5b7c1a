"""The laws that R has and the library lacks: limits of parameters, and two noncentral ones."""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._interface import _derived
from rvgen_core._laws._gamma import Gamma
from rvgen_core._laws._geometric import Geometric
from rvgen_core._laws._noncentral_f import NoncentralF
from rvgen_core._laws._normal import Normal
from rvgen_core._laws._tweedie import Tweedie
from rvgen_core.r._whole_line import WholeLine, log_at_zero

if TYPE_CHECKING:
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array


class Limit:
    """All the mass has gone to one point, or half each to two. They may be infinite.

    As in R, probabilities of 0 and 1 still give the `ends` of the family's support.
    """

    def __init__(self, first: Any, second: Any = None, ends: tuple[Any, Any] = (0, inf)) -> None:
        self.first, self.second, self.ends = first, first if second is None else second, ends

    def sample(self, n: int, *, rng: Generator) -> Array:
        return np.where(rng.random(n) < 0.5, self.first, self.second).astype(np.float64)

    def _call(self, function: str, x: Array) -> Array:
        if function.endswith(("pdf", "pmf")):
            at_point = ((x == self.first) | (x == self.second)) & np.isfinite(x)
            return np.where(at_point, inf, -inf if function.startswith("log") else 0.0)
        if function in ("ppf", "isf"):
            u = x if function == "ppf" else 1 - x
            inner = np.where(u < 0.5, self.first, self.second)
            start, stop = self.ends if function == "ppf" else self.ends[::-1]
            return np.select([x == 0, x == 1, (x > 0) & (x < 1)], [start, stop, inner], nan)
        lower = np.where(x <= self.ends[0], 0, (x >= self.first) / 2 + (x >= self.second) / 2)
        tail = lower if function.endswith("cdf") else 1 - lower
        return np.log(tail) if function.startswith("log") else tail

    def _quantile_of_log(self, logs: Array, upper: bool) -> Array:
        inside = np.clip(np.exp(logs), 1e-300, 1 - 1e-16)
        u = np.where((logs < 0) & (logs > -inf), inside, np.exp(logs))
        return self._call("isf" if upper else "ppf", u)


class Failures:
    """The geometric law, counted from 0."""

    def __init__(self, prob: Array) -> None:
        self.trials = Geometric(prob)

    def sample(self, n: int, *, rng: Generator) -> Array:
        return self.trials.sample(n, rng=rng) - 1

    def _call(self, function: str, x: Array) -> Array:
        if function in ("ppf", "isf"):
            return self.trials._call(function, x) - 1
        return self.trials._call(function, x + 1)

    def _quantile_of_log(self, logs: Array, upper: bool) -> Array:
        return np.asarray(self.trials._quantile_of_log(logs, upper)) - 1


class Noncentral(WholeLine):
    def _call(self, function: str, x: Any) -> Any:
        return self._function_at(function, np.asarray(x))

    def __getattr__(self, function: str) -> Any:
        return lambda x: self._call(function, x)

    def _quantile_of_log(self, logs: Array, upper: bool) -> Any:
        return _derived.quantile_of_log(self, logs, upper)


class NoncentralBeta(Noncentral):
    """X / (X + Y), for chi-squares of which X is noncentral: a function of the noncentral F."""

    _ends = (0.0, 1.0)

    def __init__(self, a: Array, b: Array, ncp: Array) -> None:
        self.f, self.a, self.b, self.ncp = NoncentralF(2 * a, 2 * b, ncp), a, b, ncp

    def _from_f(self, f: Array) -> Array:
        with np.errstate(divide="ignore", over="ignore"):
            return 1 / (1 + self.b / self.a / f)

    def sample(self, n: int, *, rng: Generator) -> Array:
        return self._from_f(self.f.sample(n, rng=rng))

    def _inside(self, function: str, x: Array) -> Array:
        if function in ("ppf", "isf"):
            return self._from_f(self.f._call(function, x))
        values = self.f._call(function, self.b / self.a * x / (1 - x))
        if function != "logpdf":
            return values
        at_one = log_at_zero(self.b, np.log(self.a + self.ncp / 2))
        return np.where(x == 1, at_one, values + np.log(self.b / self.a) - 2 * np.log1p(-x))


class NoncentralT(Noncentral):
    """(Z + ncp) / sqrt(V / df), for a normal Z and a chi-square V."""

    _ends = (-inf, inf)

    def __init__(self, df: Array, ncp: Array) -> None:
        self.normal, self.squares, self.df = Normal(ncp), Gamma(df / 2, 2 / df), df

    def sample(self, n: int, *, rng: Generator) -> Array:
        with np.errstate(divide="ignore"):
            return self.normal.sample(n, rng=rng) / np.sqrt(self.squares.sample(n, rng=rng))

    def _inside(self, function: str, x: Array) -> Array:
        from scipy.stats import nct

        return getattr(nct, function)(x, self.df, self.normal.loc)


class ZeroDegrees:
    """The noncentral chi-square with no degrees of freedom: a Poisson number of exponentials."""

    def __init__(self, ncp: Array) -> None:
        self.ncp, self.law = ncp, Tweedie(ncp, 1.5, 4 / np.sqrt(np.where(ncp > 0, ncp, 1)))

    def sample(self, n: int, *, rng: Generator) -> Array:
        return rng.gamma(rng.poisson(self.ncp / 2, n), 2)

    def _call(self, function: str, x: Array) -> Any:
        values = self.law._call(function, x)
        return np.where(x == 0, inf, values) if function.endswith("pdf") else values

    def _quantile_of_log(self, logs: Array, upper: bool) -> Any:
        return self.law._quantile_of_log(logs, upper)


class Scaled(Noncentral):
    """A positive law, divided by a number."""

    def __init__(self, law: Any, divisor: Array) -> None:
        self.law, self.divisor = law, divisor

    def sample(self, n: int, *, rng: Generator) -> Array:
        return self.law.sample(n, rng=rng) / self.divisor

    def _inside(self, function: str, x: Array) -> Array:
        if function in ("ppf", "isf"):
            return self.law._call(function, x) / self.divisor
        shift = np.log(self.divisor) if function == "logpdf" else 0
        return self.law._call(function, x * self.divisor) + shift
