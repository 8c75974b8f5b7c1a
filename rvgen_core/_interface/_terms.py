"""The terms of a sum that has a closed form. A law says in `_summands` which terms it is."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._compiled._registry import FAMILIES, kernels

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from rvgen_core._compiled._driver import Plan
    from rvgen_core._interface._built_in import BuiltIn

# In a sum of n copies, each parameter is multiplied by 1, sqrt(n), n or n squared.
KEPT, TIMES_ROOT, TIMES_COUNT, TIMES_SQUARE = (
    kernels.constants[name] for name in ("KEPT", "TIMES_ROOT", "TIMES_COUNT", "TIMES_SQUARE")
)


class Closure(NamedTuple):
    """A family whose sums are in the family. Two laws add if they agree in what is `KEPT`."""

    family: str
    growth: tuple[int, ...]  # of each of the kernel's parameters
    law: Callable[..., BuiltIn] | None  # from those parameters. None for a constant
    scaled: Callable[..., tuple[Any, ...]] | None = None  # from a factor and those, to new ones


class Term(NamedTuple):
    closure: Closure
    parameters: tuple[Any, ...]

    @property
    def code(self) -> int:
        """The growth, as the kernel reads it."""
        return sum(growth << 2 * j for j, growth in enumerate(self.closure.growth))

    def plan(self) -> Plan:
        return FAMILIES[self.closure.family].plan(*self.parameters)

    def _with(self, parameters: Any) -> Term | None:
        """None if they are beyond the family's range."""
        term = Term(self.closure, tuple(parameters))
        try:
            term.plan()
        except (ValueError, OverflowError):
            return None
        return term

    def if_valid(self) -> Term | None:
        return self._with(self.parameters)

    def times(self, copies: Any) -> Term | None:
        factors = {KEPT: 1, TIMES_ROOT: copies**0.5, TIMES_COUNT: copies}
        factors[TIMES_SQUARE] = (1.0 * copies) ** 2
        pairs = list(zip(self.parameters, self.closure.growth, strict=True))
        if any(_is_whole(x) and _overflows(1.0 * x * factors[growth]) for x, growth in pairs):
            return None
        with np.errstate(over="ignore"):
            return self._with(x * factors[growth] for x, growth in pairs)

    def plus(self, other: Term) -> Term | None:
        """For a term that agrees with it in all that is kept."""
        merged = []
        for a, b, growth in zip(
            self.parameters, other.parameters, self.closure.growth, strict=True
        ):
            if growth == TIMES_SQUARE or (_is_whole(a) and _overflows(1.0 * a + b)):
                return None
            with np.errstate(over="ignore"):
                merged.append(
                    a if growth == KEPT else np.hypot(a, b) if growth == TIMES_ROOT else a + b
                )
        return self._with(merged)

    def scaled(self, factor: Any) -> Term | None:
        scale = self.closure.scaled
        with np.errstate(all="ignore"):
            if self.closure.law is None:
                return number(factor * self.parameters[0]).if_valid()
            return scale and self._with(scale(factor, *self.parameters))


def _is_whole(x: Any) -> bool:
    return type(x) is not float and np.asarray(x).dtype.kind == "i"


def _overflows(rough: Any) -> bool:
    return bool(np.any(abs(rough) >= 2.0**63))


REAL_CONSTANT = Closure("constant/real", (TIMES_COUNT,), None)
WHOLE_CONSTANT = Closure("constant/count", (TIMES_COUNT,), None)


def number(value: Any) -> Term:
    return Term(WHOLE_CONSTANT if _is_whole(value) else REAL_CONSTANT, (value,))


def location_and_scale(factor: Any, loc: Any, scale: Any) -> tuple[Any, Any]:
    """How a symmetric law is scaled."""
    return factor * loc, abs(factor) * scale


def merged(terms: list[Term]) -> Iterator[Term]:
    """With as few draws as the closed laws allow."""
    groups: dict[Any, list[Term]] = {}
    for term in terms:
        pairs = zip(term.parameters, term.closure.growth, strict=True)
        kept = ((np.shape(x), np.asarray(x).tobytes()) for x, growth in pairs if growth == KEPT)
        group = groups.setdefault((term.closure.family, *kept), [])
        if group and (both := group[-1].plus(term)):
            group[-1] = both
        else:
            group.append(term)
    for group in groups.values():
        yield from (term for term in group if term.closure.law or np.any(term.parameters[0]))
