"""A law restricted to an interval.

It takes the first of these that its part allows: the part's own kernel, the part's own law on the
interval where that is cheap, rejection, that law where it is not, a table from the density, and
inversion.
"""

from __future__ import annotations

import copyreg
from functools import update_wrapper
from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import HasAxes
from rvgen_core._compiled._registry import kernels
from rvgen_core._general._inverse_transform import open_uniforms
from rvgen_core._general._on_interval import by_density
from rvgen_core._general._rejection import accept
from rvgen_core._generator import default_rng
from rvgen_core._interface._abilities import ABILITIES, QUANTILES, TAILS
from rvgen_core._interface._built_in import REALS, at_rows, common_batch
from rvgen_core._interface._by_functions import Rows, name_of_weights
from rvgen_core._interface._composed import (
    MAX_NESTING,
    REJECTION_MIN_MASS,
    Composed,
    by_rejection,
    composed_plan,
    constant,
)
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._functions import AnyFunctions
from rvgen_core._interface._interval import Interval, NoMassError, bound
from rvgen_core._interface._sampler import as_sampler, is_law
from rvgen_core._numerics._elementary import exp, log
from rvgen_core._numerics._rows import pick
from rvgen_core._numerics._walk import MAX_LEVELS, once_per_part
from rvgen_core._numerics._whole import GREATEST, LEAST, whole
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from collections.abc import Iterator

    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator
    from rvgen_core._interface._built_in import BuiltIn, Cut
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._numerics._expectation import Measure
    from rvgen_core._package._typing import Array, Index, Labelled, Parameter, Values

TABLE_FORMAT = 1
PILOTS = (256, 4096, 2**17)  # private draws that estimate the mass, until PILOT_HITS are inside
PILOT_HITS = 10
MAX_MISSES = kernels.constants["MAX_MISSES"]


def _cut(part: BuiltIn, low: Any, high: Any) -> BuiltIn:
    """For the parts of a part. A deep one gains no level, since the outer law guards its bounds."""
    law = Truncated(part, low, high)
    return (law._equal or law) if part._depth > MAX_NESTING and not law._rate else law


