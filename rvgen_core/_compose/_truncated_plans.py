"""The plans for a named law on an interval."""

from __future__ import annotations

from functools import cache, partial
from math import inf
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base._inputs import everywhere
from rvgen_core._compiled._driver import LARGE_FILL
from rvgen_core._compiled._registry import FAMILIES, functions
from rvgen_core._compose._interval import GREATEST, NARROW
from rvgen_core._general._discrete import Discrete
from rvgen_core._generator import default_rng
from rvgen_core._interface._composed import COUNTS, composed_plan, kind_of
from rvgen_core._laws._named import Named, levels_to_fit

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, Shape
    from rvgen_core._compiled._driver import Plan, Stream
    from rvgen_core._compose._interval import Interval

REJECTION_MIN_MASS = 0.25  # measured: with less, a table is quicker
MAX_TABLE = 2**16  # counts
NEGLIGIBLE = 2.0**-66  # a share that an alias table cannot tell from zero
# Measured: what an inversion costs, in plain draws.
COST_OF_SEARCH, COST_OF_FORMULA = 10, 5


def has_compiled_functions(law: object) -> bool:
    is_ours = isinstance(law, Named) and type(law).__module__ == "rvgen_core"
    return is_ours and law._family in functions().described  # type: ignore[attr-defined]


@cache
def _idle_stream() -> Stream:
    """For a kernel that takes no random words."""
    return default_rng(0)._stream


def _plan(name: str, within: Interval, batch: Shape, cost: int, table: bytes = b"") -> Plan:
    law = within.law
    request = np.frombuffer(functions().request(law._family, "ppf", False, table), np.int64)
    held = [law._plan, law._plan.copy()] if cost else [law._plan.copy()] * 2
    dtype = law.dtype if name == "truncated" else COUNTS
    return composed_plan(name, dtype, batch, held, within.low, within.high, request, cost)


def has_room(within: Interval, batch: Shape) -> Array:
    """Where the bounds leave mass, or are one point of the support."""
    plan = _plan(f"room/{kind_of(within.law.dtype)}", within, batch, 0)
    return plan.draw(_idle_stream(), None, bool if batch else None)


def by_rejection(part: Plan, within: Interval, batch: Shape) -> Plan:
    return composed_plan("bounded", within.law.dtype, batch, [part], within.low, within.high)


def unchecked_plan(within: Interval) -> Plan | None:
    """For the laws that have a kernel of their own, where it is plain that every row has mass."""
    law, low, high = within.law, within.low, within.high
    has_rows = law.batch_shape or low.ndim or high.ndim  # else a table is quicker
    if law._family == "normal" and everywhere(law.scale > 0) and everywhere(low < high):
        is_ordinary = has_rows and everywhere(law.scale < 1e290)  # overflow
        family = FAMILIES["hopeful_normal" if is_ordinary else "truncated_normal"]
        plan = family.unchecked_plan(law.loc, law.scale, low, high)
        plan.prefer_table()
        return plan
    if law._family == "lognormal" and has_rows and everywhere(law.sigma > 0):
        if everywhere(high * (1 - NARROW) > np.maximum(low, 1e-300)):
            return FAMILIES["truncated_lognormal"].unchecked_plan(law.mean, law.sigma, low, high)
    elif has_rows and high.ndim == 0 and high == inf and everywhere(low < inf):
        if law._family == "weibull" and everywhere(law.a > 0):
            return FAMILIES["weibull_beyond"].unchecked_plan(law.a, law.scale, low)
        if law._family == "exponential" and everywhere(law.scale > 0):
            return FAMILIES["exponential"].unchecked_plan(law.scale, np.maximum(law.loc, low))
    if law._family == "poisson" and law.batch_shape and low.ndim == high.ndim == 0:
        positive = low == 1 and high == GREATEST and everywhere(law.lam > 0)
        return FAMILIES["positive_poisson"].unchecked_plan(law.lam) if positive else None
    return None


def named_plan(within: Interval, batch: Shape) -> Plan:
    law, low, high = within.law, within.low, within.high
    if batch:
        searches = law._fits or within.counts
        return _plan("truncated", within, batch, COST_OF_SEARCH if searches else COST_OF_FORMULA)
    if law.cdf(high) - law.cdf(low) >= REJECTION_MIN_MASS:
        return by_rejection(law._plan, within, batch)
    plan = _plan("truncated", within, batch, 0)
    plan.defer(LARGE_FILL, partial(_from_table, within))
    return plan


def _from_table(within: Interval) -> Plan:
    """For many draws of one law."""
    if within.counts:
        ends: Any = (within.low, within.high)
        if int(within.high) - int(within.low) > MAX_TABLE:
            ends = within.quantile(NEGLIGIBLE, False), within.quantile(NEGLIGIBLE, True)
        if 0 <= float(ends[1]) - float(ends[0]) <= MAX_TABLE and abs(float(ends[1])) < 2**53:
            k = np.arange(int(ends[0]), int(ends[1]) + 1)
            return Discrete.from_logits(within.law.logpmf(k), k)._as_part()  # type: ignore[return-value]
    elif not within.is_narrow:
        levels = levels_to_fit()
        x = np.append(within.quantile(levels, False), within.quantile(levels, True))
        return _plan("truncated", within, (), 0, functions().fit_quantiles(levels, x))
    return _plan("truncated", within, (), 0)
