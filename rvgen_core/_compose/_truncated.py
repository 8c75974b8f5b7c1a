"""A law restricted to an interval."""

from __future__ import annotations

import copyreg
from contextlib import suppress
from functools import cached_property
from math import inf, log
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._base._exports import public
from rvgen_core._base._labels import aligned
from rvgen_core._compose import _truncated_plans
from rvgen_core._compose._interval import GREATEST, LEAST, Interval
from rvgen_core._compose._mixture import Mixture
from rvgen_core._compose._parts import draw_for
from rvgen_core._compose._truncated_by_density import by_density, log_mass_by_density
from rvgen_core._general._discrete import Discrete
from rvgen_core._general._inverse_transform import open_uniforms
from rvgen_core._general._numerical_inversion import NumericalInversion
from rvgen_core._general._rejection import accept
from rvgen_core._general._survey import NoMassError
from rvgen_core._generator import default_rng
from rvgen_core._interface._abilities import HasRestriction, can
from rvgen_core._interface._affine import Affine
from rvgen_core._interface._alias import Alias
from rvgen_core._interface._coercion import as_sampler
from rvgen_core._interface._composed import REALS, Composed, composed_plan, constant
from rvgen_core._interface._sampler import Sampler, common_batch, draw_checked, only_if, take
from rvgen_core._laws._integers import Integers
from rvgen_core._laws._normal import Normal
from rvgen_core._laws._truncated_normal import TruncatedNormal
from rvgen_core._multivariate._multivariate_normal import MultivariateNormal
from rvgen_core._multivariate._truncated_multivariate_normal import TruncatedMultivariateNormal

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._base._typing import Array, ArrayLike, Parameter, Values
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator

PICKLE_FORMAT = 1
PILOTS = (256, 4096, 2**17)  # private draws that estimate the mass, until PILOT_HITS are inside
PILOT_HITS = 10
MAX_MISSES = 2**23  # in a row, as in the kernel


def _has(name: str) -> Callable[[Truncated], bool]:
    return lambda self: hasattr(self.sampler, name) and hasattr(self.sampler, "cdf")


def _in_a_box(law: MultivariateNormal, low: ArrayLike = -inf, high: ArrayLike = inf) -> Sampler:
    if not hasattr(law, "cov"):
        raise TypeError("a multivariate normal with a sparse precision cannot be truncated")
    *_, low, high = aligned(*law._labels, low, high)
    return TruncatedMultivariateNormal(law.mean, law.cov, low, high)


