"""Laws in the form that a quadrature takes: by a density, masses, quantiles or a list of values.

Each function serves some rows of a batch. Callers silence NumPy's warnings.
"""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._numerics._expectation import Measure
from rvgen_core._numerics._quadrature import FEWEST_POINTS, ORDER
from rvgen_core._numerics._whole import whole

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._package._typing import Array

    ByRow = Callable[[Array, Array], Array]  # from the row of each line of points, and the points

# The probabilities whose quantiles tell where a law is: its ends, its far tails and its body.
LEVELS = np.array([0, 1e-9, 0.02, 0.25, 0.5, 0.75, 0.98, 1 - 1e-9, 1])
BODY = slice(2, -2)
ROUNDING = 2.0**-53
MAX_MARKS = 2**13  # time


def _spread(x: Array) -> Array:
    """Of the quantiles at `LEVELS`. Where nearly all is at one point, it allows for the rest."""
    body, tails = x[:, -4] - x[:, 3], x[:, -2] - x[:, 1]
    spread = np.fmax(np.where(body < inf, body, nan), np.where(tails < 1e100, 1e-30 * tails, nan))
    return np.where(spread > 0, spread, 1.0)


def _with_more(x: Array, more: Any) -> Array:
    more = np.ravel(more)[:: np.size(more) // MAX_MARKS + 1]
    return np.column_stack([x, np.broadcast_to(more, (len(x), len(more)))])


def of_density(
    logpdf: ByRow,
    x: Array,
    log_mass: Any = 0.0,
    marks: Any = (),
    poles: Any = (),
    overflows: Any = None,
) -> Measure:
    """`x` has each row's quantiles at `LEVELS`. `marks` and `poles` are those of all rows."""
    low, middle, high = x[:, 0], x[:, len(LEVELS) // 2], x[:, -1]
    logs = logpdf(np.arange(len(x)), np.column_stack([low, middle, high]))
    floats = (high - low) / np.spacing(abs(middle))
    # An interval of few floats is measured from its end, if its density is flat enough for that.
    is_narrow = (np.ptp(logs, axis=1) * floats < FEWEST_POINTS) & (floats < 2.0**30)
    is_point = low == high
    origin = np.where(is_narrow | is_point, low, 0)

    def at(rows: Array, t: Array) -> tuple[Array, Array]:
        logs = logpdf(rows, origin[rows, None] + t)
        return np.where(is_point[rows, None], 0, logs), np.where(is_point[rows, None], 0, t)

    x, is_plain = x - origin[:, None], ~(is_narrow | is_point)[:, None]
    rounding = np.nan_to_num(abs(logs[:, 1]), posinf=0) * ROUNDING
    return Measure(
        at,
        origin,
        low=x[:, 0],
        high=np.where(is_point, 1, x[:, -1]),
        middle=middle - origin,
        width=np.where(is_narrow & ~is_point, high - low, _spread(x)),
        marks=np.where(is_plain, _with_more(x[:, BODY], marks), nan),
        poles=np.where(is_plain, _with_more(x[:, [0, -1]], [0, *poles]), nan),
        typical=x[:, BODY],
        noise=np.where(is_narrow, rounding + FEWEST_POINTS / np.maximum(floats, 1) ** 2, rounding),
        log_mass=np.where(is_point, 0, np.where(np.isfinite(log_mass), log_mass, nan)),
        overflows=overflows,
    )


def of_counts(
    logpmf: ByRow, k: Array, low: Array, high: Array, log_mass: Any = 0.0, marks: Any = ()
) -> Measure:
    """Likewise. The integers `low` and `high` bound it more exactly than its quantiles can."""
    k = k.astype(float)
    origin = np.clip(whole(k[:, len(LEVELS) // 2], False), low, high)

    def at(rows: Array, t: Array) -> tuple[Array, Array]:
        fits = abs(origin[rows, None] + t) < 2.0**63
        return np.where(fits, logpmf(rows, origin[rows, None] + whole(t, False)), nan), t

    def from_origin(end: Array, quantile: Array) -> Array:
        rough = end.astype(float) - origin
        return np.where(
            np.isinf(quantile), quantile, np.where(abs(rough) < 2**62, end - origin, rough)
        )

    t = k - origin[:, None]
    rounding = np.nan_to_num(abs(logpmf(np.arange(len(k)), origin[:, None])[:, 0]), posinf=0)
    return Measure(
        at,
        origin,
        low=from_origin(low, k[:, 0]),
        high=from_origin(high, k[:, -1]),
        middle=np.zeros(len(k)),
        width=np.ceil(np.maximum(_spread(t), ORDER + 1)),
        marks=_with_more(k[:, BODY], marks) - origin[:, None],
        poles=np.empty((len(k), 0)),
        typical=t[:, BODY],
        noise=rounding * ROUNDING,
        whole=True,
        log_mass=np.zeros(len(k)) + log_mass,
    )


def of_quantiles(ppf: ByRow, low: Array, high: Array, nearest: float = 0.0) -> Measure:
    """Between two probabilities. Its quantiles are trusted down to `nearest` from each."""
    u = low[:, None] + (high - low)[:, None] * LEVELS[BODY]
    x = np.asarray(ppf(np.arange(len(u)), u), float)
    spread = np.ptp(x, axis=1)
    return Measure(
        lambda rows, t: (0.0, np.asarray(ppf(rows, t), float)),
        origin=np.zeros(len(u)),
        low=low,
        high=high,
        middle=low / 2 + high / 2,
        width=high - low,
        marks=u,
        poles=np.column_stack([low, high]),
        typical=x,
        noise=np.where(spread > 0, ROUNDING / 64 * abs(x[:, x.shape[1] // 2]) / spread, 0),
        nearest=nearest,
    )


def of_both_tails(ppf: ByRow, isf: ByRow, count: int) -> Measure:
    """A negative t is a probability in the upper tail, which so has all its digits."""

    def quantile(rows: Array, t: Array) -> Array:
        is_upper = t < 0
        lower = nan if is_upper.all() else ppf(rows, np.where(is_upper, 0.5, t))
        upper = isf(rows, np.where(is_upper, -t, 0.5)) if is_upper.any() else nan
        return np.where(is_upper, upper, lower)

    zeros, plain = np.zeros((count, 1)), of_quantiles(ppf, np.zeros(count), np.ones(count))
    return plain._replace(
        at=lambda rows, t: (0.0, quantile(rows, t)),
        low=plain.low - 0.5,
        high=plain.high - 0.5,
        middle=zeros[:, 0],
        marks=zeros + np.array([-0.25, -0.02, 0.02, 0.25]),
        poles=zeros,
        nearest=1e-290,
    )


def of_values(logs: ByRow, values: Array, typical: Array) -> Measure:
    """`logs` gives the log probabilities at positions among the values. Each is visited."""

    def at(rows: Array, t: Array) -> tuple[Array, Array]:
        return logs(rows, t.astype(np.intp)), values[t.astype(np.intp)]

    zeros, edges = np.zeros(len(typical)), np.arange(0.0, len(values), FEWEST_POINTS - 1)
    return Measure(
        at,
        origin=zeros.astype(values.dtype),
        low=zeros,
        high=zeros + len(values) - 1,
        middle=zeros,
        width=zeros + len(values),
        marks=zeros[:, None] + edges,
        poles=np.empty((len(zeros), 0)),
        typical=typical,
        whole=True,
    )
