"""One law on an interval that its cdf cannot resolve, as a table made from its density."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._general import _from_pmf
from rvgen_core._general._discrete import on_integers
from rvgen_core._general._function import density_of
from rvgen_core._general._numerical_inversion import NumericalInversion
from rvgen_core._interface._interval import NoMassError

if TYPE_CHECKING:
    from rvgen_core._general._function import Density
    from rvgen_core._interface._built_in import BuiltIn
    from rvgen_core._interface._interval import Interval

RESOLUTIONS = (1e-12, 1e-10, 1e-8)  # the first that rounding in the density allows


def by_density(within: Interval) -> BuiltIn | None:
    law = within.law
    density = density_of(law)
    if density is None or (law._is_discrete and not within.counts):
        return None
    if isinstance(law, NumericalInversion) and law._density is None:
        return None  # it has only its table's density, which has no digits here
    first, last = law._known_support()
    low, high = max(within.low.item(), first), min(within.high.item(), last)
    middle = float(within.quantile(0.5, False)) if within.is_resolved else np.nan
    hints = [middle] if low < middle < high else []
    if within.counts:
        return _on_integers(density, low, high, hints, bool(within.log_mass > -inf))
    given: Any = np.ravel(law.center or []) if isinstance(law, NumericalInversion) else []
    hints += [x for x in given if low < x < high]
    return _inverted(density, (low, high), hints, bool(within.is_resolved)) if low < high else None


def _on_integers(
    pmf: Density, start: float, stop: float, hints: list[float], has_mass: bool
) -> BuiltIn | None:
    limit = _from_pmf.LIMIT
    low, high = (int(min(max(end, -limit), limit)) for end in (start, stop))
    if low > high or not (has_mass or (pmf.probe(np.array([low, high])) > -inf).any()):
        return None
    return on_integers(pmf, low, high, map(int, hints))


def _inverted(
    density: Density, support: tuple[float, float], hints: list[float], has_other_way: bool
) -> BuiltIn | None:
    arguments: dict[str, Any] = {density.name: density.function, "support": support}
    for resolution in RESOLUTIONS:
        try:
            return NumericalInversion(**arguments, center=hints, u_resolution=resolution)
        except ValueError as error:
            if isinstance(error, NoMassError) or has_other_way:
                return None
            cause = error
    raise ValueError(f"the density has too few digits to be inverted on {support}") from cause