@public
class Truncated(Composed):
    """A univariate law, given that it lies in [low, high]. Both ends are included.

    A named law is drawn exactly, in bounded time, for an interval of any width at any distance,
    with other parameters and bounds in every row. So are shifts, mixtures and truncations of
    such laws. A law without a cdf is drawn by rejection, which needs a mass of about 1e-4.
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
    _within: Interval
    _rate: float = 0.0  # of acceptance, if it is drawn by rejection

    def __new__(cls, *args: Any, **named: Any) -> Any:
        sampler = args[0] if args else named.pop("sampler", None)
        if type(sampler).__name__ == "multivariate_normal_frozen":
            sampler = as_sampler("sampler", sampler)
        if cls is not Truncated or not isinstance(sampler, MultivariateNormal):
            return object.__new__(cls)
        return _in_a_box(sampler, *args[1:], **named)

    def __init__(self, sampler: Any, low: ArrayLike = -inf, high: ArrayLike = inf) -> None:
        sampler = as_sampler("sampler", sampler)
        if sampler.event_shape or sampler.dtype.kind not in "biuf":
            raise TypeError(
                f"sampler must draw single numbers, or be a multivariate normal, got {sampler!r}"
            )
        low, high = aligned(low, high)
        low, high = (_bound(*named, sampler) for named in (("low", low), ("high", high)))
        batch = common_batch(sampler.batch_shape, low.shape, high.shape)
        _inputs.require("low", "<= high", low, low <= high)
        self._record(sampler=sampler, low=_inputs.plain(low), high=_inputs.plain(high))
        self._set(batch_shape=batch, event_shape=(), dtype=sampler.dtype)
        self._set(_within=Interval(sampler, low, high))
        self._nest([sampler])
        self._set(_plan=self._compile())

    def _require_mass(self, holds: Any, advice: str = "") -> None:
        if not _inputs.everywhere(holds):
            holds = np.broadcast_to(holds, self.batch_shape)
            first = np.argmin(holds)
            low, high = (np.broadcast_to(x, holds.shape).flat[first] for x in (self.low, self.high))
            place = _inputs.at_index(first, holds.shape)
            raise NoMassError(f"the bounds [{low}, {high}] leave too little mass{place}{advice}")

    def _compile(self) -> Plan | None:
        law, within, batch = self.sampler, self._within, self.batch_shape
        if _truncated_plans.has_compiled_functions(law):
            if type(law) is Integers:
                return self._equal._as_part()
            if plan := _truncated_plans.unchecked_plan(within):
                return plan
            self._require_mass(_truncated_plans.has_room(within, batch))
            return _truncated_plans.named_plan(within, batch)
        if not hasattr(law, "cdf") and not isinstance(law, Truncated):
            self._set(_rate=1.0 if batch else self._piloted_rate())
        elif not isinstance(law, Truncated | Discrete | Affine | Alias):
            least = float(np.exp(np.min(within.log_mass, initial=0)))
            if least >= _truncated_plans.REJECTION_MIN_MASS:
                self._set(_rate=least)
        if self._rate:
            parts = self._plans_of([law])
            return _truncated_plans.by_rejection(parts[0], within, batch) if parts else None
        if self._equal is None:
            is_point = (within.low == within.high) & hasattr(law, "logpdf")
            if np.any(is_point):
                is_point = is_point & (law.logpdf(within.low) > -inf)
            self._require_mass(is_point | (within.log_mass > -inf))
            self._require_mass(is_point | within.is_resolved, " for the law's cdf to resolve")
            return constant(np.broadcast_to(within.low, batch)) if np.all(is_point) else None
        parts = self._plans_of([self._equal]) if self._equal.dtype == self.dtype else None
        if parts and self.dtype == REALS:
            return composed_plan("clamped", REALS, batch, parts, within.low, within.high)
        return parts[0] if parts and parts[0].batch_shape == batch else None

    def _piloted_rate(self) -> float:
        rng = default_rng(0)
        for count in PILOTS:
            hits = np.count_nonzero(self._trial(count, rng)[1])
            if hits >= PILOT_HITS:
                break
        found = f" for rejection, the only way without a cdf: {hits} of {count} draws were inside"
        self._require_mass(hits >= PILOT_HITS, found)
        return hits / count

    @cached_property
    def _equal(self) -> Any:
        """The same law as another sampler, or None."""
        law, within = self.sampler, self._within
        low, high = within.low, within.high
        if type(law) is Normal and np.all(law.scale > 0) and np.all(low < high):
            return TruncatedNormal(law.loc, law.scale, low, high)
        if type(law) is Integers:
            low, high = self._overlap(law.low, law.high - (not law.endpoint))
            return Integers(low, high, endpoint=True)
        if type(law) is Truncated:
            return Truncated(law.sampler, *self._overlap(law._within.low, law._within.high))
        if isinstance(law, Discrete):
            return self._reweighted(law)
        if isinstance(law, Affine):
            return self._shifted(law)
        if isinstance(law, Mixture):
            return self._mixed(law)
        if isinstance(law, Alias):
            return Truncated(law._law, self.low, self.high)
        if self._rate or self.batch_shape or np.all(low == high):
            return None
        if can(law, HasRestriction):
            return law._restricted(float(low), float(high))
        return by_density(within) if law._tail_error else None

    def __reduce__(self) -> tuple[Any, ...]:
        """A table that was made from a density is kept, since the density may not arrive."""
        if not isinstance(vars(self).get("_equal"), NumericalInversion):
            return super().__reduce__()
        state = {"format": PICKLE_FORMAT, "table": self._equal, **self._arguments}
        return copyreg.__newobj__, (type(self),), state  # type: ignore[attr-defined]

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["format"] != PICKLE_FORMAT:
            raise ValueError(f"this release reads format {PICKLE_FORMAT}, got {state['format']!r}")
        self._set(_equal=state["table"])
        Truncated.__init__(self, state["sampler"], state["low"], state["high"])

    def _overlap(self, first: Any, last: Any) -> tuple[Array, Array]:
        low, high = np.maximum(self._within.low, first), np.minimum(self._within.high, last)
        self._require_mass(low <= high)
        return low, high

    def _reweighted(self, law: Discrete) -> Sampler:
        values, within = law._steps.values, self._within
        inside = (values >= within.low[..., None]) & (values <= within.high[..., None])
        logs = np.where(inside, law._steps.logs, -inf)
        self._require_mass(logs.max(axis=-1) > -inf)
        return Discrete.from_logits(logs, values)

    def _shifted(self, law: Affine) -> Sampler:
        within, sign = self._within, law._sign
        low, high = (np.asarray(x, float) for x in (self.low, self.high))
        self._require_mass((sign != 0) | ((low <= law._terms[2]) & (law._terms[2] <= high)))
        before = law._preimage(np.where(sign < 0, high, low))[0]
        last = law._preimage(np.where(sign < 0, low, high))[1]
        if not hasattr(law, "pdf"):
            before = before + 1 if law.sampler.dtype.kind != "f" else np.nextafter(before, inf)
        first, last = np.where(sign == 0, -inf, before), np.where(sign == 0, inf, last)
        self._require_mass((first <= last) & (within.low <= within.high))
        return Affine(Truncated(law.sampler, first, last), **law._steps)

    def _mixed(self, law: Mixture) -> Sampler:
        """Of the truncated components, each with its weight times the mass that is left to it."""
        bounds = [np.asarray(x)[(..., *[None] * law._is_stacked)] for x in (self.low, self.high)]
        parts, logs = zip(*(_restricted(part, *bounds) for part in law._parts), strict=True)
        masses = logs[0] if law._is_stacked else np.stack(np.broadcast_arrays(*logs), -1)
        shares = law._log_shares + masses
        if hasattr(law, "pdf") and np.any(is_point := np.equal(self.low, self.high)):
            dense = law._log_shares + np.minimum(law._each("logpdf", self.low), 0)
            shares = np.where(is_point[..., None], dense, shares)
        most = shares.max(axis=-1, keepdims=True)
        self._require_mass(most[..., 0] > -inf)
        return Mixture(parts[0] if law._is_stacked else parts, np.exp(shares - most))

    def _trial(self, count: int, rng: Generator) -> tuple[Array, Array]:
        x = draw_checked(self.sampler, count, rng)
        return x, (x >= self.low) & (x <= self.high)

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        if self._rate and not self.batch_shape:
            return accept(self._trial, self._rate, (), count, rng)[0]
        if self._rate:
            return self._rejected_by_row(count, rng)
        if self._equal is None:
            return np.asarray(self.ppf(open_uniforms(count, rng))).astype(self.dtype)
        x = draw_checked(self._equal, count, rng).astype(self.dtype, copy=False)
        return x.clip(self.low, self.high) if self.dtype == REALS else x

    def _rejected_by_row(self, count: int, rng: Generator) -> Array:
        x, rows, copies, misses = np.empty(count, self.dtype), np.arange(count), 1, 0
        while len(rows):
            tried = np.tile(rows, copies)
            values = draw_for(self.sampler, tried, rng)
            low, high = take((self.low, self.high), (tried,))
            inside = (values >= low) & (values <= high)
            x[tried[inside]] = values[inside]
            rows = rows[~inside.reshape(copies, -1).any(axis=0)]
            misses = 0 if inside.any() else misses + len(tried)
            if misses > MAX_MISSES:
                low, high = take((self.low, self.high), (rows[0],))
                raise NoMassError(f"the bounds [{low}, {high}] leave too little mass for rejection")
            copies = min(2 * copies, 2**15 // max(len(rows), 1) + 1)
        return x

    @property
    def _tail_error(self) -> float:
        if self._equal is not None:
            return self._equal._tail_error
        error = self.sampler._tail_error
        return error and float(np.exp(log(error) - np.min(self._within.log_mass)))

    def _function(self, name: str, x: ArrayLike, own: Callable[..., Values], *more: Any) -> Values:
        return getattr(self._equal, name)(x) if hasattr(self._equal, name) else own(x, *more)

    @only_if(_has("logpdf"))
    def logpdf(self, x: ArrayLike) -> Values:
        """The logarithm of the density."""
        return self._function("logpdf", x, self._within.log_density)

    @only_if(_has("logpmf"))
    def logpmf(self, x: ArrayLike) -> Values:
        """The logarithm of P(X = x)."""
        return self._function("logpmf", x, self._within.log_density)

    @only_if(_has("cdf"))
    def cdf(self, x: ArrayLike) -> Values:
        """P(X <= x)."""
        return self._function("cdf", x, self._within.tail, False)

    @only_if(_has("cdf"))
    def sf(self, x: ArrayLike) -> Values:
        """P(X > x)."""
        return self._function("sf", x, self._within.tail, True)

    @only_if(_has("cdf"))
    def logcdf(self, x: ArrayLike) -> Values:
        """The logarithm of `cdf`."""
        return self._function("logcdf", x, self._within.log_tail, False)

    @only_if(_has("cdf"))
    def logsf(self, x: ArrayLike) -> Values:
        """The logarithm of `sf`."""
        return self._function("logsf", x, self._within.log_tail, True)

    @only_if(_has("cdf"))
    def ppf(self, u: ArrayLike) -> Values:
        """The least x with ``cdf(x) >= u``."""
        return np.clip(self._function("ppf", u, self._within.quantile, False), self.low, self.high)

    @only_if(_has("cdf"))
    def isf(self, u: ArrayLike) -> Values:
        """The least x with ``sf(x) <= u``."""
        return np.clip(self._function("isf", u, self._within.quantile, True), self.low, self.high)


def _bound(name: str, given: ArrayLike, law: Sampler) -> Array:
    """Integers stay so for a law of integers."""
    if law.dtype.kind == "f":
        return _inputs.reals(name, given)
    array = _inputs.points(name, given, True)
    return (_inputs.reals if array.dtype.kind == "f" else _inputs.integers)(name, array)


def _restricted(part: Sampler, low: Array, high: Array) -> tuple[Sampler, Any]:
    """A component on an interval, and its log mass. Where it has none, it is left whole."""
    within = Interval(part, _bound("low", low, part), _bound("high", high, part))
    if not np.all(within.is_resolved) and np.ndim(within.log_mass) == 0:
        with suppress(NoMassError):
            law = Truncated(part, low, high)
            return law, log_mass_by_density(part, law) if law._equal else within.log_mass
        return part, -inf
    kept = within.log_mass > -inf
    if hasattr(part, "logpdf") and np.any(low == high):
        kept |= (low == high) & (part.logpdf(low) > -inf)
    if not kept.any():
        return part, within.log_mass
    first, last = (LEAST, GREATEST) if within.counts else (-inf, inf)
    law = Truncated(part, np.where(kept, within.low, first), np.where(kept, within.high, last))
    return law, within.log_mass
