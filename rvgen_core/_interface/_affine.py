"""A law that is shifted and scaled: what the operators of a sampler give."""

from __future__ import annotations

import operator
from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import EVENT, Pairing, is_plain
from rvgen_core._interface._abilities import (
    DENSITIES,
    MASSES,
    MIRRORED,
    OF_NUMBERS,
    QUANTILES,
    TAILS,
    lacking,
    needing_cdf,
    varying,
)
from rvgen_core._interface._built_in import COUNTS, REALS, common_batch
from rvgen_core._interface._composed import Composed, composed_plan
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._functions import AnyFunctions
from rvgen_core._interface._line import Line
from rvgen_core._interface._sampler import Sampler, is_law
from rvgen_core._interface._terms import number
from rvgen_core._interface._value import Value, show
from rvgen_core._numerics._elementary import exp, log
from rvgen_core._numerics._quantile import exact_counts
from rvgen_core._numerics._walk import once_per_part
from rvgen_core._numerics._whole import EXACT, GREATEST, LEAST, unbounded
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._arguments._labels import Core
    from rvgen_core._generator import Generator
    from rvgen_core._interface._built_in import BuiltIn, Cut
    from rvgen_core._interface._interval import Interval
    from rvgen_core._interface._terms import Term
    from rvgen_core._numerics._cumulants import Moments
    from rvgen_core._package._typing import Array, Function, Values

# One Affine takes its steps in this order.
STEPS = ["factor", "divisor", "shift"]
STEP_OF = {"*": "factor", "/": "divisor", "+": "shift", "-": "shift"}
OPERATORS = {
    "factor": ("*", operator.mul),
    "divisor": ("/", operator.truediv),
    "shift": ("+", operator.add),
}


def operate(law: Sampler, symbol: str, other: Any, reflected: bool) -> Affine:
    """If it is `reflected`, the other operand was on the left, and its labels come first."""
    step, labels = STEP_OF[symbol], law._axis_labels if isinstance(law, Value) else {}
    name = f"the {step}"
    if not is_plain(other):
        if is_law(other):
            raise TypeError(
                f"{symbol} takes a sampler and numbers. For two samplers use Sum([a, b]), "
                "or Transform(function, a, b)"
            )
        pairing, core = Pairing(None if reflected else labels), (EVENT,) * len(law.event_shape)
        other = pairing.admit(name, other, core)
        law = pairing.admit("the sampler", law, core) if reflected and labels else law
        labels = pairing.known
    if np.dtype(law.dtype).kind not in "biuf":
        raise TypeError(f"{symbol} needs a sampler of numbers, got {law!r}")
    whole = symbol != "/" and _inputs.unadorned(name, other).dtype.kind in "biu"
    value = _inputs.plain((_inputs.integers if whole else _inputs.finite_reals)(name, other))
    if symbol == "/":
        _inputs.require(name, "other than 0", value, value != 0)
    if symbol == "-" and whole and np.any(value == LEAST):  # its negative is no int64
        value = 1.0 * value
    steps = {step: -value if symbol == "-" else value}
    if isinstance(law, Affine) and STEPS.index([*law._arguments][-1]) < STEPS.index(step):
        steps = law._arguments | steps
        law = law.sampler
    result = Affine(law, **steps)
    result._remember(labels)
    return result


