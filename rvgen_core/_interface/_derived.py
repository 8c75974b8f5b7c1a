"""The functions that follow from those that a sampler has: from a cdf, all the rest of its set.

Pickles of 0.2 may name these functions, so they stay here.
"""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._interface._abilities import Ability, Lack, member_of
from rvgen_core._interface._by_functions import moments_of_subclass
from rvgen_core._interface._summaries import INTERVAL, MEDIAN
from rvgen_core._numerics._elementary import exp, expm1, log, log_of_tail
from rvgen_core._numerics._quantile import Quantiles, invert

if TYPE_CHECKING:
    from rvgen_core._numerics._cumulants import Moments
    from rvgen_core._package._typing import ArrayLike, Function, Values


def pdf(self: Any, x: ArrayLike) -> Values:
    """The density."""
    return exp(self.logpdf(x))


def logpdf(self: Any, x: ArrayLike) -> Values:
    """The logarithm of the density."""
    return log(self.pdf(x))


def pmf(self: Any, k: ArrayLike) -> Values:
    """P(X = k)."""
    return exp(self.logpmf(k))


def logpmf(self: Any, k: ArrayLike) -> Values:
    """The logarithm of P(X = k)."""
    return log(self.pmf(k))


def _points(x: ArrayLike) -> Any:
    """Floats, but for counts that a float would round."""
    points = _inputs.points("x", x, True)
    is_large = points.dtype.kind == "i" and (abs(points) > 2**53).any()
    return points if is_large else _inputs.reals("x", points)


def sf(self: Any, x: ArrayLike) -> Values:
    """P(X > x)."""
    return 1 - self.cdf(_points(x))


def logcdf(self: Any, x: ArrayLike) -> Values:
    """The logarithm of P(X <= x)."""
    return log_of_tail(self.cdf(_points(x)), self.sf(x))


def logsf(self: Any, x: ArrayLike) -> Values:
    """The logarithm of P(X > x)."""
    return log_of_tail(self.sf(x), self.cdf(_points(x)))


def ppf(self: Any, u: ArrayLike) -> Values:
    """The least x with ``cdf(x) >= u``, by a search."""
    return _by_search(self, _inputs.reals("u", u), False)


def _by_search(law: Any, u: Any, upper: bool) -> Values:
    """A user's sampler may change, so nothing is kept from one call to the next."""
    own_sf = law.sf if is_own(law, "sf") else None
    quantiles = Quantiles(law.cdf, own_sf, not is_own(law, "pmf"), {}, both=False)
    return quantiles.at(u, upper)[()]


def isf(self: Any, u: ArrayLike) -> Values:
    """The least x with ``sf(x) <= u``."""
    u = _inputs.reals("u", u)
    return isf_by_bisection(self, u) if is_own(self, "sf") else isf_by_ppf(self, u)


def isf_by_ppf(self: Any, u: Any) -> Values:
    return self.ppf(np.where(u >= 0, 1 - u, np.nan))


def isf_by_bisection(self: Any, u: Any) -> Values:
    x = _by_search(self, u, True)
    if not ((u == 0) | (u == 1)).any():
        return x
    return np.where(u == 0, self.ppf(1.0), np.where(u == 1, self.ppf(0.0), x))[()]


def support(self: Any) -> tuple[Any, Any]:
    """The least and the greatest value, which may be infinite: ``ppf(0)`` and ``ppf(1)``."""
    low, high = (_inputs.plain(np.asarray(self.ppf(u))) for u in (0.0, 1.0))
    return low, high


def quantile_of_log(law: Any, logs: ArrayLike, upper: bool) -> Values:
    """`isf` or `ppf` of ``exp(logs)``, even where that underflows."""
    logs = _inputs.reals("logs", logs)
    is_small = logs < -1  # each function is spared the levels that go to the other
    own, other = (law.isf, law.ppf) if upper else (law.ppf, law.isf)
    with np.errstate(all="ignore"):
        x = np.where(
            is_small,
            own(np.where(is_small, exp(logs), 0)),
            other(np.where(is_small, 0, -expm1(logs))),
        )
        far = (logs < -650) & (logs > -np.inf)
        if far.any():
            tail = law.logsf if upper else law.logcdf
            x = np.where(
                far, invert(tail, np.where(far, logs, np.nan), falling=upper, logs=True), x
            )
    return x[()]


RULES: dict[str, Function] = {
    rule.__name__: rule for rule in (pdf, logpdf, pmf, logpmf, sf, logcdf, logsf, ppf, isf)
}
SOURCES = {"pdf": "logpdf", "logpdf": "pdf", "pmf": "logpmf", "logpmf": "pmf"}  # else the cdf


def is_own(law: object, name: str) -> bool:
    """Whether a user's sampler has a function that is not derived, and so may have more digits."""
    member = member_of(law, name)
    if isinstance(member, Ability):
        return member.lack_of is not _without_source and not member.lack_of(law, name)
    return getattr(law, name, None) is not None


def _without_source(law: object, name: str) -> Lack | None:
    source = SOURCES.get(name, "cdf")
    if is_own(law, source):
        return None
    return Lack(type(law).__name__, f"its class defines neither that nor {source}")


def moments(self: Any) -> Moments:
    """The mean, variance, skewness and excess kurtosis, by quadrature."""
    return moments_of_subclass(self, partial(is_own, self))


def _without_law(law: Any, _: str) -> Lack | None:
    if not (is_own(law, "cdf") or is_own(law, "ppf")):
        return Lack(type(law).__name__, "its class defines neither that nor cdf nor ppf")
    if law.event_shape or np.dtype(law.dtype).kind not in "biuf":
        return Lack(type(law).__name__, "its draws are not single numbers")
    return None


class Derived:
    """The functions that follow from those of a user's subclass. It becomes a base of each."""

    __slots__ = ()
    support = Ability("support", property(support), _without_source)
    median, interval = MEDIAN, INTERVAL
    moments = Ability("moments", moments, _without_law)


for _name, _rule in RULES.items():
    setattr(Derived, _name, Ability(_name, _rule, _without_source))
