"""The summaries that follow from a sampler's quantiles."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rvgen_core._arguments import _inputs
from rvgen_core._interface._abilities import Ability, Lack, lack_of

if TYPE_CHECKING:
    from rvgen_core._package._typing import ArrayLike, Values


def median(self: Any) -> Values:
    """The least x with ``cdf(x) >= 0.5``."""
    return self.ppf(0.5)


def interval(self: Any, confidence: ArrayLike) -> tuple[Values, Values]:
    """The ends of the interval that holds this share of the law, and leaves equal tails.

    Examples
    --------
    >>> print("{:.2f} {:.2f}".format(*rv.Normal().interval(0.95)))
    -1.96 1.96
    """
    if hasattr(type(self), "_in_own_order"):
        confidence = self._in_own_order("confidence", confidence, 0)
    share = _inputs.reals("confidence", confidence)
    _inputs.require("confidence", "in [0, 1]", share, (share >= 0) & (share <= 1))
    # `isf` has more digits. But a subclass that defines `ppf` alone has left it behind, and at an
    # atom's tie it would round the other way.
    holder = next(vars(x) for x in (self, *type(self).__mro__) if {"ppf", "isf"} & vars(x).keys())
    tail, by_isf = (1 - share) / 2, "isf" in holder and hasattr(self, "pdf")
    return self.ppf(tail), self.isf(tail) if by_isf else self.ppf((1 + share) / 2)


def _without_quantiles(law: object, _: str) -> Lack | None:
    if hasattr(law, "ppf"):
        return None
    return lack_of(law, "ppf") or Lack(type(law).__name__, "it has no ppf")


MEDIAN = Ability("median", median, _without_quantiles)
INTERVAL = Ability("interval", interval, _without_quantiles)