@varying
class Affine(Composed, AnyFunctions):
    """``sampler * factor / divisor + shift``. Last axes go with the coordinates of a vector."""

    sampler: Sampler
    _part: BuiltIn
    _line: Line

    def __init__(self, sampler: Sampler, **steps: Any) -> None:
        part = as_part(sampler)
        event = part.event_shape
        shape = common_batch(part.batch_shape + event, *map(np.shape, steps.values()))
        batch = shape[: len(shape) - len(event)]
        if batch + event != shape:
            raise ValueError(f"cannot shift or scale draws of shape {event} by a shape {shape}")
        kinds = {part.dtype.kind, *(np.asarray(x).dtype.kind for x in steps.values())}
        line, lacks = Line(**steps), part._lacks
        if event:
            lacks = {
                **lacks,
                **lacking(self, OF_NUMBERS, "its draws are not single numbers"),
            }
            if "pdf" not in lacks and np.any(part._lost_dims) and not line.is_even(event):
                reason = "its draws lie on a surface, which it stretches unevenly"
                lacks |= lacking(self, DENSITIES, reason)
            self._set(_lost_dims=part._lost_dims)
        if "cdf" in lacks:  # a mass is found from the tails
            lacks = {**dict.fromkeys(MASSES, lacks["cdf"]), **needing_cdf(lacks)}
        self._set(
            sampler=sampler,
            _positional=(sampler,),
            _arguments=steps,
            _part=part,
            _line=line,
            _lacks=lacks,
            _restricts_cheaply="cdf" not in lacks,
            batch_shape=batch,
            event_shape=event,
            dtype=REALS if "f" in kinds else COUNTS,
        )
        self._hold([part])
        if plans := self._plans_of([part]):
            used = line if self.dtype == REALS else line[::2]
            self._set(_plan=composed_plan("affine", self.dtype, batch, plans, *used))

    def _core_of(self, name: str, value: Any) -> Core:
        return (EVENT,) * len(self.event_shape)

    def _recipe(self) -> tuple[Function, tuple[Any, ...]]:
        *earlier, (name, value) = self._arguments.items()
        law = Affine(self.sampler, **dict(earlier)) if earlier else self.sampler
        return OPERATORS[name][1], (law, value)

    @once_per_part
    def __repr__(self) -> str:
        text = f"({show(self.sampler)})" if isinstance(self.sampler, Affine) else show(self.sampler)
        steps = (f" {OPERATORS[name][0]} {show(x)}" for name, x in self._arguments.items())
        return text + "".join(steps)

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        x = self._part.draw(count, rng)
        rough = self._line.forward(x)
        if self.dtype == REALS or x.dtype.kind == "f":
            return rough
        if (abs(rough) >= 2.0**63).any():
            raise OverflowError("a count does not fit in an int64")
        return x.astype(np.int64) * self._line.factor + self._line.shift

    # As a part

    @lazy
    @once_per_part
    def _tail_error(self) -> float:  # type: ignore[override]
        return self._part._tail_error

    @once_per_part
    def _summands(self) -> list[Term] | None:
        terms, slope = self._part._summands(), np.divide(self._line.factor, self._line.divisor)
        if terms is None or (self.dtype == COUNTS and np.any(slope != 1)):
            return None
        scaled = terms if np.all(slope == 1) else [t for term in terms if (t := term.scaled(slope))]
        return [*scaled, number(self._line.shift)] if len(scaled) == len(terms) else None

    @once_per_part
    def _restricted(self, within: Interval, cut: Cut) -> BuiltIn | None:
        (low, high), sign, shift = (within.low, within.high), self._line.sign, self._line.shift
        within.require_mass((low <= high) & ((sign != 0) | ((low <= shift) & (shift <= high))))
        start, stop = np.where(sign < 0, high, low), np.where(sign < 0, low, high)
        if within.counts:
            first = np.minimum(self._line.whole_preimage(start)[0], GREATEST - 1) + 1
            open_low, open_high = low == LEAST, high == GREATEST
            first = np.where((sign == 0) | np.where(sign < 0, open_high, open_low), LEAST, first)
            last = self._line.whole_preimage(stop)[1]
            last = np.where((sign == 0) | np.where(sign < 0, open_low, open_high), GREATEST, last)
        else:
            first, last = self._preimage(start)[0], self._preimage(stop)[1]
            if self._part_has_atoms:
                after = first + 1 if self._part.dtype.kind != "f" else np.nextafter(first, inf)
                first = np.where(np.isinf(start), self._line.backward(start), after)
            first, last = np.where(sign == 0, -inf, first), np.where(sign == 0, inf, last)
        within.require_mass(first <= last)
        return Affine(cut(self._part, first, last), **self._arguments)

    @lazy
    @once_per_part
    def _is_point_somewhere(self) -> bool:  # type: ignore[override]
        return bool(np.any(self._line.sign == 0)) or self._part._is_point_somewhere

    @lazy
    @once_per_part
    def _has_no_ties(self) -> bool:  # type: ignore[override]
        return self._part._has_no_ties and not self._is_point_somewhere

    # Functions

    @property
    def _part_has_atoms(self) -> bool:
        return "pdf" in self._lacks or self._part._is_point_somewhere

    def _from_parts(self, name: str, x: Array) -> Values:
        if name in QUANTILES:
            return self._quantile(name, x)
        if name in TAILS:
            return self._by_preimage(self._tail, name, x)
        logs = self._logpdf(x) if name in DENSITIES else self._by_preimage(self._log_mass, name, x)
        return logs if name.startswith("log") else exp(logs)

    def _preimage(self, y: Array) -> tuple[Any, Any]:
        if not self._part_has_atoms:
            x = self._line.backward(y)
            return x, x
        if self._part.dtype.kind == "f":
            return self._line.preimage_of_atoms(y)
        return self._line.preimage_of_counts(y)

    def _by_preimage(self, use: Callable[..., Array], name: str, y: Array) -> Values:
        """Counts that a float would round are found again as integers."""
        values = use(name, y, *self._preimage(y.astype(float, copy=False)))
        if self.dtype == COUNTS:
            size = abs(y.astype(float))
            is_large = (size <= 2.0**63) & (size + abs(1.0 * self._line.shift) >= EXACT)
            if is_large.any():
                values = np.where(is_large, use(name, y, *self._line.whole_preimage(y)), values)
        return np.asarray(values)[()]

    def _tail(self, name: str, y: Array, before: Any, last: Any) -> Any:
        sign = self._line.sign
        values = self._part._call(name, last) if np.any(sign > 0) else nan
        if np.any(sign < 0):
            values = np.where(sign < 0, self._part._call(MIRRORED[name], before), values)
        is_known = (sign == 0) | (y == inf)  # no float lies before an atom at -inf
        if np.any(is_known):
            certain = (y >= self._line.shift) == name.endswith("cdf")
            point = np.where(certain, 0.0, -inf) if name.startswith("log") else certain
            values = np.where(is_known & (y == y), point, values)
        return values

    def _log_mass(self, name: str, y: Array, before: Any, last: Any) -> Any:
        if self._part.dtype.kind == "f":
            below = np.where(last == -inf, 0, self._part._call("cdf", before))
            logs = log(self._part._call("cdf", last) - below)
        else:
            logs = np.where(before == last, -inf, self._part._call("logpmf", last))
        point = np.where(y == self._line.shift, 0, -inf)
        return np.where((self._line.sign == 0) & (y == y), point, logs)

    def _logpdf(self, y: Array) -> Values:
        factor, divisor, shift = self._line
        with np.errstate(all="ignore"):
            stretch = log(np.abs(factor)) - log(np.abs(divisor))
            x = self._line.backward(y)
            logs = self._part._call("logpdf", x)
            if self.event_shape:
                if np.any(self._lost_dims) and np.any(logs == -inf):
                    # A surface allows for rounding to float32, if it sees a point that fits one.
                    x = np.where(y.astype(np.float32) == y, x.astype(np.float32), x)
                    logs = np.where(logs == -inf, self._part._call("logpdf", x), logs)
                stretch = np.broadcast_to(stretch, self.batch_shape + self.event_shape)
                stretch = stretch.reshape(*self.batch_shape, -1)
                unused = np.where(self._lost_dims, self._lost_dims * stretch[..., 0], 0)
                return logs - stretch.sum(axis=-1) + unused
            point = np.where(y == shift, inf, -inf)
            return np.where((factor == 0) & (y == y), point, logs - stretch)[()]

    def _quantile(self, name: str, u: Array) -> Values:
        sign = self._line.sign
        y = self._image_of_quantile(name, u) if np.any(sign >= 0) else nan
        if np.any(sign < 0):
            if self._part_has_atoms:  # a mirror moves a tie to the other side
                u = np.where((u > 0) & (u < 1), np.nextafter(u, name == "isf"), u)
            y = np.where(sign < 0, self._image_of_quantile(MIRRORED[name], u), y)
        return np.asarray(y)[()]

    def _image_of_quantile(self, name: str, u: Array) -> Array:
        x = np.asarray(self._part._call(name, u))
        y = np.where(np.isnan(x), nan, self._line.forward(x))
        if self.dtype != COUNTS:
            return y
        size = abs(x.astype(float))
        is_large = (size <= 2.0**63) & (abs(y - self._line.shift) >= EXACT)
        if not is_large.any():
            return y

        def has_reached(k: Array) -> Any:
            lower, upper = (self._part._call(tail, k) for tail in ("cdf", "sf"))
            if name == "ppf":
                return np.where(u == 1, upper <= 0, lower >= np.maximum(u, 5e-324))
            return np.where(u == 1, lower > 0, upper <= u)

        k = exact_counts(has_reached, x) if x.dtype.kind == "f" else x
        exact = unbounded(k) * unbounded(self._line.factor) + unbounded(self._line.shift)
        return np.where(is_large, np.asarray(exact, float), y)

    @once_per_part
    def _components(self, most: int) -> tuple[Array, list[BuiltIn]] | None:
        split = self._part._components(most)
        return split and (split[0], [Affine(law, **self._arguments) for law in split[1]])

    def moments(self) -> Moments:
        """The mean, variance, skewness and excess kurtosis."""
        own, (factor, divisor, _) = self._part.moments(), self._line  # type: ignore[attr-defined]
        sign = np.where(self._line.sign == 0, nan, self._line.sign)
        with np.errstate(all="ignore"):
            variance = np.where(factor == 0, 0, own.variance * np.divide(factor, divisor) ** 2)
        found = (
            self._line.forward(own.mean),
            variance,
            sign * own.skewness,
            abs(sign) * own.kurtosis,
        )
        return own._make(np.broadcast_to(x, self.batch_shape) + 0.0 for x in found)
