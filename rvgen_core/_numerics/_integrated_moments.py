"""The moments of a law, or of a function of independent laws, by quadrature.

Callers silence NumPy's warnings.
"""

from __future__ import annotations

from functools import partial
from math import inf, nan, prod
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._numerics._cumulants import from_raw_terms, raw_terms
from rvgen_core._numerics._elementary import exp, log
from rvgen_core._numerics._expectation import WORTHLESS, Means, means
from rvgen_core._numerics._row_blocks import blocks_of_rows
from rvgen_core._numerics._walk import on_its_own
from rvgen_core._package._warnings import warn

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._numerics._expectation import Measure
    from rvgen_core._package._typing import Array, Index, Shape

    # From rows and a value of each part, all vectors, to the moments given those values.
    Conditional = Callable[[Array, Sequence[Array]], Four]

ROWS_AT_ONCE = 64  # memory: a look along a ray holds some fifty arrays of 128 points for each
MISSED_MASS = 1e-9  # a quadrature whose mass is further off has missed a mode, a pole or an atom
DOUBTFUL = 1e-6  # an estimated error, of a moment with a warning
FINE_MARKS = 256  # time: in the body of the laws of a block of rows, together
LARGE = 1e30  # overflow: a law this far out, or this wide, is measured in a unit of its own
DEGREES = np.array([0, 1, 2, 3, 4, 1, 3])[:, None]  # of the terms of the law of total moments
POWERS = np.arange(5).reshape(-1, 1, 1)


class Estimate(NamedTuple):
    """Each has the four moments on its first axis."""

    moments: Array
    errors: Array

    def trusted(self) -> Four:
        """With a warning if some have few digits, and NaN for those that have none."""
        is_absent = ~np.isfinite(self.moments) & (self.errors < inf)
        errors = np.where(np.logical_or.accumulate(is_absent), 0, self.errors)
        errors = np.maximum.accumulate(errors)
        if (errors > DOUBTFUL).any():
            order = int(np.argmax((errors > DOUBTFUL).reshape(4, -1).any(axis=1)))
            name, error = ("mean", "variance", "skewness", "kurtosis")[order], errors[order].max()
            outcome = "given as NaN" if error > WORTHLESS else f"uncertain by about {error:.0e}"
            warn(
                f"the {name} is {outcome}, and the later moments are no better: the functions "
                "are too rough for a quadrature, or in a tail or beside a pole they overflow, "
                "raise or have too few digits"
            )
        mean, variance, skewness, kurtosis = np.where(errors > WORTHLESS, nan, self.moments)
        return mean, variance, skewness, kurtosis


def in_rows(estimate: Callable[[Index, int], Estimate], batch: Shape) -> Estimate:
    """From a function of an index in the batch, and of the number of rows in it."""
    found = np.empty((2, 4, prod(batch)))
    with on_its_own():
        for rows, index in blocks_of_rows(batch, ROWS_AT_ONCE):
            found[..., rows] = estimate(index, rows.stop - rows.start)
    return Estimate(*found.reshape(2, 4, *batch))


