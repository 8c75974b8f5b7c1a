"""What a sampler may be able to do beyond drawing. `can` is the one place that asks."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any, Protocol, TypeGuard, TypeVar

import numpy as np

from rvgen_core._interface._derived import is_own

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._base._typing import Array, ArrayLike, Values
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._interface._sampler import Sampler

Ability = TypeVar("Ability")


class HasPdf(Protocol):
    def pdf(self, x: ArrayLike, /) -> Values: ...


class HasLogPdf(Protocol):
    def logpdf(self, x: ArrayLike, /) -> Values: ...


class HasPmf(Protocol):
    def pmf(self, k: ArrayLike, /) -> Values: ...


class HasLogPmf(Protocol):
    def logpmf(self, k: ArrayLike, /) -> Values: ...


class HasCdf(Protocol):
    def cdf(self, x: ArrayLike, /) -> Values: ...


class HasPpf(Protocol):
    def ppf(self, u: ArrayLike, /) -> Values: ...


class HasPlan(Protocol):
    """It draws without Python, unless this is None."""

    _plan: Plan | None


class HasValues(Protocol):
    """It draws from a list of outcomes."""

    values: Array


class HasRestriction(Protocol):
    """It gives its own law on an interval, or None if that has no mass."""

    def _restricted(self, low: float, high: float) -> Sampler | None: ...


_MEMBERS: dict[Any, str] = {
    HasPdf: "pdf",
    HasLogPdf: "logpdf",
    HasPmf: "pmf",
    HasLogPmf: "logpmf",
    HasCdf: "cdf",
    HasPpf: "ppf",
    HasPlan: "_plan",
    HasValues: "values",
    HasRestriction: "_restricted",
}


def can(law: object, ability: Callable[..., Ability]) -> TypeGuard[Ability]:
    """Whether this very object has a protocol's member of its own, and not only a derived one.

    `isinstance` would look at its class, whose members may exist on some instances only.
    """
    return is_own(law, _MEMBERS[ability])


def is_discrete(law: Sampler) -> bool:
    return law.dtype.kind in "biu" or can(law, HasPmf)


def support_of(law: object) -> tuple[float, float]:
    """An interval that holds the law, as tight as it can tell."""
    if not can(law, HasPpf):
        return -inf, inf
    with np.errstate(all="ignore"):
        low, high = np.asarray(law.ppf(np.array([0.0, 1.0])), np.float64).tolist()
    return (low if low > -inf else -inf), (high if high < inf else inf)
