"""The plan for a law with compiled functions on an interval."""

from __future__ import annotations

from functools import cache, partial
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments._inputs import everywhere
from rvgen_core._compiled._driver import LARGE_FILL
from rvgen_core._compiled._registry import family_with_functions, functions
from rvgen_core._drawing import _categorical
from rvgen_core._generator import default_rng
from rvgen_core._interface._built_in import COUNTS
from rvgen_core._interface._composed import REJECTION_MIN_MASS, by_rejection, composed_plan

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Feed, Plan
    from rvgen_core._interface._interval import Interval
    from rvgen_core._package._typing import Array, Shape

MAX_TABLE = 2**16  # counts
NEGLIGIBLE = 2.0**-66  # a share that an alias table cannot tell from zero
# Measured: what an inversion costs, in plain draws.
COST_OF_SEARCH, COST_OF_FORMULA = 10, 5
TABLE_MAX_MASS = 0.01  # measured: with more, rejection beats a table of costly quantiles


def truncated_plan(within: Interval) -> Plan:
    law, batch = within.law, within.batch
    searches = law._fits or within.counts
    cost = law._inversion_cost or (COST_OF_SEARCH if searches else COST_OF_FORMULA)
    plan = _plan(within, batch, cost if batch else 0)
    within.require_mass(_has_room(plan))
    if batch:
        return plan
    mass = law._call("cdf", within.high) - law._call("cdf", within.low)
    is_rejected = mass * law._inversion_cost >= 1
    if mass >= REJECTION_MIN_MASS or (is_rejected and (mass >= TABLE_MAX_MASS or within.counts)):
        return by_rejection(law._plan, within)
    plan = by_rejection(law._plan, within) if is_rejected else plan
    plan.defer(LARGE_FILL, partial(_from_table, within))
    return plan


def is_upper_tail(low: Array, high: Array) -> bool:
    return high.ndim == 0 and bool(high == np.inf) and everywhere(low < np.inf)


@cache
def levels_to_fit() -> Array:
    return np.array(functions().levels_to_fit())


@cache
def _idle_feed() -> Feed:
    """For a kernel that takes no random words."""
    return default_rng(0)._feed


def _request(family: str, table: bytes = b"") -> Array:
    return np.frombuffer(functions().request(family, "ppf", False, table), np.int64)


_plain_request = cache(_request)


def _plan(within: Interval, batch: Shape, cost: int, table: bytes = b"") -> Plan:
    law = within.law
    request = _request(law._family, table) if table else _plain_request(law._family)
    bare = law._plan.copy()
    held = [law._plan if cost else bare, bare]
    return composed_plan(
        "truncated", law.dtype, batch, held, within.low, within.high, request, cost
    )


def _has_room(truncated: Plan) -> Array:
    """Where the bounds leave mass, or are one point of the support."""
    family = family_with_functions(f"room/{'count' if truncated.discrete else 'real'}/count")
    dtype = bool if truncated.batch_shape else None
    return family.plan_like(truncated).draw(_idle_feed(), None, dtype)


def _from_table(within: Interval) -> Plan:
    """For many draws of one law."""
    if within.counts:
        ends: Any = (within.low, within.high)
        if int(within.high) - int(within.low) > MAX_TABLE:
            ends = within.quantile(NEGLIGIBLE, False), within.quantile(NEGLIGIBLE, True)
        if 0 <= float(ends[1]) - float(ends[0]) <= MAX_TABLE and abs(float(ends[1])) < 2**53:
            k = np.arange(int(ends[0]), int(ends[1]) + 1)
            chooser = _categorical.alias_plan(
                _categorical.weights_of(within.law._call("logpmf", k))
            )
            return composed_plan("outcome", COUNTS, (), [chooser], k)
    elif not within.is_narrow:
        levels = levels_to_fit()
        x = np.append(within.quantile(levels, False), within.quantile(levels, True))
        return _plan(within, (), 0, functions().fit_quantiles(levels, x))
    return _plan(within, (), 0)
