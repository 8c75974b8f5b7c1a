"""A user's function, whether it is vectorised, scalar-only or compiled."""

from __future__ import annotations

import math
from functools import cache
from math import nan
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from rvgen_core._arguments._inputs import refuse_class
from rvgen_core._compiled._registry import kernels
from rvgen_core._general import _low_level
from rvgen_core._interface._foreign import Foreign

if TYPE_CHECKING:
    from rvgen_core._interface._built_in import BuiltIn
    from rvgen_core._package._typing import Array, Function


def is_low_level(function: Any) -> bool:
    return isinstance(function, tuple) and hasattr(function, "signature")


def _wants_scalars(error: Exception) -> bool:
    """Errors that come from passing an array, NumPy's and Python's alike, say so."""
    return "array" in str(error).lower()


def _complaint(error: Exception) -> str:
    return str(error).partition(", got ")[0]


@cache
def _domain_complaints() -> set[str]:
    """What this Python's `math` says outside a function's domain. The words change with it."""
    found = set()
    for function in (
        *(math.log, math.log1p, math.sqrt, math.acos, math.acosh, math.atanh, math.sin),
        *(math.gamma, math.lgamma, lambda x: math.pow(x, 0.5)),
    ):
        for x in (-2, -2.0, math.inf):
            try:
                function(x)
            except ValueError as error:
                found.add(_complaint(error))
    return found


def _is_overflow(error: Exception) -> bool:
    """Whether NumPy would have given inf or NaN where Python raised this."""
    return isinstance(error, ArithmeticError) or _complaint(error) in _domain_complaints()


