"""The functions that follow from those that a sampler has: from a cdf, all the rest of its set."""

from __future__ import annotations

from functools import partial, update_wrapper
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._base._quantile import invert

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Function, Values


class Derived:
    """A method that exists where the sampler has `source` of its own, unless it is overridden."""

    def __init__(self, source: str, function: Function) -> None:
        self.source, self.function, self.__doc__ = source, function, function.__doc__

    def __get__(self, law: object, owner: type) -> Any:
        if law is None:
            return self
        if not is_own(law, self.source):
            raise AttributeError(f"this {owner.__name__} has no {self.function.__name__}")
        if self.function is support:
            return support(law)
        return update_wrapper(partial(self.function, law), self.function, updated=())


def is_own(law: object, name: str) -> bool:
    """Whether a sampler has a function that is not derived, and so may have more digits."""
    if name not in getattr(law, "__dict__", ()) and type(getattr(type(law), name, 0)) is Derived:
        return False
    return getattr(law, name, None) is not None


def quiet_log(x: Any) -> Values:
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.log(x)


def log_of_tail(own: Any, other: Any) -> Values:
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(own > 0.5, np.log1p(-other) + 0.0, np.log(own))[()]


def pdf(law: Any, x: ArrayLike) -> Values:
    """The density."""
    return np.exp(law.logpdf(x))


def logpdf(law: Any, x: ArrayLike) -> Values:
    """The logarithm of the density."""
    return quiet_log(law.pdf(x))


def pmf(law: Any, k: ArrayLike) -> Values:
    """P(X = k)."""
    return np.exp(law.logpmf(k))


def logpmf(law: Any, k: ArrayLike) -> Values:
    """The logarithm of P(X = k)."""
    return quiet_log(law.pmf(k))


def sf(law: Any, x: ArrayLike) -> Values:
    """P(X > x)."""
    return 1 - law.cdf(_inputs.reals("x", x))


def logcdf(law: Any, x: ArrayLike) -> Values:
    """The logarithm of P(X <= x)."""
    return log_of_tail(law.cdf(_inputs.reals("x", x)), law.sf(x))


def logsf(law: Any, x: ArrayLike) -> Values:
    """The logarithm of P(X > x)."""
    return log_of_tail(law.sf(x), law.cdf(_inputs.reals("x", x)))


def ppf(law: Any, u: ArrayLike) -> Values:
    """The least x with ``cdf(x) >= u``, by bisection."""
    return invert(law.cdf, _inputs.reals("u", u))


def isf(law: Any, u: ArrayLike) -> Values:
    """The least x with ``sf(x) <= u``."""
    u = _inputs.reals("u", u)
    if not is_own(law, "sf"):
        return law.ppf(np.where(u >= 0, 1 - u, np.nan))
    x = invert(law.sf, u, falling=True)
    return np.where(u == 0, law.ppf(1.0), np.where(u == 1, law.ppf(0.0), x))[()]


def support(law: Any) -> tuple[Any, Any]:
    """The least and the greatest value, which may be infinite: ``ppf(0)`` and ``ppf(1)``."""
    low, high = (_inputs.plain(np.asarray(law.ppf(u))) for u in (0.0, 1.0))
    return low, high


def quantile_of_log(law: Any, logs: ArrayLike, upper: bool) -> Values:
    """`isf` or `ppf` of ``exp(logs)``, even where that underflows."""
    logs = _inputs.reals("logs", logs)
    own, other = (law.isf, law.ppf) if upper else (law.ppf, law.isf)
    with np.errstate(all="ignore"):
        x = np.where(logs < -1, own(np.exp(logs)), other(-np.expm1(logs)))
        far = (logs < -650) & (logs > -np.inf)
        if far.any():
            tail = law.logsf if upper else law.logcdf
            rising = invert(lambda x: np.sign(tail(x) - logs) * (-1 if upper else 1) + 1, 0.5)
            x = np.where(far, rising, x)
    return x[()]
