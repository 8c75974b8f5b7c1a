"""Indices in proportion to weights, with and without replacement. Weights are the last axis."""

from __future__ import annotations

from collections.abc import Iterator, ValuesView
from math import prod
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._driver import draw_distinct
from rvgen_core._compiled._registry import FAMILIES, kernels
from rvgen_core._compiled._vectors import cumulative, relative, rows_are_usable
from rvgen_core._drawing._blocks import BLOCK_ITEMS, block_rows
from rvgen_core._numerics._interruptible import SORT_WORK, interruptibly
from rvgen_core._numerics._rows import row_numbers

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Feed, Plan
    from rvgen_core._package._typing import Array, Shape

GUIDE_CELLS_PER_OUTCOME = 8  # measured: more cells are no quicker
GUIDE_MIN_CELLS = 256
GUIDE_MAX_CELLS = 2**16  # estimate: unless there are more outcomes, more only miss the cache
TABLE_DRAWS_PER_ROW = 4  # measured
ALIAS_DRAWS_PER_OUTCOME = 0.25  # measured: fewer draws do not repay the table


def alias_plan(weights: Array) -> Plan:
    tables, rows = kernels.alias_tables(relative(weights).reshape(-1, weights.shape[-1]))
    return FAMILIES["alias"].plan(row_numbers(weights.shape[:-1]), tables, rows)


def bisection_plan(weights: Array) -> Plan:
    cdf = cumulative(weights)
    return FAMILIES["bisection"].plan(row_numbers(cdf.shape[:-1]), cdf, cdf.shape[-1])


def guide_to(cdf: Array) -> Array:
    cells = min(GUIDE_CELLS_PER_OUTCOME * len(cdf), GUIDE_MAX_CELLS)
    return kernels.guide_table(cdf, max(cells, len(cdf), GUIDE_MIN_CELLS))


def inversion_plan(weights: Array) -> Plan:
    if weights.ndim > 1 or len(weights) >= 2**30:
        return bisection_plan(weights)
    cdf = cumulative(weights)
    guide = guide_to(cdf)
    return FAMILIES["guide"].plan(cdf, guide, len(guide))


def plan_for(weights: Array, draws: int) -> Plan:
    """The quickest plan that is used once, set-up included."""
    repaid = draws >= ALIAS_DRAWS_PER_OUTCOME * weights.size
    return alias_plan(weights) if repaid else bisection_plan(weights)


def distinct(weights: Array, k: int, rows: int, feed: Feed) -> Array:
    """Rows of k different indices in the order drawn, from one vector of weights."""
    scaled = relative(weights)
    if k * scaled.max() <= 0.5 * scaled.sum():  # a repeat is never likelier than not
        return draw_distinct(plan_for(weights, rows * k), feed, rows, k)
    if (possible := np.count_nonzero(weights)) < k:
        raise ValueError(f"Fewer non-zero entries in p than size, got {possible} for {k}")
    return race(kernels.apply("log", weights), k, (rows,), feed)


def race(logits: Array, k: int, shape: Shape, feed: Feed) -> Array:
    """The first k to arrive, when each index waits an exponential time with its weight as rate.

    Efraimidis and Spirakis, "Weighted random sampling with a reservoir", IPL 97 (2006).
    """
    n = logits.shape[-1]
    winners = np.empty((prod(shape), k), np.int64)
    laws = np.broadcast_to(row_numbers(logits.shape[:-1]), shape).flat
    table, step = logits.reshape(-1, n), block_rows((n,))
    for start in range(0, len(winners) if k else 0, step):
        target = winners[start : start + step]
        times = FAMILIES["gumbel"].draw(feed, (len(target), n), None, None, 0.0, 1.0)
        times += table if len(table) == 1 else table[laws[start : start + step]]
        np.negative(times, out=times)
        earliest = interruptibly(SORT_WORK * times.size, _earliest, times, k)
        for first in range(0, k, BLOCK_ITEMS):  # Ctrl-C is heard between these
            target[:, first : first + BLOCK_ITEMS] = earliest[:, first : first + BLOCK_ITEMS]
    return winners.reshape(*shape, k)


def _earliest(times: Array, k: int) -> Array:
    if 2 * k > times.shape[1]:
        return times.argsort()[:, :k]
    first = times.argpartition(k - 1)[:, :k]
    return np.take_along_axis(first, np.take_along_axis(times, first, 1).argsort(), 1)


def closed_up(logits: Array) -> Array:
    """Logits with the largest 0, and with every gap too wide to matter narrowed.

    A waiting time that is added to -1e30 would be lost to rounding.
    """
    with np.errstate(over="ignore", invalid="ignore"):
        below = logits.astype(np.float64) - logits.max(-1, keepdims=True)
        if not ((below < -1e4) & (logits > -np.inf)).any():
            return below
        order = np.argsort(-logits, axis=-1, kind="stable")
        ranked = np.take_along_axis(logits.astype(np.float64), order, -1)
        gaps = np.fmax(np.diff(ranked, axis=-1, prepend=ranked[..., :1]), -800)
    np.put_along_axis(below, order, np.where(ranked > -np.inf, gaps.cumsum(-1), -np.inf), -1)
    return below


def checked(name: str, given: Any) -> Array:
    """A read-only copy of weights, or of "logits". Rows of float32 stay so. A mask means never."""
    if type(given) not in (np.ndarray, list) and isinstance(given, Iterator | ValuesView):
        given = list(given)
    least = -np.inf if name == "logits" else 0.0
    items = _inputs.unadorned(name, _inputs.unmasked(given, least))
    if items.dtype == np.float32 and items.ndim > 1:
        items = _inputs.read_only(np.array(items, order="C"))
    else:
        items = _inputs.reals(name, items)
    if rows_are_usable(_inputs.has_last_axis(name, items), least):
        return items
    if name != "logits":
        return _inputs.weights(name, items)
    _inputs.require(name, "finite or -inf", items, items < np.inf)
    _inputs.require("the largest of logits", "finite", items.max(-1), items.max(-1) > least)
    return items


def weights_of(logits: Array) -> Array:
    with np.errstate(over="ignore"):
        return kernels.apply("exp", logits.astype(np.float64) - logits.max(axis=-1, keepdims=True))


def rows_plan(items: Array, logits: bool) -> Plan:
    """One pass over a row for each draw, or a table once each row serves several."""
    batch, size = items.shape[:-1], items.shape[-1]
    plan = FAMILIES["weighted_rows"].plan(batch, items, size, items.itemsize, int(logits))
    plan.defer(
        TABLE_DRAWS_PER_ROW * max(prod(batch), 1),
        lambda: bisection_plan(weights_of(items) if logits else items.astype(np.float64)),
    )
    return plan


def lasting_plan(weights: Array) -> Plan:
    """The best plan for one law, or for rows of them, that is kept for many draws."""
    return alias_plan(weights) if weights.ndim == 1 else rows_plan(weights, False)


def selected(plan: Plan, rows: Array, batch: Shape) -> Plan:
    """A plan of single numbers, with a batch of parameters, at the rows that each draw takes."""
    family = FAMILIES["selected/count" if plan.discrete else "selected/real"]
    return family.plan(rows.shape, ([plan.for_fill(rows.size)], batch), rows)
