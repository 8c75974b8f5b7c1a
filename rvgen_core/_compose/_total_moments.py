"""The moments of a composition that calls a user's function, by quadrature over its parts."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._interface._abilities import Lack
from rvgen_core._interface._by_functions import Rows
from rvgen_core._numerics._integrated_moments import first_sound, in_rows, of_function
from rvgen_core._numerics._whole import whole

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from rvgen_core._interface._abilities import Lacks
    from rvgen_core._interface._built_in import BuiltIn
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._numerics._integrated_moments import Estimate
    from rvgen_core._package._typing import Array, Index, Shape

MAX_INTEGRATED = 2  # time: each part multiplies the points of a quadrature by a thousand
# A function need not take values that are never drawn. Each time it raises, more is kept from it.
TAILS_KEPT_OUT = (0, 1e-100, 1e-30, 1e-18, 1e-12, 1e-9)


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

    def estimate(index: Index, count: int) -> Estimate:
        def conditional(rows: Array, values: Sequence[Array]) -> Four:
            typed = [x.astype(part.dtype) for x, part in zip(values, parts, strict=True)]
            return given(tuple(i[rows] for i in index), typed)

        measures = [first_sound(part._measures(index, count))[0] for part in parts]
        for tail in TAILS_KEPT_OUT:
            limits = [_limits(Rows(part, index, count), tail) for part in parts] if tail else None
            try:
                return of_function(measures, conditional, limits)
            except (ValueError, ArithmeticError, LookupError):
                if tail == TAILS_KEPT_OUT[-1]:
                    raise
        raise AssertionError

    return in_rows(estimate, batch).trusted()


def _limits(rows: Rows, tail: float) -> tuple[Array, Array]:
    name, level = ("isf", tail) if hasattr(rows.law, "isf") else ("ppf", 1 - tail)
    low, high = rows.at_levels("ppf", tail)[:, 0], rows.at_levels(name, level)[:, 0]
    return (
        (low, high)
        if np.dtype(rows.law.dtype).kind == "f"
        else (whole(low, True), whole(high, False))
    )
