"""Laws that are a monotone function of a named law."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._interface._abilities import MIRRORED
from rvgen_core._numerics._elementary import exp, expm1, log, log1p, log_of_tail

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._laws._named import Named

LOG_TWO = float(log(2.0))
SMALLEST, LARGEST = 1e-140, 1e140  # between these no square or reciprocal leaves the floats


class Link(NamedTuple):
    """X is `outward(Y)`. Where it cannot tell, a function gives NaN, and SciPy is asked."""

    inward: Callable[[Any], Any]
    outward: Callable[[Any], Any]
    slope: Callable[[Any], Any]  # the size of that of `inward`
    falls: bool = False

    def variates(self, y: Any) -> Any:
        with np.errstate(all="ignore"):
            return self.outward(np.asarray(y)[()])

    def evaluate(self, law: Named, name: str, x: Any) -> Any:
        own = MIRRORED.get(name, name) if self.falls else name
        with np.errstate(all="ignore"):
            if name in ("ppf", "isf"):
                y = self.outward(law._call(own, x))
                return np.where(np.isfinite(y) & (y != 0), y, np.nan)[()]
            x = np.asarray(x)[()]
            y = law._call(own, self.inward(x))
            if name == "pdf":
                if np.all(y > SMALLEST):
                    return y * self.slope(x)
                by_logs = exp(self.evaluate(law, "logpdf", x))
                return np.where(y > SMALLEST, y * self.slope(x), by_logs)[()]
            return y + log(self.slope(x)) if name == "logpdf" else y


class HalfCauchy:
    """X is the size of a Cauchy variate. Its reciprocal has the same law, which gives the cdf."""

    def variates(self, y: Any) -> Any:
        return np.abs(y)

    def evaluate(self, law: Named, name: str, x: Any) -> Any:
        with np.errstate(all="ignore"):
            if name in ("ppf", "isf"):
                y = law._call("isf", x / 2)
                return y if name == "isf" else 1 / y
            x = _ordinary(x)
            if name.endswith("pdf"):
                return 2 * law._call(name, x) if name == "pdf" else law._call(name, x) + LOG_TWO
            own = 1 / x if name.endswith("cdf") else x
            tail = 2 * law._call("sf", own)
            return log_of_tail(tail, 2 * law._call("sf", 1 / own)) if name[:3] == "log" else tail


def _ordinary(x: Any) -> Any:
    return np.where((x > SMALLEST) & (x < LARGEST), x, np.nan)[()]


def affine(factor: Any, shift: Any = 0.0, falls: bool = False) -> Link:
    """X = factor Y + shift."""
    return Link(
        lambda x: (x - shift) / factor,
        lambda y: factor * y + shift,
        lambda x: 1 / abs(factor),
        falls,
    )


def exponential(power: Any = 1.0) -> Link:
    """X = exp(Y / power)."""
    falls = bool(np.all(power < 0))
    if not (falls or np.all(power > 0)):
        raise ValueError("power must have one sign")
    size = abs(power)
    return Link(
        lambda x: power * log(_ordinary(x)), lambda y: exp(y / power), lambda x: size / x, falls
    )


NEGATIVE = affine(-1.0, falls=True)
# From (0, 1) to (-1, 1). Near 1 the sum would round away the distance that matters.
CENTRED = affine(2.0, -1.0)._replace(inward=lambda x: np.where(x < 0.99, (x + 1) / 2, np.nan))
ROOT = Link(lambda x: np.square(_ordinary(x)), np.sqrt, lambda x: 2 * x)
RECIPROCAL = Link(lambda x: 1 / _ordinary(x), np.reciprocal, lambda x: 1 / (x * x), True)
LOG_ONE_PLUS = Link(lambda x: _ordinary(expm1(x)), log1p, exp)