@public
class Truncated(Composed, AnyFunctions):
    """A univariate law, given that it lies in [low, high]. Both ends are included.

    A named law is drawn exactly, in bounded time, for an interval of any width at any distance,
    with other parameters and bounds in every row. So are shifts, mixtures, closed sums and
    truncations of such laws. The exception is `Tweedie` on an interval that holds an atom. It and
    all other laws are inverted as far as their functions reach. One without a cdf is drawn by
    rejection, which needs a mass of about 1e-4.
    A multivariate normal gives a `TruncatedMultivariateNormal`.

    Parameters
    ----------
    sampler : Sampler or SciPy law
        The law.
    low, high : array_like
        The bounds. They may be infinite. If they are equal, the value is that point.

    Raises
    ------
    ValueError
        If the bounds of some row leave no mass, or too little for the law's method.

    Examples
    --------
    >>> positive = rv.Truncated(rv.Poisson(0.1), low=1)
    >>> print(f"{positive.pmf(1):.6f}, {positive.sample(1000, rng=1).min()}")
    0.950833, 1
    >>> print(f"{rv.Truncated(rv.Gamma(2), low=1000).sample(10**6, rng=1).mean():.1f}")
    1001.0
    """

    sampler: Any
    low: Parameter
    high: Parameter
    _part: BuiltIn
    _within: Interval
    _rate: float = 0.0  # of acceptance, if it is drawn by rejection
    _restricts_cheaply = True

    def __init__(self, sampler: Any, low: Labelled = -inf, high: Labelled = inf) -> None:
        sampler = as_sampler("sampler", sampler)
        if sampler.event_shape or np.dtype(sampler.dtype).kind not in "biuf":
            raise TypeError(
                f"sampler must draw single numbers, or be a multivariate normal, got {sampler!r}"
            )
        sampler, low, high = self._admit(sampler=sampler, low=low, high=high)
        part = as_part(sampler)
        low, high = bound("low", low, part), bound("high", high, part)
        batch = common_batch(part.batch_shape, low.shape, high.shape)
        _inputs.require("low", "<= high", low, low <= high)
        self._record(sampler=sampler, low=_inputs.plain(low), high=_inputs.plain(high))
        lacks = {**part._lacks, **type(self)._lacks}
        lacks.pop("moments", None)  # they come from its functions
        if "cdf" in lacks:
            lacks |= dict.fromkeys(ABILITIES, lacks["cdf"])
        self._set(batch_shape=batch, event_shape=(), dtype=part.dtype, _lacks=lacks)
        self._set(_part=part, _within=Interval(part, low, high))
        if self._within.counts:
            self._within.require_mass(((low < 2.0**63) | (low.dtype.kind != "f")) & (high >= LEAST))
        self._hold([part])
        self._set(_plan=part._truncated_plan(self._within) or self._compile())

    if not TYPE_CHECKING:

        def __new__(cls, *args: Any, **named: Any) -> Any:
            """A law of vectors may have a class of its own for a box."""
            law = args[0] if args else named.get("sampler")
            is_vector = law.event_shape if isinstance(law, HasAxes) else hasattr(law, "cov")
            if cls is Truncated and is_vector and is_law(law):
                bounds = dict(zip(("low", "high"), args[1:], strict=False)) | named
                law = as_part(as_sampler("sampler", law))
                if len(args) <= 3 and named.keys() <= {"sampler", "low", "high"}:
                    box = law._in_box(bounds.get("low", -inf), bounds.get("high", inf))
                    return box or object.__new__(cls)
            return object.__new__(cls)

        update_wrapper(__new__, __init__, assigned=())  # the class shows the signature of this one

    def _compile(self) -> Plan | None:
        part, within = self._part, self._within
        self._set(_rate=self._rate_of_rejection())
        if self._rate:
            plans = self._plans_of([part])
            return by_rejection(plans[0], within) if plans else None
        if self._equal is None:
            is_point = (within.low == within.high) & within._has_density
            if np.any(is_point):
                is_point = is_point & (part._call("logpdf", within.low) > -inf)
            within.require_mass(is_point | (within.log_mass > -inf))
            within.require_mass(is_point | within.is_resolved, " for the law's cdf to resolve")
            return constant(np.broadcast_to(within.low, within.batch)) if np.all(is_point) else None
        plans = self._plans_of([self._equal]) if self._equal.dtype == self.dtype else None
        if plans and self.dtype == REALS:
            return composed_plan("clamped", REALS, within.batch, plans, within.low, within.high)
        return plans[0] if plans and plans[0].batch_shape == within.batch else None

    def _rate_of_rejection(self) -> float:
        """0 if there is a better way."""
        part = self._part
        has_cdf = "cdf" not in part._lacks
        if isinstance(part, Truncated) or (has_cdf and part._restricts_cheaply):
            return 0.0
        if not has_cdf:
            return 1.0 if self.batch_shape else self._piloted_rate()
        least = float(exp(np.min(self._within.log_mass, initial=0)))
        return least if least >= REJECTION_MIN_MASS else 0.0

    def _piloted_rate(self) -> float:
        rng = default_rng(0)
        for count in PILOTS:
            hits = np.count_nonzero(self._trial(count, rng)[1])
            if hits >= PILOT_HITS:
                break
        found = f" for rejection, the only way without a cdf: {hits} of {count} draws were inside"
        self._within.require_mass(hits >= PILOT_HITS, found)
        return hits / count

    @lazy
    def _equal(self) -> BuiltIn | None:
        """The same law as another sampler."""
        if self._rate and self._depth > MAX_LEVELS:
            return None  # time: there is mass enough for the part's own functions to serve
        return self._part._restricted(self._within, _cut) or self._table

    @lazy
    def _table(self) -> BuiltIn | None:
        within = self._within
        if self._rate or self.batch_shape or np.all(within.low == within.high):
            return None
        return by_density(within) if self._part._tail_error else None

    def __reduce__(self) -> tuple[Any, ...]:
        """A table that was made from a density is kept, since the density may not arrive."""
        table = vars(self).get("_table")
        if table is None or self._within.counts or not self._is_stock:
            return super().__reduce__()
        state = {"format": TABLE_FORMAT, "table": table, **self._arguments}
        return copyreg.__newobj__, (type(self),), state  # type: ignore[attr-defined]

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "table" not in state:
            super().__setstate__(state)
            return
        if state["format"] != TABLE_FORMAT:
            raise ValueError(f"this release reads format {TABLE_FORMAT}, got {state['format']!r}")
        self._set(_table=state["table"])
        self._initialise(state["sampler"], state["low"], state["high"])

    # Drawing in Python

    def _trial(self, count: int, rng: Generator) -> tuple[Array, Array]:
        x = self._part.draw(count, rng)
        return x, self._is_inside(x, ())

    def _is_inside(self, x: Array, index: tuple[Array, ...]) -> Array:
        within = self._within
        low, high = within.given if x.dtype.kind == "f" else (within.low, within.high)
        return (x >= pick(low, index)) & (x <= pick(high, index))

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        if self._rate and not self.batch_shape:
            return accept(self._trial, self._rate, (), count, rng)[0]
        if self._rate:
            return self._rejected_by_row(count, rng)
        if self._equal is None:
            return np.asarray(self._call("ppf", open_uniforms(count, rng))).astype(self.dtype)
        x = self._equal.draw(count, rng).astype(self.dtype, copy=False)
        return x.clip(self.low, self.high) if self.dtype == REALS else x

    def _rejected_by_row(self, count: int, rng: Generator) -> Array:
        x, rows, copies, misses = np.empty(count, self.dtype), np.arange(count), 1, 0
        while len(rows):
            tried = np.tile(rows, copies)
            values = at_rows(self._part, tried).draw(len(tried), rng)
            inside = self._is_inside(values, (tried,))
            x[tried[inside]] = values[inside]
            rows = rows[~inside.reshape(copies, -1).any(axis=0)]
            misses = 0 if inside.any() else misses + len(tried)
            if misses > MAX_MISSES:
                low, high = (pick(end, (rows[0],)) for end in self._within.given)
                raise NoMassError(f"the bounds [{low}, {high}] leave too little mass for rejection")
            copies = min(2 * copies, 2**15 // max(len(rows), 1) + 1)
        return x

    # As a part

    @once_per_part
    def _restricted(self, within: Interval, cut: Cut) -> BuiltIn | None:
        """One truncation of the innermost law, however many lie between."""
        if isinstance(self._part, Truncated) and isinstance(self._equal, Truncated):
            return self._equal._restricted(within, cut)
        return Truncated(self._part, *within.overlap(self._within.low, self._within.high))

    @lazy
    @once_per_part
    def _tail_error(self) -> float:  # type: ignore[override]
        if self._equal is not None:
            return self._equal._tail_error
        error = self._part._tail_error
        return error and float(exp(log(error) - np.min(self._within.log_mass)))

    @lazy
    @once_per_part
    def _is_point_somewhere(self) -> bool:  # type: ignore[override]
        return bool(np.any(self._within.low == self._within.high)) or self._part._is_point_somewhere

    # Moments

    def _find_moments(self) -> Four:
        low, is_point = self._within.low, self._within.low == self._within.high
        point: Four = low, 0.0, nan, nan
        found = point if np.all(is_point) else self._moments_of_intervals()
        mean, variance, skewness, kurtosis = (
            np.where(is_point, a, b) for a, b in zip(point, found, strict=True)
        )
        return mean, variance, skewness, kurtosis

    def _moments_of_intervals(self) -> Four:
        """A table from the density is no use here, since it has cut the tails."""
        if found := self._part._moments_within(self._within):
            return found
        if self._equal is None or self._equal is vars(self).get("_table"):
            return super()._find_moments()
        return self._equal.moments()  # type: ignore[attr-defined]

    def _components(self, most: int) -> tuple[Array, list[BuiltIn]] | None:
        return None if self._equal is None else self._equal._components(most)

    def _measures(self, index: Index, count: int) -> Iterator[Measure]:
        """The part's own density, between quantiles of the truncation."""
        part, within, own = self._part, self._within, Rows(self, index, count)
        if part._has_whole_density and (weights := name_of_weights(part)):
            known = np.where(within.is_resolved, within.log_mass, nan)
            low, high, log_mass = (
                np.broadcast_to(pick(x, index), count) for x in (within.low, within.high, known)
            )
            rows, x, places = Rows(part, index, count), own.quantiles(), part._landmarks()
            first, last = rows.reach(weights)[:, [0, -1]].T
            x = np.column_stack([np.maximum(low, first), x[:, 1:-1], np.minimum(high, last)])
            if within.counts:
                x[:, 0] = np.where(low == LEAST, first, x[:, 0])
                x[:, -1] = np.where(high == GREATEST, last, x[:, -1])
                ends = np.maximum(low, whole(first, True)), np.minimum(high, whole(last, False))
                places = {"ends": ends}
            slack = 10 * part._tail_error * exp(-log_mass) if part._tail_error else 0.0
            yield rows.by_weights(weights, x, log_mass, **places)._replace(slack=slack)
        yield own.by_quantiles(self._tail_error)

    # Functions

    def _from_parts(self, name: str, x: Array) -> Values:
        if self._equal is not None and name not in self._equal._lacks:
            values = self._equal._call(name, x)
        elif name in QUANTILES:
            values = self._within.quantile(x, name == "isf")
        else:
            is_tail, own = name in TAILS, "log" + name.removeprefix("log")
            logs = (
                self._log_tails(x)[own == "logsf"] if is_tail else self._within.log_density(own, x)
            )
            values = logs if name == own else exp(logs)
        return np.clip(values, self.low, self.high) if name in QUANTILES else values

    @once_per_part
    def _log_tails(self, x: Array) -> tuple[Values, Values]:
        return self._within.log_tails(x)
