"""What the named laws share: parameters for a compiled family, and SciPy's functions of it."""

from __future__ import annotations

from abc import abstractmethod
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._interface._sampler import Compiled

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._base._typing import Array, ArrayLike, Values

# The name of a SciPy law (or an object like one), and its arguments.
InScipy = tuple[Any, ...]


class ScipyLaw(NamedTuple):
    """The laws of `scipy.stats` that a class stands for."""

    names: str  # separated by spaces
    # Takes SciPy's shape parameters by name, and its `loc` and `scale` if the class has them too.
    make: Callable[..., Named]


class Named(Compiled):
    """A subclass names its family and methods, and says how SciPy spells it."""

    _family: ClassVar[str]
    _scipy: ClassVar[ScipyLaw | None] = None
    # The first is the default. "table" is tried first if listed; "name/method" is a kernel's name.
    _methods: ClassVar[tuple[str, ...]]

    def _set_up(self, method: str, spelling: dict[str, Any] | None = None, **given: Any) -> None:
        """`given` holds the kernel's parameters; `spelling` the caller's, where they differ."""
        _inputs.one_of("method", method, ("auto", *self._methods))
        family = FAMILIES.get(f"{self._family}/{method}") or FAMILIES[self._family]
        clean = {
            name: _inputs.plain((_inputs.integers if whole else _inputs.reals)(name, given[name]))
            for name, whole in family.parameters.items()
        }
        plan = family.plan(*clean.values())
        chosen = {} if method == "auto" else {"method": method}
        self._record(**(spelling or clean))
        if method in ("auto", "table") and "table" in self._methods:
            plan.prefer_table()
        self._set(**clean, _arguments=self._arguments | chosen)
        self._use(plan)

    @cached_property
    def method(self) -> str:
        """The algorithm that runs."""
        asked = self._arguments.get("method", "table")
        if asked != "table" or self._plan.has_table:
            return asked
        return next(name for name in self._methods if name != "table")

    @abstractmethod
    def _in_scipy(self) -> InScipy: ...

    def _point(self) -> tuple[Any, Any]:
        """Where the parameters make the law a single point that SciPy refuses, and that point."""
        return False, 0

    def _scipy_law(self) -> tuple[Any, list[Any]]:
        from scipy import stats

        law, *arguments = self._in_scipy()
        return getattr(stats, law) if isinstance(law, str) else law, arguments

    def _call(self, function: str, x: ArrayLike) -> Any:
        law, arguments = self._scipy_law()
        degenerate, point = self._point()
        with np.errstate(all="ignore"):
            values = getattr(law, function)(x, *arguments)
            if np.any(degenerate):
                values = np.where(degenerate, point_function(function, x, point), values)[()]
        return values

    def _moments(self) -> Any:
        """The mean, variance, skewness and excess kurtosis."""
        law, arguments = self._scipy_law()
        return law.stats(*arguments, moments="mvsk")

    def cdf(self, x: ArrayLike) -> Values:
        """P(X <= x)."""
        return self._call("cdf", x)

    def sf(self, x: ArrayLike) -> Values:
        """P(X > x), which keeps its digits in the upper tail."""
        return self._call("sf", x)

    def ppf(self, u: ArrayLike) -> Values:
        """The quantile function: the least x with ``cdf(x) >= u``."""
        return self._call("ppf", u)

    def isf(self, u: ArrayLike) -> Values:
        """The least x with ``sf(x) <= u``."""
        return self._call("isf", u)


class Continuous(Named):
    def pdf(self, x: ArrayLike) -> Values:
        """The density."""
        return self._call("pdf", x)

    def logpdf(self, x: ArrayLike) -> Values:
        """The logarithm of the density."""
        return self._call("logpdf", x)


class Counting(Named):
    def pmf(self, k: ArrayLike) -> Values:
        """P(X = k)."""
        return self._call("pmf", k)

    def logpmf(self, k: ArrayLike) -> Values:
        """The logarithm of P(X = k)."""
        return self._call("logpmf", k)


def point_function(function: str, x: Any, point: Any) -> Array:
    """A function of the law that has all its mass at one point."""
    x = np.asarray(x)
    if function in ("ppf", "isf"):
        return np.where((x >= 0) & (x <= 1), point, np.nan)
    if function in ("cdf", "sf"):
        return np.where((x >= point) == (function == "cdf"), 1.0, 0.0)
    height = np.inf if function.endswith("pdf") else 1.0
    if function.startswith("log"):
        return np.where(x == point, np.log(height), -np.inf)
    return np.where(x == point, height, 0.0)


def scale_or_rate(scale: Any, rate: Any) -> tuple[Any, Any, dict[str, Any]]:
    """The scale, the rate, and the one that was given."""
    if rate is None:
        scale = _inputs.plain(_inputs.reals("scale", 1.0 if scale is None else scale))
        with np.errstate(divide="ignore", over="ignore"):
            rate = _inputs.plain(_inputs.reals("rate", np.divide(1, scale)))
        return scale, rate, {"scale": scale}
    if scale is not None:
        raise TypeError("give scale or rate, not both")
    rate = _inputs.reals("rate", rate)
    _inputs.require("rate", "finite and >= 1e-308", rate, (rate >= 1e-308) & (rate < np.inf))
    return 1 / rate, _inputs.plain(rate), {"rate": _inputs.plain(rate)}
