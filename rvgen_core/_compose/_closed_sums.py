"""Laws whose sums are laws of the same family."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._compose._parts import PointMass
from rvgen_core._interface._affine import Affine
from rvgen_core._laws._named import Named

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from rvgen_core._compiled._driver import Plan
    from rvgen_core._interface._sampler import Sampler

# The power of the number of copies by which each parameter is multiplied, doubled. The sum of two
# different laws is closed if they agree in the parameters that are kept.
GROWTH = {
    "constant/count": (2,),
    "constant/real": (2,),
    "normal": (2, 1),
    "cauchy": (2, 2),
    "gamma": (2, 0),
    "noncentral_chisquare": (2, 2),
    "wald": (2, 4),
    "poisson": (2,),
    "binomial": (2, 0),
    "negative_binomial": (2, 0),
}


class Term(NamedTuple):
    family: str
    parameters: tuple[Any, ...]

    @property
    def code(self) -> int:
        """As the kernel reads it."""
        return sum(min(power, 3) << 2 * j for j, power in enumerate(GROWTH[self.family]))

    def plan(self) -> Plan:
        return FAMILIES[self.family].plan(*self.parameters)

    def times(self, copies: int) -> Term | None:
        """None if the sum is beyond the family's range."""
        pairs = zip(self.parameters, GROWTH[self.family], strict=True)
        factors = 1, copies**0.5, copies, None, float(copies) ** 2
        if any(np.ndim(x) and x.dtype.kind == "i" for x in self.parameters):
            return None
        with np.errstate(over="ignore"):
            return Term(self.family, tuple(x * factors[power] for x, power in pairs)).if_valid()

    def plus(self, other: Term) -> Term | None:
        if other.family != self.family or self.family == "wald":
            return None
        merged = []
        for a, b, power in zip(self.parameters, other.parameters, GROWTH[self.family], strict=True):
            if power == 0 and not np.all(a == b):
                return None
            with np.errstate(over="ignore"):
                merged.append(np.hypot(a, b) if power == 1 else a + b if power else a)
            if np.asarray(merged[-1]).dtype.kind == "i" and np.any(abs(1.0 * a + b) >= 2.0**63):
                return None
        return Term(self.family, tuple(merged)).if_valid()

    def if_valid(self) -> Term | None:
        try:
            self.plan()
        except (ValueError, OverflowError):
            return None
        return self


def number(value: Any) -> Term:
    return Term(
        "constant/real" if np.asarray(value).dtype.kind == "f" else "constant/count", (value,)
    )


OTHER_NAMES: dict[str, Callable[[Any], list[Term]]] = {
    "bernoulli": lambda law: [Term("binomial", (1, law.p))],
    "chisquare": lambda law: [Term("gamma", (law.df / 2, 2.0))],
    "exponential": lambda law: [Term("gamma", (1.0, law.scale)), number(law.loc)],
    "geometric": lambda law: [Term("negative_binomial", (1.0, law.p)), number(1)],
}


def closed_terms(law: Sampler) -> list[Term] | None:
    """A law as a sum of terms that have closed sums."""
    if isinstance(law, PointMass):
        return [number(law.value.item())]
    if isinstance(law, Affine):
        return _of_affine(law)
    if not isinstance(law, Named) or type(law).__module__ != "rvgen_core":
        return None
    if law._family in OTHER_NAMES:
        terms = OTHER_NAMES[law._family](law)
        return terms if all(term.if_valid() for term in terms) else None
    names = FAMILIES[law._family].parameters if law._family in GROWTH else None
    return None if names is None else [Term(law._family, tuple(getattr(law, x) for x in names))]


def _of_affine(law: Affine) -> list[Term] | None:
    terms, (factor, divisor, shift) = closed_terms(law.sampler), law._terms
    slope = np.divide(factor, divisor)
    if terms is None or np.all(slope == 1):
        return terms and [*terms, number(shift)]
    scaled = []
    for family, (first, *rest) in terms:
        if family in ("normal", "cauchy", "constant/real"):
            scaled.append(Term(family, (slope * first, *(abs(slope) * x for x in rest))))
        elif family == "gamma":
            scaled.append(Term(family, (first, slope * rest[0])))
        else:
            return None
    return [*scaled, number(shift)] if all(term.if_valid() for term in scaled) else None


def merged(terms: list[Term]) -> Iterator[Term]:
    """With as few draws as the closed laws allow."""
    kept: dict[Any, list[Term]] = {}
    for term in terms:
        pairs = zip(term.parameters, GROWTH[term.family], strict=True)
        key = term.family, *(np.asarray(x).tobytes() for x, power in pairs if not power)
        same = kept.setdefault(key, [])
        if same and (both := same[-1].plus(term)):
            same[-1] = both
        else:
            same.append(term)
    for same in kept.values():
        yield from (t for t in same if not t.family.startswith("const") or np.any(t.parameters[0]))
