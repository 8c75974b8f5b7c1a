"""The moments of a composition that calls a user's function, by quadrature over its parts."""

from __future__ import annotations

from functools import partial
from math import inf
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._interface._abilities import Lack
from rvgen_core._interface._by_functions import Rows
from rvgen_core._numerics._cumulants import of_listed, settled
from rvgen_core._numerics._integrated_moments import Estimate, first_sound, in_rows, of_function
from rvgen_core._numerics._whole import whole

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from rvgen_core._interface._abilities import Lacks
    from rvgen_core._interface._built_in import BuiltIn
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._numerics._integrated_moments import Conditional
    from rvgen_core._package._typing import Array, Index, Shape

MAX_INTEGRATED = 2  # time: each part multiplies the points of a quadrature by a thousand
MAX_COMPONENTS = 256, 16  # time: of mixtures, those that are integrated apart in one part or two
# A function need not take values that are never drawn. A tail of 10**-depth may be kept from it.
LEAST_DEPTH, MOST_DEPTH, HALVINGS = 9.0, 300.0, 10
REFUSALS = ValueError, ArithmeticError, LookupError


class LacksByProbe:
    """As `_lacks`, where it takes a call of the user's function to tell if there are moments."""

    def __init__(self, of_class: Lacks) -> None:
        self.of_class = of_class

    def __get__(self, law: Any, owner: type | None = None) -> Lacks:
        if law is None:
            return self.of_class
        lack = _lack_of_parts(law) or law._lack_of_moments()
        lacks = {**self.of_class, "moments": lack} if lack else self.of_class
        return vars(law).setdefault("_lacks", lacks)


def _lack_of_parts(law: Any) -> Lack | None:
    kind, parts = type(law).__name__, law._parts
    if len(parts) > MAX_INTEGRATED:
        return Lack(kind, f"a quadrature over more than {MAX_INTEGRATED} parts would be too slow")
    for part in parts:
        if not hasattr(part, "ppf") or part.event_shape or part.dtype.kind not in "biuf":
            name = type(part._as_given).__name__
            return Lack(kind, f"its part {name} has no quantiles of numbers to integrate over")
    if law.event_shape or law.dtype.kind not in "biuf":
        return Lack(kind, "its draws are not single numbers")
    return None


def total_moments(
    parts: Sequence[BuiltIn], batch: Shape, given: Callable[[Index, list[Array]], Four]
) -> Four:
    """`given` has the moments at some positions in the batch, given a value of each part."""

    def typed(index: Index, values: list[Array]) -> Four:
        return given(index, [x.astype(part.dtype) for x, part in zip(values, parts, strict=True)])

    def over(laws: Sequence[BuiltIn], room: int) -> Estimate:
        """Each component of a mixture is integrated apart, so that none is too rare to be seen."""
        for k, law in enumerate(laws):
            if all(batch) and (split := law._components(room)):
                weights, components = split
                used = np.flatnonzero(weights.reshape(-1, len(components)).any(axis=0))
                share = room // max(len(used), 2)
                each = [over([*laws[:k], components[j], *laws[k + 1 :]], share) for j in used]
                return _mixed(weights[..., used], each, batch)
        return in_rows(partial(_of_rows, laws, typed), batch)

    return over(parts, MAX_COMPONENTS[len(parts) - 1]).trusted()


def _mixed(weights: Array, each: list[Estimate], batch: Shape) -> Estimate:
    moments = of_listed(weights, [settled(tuple(x.moments), batch) for x in each], batch, False)
    errors = np.where(weights > 0, np.stack([x.errors for x in each], axis=-1), 0)
    return Estimate(np.array(moments), errors.max(axis=-1))


def _of_rows(
    parts: Sequence[BuiltIn], given: Callable[[Index, list[Array]], Four], index: Index, count: int
) -> Estimate:
    def conditional(rows: Array, values: Sequence[Array]) -> Four:
        return given(tuple(i[rows] for i in index), list(values))

    measures = [first_sound(part._measures(index, count))[0] for part in parts]
    laws, depths = [Rows(part, index, count) for part in parts], None
    while True:
        limits = None if depths is None else list(map(_limits, laws, depths))
        try:
            return of_function(measures, conditional, limits)
        except REFUSALS:
            if depths is None:
                depths = np.array([_depths_taken(laws, k, conditional) for k in range(len(laws))])
            elif (depths > LEAST_DEPTH).any():  # it refuses some values only together
                depths = np.maximum(np.minimum(depths, MOST_DEPTH) / 2, LEAST_DEPTH)
            else:
                raise


def _depths_taken(laws: list[Rows], k: int, conditional: Conditional) -> list[float]:
    """How far into each tail of one part the function goes, with the other part at its median."""
    medians = [_limits(law, np.log10([2, 2]))[0] for law in laws]

    def takes(side: int, depth: float) -> bool:
        x = _limits(laws[k], np.full(2, depth))[side]
        try:
            conditional(np.arange(len(x)), [*medians[:k], x, *medians[k + 1 :]])
        except REFUSALS:
            return False
        return True

    found = []
    for side in (0, 1):
        good, bad = (MOST_DEPTH, inf) if takes(side, MOST_DEPTH) else (LEAST_DEPTH, MOST_DEPTH)
        for _ in range(HALVINGS if bad < inf else 0):
            middle = (good * bad) ** 0.5
            good, bad = (middle, bad) if takes(side, middle) else (good, middle)
        found.append(good)
    return found


def _limits(rows: Rows, depths: Array) -> tuple[Array, Array]:
    lower, upper = 10.0**-depths
    name, level = ("isf", upper) if hasattr(rows.law, "isf") else ("ppf", 1 - upper)
    low, high = rows.at_levels("ppf", lower)[:, 0], rows.at_levels(name, level)[:, 0]
    is_real = np.dtype(rows.law.dtype).kind == "f"
    return (low, high) if is_real else (whole(low, True), whole(high, False))
