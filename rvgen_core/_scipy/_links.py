"""Laws that are a monotone function of a named law.

A link's `evaluate` is given the named law as `base(name, points)`. Where a link cannot tell, it
gives NaN, and SciPy is asked.
"""

from __future__ import annotations

from functools import partial
from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._interface._abilities import MIRRORED
from rvgen_core._numerics._elementary import log_of_tail
from rvgen_core._scipy._quick import (
    clipped,
    elementary,
    has_nan,
    if_between,
    minus,
    over,
    plus,
    root,
    times,
)

if TYPE_CHECKING:
    from collections.abc import Callable

    Base = Callable[[str, Any], Any]

exp, expm1, log, log1p = (partial(elementary, name) for name in ("exp", "expm1", "log", "log1p"))

LOG_TWO = log(2.0)
SMALLEST, LARGEST = 1e-140, 1e140  # between these no square or reciprocal leaves the floats


class Link(NamedTuple):
    """X is `variates(Y)`, and Y is `inward(X)`."""

    inward: Callable[[Any], Any]
    variates: Callable[[Any], Any]
    slope: Callable[[Any], Any]  # the size of that of `inward`
    falls: bool = False

    def evaluate(self, base: Base, name: str, x: Any) -> Any:
        own = MIRRORED.get(name, name) if self.falls else name
        if name in ("ppf", "isf"):
            y = self.variates(base(own, x))
            return np.where(np.isfinite(y) & (y != 0), y, np.nan)[()]
        y = base(own, self.inward(x))
        if name == "logpdf":
            return plus(y, log(self.slope(x)))
        if name != "pdf":
            return y
        density = times(if_between(y, SMALLEST, inf), self.slope(x))
        if not has_nan(density):
            return density
        return np.where(np.isnan(density), exp(self.evaluate(base, "logpdf", x)), density)[()]


class HalfCauchy:
    """X is the size of a Cauchy variate. Its reciprocal has the same law, which gives the cdf."""

    variates = staticmethod(abs)

    def evaluate(self, base: Base, name: str, x: Any) -> Any:
        if name in ("ppf", "isf"):
            y = base("isf", times(_ordinary(x), 0.5))
            return y if name == "isf" else over(1.0, y)
        x = _ordinary(x)
        if name.endswith("pdf"):
            return times(base(name, x), 2.0) if name == "pdf" else plus(base(name, x), LOG_TWO)
        own = over(1.0, x) if name.endswith("cdf") else x
        tail = times(base("sf", own), 2.0)
        if name.startswith("log"):
            return log_of_tail(tail, times(base("sf", over(1.0, own)), 2.0))
        return tail


def _ordinary(x: Any) -> Any:
    return if_between(x, SMALLEST, LARGEST)


def _square(x: Any) -> Any:
    return times(x, x)


def affine(factor: Any, shift: Any = 0.0, falls: bool = False) -> Link:
    """X = factor Y + shift."""
    return Link(
        lambda x: over(minus(x, shift), factor),
        lambda y: plus(times(y, factor), shift),
        lambda x: over(1.0, abs(factor)),
        falls,
    )


def exponential(power: Any = 1.0) -> Link:
    """X = exp(Y / power)."""
    falls = bool(np.all(power < 0))
    if not (falls or np.all(power > 0)):
        raise ValueError("power must have one sign")
    return Link(
        lambda x: times(log(_ordinary(x)), power),
        lambda y: exp(over(y, power)),
        partial(over, abs(power)),
        falls,
    )


def bounded_exponential(low: Any, high: Any) -> Link:
    """X = exp(Y), which rounding must not take beyond its bounds."""
    return Link(
        lambda x: log(if_between(x, low, high)),
        lambda y: clipped(exp(y), low, high),
        partial(over, 1.0),
    )


NEGATIVE = affine(-1.0, falls=True)
# From (0, 1) to (-1, 1). Near 1 the sum would round away the distance that matters.
CENTRED = affine(2.0, -1.0)._replace(
    inward=lambda x: times(plus(if_between(x, -inf, 0.99), 1.0), 0.5)
)
ROOT = Link(lambda x: _square(_ordinary(x)), root, partial(times, 2.0))
RECIPROCAL = Link(
    lambda x: over(1.0, _ordinary(x)), partial(over, 1.0), lambda x: over(1.0, _square(x)), True
)
LOG_ONE_PLUS = Link(lambda x: _ordinary(expm1(x)), log1p, exp)