def _place_and_unit(typical: Array, least: Any = 0.0) -> tuple[Array, Array]:
    """A median of the finite values in each row, and a power of two near their spread."""
    ranked = np.sort(np.where(np.isfinite(typical), typical, nan), axis=1)
    count = np.isfinite(ranked).sum(axis=1)
    first, middle, last = (ranked[np.arange(len(count)), k] for k in (0, count // 2, count - 1))
    spread = np.fmax(last - first, least)
    return np.nan_to_num(middle), np.ldexp(1.0, np.frexp(spread)[1])


def _powers(distances: Array, unit: Array) -> tuple[Array, Array]:
    logs, sign = log(abs(distances / unit)), np.sign(distances)
    if (overflows := logs == inf).any():
        logs = np.where(overflows, log(abs(distances)) - log(unit), logs)
    logs = POWERS * logs
    logs[0] = 0
    even = np.where(distances == distances, 1.0, nan)
    return logs, np.stack([np.ones(sign.shape), sign, even, sign, even])


def _estimate(found: Means, centre: Array, unit: Array, typical_variance: Any = 0.0) -> Estimate:
    wider = found.scale[2] / 2
    raw = found.values[1:5] * exp(found.scale[1:5] - POWERS[1:, 0] * wider)
    moments = np.array(from_raw_terms(list(raw), centre, unit * exp(wider), typical_variance))
    return Estimate(moments, found.errors[1:5])


def first_sound(measures: Iterable[Measure]) -> tuple[Measure, Estimate]:
    """Of some forms of the same laws, the first whose quadrature finds all the mass."""
    for measure in measures:
        least = 0.0 if np.ndim(measure.log_mass) == 0 else 1e-30 * measure.width
        centre, unit = _place_and_unit(measure.typical.astype(float), least)

        def functions(rows: Array, x: Array, _: bool) -> tuple[Array, Array, float]:
            return *_powers(x - centre[rows, None], unit[rows, None]), 0.0  # noqa: B023

        found = means(measure, functions, len(POWERS))
        is_known = np.isfinite(measure.log_mass)
        missed = np.where(is_known, np.nan_to_num(abs(found.log_mass - measure.log_mass), nan=1), 0)
        missed = np.where(missed > MISSED_MASS + 100 * measure.noise + measure.slack, missed, 0)
        if not missed.any():
            break
    moments, errors = _estimate(found, centre, unit)
    moments[0] = measure.origin + moments[0]
    return measure, Estimate(moments, np.maximum(errors, missed))


def of_function(
    measures: Sequence[Measure],
    conditional: Conditional,
    limits: Sequence[tuple[Array, Array]] | None,
) -> Estimate:
    """By the law of total moments. Each part's values are kept within its `limits`, if any."""
    count = len(measures[0].low)
    grids = np.indices([measure.typical.shape[1] for measure in measures]).reshape(
        len(measures), -1
    )
    points = [
        _values(m.origin[:, None], m.typical[:, k]).ravel()
        for m, k in zip(measures, grids, strict=True)
    ]
    typical = conditional(np.arange(count).repeat(grids.shape[1]), points)
    places, variances = (
        np.broadcast_to(x, points[0].shape).reshape(count, -1) for x in typical[:2]
    )
    variance = _place_and_unit(variances)[0]
    centre, unit = _place_and_unit(places, np.sqrt(variance))
    is_certain = np.ndim(typical[1]) == 0 and typical[1] == 0  # the values fix the result
    number = len(POWERS) + (0 if is_certain else 2)
    least = 0.0 if is_certain else 1e-3  # the unit is near the spread of one law of the family
    if is_certain and len(measures) == 1 and not measures[0].whole:
        measures = [_finely_marked(measures[0])]
    measures = [*(measure._replace(is_outer=True) for measure in measures[:-1]), measures[-1]]

    def terms(rows: Array, values: Sequence[Array]) -> tuple[Array, Array]:
        mean, *others = conditional(rows, values)
        if is_certain:  # in logarithms, powers do not overflow
            logs, signs = _powers((mean - centre[rows])[None], unit[rows])
            logs[0, 0] = np.where(np.isfinite(mean), 0, nan)
            return logs[:, 0], signs[:, 0]
        # An odd moment may be 0 by symmetry, but exists only if that of the spread does.
        distance, spread = mean - centre[rows], np.where(others[0] < inf, np.sqrt(others[0]), nan)
        size = np.fmax(np.where(abs(distance) < inf, abs(distance), nan), spread)
        own_unit = np.where(size > LARGE * unit[rows], size, unit[rows])
        raw, spread = raw_terms((distance, *others), own_unit, variance[rows]), spread / own_unit
        found = np.array(np.broadcast_arrays(np.ones(len(rows)), *raw, spread, spread**3))
        return log(abs(found)) + DEGREES * (log(own_unit) - log(unit[rows])), np.sign(found)

    def over_part(owners: Array, outer: Sequence[Array]) -> Means:
        """The means over the next part and those after it, given values of those before."""
        measure = measures[len(outer)].taken(owners)
        return means(measure, partial(functions, measure, owners, outer), number, least)

    def functions(
        measure: Measure, owners: Array, outer: Sequence[Array], lines: Array, t: Array, look: bool
    ) -> tuple[Array, Array, Any]:
        own, x = lines.repeat(t.shape[1]), _values(measure.origin[lines, None], t).ravel()
        rows, is_usable = owners[own], np.ones(len(x), bool)
        if limits:
            kept = x.clip(*(end[rows] for end in limits[len(outer)]))
            x, is_usable = kept, (kept == x) | (not look)
        values = [*(earlier[own] for earlier in outer), x]
        shape, errors = (number, *t.shape), np.zeros(())
        if len(values) == len(measures):
            logs, signs = terms(rows, values)
        else:
            logs, signs, errors = np.empty((3, number, len(x)))
            for some, _ in blocks_of_rows(x.shape, 4 * ROWS_AT_ONCE):
                inner = over_part(rows[some], [v[some] for v in values])
                logs[:, some] = log(abs(inner.values)) + inner.scale
                signs[:, some], errors[:, some] = np.sign(inner.values), inner.errors
            logs[0, ~(errors[1] < WORTHLESS) & look], errors[0] = nan, 0
            errors = errors.reshape(shape)
        return np.where(is_usable, logs, nan).reshape(shape), signs.reshape(shape), errors

    found = over_part(np.arange(count), [])
    if not is_certain:
        odd = found.values[1:4:2]
        odd[np.isfinite(odd) & (found.values[5:] == inf)] = nan
    found.errors[found.is_lost & ~np.isfinite(found.values)] = 0  # so are many of the draws
    return _estimate(found, centre, unit, variance)


def _finely_marked(measure: Measure) -> Measure:
    """A user's function may do something in a narrow stretch, which nothing else would show."""
    first, last = np.fmin.reduce(measure.marks, axis=1), np.fmax.reduce(measure.marks, axis=1)
    more = np.linspace(first, last, max(FINE_MARKS // len(first), 16), axis=1)
    return measure._replace(marks=np.column_stack([measure.marks, more]))


def _values(origin: Array, offsets: Array) -> Array:
    """Counts stay integers."""
    if origin.dtype.kind == "f":
        return origin + offsets
    return origin + np.nan_to_num(offsets, posinf=0, neginf=0).astype(origin.dtype)
