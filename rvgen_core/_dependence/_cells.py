"""The probability that a copula gives to a cell, from its cdf at the corners.

The corners are added with alternating signs, so in a small cell nearly all digits cancel. Such a
cell is done again in decimal arithmetic, with as many digits as it needs.
"""

from __future__ import annotations

import decimal
from decimal import Decimal
from itertools import product
from math import exp, inf, log, log10
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rvgen_core._numerics import _elementary

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from rvgen_core._dependence._levels import Levels
    from rvgen_core._package._typing import Array

    Sides = list[tuple[Decimal, Decimal]]  # the upper and the lower end of each coordinate
    ExactCdfs = Callable[[Decimal, Sides], Iterable[Decimal]]

MAX_DIM = 12  # time: a cell has 2**dim corners
MAX_LOSS = 4e3  # rounding: floats serve while their errors grow by no more than this factor
KEPT_DIGITS = 22  # beyond those that cancel
MAX_DIGITS = 1280  # time: a corner takes about 50 ms there


class Cells(NamedTuple):
    low: Levels
    high: Levels
    log_widths: Array


def by_floats(log_cdf: Callable[[Levels], Array], cells: Cells) -> tuple[Array, Array]:
    """The log probabilities, and where they have kept their digits."""
    top = log_cdf(cells.high)
    total, errors = np.zeros_like(top), np.zeros_like(top)
    for is_low in product((False, True), repeat=cells.log_widths.shape[-1]):
        logs = log_cdf(cells.high.replaced(is_low, cells.low)) if any(is_low) else top
        share = np.where(logs > -inf, _elementary.exp(logs - top), 0)
        total += -share if sum(is_low) % 2 else share
        errors += np.where(share > 0, share * (1 - logs), 0)
    is_empty = ~(top > -inf) | ~(cells.log_widths > -inf).all(axis=-1)
    logs = np.where(is_empty, -inf, top + _elementary.log(total))
    return logs, is_empty | (errors <= MAX_LOSS * total)


def _exp(x: float) -> Decimal:
    return Decimal(exp(x)) if x > -700 else Decimal(x).exp()


def _side(log_below: float, log_width: float, log_above: float) -> tuple[Decimal, Decimal]:
    """The ends are measured from the nearer face."""
    if log_below < log_above:
        low = _exp(log_below)
        return min(low + _exp(log_width), Decimal(1)), low
    high = 1 - _exp(log_above)
    return high, max(high - _exp(log_width), Decimal(0))


def _exactly(cdfs: ExactCdfs, theta: float, sides: list[list[float]]) -> float:
    """The first guess at the digits that cancel is right for independent coordinates."""
    signs = [(-1) ** corner.bit_count() for corner in range(2 ** len(sides))]
    spare = KEPT_DIGITS + int(abs(log10(abs(theta))))
    if min(side[1] for side in sides) < -MAX_DIGITS * log(10):
        return -inf
    lost = min(5 - int(sum(side[1] for side in sides) / log(10)), MAX_DIGITS)
    while True:
        limits = decimal.MIN_EMIN, decimal.MAX_EMAX
        context = decimal.Context(lost + spare, decimal.ROUND_HALF_EVEN, *limits, traps=[])
        with decimal.localcontext(context):
            corners = cdfs(Decimal(theta), [_side(*side) for side in sides])
            mass = sum((s * x for s, x in zip(signs, corners, strict=True)), Decimal(0))
            if mass > 0 and mass.adjusted() >= -lost:
                return log(mass.scaleb(-mass.adjusted())) + mass.adjusted() * log(10)
        if lost == MAX_DIGITS:
            return -inf
        lost = min(2 * lost + KEPT_DIGITS, MAX_DIGITS)


def by_decimals(cdfs: ExactCdfs, theta: Array, cells: Cells, is_asked: Array) -> Array:
    """The log probabilities of some cells. Counts repeat, so each different cell is done once."""
    shape = is_asked.shape + cells.log_widths.shape[-1:]
    fields = (cells.low.log_u, cells.log_widths, cells.high.log_v, theta[..., None])
    rows = np.stack([np.broadcast_to(x, shape)[is_asked] for x in fields], axis=-1)
    different, places = np.unique(rows, axis=0, return_inverse=True)
    found = [_exactly(cdfs, float(row[0, 3]), row[:, :3].tolist()) for row in different]
    return np.array(found)[places.ravel()]
