"""A law that is shifted and scaled: what the operators of a sampler give."""

from __future__ import annotations

import operator
from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _blocks, _inputs
from rvgen_core._base._quantile import invert
from rvgen_core._interface._composed import COUNTS, REALS, Composed, composed_plan
from rvgen_core._interface._derived import quiet_log
from rvgen_core._interface._sampler import Sampler, common_batch, draw_checked, only_if, show, take

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._base._typing import Array, ArrayLike, Index, Values
    from rvgen_core._generator import Generator

NAMES = {"+": "the shift", "-": "the shift", "*": "the factor", "/": "the divisor"}


def operate(law: Sampler, symbol: str, other: Any) -> Sampler:
    if isinstance(other, Sampler) or hasattr(other, "rvs") or hasattr(other, "icdf"):
        raise TypeError(
            f"{symbol} takes a sampler and numbers. For two samplers use Sum([a, b]), "
            "or Transform(function, a, b)"
        )
    if law.dtype.kind not in "biuf":
        raise TypeError(f"{symbol} needs a sampler of numbers, got {law!r}")
    name = NAMES[symbol]
    whole = symbol != "/" and _inputs.unadorned(name, other).dtype.kind in "biu"
    value = _inputs.plain((_inputs.integers if whole else _inputs.finite_reals)(name, other))
    if symbol == "/":
        _inputs.require(name, "other than 0", value, value != 0)
    terms = {"*": {"factor": value}, "/": {"divisor": value}}.get(
        symbol, {"shift": -value if symbol == "-" else value}
    )
    # One Affine takes the steps in this order: multiply, divide, add.
    if isinstance(law, Affine) and law._last_step < STEPS.index(next(iter(terms))):
        return Affine(law.sampler, **law._steps, **terms)
    return Affine(law, **terms)


STEPS = ["factor", "divisor", "shift"]
OPERATORS = {
    "factor": ("*", operator.mul),
    "divisor": ("/", operator.truediv),
    "shift": ("+", operator.add),
}


def _has(name: str) -> Callable[[Affine], bool]:
    return lambda self: hasattr(self.sampler, name)


def _is_ordered(self: Affine) -> bool:
    return not self.event_shape and hasattr(self.sampler, "cdf")