class Vectorised:
    """Calls a function on arrays whose first axis runs over points. The first call learns how.

    With `whole`, the points are integers. They are offered as floats first, which do not wrap.
    """

    is_random = False  # it has been seen to give different values for the same arguments

    def __init__(self, name: str, function: Function, *, whole: bool = False) -> None:
        if is_low_level(function):
            if (signature := function.signature) not in _low_level.SIGNATURES:  # type: ignore[attr-defined]
                raise TypeError(
                    f"{name} must have one of the signatures {_low_level.SIGNATURES}, "
                    f"got {signature!r}"
                )
        elif isinstance(function, type) and hasattr(function, "draw"):
            refuse_class(name, function)
        elif not callable(function):
            raise TypeError(f"{name} must be a function, got {function!r}")
        self.name, self.function = name, function
        self.forms = ["floats", "arrays"] if whole else ["arrays"]
        self.form = "compiled" if is_low_level(function) else ""

    def __call__(self, *arrays: Array, lenient: bool = False) -> Array:
        """With `lenient`, a point at which Python's arithmetic raises gives NaN."""
        with np.errstate(all="ignore"):
            if self.form:
                return self.call_as(self.form, arrays, lenient)
            if not len(arrays[0]):
                return self.call_as("arrays", arrays)
            if len(arrays[0]) < 2:  # one point tells nothing about the function
                return self(*(np.repeat(x, 2, axis=0) for x in arrays), lenient=lenient)[:1]
            return self._learn(arrays, lenient)

    def call_as(self, form: str, arrays: tuple[Array, ...], lenient: bool = False) -> Array:
        if form == "compiled":
            if len(arrays) != 1 or arrays[0].ndim != 1:
                raise TypeError(f"a low-level {self.name} must be a function of one number")
            capsule = tuple.__getitem__(self.function, 0)  # type: ignore[call-overload]
            return _low_level.evaluate(capsule, np.ascontiguousarray(arrays[0], np.float64))
        if form == "scalars":
            points = zip(*(x.tolist() if x.ndim == 1 else x.copy() for x in arrays), strict=True)
            call = self._call_or_nan if lenient else self.function
            return np.array([call(*point) for point in points])
        copies = (x.astype(np.float64 if form == "floats" else x.dtype) for x in arrays)
        return np.asarray(self.function(*copies))

    def _call_or_nan(self, *point: Any) -> Any:
        try:
            return self.function(*point)
        except (ArithmeticError, ValueError) as error:
            if _is_overflow(error):
                return nan
            raise

    def _learn(self, arrays: tuple[Array, ...], lenient: bool) -> Array:
        own_error = None
        for form in self.forms:
            try:
                values = self.call_as(form, arrays)
            except Exception as error:
                if not _wants_scalars(error):
                    if not isinstance(error, TypeError | ValueError | AttributeError | LookupError):
                        raise
                    own_error = error
            else:
                if values.shape[:1] == arrays[0].shape[:1]:
                    self.form = form
                    return values
        try:
            values = self.call_as("scalars", arrays, lenient)
        except Exception:
            if own_error is None:
                raise
        else:
            self.form = "scalars"
            return values
        raise own_error

    def reals(self, x: Array, *, lenient: bool = False) -> Array:
        """One float64 for each point."""
        values = self(x, lenient=lenient) if len(x) else np.empty(0)
        if values.dtype.kind == "c":  # Python's power of a negative number, where NumPy has NaN
            values = np.where(values.imag == 0, values.real, nan)
        if values.size != len(x) or values.dtype.kind not in "biufO":
            raise ValueError(
                f"{self.name} must return one real number for each point, got dtype "
                f"{values.dtype} and shape {values.shape} for {len(x)} points"
            )
        return values.astype(np.float64, copy=False).reshape(-1)

    def check_pointwise(self, x: Array, values: Array) -> None:
        """Raise if the value at a point depends on the others, as if it were normalised by them."""
        known = np.flatnonzero(np.isfinite(values) & (values != 0))
        if self.form in ("scalars", "compiled") or len(known) < 8:
            return
        highest = known[np.argsort(values[known], kind="stable")[len(known) // 2 :]]
        some = np.unique(highest[np.linspace(0, len(highest) - 1, 5).astype(int)])[::-1]
        again = self.reals(x[some], lenient=True)
        room = 1e-5 * (abs(values[some]) + self.name.startswith("log"))
        differs = np.flatnonzero(~(abs(again - values[some]) <= room))
        if len(differs):
            i = differs[0]
            raise ValueError(
                f"the value of {self.name} at a point depends on the other points, or on chance: "
                f"at x = {x[some[i]]} it gave {values[some[i]]} and then {again[i]}. "
                "It need not be normalised"
            )


class Density(Vectorised):
    """A density or a pmf at any scale, given as it is or as its logarithm."""

    def __init__(
        self, name: str, plain: Function | None, log: Function | None = None, *, whole: bool = False
    ) -> None:
        function = log if plain is None else plain
        if function is None or (plain is not None and log is not None):
            raise TypeError(f"give either {name} or log{name}")
        self.is_log = plain is None
        super().__init__("log" + name if self.is_log else name, function, whole=whole)

    def to_logs(self, values: Array) -> Array:
        """NaN marks every value that a density cannot have."""
        logs = values if self.is_log else kernels.apply("log", values)
        return np.where(logs < np.inf, logs, nan)

    def probe(self, x: Array) -> Array:
        """Logarithms at points that may lie far beyond where the function was meant to work."""
        return self.to_logs(self.reals(x, lenient=True))

    def logs(self, x: Array) -> Array:
        logs = self.to_logs(self.reals(x))
        self.refuse(x[np.isnan(logs)])
        return logs

    def overflows_at(self, x: Array, under: Literal["ignore", "raise"] = "ignore") -> bool:
        """Whether NumPy's arithmetic overflows on the way to a value at these points."""
        try:
            with np.errstate(all="ignore", over="raise", under=under):
                self.call_as(self.form, (x,))
        except ArithmeticError:
            return True
        return False

    def leaves_floats_at(self, x: Array) -> bool:
        """Whether it overflows or underflows there, so that a zero is not the law's own."""
        return self.overflows_at(x, "raise")

    def refuse_cliff(self, point: Any) -> None:
        raise ValueError(
            f"{self.name} drops to zero at x = {point}, where its formula seems to overflow. "
            f"Give its logarithm as log{self.name}=, or end `support` there if that is meant"
        )

    def refuse(self, points: Array, advice: str = "") -> None:
        """Raise if there are any points. The function's own exception comes first."""
        if len(points):
            rule = "a number or -inf" if self.is_log else "finite and >= 0"
            value = self.reals(points[:1])[0]
            if not (self.is_log or value < 0):
                advice += f". If the formula overflows, give its logarithm as log{self.name}="
            raise ValueError(f"{self.name} must be {rule}, got {value} at x = {points[0]}{advice}")


def density_of(part: BuiltIn) -> Density | None:
    """A sampler's density or pmf: the logarithm, unless that is only derived from the other."""
    name = next((name for name in ("pmf", "pdf") if name not in part._lacks), None)
    if name is None:
        return None
    if isinstance(part, Foreign) and not part._has_own("log" + name):
        return Density(name, getattr(part._as_given, name))
    return Density(name, None, getattr(part._as_given, "log" + name))