class Affine(Composed):
    """``sampler * factor / divisor + shift``. Last axes go with the coordinates of a vector."""

    sampler: Any
    _steps: dict[str, Any]
    _terms: tuple[Any, Any, Any]
    _last_step: int

    def __init__(self, sampler: Sampler, **steps: Any) -> None:
        event = sampler.event_shape
        shape = common_batch(sampler.batch_shape + event, *map(np.shape, steps.values()))
        batch = shape[: len(shape) - len(event)]
        if batch + event != shape:
            raise ValueError(f"cannot shift or scale draws of shape {event} by a shape {shape}")
        kinds = {sampler.dtype.kind, *(np.asarray(x).dtype.kind for x in steps.values())}
        terms = steps.get("factor", 1), steps.get("divisor", 1), steps.get("shift", 0)
        self._set(
            sampler=sampler,
            _steps=steps,
            _terms=terms,
            _last_step=max(map(STEPS.index, steps)),
            batch_shape=batch,
            event_shape=event,
            dtype=REALS if "f" in kinds else COUNTS,
        )
        self._nest([sampler])
        if parts := self._plans_of([sampler]):
            used = terms if self.dtype == REALS else terms[::2]
            self._set(_plan=composed_plan("affine", self.dtype, batch, parts, *used))

    def _split(self) -> tuple[Sampler, str, Any]:
        """The law before the last step, and that step."""
        *earlier, (name, value) = self._steps.items()
        return Affine(self.sampler, **dict(earlier)) if earlier else self.sampler, name, value

    def __reduce__(self) -> tuple[Any, ...]:
        law, name, value = self._split()
        return OPERATORS[name][1], (law, value)

    def __repr__(self) -> str:
        text = repr(self.sampler)
        text = f"({text})" if isinstance(self.sampler, Affine) else text
        steps = (f" {OPERATORS[name][0]} {show(x)}" for name, x in self._steps.items())
        return text + "".join(steps)

    def _take(self, index: Index) -> Sampler:
        axes = len(self.event_shape)
        steps = {
            name: _blocks.pick(x, index, min(axes, np.ndim(x))) for name, x in self._steps.items()
        }
        return Affine(take(self.sampler, index), **steps)

    def _forward(self, x: Any) -> Any:
        factor, divisor, shift = self._terms
        with np.errstate(all="ignore"):
            return np.where(factor == 0, 0, np.asarray(x, float) * factor / divisor) + shift

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        x = draw_checked(self.sampler, count, rng)
        rough = self._forward(x)
        if self.dtype == REALS or x.dtype.kind == "f":
            return rough
        if (abs(rough) >= 2.0**63).any():
            raise OverflowError("a count does not fit in an int64")
        return x.astype(np.int64) * self._terms[0] + self._terms[2]

    @property
    def _tail_error(self) -> float:
        return self.sampler._tail_error

    @property
    def _sign(self) -> Any:
        return np.sign(self._terms[0]) * np.sign(self._terms[1])

    def _backward(self, y: Any) -> Any:
        factor, divisor, shift = self._terms
        with np.errstate(all="ignore"):
            return np.divide((y - shift) * divisor, factor)

    def _preimage(self, y: Array) -> tuple[Any, Any]:
        """The last x that falls short of y in the direction of rising x, and the last not past it.

        An atom must be found as rounding has placed it, which the inverse formula may miss.
        """
        x, sign = self._backward(y), self._sign
        if hasattr(self.sampler, "pdf"):
            return x, x
        if self.sampler.dtype.kind != "f":
            k = np.round(x)
            with np.errstate(invalid="ignore"):
                gap = sign * (self._forward(k) - y)
            return k - (gap >= 0), k - (gap > 0)
        half = np.full(np.shape(x), 0.5)
        firsts = (
            invert(lambda t, past=past: past(sign * self._forward(t), sign * y) + 0.0, half)
            for past in (np.greater_equal, np.greater)
        )
        before, last = (np.where(np.isfinite(x), np.nextafter(t, -inf), x) for t in firsts)
        return before, last

    def _tail(self, y: ArrayLike, own: str, mirrored: str) -> Values:
        y = _inputs.reals("x", y)
        (before, last), sign = self._preimage(y), self._sign
        values = getattr(self.sampler, own)(last) if np.any(sign > 0) else nan
        if np.any(sign < 0):
            values = np.where(sign < 0, getattr(self.sampler, mirrored)(before), values)
        if np.any(sign == 0):
            certain = (y >= self._terms[2]) == own.endswith("cdf")
            point = np.where(certain, 0.0, -inf) if own.startswith("log") else certain
            values = np.where((sign == 0) & (y == y), point, values)
        return np.asarray(values)[()]

    def _quantile(self, u: ArrayLike, own: str, mirrored: str) -> Values:
        u, sign = _inputs.reals("u", u), self._sign
        x = getattr(self.sampler, own)(u) if np.any(sign >= 0) else nan
        if np.any(sign < 0):
            if not hasattr(self.sampler, "pdf"):  # a mirror moves a tie to the other side
                u = np.where((u > 0) & (u < 1), np.nextafter(u, mirrored == "ppf"), u)
            x = np.where(sign < 0, getattr(self.sampler, mirrored)(u), x)
        return np.where(np.isnan(x), nan, self._forward(x))[()]

    @only_if(_has("logpdf"))
    def logpdf(self, x: ArrayLike) -> Values:
        """The logarithm of the density."""
        y, (factor, divisor, shift) = _inputs.reals("x", x), self._terms
        with np.errstate(all="ignore"):
            stretch = np.log(np.abs(factor)) - np.log(np.abs(divisor))
            logs = self.sampler.logpdf(self._backward(y))
            if self.event_shape:
                stretch = np.broadcast_to(stretch, self.batch_shape + self.event_shape)
                return logs - stretch.reshape(*self.batch_shape, -1).sum(axis=-1)
            point = np.where(y == shift, inf, -inf)
            return np.where((factor == 0) & (y == y), point, logs - stretch)[()]

    @only_if(lambda self: _is_ordered(self) and hasattr(self.sampler, "logpmf"))
    def logpmf(self, x: ArrayLike) -> Values:
        """The logarithm of P(X = x)."""
        y = _inputs.reals("x", x)
        before, last = self._preimage(y)
        if self.sampler.dtype.kind == "f":
            logs = quiet_log(self.sampler.cdf(last) - self.sampler.cdf(before))
        else:
            logs = np.where(before == last, -inf, self.sampler.logpmf(last))
        point = np.where(y == self._terms[2], 0, -inf)
        return np.where((self._sign == 0) & (y == y), point, logs)[()]

    @only_if(_is_ordered)
    def cdf(self, x: ArrayLike) -> Values:
        """P(X <= x)."""
        return self._tail(x, "cdf", "sf")

    @only_if(_is_ordered)
    def sf(self, x: ArrayLike) -> Values:
        """P(X > x)."""
        return self._tail(x, "sf", "cdf")

    @only_if(_is_ordered)
    def logcdf(self, x: ArrayLike) -> Values:
        """The logarithm of `cdf`."""
        return self._tail(x, "logcdf", "logsf")

    @only_if(_is_ordered)
    def logsf(self, x: ArrayLike) -> Values:
        """The logarithm of `sf`."""
        return self._tail(x, "logsf", "logcdf")

    @only_if(_is_ordered)
    def ppf(self, u: ArrayLike) -> Values:
        """The least x with ``cdf(x) >= u``."""
        return self._quantile(u, "ppf", "isf")

    @only_if(_is_ordered)
    def isf(self, u: ArrayLike) -> Values:
        """The least x with ``sf(x) <= u``."""
        return self._quantile(u, "isf", "ppf")

    @only_if(_has("moments"))
    def moments(self) -> Any:
        """The mean, variance, skewness and excess kurtosis."""
        own, (factor, divisor, _) = self.sampler.moments(), self._terms
        sign, mean = np.where(self._sign == 0, nan, self._sign), self._forward(own.mean)
        with np.errstate(all="ignore"):
            variance = np.where(factor == 0, 0, own.variance * np.divide(factor, divisor) ** 2)
        found = mean, variance, sign * own.skewness, abs(sign) * own.kurtosis
        return own._make(np.broadcast_to(x, self.batch_shape) + 0.0 for x in found)
